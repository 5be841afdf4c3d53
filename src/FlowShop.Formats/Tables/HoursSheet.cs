using FlowShop.Formats.Calendars;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>
/// A further sheet with a row for each time that a machine is down, has a shift or has extra hours: from and to, from and a length, or a day
/// with or without hours. Shifts may also hold from one date to another.
/// </summary>
internal sealed class HoursSheet
{
    private readonly HoursColumns columns;
    private readonly Table table;
    private readonly HoursKind kind;
    private readonly int? day, from, to, length, shifts;
    private readonly Dictionary<int, Heading> headings;

    private HoursSheet(HoursColumns columns, HoursKind kind)
    {
        this.columns = columns;
        this.kind = kind;
        table = columns.Table;
        (day, from, to, length, shifts) = (columns.Day, columns.From, columns.To, columns.Length, columns.Shifts);
        headings = ((int?[])[day, from, to, length]).OfType<int>().Distinct().ToDictionary(column => column, column =>
            new Heading(table.Label(column), ColumnRole.AvailableFrom, column == length ? Vocabulary.Unit(table.Label(column)) : null));
    }

    /// <summary>Gives machines the calendars that a sheet makes. Its intervals come later, when the start is settled.</summary>
    public static void SetCalendars(Sheet sheet, Instance instance, ReadOptions options, List<Message> notes)
    {
        var columns = new HoursColumns(TableFinder.Find(sheet, null, notes));
        if (columns.IsWeekly)
        {
            WeeklyHoursSheet.Apply(columns, instance, options, notes);
        }
        else
        {
            new HoursSheet(columns, columns.Settle(options)).CloseBetweenShifts(instance, options, notes);
        }

        columns.Table.IsFurther = true;
        var roles = new Roles(columns.Table, [.. options.Columns.Where(choice => choice.Role == ColumnRole.Ignore && columns.Table.Heads(choice))]);
        Array.ForEach(columns.Table.Columns, column => roles.Of[column] = columns.Used.Contains(column) ? ColumnRole.Time : ColumnRole.Ignore);
        instance.Leftovers.Add(new(roles, TableKind.Other));
    }

    public static void Apply(Sheet sheet, Instance instance, ReadOptions options, List<Message> notes)
    {
        if (new HoursColumns(TableFinder.Find(sheet, null, [])) is { IsWeekly: false } columns)
        {
            new HoursSheet(columns, columns.Settle(options)).Apply(instance, options, notes);
        }
    }

