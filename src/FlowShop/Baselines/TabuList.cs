namespace FlowShop.Baselines;

/// <summary>An exchange of the jobs at two positions of one row, the lesser position first, and the value that it gives.</summary>
internal readonly record struct RowSwap(long Value, int Row, int First, int Second);

/// <summary>The latest moves, by row and positions. It takes memory for its tenure only, not for a matrix of all moves.</summary>
internal sealed class TabuList(int tenure)
{
    private readonly Dictionary<long, int> listed = [];
    private readonly Queue<long> order = [];

    /// <summary>A tabu move is allowed if it gives less than this.</summary>
    public long Aspiration { get; set; } = long.MinValue;

    public bool Allows(in RowSwap swap) => swap.Value < Aspiration || !listed.ContainsKey(Key(swap));

    public void Add(in RowSwap swap)
    {
        order.Enqueue(Key(swap));
        listed[Key(swap)] = listed.GetValueOrDefault(Key(swap)) + 1;
        if (order.Count > tenure && order.Dequeue() is long oldest && --listed[oldest] == 0)
        {
            listed.Remove(oldest);
        }
    }

    public void Clear()
    {
        listed.Clear();
        order.Clear();
    }

    private static long Key(in RowSwap swap) => (((swap.Row * (long)Limits.MaxJobs) + swap.First) * Limits.MaxJobs) + swap.Second;
}
