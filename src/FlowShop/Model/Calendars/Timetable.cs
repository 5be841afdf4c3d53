namespace FlowShop;

/// <summary>
/// When one machine is open: in its weekly hours, except on dated intervals. Holidays close it, extra hours open it even then, and
/// downtime closes it whatever else holds. No question takes longer for a date that is far off. Inside, times are exact, and "work" is
/// the open time since some fixed moment.
/// </summary>
internal sealed class Timetable
{
    /// <summary>How far ahead a calendar may have irregular dates.</summary>
    private const int MostWeeks = 10_000;

    private readonly TimeGrid grid;
    private readonly decimal workDay;
    private readonly TimeInterval[] closed, extra;

    // Both of those in one order, and for each whether it opens the machine, the work before it and the work at its end.
    private readonly TimeInterval[] dated;
    private readonly bool[] opens;
    private readonly decimal[] workBefore, workAfter, gains;

    // Most questions are about the same shift as the one before, and then need no division. Threads may replace it at will.
    private Stretch? recent;

    private Timetable(TimeGrid grid, WeeklyHours weekly, decimal workDay, TimeInterval[] closed, TimeInterval[] extra)
    {
        (this.grid, Weekly, this.workDay) = (grid, weekly, workDay);
        (this.closed, this.extra) = (closed, extra);
        dated = [.. closed, .. extra];
        opens = [.. dated.Select((_, index) => index >= closed.Length)];
        Array.Sort(dated, opens, Comparer<TimeInterval>.Create((first, second) => first.From.CompareTo(second.From)));
        if (!weekly.IsAlways && dated.Length > 0 && dated[^1].To / weekly.Week > MostWeeks)
        {
            throw new FlowShopException(Invariant($"A downtime, a holiday or extra hours lie past the limit of {MostWeeks:N0} weeks from the start."));
        }

        (workBefore, workAfter, gains) = (new decimal[dated.Length], new decimal[dated.Length], new decimal[dated.Length]);
        for (int index = 0; index < dated.Length; index++)
        {
            workBefore[index] = weekly.WorkAt(dated[index].From) + Gain(index - 1);
            workAfter[index] = workBefore[index] + (opens[index] ? dated[index].To - dated[index].From : 0);
            gains[index] = workAfter[index] - weekly.WorkAt(dated[index].To);
        }
    }

    public WeeklyHours Weekly { get; }

    public bool IsAlwaysOpen => Weekly.IsAlways && closed.Length == 0;

    /// <summary>Whether the problem's times are days, and a day of work is shorter than one on the wall.</summary>
    public bool HasShortDays => workDay != grid.One;

    /// <summary>When the last dated interval ends.</summary>
    public decimal Regular => grid.Written(dated.Length > 0 ? Math.Max(0, dated[^1].To) : 0);

    /// <summary>The extra hours that no downtime takes.</summary>
    public IEnumerable<TimeInterval> Extra => extra.Select(Written);

    /// <summary>The intervals that all others are repeats of.</summary>
    public IEnumerable<TimeInterval> Landmarks => dated.Concat(Weekly.Open).Append(new(0, Weekly.Week)).Select(Written);

    /// <param name="hours">The calendar; null for none.</param>
    /// <param name="start">The date of time 0.</param>
    /// <param name="grid">The problem's times.</param>
    /// <param name="shop">The shop's calendar, which says how long a day of work is where the other has no shifts.</param>
    public static Timetable Of(WorkingHours? hours, DateTime start, TimeGrid grid, WorkingHours? shop = null)
    {
        if (hours is null)
        {
            return new(grid, WeeklyHours.Always, grid.One, [], []);
        }

        WorkWeek week = CalendarWords.Week(hours.Shifts, hours.WorkDays);
        int first = DateOnly.FromDateTime(start).DayNumber;
        decimal At(int day, long ticks) => grid.ExactOf(new((day * TimeSpan.TicksPerDay) + ticks)) - grid.ExactOf(start.TimeOfDay);
        IEnumerable<TimeInterval> ShiftsOn(int day) => week.ShiftsOn(first + day + 7).Select(shift => new TimeInterval(At(day, shift.From), At(day, shift.To)));
        IEnumerable<TimeInterval> holidays =
            from holiday in CalendarWords.Holidays(hours.Holidays)
            let shifts = week.ShiftsOn(holiday)
            where shifts.Length > 0
            select new TimeInterval(At(holiday - first, shifts[0].From), At(holiday - first, shifts[^1].To));
        decimal workDay = grid.Unit == TimeUnit.Days ? grid.ExactOf(CalendarWords.WorkingDay(hours, shop)) : grid.One;
        return new(grid, WeeklyHours.Of(ShiftsOn, grid.ExactOf(TimeSpan.FromDays(7))), workDay, Intervals.Union(holidays), []);
    }

