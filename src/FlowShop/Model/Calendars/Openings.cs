using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// A <see cref="Timetable"/> in ticks, where a question takes O(1). "Work" is the open time since 0. The open intervals are listed up
/// to some weeks past the last irregular date; the last of those weeks then repeats. Where that date is too far off to list all before
/// it, the timetable itself answers for the time past the list.
/// </summary>
internal sealed class Openings
{
    private const int ListedWeeks = 16, MostListed = 4096;

    private readonly Timetable table;
    private readonly TickScale scale;

    // The listed intervals, and one more that never ends. Then, per bucket of time and of work, the first that reaches into it.
    private readonly Opening[] open;
    private readonly int[] byTime, byWork;
    private readonly int timeShift, workShift;

    // From this time, and this much work, on, the list does not reach. A question is then asked a number of weeks earlier, if it repeats.
    private readonly long unlisted = long.MaxValue, workUnlisted = long.MaxValue;
    private readonly bool repeats;

    // The longest work that fits without a pause in every week, and in any extra hours.
    private readonly long longest = long.MaxValue, longestOnce;

    public Openings(Timetable table, TickScale scale)
    {
        (this.table, this.scale) = (table, scale);
        WeeklyHours weekly = table.Weekly;
        Regular = scale.Ticks(table.Regular);
        if (weekly.Open.Length > 0)
        {
            (Week, WeekWork) = ((long)(weekly.Week / scale.Tick), (long)(weekly.WeekWork / scale.Tick));
        }

        List<Opening> listed = List();
        (long from, long work) = (listed[^1].From, listed[^1].Work);
        if (Week > 0)
        {
            (unlisted, workUnlisted) = (listed[^2].To, work);
            repeats = unlisted > Regular + (2 * Week);
        }

        open = [.. listed];
        (byTime, timeShift) = Buckets(from, index => open[index].To);
        (byWork, workShift) = Buckets(work, index => index + 1 < open.Length ? open[index + 1].Work : long.MaxValue);
        if (!weekly.IsAlways)
        {
            long Stretch(long time) => scale.Ticks(table.OpenUntil(scale.ToTime(time))!.Value) - time;
            long regular = Week > 0 ? ((Regular / Week) + 1) * Week : 0;
            longest = weekly.Open.Select(shift => Stretch(regular + (long)(shift.From / scale.Tick))).Append(-1).Max();
            longestOnce = table.Extra.Select(hours => Stretch(OpenSince(scale.Ticks(hours.From)))).Append(-1).Max();
        }
    }

    /// <summary>The length of the pattern that repeats, and its open time; 0 for a machine that stays open, or closed, after its last date.</summary>
    public long Week { get; }

    public long WeekWork { get; }

    /// <summary>When the last irregular interval ends.</summary>
    public long Regular { get; }

    /// <summary>
    /// Where work goes that has missed the last hours in which it fits: from this time on the machine counts as open. Its plant sets it
    /// past the end of any valid schedule.
    /// </summary>
    public long Never
    {
        get;
        set
        {
            field = value;
            open[^1] = table.Weekly.IsNever ? open[^1] with { From = value } : open[^1];
        }
    }

    /// <summary>Whether there is room for this work in every week.</summary>
    public bool AlwaysHolds(long work, bool pauses) => pauses ? !table.Weekly.IsNever : work <= longest;

    /// <summary>Whether there is room for it at any time.</summary>
    public bool EverHolds(long work, bool pauses) => AlwaysHolds(work, pauses) || (pauses ? Math.Max(1, work) <= open[^1].Work : work <= longestOnce);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkAt(long time) => (ulong)time < (ulong)unlisted ? ListedWorkAt(time) : UnlistedWorkAt(time);

    /// <summary>When work goes on after this much of it: after a pause, if one is due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long StartAt(long work) => (ulong)work < (ulong)workUnlisted ? ListedStartAt(work) : UnlistedStartAt(work);

    /// <summary>When this much work, begun no sooner than the time, is done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long After(long time, long work) => work == 0 ? time : StartAt(WorkAt(time) + work - 1) + 1;

    /// <summary>The first start and end from a time on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (long Start, long End) Place(long time, long work, bool pauses)
    {
        while (true)
        {
            (long start, long closes) = NextOpen(time);
            if (work <= closes - start)
            {
                return (start, start + work);
            }

            if (pauses)
            {
                return (start, After(start, work));
            }

            if (work > longest && start >= Regular)
            {
                return (Math.Max(start, Never), Math.Max(start, Never) + work);
            }

            time = closes;
        }
    }

    /// <summary>The times in which the machine is closed, in order; without end if they repeat.</summary>
    public IEnumerable<(long From, long To)> Closures()
    {
        for (long time = 0; time < long.MaxValue;)
        {
            (long opens, long closes) = NextOpen(time);
            if (opens > time)
            {
                yield return (time, opens);
            }

            time = closes;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ListedWorkAt(long time)
    {
        ref Opening interval = ref open[Find(time)];
        return interval.Work + Ticks.Larger(0, time - interval.From);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ListedStartAt(long work)
    {
        int index = byWork[(int)Math.Min(work >> workShift, byWork.Length - 1)];
        while (index + 1 < open.Length && open[index + 1].Work <= work)
        {
            index++;
        }

        return open[index].From + work - open[index].Work;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private long UnlistedWorkAt(long time)
    {
        if (time < 0 || !repeats)
        {
            return time < 0 ? 0 : scale.Ticks(table.Open(0, scale.ToTime(time)));
        }

        long weeks = ((time - unlisted) / Week) + 1;
        return (weeks * WeekWork) + ListedWorkAt(time - (weeks * Week));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private long UnlistedStartAt(long work)
    {
        if (work < 0 || !repeats)
        {
            return work < 0 ? ListedStartAt(0) : scale.Ticks(table.StartAfter(0, scale.ToTime(work))!.Value);
        }

        long weeks = ((work - workUnlisted) / WeekWork) + 1;
        return (weeks * Week) + ListedStartAt(work - (weeks * WeekWork));
    }

    /// <summary>When the machine is first open from a time on, and when it then closes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long From, long To) NextOpen(long time)
    {
        long shift = 0;
        if (time >= unlisted)
        {
            if (!repeats)
            {
                return NextOpenInTable(time);
            }

            shift = (((time - unlisted) / Week) + 1) * Week;
        }

        ref Opening interval = ref open[Find(time - shift)];
        return (Ticks.Larger(time, interval.From + shift), interval.To + shift);
    }

    private (long From, long To) NextOpenInTable(long time) => table.StartAfter(scale.ToTime(time)) is { } opens
        ? (scale.Ticks(opens), table.OpenUntil(opens) is { } closes ? scale.Ticks(closes) : long.MaxValue)
        : (time, long.MaxValue);

    /// <summary>When the open interval began that holds this time.</summary>
    private long OpenSince(long time)
    {
        long since = Math.Max(0, time - Math.Max(0, longest));
        for (long closes = since; closes <= time;)
        {
            (since, closes) = NextOpenInTable(closes);
        }

        return since;
    }

    /// <summary>The open intervals to list, and the beginning of the next.</summary>
    private List<Opening> List()
    {
        List<Opening> listed = [];
        for (long time = 0, work = 0; ;)
        {
            (long from, long to) = NextOpenInTable(time);
            if (to == long.MaxValue || (Week > 0 && (listed.Count == MostListed || time > Regular + (ListedWeeks * Week))))
            {
                return [.. listed, new(from, long.MaxValue, work)];
            }

            listed.Add(new(from, to, work));
            work += to - from;
            time = to;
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
