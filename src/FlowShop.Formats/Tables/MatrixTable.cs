using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>
/// The last stage for a table of jobs by machines. The two orientations mirror each other: the lines along the jobs are
/// jobs or fields of the machines, and the lines along the machines are machines or fields of the jobs.
/// </summary>
internal static class MatrixTable
{
    public static Instance Read(Roles roles, ReadOptions options, List<Message> notes)
    {
        Table table = roles.Table;
        int? names = MatrixRoles.Names(roles, notes);
        if (table.Header is null)
        {
            table.CheckWidths(table.Columns[^1]);
        }

        RowKind kind = options.Rows ?? Shapes.Orientation(roles, names, notes);
        MatrixRoles.Settle(roles, names, kind, notes);
        MatrixRoles.KeepMachines(roles, kind, options.Earlier);
        table.CheckWidths(table.Columns.LastOrDefault(column => roles.Of[column] != ColumnRole.Ignore));
        Array.ForEach(Array.FindAll(Enum.GetValues<ColumnRole>(), role => role.IsOfJob() || role.IsOfMachine()), role => roles.Used(role));

        // A unit in the corner, or above a tier of machines, holds for all the times.
        TimeUnit? unit = names is { } corner ? Vocabulary.UnitIn(table.Label(corner)) : null;
        List<Line> rows = RowLines(roles, names, kind, unit, notes);
        Judge(roles, rows, kind, notes);
        if (kind == RowKind.Jobs)
        {
            roles.MarkDetails();
        }

        Dictionary<int, TimeUnit?> above = Tiers.Units(table);
        var terms = new RowTerms(roles);
        List<Line> columns = [.. table.Columns.Where(column =>
            column != names && roles.Of[column] != ColumnRole.Ignore && !roles.Of[column].IsTerm()).Select(column =>
            new Line(column, roles.Heading(column, (roles.Of[column] == ColumnRole.Time ? above.GetValueOrDefault(column) : null) ?? unit)))];
        (List<Line> alongJobs, List<Line> alongMachines) = kind == RowKind.Jobs ? (rows, columns) : (columns, rows);
        alongJobs.RemoveAll(line => line.Heading.Role == ColumnRole.Detail);
        Field At(Line job, Line machine, Line heading) => terms.InUnit(
            kind == RowKind.Jobs ? new(table.Rows[job.Index], machine.Index, heading.Heading) : new(table.Rows[machine.Index], job.Index, heading.Heading));

        List<Line> jobLines = alongJobs.FindAll(IsTimes), machineLines = alongMachines.FindAll(IsTimes);
        List<Line> fixedByJob = alongMachines.FindAll(IsFixed), fixedByMachine = alongJobs.FindAll(IsFixed);
        List<Line> jobFields = alongMachines.FindAll(line => !IsTimes(line) && !IsFixed(line)),
            machineFields = alongJobs.FindAll(line => !IsTimes(line) && !IsFixed(line));
        CheckSize(roles, names, jobLines.Count, machineLines.Count, kind);
        if (kind == RowKind.Jobs)
        {
            UnitDoubts.Judge(roles, columns);
        }

        UnitDoubts.JudgeBatches(roles, [.. jobFields.Concat(machineLines).Select(line => line.Heading)]);
        var status = new OrderStatus(table, options);
        Line? statuses = jobFields.Find(line => line.Heading.Role == ColumnRole.Status);
        string[] jobNames = TableNotes.UniqueNames([.. jobLines.Select(line => line.Heading.Label)], "job", notes);
        (Line Line, string Name)[] planned =
            [.. jobLines.Zip(jobNames).Where(job => status.Keeps(job.Second, statuses is null ? null : At(job.First, statuses, statuses)))];
        status.Report(planned.Length, notes);
        alongJobs.RemoveAll(jobLines.Except(planned.Select(job => job.Line)).ToHashSet().Contains);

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

        var values = new Values(table, Fields().Concat(terms.Fields(table.Rows)), options, notes);
        int[] owners = FixedTimes.Machines(fixedByJob, machineLines, notes);
        notes.AddRange(fixedByMachine.Select(line => FixedTimes.Note(line.Heading, "its time on each machine")));
        string[] labels = [.. machineLines.Select(line => Vocabulary.WithoutUnit(line.Heading.Label))];
        (string Name, int[] Members)[] stages = kind == RowKind.Machines ? ByColumn(roles, names, machineLines)
            : [.. Tiers.Stages(table, [.. machineLines.Select(line => line.Index)])];
        Array.ForEach(stages, stage => Array.ForEach(stage.Members, member => labels[member] = Tiers.FullName(labels[member], stage.Name)));
        string[] machineNames = TableNotes.UniqueNames(labels, "machine", notes);
        var fields = new JobFields(roles, values, jobNames.Union(options.Earlier.Jobs), notes);
        TableNotes.LineOrder(machineNames, notes);
        foreach ((Line line, string name) in planned)
        {
            var lot = new Lot(new decimal?[machineLines.Count]);
            for (int machine = 0; machine < machineLines.Count; machine++)
            {
                Line own = machineLines[machine];
                terms.Set(lot, machine, At(line, own, own), machineNames[machine], values);
                foreach (Line added in fixedByMachine)
                {
                    lot.Add(machine, values.Time(At(added, own, added)) ?? 0, added.Heading.Basis);
                }
            }

            if (Array.TrueForAll(lot.Times, time => time is null))
            {
                throw TableNotes.NoOperation(
                    kind == RowKind.Jobs ? table.Place(table.Rows[line.Index]) : $"{table.Sheet.Place}, column {table.Title(line.Index)}", name);
            }

            foreach ((Line added, int machine) in fixedByJob.Zip(owners))
            {
                lot.Add(machine, values.Time(At(line, added, added)) ?? 0, added.Heading.Basis);
            }

            fields.Add(new() { Name = name, Times = lot.Times }, lot, jobFields.Select(field => At(line, field, field)));
        }

        Machine[] machines = [.. machineLines.Select((line, machine) => machineFields.Aggregate(
            new Machine { Name = machineNames[machine], Whole = fields.AreWhole(machine, line.Heading) },
            (built, field) => values.With(built, At(field, line, field))))];
        TableNotes.Fields(jobFields.Where(line => kind != RowKind.Jobs || !line.Heading.Role.IsRule() || !roles.IsEmpty(line.Index))
            .Concat(machineFields).Concat(machineLines).Select(line => line.Heading).Concat(terms.Headings), notes);
        return new(kind == RowKind.Jobs ? "table, jobs in rows" : "table, machines in rows", fields.Jobs(options.Priority))
        {
            Machines = machines,
            Groups = options.Stages.Contains(PlantReader.None) ? [] : [.. stages.Select(stage => new StageGroup(
                stage.Name, Array.ConvertAll(stage.Members, member => machineNames[member]),
                    $"the table groups them ({new Flag("stage", PlantReader.None)} keeps them in series)"))],
            Rows = kind,
            Scale = values.Scale,
            PriorityQuestion = fields.Priorities.Question,
            Lots = fields.Lots,
            Headings = [.. machineLines.Concat(jobFields).Select(line => line.Heading)],
            Assignments = [.. jobFields.Select(line => line.Heading).Where(heading => heading.Role == ColumnRole.Assigned)],
            Leftovers = { new(roles, kind == RowKind.Jobs ? TableKind.Jobs : TableKind.Other) },
            Unplanned = [.. status.Unplanned],
            Completed = [.. status.Completed],
            Fields = [.. jobFields.Select(line => line.Heading.Role)],
        };
    }

