using FlowShop.Formats.Calendars;

namespace FlowShop.Formats;

/// <summary>
/// The shop's working hours from a given start. A problem's times count working time, and work pauses outside these
/// hours. Clock times are those on the shop's wall: they have no time zone. A day as a unit is the longest working day
/// of the week. On the wall's clock (<see cref="IsClockTime"/>) times count every hour since the start instead, a day has 24 of
/// them, and closed hours are the problem's own business. Immutable.
/// </summary>
public sealed class WorkCalendar
{
    // A night shift of the last day must still end on a valid date.
    private static readonly int LastDay = DateOnly.MaxValue.DayNumber - 2;

    private readonly WorkWeek week;

    // Day numbers in order, and the working ticks that are lost before each and after the last.
    private readonly int[] holidays;
    private readonly long[] lostBefore;
    private readonly long origin;

    internal WorkCalendar(DateTime start, WorkingHours? hours, bool clockTime)
    {
        (Start, Hours, IsClockTime) = (start, hours, clockTime);
        WorkingHours? counted = clockTime ? null : hours;
        (week, holidays) = (CalendarWords.Week(counted?.Shifts, counted?.WorkDays), CalendarWords.Holidays(counted?.Holidays));
        lostBefore = new long[holidays.Length + 1];
        for (int index = 0; index < holidays.Length; index++)
        {
            lostBefore[index + 1] = lostBefore[index] + week.WorkOn(holidays[index]);
        }

        origin = WorkUntil(start);
    }

    /// <summary>The clock time of time 0. If the shop is closed then, work begins when it next opens.</summary>
    public DateTime Start { get; }

    /// <summary>Whether the problem's time ever stands still, as working time does while the shop is closed.</summary>
    public bool HasPauses => holidays.Length > 0 || !week.IsAlwaysOpen;

    /// <summary>Whether times count the hours on the wall, and not working time.</summary>
    public bool IsClockTime { get; }

    /// <summary>The shop's hours, on either clock.</summary>
    internal WorkingHours? Hours { get; }

    /// <summary>The calendar of a problem, on the problem's clock; null if it has no start or no time unit.</summary>
    public static WorkCalendar? Of(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return problem.TimeUnit is null ? null : Of(problem.Definition);
    }

    /// <summary>Makes a calendar from text as on the command line.</summary>
    /// <param name="start">The clock time of time 0, such as <c>2027-03-01 06:00</c>.</param>
    /// <param name="shifts">
    /// The hours of a working day, such as <c>8:00-12:00,13:00-17:00</c>, or by day, <c>mon-thu 8-17, fri 8-13</c>. A
    /// night shift belongs to the day on which it starts. The default is all day.
    /// </param>
    /// <param name="workDays">The working days of the week, such as <c>mon-fri</c>. The default is every day.</param>
    /// <param name="holidays">Closed dates and ranges, such as <c>2027-05-01,2027-08-02..2027-08-13</c>.</param>
    /// <exception cref="FlowShopException">Some text is not understood, or shifts overlap.</exception>
    public static WorkCalendar Parse(string start, string? shifts = null, string? workDays = null, string? holidays = null)
    {
        ArgumentNullException.ThrowIfNull(start);
        DateTime first = CalendarText.Clock(start)
            ?? throw new FlowShopException($"The start \"{start}\" is not a date and time. Write year, month and day, as in 2027-03-01 or 2027-03-01T06:00.");
        WorkingHours? hours = (shifts ?? workDays ?? holidays) is null ? null
            : new() { Shifts = shifts, WorkDays = workDays, Holidays = CalendarText.Holidays(holidays) };
        return new(first, hours, clockTime: false);
    }

    /// <summary>
    /// The working time from the start to a clock time; negative before the start. It is rounded down to a fraction of a
    /// second, since twenty minutes are no exact decimal of an hour.
    /// </summary>
    public decimal ToTime(DateTime clock, TimeUnit unit)
    {
        int decimals = unit switch { TimeUnit.Hours => 4, TimeUnit.Days => 6, _ => 3 };
        return Figures.Trim(Math.Round((decimal)(WorkUntil(clock) - origin) / TicksOf(unit), decimals, MidpointRounding.ToNegativeInfinity));
    }

    /// <summary>When work that starts at this working time starts on the clock, to the second: after a pause, if one is due.</summary>
    /// <exception cref="FlowShopException">The date is outside the years 1 to 9999.</exception>
    public DateTime StartOf(decimal time, TimeUnit unit) => ClockOf(WorkAt(time, unit));

    /// <summary>When work that ends at this working time ends on the clock, to the second: before a pause, if one is due.</summary>
    /// <exception cref="FlowShopException">The date is outside the years 1 to 9999.</exception>
    public DateTime EndOf(decimal time, TimeUnit unit) => WorkAt(time, unit) is var work && work == origin ? ClockOf(work) : ClockOf(work - 1).AddTicks(1);