    /// <summary>Reads <c>FROM..TO</c>, or for extra hours also <c>FIRST..LAST SHIFTS</c>, as a flag has them, and returns those times.</summary>
    public static TimeInterval[] Apply(string machines, string text, Message place, bool isExtra, Instance instance, ReadOptions options)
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
        var columns = new HoursColumns(new Table(new(place.ToString(), null, [row]), header, [row]) { Typed = place });
        return new HoursSheet(columns, isExtra ? HoursKind.Overtime : HoursKind.Downtime).Apply(instance, options, instance.Notes);
    }

    private HoursKind KindOf(Row row) => columns.KindOf(row) ?? kind;

    private Values ValuesOf(Instance instance, ReadOptions options, List<Message> notes) =>
        new(table, table.Rows.SelectMany(row => headings.Select(each => new Field(row, each.Key, each.Value))), options, notes, instance.Scale);

    private IEnumerable<(Target Target, IGrouping<string, Row> Rows)> Owners(Stages stages, IEnumerable<Row> rows) =>
        rows.GroupBy(row => Table.OneLine(row[columns.Machine ?? -1].Text)).SelectMany(
            same => stages.Need(same.Key, columns.Machine is { } column ? table.Place(same.First(), column) : table.Place(same.First())),
            (same, target) => (target, same));

    /// <summary>
    /// From the sheet's first day to its last, a machine with dated shifts has no others. Before and after, it has its usual hours; if there
    /// are none, nothing says when it would work, so it stays closed.
    /// </summary>
    private void CloseBetweenShifts(Instance instance, ReadOptions options, List<Message> notes)
    {
        if (table.Rows.FindAll(row => KindOf(row) == HoursKind.Shifts) is not [_, ..] rows)
        {
            return;
        }

        var stages = new Stages(instance);
        Values values = ValuesOf(instance, options, []);
        DateTime[] days = [.. rows.SelectMany(row => (Field?[])[At(row, day) ?? At(row, from), shifts is null ? null : At(row, to)]).OfType<Field>()
            .Where(field => DateStyle.IsDate(field.Cell)).Select(field => values.Date(field).Date.Date)];
        if (days.Length == 0)
        {
            throw Wrong(rows[0], "has no date. Give one, as in 2027-03-06, or a day of the week");
        }

        string span = Invariant($"{days.Min():yyyy-MM-dd}..{days.Max():yyyy-MM-dd}");
        foreach ((Target target, _) in Owners(stages, rows).ToArray())
        {
            stages.Change(target, machine => PlantReader.WithHours(
                machine, (machine.Calendar ?? options.Hours)?.Shifts is null ? new() { Shifts = CalendarWords.NoShifts } : new() { Holidays = span }, options));
        }

        notes.Add($"The machines that it lists work only in its shifts. After {days.Max():yyyy-MM-dd} they have their usual shifts, or else stay closed.");
    }

    private TimeInterval[] Apply(Instance instance, ReadOptions options, List<Message> notes)
    {
        var stages = new Stages(instance);
        Values values = ValuesOf(instance, options, notes);
        SortedSet<int> idle = [];
        List<TimeInterval> added = [];
        foreach ((Target target, IGrouping<string, Row> rows) in Owners(stages, table.Rows))
        {
            foreach (IGrouping<HoursKind, Row> alike in rows.GroupBy(KindOf))
            {
                (Row Row, TimeInterval[] Times)[] all = [.. alike.Select(row => (row, Times(row, values, stages[target], options, notes)))];
                idle.UnionWith(all.Where(each => each.Times.Length == 0 && alike.Key != HoursKind.Shifts).Select(each => each.Row.Number));
                added.AddRange(all.SelectMany(each => each.Times));
                stages.AddHours(target, [.. all.SelectMany(each => each.Times)], isExtra: alike.Key != HoursKind.Downtime);
            }
        }

        if (idle.Count > 0)
        {
            notes.Add($"{table.Typed ?? $"Row {Wording.List([.. idle.Select(row => Invariant($"{row}"))])}"} takes no time after the start, "
                + $"and changes nothing.");
        }

        foreach (IGrouping<HoursKind, Row> rows in table.IsTyped ? [] : table.Rows.GroupBy(KindOf))
        {
            bool closes = rows.Key == HoursKind.Downtime, forAll = rows.Any(row => row[columns.Machine ?? -1].IsBlank);
            string what = closes ? "Downtime was" : rows.Key == HoursKind.Shifts ? "Dated shifts were" : "Extra hours were";
            notes.Add($"{what} read from "
                + $"{Wording.Count(rows.Count(), "row")}{(forAll ? $"; a row without a machine {(closes ? "closes" : "opens")} all" : "")}."
                + (closes && HoursColumns.Says(table.Sheet.Title) is null ? " If it is overtime, call the sheet or the file Overtime." : ""));
        }

        return [.. added.Distinct()];
    }

    private Field? At(Row row, int? column) => column is { } index && !Amount.IsNothing(row[index]) ? new(row, index, headings[index]) : null;

    private FlowShopException Wrong(Row row, string cause) => new($"{table.Place(row)}: "
        + $"{KindOf(row) switch { HoursKind.Downtime => "the downtime", HoursKind.Shifts => "the shift", HoursKind.Overtime => "the time of extra hours" }} "
        + $"{cause}.");

    /// <summary>What a row gives a machine, as far as that is after the start.</summary>
    private TimeInterval[] Times(Row row, Values values, Machine on, ReadOptions options, List<Message> notes)
    {
        if (KindOf(row) == HoursKind.Shifts && (from ?? length ?? shifts) is null)
        {
            throw Wrong(row, "has no hours. Write them in place of its name, as in 6-14");
        }

        if (KindOf(row) == HoursKind.Shifts && day is not null && ((int?[])[from, to, length, shifts]).All(column => TypedShifts.IsOff(row[column ?? -1].Text)))
        {
            return [];
        }

        if (columns.Weekday is not null && day is null && !columns.IsDated && to is not null && At(row, from) is { } weekly)
        {
            notes.AddOnce($"Hours that come back every week were taken to do so for {ExtraHours.OpenEndedDays} days.");
            DateOnly start = DateOnly.FromDateTime(options.Calendar?.Start ?? DateTime.Today);
            return WeeklyHoursSheet.Shift(columns, row) is { } text
                ? OnTheClock(Wording.At(table.Place(row), () => ExtraHours.Of(text, start, null, null, null)), values, weekly)
                : [];
        }

        Field first = At(row, from) ?? At(row, day) ?? throw Wrong(row, "has no beginning");
        if (shifts is not { } column || Amount.IsNothing(row[column]))
        {
            TimeOnly? opening = KindOf(row) == HoursKind.Shifts && from is null && length is not null ? WeeklyHoursSheet.DayBegins(options, notes) : null;
            return Interval(row, first, values, opening) is var only && only.From < only.To ? [only] : [];
        }

        DateOnly DayOf(Field field) => DateOnly.FromDateTime(values.Date(field).Date);
        (DateOnly begins, DateOnly? ends) = (DayOf(first), At(row, to) is { } last ? DayOf(last) : At(row, from) is null ? DayOf(first) : null);
        if (ends is null)
        {
            notes.AddOnce($"Shifts without a last day were taken to hold for {ExtraHours.OpenEndedDays} days.");
        }

        // The days of dated shifts have been closed as holidays, which must not keep these shifts away.
        WorkingHours? own = KindOf(row) == HoursKind.Shifts && on.Calendar is { } hours ? hours with { Holidays = options.Hours?.Holidays ?? "" } : on.Calendar;
        return OnTheClock(Wording.At(table.Place(row), () => ExtraHours.Of(Table.OneLine(row[column].Text), begins, ends, own, options.Hours)), values, first);
    }

    private static TimeInterval[] OnTheClock(List<(DateTime From, DateTime To)> shifts, Values values, Field field) =>
    [
        .. shifts.Select(shift => new TimeInterval(Math.Max(0, values.TimeAt(shift.From, field)), values.TimeAt(shift.To, field))).Where(shift => shift.To > 0),
    ];

    private TimeInterval Interval(Row row, Field first, Values values, TimeOnly? opening)
    {
        const string noEnd = "has no end. Give one, as in 2027-03-03 8:00..12:00, or a date alone for a whole day";
        bool isExtra = KindOf(row) != HoursKind.Downtime;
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
        (begin, hasClock) = !hasClock && opening is { } opens ? (begin + opens.ToTimeSpan(), true) : (begin, hasClock);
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
