using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>
/// Weighs whether each column of numbers (or row, where rows are machines) is a machine. A weak sign against it gets a note, and a strong
/// one or two weak ones a question. It is left out unasked only where its cells are codes, or where header and cells agree.
/// </summary>
internal sealed class MachineDoubts
{
    private const int Weak = 1, Strong = 2, Certain = 4;

    // Set by judgement: neighbouring machines are seldom this far apart in every job, while prices, counts and dates usually are.
    private const double OtherScale = 6, FarScale = 30;

    /// <summary>Pallets, cavities, colours and people are counted in numbers up to about this.</summary>
    private const int MostCount = 24;

    private readonly List<Series> all;
    private readonly string[] jobs;
    private readonly bool isCounted;
    private readonly double usual, usualMost;
    private readonly HashSet<string> sharedStems;

    private MachineDoubts(List<Series> all, string[] jobs, bool isCounted)
    {
        this.isCounted = isCounted;
        (this.all, this.jobs) = (all, jobs);
        double[] medians = [.. all.Select(series => series.Median).Where(median => median > 0).Order()];
        usual = medians.Length > 0 ? medians[(medians.Length - 1) / 2] : 0;
        usualMost = all.Where(series => !IsLarge(series)).SelectMany(series => series.Sizes).DefaultIfEmpty().Max();
        sharedStems =
            [.. all.Select(series => Stem(series.Label)).OfType<string>().CountBy(stem => stem).Where(stem => stem.Value > 1).Select(stem => stem.Key)];
    }

    /// <summary>Those of the series that are no machines.</summary>
    /// <exception cref="AmbiguousInputException">The evidence on one of them conflicts.</exception>
    public static List<Series> Judge(Roles roles, List<Series> all, string[] jobs, List<Message> notes)
    {
        var doubts = new MachineDoubts(all, jobs, isCounted: roles.With(ColumnRole.Quantity).Length > 0);
        return all.FindAll(series => !series.IsChosen && series.Sizes.Length > 0 && doubts.RulesOut(roles, series, notes));
    }

    /// <summary>What is left of "Op 2" or "B" without its number or letter; null if it ends in neither.</summary>
    private static string? Stem(string label) => label switch
    {
        [< Lexicon.FirstIdeograph] => "",
        [.., >= '0' and <= '9'] => label.TrimEnd([.. "0123456789"]),
        _ => null,
    };

    private bool RulesOut(Roles roles, Series series, List<Message> notes)
    {
        string label = series.Label;
        bool priced = label.Any(letter => letter is '%' or '％' or '€' or '$' or '£' or '¥');
        ColumnRole? hint = priced ? ColumnRole.Ignore : Pace.In(label) is null ? Vocabulary.Hint(label) : null;
        bool timed = series.HasUnit || Vocabulary.Numbered(label) is not null || (Stem(label) is { } stem && sharedStems.Contains(stem));
        List<(int Weight, string Text)> signs = timed && hint is null ? [] : [.. Signs(series)];
        bool links = Vocabulary.Has(label, "links") && !timed && !Vocabulary.NamesProcess(label);
        bool measure = !timed && Vocabulary.NamesMeasure(label);
        if (signs.Count == 0 && hint is null && !links && !measure)
        {
            return false;
        }

        // "Temperature test" is a machine, and "Test temperature" is not.
        bool process = Vocabulary.NamesProcess(label), qualifies = process && Vocabulary.Words(label) is [_, .., string last] && Vocabulary.NamesProcess(last)
            && !Vocabulary.Has(label, "rules") && hint == ColumnRole.Ignore && !priced;
        int header = (hint is not null && !qualifies) || links ? Strong
            : measure ? (process ? Weak : Strong)
            : process ? -Strong
            : Vocabulary.Has(label, "doubtful") ? Weak : 0;
        int cells = signs.Sum(sign => sign.Weight), strongest = signs.Select(sign => sign.Weight).DefaultIfEmpty().Max();
        string why = string.Join(", and ", signs.Select(sign => sign.Text).Concat(header > 0 ? ["it does not sound like a machine"] : []));
        bool agreed = header == Strong && hint == ColumnRole.Ignore && (strongest >= Strong || priced) && !links && !Vocabulary.Has(label, "rules");
        if (all.Count > 1 && (agreed || (strongest == Certain && header >= 0 && hint is null or ColumnRole.Ignore)))
        {
            notes.Add($"{series.Subject} is no machine: {why}. {Flag.Column(ColumnRole.Time, series.Key)} overrides that.");
            return true;
        }

        if (cells + header >= Strong)
        {
            ColumnRole[] likely = Vocabulary.NamesSetups(label) ? [ColumnRole.Fixed]
                : Vocabulary.NamesRate(label) ? [ColumnRole.Rate]
                : hint is { } role ? [role]
                : series.IsBelowGap || AreDates(series) ? [ColumnRole.Due]
                : IsLarge(series) && series.Behind is not (ColumnRole.Due or ColumnRole.Quantity) ? [ColumnRole.Quantity, ColumnRole.Due]
                : [];

            // A second quantity takes the place of the first only if it is what is left.
            bool isSecond = likely is [ColumnRole.Quantity, ..] && roles.With(ColumnRole.Quantity).Length > 0 && !Vocabulary.Has(label, "actuals-left");
            throw roles.Unclear($"{series.Title} may be no machine: {why}.", series.Key, [.. likely, ColumnRole.Time, ColumnRole.Ignore], series.Cells,
                pick: isSecond ? ColumnRole.Ignore : likely.FirstOrDefault(ColumnRole.Ignore));
        }

        if (cells > 0 && cells + header > 0)
        {
            notes.Add(MessageCode.Doubtful,
                $"{series.Subject} was read as a machine, though {why}; {Flag.Column(ColumnRole.Ignore, series.Key)} leaves it out.");
        }

        return false;
    }

