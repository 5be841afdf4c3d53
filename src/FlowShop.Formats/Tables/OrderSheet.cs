using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>A further sheet with a row per order and no times. One of its columns names the jobs or products of the sheet with the times.</summary>
internal sealed class OrderSheet
{
    private readonly Roles roles;
    private readonly Table table;
    private readonly List<Message> found;
    private readonly int key, names;

    private OrderSheet(Roles roles, int key, List<Message> found)
    {
        (this.roles, table, this.key, this.found) = (roles, roles.Table, key, found);
        bool Identifies(int column) => Shapes.Distinct(table, column) == table.Rows.Count && !table.Rows.Exists(row => row[column].IsBlank);
        bool Names(int column) => roles.Stated(column) is { } role ? role == ColumnRole.Job
            : Vocabulary.Hint(table.Label(column)) is null && (Vocabulary.Mentions(table.Label(column), ColumnRole.Job) || column == table.Columns[0])
                && !Vocabulary.Has(table.Label(column), "doubtful");
        names = table.Columns.Where(column => column == key || roles.Chosen(column) == ColumnRole.Job || (Names(column) && Identifies(column)))
            .MinBy(column => (roles.Chosen(column) != ColumnRole.Job, !Identifies(column), Table.IsCounting(table.Cells(column))));
    }

    public Sheet Sheet => table.Sheet;

    public bool HasDueDates => roles.With(ColumnRole.Due).Length > 0;

    /// <summary>Whether its orders have names of their own, or share products.</summary>
    public bool OrdersProducts => names != key || Shapes.Distinct(table, key) < table.Rows.Count;

    /// <summary>The sheet as a list of orders for these jobs, or null if none of its columns names them.</summary>
    public static OrderSheet? Match(Sheet sheet, Instance instance, ReadOptions options)
    {
        List<Message> found = [];
        Table table = TableFinder.Find(sheet, null, found);
        table.IsFurther = true;
        var roles = new Roles(table, [.. options.Columns.Where(table.Heads)]);
        HashSet<string> jobs = new(instance.JobNames(), Spelling.Alike),
            machines = new(instance.MachineNames(), Spelling.Alike);
        if (table.Header is null || table.Rows.Count == 0
            || Array.Exists(table.Columns, column => machines.Contains(Vocabulary.WithoutUnit(table.Label(column)))
            || (!roles.IsNumeric(column) && table.Cells(column).All(cell => machines.Contains(cell.Text))
                && (column == table.Columns[0] || roles.With(ColumnRole.Time).Length > 0 || Shapes.Distinct(table, table.Columns[0]) < table.Rows.Count))))
        {
            return null;
        }

        // Any column of small numbers matches numbered jobs, so it needs a header that says so.
        int Matches(int column) => roles.IsNumeric(column) && column != table.Columns[0] && roles.Stated(column) != ColumnRole.Job
            && !Vocabulary.Mentions(table.Label(column), ColumnRole.Job) && !Vocabulary.Has(table.Label(column), "doubtful")
                ? 0 : table.Cells(column).Count(cell => jobs.Contains(Table.OneLine(cell.Text)));
        int key = table.Columns.MaxBy(Matches);
        return 2 * Matches(key) >= Math.Min(table.Rows.Count, jobs.Count) ? new(roles, key, found) : null;
    }

