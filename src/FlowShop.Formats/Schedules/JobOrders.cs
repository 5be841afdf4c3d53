namespace FlowShop.Formats.Schedules;

/// <summary>Where jobs skip machines, several job orders agree with the same machine orders.</summary>
internal static class JobOrders
{
    /// <summary>The order that agrees with all rows and is nearest to a preferred one of all their jobs; null if jobs pass each other.</summary>
    public static int[]? Common(IEnumerable<IReadOnlyList<int>> rows, IReadOnlyList<int> preferred)
    {
        Dictionary<int, int> ranks = preferred.Index().ToDictionary(job => job.Item, job => job.Index);
        (List<int>?[] followers, int[] waits) = (new List<int>?[preferred.Count], new int[preferred.Count]);
        foreach ((int before, int after) in rows.SelectMany(row => row.Zip(row.Skip(1))))
        {
            (followers[ranks[before]] ??= []).Add(ranks[after]);
            waits[ranks[after]]++;
        }

        var free = new PriorityQueue<int, int>(Enumerable.Range(0, waits.Length).Where(rank => waits[rank] == 0).Select(rank => (rank, rank)));
        List<int> order = [];
        while (free.TryDequeue(out int rank, out _))
        {
            order.Add(preferred[rank]);
            foreach (int follower in followers[rank] ?? [])
            {
                if (--waits[follower] == 0)
                {
                    free.Enqueue(follower, follower);
                }
            }
        }

        return order.Count == preferred.Count ? [.. order] : null;
    }
}