    private IEnumerable<(int Weight, string Text)> Signs(Series series)
    {
        double[] sizes = series.Sizes;
        int place = all.IndexOf(series);
        bool whole = Array.TrueForAll(sizes, double.IsInteger), compared = all.Count > 1 && sizes.Length >= 3;
        if (compared && IsCodes(series))
        {
            yield return (Certain, "its cells look like codes");
        }
        else if (AreDates(series))
        {
            yield return (Strong, "its cells look like dates");
        }
        else if (Array.Exists(series.Cells, cell => cell.Kind == CellKind.Percent))
        {
            yield return (Certain, "its cells are percentages");
        }
        else if (RefersToJobs(series))
        {
            yield return (Strong, "its cells name other jobs");
        }
        else if (compared && IsLarge(series) && (sizes[0] > usualMost || series.Median >= FarScale * usual))
        {
            // Dates, counts and prices stand beside the machines more often than between them.
            bool outside = all[place..].TrueForAll(IsLarge) || all[..place].TrueForAll(IsLarge), sure = sizes.Length >= 4 && all.Count > 2;
            yield return ((outside && sure) || series.Median >= FarScale * usual ? Strong : Weak, "its numbers are far larger than the times beside them");
        }
        else if (compared && sizes[^1] <= 1 && sizes.Length >= 4 && all.TrueForAll(other => other == series || other.Median >= 4))
        {
            yield return (whole && sizes[0] == sizes[^1] ? Weak : Strong, whole ? "it has only zeros or ones" : "its numbers look like shares");
        }
        else if (compared && sizes.Length >= 6 && usualMost > sizes.Length && sizes.Index().All(size => size.Item == size.Index + 1))
        {
            yield return (Strong, "it numbers the jobs");
        }
        else if (compared && sizes.Length >= 4 && sizes[0] == sizes[^1] && (place == 0 || place == all.Count - 1))
        {
            yield return (Weak, "it is the same for every job");
        }

        bool isAlone = isCounted && all.Count > 2 && all.Count(each => !each.HasUnit) == 1;
        if ((series.Behind == ColumnRole.Quantity || isAlone) && whole && sizes[^1] <= MostCount && all.Count(SaysMachine) * 2 >= all.Count - 1
            && !SaysMachine(series) && all.Count > 1)
        {
            yield return (Strong, "it is a small count behind the quantity");
        }

        if (series.Behind == ColumnRole.Due)
        {
            yield return (Strong, "the due date stands between it and the other machines");
        }

        if (series.IsBelowGap)
        {
            yield return (series.Label.Length == 0 && series.Median > 2 * usual ? Strong : Weak, "it stands below an empty line");
        }
    }

    private static bool AreDates(Series series) => Array.TrueForAll(series.Cells, cell => Amount.IsNothing(cell) || DateStyle.IsCompact(cell));

    private static bool SaysMachine(Series series) => series.HasUnit || Vocabulary.NamesProcess(series.Label);

    private bool IsLarge(Series series) => usual > 0 && series.Median >= OtherScale * usual;

    /// <summary>Equally long whole numbers with leading zeros, or far above the times and either mixed with text or too long and odd for times.</summary>
    private bool IsCodes(Series series)
    {
        static bool Padded(Series each) => Array.Exists(each.Cells, cell => cell.Text is ['0', >= '0' and <= '9', >= '0' and <= '9', ..]);
        string[] numbers = [.. series.Cells.Where(Amount.IsValue).Select(cell => cell.Text)];
        if (!Array.TrueForAll(numbers, text => text.Length == numbers[0].Length && text.All(char.IsAsciiDigit)))
        {
            return false;
        }

        bool mixed = Array.Exists(series.Cells, cell => !Amount.IsValue(cell) && !Amount.IsNothing(cell) && !Vocabulary.IsPlaceholder(cell.Text));
        return (Padded(series) && all.Count(Padded) == 1) || (mixed && numbers[0].Length >= 4 && series.Sizes[0] > 10 * usualMost)
            || (numbers[0].Length >= 6 && series.Sizes[0] > 100 * usualMost && numbers[0] is not ['2', '0', _, _, _, _, _, _]
                && numbers.Count(text => text[^1] != '0') * 2 > numbers.Length);
    }

    /// <summary>Whether the jobs are numbered, and the column is empty for some and names an earlier job for the others.</summary>
    private bool RefersToJobs(Series series)
    {
        (int Index, Cell Cell)[] filled = [.. series.Cells.Index().Where(each => !Amount.IsNothing(each.Item) && each.Item.Text != "0")];
        return all.Count > 1 && series.Sizes[^1] > 1 && filled.Length >= (series.Sizes[^1] >= 100 ? 1 : 3) && filled.Length < series.Cells.Length
            && Array.TrueForAll(filled, each =>
                Array.IndexOf(jobs, each.Cell.Text) is int other and >= 0 && (other < each.Index || (other > each.Index && series.Sizes[^1] >= 100)));
    }
}
