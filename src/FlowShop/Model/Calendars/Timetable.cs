namespace FlowShop;

/// <summary>When one machine is closed, in the problem's time: once, as for downtime and holidays, or in every week without end.</summary>
internal sealed class Timetable
{
    /// <summary>How far ahead a calendar may have irregular dates.</summary>
    private const int MostWeeks = 10_000;

    // Before each interval of Once, and after the last: the time that the earlier ones take from the weekly pattern.
    private readonly decimal[] lostBefore;

    // The same for Weekly: the time that the earlier ones take from the week.
    private readonly decimal[] closedBefore;

    private Timetable(IEnumerable<TimeInterval> once, TimeInterval[] weekly, decimal week, decimal workDay)
    {
        (Once, Weekly, Week, WorkDay) =
            ([.. Merged(once.Where(closed => closed.To > Math.Max(0, closed.From)).OrderBy(closed => closed.From))], weekly, week, workDay);
        if (weekly.Length > 0 && Once.Length > 0 && Once[^1].To / week > MostWeeks)
        {
            throw new FlowShopException(Invariant($"A downtime or holiday lies past the limit of {MostWeeks:N0} weeks from the start."));
        }

        (closedBefore, lostBefore) = (new decimal[weekly.Length + 1], new decimal[Once.Length + 1]);
        for (int index = 0; index < weekly.Length; index++)
        {
            closedBefore[index + 1] = closedBefore[index] + weekly[index].To - weekly[index].From;
        }

        WeekOpen = week - closedBefore[^1];
        for (int index = 0; index < Once.Length; index++)
        {
            lostBefore[index + 1] = lostBefore[index] + WeeklyOpen(Once[index].To) - WeeklyOpen(Once[index].From);
        }
    }

    /// <summary>In order, and apart from each other.</summary>
    public TimeInterval[] Once { get; }

    /// <summary>The closed times of the week that begins at time 0.</summary>
    public TimeInterval[] Weekly { get; }

    public decimal Week { get; }

    /// <summary>The open time in a week of the pattern.</summary>
    public decimal WeekOpen { get; }

    /// <summary>What a unit of work takes on the clock: 1, or where the unit is days, the longest working day.</summary>
    public decimal WorkDay { get; }

    /// <summary>Null for a machine that is always open.</summary>
    /// <param name="downtime">Its downtime.</param>
    /// <param name="hours">Its calendar, if the problem's time is that on the wall.</param>
    /// <param name="start">The clock time of time 0.</param>
    /// <param name="unit">The unit of the problem's time.</param>
    public static Timetable? Of(IEnumerable<TimeInterval> downtime, WorkingHours? hours, DateTime start, TimeUnit unit)
    {
        Timetable table = hours is null ? new(downtime, [], 0, 1) : OnTheWall(downtime, hours, start, unit);
        return table.Once.Length + table.Weekly.Length > 0 ? table : null;
    }

    /// <summary>The closed intervals that reach into a span, cut to it.</summary>
    public IEnumerable<TimeInterval> Closed(decimal from, decimal to)
    {
        IEnumerable<TimeInterval> Repeated()
        {
            for (decimal begins = Weekly.Length > 0 ? Math.Floor(from / Week) * Week : to; begins < to; begins += Week)
            {
                foreach (TimeInterval closed in Weekly)
                {
                    yield return new(begins + closed.From, begins + closed.To);
                }
            }
        }

        return Merged(Once.Concat(Repeated()).Where(closed => closed.To > from && closed.From < to).OrderBy(closed => closed.From))
            .Select(closed => new TimeInterval(TickScale.Trim(Math.Max(from, closed.From)), TickScale.Trim(Math.Min(to, closed.To))));
    }

    /// <summary>The time for which the machine is open between two times; negative if the second is the earlier.</summary>
    public decimal Open(decimal from, decimal to) => OpenUntil(to) - OpenUntil(from);

    /// <summary>Whether work may start at this time.</summary>
    public bool IsOpenAt(decimal time)
    {
        decimal inWeek = Weekly.Length > 0 ? time - (Math.Floor(time / Week) * Week) : 0;
        return !(Ended(time) is int next && next < Once.Length && Once[next].From <= time)
            && !Weekly.Any(closed => closed.From <= inWeek && inWeek < closed.To);
    }

