using FlowShop.Bounds;
using FlowShop.Runtime;

namespace FlowShop.Trees;

/// <summary>
/// The open jobs of one line as a plain permutation shop with heads and tails, which is what the vector trees search.
/// Its clocks are <see cref="FoldedClocks"/>. Jobs are indices into <see cref="Open"/>. Side 0 is the front of the order
/// and side 1 its back, which sees the machines in reverse.
/// </summary>
internal sealed class ReducedShop
{
    private readonly int[] frozen;

    public ReducedShop(Shop shop, Objective objective, int[] frozen)
    {
        var prefix = new Prefix(shop, objective, [frozen]);
        (this.frozen, Shape, Open, Machines, IsSum) = (frozen, objective.Form().Shape, prefix.Open, shop.Machines, objective.IsSum());
        int jobs = Jobs, machines = Machines;
        (Times, Loads, Due, Weight) = (new long[jobs * machines], new long[machines], new long[jobs], new long[jobs]);
        (Edges, Starts) = ([new long[jobs], new long[jobs]], [new long[machines], new long[machines]]);
        long[] shifts = FoldedClocks.Shifts(shop);
        for (int machine = 0; machine < machines; machine++)
        {
            Starts[0][machine] = (prefix.Ends[machine] + shop.MinIdle[machine] ?? shop.AvailableFrom[machine]) - shifts[machine];
        }

        long lastDue = long.MinValue;
        for (int job = 0; job < jobs; job++)
        {
            for (int machine = 0; machine < machines; machine++)
            {
                Loads[machine] += Times[(job * machines) + machine] = FoldedClocks.Time(shop, Open[job], machine);
            }

            (Edges[0][job], Weight[job]) = (shop.Release[Open[job]], shop.Weight[Open[job]]);
            Due[job] = (objective.NeedsDueDates() ? shop.Due[Open[job]] : 0) - shifts[^1];
            lastDue = Math.Max(lastDue, Due[job]);
        }

        for (int job = 0; job < jobs && !IsSum; job++)
        {
            Edges[1][job] = lastDue - Due[job];
        }

        Shift = IsSum || jobs == 0 ? 0 : -lastDue;
        Floor = IsSum ? prefix.Cost : frozen.Length == 0 ? 0 : prefix.Cost - Shift;
        foreach (long load in Loads)
        {
            MeanTime += (double)load / machines / Math.Max(1, jobs);
        }

        HasEdges = [Array.Exists(Edges[0], release => release > Starts[0][0]), Array.Exists(Edges[1], tail => tail > 0)];
        RaiseStarts(0);
        RaiseStarts(1);
    }

    public static Support Support { get; } = new(Support.Convex, Constraints.Releases | Constraints.LateMachines | Constraints.MinIdle | Constraints.MinWait);

    public CostShape Shape { get; }

    public bool IsSum { get; }

    public int[] Open { get; }

    public int Jobs => Open.Length;

    public int Machines { get; }

    /// <summary>A row per job.</summary>
    public long[] Times { get; }

    public long[] Loads { get; }

    public double MeanTime { get; }

    /// <summary>Per side and job: the release at the front, and at the back how much earlier than the last it is due.</summary>
    public long[][] Edges { get; }

    /// <summary>Per side, whether its <see cref="Edges"/> can delay a job.</summary>
    public bool[] HasEdges { get; }

    /// <summary>Per side and machine, in that side's order: no job starts earlier. It never falls from one machine to the next.</summary>
    public long[][] Starts { get; }

    /// <summary>On the last machine's clock. Without due dates it is the true time 0.</summary>
    public long[] Due { get; }

    public long[] Weight { get; }

    /// <summary>What the frozen jobs cost, as a value of this line.</summary>
    public long Floor { get; }

    /// <summary>A value of this line plus this is the objective's value.</summary>
    public long Shift { get; }

    /// <summary>How much later a side's machine starts than the one before it, or than 0.</summary>
    public long StartGap(int side, int step) => Starts[side][step] - (step == 0 ? 0 : Starts[side][step - 1]);

    /// <summary>A machine's load between its least head and its least tail.</summary>
    public long StartTotal(int machine) => Starts[0][machine] + Loads[machine] + Starts[1][Machines - 1 - machine];

    /// <summary>A job's part of a sum.</summary>
    public long Cost(int job, long end) => Weight[job] * JobCosts.OfLateness(Shape, end - Due[job]);

    /// <summary>The value of a complete order, and optionally when each position ends.</summary>
    public long Value(ReadOnlySpan<int> order, Span<long> ends = default)
    {
        long[] free = [.. Starts[0]];
        long value = Floor;
        for (int position = 0; position < order.Length; position++)
        {
            int job = order[position];
            long end = Edges[0][job];
            for (int machine = 0; machine < free.Length; machine++)
            {
                free[machine] = end = Math.Max(end, free[machine]) + Times[(job * free.Length) + machine];
            }

            value = IsSum ? value + Cost(job, end) : Math.Max(value, end + Edges[1][job]);
            if (!ends.IsEmpty)
            {
                ends[position] = end;
            }
        }

        return value;
    }

    /// <summary>The whole shop's order, with the frozen jobs.</summary>
    public MachineOrders ToOrders(int[] order) => MachineOrders.Wrap([[.. frozen, .. Array.ConvertAll(order, job => Open[job])]]);

    /// <summary>The open jobs as the first machine takes them.</summary>
    public int[] OrderOf(MachineOrders orders) => Array.FindAll(Array.ConvertAll(orders.Row(0), job => Array.BinarySearch(Open, job)), job => job >= 0);

    private void RaiseStarts(int side)
    {
        long[] least = new long[Machines], starts = Starts[side];
        Array.Fill(least, long.MaxValue);
        for (int job = 0; job < Jobs; job++)
        {
            long start = Edges[side][job];
            for (int step = 0; step < least.Length; step++)
            {
                start = Math.Max(start, starts[step]);
                least[step] = Math.Min(least[step], start);
                start += Times[(job * least.Length) + (side == 0 ? step : least.Length - 1 - step)];
            }
        }

        Starts[side] = Jobs == 0 ? starts : least;
    }
}
