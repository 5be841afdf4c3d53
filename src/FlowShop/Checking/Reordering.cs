namespace FlowShop.Checking;

/// <summary>How the job order changes from each machine to its neighbour, among the jobs that visit both.</summary>
internal static class Reordering
{
    /// <summary>The pairs that change order (Kendall's distance) summed over the gaps, and per job the gaps in which its position changes.</summary>
    public static (long Pairs, int[] Changes) Count(Schedule schedule)
    {
        int[] changes = new int[schedule.Problem.Jobs.Count];
        long pairs = 0;
        foreach ((_, int[] jobs, int[] ranks) in Gaps(schedule))
        {
            // A Fenwick tree counts the ranks seen so far that are below each new one.
            int[] tree = new int[ranks.Length + 1];
            for (int position = 0; position < ranks.Length; position++)
            {
                changes[jobs[position]] += ranks[position] == position ? 0 : 1;
                pairs += position;
                for (int node = ranks[position]; node > 0; node -= node & -node)
                {
                    pairs -= tree[node];
                }

                for (int node = ranks[position] + 1; node < tree.Length; node += node & -node)
                {
                    tree[node]++;
                }
            }
        }

        return (pairs, changes);
    }

    /// <summary>Every pair that changes order, as the steps of an insertion sort meet them.</summary>
    public static IEnumerable<Pass> Passes(Schedule schedule)
    {
        foreach ((int machine, int[] jobs, int[] ranks) in Gaps(schedule))
        {
            for (int position = 1; position < jobs.Length; position++)
            {
                for (int at = position; at > 0 && ranks[at - 1] > ranks[at]; at--)
                {
                    yield return new Pass(jobs[at], jobs[at - 1], machine);
                    (jobs[at], jobs[at - 1], ranks[at], ranks[at - 1]) = (jobs[at - 1], jobs[at], ranks[at - 1], ranks[at]);
                }
            }
        }
    }

    /// <summary>For each gap with a change: the common jobs in the order before it, and the position of each after it.</summary>
    private static IEnumerable<(int Machine, int[] Jobs, int[] Ranks)> Gaps(Schedule schedule)
    {
        Shop shop = schedule.Problem.Shop;
        int[] rank = new int[shop.Jobs];
        for (int factory = 0; factory < shop.Factories; factory++)
        {
            for (int machine = 0; machine < shop.Machines - 1; machine++)
            {
                int[] before = schedule.Orders.Row(machine, factory), after = schedule.Orders.Row(machine + 1, factory);
                if (before.AsSpan().SequenceEqual(after))
                {
                    continue;
                }

                int[] jobs = [.. before.Intersect(after)];
                foreach ((int position, int job) in after.Intersect(before).Index())
                {
                    rank[job] = position;
                }

                yield return (machine, jobs, Array.ConvertAll(jobs, job => rank[job]));
            }
        }
    }
}