    /// <summary>Adds the orders' fields to the jobs. If the sheet <paramref name="leads"/>, its rows become the jobs.</summary>
    public void Apply(Instance instance, bool leads, ReadOptions options, List<Message> notes)
    {
        notes.AddRange(found);
        (int Column, Heading Heading)[] fields = Fields(instance, leads, notes);
        if (instance.Correction is not null)
        {
            return;
        }

        IEnumerable<Field> Of(Row row) => fields.Select(field => new Field(row, field.Column, field.Heading));
        string[] known = instance.JobNames();
        ILookup<string, (int Index, string Name)> routes = known.Index().ToLookup(job => job.Item, Spelling.Alike);
        bool renames = leads && names != key;
        string Route(Row row) => Table.OneLine(row[key].Text);
        string Name(Row row) => renames ? Table.OneLine(row[names].Text)
            : routes[Route(row)].Select(job => job.Name).DefaultIfEmpty(Route(row)).MaxBy(name => name == Route(row))!;
        var status = new OrderStatus(table, options);
        List<Row> open = table.Rows.FindAll(row => (renames || routes.Contains(Route(row)) || !instance.Unplanned.Contains(Route(row)))
            && status.Keeps(Name(row), Of(row).Where(field => field.Heading.Role == ColumnRole.Status).Cast<Field?>().FirstOrDefault()));
        instance.Unplanned.UnionWith(status.Unplanned);
        instance.Completed.UnionWith(status.Completed);
        var values = new Values(table, open.SelectMany(Of), options, notes, instance.Scale);
        var rules = new JobFields(roles, values, (renames ? table.Rows.Select(Name) : known).Union(instance.Unplanned).Union(options.Earlier.Jobs), notes);
        List<int> ordered = [];
        List<string> strangers = [];
        Wording.CheckSize(Sheet.Place, table.Rows.Count, instance.Machines.Length);
        foreach (Row row in open)
        {
            string name = Route(row);
            if (!routes.Contains(name))
            {
                strangers.Add(!leads ? name : throw new FlowShopException(
                    $"{table.Place(row, key)}: there are no times for {Wording.Quote(name)}. There are times for {Wording.QuoteAll(known)}."));
                continue;
            }

            int route = routes[name].MaxBy(job => job.Name == name).Index;
            rules.Add(instance.Jobs[route] with { Name = Name(row) }, instance.Lots[route], Of(row));
            ordered.Add(route);
        }

        string[] unlisted = [.. known.Except(ordered.Select(route => known[route])).Except(status.Unplanned)];
        Job[] orders = rules.Jobs(options.Priority);
        instance.PriorityQuestion ??= rules.Priorities.Question;
        if (leads)
        {
            string[] unique = TableNotes.UniqueNames([.. orders.Select(order => order.Name)], "job", notes);
            instance.Jobs = [.. orders.Select((order, index) => order with { Name = unique[index] })];
            instance.Lots = rules.Lots;
        }
        else
        {
            Dictionary<int, (Job Job, Lot Lot)> listed = ordered.Zip(orders.Zip(rules.Lots)).ToDictionary();
            (Job Job, Lot Lot)[] kept = [.. instance.Jobs.Zip(instance.Lots).Select((job, index) => listed.GetValueOrDefault(index, job))
                .Where((_, index) => !instance.Unplanned.Contains(known[index]))];
            instance.Jobs = Array.ConvertAll(kept, each => each.Job);
            instance.Lots = Array.ConvertAll(kept, each => each.Lot);
        }

        status.Report(instance.Jobs.Count, notes);
        notes.Add($"{Wording.Count(orders.Length, "order")} {(orders.Length == 1 ? "was" : "were")} joined to the times by column {table.Title(key)}.");
        notes.AddRange(unlisted.Length > 0 ? [$"It has no row for {Wording.QuoteAll(unlisted)}{(leads ? ", so those times were not planned" : "")}."] : []);
        notes.AddRange(strangers.Count > 0
            ? [Message.Of(MessageCode.LeftOut, $"There are no times for {Wording.QuoteAll(strangers)}, so those rows were not used.")]
            : []);
        TableNotes.Fields(fields.Select(field => field.Heading).Concat(fields.Any(field => field.Heading.Role == ColumnRole.Quantity) ? Times(instance) : []),
            notes);
        instance.Assignments.AddRange(fields.Select(field => field.Heading).Where(heading => heading.Role == ColumnRole.Assigned));
        instance.Leftovers.Add(new(roles, TableKind.Jobs));
    }

    private static IEnumerable<Heading> Times(Instance instance) => instance.Headings.Where(heading => heading.Role == ColumnRole.Time);

    /// <summary>Where both this sheet and the one with the times have a quantity, a batch size is the product's, and the other is the order's.</summary>
    private void SettleQuantity(Instance instance, bool leads)
    {
        Heading? Theirs(ColumnRole role) => instance.Headings.FirstOrDefault(heading => heading.Role == role);
        if (Theirs(ColumnRole.ProcessBatch) is { } size)
        {
            OrderColumns.FindMeasuredQuantity(roles, size.Label);
        }

        if (Theirs(ColumnRole.Quantity) is not { } theirs || Array.FindAll(roles.With(ColumnRole.Quantity), roles.HasValues) is not [int own, ..])
        {
            return;
        }

        bool ordersProducts = leads && OrdersProducts, isSize = OrderColumns.NamesBatchSize(table.Label(own));
        if (OrderColumns.NamesBatchSize(theirs.Label) && (ordersProducts || !isSize))
        {
            instance.Correction = new(ColumnRole.ProcessBatch, theirs.Number);
        }
        else if (ordersProducts)
        {
            throw roles.Unclear($"the orders have a quantity in column {table.Title(own)}, but their products have {Wording.Quote(theirs.Label)} too. "
                + "That may be the pieces of one batch, or have no part in the times.", $"process-batch={theirs.Number}", $"detail={theirs.Number}");
        }
        else if (isSize && !OrderColumns.NamesBatchSize(theirs.Label))
        {
            roles.Of[own] = ColumnRole.ProcessBatch;
        }
    }

    /// <summary>The columns that add something to the jobs. A field that the jobs have already is only a detail here.</summary>
    private (int Column, Heading Heading)[] Fields(Instance instance, bool leads, List<Message> notes)
    {
        SettleQuantity(instance, leads);
        foreach (int column in table.Columns)
        {
            ColumnRole role = roles.Of[column] == ColumnRole.AvailableFrom ? ColumnRole.Release : roles.Of[column];
            bool adds = !instance.Fields.Contains(role) || role == ColumnRole.Status
                || (role == ColumnRole.Release && OrderColumns.NamesMaterial(table.Label(column)));
            bool usable = role.IsOfJob() && adds && !roles.LacksNumbers(column);
            roles.Of[column] = column == names ? ColumnRole.Job : (usable && column != key) || role == ColumnRole.Detail ? role : ColumnRole.Ignore;
        }

        int[] fields = [.. Enum.GetValues<ColumnRole>().Where(ColumnRoles.IsOfJob).SelectMany(roles.Used)];
        instance.Fields.UnionWith(fields.Select(column => roles.Of[column]));
        return [.. fields.Concat(roles.MarkDetails()).Order().Select(column => (column, roles.Heading(column)))];
    }
}
