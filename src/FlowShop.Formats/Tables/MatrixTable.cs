using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>
/// The last stage for a table of jobs by machines. The two orientations mirror each other: the lines along the jobs are
/// jobs or fields of the machines, and the lines along the machines are machines or fields of the jobs.
/// </summary>
internal static class MatrixTable
{
    public static Instance Read(Roles roles, ReadOptions options, List<string> notes)
    {
        Table table = roles.Table;
        int? names = MatrixRoles.Names(roles, notes);
        if (table.Header is null)
        {
            table.CheckWidths(table.Columns[^1]);
        }

        RowKind kind = options.Rows ?? Shapes.Orientation(roles, names, notes);
        MatrixRoles.Settle(roles, names, kind, notes);
        table.CheckWidths(table.Columns.LastOrDefault(column => roles.Of[column] != ColumnRole.Ignore));
        Array.ForEach(Array.FindAll(Enum.GetValues<ColumnRole>(), role => role.IsOfJob() || role.IsOfMachine()), role => roles.Single(role));

        // A unit in the corner, or above a tier of machines, holds for all the times.
        TimeUnit? unit = names is { } corner ? Vocabulary.UnitIn(table.Label(corner)) : null;
        List<Line> columns = [.. table.Columns.Where(column => column != names && roles.Of[column] != ColumnRole.Ignore).Select(column => new Line(column, new(table.Label(column), roles.Of[column], unit)))];
        List<Line> rows = RowLines(roles, names, kind, unit, notes);
        (List<Line> alongJobs, List<Line> alongMachines) = kind == RowKind.Jobs ? (rows, columns) : (columns, rows);
        Field At(Line job, Line machine, Line heading) => kind == RowKind.Jobs ? new(table.Rows[job.Index], machine.Index, heading.Heading) : new(table.Rows[machine.Index], job.Index, heading.Heading);

        List<Line> jobLines = alongJobs.FindAll(IsTimes), machineLines = alongMachines.FindAll(IsTimes);
        List<Line> jobFields = alongMachines.FindAll(line => !IsTimes(line)), machineFields = alongJobs.FindAll(line => !IsTimes(line));
        CheckSize(roles, names, jobLines.Count, machineLines.Count, kind);
        machineLines.ForEach(line => TableNotes.RefuseRate(table, line.Heading.Label));
        IEnumerable<Field> Fields()
        {
            foreach (Line job in alongJobs)
            {
                bool isJob = IsTimes(job);
                foreach (Line machine in isJob ? alongMachines : machineLines)
                {
                    yield return At(job, machine, isJob ? machine : job);
                }
            }
        }

        var values = new Values(table, Fields(), options, notes);

        string[] jobNames = TableNotes.UniqueNames([.. jobLines.Select(line => line.Heading.Label)], "job", notes);
        string[] machineNames = TableNotes.UniqueNames([.. machineLines.Select(line => Vocabulary.WithoutUnit(line.Heading.Label))], "machine", notes);
        TableNotes.LineOrder(machineNames, notes);
        var jobs = new Job[jobLines.Count];
        for (int job = 0; job < jobs.Length; job++)
        {
            Line line = jobLines[job];
            decimal?[] times = new decimal?[machineLines.Count];
            for (int machine = 0; machine < times.Length; machine++)
            {
                times[machine] = values.Time(At(line, machineLines[machine], machineLines[machine]));
            }

            if (Array.TrueForAll(times, time => time is null))
            {
                throw TableNotes.NoOperation(kind == RowKind.Jobs ? table.Place(table.Rows[line.Index]) : $"{table.Sheet.Place}, column {table.Title(line.Index)}", jobNames[job]);
            }

            jobs[job] = jobFields.Aggregate(new Job { Name = jobNames[job], Times = times }, (built, field) => values.With(built, At(line, field, field)));
        }

        Machine[] machines = [.. machineLines.Select((line, machine) => machineFields.Aggregate(new Machine { Name = machineNames[machine] }, (built, field) => values.With(built, At(field, line, field))))];
        TableNotes.Fields(jobFields.Concat(machineFields).Select(line => line.Heading), notes);
        return new(kind == RowKind.Jobs ? "table, jobs in rows" : "table, machines in rows", jobs) { Machines = machines, Rows = kind, Scale = values.Scale };
    }

    private static bool IsTimes(Line line) => line.Heading.Role == ColumnRole.Time;

    /// <summary>A row holds times unless its label names a field of the other kind, as "Min idle" does below the jobs.</summary>
    private static List<Line> RowLines(Roles roles, int? names, RowKind kind, TimeUnit? unit, List<string> notes)
    {
        Table table = roles.Table;
        Wording.CheckSize(table.Sheet.Place, table.Rows.Count > Limits.MaxJobs + 100 ? table.Rows.Count : 1, 1);
        List<Line> lines = [];
        HashSet<ColumnRole> seen = [];
        foreach ((int index, Row row) in table.Rows.Index())
        {
            Cell name = names is { } column ? row[column] : default;
            string label = name.Kind == CellKind.Error ? throw new FlowShopException($"{table.Place(row, names!.Value)}: the cell holds {name.Text}.") : Table.OneLine(name.Text);
            ColumnRole? chosen = roles.ChosenForRow(index), said = chosen ?? Vocabulary.Role(label);
            bool isField = said is { } field && (kind == RowKind.Jobs ? field.IsOfMachine() : field.IsOfJob());
            if (chosen == ColumnRole.Ignore || (chosen is null && kind == RowKind.Machines && (said == ColumnRole.Ignore || (!isField && !TableFinder.HasValue(row) && row.Cells.Count(cell => !Amount.IsNothing(cell)) > 1))))
            {
                notes.Add(Invariant($"Row {row.Number} ({Wording.Quote(label)}) was not used."));
            }
            else if (isField && !seen.Add(said!.Value))
            {
                throw roles.Unclear(Invariant($"row {row.Number} ({Wording.Quote(label)}) is the second with the role \"{said.Value.Name()}\"."), $"ignore={label}", $"time={label}");
            }
            else if (!isField && chosen is { } wrong && (wrong.IsOfJob() || wrong.IsOfMachine()))
            {
                throw AmbiguousInputException.Rows($"{table.Place(row)}: this row cannot have the role \"{wrong.Name()}\" while rows are read as {(kind == RowKind.Jobs ? "jobs" : "machines")}.");
            }
            else
            {
                lines.Add(new(index, new(label, isField ? said!.Value : ColumnRole.Time, unit)));
            }
        }

        return lines;
    }

    private static void CheckSize(Roles roles, int? names, int jobs, int machines, RowKind kind)
    {
        Table table = roles.Table;
        if ((kind == RowKind.Jobs ? machines : jobs) == 0)
        {
            int[] suspects = Array.FindAll(table.Columns, column => column != names && roles.Stated(column) is null && !table.Rows[0][column].IsBlank);
            throw new FlowShopException(suspects.Length > 0 && table.Header is not null
                ? $"{table.Place(table.Rows[0], suspects[0])}: {Wording.Quote(table.Rows[0][suspects[0]].Text)} is not a duration, and no column holds times. Write 12, 12.5 or 0:12."
                : $"{table.Sheet.Place}: no column holds processing times. {Wording.WhatWeRead}");
        }

        Wording.CheckSize(table.Sheet.Place, jobs, machines);
    }

    /// <summary>A row or a column, by its index in the table.</summary>
    private sealed record Line(int Index, Heading Heading);
}
