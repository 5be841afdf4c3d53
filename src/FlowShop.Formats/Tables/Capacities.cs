using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Refuses a machine's capacity or batch size. A machine works on one job at a time, and an oven that takes four is not four ovens.</summary>
internal static class Capacities
{
    /// <summary>Whether a label says how much a machine takes at once, and not how much it does in an hour or a day. No numbered name does.</summary>
    public static bool AreNamed(string label) => label is not [.., >= '0' and <= '9'] && !label.Contains('%', StringComparison.Ordinal)
        && (IsWord(label) || OfMachine(label))
        && !Vocabulary.Words(label.Replace('(', ' ').Replace('[', ' ')).Exists(word => Vocabulary.Unit(word) is not null || word is "shift" or "week");

    /// <summary>Refuses the first of a column's or a row's cells that gives a machine a capacity other than 1.</summary>
    public static void Refuse(Table table, string label, string key, IEnumerable<(Row Row, int Column)> cells)
    {
        foreach ((Row row, int column) in AreNamed(label) ? cells : [])
        {
            if (row[column].Text is [>= '0' and <= '9', ..] && NumberStyle.Either(row[column].Text) != 1)
            {
                throw new Question(
                    $"{table.Place(row, column)}: {Wording.Quote(label)} gives a machine a capacity of {row[column].Text}. "
                    + $"A machine that works on several jobs at once, as an oven does, cannot be planned. If the number counts parallel machines, "
                    + $"call it \"Count\". Or should it take one job at a time?", "column", $"ignore={key}").PickingFirst().Asked();
            }
        }
    }

    public static void Refuse(Roles roles, int column)
    {
        if (roles.Chosen(column) is null)
        {
            Refuse(roles.Table, roles.Table.Label(column), roles.Table.Key(column), roles.Table.Rows.Select(row => (row, column)));
        }
    }

    /// <summary>Where each row is a job, a bare batch size is the job's, but "Oven capacity" is a machine's.</summary>
    public static void RefuseInMatrix(Roles roles, int? names, RowKind rows)
    {
        foreach (int column in roles.Table.Columns.Where(column => column != names && (rows == RowKind.Machines || OfMachine(roles.Table.Label(column)))))
        {
            Refuse(roles, column);
        }
    }

    /// <summary>Where each row is an operation, a batch size is a machine's if the machine alone settles it, and it does not just head each job.</summary>
    public static void RefuseInOperations(Roles roles, int machines)
    {
        List<Row> rows = roles.Table.Rows;
        foreach (int column in roles.Table.Columns.Where(column => roles.Of[column] != ColumnRole.Cycle && AreNamed(roles.Table.Label(column))))
        {
            bool follows = rows.GroupBy(row => row[machines].Text).All(same => same.DistinctBy(row => row[column].Text).Count() == 1);
            bool varies = rows.Exists(row => !row[column].IsBlank && row[column].Text != rows[0][column].Text);
            if (Vocabulary.Role(roles.Table.Label(column)) != ColumnRole.Quantity || (follows && varies))
            {
                Refuse(roles, column);
            }
        }
    }

    private static bool IsWord(string label) => Vocabulary.Is(label, "capacity") || OrderColumns.NamesBatchSize(label);

    private static bool OfMachine(string label) =>
        Vocabulary.Words(label) is [string first, _, ..] words && IsWord(string.Join(' ', words.Skip(1))) && Vocabulary.NamesProcess(first);
}
