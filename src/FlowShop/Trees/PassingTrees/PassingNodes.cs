using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;

namespace FlowShop.Trees.PassingTrees;

/// <summary>
/// The tree over one order per machine: a machine's order is completed, an operation a level, before the next machine's
/// begins. A node's state is a time per job: its start if it is placed on the current machine, else when it is ready for
/// it. One more entry says when the machine is free. All are lower bounds, and exact once the machine's order is complete.
/// </summary>
internal sealed class PassingNodes
{
    /// <summary>A set of jobs is a mask, which leaves room for one job's number beside it.</summary>
    public const int MostJobs = 56;

    /// <summary>The constraints that hold no job back from the first machine.</summary>
    private const Constraints Unheld = Constraints.MinIdle | Constraints.MaxIdle | Constraints.MinWait | Constraints.Setups | Constraints.LateMachines;

    private readonly int[] frozen;
    private readonly (int Machine, int Position)[] levels;

    /// <param name="spec">The shop, the objective and the frozen jobs.</param>
    /// <param name="reduce">Whether to leave out orders that are known not to be needed.</param>
    public PassingNodes(DraftSpec spec, bool reduce)
    {
        (Shop, Objective, frozen) = (spec.Shop, spec.Objective, spec.Frozen[0]);
        Graph = new OperationGraph(Shop, Objective);
        (Visitors, Gap, Leave, Rows) = (new ulong[Shop.Machines], new long[Shop.Machines][], new long[Shop.Machines][], new int[Shop.Machines][]);
        Reduces = reduce && Objective.Form().IsRegular;
        Fed = reduce && FirstTwoShare(Shop, Objective);
        levels = new (int, int)[Shop.Times.Length];
        for (int machine = 0; machine < Shop.Machines; machine++)
        {
            (Gap[machine], Leave[machine]) = (new long[Shop.Jobs], new long[Shop.Jobs]);
            for (int job = 0; job < Shop.Jobs; job++)
            {
                Visitors[machine] |= Shop.Skips(job, machine) ? 0 : 1UL << job;
                (Gap[machine][job], Leave[machine][job]) = (Shop.Time(job, machine) + Shop.MinIdle[machine], Graph.Leave(job, machine));
            }

            Rows[machine] = new int[ulong.PopCount(Visitors[machine])];
            for (int position = 0; position < Rows[machine].Length && !(Fed && machine == 0); position++)
            {
                levels[Depth++] = (machine, position);
            }
        }
    }

    public Shop Shop { get; }

    public Objective Objective { get; }

    public OperationGraph Graph { get; }

    /// <summary>The depth of the leaves.</summary>
    public int Depth { get; }

    /// <summary>Whether the first machine has no levels, because it feeds the second in that machine's order.</summary>
    public bool Fed { get; }

    /// <summary>Whether rules apply that rest on an earlier job never costing more.</summary>
    public bool Reduces { get; }

    public ulong[] Visitors { get; }

    /// <summary>By machine and job, from an operation's start until the machine is free, without the setup.</summary>
    public long[][] Gap { get; }

    public long[][] Leave { get; }

    /// <summary>The orders along the path to the latest node, each with the machine's visitors only.</summary>
    public int[][] Rows { get; }

    /// <summary>The length of a state.</summary>
    public int Size => Shop.Jobs + 1;

    /// <summary>
    /// Take the second machine's starts as deadlines for the first. If nothing holds the first machine's jobs back, their
    /// order by deadline meets them all (Jackson's rule), at the minimum idle time. No later machine is affected.
    /// </summary>
    public static bool FirstTwoShare(Shop shop, Objective objective) =>
        shop.Machines > 1 && objective.Form().IsRegular && shop.Setups[0] is null && !shop.HasAny(~Unheld);

    /// <summary>No maximum idle time delays a machine's last operation, so for makespan the last machine may serve jobs as they arrive.</summary>
    public static bool LastServesInTurn(Shop shop, Objective objective) =>
        objective == Objective.Makespan && shop.Setups[^1] is null && !shop.HasAny(~(Support.Forward | Constraints.MaxIdle));

    public (int Machine, int Position) Level(int depth) => levels[depth];

