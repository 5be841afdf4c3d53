using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>The last stage for a table that names the machine beside each time: a row per operation, or a row of pairs per job.</summary>
internal static class OperationTable
{
    public static Instance Read(Roles roles, TableShape shape, ReadOptions options, List<Message> notes)
    {
        Table table = roles.Table;
        bool pairs = shape == TableShape.Pairs;
        int? names = JobColumn(roles, pairs), stage = pairs ? null : StageColumn(roles), step = pairs ? null : StepColumn(roles);
        IgnoreLinksOfOperations(roles, names);
        int[] machineColumns = pairs ? roles.With(ColumnRole.Machine) : [roles.Single(ColumnRole.Machine) ?? step!.Value];
        int? spareTime = pairs ? null : SpareTime(roles);
        int[] timeColumns = pairs ? [.. machineColumns.Select(column => column + 1)]
            : [OperationTimes.Column(roles)];
        int[] spares = pairs ? [] : roles.With(ColumnRole.Alternative);
        FindCycles(roles, timeColumns[0], names);
        Capacities.RefuseInOperations(roles, machineColumns[0]);
        int? statuses = roles.Single(ColumnRole.Status);
        (int Column, Heading Heading)[] extras = [.. Enum.GetValues<ColumnRole>().Where(role => role.IsOfJob() || role.IsOfMachine())
            .SelectMany(roles.Used).Where(column => column != statuses).Select(column => (column, roles.Heading(column)))];
        (int Column, Heading Heading)[] fixedTimes = pairs ? [] : [.. FixedColumns(roles).Select(column => (column, roles.Heading(column)))];
        table.CheckWidths(pairs && table.Header is not null ? timeColumns[0] : table.Columns.Last(column => roles.Of[column] != ColumnRole.Ignore));

        Heading[] timeHeadings = Array.ConvertAll(timeColumns, column => roles.Heading(column));
        Heading? spareHeading = spareTime is not { } spare ? null
            : new(table.Label(spare), ColumnRole.Time, timeHeadings[0].Unit) { Basis = timeHeadings[0].Basis };
        var terms = new RowTerms(roles);
        UnitDoubts.JudgeBatches(roles, [.. extras.Select(extra => extra.Heading), .. timeHeadings]);
        var machines = new OrderedDictionary<string, List<Row>>(Spelling.Alike);
        var routes = new OrderedDictionary<string, List<Visit>>();
        string[] rowNames = pairs ? TableNotes.UniqueNames(
            [.. table.Rows.Select(row => names is { } column ? Table.OneLine(row[column].Text) : "")], "job", notes) : FilledDown(table, names!.Value, notes);
        foreach ((int index, Row row) in table.Rows.Index().Where(row => roles.ChosenForRow(row.Index) != ColumnRole.Ignore))
        {
            routes.TryAdd(rowNames[index], []);
            for (int pair = 0; pair < machineColumns.Length; pair++)
            {
                string machine = Table.OneLine(row[machineColumns[pair]].Text);
                if (machine.Length == 0 && !(pairs && row[timeColumns[pair]].IsBlank))
                {
                    throw new FlowShopException($"{table.Place(row, machineColumns[pair])}: the operation has no machine.");
                }

                foreach (string each in machine.Length == 0 ? [] : spares.Length == 0 ? Alternatives.In(machine) : Alternatives.With(machine, row, spares))
                {
                    machines.TryAdd(each, [], out int number);
                    machines.GetAt(number).Value.Add(row);
                    Field time = spareTime is { } own && !Amount.IsNothing(row[own]) && !Alternatives.In(machine).Contains(each)
                        ? new(row, own, spareHeading!)
                        : new(row, timeColumns[pair], timeHeadings[pair]);
                    routes[rowNames[index]].Add(new(number, terms.InUnit(time)) { Pair = pair });
                }
            }

            if (routes.Count > Limits.MaxJobs || machines.Count > Limits.MaxMachines)
            {
                Wording.CheckSize(table.Place(row), routes.Count, machines.Count);
            }
        }

        Wording.CheckSize(table.Sheet.Place, routes.Count, machines.Count);
        var choices = new Alternatives(table, routes.Values, [.. machines.Keys], step, stage, options);
        OrderedDictionary<string, List<Visit>> staged = new(routes.Select(route => KeyValuePair.Create(route.Key, choices.ByStage(route.Value, step))));
        int[] line = [.. Routes.Line(roles, staged, [.. machines.Keys], step, machineColumns[0]).SelectMany(choices.Members)];
        int[] places = new int[line.Length];
        Array.ForEach([.. line.Index()], each => places[each.Item] = each.Index);

        // The line is that of all routes, so that it keeps its machines and their order whichever orders are open.
        Dictionary<string, Row[]> rowsOf = routes.ToDictionary(route => route.Key, route => route.Value.Select(visit => visit.Time.Row).ToArray());
        var status = new OrderStatus(table, options);
        if (statuses is { } said)
        {
            status.Sift(routes, said, roles.Heading(said), names);
        }

        status.Report(routes.Count, notes);
        HashSet<Row> unplanned = [.. status.Unplanned.SelectMany(name => rowsOf[name])];
        IEnumerable<Field> fields = routes.Values.SelectMany(route => route.Select(visit => visit.Time))
            .Concat(table.Rows.Where(row => !unplanned.Contains(row))
                .SelectMany(row => extras.Concat(fixedTimes).Select(extra => terms.InUnit(new(row, extra.Column, extra.Heading)))))
            .Concat(terms.Fields(table.Rows));
        var values = new Values(table, fields, options, notes);
        IEnumerable<Field> Agreed(IEnumerable<Row> rows, string owner, bool ofJob) =>
            extras.Where(extra => extra.Heading.Role.IsOfJob() == ofJob).Select(extra =>
                terms.InUnit(new(AgreedRow(table, rows, extra.Column, owner), extra.Column, extra.Heading)));

        // What differs between a job's rows is the operation's, and does not travel with the job.
        IEnumerable<Cell> Filled(List<Visit> route, int column) =>
            route.Select(visit => visit.Time.Row[column]).Where(cell => !cell.IsBlank).DistinctBy(cell => cell.Text);
        (int Column, Heading Heading)[] details = [.. roles.MarkDetails(column => routes.Values.All(route => Filled(route, column).Count() <= 1))
            .Concat(roles.With(ColumnRole.Status)).Select(column => (column, roles.Heading(column)))];
        var rules = new JobFields(roles, values, rowsOf.Keys.Union(options.Earlier.Jobs), notes);
        foreach ((string name, List<Visit> route) in routes)
        {
            var lot = new Lot(new decimal?[line.Length]);
            foreach ((int machine, Field time) in route)
            {
                terms.Set(lot, places[machine], time, machines.GetAt(machine).Key, values);
                foreach ((int column, Heading heading) in fixedTimes)
                {
                    lot.Add(places[machine], values.Time(terms.InUnit(new(time.Row, column, heading))) ?? 0, heading.Basis);
                }
            }

            if (Array.TrueForAll(lot.Times, time => time is null))
            {
                throw TableNotes.NoOperation(table.Place(table.Rows[Array.IndexOf(rowNames, name)]), name);
            }

            IEnumerable<Field> texts = details.Select(each =>
                new Field(route.MinBy(visit => visit.Time.Row[each.Column].IsBlank).Time.Row, each.Column, each.Heading));
            IEnumerable<Field> own = Agreed(rowsOf[name], $"job {Wording.Quote(name)}", true);
            rules.Add(new() { Name = name, Times = lot.Times }, lot, own.Concat(texts).OrderBy(field => field.Column));
        }

        // Machines that are only numbers in unheaded pairs are called M1, M2 and so on, as in the benchmarks.
        Machine[] built = [.. line.Select(machines.GetAt).Select((machine, place) => Agreed(machine.Value, $"machine {Wording.Quote(machine.Key)}", false)
            .Aggregate(new Machine { Name = pairs && table.Header is null ? "" : machine.Key, Whole = rules.AreWhole(place, timeHeadings[0]) }, values.With))];
        TableNotes.Fields(extras.Select(extra => extra.Heading).Concat(timeHeadings).Concat(terms.Headings), notes);
        notes.AddRange(fixedTimes.Select(each => FixedTimes.Note(each.Heading, "each operation's time")));
        string basis = step is { } order ? $"column {table.Title(order)}" : "the order of each job's rows";
        notes.AddRange(pairs ? [] : [$"The line of machines follows {basis}: {Wording.QuoteAll(built.Select(machine => machine.Name))}."]);
        if (spareTime is { } used)
        {
            roles.Of[used] = ColumnRole.Alternative;
        }

        return new(pairs ? "table, machine and time pairs" : "table, one row per operation", rules.Jobs(options.Priority))
        {
            Machines = built,
            Groups = [.. choices.Groups],
            Rows = pairs ? RowKind.Jobs : null,
            Scale = values.Scale,
            PriorityQuestion = rules.Priorities.Question,
            Lots = rules.Lots,
            Headings = [.. timeHeadings, .. extras.Select(extra => extra.Heading)],
            Leftovers = { new(roles, TableKind.Operations) },
            Unplanned = [.. status.Unplanned],
            Completed = [.. status.Completed],
            Fields = [.. extras.Select(extra => extra.Heading.Role)],
        };
    }

