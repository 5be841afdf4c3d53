using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Weighs the evidence for how a table lays out its times.</summary>
internal static class Shapes
{
    /// <summary>Whether each row is one operation or a job's pairs. If so, the roles are set to match.</summary>
    public static TableShape? OfOperations(Roles roles, RowKind? asked, List<Message> notes)
    {
        Table table = roles.Table;
        int[] machines = roles.With(ColumnRole.Machine), times = roles.With(ColumnRole.Time);
        if (machines.Length > 1 && machines.Length == times.Length
            && machines.Zip(times).All(pair => pair.Second == pair.First + 1 && roles.Stated(pair.Second) == ColumnRole.Time))
        {
            return TableShape.Pairs;
        }

        if (OperationShape.Recognises(roles, asked, notes) || (asked is null && IsOneRoute(roles, notes)))
        {
            return TableShape.OperationRows;
        }

        bool hasMachine = machines.Length > 0 || roles.With(ColumnRole.Step).Length > 0;
        if (hasMachine && roles.With(ColumnRole.Job) is { Length: > 0 } jobs)
        {
            bool repeats = Array.TrueForAll(jobs, column => Distinct(table, column) < table.Rows.Count)
                || Array.Exists(jobs, column => roles.Stated(column) is not null && Distinct(table, column) * 2 <= table.Rows.Count);
            int[] stated = Array.FindAll(times, column => roles.Stated(column) == ColumnRole.Time);
            bool listsMachines = machines.Concat(roles.With(ColumnRole.Step)).Any(column =>
                !roles.IsNumeric(column) || (times.Length > 0 && column < times[0]));
            if ((stated.Length == 1 && (repeats || times.Length == 1))
                || (repeats && listsMachines && (times.Length <= 1 || HasUniquePairs(table, jobs[0], machines.FirstOrDefault(jobs[0])))))
            {
                Array.ForEach(stated.Length > 0 ? times : [], column => roles.Of[column] = stated.Contains(column) ? ColumnRole.Time : ColumnRole.Ignore);
                return TableShape.OperationRows;
            }
        }

        if (asked == RowKind.Machines
            || Array.Exists(table.Columns, column => roles.Chosen(column) is not null || Vocabulary.Numbered(table.Label(column)) is not null))
        {
            return null;
        }

        if (table.Columns is [int first, int second, int third] && roles.Of[third] == ColumnRole.Time
            && roles.Stated(second) is null && (asked is null || !roles.IsNumeric(second))
            && Distinct(table, first) is int lefts and > 1 && Distinct(table, second) is int rights and > 1
            && (long)lefts * rights == table.Rows.Count && HasUniquePairs(table, first, second))
        {
            bool swapped = roles.Stated(first) == ColumnRole.Machine || Vocabulary.Numbered(table.Rows[0][first].Text) == ColumnRole.Machine;
            (roles.Of[first], roles.Of[second]) = swapped ? (ColumnRole.Machine, ColumnRole.Job) : (ColumnRole.Job, ColumnRole.Machine);
            notes.Add(
                $"Each row was read as one operation, with the job in column {table.Title(swapped ? second : first)} "
                + $"and the machine in column {table.Title(swapped ? first : second)}.");
            return TableShape.OperationRows;
        }

        return table.Header is null && NumbersItsMachines(roles, times, notes) ? TableShape.Pairs : null;
    }

    /// <summary>Whether the rows of a matrix are jobs or machines.</summary>
    public static RowKind Orientation(Roles roles, int? names, List<Message> notes)
    {
        Table table = roles.Table;
        static int Side(ColumnRole? role) => role is null ? 0 : role == ColumnRole.Job || role.Value.IsOfJob()
            ? 1
            : role is ColumnRole.Machine or ColumnRole.Step || role.Value.IsOfMachine() ? -1 : 0;
        static int Numbering(string[] labels) =>
            labels.Sum(label => Side(Vocabulary.Numbered(label))) is int sum && 2 * Math.Abs(sum) > labels.Length ? Math.Sign(sum) : 0;

        // Positive is for jobs in rows. A corner such as "Job" may head the column below it or the row beside it, so it counts least.
        string[] rowLabels = names is { } column ? [.. table.Cells(column).Take(100).Select(cell => cell.Text)] : [];
        int[] others = Array.FindAll(table.Columns, other => other != names);
        int labelled = (4 * Numbering(rowLabels)) - (4 * Numbering([.. roles.With(ColumnRole.Time).Take(100).Select(table.Label)]))
            + (3 * Math.Sign(others.Sum(other =>
                roles.Stated(other) is { } role && (role.IsOfJob() || role.IsOfMachine()) && role is not (ColumnRole.AvailableFrom or ColumnRole.Status)
                    ? Side(role)
                    : 0)))
            + (names is { } picked ? 20 * Side(roles.Chosen(picked)) : 0);
        int rowRoles = names is null ? 0 : Math.Sign(Enumerable.Range(0, table.Rows.Count).TakeLast(12)
            .Sum(row => (roles.ChosenForRow(row) ?? Vocabulary.Role(table.Rows[row][names.Value].Text)) is { } role && (role.IsOfJob() || role.IsOfMachine())
                ? -Side(role)
                : 0));
        int corner = names is { } label && !Vocabulary.IsIdentifier(table.Label(label)) ? 2 * Side(roles.Stated(label)) : 0;
        bool numbersHeadColumns = table.Header is not null && Array.TrueForAll(others, other => NumberStyle.Either(table.Label(other)) is not null);
        int score = labelled + corner + (rowRoles * (numbersHeadColumns ? 3 : 1));
        if (score == 0 && table.Header is null && names is null && (table.Rows.Count > 1 || table.Columns.Length > 1)
            && !Array.Exists(table.Columns, other => roles.Chosen(other) is not null))
        {
            throw Question.Rows($"{table.Sheet.Place}: "
                + $"the matrix has {Wording.Count(table.Rows.Count, "row")} of {Wording.Count(table.Columns.Length, "number")}, and no header or names.")
                    .Asked();
        }

        if (labelled == 0
            && (corner == 0 || numbersHeadColumns || (corner > 0 && others.Length > 1 && Array.TrueForAll(others, other => table.Label(other).Length == 1))))
        {
            (string taken, string opposite) = score >= 0 ? ("jobs", "machines") : ("machines", "jobs");
            notes.Add($"Rows were taken to be {taken}; if they are {opposite}, use {new Flag("rows", opposite)}.");
        }

        return score >= 0 ? RowKind.Jobs : RowKind.Machines;
    }

