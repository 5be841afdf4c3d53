namespace FlowShop.Formats.Tables;

/// <summary>Gives a job its fields, and then the rules that depend on them or on other jobs: deadline, predecessors and transfer batches.</summary>
internal sealed class JobFields(Roles roles, Values values, IEnumerable<string> jobNames, List<string> notes)
{
    private readonly Lazy<ILookup<string, string>> names = new(() => jobNames.ToLookup(name => name, StringComparer.OrdinalIgnoreCase));

    /// <summary>The names in a cell that lists jobs. A name may itself hold a comma or a space.</summary>
    public static string[] Listed(string text, Func<string, bool> isJob) => isJob(text) ? [text]
        : [.. text.Split([',', ';', '+', '&', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).SelectMany(part =>
            !isJob(part) && part.Split([' ', '/'], StringSplitOptions.RemoveEmptyEntries) is var words && words.All(isJob) ? words : [part])
            .Where(part => part != "0" || isJob(part))];

    public Job With(Job job, IEnumerable<Field> fields, decimal[]? fixedParts)
    {
        Field[] all = [.. fields];
        job = all.Where(field => !field.Heading.Role.IsRule()).Aggregate(job, (built, field) => values.With(built, field, fixedParts));
        return all.Where(field => field.Heading.Role.IsRule() && !Amount.IsNothing(field.Cell)).Aggregate(job, (built, field) => field.Heading.Role switch
        {
            ColumnRole.Deadline => built with { Deadline = Deadline(built, field) },
            ColumnRole.After => built with { After = Jobs(field) },
            ColumnRole.Behind => built with { Behind = Jobs(field) },
            ColumnRole.Batches => built with { Batches = values.Whole(field, "transfer batches", Limits.MaxBatches) },
            _ => built with { Batches = Batches(field, all) },
        });
    }

    /// <summary>Among other numbers, 1 and 0 are times too.</summary>
    private static bool? Answer(Field field) => field.Heading.HasLargeNumber && Amount.IsValue(field.Cell) ? null : Vocabulary.Truth(field.Cell.Text);

    private decimal? Deadline(Job job, Field field) => Answer(field) switch
    {
        null => values.Moment(field),
        true => job.Due ?? throw new FlowShopException(
            $"{Place(field)}: {Wording.Quote(field.Cell.Text)} makes the due date hard, but job {Wording.Quote(job.Name)} has none. Write the deadline here."),
        false => null,
    };

    private string[] Jobs(Field field) => [.. Listed(Table.OneLine(field.Cell.Text), names.Value.Contains).Select(name =>
        names.Value[name].MaxBy(known => known == name) ?? throw Unclear(field, $"there is no job {Wording.Quote(name)}. "
            + "Correct it, or clear the cell if that job is done; if these are no predecessors, give them another role.", ColumnRole.Detail, ColumnRole.Time))];

    /// <summary>As many equal batches as keep each within the size.</summary>
    private int Batches(Field size, Field[] all)
    {
        Field[] quantity = Array.FindAll(all, field => field.Heading.Role == ColumnRole.Quantity);
        decimal each = values.Count(size, "batch size"), pieces = quantity.Length == 0
            ? throw Unclear(size, "a transfer batch is a number of pieces, but the table has no quantity. It may count the batches.",
                ColumnRole.Batches, ColumnRole.Detail)
            : Amount.IsNothing(quantity[0].Cell) ? 1 : values.Count(quantity[0], "quantity");
        bool tooMany = each > 0 && pieces > each * Limits.MaxBatches;
        string note = Invariant($"A lot of more than {Limits.MaxBatches:N0} transfer batches moves on in that many larger ones.");
        notes.AddRange(tooMany && !notes.Contains(note) ? [note] : []);
        return tooMany ? Limits.MaxBatches : each == 0 ? 1 : Math.Max(1, (int)Math.Ceiling(pieces / each));
    }

    private string Place(Field field) => roles.Table.Place(field.Row, field.Column);

    private AmbiguousInputException Unclear(Field field, string cause, params ColumnRole[] likely)
    {
        string key = roles.Of[field.Column] == field.Heading.Role ? roles.Table.Key(field.Column) : roles.Table.Key(field.Row);
        string[] choices = [.. likely.Select(role => $"{role.Name()}={key}")];
        return new($"{Place(field)}: {cause} That takes {string.Join(" or ", choices.Select(Roles.Flag))}.", "column", choices);
    }
}
