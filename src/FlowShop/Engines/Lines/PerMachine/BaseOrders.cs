using System.Runtime.CompilerServices;

namespace FlowShop.Engines.Lines.PerMachine;

/// <summary>
/// The orders that a job is to be inserted into, and what all its candidate places share. A cut is a position that the
/// same jobs precede on every machine. Without maximum idle times the schedule before a cut stands whatever follows it,
/// and all that crosses the cut is one time per machine.
/// </summary>
internal sealed unsafe class BaseOrders(Shop shop, Objective objective)
{
    private readonly long[] ready = new long[shop.Jobs], rest = new long[shop.Jobs];
    private readonly long[] costBefore = new long[shop.Jobs + 1], costAfter = new long[shop.Jobs + 1];
    private readonly bool[] joined = new bool[shop.Jobs + 1], open = new bool[shop.Jobs];
    private int[][] rows = [];

    public OperationGraph Graph { get; } = new(shop, objective);

    /// <summary>With a maximum idle time a later job can delay an earlier one, so the only cuts are the two ends.</summary>
    public bool HasCuts { get; } = !shop.HasAny(Constraints.MaxIdle);

    public int Count { get; private set; }

    public ReadOnlySpan<int> Jobs(int from, int to) => rows[0].AsSpan(from, to - from);

    /// <summary>The sum or the maximum of the costs of the jobs before a cut.</summary>
    public long CostBefore(int cut) => costBefore[cut];

    /// <summary>
    /// For a sum, the completion times or tardiness of the jobs behind a cut. For a maximum, the longest path that begins
    /// at the release of one of them.
    /// </summary>
    public long CostAfter(int cut) => costAfter[cut];

    /// <summary>For a sum, the weight of the costly jobs whose critical paths enter this operation along its machine.</summary>
    public long Flow(int machine, int index) => Graph.Tails(machine)[index];

    public int CutBefore(int position)
    {
        while (HasCuts && joined[position])
        {
            position--;
        }

        return HasCuts ? position : 0;
    }

    public int CutAfter(int position)
    {
        while (HasCuts && joined[position])
        {
            position++;
        }

        return HasCuts ? position : Count;
    }

    /// <summary>The objective's value for one row per machine, or one for all. It ends what <see cref="Prepare"/> set up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Evaluate(int[][] orders, int count)
    {
        Time(orders, count, advance: true);
        return count == 0 ? 0 : costBefore[count] - Graph.Offset;
    }

    /// <summary>Takes on the rows, which must not change while they are priced. O(nm).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(int[][] orders, int count)
    {
        Time(orders, count, advance: HasCuts);
        costAfter[count] = 0;
        if (!HasCuts)
        {
            return;
        }

        FindCuts();
        if (objective.IsSum())
        {
            TraceFlows();
        }
        else
        {
            TraceTails();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Time(int[][] orders, int count, bool advance)
    {
        (rows, Count) = (orders, count);
        Graph.Reserve(count);
        foreach (int job in Jobs(0, count))
        {
            ready[job] = shop.Release[job];
        }

        for (int machine = 0; machine < shop.Machines; machine++)
        {
            Graph.SetRow(machine, rows[rows.Length == 1 ? 0 : machine].AsSpan(0, count));
            if (advance)
            {
                Graph.Advance(machine, ready);
            }
        }

        bool sum = objective.IsSum();
        for (int position = 0; advance && position < count; position++)
        {
            int job = rows[0][position];
            long cost = Graph.Cost(job, ready[job]);
            costBefore[position + 1] = sum ? costBefore[position] + cost : Ticks.Larger(costBefore[position], cost);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCuts()
    {
        Array.Clear(joined, 0, Count + 1);
        for (int machine = 1; machine < rows.Length; machine++)
        {
            ReadOnlySpan<int> above = rows[machine - 1].AsSpan(0, Count), below = rows[machine].AsSpan(0, Count);
            for (int position = 0; (position += above[position..].CommonPrefixLength(below[position..])) < Count;)
            {
                // Counts the jobs that have appeared in only one of the two rows.
                int unmatched = 0;
                do
                {
                    unmatched += (open[above[position]] ^= true) ? 1 : -1;
                    unmatched += (open[below[position]] ^= true) ? 1 : -1;
                    joined[++position] |= unmatched > 0;
                }
                while (unmatched > 0);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceTails()
    {
        foreach (int job in Jobs(0, Count))
        {
            rest[job] = 0;
        }

        for (int machine = shop.Machines - 1; machine >= 0; machine--)
        {
            Graph.Retreat(machine, rest);
        }

        for (int position = Count - 1; position >= 0; position--)
        {
            int job = rows[0][position];
            costAfter[position] = Ticks.Larger(costAfter[position + 1], shop.Release[job] + rest[job]);
        }
    }

    /// <summary>
    /// Sends each costly job's weight back along its critical path. Those paths remain when a job is inserted before a cut,
    /// so each machine's delay at the cut, times the weight that crosses there, bounds what the later jobs add.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceFlows()
    {
        for (int position = Count - 1; position >= 0; position--)
        {
            int job = rows[0][position];
            long excess = ready[job] - Graph.Costs.Due[job];
            rest[job] = excess >= 0 ? shop.Weight[job] : 0;
            costAfter[position] = costAfter[position + 1] + (rest[job] * excess);
        }

        for (int machine = shop.Machines - 1; machine >= 0; machine--)
        {
            OperationStep* steps = Graph.Steps(machine);
            long* starts = Graph.Starts(machine), flows = Graph.Tails(machine);
            long along = 0;
            for (int index = Graph.Count(machine) - 1; index >= 0; index--)
            {
                ref long down = ref rest[steps[index].Job];
                long free = index > 0 ? starts[index - 1] + steps[index - 1].Gap : shop.AvailableFrom[machine];
                long total = along + down;
                down = total & ((free - starts[index]) >> 63);
                flows[index] = along = total - down;
            }
        }
    }
}
