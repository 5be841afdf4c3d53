namespace FlowShop.Bounds;

/// <summary>The changeovers that one machine cannot avoid, whatever its order.</summary>
internal sealed class SetupFloor
{
    private readonly int[] classOf;

    // Per class: the least changeover into one of its jobs, and what the least from another class adds to that.
    private readonly long[] least;
    private readonly long[] entry;
    private readonly bool[] seen;

    public SetupFloor(SetupTable table)
    {
        int classes = table.Classes;
        int[] members = new int[classes];
        classOf = table.ClassOf;
        foreach (int own in classOf)
        {
            members[own]++;
        }

        (least, entry, seen) = (new long[classes], table.LeastEntries(members), new bool[classes]);
        for (int own = 0; own < classes; own++)
        {
            least[own] = members[own] > 1 ? Math.Min(entry[own], table.Between(own, own)) : entry[own];
            entry[own] -= least[own];
        }
    }

    /// <summary>The least changeover into the job from any other.</summary>
    public long Before(int job) => least[classOf[job]];

    /// <summary>What the jobs need beyond <see cref="Before"/>: each of their families is entered once, except the first of each line.</summary>
    public long Entries(ReadOnlySpan<int> jobs, int lines)
    {
        long total = 0, largest = 0;
        Array.Clear(seen);
        foreach (int job in jobs)
        {
            int own = classOf[job];
            total += seen[own] ? 0 : entry[own];
            largest = Math.Max(largest, entry[own]);
            seen[own] = true;
        }

        return largest > total / lines ? 0 : total - (lines * largest);
    }
}
