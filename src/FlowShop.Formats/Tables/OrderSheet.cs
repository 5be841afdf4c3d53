using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>A further sheet with a row per order and no times. One of its columns names the jobs or products of the sheet with the times.</summary>
internal sealed class OrderSheet
{
    private readonly Roles roles;
    private readonly Table table;
    private readonly List<string> found;
    private readonly int key, names;

    private OrderSheet(Roles roles, int key, List<string> found)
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
        List<string> found = [];
        Table table = TableFinder.Find(sheet, null, found);
        table.IsFurther = true;
        var roles = new Roles(table, [.. options.Columns.Where(table.Heads)]);
        HashSet<string> jobs = new(instance.JobNames(), StringComparer.OrdinalIgnoreCase),
            machines = new(instance.MachineNames(), StringComparer.OrdinalIgnoreCase);
        if (table.Header is null || table.Rows.Count == 0
            || Array.Exists(table.Columns, column => machines.Contains(Vocabulary.WithoutUnit(table.Label(column)))
            || (!roles.IsNumeric(column) && table.Cells(column).All(cell => machines.Contains(cell.Text)))))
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
    public void Apply(Instance instance, bool leads, ReadOptions options, List<string> notes)
    {
        notes.AddRange(found);
        (int Column, Heading Heading)[] fields = Fields(instance, notes);
        IEnumerable<Field> Of(Row row) => fields.Select(field => new Field(row, field.Column, field.Heading));
        var values = new Values(table, table.Rows.SelectMany(Of), options, notes, instance.Scale);
        string[] known = instance.JobNames();
        ILookup<string, (int Index, string Name)> routes = known.Index().ToLookup(job => job.Item, StringComparer.OrdinalIgnoreCase);
        List<(int Route, Job Job)> orders = [];
        var rules = new JobFields(roles, values, leads && names != key ? table.Cells(names).Select(cell => Table.OneLine(cell.Text)) : known, notes);
        List<string> strangers = [];
        Wording.CheckSize(Sheet.Place, table.Rows.Count, instance.Machines.Length);
        foreach (Row row in table.Rows)
        {
            string name = Table.OneLine(row[key].Text);
            if (!routes.Contains(name))
            {
                strangers.Add(!leads ? name : throw new FlowShopException(
                    $"{table.Place(row, key)}: there are no times for {Wording.Quote(name)}. There are times for {Wording.QuoteAll(known)}."));
                continue;
            }

            int route = routes[name].MaxBy(job => job.Name == name).Index;
            Job job = instance.Jobs[route] with { Name = leads && names != key ? Table.OneLine(row[names].Text) : known[route] };
            orders.Add((route, rules.With(job, Of(row), instance.FixedTimes?[route])));
        }

        string[] unlisted = [.. known.Except(orders.Select(order => known[order.Route]))];
        if (leads)
        {
            string[] unique = TableNotes.UniqueNames([.. orders.Select(order => order.Job.Name)], "job", notes);
            instance.Jobs = [.. orders.Select((order, index) => order.Job with { Name = unique[index] })];
            instance.FixedTimes = instance.FixedTimes is { } parts ? [.. orders.Select(order => parts[order.Route])] : null;
        }
        else
        {
            Dictionary<int, Job> listed = orders.ToDictionary();
            instance.Jobs = [.. instance.Jobs.Select((job, index) => listed.GetValueOrDefault(index, job))];
        }

        notes.Add($"{Wording.Count(orders.Count, "order")} {(orders.Count == 1 ? "was" : "were")} joined to the times by column {table.Title(key)}.");
        notes.AddRange(unlisted.Length > 0 ? [$"It has no row for {Wording.QuoteAll(unlisted)}{(leads ? ", so those times were not planned" : "")}."] : []);
        notes.AddRange(strangers.Count > 0 ? [$"There are no times for {Wording.QuoteAll(strangers)}, so those rows were not used."] : []);
        TableNotes.Fields(fields.Select(field => field.Heading), notes);
        roles.NoteUnused(notes);
    }

    /// <summary>The columns that add something to the jobs. A field that the jobs have already is only a detail here.</summary>
    private (int Column, Heading Heading)[] Fields(Instance instance, List<string> notes)
    {
        foreach (int column in table.Columns)
        {
            ColumnRole role = roles.Of[column] == ColumnRole.AvailableFrom ? ColumnRole.Release : roles.Of[column];
            bool usable = role.IsOfJob() && !instance.Fields.Contains(role)
                && (role is not (ColumnRole.Weight or ColumnRole.Quantity) || roles.HasValues(column));
            roles.Of[column] = column == names ? ColumnRole.Job : (usable && column != key) || role == ColumnRole.Detail ? role : ColumnRole.Ignore;
            if (roles.Stated(column) is null && roles.HasValues(column) && Vocabulary.Hint(table.Label(column)) is { } hint && hint.IsOfJob())
            {
                notes.Add($"If column {table.Title(column)} has the role \"{hint.Name()}\", say so with {Roles.Flag($"{hint.Name()}={table.Key(column)}")}.");
            }
        }

        int[] fields = [.. Enum.GetValues<ColumnRole>().Where(ColumnRoles.IsOfJob).Select(roles.Single).OfType<int>()];
        instance.Fields.UnionWith(fields.Select(column => roles.Of[column]));
        return [.. fields.Concat(roles.MarkDetails()).Order().Select(column => (column, roles.Heading(column)))];
    }
}
