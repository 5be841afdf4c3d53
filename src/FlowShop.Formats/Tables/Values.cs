using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Turns a table's fields into the numbers of a problem, and words what is wrong with one.</summary>
internal sealed class Values
{
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly WorkCalendar? calendar;
    private readonly bool rounds;
    private readonly List<Message> notes;
    private readonly NumberStyle numbers;
    private readonly DateStyle dates;
    private readonly List<Cell> dated = [];
    private readonly HashSet<string> noted = [];

    // The headings of moments under which a value such as 30:00 shows that none is a time of day.
    private readonly HashSet<Heading> durations;
    private readonly Dictionary<string, string> families = new(Spelling.Alike);

    /// <summary>Looks over all the fields that will be read. A further table of a problem is given the <paramref name="scale"/> of the first.</summary>
    public Values(Table table, IEnumerable<Field> fields, ReadOptions options, List<Message> notes, TimeScale? scale = null)
    {
        (this.table, this.options, this.notes) = (table, options, notes);
        (calendar, rounds) = (options.Calendar, options.Precision is not null);
        List<Field> telling = [], moments = [];
        List<Cell> numeric = [];
        HashSet<Heading> datedHeadings = [];
        foreach (Field field in fields)
        {
            if (calendar is not null)
            {
                DateDoubts.Restore(field);
            }

            // One small whole number under a heading tells all that the others would.
            ColumnRole role = field.Heading.Role;
            bool isAnswer = role == ColumnRole.Deadline && Vocabulary.Truth(field.Cell.Text) is not null;
            Cell cell = isAnswer || role is ColumnRole.Detail or ColumnRole.Status or ColumnRole.After or ColumnRole.Behind or ColumnRole.Assigned
                ? default
                : field.Cell;
            if (field.Heading is { TakesDates: true, Unit: null } && !cell.IsBlank)
            {
                moments.Add(field);
            }

            field.Heading.HasLargeNumber |= role == ColumnRole.Deadline && Amount.IsValue(cell);
            if (cell.SmallPlusOne > 0 ? cell.SmallPlusOne > 1 && !field.Heading.HasSmallNumber : !cell.IsBlank && field.Heading.Role != ColumnRole.Family)
            {
                field.Heading.HasSmallNumber |= cell.SmallPlusOne > 0;
                telling.Add(field);
                (field.Heading.TakesDates && DateStyle.IsDate(cell) ? dated : numeric).Add(cell);
                if (field.Heading is { TakesDates: true, Unit: null })
                {
                    datedHeadings.Add(field.Heading);
                }
            }
        }

        numbers = new(table.Sheet, numeric, options.DecimalComma);
        dates = new(table.Sheet, dated, options.DateOrder);
        if (numbers.Note is { } mark)
        {
            notes.AddOnce(mark);
        }

        Scale = scale ?? TimeScale.Of(telling, options.TimeUnit, notes);
        DateDoubts.CheckNumbers(table, moments);
        durations = [.. moments.Where(field => Amount.Parse(field.Cell) is { IsClock: true } amount && !IsWithinDay(amount)).Select(field => field.Heading)];
        foreach (Heading heading in datedHeadings)
        {
            DateDoubts.CheckCodes(table, telling.FindAll(field => field.Heading == heading), calendar is not null, notes);
        }
    }

    public TimeScale Scale { get; }

    /// <summary>Whether a plain number for a moment counts every hour.</summary>
    public bool CountsTheWall => options.Counting?.Hours is null;

    /// <summary>The job with a field of its own; a blank leaves the default. "None" or a dash is a text like any other, and may be a family.</summary>
    public Job With(Job job, Field field) => field.Cell.IsBlank ? job : field.Heading.Role switch
    {
        ColumnRole.Family => job with { Family = Family(field) },
        not ColumnRole.Detail when Amount.IsNothing(field.Cell) => job,
        ColumnRole.Due => job with { Due = Moment(field), EndOfDay = IsDay(field) },
        ColumnRole.Release => job with { Release = Math.Max(job.Release, Moment(field)) },
        _ => WithDetail(job, field),
    };

