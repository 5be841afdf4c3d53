using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Trees.PassingTrees;

/// <summary>One thread's depth-first search of <see cref="PassingNodes"/>, least bound first, with dominance between states.</summary>
internal sealed class PassingTree
{
    /// <summary>The threads divide the nodes of this depth among them.</summary>
    private const int SharedDepth = 2;

    private readonly Worker worker;
    private readonly PassingNodes nodes;
    private readonly PassingBound bounds;
    private readonly PassingFronts fronts;
    private readonly PassingBudget budget;
    private readonly int[]? claims;
    private readonly long[]?[] childStates;
    private readonly (long Bound, ulong Open, int Job)[]?[] children;
    private long cutoff;

    /// <param name="worker">The thread.</param>
    /// <param name="budget">When to give up.</param>
    /// <param name="claims">Which pairs of first jobs some thread has taken; null to search alone.</param>
    public PassingTree(Worker worker, PassingBudget budget, int[]? claims)
    {
        Run run = worker.Run;
        (this.worker, this.budget, this.claims) = (worker, budget, claims);
        nodes = new PassingNodes(run.Spec, reduce: true);
        bounds = new PassingBound(nodes);
        fronts = new PassingFronts(nodes.Depth, nodes.Size, equalOnly: !nodes.Reduces, run.MemoryLimit / run.Workers.Length);
        (childStates, children) = (new long[nodes.Depth][], new (long, ulong, int)[nodes.Depth][]);
    }

    /// <summary>Searches for a value below the incumbent's. Returns a lower bound on this thread's part of the tree.</summary>
    public long Search(long incumbent)
    {
        cutoff = incumbent;
        long[] state = new long[nodes.Size];
        ulong open = nodes.Root(state);
        long root = bounds.Of(0, state, open, cutoff);
        long unsearched = root < cutoff ? Visit(0, state, open, root, path: 0) : cutoff;
        return Math.Min(unsearched, cutoff);
    }

    /// <summary>Returns the least bound of what it left unsearched below the node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Visit(int depth, ReadOnlySpan<long> state, ulong open, long bound, int path)
    {
        (int machine, int position) = nodes.Level(depth);
        int size = nodes.Size;
        long[] states = childStates[depth] ??= new long[nodes.Shop.Jobs * size];
        Span<(long Bound, ulong Open, int Job)> ranked = children[depth] ??= new (long, ulong, int)[nodes.Shop.Jobs];
        int count = 0;
        foreach (int job in new JobMask(nodes.Candidates(depth, state, open)))
        {
            Span<long> child = states.AsSpan(job * size, size);
            state.CopyTo(child);
            ulong left = nodes.Place(depth, job, child, open);
            long least = depth + 1 == nodes.Depth ? nodes.Value(child) : Math.Max(bound, bounds.Of(depth + 1, child, left, cutoff));
            budget.Count();
            if (least < cutoff && depth + 1 == nodes.Depth)
            {
                worker.Offer(new Solution(nodes.ToOrders(), cutoff = least));
            }
            else if (least < cutoff)
            {
                int at = count++;
                for (; at > 0 && ranked[at - 1].Bound > least; at--)
                {
                    ranked[at] = ranked[at - 1];
                }

                ranked[at] = (least, left, job);
            }
        }

        long unsearched = long.MaxValue;
        foreach ((long least, ulong left, int job) in ranked[..count])
        {
            cutoff = worker.Run.Repeatable ? cutoff : Math.Min(cutoff, worker.Run.Latest?.Value ?? cutoff);
            if (least >= cutoff || budget.Spent)
            {
                return Math.Min(unsearched, least);
            }

            nodes.Rows[machine][position] = job;
            ReadOnlySpan<long> child = states.AsSpan(job * size, size);
            int onward = depth < SharedDepth ? (path * nodes.Shop.Jobs) + job : 0;
            if (depth + 1 < SharedDepth || (depth + 1 == SharedDepth ? Claim(onward) : !Dominated(depth + 1, child, left)))
            {
                unsearched = Math.Min(unsearched, Visit(depth + 1, child, left, least, onward));
            }
        }

        return unsearched;
    }

    /// <summary>A repeatable run deals the nodes out; else the first thread to come takes one.</summary>
    private bool Claim(int path) =>
        claims is null || (worker.Run.Repeatable
            ? ((path / nodes.Shop.Jobs) + path) % worker.Run.Workers.Length == worker.Index
            : Interlocked.Exchange(ref claims[path], 1) == 0);

    /// <summary>
    /// States compare if the same rules lie ahead of them. That takes the same open jobs, and with setups the same last job.
    /// A maximum idle time will pull on the placed jobs, so there it takes the same order of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Dominated(int depth, ReadOnlySpan<long> state, ulong open)
    {
        const int jobBits = 6;
        (int machine, int position) = nodes.Level(depth);
        ReadOnlySpan<int> placed = nodes.Rows[machine].AsSpan(0, position);
        if (nodes.Shop.MaxIdle[machine] is null)
        {
            return fronts.Dominate(depth, (long)(open << jobBits) | (uint)(position > 0 && nodes.Shop.Setups[machine] is not null ? placed[^1] : 0), state);
        }

        // On the first machine with levels, no order comes twice.
        long key = 0;
        foreach (int job in placed)
        {
            if (depth == position || key >= long.MaxValue >> jobBits)
            {
                return false;
            }

            key = (key * nodes.Shop.Jobs) + job;
        }

        return fronts.Dominate(depth, key, state);
    }
}

/// <summary>Counts one thread's nodes, and says when its search must give up.</summary>
/// <param name="worker">The thread.</param>
/// <param name="until">The share of the worker's budget at which to give up.</param>
/// <param name="mostNodes">The most nodes.</param>
internal sealed class PassingBudget(Worker worker, double until, long mostNodes = long.MaxValue)
{
    public const int NodesPerIteration = 1000;

    private bool spent = !worker.HasBudget(until);

    public long Nodes { get; private set; }

    public bool Spent => spent || worker.Stopped;

    public void Count()
    {
        if (++Nodes % NodesPerIteration == 0 && !spent)
        {
            worker.Spend();
            spent = Nodes >= mostNodes || !worker.HasBudget(until);
        }
    }
}