    /// <summary>The calendar in words.</summary>
    public override string ToString() => $"from {CalendarText.Long(Start)}; {CalendarText.Words(Hours)}{(IsClockTime ? "; times are clock time" : "")}";

    internal static WorkCalendar? Of(ProblemDefinition problem) => problem.StartAt is { } start ? new(start, problem.Calendar, problem.IsOnTheWall) : null;

    /// <summary>The same start and hours on one of the two clocks.</summary>
    internal WorkCalendar On(bool clockTime) => clockTime == IsClockTime ? this : new(Start, Hours, clockTime);

    /// <summary>The clock's ticks in one unit of working time.</summary>
    internal long TicksOf(TimeUnit unit) => unit switch
    {
        TimeUnit.Seconds => TimeSpan.TicksPerSecond,
        TimeUnit.Minutes => TimeSpan.TicksPerMinute,
        TimeUnit.Hours => TimeSpan.TicksPerHour,
        _ => week.LongestDay,
    };

    /// <summary>Whether the clock can show this working time.</summary>
    internal bool Reaches(decimal time, TimeUnit unit) =>
        time > (decimal)(TimeSpan.TicksPerSecond - origin) / TicksOf(unit) && time < (decimal)(WorkBefore(LastDay) - origin) / TicksOf(unit);

    /// <summary>The last working moment at which a job with this due date is on time, which may lie before the start; null if it stands for "never".</summary>
    internal DateTime? DueOf(decimal due, TimeUnit unit) => Reaches(due, unit) ? ClockOf(WorkAt(due, unit) - 1).AddTicks(1) : null;

    /// <summary>The clock time itself if the shop is open then, or else when it next opens.</summary>
    internal DateTime NextOpen(DateTime clock) => ClockOf(WorkUntil(clock));

    /// <summary>The working times, strictly between two, at which the shop closes.</summary>
    internal IEnumerable<decimal> Pauses(decimal from, decimal to, TimeUnit unit)
    {
        (DateTime first, DateTime last) = (StartOf(from, unit), EndOf(to, unit));
        for (int day = Math.Max(0, DateOnly.FromDateTime(first).DayNumber - 1); day <= DateOnly.FromDateTime(last).DayNumber; day++)
        {
            foreach (Shift shift in ShiftsOn(day))
            {
                var closes = new DateTime((day * TimeSpan.TicksPerDay) + shift.To);
                if (closes > first && closes < last && NextOpen(closes) != closes)
                {
                    yield return ToTime(closes, unit);
                }
            }
        }
    }

    private Shift[] ShiftsOn(int day) => Array.BinarySearch(holidays, day) < 0 ? week.ShiftsOn(day) : [];

    private long WorkAt(decimal time, TimeUnit unit) => time == 0 || Reaches(time, unit)
        ? origin + ((long)Math.Round(time * TicksOf(unit) / TimeSpan.TicksPerSecond) * TimeSpan.TicksPerSecond)
        : throw new FlowShopException($"The time {Figures.Text(time)} ({Figures.Unit(unit)}) falls outside the years 1 to 9999. Check the time unit.");

    /// <summary>The working ticks in the shifts of all earlier days.</summary>
    private long WorkBefore(int day)
    {
        int found = Array.BinarySearch(holidays, day);
        return week.WorkBefore(day) - lostBefore[found < 0 ? ~found : found];
    }

    private long WorkUntil(DateTime clock)
    {
        // Yesterday's night shift may still be running.
        int today = DateOnly.FromDateTime(clock).DayNumber, first = Math.Max(0, today - 1);
        long work = WorkBefore(first);
        for (int day = first; day <= today; day++)
        {
            foreach (Shift shift in ShiftsOn(day))
            {
                work += Math.Clamp(clock.Ticks - (day * TimeSpan.TicksPerDay) - shift.From, 0, shift.Length);
            }
        }

        return work;
    }

    /// <summary>The clock time at which the working tick with this number begins.</summary>
    private DateTime ClockOf(long work)
    {
        int day = 0;
        for (int last = LastDay; day < last;)
        {
            int middle = (day + last + 1) / 2;
            (day, last) = WorkBefore(middle) <= work ? (middle, last) : (day, middle - 1);
        }

        long left = work - WorkBefore(day);
        foreach (Shift shift in week.ShiftsOn(day))
        {
            if (left < shift.Length)
            {
                return new DateTime((day * TimeSpan.TicksPerDay) + shift.From + left);
            }

            left -= shift.Length;
        }

        throw new FlowShopException("The calendar has no working time left before the year 10000.");
    }
}
