using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// A <see cref="Timetable"/> in ticks, where every question takes O(1) however many years it spans. "Work" is the open time
/// since 0. The open intervals are listed up to some weeks past the last irregular date; the last of those weeks then repeats.
/// </summary>
internal sealed class Openings
{
    private const int ListedWeeks = 16;

    // The listed intervals, and one more that never ends. Then, per bucket of time and of work, the first that reaches into it.
    private readonly Opening[] open;
    private readonly int[] byTime, byWork;
    private readonly int timeShift, workShift;

    // From this time, and this much work, on, a question is asked a number of weeks earlier.
    private readonly long repeats = long.MaxValue, workRepeats = long.MaxValue;

    public Openings(Timetable table, TickScale scale)
    {
        decimal regular = table.Once.Length > 0 ? table.Once[^1].To : 0, until = regular;
        if (table.Weekly.Length > 0)
        {
            until = ((Math.Ceiling(regular / table.Week) + ListedWeeks) * table.Week) + table.Weekly[0].To;
            (Week, WeekWork) = (scale.Ticks(table.Week), scale.Ticks(table.Open(regular, regular + table.Week)));
        }

        var listed = new List<Opening>();
        long from = 0, work = 0;
        foreach (TimeInterval closed in table.Closed(0, until))
        {
            if (scale.Ticks(closed.From) is long to && to > from)
            {
                listed.Add(new(from, to, work));
                work += to - from;
            }

            from = scale.Ticks(closed.To);
        }

        Regular = scale.Ticks(regular);
        if (Week > 0)
        {
            (repeats, workRepeats) = (listed[^1].To, work);
            Opening[] lastWeek = [.. listed.Where(interval => interval.To > repeats - Week)];
            (Longest, from) = (lastWeek.Max(interval => interval.To - interval.From), lastWeek[0].From + Week);
        }

        open = [.. listed, new(from, long.MaxValue, work)];
        (byTime, timeShift) = Buckets(from, index => open[index].To);
        (byWork, workShift) = Buckets(work, index => index + 1 < open.Length ? open[index + 1].Work : long.MaxValue);
    }

    /// <summary>The length of the pattern that repeats, and its open time; 0 for a machine that stays open after its last downtime.</summary>
    public long Week { get; }

    public long WeekWork { get; }

    /// <summary>When the last irregular interval ends.</summary>
    public long Regular { get; }

    /// <summary>The longest work that fits without a pause in every week.</summary>
    public long Longest { get; } = long.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long WorkAt(long time)
    {
        long weeks = time < repeats ? 0 : ((time - repeats) / Week) + 1;
        time = Math.Max(0, time - (weeks * Week));
        ref Opening interval = ref open[Find(time)];
        return (weeks * WeekWork) + interval.Work + Ticks.Larger(0, time - interval.From);
    }

    /// <summary>When work goes on after this much of it: after a pause, if one is due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long StartAt(long work)
    {
        long weeks = work < workRepeats ? 0 : ((work - workRepeats) / WeekWork) + 1;
        work = Math.Max(0, work - (weeks * WeekWork));
        int index = byWork[(int)Math.Min(work >> workShift, byWork.Length - 1)];
        while (index + 1 < open.Length && open[index + 1].Work <= work)
        {
            index++;
        }

        return (weeks * Week) + open[index].From + work - open[index].Work;
    }

    /// <summary>When this much work, begun no sooner than the time, is done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long After(long time, long work) => work == 0 ? time : StartAt(WorkAt(time) + work - 1) + 1;

    /// <summary>The first start and end from a time on. Work that may not pause must be no longer than <see cref="Longest"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (long Start, long End) Place(long time, long work, bool pauses)
    {
        while (true)
        {
            long shift = time < repeats ? 0 : (((time - repeats) / Week) + 1) * Week;
            ref Opening interval = ref open[Find(time - shift)];
            long start = Ticks.Larger(time - shift, interval.From);
            if (work <= interval.To - start)
            {
                return (start + shift, start + shift + work);
            }

            if (pauses)
            {
                return (start + shift, After(start + shift, work));
            }

            time = interval.To + shift;
        }
    }

    /// <summary>When the machine next closes, which is the time itself if it is closed then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long OpenUntil(long time)
    {
        long shift = time < repeats ? 0 : (((time - repeats) / Week) + 1) * Week;
        ref Opening interval = ref open[Find(time - shift)];
        return interval.From <= time - shift ? interval.To + shift : time;
    }

    /// <summary>The times in which the machine is closed, in order; without end if they repeat.</summary>
    public IEnumerable<(long From, long To)> Closures()
    {
        for (long opens = 0; OpenUntil(opens) is not long.MaxValue and long closes;)
        {
            yield return (closes, opens = StartAt(WorkAt(closes)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(long time)
    {
        int index = byTime[(int)Math.Min(time >> timeShift, byTime.Length - 1)];
        while (open[index].To <= time)
        {
            index++;
        }

        return index;
    }

    private (int[] First, int Shift) Buckets(long span, Func<int, long> end)
    {
        int shift = (int)long.Log2(1 + (span / (4L * open.Length)));
        int[] first = new int[(span >> shift) + 1];
        for (int bucket = 0, index = 0; bucket < first.Length; first[bucket++] = index)
        {
            while (end(index) <= (long)bucket << shift)
            {
                index++;
            }
        }

        return (first, shift);
    }

    /// <param name="From">When it opens.</param>
    /// <param name="To">When it closes.</param>
    /// <param name="Work">The open time before it.</param>
    private readonly record struct Opening(long From, long To, long Work);
}