    public Machine With(Machine machine, Field field) => Amount.IsNothing(field.Cell) || IsUnlimited(field) ? machine : field.Heading.Role switch
    {
        ColumnRole.MinIdle => machine with { MinIdle = Time(field) ?? 0 },
        ColumnRole.MaxIdle => machine with { MaxIdle = Time(field) },
        ColumnRole.MinWait => machine with { MinWait = Time(field) ?? 0 },
        ColumnRole.MaxWait => machine with { MaxWait = Time(field) },
        ColumnRole.AvailableFrom => machine with { AvailableFrom = Moment(field) },
        ColumnRole.Count => machine with { Units = Machines(field) is int count and > 1 ? [.. Enumerable.Repeat(new MachineUnit(), count)] : null },
        _ => Count(field, "buffer size") is var size && decimal.IsInteger(size) && size <= int.MaxValue ? machine with { Buffer = (int)size }
            : throw Wrong(field, "a whole number of jobs"),
    };

    /// <summary>A length of time in the problem's unit, or null for a blank or a dash. Its machine is that of its heading, unless given.</summary>
    public decimal? Time(Field field, string? machine = null)
    {
        if (field.Cell.SmallPlusOne is int small and > 0 && (field.Heading.Unit is null ? Scale.TakesPlain : field.Heading.Unit == Scale.Unit))
        {
            return small - 1;
        }

        if (Amount.IsNothing(field.Cell))
        {
            return null;
        }

        Amount amount = TimeScale.Stated(field, numbers) is { } stated && (stated.Pace is null || field.Heading.Role == ColumnRole.Time) ? stated
            : throw Wrong(field, "a duration. Write 12, 12.5 or 0:12");
        return NotNegative(Converted(amount, field, machine), field, field.Heading.Role == ColumnRole.Time ? "time" : $"{field.Heading.Role.Name()} time");
    }

    public decimal Count(Field field, string what) =>
        NotNegative(Bounded(numbers.Number(field.Cell, field.Row.Number) ?? throw Wrong(field, $"a {what}. Write a plain number"), field), field, what);

    /// <summary>A rate as a length of time and what is made in it. A rate of 0 says that the machine cannot do the job.</summary>
    public (decimal Length, decimal Pieces) Rate(Field field, Pace pace, string machine)
    {
        Amount rate = TimeScale.Stated(field, numbers) is { IsClock: false } amount ? amount : throw Wrong(field, "a rate. Write a plain number");
        if (pace.Period is { } period)
        {
            throw new FlowShopException($"{Place(field)}: this is a rate per {period}, whose working hours are not known. Give it per hour.");
        }

        if (rate.Unit is null && Scale.Unit is not null && options.TimeUnit is null)
        {
            string key = field.Heading.Key.Value;
            throw new Question($"{table.Sheet.Place}: {Wording.Quote(field.Heading.Label)} is a rate, but does not say whether per hour or per minute.",
                "column", $"rate={key} (h)", $"rate={key} (min)", $"rate={key} (s)").PickingFirst().Showing(table.Cells(field.Column)).Asked();
        }

        return (Converted(new(1, rate.Unit), field, machine), NotNegative(Bounded(rate.Value, field), field, "rate"));
    }

    /// <summary>A number above 0 that times are divided by. An efficiency above 2 is a percentage.</summary>
    public decimal Divisor(Field field)
    {
        bool isShare = field.Heading.Role == ColumnRole.Efficiency;
        decimal value = isShare ? Share(field) : Count(field, "number of pieces");
        bool isPercent = isShare && !field.Cell.Text.EndsWith('%') && field.Cell.Kind != CellKind.Percent && value > 2;
        return value >= 1e-6m ? value / (isPercent ? 100 : 1) : throw Wrong(field, "a number above 0");
    }

    public int Machines(Field field) => Whole(field, "machines", Limits.MaxUnits);

    public int Whole(Field field, string what, int most) => numbers.Number(field.Cell, field.Row.Number) is { } count && count >= 1 && count <= most
        && decimal.IsInteger(count) ? (int)count : throw Wrong(field, Invariant($"a number of {what} from 1 to the limit of {most:N0}"));

    /// <summary>A factor, as 0.8 or as 80 %.</summary>
    public decimal Share(Field field) => field.Cell.Text.EndsWith('%') && NumberStyle.Either(field.Cell.Text.AsSpan(..^1).Trim()) is { } percent
        ? percent / 100
        : Count(field, "factor");

    /// <summary>When a length of time that begins at a moment is over. It counts what a plain number for a moment does.</summary>
    public decimal After(decimal moment, Field length) => Time(length)!.Value is var span && options.NumbersIn(Scale.Unit) is { } clock
        ? clock.After(moment, span)
        : moment + span;

