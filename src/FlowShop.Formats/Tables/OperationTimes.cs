namespace FlowShop.Formats.Tables;

/// <summary>Settles which column of a list of operations holds the times.</summary>
internal static class OperationTimes
{
    private const int Sample = 200, LeastRows = 4;

    /// <summary>The column, which may hold rates.</summary>
    /// <exception cref="AmbiguousInputException">None or several may hold them.</exception>
    public static int Column(Roles roles)
    {
        Table table = roles.Table;
        int[] times = roles.With(ColumnRole.Time);
        foreach (int copy in times.Skip(1).Where(column => roles.Chosen(column) is null && AreProportional(table, column, times[0])))
        {
            roles.Of[copy] = ColumnRole.Ignore;
        }

        int column = roles.Single(ColumnRole.Time) ?? throw Missing(roles);
        string label = table.Label(column);
        if (roles.Chosen(column) is null && roles.PaceOf(column) is null && Vocabulary.NamesRate(label) && Vocabulary.UnitIn(label) is null)
        {
            roles.TakeAsRate(column);
        }

        // A number that is the same in every row, and does not say that it is a time, is more likely the code of a plant.
        bool says = roles.Stated(column) == ColumnRole.Time || Vocabulary.Mentions(label, ColumnRole.Time) || Vocabulary.UnitIn(label) is not null;
        return says || roles.PaceOf(column) is not null || label.Length == 0 || !IsConstant(table, column) ? column : throw Missing(roles, column);
    }

    /// <summary>Asks for the times, among the columns of numbers that vary.</summary>
    public static AmbiguousInputException Missing(Roles roles, int? constant = null)
    {
        Table table = roles.Table;
        int[] others = [.. table.Columns.Where(column => roles.IsNumeric(column) && roles.Chosen(column) is null && !IsConstant(table, column)
            && roles.Of[column] is not (ColumnRole.Job or ColumnRole.Machine or ColumnRole.Step))];
        string cause = constant is { } same ? $"column {table.Title(same)} is the same in every row, so it may be a code and not the time"
            : "no column holds processing times";
        string[] choices = [.. others.Concat(constant is { } last ? [last] : []).Select(column => $"time={table.Key(column)}")];
        var question = new Question($"{table.Sheet.Place}: each row has a job and a machine, but {cause}.", "column", choices);
        return (choices.Length == 0 ? question with { Remedy = "Name it with --column time=HEADER." }
            : others is [int only] ? question.PickingFirst().Showing(table.Cells(only))
            : question).Asked();
    }

    /// <summary>Whether one column is a fixed multiple of another, as a cost or a spread is of a time. It then says nothing new.</summary>
    public static bool AreProportional(Table table, int column, int other)
    {
        (double Own, double Theirs)[] pairs = [.. table.Rows.Take(Sample).Select(row =>
            ((double)(Amount.Parse(row[column])?.Value ?? 0), (double)(Amount.Parse(row[other])?.Value ?? 0))).Distinct()];
        return pairs.Length >= 3 && pairs[0].Own != pairs[0].Theirs
            && Array.TrueForAll(pairs,
                pair => pair.Own > 0 && Math.Abs((pair.Own * pairs[0].Theirs) - (pair.Theirs * pairs[0].Own)) < 1e-9 * pair.Own * pairs[0].Theirs);
    }

    public static bool IsConstant(Table table, int column) =>
        table.Rows.Count >= LeastRows && table.Rows.TrueForAll(row => row[column].Text == table.Rows[0][column].Text);
}
