using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Trees;

/// <summary>
/// Depth-first branch and bound over permutation schedules, on all the run's workers. It is kept across calls and is
/// called outside <see cref="Run.Parallel"/>, once the run has a schedule. The threads meet after fixed numbers of nodes,
/// to share the best value and to let the idle ones steal, so the search is repeatable.
/// </summary>
/// <remarks>
/// The makespan tree is searched in rounds, for values below a target that rises from the lower bound. A round that
/// finds nothing proves its target, and one that finds something ends in the optimum. A tree grows so fast with its
/// cutoff that the early rounds cost little, while a poor incumbent no longer matters.
/// </remarks>
internal sealed class BranchAndBound
{
    private const int IterationsPerStep = 16;
    private const double RoundGrowth = 5;

    private readonly Run run;
    private readonly bool proves, inRounds;
    private readonly Explorer[] explorers;
    private readonly int[] explored;
    private long proved, target, stride = 1, roundNodes, lastRoundNodes;
    private double growthPerTick, unspent;

    /// <param name="run">A run that it <see cref="Fits"/>.</param>
    /// <param name="proves">False where jobs may pass: then its bounds are kept from the run.</param>
    /// <param name="lanes">Tests force a wider lane type.</param>
    public BranchAndBound(Run run, bool proves = true, LaneType lanes = LaneType.Bits16)
    {
        Shop shop = run.Shop;
        (this.run, this.proves, inRounds, proved) = (run, proves && !run.Options.NonPermutation, IsFast(run), run.LowerBound);
        int threads = (int)Math.Clamp(run.MemoryLimit / 2 / BytesPerThread(shop), 1, run.Workers.Length);
        (explorers, explored) = (new Explorer[threads], new int[threads]);
        if (inRounds)
        {
            var line = new ReducedShop(shop, run.Objective, run.Request.Frozen[0]);
            proved = Enumerable.Range(0, line.Jobs == 0 ? 0 : shop.Machines).Select(line.StartTotal).Append(line.Floor).Max(total =>
                Math.Max(proved, total + line.Shift));

            // Where jobs pass, the best value may be below any permutation's, but never below the line's own bounds by much.
            long largest = Math.Max(run.Best!.Value, proved) - line.Shift;
            LaneType type = largest < ushort.MaxValue ? LaneType.Bits16 : VectorWidths.TypeFor(4.0 * largest);
            explorers = Array.ConvertAll(explorers, _ => run.Spec.Width.Make(type > lanes ? type : lanes, new MakespanExplorerMaker(line)));
            NodesPerIteration = Math.Max(1, 500_000 / ((shop.Machines + 10) * (shop.Jobs + 20)));
        }
        else
        {
            explorers = Array.ConvertAll(explorers, _ =>
                (Explorer)new PrefixExplorer(shop, run.Objective, run.Request.Frozen, run.MemoryLimit / 2 / threads, () => run.Stopped));
            NodesPerIteration = (int)Math.Max(1, 8000L / shop.Jobs / shop.Times.Length);
        }

        // With every job frozen there is one schedule, and the run has it.
        proved = run.Request.Frozen.Sum(jobs => jobs.Length) == shop.Jobs ? run.Best!.Value : proved;
    }

    public int NodesPerIteration { get; }

    /// <summary>The nodes branched on so far.</summary>
    public long Nodes { get; private set; }

    /// <summary>No permutation is better than this, unless the run's best is.</summary>
    public long Bound => Math.Max(proved, explorers.Any(explorer => explorer.Busy) ? explorers.Min(explorer => explorer.Bound) : proved);

    /// <summary>Whether no permutation is better than the run's best.</summary>
    public bool Complete => proved >= run.Best!.Value;

    /// <summary>A rough estimate of the share of a whole proof that is done, from 0 to 1. It may be off by a factor of ten or more.</summary>
    public double Progress
    {
        get
        {
            long ticksLeft = run.Best!.Value - target;
            double settled = Math.Min(1, explorers.Sum(explorer => explorer.Settled));
            double round = settled > 0 ? roundNodes / settled : double.MaxValue, later = ticksLeft <= 0 ? 0 : round * Power(1 + growthPerTick, ticksLeft);
            return Complete ? 1 : Nodes / (Nodes - roundNodes + round + later + 1);
        }
    }

