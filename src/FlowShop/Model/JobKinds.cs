namespace FlowShop;

/// <summary>Sorts the jobs into kinds that no machine's changeovers tell apart. A run of one kind in an order is a batch.</summary>
internal sealed class JobKinds
{
    public JobKinds(Shop shop)
    {
        Of = new int[shop.Jobs];
        Count = 1;
        int[]? seen = null;
        foreach (SetupTable? table in shop.Setups)
        {
            if (table is not null && !table.ClassOf.AsSpan().SequenceEqual(seen))
            {
                Count = Split(seen = table.ClassOf);
            }
        }
    }

    /// <summary>Per job, its kind. Kinds are numbered in the order of their first jobs.</summary>
    public int[] Of { get; }

    public int Count { get; }

    /// <summary>Whether there are several kinds, and jobs that share one.</summary>
    public bool FormBatches => Count > 1 && Count < Of.Length;

    private int Split(int[] classOf)
    {
        var kinds = new Dictionary<int, int>();
        for (int job = 0; job < Of.Length; job++)
        {
            int key = (classOf[job] * Of.Length) + Of[job];
            Of[job] = kinds.TryAdd(key, kinds.Count) ? kinds.Count - 1 : kinds[key];
        }

        return kinds.Count;
    }
}
