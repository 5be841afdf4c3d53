using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Settles the roles in a table of jobs by machines: which column names the rows, and which numbers are not times.</summary>
internal static class MatrixRoles
{
    /// <summary>The column that names the rows, if there is one.</summary>
    public static int? Names(Roles roles, List<Message> notes)
    {
        Table table = roles.Table;
        int firstTime = roles.With(ColumnRole.Time).FirstOrDefault(int.MaxValue);
        int[] stated = Array.FindAll(table.Columns, column =>
            roles.Of[column] is ColumnRole.Job or ColumnRole.Machine or ColumnRole.Step && !roles.IsEmpty(column)
            && !(roles.Of[column] != ColumnRole.Job && roles.IsNumeric(column)
                && (column > firstTime || !IsUniqueAndWhole(table, column) || (roles.Chosen(column) is not null && !Table.IsCounting(table.Cells(column))))));
        int[] texts = Array.FindAll(table.Columns, column =>
            roles.Chosen(column) is null && !roles.IsNumeric(column) && !roles.IsEmpty(column) && !DateStyle.IsDate(table.Rows[0][column])
            && (roles.Stated(column) is null || (roles.Stated(column) == ColumnRole.Ignore && IsKey(table, column)))
            && Vocabulary.Numbered(table.Label(column)) is null && (column < firstTime
                || (!roles.HasValues(column) && Shapes.Distinct(table, column) == table.Rows.Count && !table.Rows.Exists(row => row[column].IsBlank))));
        if (stated.Length > 0)
        {
            // The user's choice, then a column without repeats, then one that does more than count the rows.
            return stated.MinBy(column =>
                (roles.Chosen(column) is null, Shapes.Distinct(table, column) < table.Rows.Count, Table.IsCounting(table.Cells(column))));
        }

        if (texts.Length > 0 && texts[0] < firstTime)
        {
            return texts[0];
        }

        int first = table.Columns[0];
        if (roles.Of[first] == ColumnRole.Time && roles.Stated(first) is null && Vocabulary.Numbered(table.Label(first)) is null
            && roles.With(ColumnRole.Time).Length > 1 && IsUniqueAndWhole(table, first))
        {
            bool counts = Table.IsCounting(table.Cells(first)) && table.Rows.Count >= 3, unheaded = table.Label(first).Length == 0;
            if ((unheaded && table.Header is not null) || (counts && (unheaded || table.Rows.Count >= 5)) || Dwarfs(roles, first))
            {
                notes.Add($"Column {table.Title(first)} was assumed to hold an id for each row, not times; "
                    + $"{Flag.Column(ColumnRole.Time, table.Key(first))} overrides that.");
                return first;
            }

            if (counts)
            {
                notes.Add(MessageCode.Doubtful,
                    $"Column {table.Title(first)} was read as times; if it numbers the jobs, use {Flag.Column(ColumnRole.Job, table.Key(first))}.");
            }
        }

        return texts.Length > 0 ? texts[0] : null;
    }