    /// <summary>The column with the time on an operation's alternative machines, if those have one of their own.</summary>
    private static int? SpareTime(Roles roles)
    {
        int? found = roles.With(ColumnRole.Alternative).Length == 0 ? null : roles.Table.Columns.Cast<int?>().FirstOrDefault(column =>
            roles.Chosen(column!.Value) is null && roles.IsNumeric(column.Value) && Vocabulary.Has(roles.Table.Label(column.Value), "spares")
            && Vocabulary.Mentions(roles.Table.Label(column.Value), ColumnRole.Time));
        if (found is { } times)
        {
            roles.Assume(times, ColumnRole.Ignore);
        }

        return found;
    }

    /// <summary>Beside a time per batch, a batch size that differs along a job's route is that of each operation.</summary>
    private static void FindCycles(Roles roles, int time, int? names)
    {
        Table table = roles.Table;
        if (names is { } jobs && roles.With(ColumnRole.ProcessBatch) is [int size] && roles.Heading(time).Basis == TimeBasis.Batch
            && table.Rows.Where(row => !row[size].IsBlank).GroupBy(row => row[jobs].Text).Any(job => job.DistinctBy(row => row[size].Text).Count() > 1))
        {
            roles.Assume(size, ColumnRole.Cycle);
        }
    }