    /// <summary>A point in time: an amount after time 0, or a date.</summary>
    public decimal Moment(Field field, bool isStart = true)
    {
        bool isDue = field.Heading.Role is ColumnRole.Due or ColumnRole.Deadline;
        if (TimeScale.Stated(field, numbers) is { } amount)
        {
            WorkingTime? clock = options.NumbersIn(Scale.Unit);
            decimal number = isDue ? Converted(amount, field) : NotNegative(Converted(amount, field), field, "earliest start");
            decimal counted = clock is null ? number : isStart && !isDue ? clock.Start(number) : clock.End(number);
            if (TimeOfDay(field, amount) is { } ofDay && (isDue ? ofDay : Math.Max(0, ofDay)) is var other && other != counted)
            {
                if (options.TimesOfDay ?? throw new Question(
                    $"{Place(field)}: is {Wording.Quote(field.Cell.Text)} a time of day on the plan's first day, or that long after the start?",
                    "time-alone", "time-of-day", "after-start").PickingFirst().Asked())
                {
                    return other;
                }
            }

            if (calendar is not null && (amount.IsClock ? options.TimesOfDay != true : number != 0 && clock?.IsWall == false && !table.IsTyped))
            {
                Note($"{Wording.Quote(field.Heading.Label)} holds {(amount.IsClock ? "values such as 8:00" : "plain numbers")}, which were read as "
                    + $"{(CountsTheWall ? "" : "the shop's working ")}time after the start. For a day and a time of day, write 2027-03-01 14:30.");
            }

            return counted;
        }

        (DateTime date, bool hasClock) = Date(field);
        decimal time = TimeAt(isDue && !hasClock ? date.AddDays(1) : date, field);
        Note(isDue && !hasClock ? "A due date without a time of day was taken to be the end of that day." : null);
        Note(!isDue && time < 0 ? $"Dates in {Wording.Quote(field.Heading.Label)} before the start of the plan count as the start." : null);
        return isDue ? time : Math.Max(0, time);
    }

    /// <summary>Whether the cell holds a date without a time of day.</summary>
    public bool IsDay(Field field) => DateStyle.IsDate(field.Cell) && dates.Date(field.Cell, field.Row.Number) is (_, false);

    public (DateTime Date, bool HasClock) Date(Field field) =>
        dates.Date(field.Cell, field.Row.Number) ?? throw Wrong(field, "a time or a date. Write 480, 8:00 or 2027-03-01 14:30, without a time zone");

    /// <summary>The problem's time at a date that comes from this field.</summary>
    public decimal TimeAt(DateTime date, Field field) => calendar is null
        ? throw ReadingOptions.NeedsStart(
            $"{Place(field)}: {Wording.Quote(field.Cell.Text)}", dated.Select(cell => DateStyle.Certain(cell.Text)).Append(date).Min()).Asked()
        : calendar.ToTime(date, Scale.Unit ?? throw NeedsUnit(field, "is a date, so the unit of the times must be known"));

    /// <summary>A length of time on the wall, of no more than a year.</summary>
    public TimeSpan Span(Field field) => TimeScale.Stated(field, numbers) is { Value: >= 0 } amount
        && (double)amount.Value * Amount.Seconds(amount.Unit ?? Scale.Unit ?? throw NeedsUnit(field, "has no unit")) is var seconds and <= 365 * 86_400
            ? TimeSpan.FromSeconds(seconds)
            : throw Wrong(field, "a duration of up to a year. Write 4 h or 0:30");

    private static Job WithDetail(Job job, Field field)
    {
        string label = field.Heading.Label.Length > 0 ? field.Heading.Label : field.Heading.Role.Name(), name = label, text = field.Cell.Shown;
        for (int count = 2; job.Details.Any(detail => detail.Key == name && detail.Value != text); count++)
        {
            name = Invariant($"{label} ({count})");
        }

        return job.Details.Any(detail => detail.Key == name) ? job : job with { Details = [.. job.Details, new(name, text)] };
    }

    private static bool IsWithinDay(Amount amount) => amount.Value is >= 0 and <= 86_400 && amount.Value * Amount.Seconds(amount.Unit!.Value) <= 86_400;

    private static bool IsUnlimited(Field field) =>
        field.Heading.Role is ColumnRole.MaxIdle or ColumnRole.MaxWait or ColumnRole.Buffer
            && (field.Cell.Text == "∞" || Vocabulary.Key(field.Cell.Text) is "inf" or "infinity" or "unlimited" or "nolimit");

    /// <summary>"White" and "white" are one family, spelt as it was first.</summary>
    private string Family(Field field)
    {
        string name = field.Cell.Kind == CellKind.Error ? throw Wrong(field, "a family") : Table.OneLine(field.Cell.Text);
        string first = families.TryAdd(name, name) ? name : families[name];
        Note(first != name ? "Families that differ only in letter case or accents were taken to be one." : null);
        return first;
    }

    /// <summary>The time that h:mm would be as a time of day; null if it cannot be one. One over 8 hours before the start is on the next day.</summary>
    private decimal? TimeOfDay(Field field, Amount amount)
    {
        if (calendar is null || !amount.IsClock || field.Heading.Unit is not null || durations.Contains(field.Heading) || !IsWithinDay(amount))
        {
            return null;
        }

        DateTime date = calendar.Start.Date.AddSeconds((double)Math.Round(amount.Value * Amount.Seconds(amount.Unit!.Value)));
        return TimeAt(calendar.Start - date > TimeSpan.FromHours(8) ? date.AddDays(1) : date, field);
    }

    private Message Place(Field field) => table.Place(field.Row, field.Column);

    private decimal Converted(Amount amount, Field field, string? machine = null)
    {
        decimal value = Bounded(amount.Value, field);
        if (value == 0 || (amount.Unit is null ? Scale.TakesPlain : amount.Unit == Scale.Unit))
        {
            return value;
        }

        if (amount.Unit is not { } from || Scale.Unit is not { } to)
        {
            throw NeedsUnit(
                field, amount.Unit is null ? "has no unit, and other times here are rates, have several units or are h:mm"
                    : "has a unit, but the jobs' times have none");
        }

        bool waits = calendar is not null && (field.Heading.IsWait || (field.Heading.TakesDates && CountsTheWall));
        WorkingHours? hours = field.Heading.TakesDates ? options.Counting?.Hours
            : options.OwnHours?.GetValueOrDefault(machine ?? Vocabulary.WithoutUnit(field.Heading.Label)) ?? calendar?.Hours;
        decimal Seconds(TimeUnit unit) => calendar is null || unit != TimeUnit.Days || waits ? Amount.Seconds(unit)
            : (decimal)CalendarWords.WorkingDay(hours, calendar.Hours).TotalSeconds;
        Note(from != TimeUnit.Days && to != TimeUnit.Days ? null
            : waits ? "A day of waiting was counted as 24 hours."
            : Invariant($"A day was counted as {Seconds(TimeUnit.Days) / 3600:0.##} hours of work; the calendar's shifts set that."));
        decimal converted = Figures.Trim(value * Seconds(from) / Seconds(to));
        return rounds || converted.Scale <= value.Scale + 8 ? converted : throw new Question(
            $"{Place(field)}: {Wording.Quote(field.Cell.Text)} is no exact decimal in {Figures.Unit(to)}. Count in {Figures.Unit(from)}, and see that "
            + $"other times state their unit, as in \"Paint (h)\"; or round with {new Flag("precision")}.", "time-unit", Figures.Unit(from)).Asked();
    }

    private decimal Bounded(decimal value, Field field) => Numbers.Fits(value) ? value : throw TooLarge(field);

    private decimal NotNegative(decimal value, Field field, string what) =>
        value >= 0 ? value : throw new FlowShopException($"{Place(field)}: the {what} is {field.Cell.Text}, but it cannot be negative.");

    public FlowShopException TooLarge(Field field) => new($"{Place(field)}: {Wording.Quote(field.Cell.Text)} takes a value past the limit of 2^62.");

    private AmbiguousInputException NeedsUnit(Field field, string cause) =>
        ReadingOptions.AsksUnit($"{Place(field)}: {Wording.Quote(field.Cell.Text)} {cause}. What do plain numbers count?").Asked();

    private FlowShopException Wrong(Field field, string expected) =>
        field.Cell.Kind == CellKind.Error
            ? new($"{Place(field)}: the cell holds {field.Cell.Text}. Open the workbook, see that the cell shows a value, and save it again.")
        : NumberStyle.Either(field.Cell.Text) is null && field.Cell.Text.Length > 4 && double.TryParse(field.Cell.Text,
            System.Globalization.NumberStyles.Float, System.Globalization.CultureInfo.InvariantCulture, out double huge) && huge > 1e28 ? TooLarge(field)
        : new($"{Place(field)}: {Wording.Quote(field.Cell.Text)} is not {expected}.{field.Heading.Remedy}");

    private void Note(string? note)
    {
        // It is called for every job, and there are few such notes.
        if (note is not null && noted.Add(note))
        {
            notes.AddOnce(note);
        }
    }
}
