using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>
/// Turns a workbook of the planning system frePPLe into our own sheets of orders, operations, machines and weekly hours. A warning names all
/// that has no counterpart here.
/// </summary>
internal sealed class FreppleWorkbook
{
    /// <summary>Its sheets and columns that cannot change a plan of ours.</summary>
    private static readonly string[] Plain =
    [
        "item", "location", "customer", "parameter", "calendar", "name", "description", "category", "subcategory", "cost", "source", "lastmodified",
        "searchmode", "identifier", "maxearly", "maximumlateness", "minimumshipment",
    ];

    private static readonly string[] Days = [.. WorkWeek.DayNames.Select(day => day.ToLowerInvariant())];

    private readonly Dictionary<string, Table> tables;
    private readonly HashSet<(Table, int)> read = [];
    private readonly SortedSet<string> lost = new(StringComparer.Ordinal);
    private readonly Table orders, operations;

    private FreppleWorkbook(Dictionary<string, Table> tables, Table orders) => (this.tables, this.orders, operations) = (tables, orders, tables["operation"]);

    /// <summary>Our sheets in place of its own; null if the sheets are not such a workbook.</summary>
    public static List<Sheet>? Translate(List<Sheet> sheets, List<Message> notes)
    {
        static string Key(Sheet sheet) =>
            Vocabulary.Key(sheet.Title).TrimEnd('s') switch { "demand" => "salesorder", "load" => "operationresource", var key => key };
        if (!((string[])["operation", "operationresource", "salesorder"]).All(key => sheets.Exists(sheet => Key(sheet) == key)))
        {
            return null;
        }

        string source = sheets.Find(sheet => Key(sheet) == "operation")!.Source;
        List<Sheet> others = sheets.FindAll(sheet => sheet.Name is not null && sheet.Source != source);
        var tables = sheets.Except(others).DistinctBy(Key).ToDictionary(Key, sheet => TableFinder.Find(sheet, hasHeader: true, []));
        var book = new FreppleWorkbook(tables, tables["salesorder"]);
        List<Sheet> own = [.. new[] { book.Orders(), book.Routes(), book.Machines() }.OfType<Sheet>()];
        notes.Add("The sheets were read as a model of frePPLe. Plain durations are seconds there, and priority 1 is the highest.");
        others.AddRange(tables.Values.Where(table => table.Sheet.Name is null && !book.IsKnown(table)).Select(table => table.Sheet));
        if (book.Rest(others) is [_, ..] rest)
        {
            notes.Add(MessageCode.LeftOut, $"These parts of the model are not in the plan: {Wording.List(rest, 30)}.");
        }

        return [.. own, .. others];
    }

    private static Sheet Made(Table from, string name, string[] header, IEnumerable<(Row From, Cell[] Cells)> rows) =>
        new(from.Sheet.Source, name, [new(0, [.. header.Select(text => new Cell(text))]), .. rows.Select(row => new Row(row.From.Number, row.Cells))]);

    private bool IsKnown(Table table) => read.Any(each => each.Item1 == table) || Plain.Contains(tables.First(each => each.Value == table).Key);

    private string[] Rest(List<Sheet> others) =>
    [
        .. lost,
        .. tables.Where(each => !Plain.Contains(each.Key) && each.Value.Rows.Count > 0 && !others.Contains(each.Value.Sheet)).Select(each => each.Value)
            .SelectMany(table => !IsKnown(table) ? [$"sheet {Wording.Quote(table.Sheet.Title)}"] : table.Columns
                .Where(column => !read.Contains((table, column)) && !Plain.Contains(Vocabulary.Key(table.Label(column)))
                    && table.Cells(column).Any(cell => !cell.IsBlank && cell.Text is not ("0" or "0:00")))
                .Select(column => $"column {table.Title(column)} of {Wording.Quote(table.Sheet.Title)}")),
    ];

    private Cell At(Table table, Row row, params ReadOnlySpan<string> keys)
    {
        foreach (string key in keys)
        {
            if (Array.FindIndex(table.Columns, column => Vocabulary.Key(table.Label(column)) == key) is >= 0 and int index)
            {
                read.Add((table, table.Columns[index]));
                return row[table.Columns[index]];
            }
        }

        return default;
    }

    private IEnumerable<(Table Table, Row Row)> Rows(string key) => tables.GetValueOrDefault(key)?.Rows.Select(row => (tables[key], row)) ?? [];