    /// <summary>Takes out the columns and rows that only look like machines or jobs.</summary>
    private static void Judge(Roles roles, List<Line> rows, RowKind kind, List<Message> notes)
    {
        Table table = roles.Table;
        List<Line> timed = rows.FindAll(IsTimes);
        int[] times = roles.With(ColumnRole.Time);
        if (timed.Count == 0 || times.Length == 0 || (kind == RowKind.Jobs ? times.Length : timed.Count) > Limits.MaxMachines + 100)
        {
            return;
        }

        HashSet<int> dropped = [];
        if (kind == RowKind.Jobs)
        {
            // The due date parts the columns, and the smaller part is the odd one.
            bool Apart(int column, ColumnRole by) => roles.With(by) is [int field, ..] && times.Count(other => other < field) is > 0 and int before
                && (2 * before >= times.Length ? column > field : column < field);
            ColumnRole? Behind(int column) => Apart(column, ColumnRole.Due) ? ColumnRole.Due
                : Apart(column, ColumnRole.Quantity) || roles.With(ColumnRole.Quantity).Contains(column - 1) ? ColumnRole.Quantity
                : null;
            List<Series> columns = [.. times.Select(column => Series.OfColumn(roles, column, timed.Select(line => table.Rows[line.Index]), Behind(column)))];
            MachineDoubts.Judge(roles, columns, [.. timed.Select(line => line.Heading.Label)], notes).ForEach(column =>
                roles.Of[column.Index] = ColumnRole.Ignore);
            JobDoubts.Judge(roles, timed, notes);
        }
        else
        {
            List<Series> series = timed.ConvertAll(line => Series.OfRow(roles, line.Index, line.Heading.Label, times));
            dropped = [.. MachineDoubts.Judge(roles, series, [.. times.Select(table.Label)], notes).Select(row => row.Index)];
        }

        rows.RemoveAll(line => dropped.Contains(line.Index) && roles.OfRow.TryAdd(line.Index, ColumnRole.Ignore));
    }

