using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>
/// Weighs whether the rows of a table are jobs. Counts, maintenance and averages give themselves away by their label, their place and
/// their numbers.
/// </summary>
internal static class JobDoubts
{
    /// <summary>The rows at the top and at the bottom whose numbers are compared with the others.</summary>
    private const int Top = 1, Bottom = 3, Sample = 200;

    private const string Sums = "it holds the sums of the other rows", Means = "it holds the means of the other rows";
    private const string Counts = "its numbers are as small as counts of machines";

    /// <exception cref="AmbiguousInputException">A row may be no job.</exception>
    public static void Judge(Roles roles, List<Line> rows, List<Message> notes)
    {
        int[] times = roles.With(ColumnRole.Time);
        foreach ((int place, Line line) in rows.Index().Where(each => roles.ChosenForRow(each.Item.Index) is null))
        {
            string label = line.Heading.Label;
            bool named = Vocabulary.NamesNoJob(label), edge = rows.Count >= 4 && (place < Top || place >= rows.Count - Bottom);
            bool paired = place >= rows.Count - Sample && IsEndOfPeriod(label, roles.Table);
            if (!named && !edge && !paired)
            {
                continue;
            }

            var row = Series.OfRow(roles, line.Index, label, times);
            List<Line> others = [.. rows.Where(other => other != line).Take(Sample)];
            string? numbers = edge && row.Sizes.Length > 0 ? Numbers(roles, row, others, times, place == rows.Count - 1) : null;
            List<string> context = [.. Context(roles, row, others)];
            bool isPeriod = paired && row.Sizes.Length < row.Cells.Length;
            bool worded = named || isPeriod || Vocabulary.Has(label, "no-jobs"), complete = row.Sizes.Length == row.Cells.Length;

            // A lone word such as "Pause" or "Target" may be a name, if the row is like the others in all else.
            if (named ? numbers is not null || context.Count > 0 || !complete || Vocabulary.Words(label).Count > 1 || place == 0 || place == rows.Count - 1
                : (numbers is not null && (worded || context.Count > 0 || numbers is Sums or Means)) || (worded && (context.Count > 1 || isPeriod)))
            {
                string why = string.Join(", and ", ((string?[])[worded ? "it does not sound like one" : null, numbers, .. context]).OfType<string>());
                throw roles.Unclear($"{row.Title} may be no job: {why}.", row.Key,
                    [.. Vocabulary.NamesSetups(label) ? [ColumnRole.Fixed] : (ColumnRole[])[], ColumnRole.Ignore, ColumnRole.Time,
                        .. numbers == Counts ? [ColumnRole.Count] : (ColumnRole[])[]], row.Cells);
            }

            if (named || (numbers == Counts && (place == 0 || place == rows.Count - 1)))
            {
                notes.Add(MessageCode.Doubtful, $"{row.Subject} was read as a job; if it is none, use {Flag.Column(ColumnRole.Ignore, row.Key)}.");
            }
        }
    }

    /// <summary>Whether a row's label says that it counts each stage's machines.</summary>
    public static bool CountsMachines(string label) => Vocabulary.NamesParallelMachines(label)
        || (Vocabulary.Words(label) is var words && words.Exists(Vocabulary.NamesParallelMachines) && Vocabulary.NamesNoJob(label)
            && !words.Exists(word => word is "maintenance" or "downtime" or "available"));

    /// <summary>Whether a label and another near the table's end differ in a last word such as "start" and "end".</summary>
    private static bool IsEndOfPeriod(string label, Table table) =>
        Vocabulary.Words(label) is [string subject, .., string end] && Lexicon.List("ends").Contains(end) && table.Rows.TakeLast(Sample).Any(row =>
            Vocabulary.Words(TableFinder.First(row).Text) is [string first, .., string last] && first == subject && last != end
            && Lexicon.List("ends").Contains(last));

    /// <summary>What sets the row's numbers apart from the others', if anything.</summary>
    private static string? Numbers(Roles roles, Series row, List<Line> others, int[] times, bool isLast)
    {
        Series[] columns = [.. times.Take(20).Select(column => Series.OfColumn(roles, column, others.Select(other => roles.Table.Rows[other.Index])))];
        (double Own, Series Column)[] pairs = [.. columns.Select((column, index) => (Own: Amount.Parse(row.Cells[index]), Column: column))
            .Where(pair => pair.Own is not null && pair.Column.Sizes.Length > 0).Select(pair => ((double)pair.Own!.Value.Value, pair.Column))];
        bool All(Func<double, Series, bool> holds) => pairs.Length >= 2 && Array.TrueForAll(pairs, pair => holds(pair.Own, pair.Column));
        return isLast && pairs.Length >= 3 && All((own, column) => own > 0 && Math.Abs(own - column.Sizes.Sum()) < 1e-6) ? Sums
            : isLast && pairs.Length >= 3 && All((own, column) => Math.Abs(own - column.Sizes.Average()) < 0.051) && !All((own, _) => double.IsInteger(own))
                && All((_, column) => Array.TrueForAll(column.Sizes, double.IsInteger)) ? Means
            : All((own, column) => own is 1 or 2 or 3 or 4 && own < column.Sizes[0] && column.Median >= 8) ? Counts
            : All((own, column) => own > 6 * column.Sizes[^1]) ? "its numbers are far larger than the times"
            : null;
    }

    /// <summary>What sets the row's place and label apart.</summary>
    private static IEnumerable<string> Context(Roles roles, Series row, List<Line> others)
    {
        List<Row> rows = roles.Table.Rows;
        if (row.IsBelowGap)
        {
            yield return "it stands below an empty line";
        }

        if (others.Count >= 3 && others.TrueForAll(other => other.Heading.Label.Any(char.IsAsciiDigit)) && !row.Label.Any(char.IsAsciiDigit))
        {
            yield return "its label is not numbered like the others";
        }

        bool Lacks(int column) => rows[row.Index][column].IsBlank && others.TrueForAll(other => !rows[other.Index][column].IsBlank);
        if (others.Count >= 3 && roles.Table.Columns.Where(column => roles.Of[column].IsOfJob() && Lacks(column)).ToArray() is [int lacking, ..])
        {
            yield return $"it alone has nothing in column {roles.Table.Title(lacking)}";
        }
    }
}