    /// <summary>Gives every column but the names its final role.</summary>
    public static void Settle(Roles roles, int? names, RowKind rows, List<Message> notes)
    {
        Table table = roles.Table;
        int lastTime = roles.With(ColumnRole.Time).LastOrDefault(-1);
        Capacities.RefuseInMatrix(roles, names, rows);
        foreach (int column in table.Columns)
        {
            roles.Of[column] = column == names ? (rows == RowKind.Jobs ? ColumnRole.Job : ColumnRole.Machine) : Settled(roles, column, names, lastTime, rows);
        }

        int[] times = roles.With(ColumnRole.Time);
        foreach (int column in roles.With(ColumnRole.Quantity).Concat(times.TakeLast(1)).Where(column =>
            roles.Chosen(column) is null && Vocabulary.Numbered(table.Label(column)) is null))
        {
            int[] parts = Array.FindAll(times, other => other != column);
            bool hinted = roles.Of[column] == ColumnRole.Quantity || (table.Header is not null && table.Label(column).Length == 0);
            if (parts.Length >= 2 && table.Rows.Count >= (hinted ? 2 : 4)
                && table.Rows.TrueForAll(row => TableFinder.IsSum(row[column], parts.Select(part => row[part]))))
            {
                roles.Of[column] = hinted || table.Header is null ? ColumnRole.Ignore
                    : throw roles.Unclear($"column {table.Title(column)} is the sum of the other times in every row, so it may be a total.",
                        column, ColumnRole.Ignore, ColumnRole.Time);
                notes.Add($"Column {table.Title(column)} is the sum of the times in every row, so it was taken for a total.");
            }
        }

        if (rows == RowKind.Jobs)
        {
            FixedTimes.Mark(roles);
            Extents.Mark(roles);
        }

        int numbered = times.Count(column =>
            table.Label(column) is ['p' or 'P' or 'S' or 't', >= '0' and <= '9', ..] || Vocabulary.Numbered(table.Label(column)) is not null);
        foreach (int column in roles.With(ColumnRole.Time).Where(column => roles.Chosen(column) is null && table.Header is not null))
        {
            string label = table.Label(column);
            if (label.Length == 0 && (table.Sheet.Separator is null || column < table.Header!.Cells.Length))
            {
                Row row = table.Rows.Find(each => !each[column].IsBlank)!;
                throw roles.Unclear(
                    $"column {table.Title(column)} has numbers, from row {row.Number}, but no header.", column, ColumnRole.Time, ColumnRole.Ignore);
            }

            // Beside M1 and M2, the literature's d, r and w are no machines, and any other name is worth a word.
            bool odd = rows == RowKind.Jobs && numbered > 1 && label is [.., not (>= '0' and <= '9')] && Vocabulary.Numbered(label) is null;
            ColumnRole? symbol = !odd
                ? null
                : label switch { "d" or "D" => ColumnRole.Due, "r" or "R" => ColumnRole.Release, "w" or "W" => ColumnRole.Weight, _ => null };
            if (odd && Vocabulary.Hint(label) is null)
            {
                notes.Add(MessageCode.Doubtful, $"Column {table.Title(column)} was read as a machine; {Roles.HowToChoose}.");
            }

            if (symbol is { } hint)
            {
                throw roles.Unclear($"column {table.Title(column)} has numbers, but does not sound like a machine.",
                    column, hint, ColumnRole.Time, ColumnRole.Ignore);
            }
        }
    }

    /// <summary>A machine of the old plan stays one in a week in which no order of the sheet needs it.</summary>
    public static void KeepMachines(Roles roles, RowKind rows, Handovers.EarlierNames earlier)
    {
        foreach (int column in roles.Table.Columns.Where(column => rows == RowKind.Jobs && roles.Chosen(column) is null && roles.IsEmpty(column)))
        {
            roles.Of[column] = earlier.HasMachine(Vocabulary.WithoutUnit(roles.Table.Label(column))) ? ColumnRole.Time : roles.Of[column];
        }
    }

    /// <summary>Whether a column that plans do not use may name the rows all the same: the first, or the materials in a table of products.</summary>
    private static bool IsKey(Table table, int column) => column == table.Columns[0]
        || (Vocabulary.Is(table.Label(column), "materials") && (table.Sheet.IsJoined || Vocabulary.Role(table.Sheet.Title) == ColumnRole.Job));