    /// <summary>The stages that a column names beside the machines.</summary>
    private static (string Name, int[] Members)[] ByColumn(Roles roles, int? names, List<Line> machines)
    {
        Table table = roles.Table;
        roles.Stage = roles.With(ColumnRole.Ignore).Where(column => column != names && roles.Chosen(column) is null
            && Vocabulary.NamesStage(table.Label(column)))
            .Cast<int?>().FirstOrDefault();
        return roles.Stage is not { } named ? [] : [.. machines.Index()
            .GroupBy(each => Table.OneLine(table.Rows[each.Item.Index][named].Text), each => each.Index, Spelling.Alike)
            .Where(stage => stage.Key.Length > 0 && stage.Count() > 1).Select(stage => (stage.Key, stage.ToArray()))];
    }

    private static bool IsFixed(Line line) => line.Heading.Role == ColumnRole.Fixed;

    private static bool IsTimes(Line line) => line.Heading.Role == ColumnRole.Time;

    /// <summary>A row holds times unless its label names a field of the other kind, as "Min idle" does below the jobs.</summary>
    private static List<Line> RowLines(Roles roles, int? names, RowKind kind, TimeUnit? unit, List<Message> notes)
    {
        Table table = roles.Table;
        Wording.CheckSize(table.Sheet.Place, table.Rows.Count > Limits.MaxJobs + 100 ? table.Rows.Count : 1, 1);
        List<Line> lines = [];
        HashSet<ColumnRole> seen = [];
        foreach ((int index, Row row) in table.Rows.Index())
        {
            Cell name = names is { } column ? row[column] : default;
            string label = name.Kind == CellKind.Error
                ? throw new FlowShopException($"{table.Place(row, names!.Value)}: the cell holds {name.Text}.")
                : Table.OneLine(name.Text);
            ColumnRole? chosen = roles.ChosenForRow(index), said = chosen
                ?? (kind == RowKind.Jobs && JobDoubts.CountsMachines(label) && TableFinder.HasValue(row) ? ColumnRole.Count : Vocabulary.Role(label));
            if (chosen is null && kind == RowKind.Jobs && Capacities.AreNamed(label))
            {
                Capacities.Refuse(table, label, table.Key(row), roles.With(ColumnRole.Time).Select(column => (row, column)));
            }
            else if (chosen is null && kind == RowKind.Machines)
            {
                said = OrderField(table, names, row, label, said);
            }

            bool isField = said is { } field && (kind == RowKind.Jobs ? field.IsOfMachine() : field.IsOfJob());
            if (chosen == ColumnRole.Ignore || (chosen is null && kind == RowKind.Machines
                && (said == ColumnRole.Ignore || (!isField && !TableFinder.HasValue(row) && row.Cells.Count(cell => !Amount.IsNothing(cell)) > 1))))
            {
                bool travels = chosen is null && label.Length > 0 && !Vocabulary.IsTotal(label);
                roles.OfRow[index] = travels ? ColumnRole.Detail : ColumnRole.Ignore;
                lines.AddRange(travels ? [new(index, new(label, ColumnRole.Detail))] : []);
                notes.Add(
                    Invariant($"Row {row.Number} ({Wording.Quote(TableFinder.First(row).Text)}) was not ")
                        + Invariant($"used{(travels ? " for planning, and travels with the jobs as text" : "")}."));
            }
            else if (isField && !seen.Add(said!.Value))
            {
                throw roles.Unclear($"row {row.Number} ({Wording.Quote(label)}) is the second with {PageWords.Role(said.Value)}.",
                    $"ignore={label}", $"time={label}");
            }
            else if (!isField && chosen is { } wrong && (wrong.IsOfJob() || wrong.IsOfMachine()))
            {
                throw Question.Rows($"{table.Place(row)}: "
                    + $"this row cannot have {PageWords.Role(wrong)} while rows are read as {(kind == RowKind.Jobs ? "jobs" : "machines")}.").Asked();
            }
            else
            {
                ColumnRole role = isField || chosen is ColumnRole.Fixed or ColumnRole.Detail ? roles.OfRow[index] = said!.Value : ColumnRole.Time;
                Pace? pace = kind == RowKind.Machines && role == ColumnRole.Time ? Pace.In(label) : null;
                lines.Add(new(index, new(label, role)
                {
                    Unit = pace?.Unit ?? Vocabulary.UnitIn(label) ?? unit,
                    Pace = pace,
                    Basis = pace?.Basis ?? (kind == RowKind.Machines || role == ColumnRole.Fixed ? Roles.Basis(label, chosen) : null),
                    Key = new(() => table.Key(row)),
                    Number = Invariant($"row {row.Number}"),
                }));
            }
        }

        return lines;
    }

