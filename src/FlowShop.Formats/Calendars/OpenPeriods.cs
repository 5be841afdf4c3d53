namespace FlowShop.Formats.Calendars;

/// <summary>
/// The times in which any machine of a plan is open, which are all that a chart needs to give room to. A gap in which some work begins
/// or ends all the same, as the past may, is kept.
/// </summary>
internal sealed class OpenPeriods
{
    /// <summary>With more gaps than this, none could be seen, and none is folded away.</summary>
    private const int MostGaps = 4000;

    private readonly TimeInterval[] gaps;

    // The length of the gaps before each, and of all.
    private readonly decimal[] folded;

    /// <param name="schedule">The plan.</param>
    /// <param name="until">The end of the last period.</param>
    public OpenPeriods(Schedule schedule, decimal until)
    {
        TimeInterval[] open = Intervals.Union(schedule.Problem.Shop.Stations.SelectMany(stage => stage).Select(station => station.Hours).Distinct()
            .SelectMany(hours => Intervals.Except([new(0, until)], [.. hours.Closed(0, until).Take(MostGaps + 1)])));
        gaps = [.. Intervals.Except([new(0, until)], open)];
        HashSet<int> used = [];
        foreach (decimal time in gaps.Length is 0 or > MostGaps ? [] : schedule.Problem.Started.SelectMany(fact => (decimal[])[fact.Start, fact.End]))
        {
            used.Add(Intervals.Ended(gaps, time) is int next && next < gaps.Length && gaps[next].From < time ? next : -1);
        }

        gaps = gaps.Length > MostGaps || open.Length == 0 ? [] : [.. gaps.Where((_, index) => !used.Contains(index))];
        folded = new decimal[gaps.Length + 1];
        for (int index = 0; index < gaps.Length; index++)
        {
            folded[index + 1] = folded[index] + gaps[index].To - gaps[index].From;
        }

        Periods = [.. Intervals.Except([new(0, until)], gaps)];
    }

    public IReadOnlyList<TimeInterval> Periods { get; }

    /// <summary>The times that take no room.</summary>
    public IReadOnlyList<TimeInterval> Gaps => gaps;

    /// <summary>The room that a chart needs up to a time.</summary>
    public decimal Fold(decimal time) =>
        Intervals.Ended(gaps, time) is int next && next < gaps.Length ? Math.Min(time, gaps[next].From) - folded[next] : time - folded[^1];

    /// <summary>The time at a place on a chart: before a gap that lies there, or after it.</summary>
    public decimal Unfold(decimal place, bool afterGap)
    {
        int passed = 0;
        while (passed < gaps.Length && gaps[passed].From - folded[passed] is var at && (afterGap ? at <= place : at < place))
        {
            passed++;
        }

        return place + folded[passed];
    }

    /// <summary>The time itself, or the end of the gap that it lies in.</summary>
    public decimal NextShown(decimal time) => Intervals.Ended(gaps, time) is int next && next < gaps.Length && gaps[next].From <= time ? gaps[next].To : time;
}