    /// <summary>The end of the first closed interval that reaches into a span, or a time well into it if it is long.</summary>
    public decimal Reopens(decimal from, decimal to) =>
        Closed(from, Math.Max(to + Week, Ended(from) < Once.Length && Weekly.Length == 0 ? Once[Ended(from)].To : 0)).First().To;

    /// <summary>Whether work may end at this time, since the machine was open just before it.</summary>
    public bool IsOpenUntil(decimal time) => !Closed(time - 1, time).Any(closed => closed.To == time);

    private static Timetable OnTheWall(IEnumerable<TimeInterval> downtime, WorkingHours hours, DateTime start, TimeUnit unit)
    {
        WorkWeek week = CalendarWords.Week(hours.Shifts, hours.WorkDays);
        (long ticks, int decimals) = unit switch
        {
            TimeUnit.Seconds => (TimeSpan.TicksPerSecond, 0),
            TimeUnit.Minutes => (TimeSpan.TicksPerMinute, 3),
            TimeUnit.Hours => (TimeSpan.TicksPerHour, 5),
            TimeUnit.Days => (TimeSpan.TicksPerDay, 6),
        };

        // Twenty minutes are no exact decimal of an hour. Lengths are rounded by themselves, so that equal shifts stay equal.
        decimal Time(long clock) => TickScale.Trim(Math.Round((decimal)clock / ticks, decimals));
        int first = DateOnly.FromDateTime(start).DayNumber + 7;
        decimal day = Time(TimeSpan.TicksPerDay), origin = Time(start.TimeOfDay.Ticks), hair = new(2, 0, 0, false, (byte)decimals);
        IEnumerable<TimeInterval> ShiftsOn(int number) =>
            Merged(week.ShiftsOn(number).Select(shift => new TimeInterval(shift.From, shift.To))).Select(shift =>
            {
                decimal from = ((number - first) * day) - origin + Time((long)shift.From);
                return new TimeInterval(from, from + Time((long)(shift.To - shift.From)));
            });

        TimeInterval[] open = [.. Merged(Enumerable.Range(first - 7, 21).SelectMany(ShiftsOn), hair)];
        TimeInterval[] weekly =
        [
            .. open.Zip(open.Skip(1), (before, after) => new TimeInterval(Math.Max(0, before.To), Math.Min(7 * day, after.From)))
                .Where(closed => closed.From < closed.To),
        ];
        decimal workDay = unit == TimeUnit.Days ? Enumerable.Range(first, 7).Max(number => ShiftsOn(number).Sum(shift => shift.To - shift.From)) : 1;
        return new(downtime.Concat(CalendarWords.Holidays(hours.Holidays).SelectMany(holiday => ShiftsOn(holiday + 7))), weekly, 7 * day, workDay);
    }

    /// <summary>Joins intervals, given by their beginnings, that overlap or are no more than a gap apart.</summary>
    private static IEnumerable<TimeInterval> Merged(IEnumerable<TimeInterval> intervals, decimal gap = 0)
    {
        TimeInterval? held = null;
        foreach (TimeInterval next in intervals)
        {
            if (held is { } before && next.From > before.To + gap)
            {
                yield return before;
                held = null;
            }

            held = new(held?.From ?? next.From, Math.Max(next.To, held?.To ?? next.To));
        }

        if (held is { } last)
        {
            yield return last;
        }
    }

    /// <summary>How many of these intervals are over by this time.</summary>
    private static int Ended(TimeInterval[] intervals, decimal time)
    {
        int low = 0;
        for (int high = intervals.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = intervals[middle].To <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private int Ended(decimal time) => Ended(Once, time);

    private decimal OpenUntil(decimal time)
    {
        int next = Ended(time);
        return WeeklyOpen(next < Once.Length ? Math.Min(time, Once[next].From) : time) - lostBefore[next];
    }

    private decimal WeeklyOpen(decimal time)
    {
        if (Weekly.Length == 0)
        {
            return time;
        }

        decimal weeks = Math.Floor(time / Week), inWeek = time - (weeks * Week);
        int next = Ended(Weekly, inWeek);
        return (weeks * WeekOpen) + (next < Weekly.Length ? Math.Min(inWeek, Weekly[next].From) : inWeek) - closedBefore[next];
    }
}
