using FlowShop.Formats.Calendars;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>
/// A further sheet with a row for each time that a machine is down, or has extra hours: from and to, from and a length, or a day with
/// or without hours. Extra hours may also be shifts that hold from one date to another.
/// </summary>
internal sealed class HoursSheet
{
    private readonly Roles roles;
    private readonly Table table;
    private readonly bool isExtra;
    private readonly int? machine, day, from, to, length, shifts;
    private readonly Dictionary<int, Heading> headings;

    private HoursSheet(Table table, bool isExtra)
    {
        (this.table, roles) = (table, new(table, []));
        this.isExtra = isExtra;
        int? Headed(Func<string, bool> says) => table.Columns.Cast<int?>().FirstOrDefault(column => says(table.Label(column!.Value)));
        machine = Headed(label => Vocabulary.Role(label) == ColumnRole.Machine && !Vocabulary.NamesStage(label))
            ?? Headed(label => Vocabulary.Mentions(label, ColumnRole.Machine));
        (from, to) = (Headed(label => Vocabulary.Has(label, "begins")), Headed(label => Vocabulary.Has(label, "finishes")));
        day = Headed(label => Lexicon.List("days").Contains(Vocabulary.Key(label)));
        shifts = !isExtra ? null : table.Columns.Cast<int?>().FirstOrDefault(column => column != from && column != to
            && (MachineSheet.KindOf(table.Label(column!.Value)) == "shifts" || NamesExtraHours(table.Label(column.Value)))
            && table.Cells(column.Value).Any(cell => cell.Text.AsSpan().ContainsAny('-', '–')));
        length = to is not null || shifts is not null ? null
            : Headed(label => Vocabulary.Role(label) == ColumnRole.Time || Vocabulary.Unit(label) is TimeUnit.Hours or TimeUnit.Minutes);
        headings = ((int?[])[day, from, to, length]).OfType<int>().Distinct().ToDictionary(column => column, column =>
            new Heading(table.Label(column), ColumnRole.AvailableFrom, column == length ? Vocabulary.Unit(table.Label(column)) : null));
    }

    private string Subject => isExtra ? "the time of extra hours" : "the downtime";

    /// <summary>
    /// Whether the sheet is named for downtime or extra hours and says when, or has no name of its own and nothing but machines and dates.
    /// </summary>
    public static bool Recognises(Sheet sheet)
    {
        bool named = Vocabulary.Has(sheet.Title, "downtime") || NamesExtraHours(sheet.Title);
        if (!named && sheet.Name is not null && !Vocabulary.NamesNothing(sheet.Name))
        {
            return false;
        }

        HoursSheet found = Of(TableFinder.Find(sheet, null, []));
        return (found.from ?? found.day) is { } begins && (named || (found.machine is not null && (found.to ?? found.shifts) is not null
            && found.roles.With(ColumnRole.Job).Length == 0 && found.table.Cells(found.day ?? begins).Any(DateStyle.IsDate)));
    }

    public static void Apply(Sheet sheet, Instance instance, ReadOptions options, List<string> notes) =>
        Of(TableFinder.Find(sheet, null, notes)).Apply(instance, options, notes);