    /// <summary>Where rows are machines, the field that a row holds under an ERP's name, unless another row has it under a plain one.</summary>
    private static ColumnRole? OrderField(Table table, int? names, Row row, string label, ColumnRole? said)
    {
        bool Elsewhere(ColumnRole role) => table.Rows.Exists(other => other != row && Vocabulary.Role(other[names!.Value].Text) == role);
        return said == ColumnRole.Quantity && OrderColumns.NamesBatchSize(label) && Elsewhere(ColumnRole.Quantity) ? ColumnRole.ProcessBatch
            : said is null or ColumnRole.Ignore && OrderColumns.Role(label, row.Cells.Where((_, column) => column != names)) is { } role && !Elsewhere(role)
                ? role
                : said;
    }

    private static void CheckSize(Roles roles, int? names, int jobs, int machines, RowKind kind)
    {
        Table table = roles.Table;
        if ((kind == RowKind.Jobs ? machines : jobs) == 0)
        {
            int[] suspects = Array.FindAll(table.Columns, column => column != names && roles.Stated(column) is null && !table.Rows[0][column].IsBlank);
            throw new FlowShopException(suspects.Length > 0 && table.Header is not null
                ? $"{table.Place(table.Rows[0], suspects[0])}: "
                    + $"{Wording.Quote(table.Rows[0][suspects[0]].Text)} is not a duration, and no column holds times. Write 12, 12.5 or 0:12."
                : $"{table.Sheet.Place}: no column holds processing times. {Wording.WhatWeRead}");
        }

        Wording.CheckSize(table.Sheet.Place, jobs, machines);
    }
}