    /// <summary>Writes the root's state, and returns its open jobs.</summary>
    public ulong Root(Span<long> state)
    {
        for (int job = 0; job < Shop.Jobs; job++)
        {
            state[job] = Fed ? Shop.AvailableFrom[0] + Leave[0][job] : Shop.Release[job];
        }

        state[^1] = Shop.AvailableFrom[levels[0].Machine];
        return Visitors[levels[0].Machine];
    }

    /// <summary>The open jobs that may go next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Candidates(int depth, ReadOnlySpan<long> state, ulong open)
    {
        foreach (int job in frozen)
        {
            if ((open & (1UL << job)) != 0)
            {
                return 1UL << job;
            }
        }

        int machine = levels[depth].Machine;
        bool inTurn = machine == Shop.Machines - 1 && LastServesInTurn(Shop, Objective);
        if (!Reduces || (Fed && machine == 1) || Shop.Setups[machine] is not null || (Shop.MaxIdle[machine].HasValue && !inTurn))
        {
            return open;
        }

        // A job need not go next if another could be done, and the machine rested, before it starts.
        (int first, long soonest) = (0, long.MaxValue);
        foreach (int job in new JobMask(open))
        {
            long time = Math.Max(state[job], state[^1]) + (inTurn ? 0 : Gap[machine][job]);
            (first, soonest) = time < soonest ? (job, time) : (first, soonest);
        }

        ulong candidates = 1UL << first;
        foreach (int job in new JobMask(inTurn ? 0 : open))
        {
            candidates |= Math.Max(state[job], state[^1]) < soonest ? 1UL << job : 0;
        }

        return candidates;
    }

    /// <summary>Turns a node's state into that of its child with this job next, and returns the child's open jobs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Place(int depth, int job, Span<long> state, ulong open)
    {
        (int machine, int position) = levels[depth];
        int[] row = Rows[machine];
        row[position] = job;
        open &= ~(1UL << job);
        state[job] = Math.Max(state[job], state[^1] + (position > 0 ? Shop.Setup(machine, row[position - 1], job) : 0));
        state[^1] = state[job] + Gap[machine][job];
        if (Fed && machine == 1)
        {
            long fed = Shop.AvailableFrom[0];
            foreach (int done in row.AsSpan(0, position + 1))
            {
                fed += Gap[0][done];
            }

            foreach (int other in new JobMask(open))
            {
                state[other] = Math.Max(state[other], fed + Leave[0][other]);
            }
        }

        if (open != 0)
        {
            return open;
        }

        PullBack(machine, position, state);
        foreach (int done in row)
        {
            state[done] += Leave[machine][done];
        }

        int? next = depth + 1 < Depth ? levels[depth + 1].Machine : null;
        state[^1] = next is { } late ? Shop.AvailableFrom[late] : 0;
        return next is { } following ? Visitors[following] : 0;
    }

    /// <summary>Delays the operations before this position until no gap is above the maximum idle time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PullBack(int machine, int position, Span<long> state)
    {
        if (Graph.Slack(machine) is { } slack)
        {
            for (int[] row = Rows[machine]; position > 0; position--)
            {
                (int job, int next) = (row[position - 1], row[position]);
                state[job] = OperationGraph.Pulled(state[job], state[next], Gap[machine][job] + Shop.Setup(machine, job, next), slack);
            }
        }
    }

    /// <summary>A leaf's value.</summary>
    public long Value(ReadOnlySpan<long> state)
    {
        long value = 0;
        for (int job = 0; job < Shop.Jobs; job++)
        {
            value = Objective.IsSum() ? value + Graph.Cost(job, state[job]) : Math.Max(value, state[job]);
        }

        return value - Graph.Offset;
    }

    /// <summary>The orders of the latest leaf.</summary>
    public MachineOrders ToOrders()
    {
        int[][] visitors = [.. Rows], rows = MachineRows.Create(Shop.Machines, Shop.Jobs);
        visitors[0] = Rows[Fed ? 1 : 0];
        return MachineRows.ToOrders(rows, MachineRows.Fill(rows, MachineOrders.Wrap(visitors), frozen));
    }
}

/// <summary>The jobs of a mask, lowest first.</summary>
internal struct JobMask(ulong jobs)
{
    public int Current { get; private set; }

    public readonly JobMask GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        bool any = jobs != 0;
        Current = System.Numerics.BitOperations.TrailingZeroCount(jobs);
        jobs &= jobs - 1;
        return any;
    }
}