    /// <summary>Reads <c>FROM..TO</c>, or for extra hours also <c>FIRST..LAST SHIFTS</c>, as a flag has them.</summary>
    public static void Apply(string machines, string text, string place, bool isExtra, Instance instance, ReadOptions options)
    {
        // Shifts begin with the first word that is no part of a date.
        string[] words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        int dated = words.TakeWhile(word => word.Split("..").All(end => end.Length == 0 || DateStyle.IsDate(new(end)))).Count();
        bool hasShifts = isExtra && dated > 0 && dated < words.Length && !words[dated..].Any(word => word.Contains("..", StringComparison.Ordinal));
        string span = hasShifts ? string.Join(' ', words[..dated]) : text;
        string[] ends = span.Split("..", 2, StringSplitOptions.TrimEntries);
        ends = ends.Length == 1 && !DateStyle.IsDate(new(span)) ? span.Split('-', 2, StringSplitOptions.TrimEntries) : ends;
        Row header = new(0, [new("Machine"), new("From"), new("To"), .. hasShifts ? [new("Shifts")] : (Cell[])[]]);
        (string? last, string hours) = hasShifts ? (ends[^1], string.Join(' ', words[dated..])) : (ends.ElementAtOrDefault(1), "");
        Row row = new(1, [new(machines), new(ends[0]), new(last), new(hours)]);
        new HoursSheet(new Table(new(place, null, [row]), header, [row]) { IsTyped = true }, isExtra).Apply(instance, options, instance.Notes);
    }

    private static bool NamesExtraHours(string label) => Vocabulary.Has(label, "extra-hours")
        || Vocabulary.Words(label).Zip(Vocabulary.Words(label).Skip(1), string.Concat).Any(Lexicon.List("extra-hours").Contains);

    private static HoursSheet Of(Table table) => new(table, NamesExtraHours(table.Sheet.Title)
        || (!Vocabulary.Has(table.Sheet.Title, "downtime") && Array.Exists(table.Columns, column => NamesExtraHours(table.Label(column)))));

    private void Apply(Instance instance, ReadOptions options, List<string> notes)
    {
        var stages = new Stages(instance);
        var values = new Values(table, table.Rows.SelectMany(row => headings.Select(each => new Field(row, each.Key, each.Value))),
            options, notes, instance.Scale);
        SortedSet<int> idle = [];
        foreach (IGrouping<string, Row> rows in table.Rows.GroupBy(row => machine is { } column ? Table.OneLine(row[column].Text) : ""))
        {
            foreach (Target target in stages.Need(rows.Key, machine is { } column ? table.Place(rows.First(), column) : table.Sheet.Place))
            {
                (Row Row, TimeInterval[] Times)[] all = [.. rows.Select(row => (row, Times(row, values, stages[target], options, notes)))];
                idle.UnionWith(all.Where(each => each.Times.Length == 0).Select(each => each.Row.Number));
                stages.AddHours(target, [.. all.SelectMany(each => each.Times)], isExtra);
            }
        }

        if (idle.Count > 0)
        {
            string subject = table.IsTyped ? table.Sheet.Place : $"Row {Wording.List([.. idle.Select(row => Invariant($"{row}"))])}";
            notes.Add($"{subject} takes no time after the start, and changes nothing.");
        }

        if (!table.IsTyped && table.Rows.Count > 0)
        {
            bool forAll = machine is not { } named || table.Cells(named).Any(cell => cell.IsBlank);
            notes.Add($"{(isExtra ? "Extra hours were" : "Downtime was")} read from {Wording.Count(table.Rows.Count, "row")}"
                + $"{(forAll ? $"; a row without a machine {(isExtra ? "opens" : "closes")} all" : "")}."
                + (isExtra || Vocabulary.Has(table.Sheet.Title, "downtime") ? "" : " If it is overtime, call the sheet or the file Overtime."));
            Array.ForEach(table.Columns, column =>
                roles.Of[column] = column == machine || column == shifts || headings.ContainsKey(column) ? ColumnRole.Time : ColumnRole.Ignore);
            roles.NoteUnused(notes, canChoose: false);
        }
    }

    private Field? At(Row row, int? column) => column is { } index && !Amount.IsNothing(row[index]) ? new(row, index, headings[index]) : null;

    private FlowShopException Wrong(Row row, string cause) => new($"{table.Place(row)}: {Subject} {cause}.");