    public static int Distinct(Table table, int column) => table.Cells(column).Select(cell => cell.Text).Distinct().Count();

    /// <summary>
    /// Whether the rows are the numbered steps of one product, which a column before them names in every row. If the numbers could as well
    /// be those of several jobs, it takes a column of units or a second column that only repeats the first.
    /// </summary>
    private static bool IsOneRoute(Roles roles, List<Message> notes)
    {
        Table table = roles.Table;
        if (table.Rows.Count < 2 || roles.With(ColumnRole.Step).Where(roles.IsNumeric).ToArray() is not [int step] || Distinct(table, step) < table.Rows.Count)
        {
            return false;
        }

        bool Names(int column) => !roles.IsNumeric(column) && !table.Rows.Exists(row => row[column].IsBlank) && !roles.Of[column].IsTerm();
        int Evidence(int column) =>
            (roles.Of[column] == ColumnRole.Machine ? 2 * table.Rows.Count : 0) + table.Cells(column).Count(cell => Vocabulary.NamesProcess(cell.Text));
        int[] products = [.. table.Columns.Where(column => column < step && Names(column) && Distinct(table, column) == 1)];
        int[] machines = [.. table.Columns.Where(column => column > step && Names(column) && Distinct(table, column) > 1)];
        int[] times = [.. roles.With(ColumnRole.Time).Where(column => column > step)];
        if (products.Length == 0 || machines.Length == 0 || times.Length == 0 || !(roles.With(ColumnRole.Unit).Length > 0
            || Array.TrueForAll(times[1..], column => OperationTimes.AreProportional(table, column, times[0]))))
        {
            return false;
        }

        (int job, int machine) = (products.MaxBy(column => roles.Of[column] == ColumnRole.Job), machines.MaxBy(Evidence));
        int[] stated = Array.FindAll(times, column => roles.Stated(column) == ColumnRole.Time);
        foreach (int column in table.Columns)
        {
            bool loses = roles.Of[column] is ColumnRole.Job or ColumnRole.Machine || (roles.Of[column] == ColumnRole.Step && column != step)
                || (roles.Of[column] == ColumnRole.Time && !(stated.Length > 0 ? stated : times).Contains(column));
            roles.Of[column] = column == job ? ColumnRole.Job : column == machine ? ColumnRole.Machine : loses ? ColumnRole.Ignore : roles.Of[column];
        }

        notes.Add($"The rows were read as the route of {Wording.Quote(table.Rows[0][job].Text)}, with the machines in column {table.Title(machine)}.");
        return true;
    }

    private static bool HasUniquePairs(Table table, int left, int right) =>
        table.Rows.DistinctBy(row => (row[left].Text, row[right].Text)).Count() == table.Rows.Count;

    /// <summary>Whether every other number of every row counts the machines, from 0 or from 1.</summary>
    private static bool NumbersItsMachines(Roles roles, int[] numeric, List<Message> notes)
    {
        Table table = roles.Table;
        int[] machines = [.. numeric.Skip(numeric.Length % 2).Where((_, index) => index % 2 == 0)];
        bool IsRoute(Row row) => Table.IsCounting(machines.Select(column => row[column]).OrderBy(cell => NumberStyle.Either(cell.Text)));
        if (machines.Length < 2 || table.Rows.Count * machines.Length < 6 || table.Rows.Count < 2
            || !Table.IsCounting(machines.Select(column => table.Rows[0][column])) || !table.Rows.TrueForAll(IsRoute)
            || (numeric.Length % 2 == 1 && !Table.IsCounting(table.Cells(numeric[0]))))
        {
            return false;
        }

        Array.ForEach(machines, column => roles.Of[column] = ColumnRole.Machine);
        if (table.Columns[0] < machines[0])
        {
            roles.Of[table.Columns[0]] = ColumnRole.Job;
        }

        notes.Add(
            $"The numbers were read as machine and time pairs, with machines counted from {table.Rows[0][machines[0]].Text}; "
            + $"{Flag.Column(ColumnRole.Time, table.Key(machines[0]))} reads them all as times.");
        return true;
    }
}