    /// <summary>Whether it searches this run on vector lanes, where it can prove dozens of jobs. The plain tree proves about a dozen.</summary>
    public static bool IsFast(Run run) => !run.Objective.IsSum() && ReducedShop.Support.Covers(run.Variant);

    /// <summary>Whether a tree handles the run, and one thread's path fits the memory limit.</summary>
    public static bool Fits(Run run) => PrefixExplorer.Support.Covers(run.Variant) && BytesPerThread(run.Shop) <= run.MemoryLimit / 2;

    /// <summary>Goes on until this share of the budget is spent, it has spent this many more iterations a thread, or it is complete.</summary>
    public void Search(double until = 1, long iterations = long.MaxValue)
    {
        long began = run.Lead.Iterations;
        int quota = 0;
        bool Plan()
        {
            Exchange();
            long left = Math.Min(iterations - (run.Lead.Iterations - began), (run.Options.Iterations ?? long.MaxValue) - run.Lead.Iterations);
            quota = NodesPerIteration * (int)Math.Clamp(left, 0, Array.TrueForAll(explorers, explorer => explorer.Busy) ? IterationsPerStep : 1);
            return !Complete && quota > 0 && run.Lead.HasBudget(until);
        }

        if (Plan())
        {
            Lockstep.Repeat(run, explorers.Length, worker => explored[worker.Index] = explorers[worker.Index].Explore(quota, worker), Plan);
        }

        if (proves)
        {
            run.RaiseBound(Math.Min(Bound, run.Best!.Value));
        }
    }

    private static long BytesPerThread(Shop shop) =>
        (PrefixExplorer.Room(shop) * (Explorer.BytesPerChild + 1)) + (4L * sizeof(long) * (shop.Times.Length + shop.Jobs));

    /// <summary>By squaring, which rounds alike on every machine.</summary>
    private static double Power(double factor, long exponent) => exponent == 0 ? 1 : Power(factor * factor, exponent / 2) * (exponent % 2 == 1 ? factor : 1);

    /// <summary>Counts a step, shares the cutoff, begins the next round if one is over, and finds work for idle threads.</summary>
    private void Exchange()
    {
        bool stepped = Count();
        long best = run.Best!.Value;
        if (stepped && !Array.Exists(explorers, explorer => explorer.Busy))
        {
            EndRound(best);
        }

        while (!Array.Exists(explorers, explorer => explorer.Busy) && proved < best && !run.Stopped)
        {
            (target, roundNodes) = (inRounds && best - proved > stride + (stride / 2) ? proved + stride : best, 1);
            Array.ForEach(explorers, explorer => explorer.Forget());
            explorers[0].Cutoff = target;
            explorers[0].Plant(proved);
            if (!explorers[0].Busy)
            {
                EndRound(best);
            }
        }

        foreach (Explorer explorer in explorers)
        {
            explorer.Cutoff = Math.Min(target, best);
            if (!explorer.Busy && !run.Stopped && explorers.Where(other => other.SpareDepth is not null).MinBy(other => other.SpareDepth) is { } victim)
            {
                explorer.Steal(victim);
            }
        }
    }

    /// <summary>A step costs every worker what it cost the busiest. False if there was none.</summary>
    private bool Count()
    {
        bool stepped = roundNodes > 0 && proved < target;
        long nodes = explored.Sum();
        (Nodes, roundNodes, unspent) = (Nodes + nodes, roundNodes + nodes, unspent + ((double)explored.Max() / NodesPerIteration));
        Array.Clear(explored);
        Lockstep.Spend(run, ref unspent);
        return stepped;
    }

    /// <summary>Takes the round's target as proved, and sets the next so that its tree should be <see cref="RoundGrowth"/> times as large.</summary>
    private void EndRound(long best)
    {
        double growth = Math.Max(1.01, (roundNodes + 1000.0) / (lastRoundNodes + 1000));
        double logarithm = 16 * (Math.Sqrt(Math.Sqrt(Math.Sqrt(Math.Sqrt(growth)))) - 1);
        growthPerTick = logarithm / stride;
        stride = (long)Math.Clamp(stride * (RoundGrowth - 1) / 2.5 / logarithm, 1, Math.Min(2.0 * stride, long.MaxValue / 4));
        (proved, lastRoundNodes, roundNodes) = (Math.Max(proved, Math.Min(target, best)), roundNodes, 0);
    }
}