    /// <summary>Beside an operation's time, a "Setup time" is the fixed part of it.</summary>
    private static int[] FixedColumns(Roles roles)
    {
        foreach (int column in roles.With(ColumnRole.Ignore).Where(column => roles.Stated(column) is null && roles.IsNumeric(column)))
        {
            string label = roles.Table.Label(column);
            bool isSetup = Vocabulary.Is(label, "fixed-times") || (Vocabulary.NamesSetups(label) && Vocabulary.WithoutSetupWords(label).Length == 0);
            roles.Of[column] = isSetup ? ColumnRole.Fixed : ColumnRole.Ignore;
        }

        return roles.With(ColumnRole.Fixed);
    }

    /// <summary>Among several columns that name things, the one with the most names, unless it only counts the rows.</summary>
    private static int? JobColumn(Roles roles, bool pairs)
    {
        int[] all = roles.With(ColumnRole.Job);
        int? best = all.Length == 0 ? null : all.MaxBy(column =>
            (roles.Chosen(column) is not null, Shapes.Distinct(roles.Table, column) is int count && (pairs || count < roles.Table.Rows.Count) ? count : 0));
        Array.ForEach(all, column => roles.Of[column] = column == best ? ColumnRole.Job : ColumnRole.Ignore);
        return best;
    }

