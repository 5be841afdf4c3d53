namespace FlowShop;

/// <summary>Sets of times, as intervals that are in order and apart from each other.</summary>
internal static class Intervals
{
    public static TimeInterval[] Union(IEnumerable<TimeInterval> intervals)
    {
        List<TimeInterval> joined = [];
        foreach (TimeInterval next in intervals.Where(each => each.From < each.To).OrderBy(each => each.From))
        {
            if (joined is [.., var last] && next.From <= last.To)
            {
                joined[^1] = last with { To = Math.Max(last.To, next.To) };
            }
            else
            {
                joined.Add(next);
            }
        }

        return [.. joined];
    }

    public static IEnumerable<TimeInterval> Except(IEnumerable<TimeInterval> set, TimeInterval[] others)
    {
        foreach (TimeInterval interval in set)
        {
            decimal from = interval.From;
            for (int index = Ended(others, from); index < others.Length && others[index].From < interval.To; index++)
            {
                if (from < others[index].From)
                {
                    yield return new(from, others[index].From);
                }

                from = others[index].To;
            }

            if (from < interval.To)
            {
                yield return new(from, interval.To);
            }
        }
    }

    /// <summary>How many of the intervals are over by this time.</summary>
    public static int Ended(TimeInterval[] set, decimal time)
    {
        int low = 0;
        for (int high = set.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = set[middle].To <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
