namespace FlowShop.Formats.Tables;

/// <summary>Gives a table's jobs their fields, and then what depends on those or on other jobs: the lot's times, the rules and the weights.</summary>
internal sealed class JobFields(Roles roles, Values values, IEnumerable<string> jobNames, List<Message> notes)
{
    private readonly List<(Job Job, Lot Lot, Field? Weight)> added = [];
    private readonly Lazy<ILookup<string, string>> names = new(() => jobNames.ToLookup(name => name, Spelling.Alike));

    /// <summary>The names in a cell that lists jobs. A name may itself hold a comma or a space.</summary>
    public static string[] Listed(string text, Func<string, bool> isJob) => isJob(text) ? [text]
        : [.. text.Split([',', ';', '+', '&', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).SelectMany(part =>
            !isJob(part) && part.Split([' ', '/'], StringSplitOptions.RemoveEmptyEntries) is var words && words.All(isJob) ? words : [part])
            .Where(part => part != "0" || isJob(part))];

    public Priorities Priorities { get; } = new(roles, values, notes);

    public IReadOnlyList<Lot> Lots => added.ConvertAll(each => each.Lot);

    /// <summary>Whether a machine takes whole lots: its heading says so, or its jobs have fixed times there and none per piece.</summary>
    public bool AreWhole(int machine, Heading heading) => heading.IsPerOrder
        || (WithShares.Any(lot => lot.HasShares(machine)) && added.TrueForAll(each => !each.Lot.HasPieces(machine)));

    private Lot[] WithShares => field ??= [.. added.Select(each => each.Lot).Where(lot => lot.Shares.Count > 0)];

    /// <summary>The jobs that were added. Their weights come last, since a priority means something only beside the others.</summary>
    public Job[] Jobs(PriorityOrder? order)
    {
        Field[] fields = [.. added.Select(each => each.Weight).OfType<Field>()];
        decimal[] weights = fields.Length == 0 ? [] : Priorities.Weights(fields, order);
        return [.. added.Select((each, index) => weights.Length == 0 ? each.Job : each.Job with { Weight = weights[index] })];
    }

    /// <summary>Adds a job with the times of its lot.</summary>
    public void Add(Job job, Lot lot, IEnumerable<Field> fields)
    {
        Field[] all = [.. fields];
        Field? Of(ColumnRole role) => all.Where(field => field.Heading.Role == role).Cast<Field?>().FirstOrDefault();
        lot = Extents.With(lot, all, values);
        if (Of(ColumnRole.ProcessBatch) is { } size && !Amount.IsNothing(size.Cell))
        {
            lot = lot with { BatchSize = values.Count(size, "batch size") };
        }

        try
        {
            job = job with { Times = lot.Total() };
        }
        catch (OverflowException)
        {
            throw (Of(ColumnRole.Quantity) ?? Of(ColumnRole.ProcessBatch)) is { } factor ? values.TooLarge(factor)
                : new FlowShopException($"{roles.Table.Sheet.Place}: a time of job {Wording.Quote(job.Name)} is past the limit of 2^62.");
        }

        job = all.Where(field => !field.Heading.Role.IsRule() && field.Heading.Role != ColumnRole.Weight).Aggregate(job, values.With);
        added.Add((WithRules(job, all), lot, Of(ColumnRole.Weight)));
    }

    private Job WithRules(Job job, Field[] all) =>
        all.Where(field => field.Heading.Role.IsRule() && !Amount.IsNothing(field.Cell)).Aggregate(job, (built, field) => field.Heading.Role switch
        {
            ColumnRole.Deadline => built with { Deadline = Deadline(built, field), EndOfDay = built.EndOfDay || values.IsDay(field) },
            ColumnRole.After => built with { After = Named(field) },
            ColumnRole.Behind => built with { Behind = Named(field) },
            ColumnRole.Batches => built with { Batches = values.Whole(field, "transfer batches", Limits.MaxBatches) },
            _ => built with { Batches = Batches(field, all) },
        });

    /// <summary>Among other numbers, 1 and 0 are times too.</summary>
    private static bool? Answer(Field field) => field.Heading.HasLargeNumber && Amount.IsValue(field.Cell) ? null : Vocabulary.Truth(field.Cell.Text);

    private decimal? Deadline(Job job, Field field) => Answer(field) switch
    {
        null => values.Moment(field),
        true => job.Due ?? throw new FlowShopException(
            $"{Place(field)}: {Wording.Quote(field.Cell.Text)} makes the due date hard, but job {Wording.Quote(job.Name)} has none. Write the deadline here."),
        false => null,
    };

    private string[] Named(Field field) => [.. Listed(Table.OneLine(field.Cell.Text), names.Value.Contains).Select(name =>
        names.Value[name].MaxBy(known => known == name) ?? throw roles.Unclear(field, $"there is no job {Wording.Quote(name)}. "
            + "Correct it, or clear the cell if that job is done; if these are no predecessors, give them another role.", ColumnRole.Detail, ColumnRole.Time))];

    /// <summary>As many equal batches as keep each within the size.</summary>
    private int Batches(Field size, Field[] all)
    {
        Field[] quantity = Array.FindAll(all, field => field.Heading.Role == ColumnRole.Quantity);
        decimal each = values.Count(size, "batch size"), pieces = quantity.Length == 0
            ? throw roles.Unclear(size, "a transfer batch is a number of pieces, but the table has no quantity. It may count the batches.",
                ColumnRole.Batches, ColumnRole.Detail)
            : Amount.IsNothing(quantity[0].Cell) ? 1 : values.Count(quantity[0], "quantity");
        bool tooMany = each > 0 && pieces > each * Limits.MaxBatches;
        string note = Invariant($"A lot of more than {Limits.MaxBatches:N0} transfer batches moves on in that many larger ones.");
        notes.AddRange(tooMany && !notes.Contains(note) ? [note] : []);
        return tooMany ? Limits.MaxBatches : each == 0 ? 1 : Math.Max(1, (int)Math.Ceiling(pieces / each));
    }

    private Message Place(Field field) => roles.Table.Place(field.Row, field.Column);
}
