namespace FlowShop.Formats;

/// <summary>Words messages for the page, which has controls where the command has flags.</summary>
internal static class PageWords
{
    /// <summary>The controls for flags that are no reading options.</summary>
    private static readonly Dictionary<string, string> Controls = new() { ["now"] = "Now", ["start"] = "Current order" };

    /// <summary>The values of reading options that do not speak for themselves.</summary>
    private static readonly Dictionary<(string Option, string Value), string> Answers = new()
    {
        [("priority", "1-highest")] = "1 is the highest",
        [("priority", "1-lowest")] = "1 is the lowest",
        [("same-step", "alternatives")] = "only one of them",
        [("same-step", "in-turn")] = "both, in turn",
        [("time-alone", "time-of-day")] = "a time of day",
        [("time-alone", "after-start")] = "that long after the start",
        [("unlisted-changeover", "longest")] = "as long as the longest",
        [("unlisted-changeover", "none")] = "no time",
        [("unlisted-changeover", "forbidden")] = "not allowed",
        [("repeated-orders", "by-due-date")] = "new if the due date differs",
        [("repeated-orders", "new")] = "all new orders",
        [("repeated-orders", "finished")] = "all finished",
        [("status", "skip")] = "leave out",
        [("changeovers", "longest")] = "the longer counts",
        [("changeovers", "sum")] = "they add up",
    };

    public static Message Of(Message message) => message.Reworded(argument => argument switch
    {
        Phrase phrase => phrase.Page,
        Flag { Option: "column", Value: null } => "the list above a column",
        Flag { Option: "column", Value: { } value } when ColumnChoice.Parse(value) is var choice => $"{Role(choice.Role).Page} for {Column(choice.Column)}",
        Flag flag when (ReadingOptions.Find(flag.Option)?.Label ?? Controls.GetValueOrDefault(flag.Option)) is { } label =>
            flag.Value is null ? $"“{label}”" : $"“{label}: {Answer(flag.Option, flag.Value)}”",
        _ => argument,
    });

    /// <summary>A role as an argument of a message.</summary>
    public static Phrase Role(ColumnRole role) => new($"the role \"{role.Name()}\"", $"the role “{Label(role)}”");

    /// <summary>A value of an option in words.</summary>
    public static string Answer(string option, string value) => (option, value.LastIndexOf('=')) switch
    {
        ("status", > 0 and int cut) => $"{Answer(option, value[(cut + 1)..])} “{value[..cut]}”",
        (Tables.SheetRoles.Option, > 0 and int cut) => $"“{value[..cut]}” is {value[(cut + 1)..]}",
        (Replanning.ActualsColumns.Option, > 0 and int cut) => $"“{value[(cut + 1)..]}” is {value[..cut]}",
        _ => Answers.GetValueOrDefault((option, value), value),
    };

    /// <summary>What the button for an answer says.</summary>
    public static string Button(string option, string value, TablePreview? table)
    {
        if (option != "column")
        {
            return $"{ReadingOptions.Find(option)!.Label}: {Answer(option, value)}";
        }

        var choice = ColumnChoice.Parse(value);
        string key = Tables.Vocabulary.WithoutUnit(choice.Column);
        TableColumn? column = table?.Columns.FirstOrDefault(each => key == Invariant($"#{each.Number}") || each.Header == choice.Column);
        if (column is not null && key != choice.Column && key[0] == '#')
        {
            return $"{column.Header}: {(choice.Role == ColumnRole.Rate ? "a rate, with times in" : "in")} {choice.Column[key.Length..].Trim(' ', '(', ')')}";
        }

        bool isRow = column is null && choice.Role == ColumnRole.Time;
        return $"{(column is { Header.Length: > 0 } ? column.Header : Column(choice.Column))}: {(isRow ? "Planned" : Label(choice.Role))}";
    }

    public static string Label(ColumnRole role) => role switch
    {
        ColumnRole.Ignore => "Not used",
        ColumnRole.Job => "Job name",
        ColumnRole.Machine => "Machine name",
        ColumnRole.Time => "Times",
        ColumnRole.Due => "Due date",
        ColumnRole.Release => "Earliest start",
        ColumnRole.MinIdle => "Least idle",
        ColumnRole.MaxIdle => "Greatest idle",
        ColumnRole.MinWait => "Least wait",
        ColumnRole.MaxWait => "Greatest wait",
        ColumnRole.AvailableFrom => "Available from",
        ColumnRole.Detail => "Shown in lists",
        ColumnRole.Fixed => "Fixed time",
        ColumnRole.PerOrder => "Times per order",
        ColumnRole.Deadline => "Hard deadline",
        ColumnRole.After => "After job",
        ColumnRole.Behind => "Behind job",
        ColumnRole.Batches => "Number of transfer batches",
        ColumnRole.BatchSize => "Pieces per transfer batch",
        ColumnRole.Count => "Parallel machines",
        ColumnRole.PerBatch => "Times per batch",
        ColumnRole.ProcessBatch => "Pieces per batch",
        ColumnRole.Status => "Order status",
        ColumnRole.Unit => "Unit of the times",
        ColumnRole.BaseQuantity => "Pieces that a time is for",
        ColumnRole.Cycle => "Pieces per cycle",
        ColumnRole.Alternative => "Alternative machines",
        ColumnRole.Assigned => "Assigned machine",
        ColumnRole.Weight or ColumnRole.Quantity or ColumnRole.Family or ColumnRole.Buffer or ColumnRole.Step or ColumnRole.Rate or ColumnRole.Efficiency =>
            role.ToString(),
    };

    private static string Column(string key) => key switch
    {
        "HEADER" => "that column",
        "row NUMBER" => "a row",
        ['#', .. var number] => $"column {number}",
        _ => key,
    };
}
