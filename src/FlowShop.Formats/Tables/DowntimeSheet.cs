using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>A further sheet with a row for each time that a machine is closed: from and to, from and a length, or a day with or without hours.</summary>
internal sealed class DowntimeSheet
{
    private readonly Roles roles;
    private readonly Table table;
    private readonly int? machine, day, from, to, length;
    private readonly Dictionary<int, Heading> headings;

    private DowntimeSheet(Table table)
    {
        (this.table, roles) = (table, new(table, []));
        int? Headed(Func<string, bool> says) => table.Columns.Cast<int?>().FirstOrDefault(column => says(table.Label(column!.Value)));
        machine = Headed(label => Vocabulary.Role(label) == ColumnRole.Machine && !Vocabulary.NamesStage(label))
            ?? Headed(label => Vocabulary.Mentions(label, ColumnRole.Machine));
        (from, to) = (Headed(label => Vocabulary.Has(label, "begins")), Headed(label => Vocabulary.Has(label, "finishes")));
        day = Headed(label => Lexicon.List("days").Contains(Vocabulary.Key(label)));
        length = to is not null ? null
            : Headed(label => Vocabulary.Role(label) == ColumnRole.Time || Vocabulary.Unit(label) is TimeUnit.Hours or TimeUnit.Minutes);
        headings = ((int?[])[day, from, to, length]).OfType<int>().Distinct().ToDictionary(column => column, column =>
            new Heading(table.Label(column), ColumnRole.AvailableFrom, column == length ? Vocabulary.Unit(table.Label(column)) : null));
    }

    /// <summary>Whether the sheet is named for downtime and says when, or has no name of its own and nothing but machines and dates.</summary>
    public static bool Recognises(Sheet sheet)
    {
        bool named = Vocabulary.Has(sheet.Title, "downtime");
        if (!named && sheet.Name is not null && !Vocabulary.NamesNothing(sheet.Name))
        {
            return false;
        }

        var found = new DowntimeSheet(TableFinder.Find(sheet, null, []));
        return (found.from ?? found.day) is { } begins && (named || (found.machine is not null && found.to is not null
            && found.roles.With(ColumnRole.Job).Length == 0 && found.table.Cells(found.day ?? begins).Any(DateStyle.IsDate)));
    }

    public static void Apply(Sheet sheet, Instance instance, ReadOptions options, List<string> notes) =>
        Apply(TableFinder.Find(sheet, null, notes), instance, options, notes);

    public static void Apply(Table table, Instance instance, ReadOptions options, List<string> notes) =>
        new DowntimeSheet(table).Apply(instance, options, notes);

    private void Apply(Instance instance, ReadOptions options, List<string> notes)
    {
        var stages = new Stages(instance);
        var values = new Values(table, table.Rows.SelectMany(row => headings.Select(each => new Field(row, each.Key, each.Value))),
            options, notes, instance.Scale);
        List<string> idle = [];
        foreach (IGrouping<string, Row> rows in table.Rows.GroupBy(row => machine is { } column ? Table.OneLine(row[column].Text) : ""))
        {
            Target[] targets = stages.Need(rows.Key, machine is { } column ? table.Place(rows.First(), column) : table.Sheet.Place);
            (Row Row, TimeInterval Closed)[] all = [.. rows.Select(row => (row, Interval(row, values)))];
            idle.AddRange(all.Where(each => each.Closed.From == each.Closed.To).Select(each => Invariant($"{each.Row.Number}")));
            Array.ForEach(targets, target => stages.AddDowntime(target, all.Select(each => each.Closed).Where(closed => closed.From < closed.To)));
        }

        if (idle.Count > 0)
        {
            string subject = table.IsTyped ? table.Sheet.Place : $"The downtime in row {Wording.List(idle)}";
            notes.Add($"{subject} takes no working time after the start, and changes nothing.");
        }

        if (!table.IsTyped && table.Rows.Count > 0)
        {
            bool forAll = machine is not { } named || table.Cells(named).Any(cell => cell.IsBlank);
            notes.Add($"Downtime was read from {Wording.Count(table.Rows.Count, "row")}{(forAll ? "; a row without a machine closes all" : "")}.");
            Array.ForEach(table.Columns, column => roles.Of[column] = column == machine || headings.ContainsKey(column) ? ColumnRole.Time : ColumnRole.Ignore);
            roles.NoteUnused(notes, canChoose: false);
        }
    }

    private TimeInterval Interval(Row row, Values values)
    {
        Field? At(int? column) => column is { } index && !Amount.IsNothing(row[index]) ? new(row, index, headings[index]) : null;
        FlowShopException Wrong(string cause) => new($"{table.Place(row)}: the downtime {cause}.");
        const string noEnd = "has no end. Give one, as in 2027-03-03 8:00..12:00, or a date alone for a whole day";
        (Field first, Field? last, Field? span) = (At(from) ?? At(day) ?? throw Wrong("has no beginning"), At(to), At(length));
        if (At(day) is null && Amount.IsValue(first.Cell))
        {
            decimal since = values.Moment(first), until = last is { } given ? values.Moment(given) : since + values.Time(span ?? throw Wrong(noEnd))!.Value;
            return until >= since ? new(since, until) : throw Wrong($"from {first.Cell.Text} to {last?.Cell.Text} ends before it begins");
        }

        // A time of day belongs to the day before it in the row, and one that ends a night to the next.
        TimeSpan? Hour(Field field) => Amount.Parse(field.Cell) is { } amount && (amount.IsClock || amount is { Unit: null, Value: >= 0 and <= 24 })
            ? TimeSpan.FromSeconds((double)Math.Clamp(amount.Value * Amount.Seconds(amount.Unit ?? TimeUnit.Hours), 0, 86_400))
            : null;
        (DateTime begin, bool hasClock) = At(day) is { } date && Hour(first) is { } hour ? (values.Date(date).Date.Date + hour, true) : values.Date(first);
        DateTime end = last is not { } ends ? (span is null ? (hasClock ? throw Wrong(noEnd) : begin.AddDays(1)) : begin + values.Span(span.Value))
            : Hour(ends) is { } clock ? begin.Date.AddDays(clock <= begin.TimeOfDay ? 1 : 0) + clock
            : values.Date(ends) is (var final, var timed) && timed ? final : final.AddDays(1);
        return end > begin || (end == begin && hasClock)
            ? new(Math.Max(0, values.TimeAt(begin, first)), Math.Max(0, values.TimeAt(end, first)))
            : throw Wrong($"from {first.Cell.Text} to {last?.Cell.Text} ends before it begins");
    }
}