    private Sheet Orders()
    {
        decimal? Priority(Row row) => NumberStyle.Either(At(orders, row, "priority").Text);
        decimal? last = orders.Rows.Max(Priority);
        Cell Status(Row row) => At(orders, row, "status") is var status && Vocabulary.Key(status.Text) == "inquiry" ? new("cancelled")
            : Vocabulary.Key(status.Text) == "quote" ? new("open") : status;
        return Made(orders, "Orders", ["Order", "Product", "Quantity", "Due", "Status", "Weight", "Customer"], orders.Rows.Select(row => (row, (Cell[])
        [
            At(orders, row, "name"), At(orders, row, "item"), At(orders, row, "quantity"), At(orders, row, "due", "duedate"), Status(row),
            new(Figures.Text((last + 1 - Priority(row)) ?? 1)), At(orders, row, "customer"),
        ])));
    }

    /// <summary>A row for each step of each item that is ordered, behind the steps of what it is made from.</summary>
    private Sheet Routes()
    {
        ILookup<string, string> resources = Rows("operationresource")
            .ToLookup(each => At(each.Table, each.Row, "operation").Text, each => At(each.Table, each.Row, "resource").Text);
        ILookup<string, Row> steps = operations.Rows.ToLookup(row => At(operations, row, "owner").Text);
        ILookup<string, (string Item, decimal Amount)> materials = Rows("operationmaterial").ToLookup(each => At(each.Table, each.Row, "operation").Text,
            each => (At(each.Table, each.Row, "item").Text, NumberStyle.Either(At(each.Table, each.Row, "quantity").Text) ?? 0));
        string Name(Row row) => At(operations, row, "name").Text;
        ILookup<string, Row> makers = steps[""].ToLookup(row =>
            At(operations, row, "item") is { IsBlank: false } item ? item.Text : materials[Name(row)].FirstOrDefault(each => each.Amount > 0).Item ?? "");
        IEnumerable<Row> InOrder(IEnumerable<Row> rows) => rows.OrderBy(row => NumberStyle.Either(At(operations, row, "priority").Text));
        IEnumerable<(Row Step, decimal Pieces)> Route(string item, decimal pieces, int depth)
        {
            // Several operations for one item are its steps, unless they are whole routings or make it by themselves.
            Row[] ways = [.. InOrder(makers[item])];
            bool rivals = ways.Count(way => steps[Name(way)].Any() || materials[Name(way)].Any()) > 1;
            lost.UnionWith(rivals ? [$"all but the first way to make {Wording.Quote(item)}"] : []);
            Row[] own = [.. ways.Take(rivals ? 1 : ways.Length).SelectMany(way => steps[Name(way)].Any() ? InOrder(steps[Name(way)]).Prepend(way) : [way])];
            (string Item, decimal Amount)[] parts = [.. own.SelectMany(step => materials[Name(step)]).Where(each => each.Amount < 0)];
            lost.UnionWith(parts.Any(part => !makers.Contains(part.Item)) ? ["the supply of bought materials"] : []);
            parts = Array.FindAll(parts, part => makers.Contains(part.Item));
            return parts.Length > 1 || depth > Limits.MaxMachines || pieces > int.MaxValue || parts.Any(part => part.Amount < -int.MaxValue)
                ? throw new FlowShopException($"{operations.Place(own[0])}: {Wording.Quote(item)} is assembled from parts that are made side by side, "
                    + $"or from itself. Only a chain of steps can be planned; list the parts as orders of their own, with a column After.")
                : parts.SelectMany(part => Route(part.Item, -part.Amount * pieces, depth + 1))
                    .Concat(own.Where(step => !steps[Name(step)].Any()).Select(step => (step, pieces)));
        }

        Cell[] Cells(string item, Row step, decimal pieces, int number)
        {
            string[] used = [.. resources[Name(step)]];
            string type = Vocabulary.Key(At(operations, step, "type").Text);
            lost.UnionWith(used.Skip(1).Select(second => $"{Wording.Quote(second)} as a further resource"));
            return
            [
                new(item), new(Invariant($"{number}")), new(used[0]), new(Figures.Text(Seconds(step, "duration"))),
                new(Figures.Text(type == "fixedtime" ? 0 : pieces * Seconds(step, "durationperunit", "durationper"))),
            ];
        }

        List<(Row, Cell[])> rows = [];
        foreach (string item in orders.Rows.Select(row => At(orders, row, "item").Text).Distinct())
        {
            (Row Step, decimal Pieces)[] route = [.. Route(item, 1, 0)];
            lost.UnionWith(route.Where(each => !resources.Contains(Name(each.Step)))
                .Select(each => $"operation {Wording.Quote(Name(each.Step))}, which has no resource"));
            rows.AddRange(route.Where(each => resources.Contains(Name(each.Step)))
                .Select((each, index) => (each.Step, Cells(item, each.Step, each.Pieces, index + 1))));
        }

        return Made(operations, operations.Sheet.Title, ["Product", "Step", "Machine", "Setup (s)", "Time (s/pc)"], rows);
    }