    /// <summary>The column that names each machine's stage. It also orders the operations, if it is numbered and nothing else does.</summary>
    private static int? StageColumn(Roles roles)
    {
        bool Names(int column) =>
            roles.Chosen(column) is null && Vocabulary.NamesStage(roles.Table.Label(column)) && roles.Stated(column) == ColumnRole.Machine;
        if (Array.FindAll(roles.Table.Columns, Names) is not [int stage] || !Array.Exists(roles.With(ColumnRole.Machine), column => column != stage))
        {
            return null;
        }

        bool Numbered(int column) => Routes.Rank(roles.Table.Rows[0][column].Text) is not null;
        bool orders = Numbered(stage) && !Array.Exists(roles.With(ColumnRole.Step), column => column != stage && Numbered(column));
        roles.Of[stage] = orders ? ColumnRole.Step : ColumnRole.Ignore;
        roles.Stage = orders ? null : stage;
        return stage;
    }

    /// <summary>A routing's "Predecessor" often names the operation before, which the order of the steps says already.</summary>
    private static void IgnoreLinksOfOperations(Roles roles, int? names)
    {
        HashSet<string> jobs = new(names is { } named ? roles.Table.Cells(named).Select(cell => cell.Text) : [], Spelling.Alike);
        foreach (int column in roles.With(ColumnRole.After).Where(column => roles.Chosen(column) is null && names is not null))
        {
            bool varies = roles.Table.Rows.Where(row => !row[column].IsBlank && !row[names!.Value].IsBlank)
                .GroupBy(row => row[names!.Value].Text, row => row[column].Text).Any(job => job.Distinct().Count() > 1);
            roles.Of[column] = !varies && roles.Table.Cells(column).Any(cell => JobFields.Listed(cell.Text, jobs.Contains).Any(jobs.Contains))
                ? ColumnRole.After
                : ColumnRole.Ignore;
        }
    }

    /// <summary>The column that orders a job's operations. Beside a machine's name, an "Operation" in words does not.</summary>
    private static int? StepColumn(Roles roles)
    {
        foreach (int column in roles.With(ColumnRole.Step).Where(column =>
            roles.Chosen(column) is null && Routes.Rank(roles.Table.Rows[0][column].Text) is null))
        {
            roles.Of[column] = roles.With(ColumnRole.Machine).Length == 0 ? ColumnRole.Machine : ColumnRole.Ignore;
        }

        return roles.Single(ColumnRole.Step);
    }

    /// <summary>Each row's job. A merged or blank cell continues the job above.</summary>
    private static string[] FilledDown(Table table, int column, List<Message> notes)
    {
        string[] names = [.. table.Cells(column).Select(cell => Table.OneLine(cell.Text))];
        notes.AddRange(names.Contains("") ? [$"A row with nothing in column {table.Title(column)} was taken to belong to the job above it."] : []);
        for (int row = 0; row < names.Length; row++)
        {
            names[row] = names[row].Length > 0 ? names[row] : row > 0
                ? names[row - 1]
                : throw new FlowShopException($"{table.Place(table.Rows[0], column)}: the operation has no job.");
        }

        return names;
    }

    /// <summary>The first row that fills the column; all others that fill it must agree.</summary>
    private static Row AgreedRow(Table table, IEnumerable<Row> rows, int column, string owner)
    {
        Row first = rows.FirstOrDefault(row => !row[column].IsBlank) ?? rows.First();
        return rows.FirstOrDefault(row => !row[column].IsBlank && row[column].Text != first[column].Text) is not { } other ? first
            : throw new FlowShopException($"{table.Place(other, column)}: {owner} has {Wording.Quote(other[column].Text)} "
                + $"here, but {Wording.Quote(first[column].Text)} in row {first.Number}. It takes one value.");
    }
}