    private static ColumnRole Settled(Roles roles, int column, int? names, int lastTime, RowKind rows)
    {
        Table table = roles.Table;
        ColumnRole role = roles.Of[column];
        string label = table.Label(column);
        if (roles.Chosen(column) is { } chosen)
        {
            role = chosen is ColumnRole.Machine or ColumnRole.Job or ColumnRole.Step
                ? (roles.IsNumeric(column) && (chosen == ColumnRole.Machine) == (rows == RowKind.Jobs) ? ColumnRole.Time : ColumnRole.Ignore)
                : chosen;
        }
        else if (rows == RowKind.Machines && Vocabulary.NamesParallelMachines(label))
        {
            return roles.IsNumeric(column) ? ColumnRole.Count : ColumnRole.Ignore;
        }
        else if (roles.Stated(column) is null)
        {
            // Numbers to the left of the names count the rows. Words among the times, or under "M2", are mistakes to report.
            bool amongTimes = column > names && ((roles.HasValues(column) && column < lastTime)
                || table.Cells(column).All(cell => cell.Text is [>= '0' and <= '9', ..] && !DateStyle.IsDate(cell)
                    && NumberStyle.LeadingLength(cell.Text) < cell.Text.Length && cell.Text.Contains(' ', StringComparison.Ordinal)));
            return column < names && (label.Length == 0 || table.Rows.Count >= 3)
                && Table.IsCounting(table.Cells(column)) && Vocabulary.Numbered(label) is null ? ColumnRole.Ignore
                : amongTimes || (column > names && (AwaitsTimes(roles, column) || (rows == RowKind.Machines && IsJob(roles, column, names.Value))))
                || Vocabulary.Numbered(label) is not null
                || (table.Header is null && column > names && roles.HasValues(column)) ? ColumnRole.Time
                : role;
        }
        else if (role is ColumnRole.Job or ColumnRole.Machine or ColumnRole.Step)
        {
            // A machine may be called "Process", and a job "Order".
            return roles.IsNumeric(column) && column > (names ?? -1) && (role == ColumnRole.Job) == (rows == RowKind.Machines)
                && !Vocabulary.IsIdentifier(label) && !Table.IsCounting(table.Cells(column))
                && !(role == ColumnRole.Step && Vocabulary.Key(label) is "seq" or "sequence" or "position") ? ColumnRole.Time : ColumnRole.Ignore;
        }
        else if (role == ColumnRole.Alternative || (role == ColumnRole.Status && rows == RowKind.Machines) || roles.LacksNumbers(column))
        {
            return ColumnRole.Ignore;
        }

        role = (role, rows) switch
        {
            (ColumnRole.AvailableFrom, RowKind.Jobs) => ColumnRole.Release,
            (ColumnRole.Release, RowKind.Machines) => ColumnRole.AvailableFrom,
            _ => role,
        };
        if (rows == RowKind.Jobs ? role.IsOfMachine() : role.IsOfJob())
        {
            string owner = rows == RowKind.Jobs ? "a machine, but the rows are jobs" : "a job, but the rows are machines";
            return !roles.HasValues(column) && roles.Chosen(column) is null ? ColumnRole.Ignore
                : throw roles.Unclear($"column {table.Title(column)} describes {owner}; give it as a row with that "
                    + $"label{(rows == RowKind.Jobs ? " or on a sheet of machines" : "")}.", column, ColumnRole.Ignore, ColumnRole.Time);
        }

        return role;
    }

    /// <summary>Where rows are machines, a job's column may have more words than times: its status, its family and its dates.</summary>
    private static bool IsJob(Roles roles, int column, int names) => roles.HasValues(column) && roles.Table.Rows.TrueForAll(row =>
        Amount.IsNothing(row[column]) || Amount.IsValue(row[column])
        || (Vocabulary.Role(row[names].Text) ?? OrderColumns.Role(row[names].Text, row.Cells.Skip(names + 1))) is not null);

    /// <summary>Whether the words in a column stand in for times that are not known yet, so that leaving it out would lose a machine.</summary>
    private static bool AwaitsTimes(Roles roles, int column)
    {
        string label = roles.Table.Label(column);
        if (roles.IsNumeric(column) || roles.IsEmpty(column) || label.Length == 0 || Vocabulary.Hint(label) is not null || Vocabulary.Has(label, "links"))
        {
            return false;
        }

        string[] words =
            [.. roles.Table.Cells(column).Where(cell => !Amount.IsNothing(cell) && !Amount.IsValue(cell)).Select(cell => cell.Text).Distinct().Take(20)];
        bool placeholders = Array.TrueForAll(words, Vocabulary.IsPlaceholder), timed = Vocabulary.UnitIn(label) is not null;
        return roles.HasValues(column) ? placeholders || timed || (words.Length == 1 && Vocabulary.NamesProcess(label))
            : placeholders && (timed || Vocabulary.NamesProcess(label));
    }

    private static bool IsUniqueAndWhole(Table table, int column) =>
        table.Cells(column).All(cell => NumberStyle.Either(cell.Text) is >= 0 and { Scale: 0 }) && Shapes.Distinct(table, column) == table.Rows.Count;

    /// <summary>Whether the column's numbers are equally long and far above every time, as order numbers are.</summary>
    private static bool Dwarfs(Roles roles, int column)
    {
        Table table = roles.Table;
        int digits = table.Rows[0][column].Text.Length;
        decimal? least = table.Cells(column).Min(cell => NumberStyle.Either(cell.Text));
        return digits >= 4 && table.Rows.Count >= 3 && table.Cells(column).All(cell => cell.Text.Length == digits)
            && roles.With(ColumnRole.Time).Skip(1).SelectMany(table.Cells).All(cell => !(NumberStyle.Either(cell.Text) > least / 10));
    }
}