    /// <summary>What a row gives a machine, as far as that is after the start.</summary>
    private TimeInterval[] Times(Row row, Values values, Machine on, ReadOptions options, List<string> notes)
    {
        Field first = At(row, from) ?? At(row, day) ?? throw Wrong(row, "has no beginning");
        if (shifts is not { } column || Amount.IsNothing(row[column]))
        {
            return Interval(row, first, values) is var only && only.From < only.To ? [only] : [];
        }

        DateOnly DayOf(Field field) => DateOnly.FromDateTime(values.Date(field).Date);
        (DateOnly begins, DateOnly? ends) = (DayOf(first), At(row, to) is { } last ? DayOf(last) : At(row, from) is null ? DayOf(first) : null);
        string note = $"Shifts without a last day were taken to hold for {ExtraHours.OpenEndedDays} days.";
        notes.AddRange(ends is null && !notes.Contains(note) ? [note] : []);
        return
        [
            .. Wording.At(table.Place(row), () => ExtraHours.Of(Table.OneLine(row[column].Text), begins, ends, on.Calendar, options.Hours))
                .Select(shift => new TimeInterval(Math.Max(0, values.TimeAt(shift.From, first)), values.TimeAt(shift.To, first))).Where(shift => shift.To > 0),
        ];
    }

    private TimeInterval Interval(Row row, Field first, Values values)
    {
        const string noEnd = "has no end. Give one, as in 2027-03-03 8:00..12:00, or a date alone for a whole day";
        (Field? last, Field? span) = (At(row, to), At(row, length));
        FlowShopException Backward() => Wrong(row, $"from {first.Cell.Text} to {last?.Cell.Text} ends before it begins");
        if (At(row, day) is null && Amount.IsValue(first.Cell))
        {
            if (isExtra && !values.CountsTheWall)
            {
                throw Wrong(row, "is a plain number, which counts only the usual working hours. Give dates, as in 2027-03-06 8:00..12:00");
            }

            decimal since = values.Moment(first);
            decimal until = last is { } given ? values.Moment(given, isStart: false) : values.After(since, span ?? throw Wrong(row, noEnd));
            return until >= since || first.Cell.Text == last?.Cell.Text ? new(since, until) : throw Backward();
        }

        // A time of day belongs to the day before it in the row, and one that ends a night to the next.
        TimeSpan? Hour(Field field) => Amount.Parse(field.Cell) switch
        {
            // 13.30 may be half past one, or 13.3 hours.
            { IsClock: false, Unit: null, Value: >= 0 and <= 24 and var hours }
                when hours % 1 is > 0 and < 0.6m && field.Cell.Text is not [.., '.' or ',', '5'] =>
                throw Wrong(row, $"has the time of day {Wording.Quote(field.Cell.Text)}, which has two readings. Write it with a colon, as in 13:30"),
            ({ IsClock: true } or { Unit: null, Value: >= 0 and <= 24 }) and { } amount =>
                TimeSpan.FromSeconds((double)Math.Clamp(amount.Value * Amount.Seconds(amount.Unit ?? TimeUnit.Hours), 0, 86_400)),
            _ => null,
        };
        (DateTime begin, bool hasClock) = At(row, day) is { } date && Hour(first) is { } hour ? (values.Date(date).Date.Date + hour, true) : values.Date(first);
        if (isExtra && !hasClock)
        {
            throw Wrong(row, "has no time of day. Give one, as in 2027-03-06 8:00..12:00, or shifts, as in 2027-03-08..2027-03-19 14-22");
        }

        DateTime end = last is not { } ends ? (span is null ? (hasClock ? throw Wrong(row, noEnd) : begin.AddDays(1)) : begin + values.Span(span.Value))
            : Hour(ends) is { } clock ? begin.Date.AddDays(clock <= begin.TimeOfDay ? 1 : 0) + clock
            : values.Date(ends) is (var final, var timed) && timed ? final : final.AddDays(1);
        return end > begin || (end == begin && hasClock)
            ? new(Math.Max(0, values.TimeAt(begin, first)), Math.Max(0, values.TimeAt(end, first)))
            : throw Backward();
    }
}
