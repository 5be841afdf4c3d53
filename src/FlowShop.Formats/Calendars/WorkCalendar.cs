using FlowShop.Formats.Calendars;

namespace FlowShop.Formats;

/// <summary>
/// The start of a plan, and the shop's working hours. A problem with a calendar counts every hour on the shop's wall since that start,
/// with no time zone. Immutable.
/// </summary>
public sealed class WorkCalendar
{
    // The day of a start that was given without a time.
    private readonly DateOnly? day;

    internal WorkCalendar(DateTime start, WorkingHours? hours) => (Start, Hours) = (start, hours);

    private WorkCalendar(DateOnly day, WorkingHours? hours, IEnumerable<WorkingHours?> kept)
        : this(kept.Select(each => FirstShift(day, each)).Min() ?? day.ToDateTime(default), hours) => this.day = day;

    /// <summary>The date of time 0. If the shop is closed then, work begins when it next opens.</summary>
    public DateTime Start { get; }

    /// <summary>Whether the shop ever closes.</summary>
    public bool HasPauses => !CalendarWords.Week(Hours?.Shifts, Hours?.WorkDays).IsAlwaysOpen || CalendarWords.Holidays(Hours?.Holidays).Length > 0;

    internal WorkingHours? Hours { get; }

    /// <summary>The same calendar, from 00:00 if its start was given without a time.</summary>
    internal WorkCalendar FromMidnight => new(day?.ToDateTime(default) ?? Start, Hours);

    /// <summary>The calendar of a problem; null if it has no start or no time unit.</summary>
    public static WorkCalendar? Of(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return problem is { TimeUnit: not null, Definition: { StartAt: { } start } given } ? new(start, given.Calendar) : null;
    }

    /// <summary>Makes a calendar from text as on the command line.</summary>
    /// <param name="start">The date of time 0, such as <c>2027-03-01 06:00</c>. Without a time, it is when the first shift from that day on begins.</param>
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
        WorkingHours? hours = (shifts ?? workDays ?? holidays) is null ? null : CalendarText.Typed(shifts, workDays, holidays);
        return CalendarText.HasTime(start) ? new(first, hours) : new(DateOnly.FromDateTime(first), hours, [hours]);
    }

    /// <summary>The time from the start to a date; negative before the start.</summary>
    public decimal ToTime(DateTime clock, TimeUnit unit) => new TimeGrid(unit).TimeOf(clock - Start);

    /// <summary>The date of a time, to the second.</summary>
    /// <exception cref="FlowShopException">The date is outside the years 1 to 9999.</exception>
    public DateTime DateOf(decimal time, TimeUnit unit) => TryDateOf(time, unit)
        ?? throw new FlowShopException($"The time {Figures.Text(time)} ({Figures.Unit(unit)}) falls outside the years 1 to 9999. Check the time unit.");

    /// <summary>The calendar in words.</summary>
    public override string ToString() => $"from {CalendarText.Long(Start)}; {CalendarText.Words(Hours)}";

    /// <summary>Null for a time so far off that it stands for "never".</summary>
    internal DateTime? TryDateOf(decimal time, TimeUnit unit)
    {
        const decimal farthest = 1e12m;
        decimal ticks = Start.Ticks + (Math.Round(Math.Clamp(time, -farthest, farthest) * new TimeGrid(unit).UnitSeconds) * TimeSpan.TicksPerSecond);
        return time == 0 || (ticks > TimeSpan.TicksPerDay && ticks < DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay) ? new DateTime((long)ticks) : null;
    }

    /// <summary>A due date as it is shown. One at midnight that was given as a day is that <see cref="DateOnly"/>.</summary>
    internal object? DueOf(decimal? due, bool endOfDay, TimeUnit unit) => due is null || TryDateOf(due.Value, unit) is not { } clock ? null
        : endOfDay && clock.TimeOfDay == TimeSpan.Zero && clock > DateTime.MinValue ? DateOnly.FromDateTime(clock.AddDays(-1))
        : clock;

    /// <summary>Whether a problem that was read with this calendar may have the other.</summary>
    internal bool Allows(WorkCalendar other) => (day is { } given ? other.Start >= given.ToDateTime(default) : other.Start == Start)
        && new Counting(Start, Hours.Over(other.Hours)).IsSameAs(new(Start, other.Hours));

    /// <summary>The same start under other hours. A start without a time is the first shift of any of those that machines keep.</summary>
    internal WorkCalendar Under(WorkingHours? hours, IEnumerable<WorkingHours?> kept) => day is { } given ? new(given, hours, kept) : new(Start, hours);

    private static DateTime? FirstShift(DateOnly day, WorkingHours? hours)
    {
        WorkWeek week = CalendarWords.Week(hours?.Shifts, hours?.WorkDays);
        HashSet<int> holidays = [.. CalendarWords.Holidays(hours?.Holidays)];
        IEnumerable<int> days = Enumerable.Range(day.DayNumber, week.LongestDay > 0 ? DateOnly.MaxValue.DayNumber - day.DayNumber : 0);
        return days.Where(each => week.ShiftsOn(each).Length > 0 && !holidays.Contains(each))
            .Select(each => (DateTime?)new DateTime((each * TimeSpan.TicksPerDay) + week.ShiftsOn(each)[0].From)).FirstOrDefault();
    }
}