    public Timetable With(IReadOnlyList<TimeInterval> extraHours, IReadOnlyList<TimeInterval> downtime)
    {
        TimeInterval[] FromStart(IEnumerable<TimeInterval> given) =>
            Intervals.Union(given.Select(each => new TimeInterval(Exact(Math.Max(0, each.From)), Exact(each.To))));
        TimeInterval[] more = FromStart(extraHours), down = FromStart(downtime);
        return more.Length + down.Length == 0 ? this : new(
            grid, Weekly, workDay,
            Intervals.Union(Intervals.Except(closed, more).Concat(down)),
            Weekly.IsAlways ? [] : [.. Intervals.Except(Intervals.Union(extra.Concat(more)), down)]);
    }

    public bool IsSameAs(Timetable other) => ReferenceEquals(this, other) || (workDay == other.workDay && Weekly.Week == other.Weekly.Week
        && Weekly.Open.SequenceEqual(other.Weekly.Open) && closed.SequenceEqual(other.closed) && extra.SequenceEqual(other.extra));

    /// <summary>The open time that work of this length takes. Where times are days, a day of work is the longest working day.</summary>
    public decimal OpenTimeOf(decimal work) =>
        HasShortDays && Math.Abs(work) <= Limits.MaxTicks ? grid.Written(Math.Round(work * workDay, TimeGrid.ExactDecimals)) : work;

    /// <summary>The reverse of <see cref="OpenTimeOf"/>.</summary>
    public decimal WorkIn(decimal openTime) => HasShortDays ? TickScale.Trim(Math.Round(Exact(openTime) / workDay, TimeGrid.ExactDecimals)) : openTime;

    /// <summary>The time for which the machine is open between two times; negative if the second is the earlier.</summary>
    public decimal Open(decimal from, decimal to) => grid.Written(WorkAt(Exact(to)) - WorkAt(Exact(from)));

    /// <summary>When the machine has been open for this long since a time: before a pause that is due then. Null if it never has.</summary>
    public decimal? EndAfter(decimal from, decimal open) => open == 0 ? from : Written(TimeAt(WorkAt(Exact(from)) + Exact(open), afterPause: false));

    /// <summary>As <see cref="EndAfter"/>, but after such a pause.</summary>
    public decimal? StartAfter(decimal from, decimal open = 0) => Written(TimeAt(WorkAt(Exact(from)) + Exact(open), afterPause: true));

    /// <summary>Whether work may start at this time.</summary>
    public bool IsOpenAt(decimal time) => StretchAt(Exact(time)).IsOpen;

    /// <summary>Whether work may end at this time, since the machine was open just before it.</summary>
    public bool IsOpenUntil(decimal time) => Exact(time) is var exact && StretchAt(exact) is var stretch
        && (stretch.From == exact ? TimeAt(stretch.WorkAt(exact), afterPause: false) == exact : stretch.IsOpen);

    /// <summary>When the machine next closes, which is the time itself if it is closed then; null if it never does.</summary>
    public decimal? OpenUntil(decimal time)
    {
        decimal? until = Exact(time);
        while (until is { } exact && StretchAt(exact) is { IsOpen: true } stretch)
        {
            until = stretch.To;
        }

        return Written(until);
    }

    /// <summary>The closed intervals that reach into a span, cut to it.</summary>
    public IEnumerable<TimeInterval> Closed(decimal from, decimal to)
    {
        while (from < to && OpenUntil(from) is { } closes && closes < to)
        {
            from = Math.Min(to, StartAfter(closes) ?? to);
            yield return new(closes, TickScale.Trim(from));
        }
    }

    /// <summary>A time past every limit is refused elsewhere, by its name.</summary>
    private decimal Exact(decimal time) => grid.Exact(Math.Clamp(time, -2m * Limits.MaxTicks, 2m * Limits.MaxTicks));

    private decimal? Written(decimal? exact) => exact is { } known ? grid.Written(known) : null;

    private TimeInterval Written(TimeInterval exact) => new(grid.Written(exact.From), grid.Written(exact.To));

    /// <summary>By how much the dated intervals up to this one have put the work ahead of that of the weekly hours.</summary>
    private decimal Gain(int index) => index < 0 ? 0 : gains[index];

    private decimal WorkAt(decimal time) => StretchAt(time).WorkAt(time);

    private Stretch StretchAt(decimal time)
    {
        if (recent is { } known && known.Has(time))
        {
            return known;
        }

        int next = Intervals.Ended(dated, time);
        decimal? after = next > 0 ? dated[next - 1].To : null, before = next < dated.Length ? dated[next].From : null;
        return recent = before <= time
            ? new(before, dated[next].To, opens[next], workBefore[next] - (opens[next] ? dated[next].From : 0))
            : Weekly.StretchAt(time).Within(after, before, Gain(next - 1));
    }

    private decimal? TimeAt(decimal work, bool afterPause)
    {
        bool IsPast(decimal done) => afterPause ? done <= work : done < work;
        int passed = 0;
        for (int high = dated.Length; passed < high;)
        {
            int middle = (passed + high) / 2;
            (passed, high) = IsPast(workAfter[middle]) ? (middle + 1, high) : (passed, middle);
        }

        return passed < dated.Length && IsPast(workBefore[passed])
            ? dated[passed].From + work - workBefore[passed]
            : Weekly.TimeAt(work - Gain(passed - 1), afterPause);
    }
}