    /// <summary>A duration is a number of seconds, h:mm:ss, or that behind a number of days.</summary>
    private decimal Seconds(Row step, params ReadOnlySpan<string> keys)
    {
        Cell cell = At(operations, step, keys);
        string[] words = cell.Text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        decimal? days = words.Length > 1 ? NumberStyle.Either(words[0]) : 0;
        Amount? rest = cell.IsBlank || (words.Length == 2 && Vocabulary.Unit(words[1]) == TimeUnit.Days) ? new(0) : Amount.Parse(new(words[^1]));
        return days is >= 0 and < int.MaxValue && rest is { Value: >= 0 and < int.MaxValue } amount
            ? (days.Value * Amount.Seconds(TimeUnit.Days)) + (amount.Value * Amount.Seconds(amount.Unit ?? TimeUnit.Seconds))
            : throw new FlowShopException($"{operations.Place(step)}: {Wording.Quote(cell.Text)} is not a duration. Write seconds, or h:mm:ss.");
    }

    /// <summary>A resource's size is its number of machines, and its calendar gives its shifts as far as that repeats every week.</summary>
    private Sheet? Machines()
    {
        HashSet<string> used = [.. Rows("operationresource").Select(each => At(each.Table, each.Row, "resource").Text)];
        ILookup<string, Row> members = Rows("resource").ToLookup(each => At(each.Table, each.Row, "owner").Text, each => each.Row);
        (Row, Cell[])[] rows = [.. Rows("resource").Where(each => used.Contains(At(each.Table, each.Row, "name").Text)).Select(each =>
        {
            Cell Field(string key) => At(each.Table, each.Row, key);
            string name = Field("name").Text;
            lost.UnionWith(Vocabulary.Key(Field("type").Text) is "" or "default" ? [] : [$"the type of resource {Wording.Quote(name)}"]);
            Cell count = members[name].Any() ? new(Invariant($"{members[name].Count()}")) : Field("maximum");
            return (each.Row, (Cell[])[new(name), count, Field("efficiency"), new(Shifts(Field("available").Text))]);
        }).Where(row => row.Item2.Skip(1).Any(cell => !cell.IsBlank))];
        return rows.Length == 0 ? null : Made(tables["resource"], tables["resource"].Sheet.Title, ["Machine", "Count", "Efficiency (%)", "Shifts"], rows);
    }

    private string Shifts(string calendar)
    {
        List<string> shifts = [];
        foreach ((Table table, Row row) in Rows("calendarbucket").Where(each => calendar.Length > 0 && At(each.Table, each.Row, "calendar").Text == calendar))
        {
            bool isLong = !(DateStyle.Certain(At(table, row, "enddate", "end").Text) - DateStyle.Certain(
                At(table, row, "startdate", "start").Text) < TimeSpan.FromDays(365));
            string Hour(string key, string usual) => At(table, row, key).Text.Split(':') is [string hour, string minute, ..]
                ? (hour, minute) is ("23", "59") ? "24:00" : $"{hour.PadLeft(2, '0')}:{minute}"
                : usual;
            string[] days = [.. Days.Where(day => Vocabulary.Truth(At(table, row, day).Text) != false)];
            if (isLong && NumberStyle.Either(At(table, row, "value").Text) > 0 && days.Length > 0)
            {
                shifts.Add($"{string.Join(',', days)} {Hour("starttime", "00:00")}-{Hour("endtime", "24:00")}");
            }
            else
            {
                lost.Add($"the exceptions in calendar {Wording.Quote(calendar)}");
            }
        }

        return string.Join(", ", shifts);
    }
}
