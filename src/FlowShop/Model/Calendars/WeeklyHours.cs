namespace FlowShop;

/// <summary>The shifts that come again every week, in exact times from time 0. "Work" is the open time since 0.</summary>
internal sealed class WeeklyHours
{
    // The open time in a week before each interval, and after the last.
    private readonly decimal[] before;

    private WeeklyHours(TimeInterval[] open, decimal week)
    {
        Open = open;
        Week = week;
        before = new decimal[open.Length + 1];
        for (int index = 0; index < open.Length; index++)
        {
            before[index + 1] = before[index] + open[index].To - open[index].From;
        }

        IsAlways = WeekWork == week;
    }

    public static WeeklyHours Always { get; } = new([], 0);

    /// <summary>The open times of the week that begins at time 0, in order and apart from each other.</summary>
    public TimeInterval[] Open { get; }

    public decimal Week { get; }

    public decimal WeekWork => before[^1];

    public bool IsAlways { get; }

    public bool IsNever => !IsAlways && Open.Length == 0;

    /// <param name="shiftsOn">The shifts that begin so many days after that of time 0.</param>
    /// <param name="week">The length of a week.</param>
    public static WeeklyHours Of(Func<int, IEnumerable<TimeInterval>> shiftsOn, decimal week)
    {
        // The night shift of the day before may still be running at time 0.
        IEnumerable<TimeInterval> cut = Enumerable.Range(-1, 9).SelectMany(shiftsOn)
            .Select(shift => new TimeInterval(Math.Max(0, shift.From), Math.Min(week, shift.To)));
        return new WeeklyHours(Intervals.Union(cut), week) is { IsAlways: false } hours ? hours : Always;
    }

    /// <summary>The shift or the pause that a time lies in, cut to its week.</summary>
    public Stretch StretchAt(decimal time)
    {
        if (Open.Length == 0)
        {
            return new(null, null, IsAlways, 0);
        }

        decimal weeks = Math.Floor(time / Week), begins = weeks * Week;
        int next = Intervals.Ended(Open, time - begins);
        decimal opens = begins + (next < Open.Length ? Open[next].From : Week), work = (weeks * WeekWork) + before[next];
        return opens <= time
            ? new(opens, begins + Open[next].To, IsOpen: true, work - opens)
            : new(begins + (next > 0 ? Open[next - 1].To : 0), opens, IsOpen: false, work);
    }

    public decimal WorkAt(decimal time) => StretchAt(time).WorkAt(time);

    /// <summary>When this much work is done: before a pause that is due then, or after it. Null if it never opens.</summary>
    public decimal? TimeAt(decimal work, bool afterPause)
    {
        if (Open.Length == 0)
        {
            return IsAlways ? work : null;
        }

        decimal weeks = afterPause ? Math.Floor(work / WeekWork) : Math.Ceiling(work / WeekWork) - 1, inWeek = work - (weeks * WeekWork);
        int found = Array.BinarySearch(before, inWeek);
        int index = found < 0 ? ~found - 1 : afterPause ? found : found - 1;
        return (weeks * Week) + Open[index].From + inWeek - before[index];
    }
}
