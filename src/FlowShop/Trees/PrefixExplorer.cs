using FlowShop.Bounds;
using FlowShop.Runtime;

namespace FlowShop.Trees;

/// <summary>
/// The tree for all that the permutation kernels price: it fills the factories in turn, from the front. A move appends an open
/// job, or goes on to the next factory. Children are timed by the plain evaluator and bounded by the <see cref="Relaxation"/>.
/// </summary>
internal sealed class PrefixExplorer : Explorer
{
    private const int NextFactory = -1;

    private readonly Shop shop;
    private readonly JobCosts costs, settled;
    private readonly int[][] frozen;
    private readonly Prefix prefix;
    private readonly Timing timing;
    private readonly Relaxation relaxation;
    private readonly Earliness? earliness;
    private readonly Func<int, bool> studied;
    private readonly Func<bool> stopped;
    private readonly Dominance? dominance;

    // Per factory: the least cost of the frozen jobs in the later ones, and their cost if nothing is added.
    private readonly long[] leastLater, exactLater;

    // The node being branched on: its factory's order, the jobs left, and the ends of that factory and the later ones.
    private readonly int[] order, open;
    private readonly bool[] placed;
    private readonly long?[] ends;
    private readonly long[] state;
    private readonly Node[] path;

    public PrefixExplorer(Shop shop, Objective objective, int[][] frozen, long memory, Func<bool> stopped)
        : base(shop.Jobs + shop.Factories, Room(shop))
    {
        (this.shop, this.frozen, this.stopped) = (shop, frozen, stopped);
        (costs, settled) = (new JobCosts(shop, objective), Prefix.SettledPart(shop, objective));
        (prefix, timing, relaxation) = (new Prefix(shop, objective, frozen), new Timing(shop), new Relaxation(shop, objective));
        (order, open, placed, ends) = (new int[shop.Jobs], new int[shop.Jobs], new bool[shop.Jobs], new long?[prefix.Ends.Length]);
        (leastLater, exactLater, path) = (new long[shop.Factories], new long[shop.Factories], new Node[shop.Jobs + shop.Factories + 1]);
        leastLater[^1] = exactLater[^1] = costs.Nothing;
        path[0] = new Node(0, 0, prefix.Open.Length, leastLater[^1]);
        for (int factory = shop.Factories - 1; factory > 0; factory--)
        {
            timing.Run(frozen[factory]);
            leastLater[factory - 1] = costs.Join(leastLater[factory], CostOf(frozen[factory], settled));
            exactLater[factory - 1] = costs.Join(exactLater[factory], CostOf(frozen[factory], costs));
        }

        studied = relaxation.FewMachines();
        earliness = costs.Form.IsRegular ? null : new Earliness(shop, passing: false);

        // Under maximum idle times later jobs move earlier ones, so no few times describe a beginning.
        state = new long[shop.Machines + shop.Buffer.Sum(buffer => buffer < shop.Jobs ? buffer.Value + 1 : 0)];
        dominance = shop.Jobs > 64 || shop.HasAny(Constraints.MaxIdle) ? null : new Dominance(costs.Form, state.Length, memory);
    }

    /// <summary>What its states describe in full, so that its <see cref="Dominance"/> holds.</summary>
    public static Support Support => Support.KernelPermutations;

    /// <summary>The most children that can wait along one path.</summary>
    public static long Room(Shop shop) => (shop.Jobs + 1L) * (shop.Jobs + 2 + (2 * shop.Factories)) / 2;

    public override void Forget()
    {
        base.Forget();
        dominance?.Clear();
    }

    protected override bool Enter(int depth, int move)
    {
        Node node = path[depth];
        if (move == NextFactory)
        {
            ReadOnlySpan<int> line = order.AsSpan(0, LineOf(node, depth));
            timing.Run(line);
            path[depth + 1] = new Node(node.Factory + 1, depth + 1, node.Left, costs.Join(node.Closed, CostOf(line, costs)));
            return false;
        }

        path[depth + 1] = node with { Left = node.Left - 1 };
        return node.Left == 1;
    }

    protected override void Branch(int depth, long bound)
    {
        Node node = path[depth];
        int length = LineOf(node, depth), least = int.MaxValue;
        ListOpen(depth);
        foreach (int job in order.AsSpan(frozen[node.Factory].Length..length))
        {
            least = Math.Min(least, job);
        }

        // Factories without frozen jobs are alike, so each must take the first job that those before it left.
        bool alike = frozen.Skip(node.Factory).All(jobs => jobs.Length == 0), last = node.Factory == shop.Factories - 1;
        int first = open[0];
        prefix.Ends.CopyTo(ends, 0);
        for (int index = 0; index < node.Left && !stopped(); index++)
        {
            int job = order[length] = open[index];
            (open[index], open[node.Left - 1]) = (open[node.Left - 1], job);
            Consider(job, node, order.AsSpan(0, length + 1), open.AsSpan(0, node.Left - 1), last || !alike || least < first || job == first, bound);
            (open[index], open[node.Left - 1]) = (job, open[index]);
        }

        if (stopped())
        {
            // The children not looked at stay in the tree's bound. A stopped search never goes on.
            Add(NextFactory, bound, 0);
        }
        else if (!last && (!alike || least < first))
        {
            timing.Run(order.AsSpan(0, length));
            long closed = costs.Join(node.Closed, CostOf(order.AsSpan(0, length), costs));
            if (dominance?.Covers(
                Bits(open.AsSpan(0, node.Left)), ~(ulong)node.Factory, new long[state.Length], closed, WeightOf(open.AsSpan(0, node.Left))) != true)
            {
                AddBounded(NextFactory, costs.Join(closed, leastLater[node.Factory]), open.AsSpan(0, node.Left), node.Factory + 1, bound, prefix.Ends);
            }
        }
    }

    protected override MachineOrders ToOrders(int depth)
    {
        List<int>[] lines = Array.ConvertAll(frozen, jobs => jobs.ToList());
        for (int step = 0; step < depth; step++)
        {
            if (MoveAt(step) != NextFactory)
            {
                lines[path[step].Factory].Add(MoveAt(step));
            }
        }

        return MachineOrders.FromFactories(lines.Select(line => MachineOrders.Wrap(line.ToArray())));
    }

    private static ulong Bits(ReadOnlySpan<int> jobs)
    {
        ulong bits = 0;
        foreach (int job in jobs)
        {
            bits |= 1UL << job;
        }

        return bits;
    }

    private long WeightOf(ReadOnlySpan<int> jobs)
    {
        long weight = 0;
        foreach (int job in jobs)
        {
            weight += shop.Weight[job];
        }

        return weight;
    }

    /// <summary>The cost of a line as last timed.</summary>
    private long CostOf(ReadOnlySpan<int> line, JobCosts part) => line.IsEmpty ? leastLater[^1] : timing.Value(part, line);

    /// <summary>Puts a node's factory into <see cref="order"/>, and returns its length.</summary>
    private int LineOf(Node node, int depth)
    {
        int length = frozen[node.Factory].Length;
        frozen[node.Factory].CopyTo(order, 0);
        for (int step = node.Began; step < depth; step++)
        {
            order[length++] = MoveAt(step);
        }

        return length;
    }

    private void ListOpen(int depth)
    {
        Array.Clear(placed);
        for (int step = 0; step < depth; step++)
        {
            if (MoveAt(step) != NextFactory)
            {
                placed[MoveAt(step)] = true;
            }
        }

        int count = 0;
        foreach (int job in prefix.Open)
        {
            if (!placed[job])
            {
                open[count++] = job;
            }
        }
    }

    private void Consider(int job, Node node, ReadOnlySpan<int> line, ReadOnlySpan<int> left, bool mayClose, long bound)
    {
        timing.Run(line);
        long cost = costs.Join(node.Closed, CostOf(line, left.IsEmpty ? costs : settled));
        long whole = costs.Join(cost, (left.IsEmpty ? exactLater : leastLater)[node.Factory]);
        if (whole < Cutoff && left.IsEmpty)
        {
            Add(job, whole, 0);
        }
        else if (whole < Cutoff)
        {
            ulong? context = Describe(line, ends.AsSpan(node.Factory * shop.Machines, shop.Machines));
            if (context is null
                || dominance?.Covers(Bits(left), (context.Value << 9) | (uint)(2 * node.Factory) | (mayClose ? 1u : 0), state, cost, WeightOf(left)) != true)
            {
                AddBounded(job, whole, left, node.Factory, bound, ends);
            }
        }
    }

    private void AddBounded(int move, long cost, ReadOnlySpan<int> left, int factory, long bound, long?[] lineEnds)
    {
        ReadOnlySpan<long?> usable = lineEnds.AsSpan(factory * shop.Machines);
        cost += earliness?.Bound(left, usable) ?? 0;
        long own = costs.Join(cost, relaxation.Bound(left, usable, studied, costs.Form.IsSum ? Cutoff - cost : Cutoff));
        if (own < Cutoff)
        {
            Add(move, Math.Max(own, bound), 0);
        }
    }

    /// <summary>
    /// Fills in a timed line's ends and its <see cref="state"/>. It returns what else later jobs depend on: the last job on each
    /// machine with setups. That is null if it takes too many bits, or a machine has had no job.
    /// </summary>
    private ulong? Describe(ReadOnlySpan<int> line, Span<long?> lineEnds)
    {
        ulong? context = 0;
        int? before = null;
        for (int machine = 0, cell = shop.Machines; machine < shop.Machines; machine++)
        {
            int position = line.Length - 1;
            while (position >= 0 && shop.Skips(line[position], machine))
            {
                position--;
            }

            lineEnds[machine] = position < 0 ? null : state[machine] = timing.End(line[position], machine);
            if (position < 0 || (shop.Setups[machine] is not null && shop.HasAny(Constraints.SkippedMachines) && context >= 1UL << 48))
            {
                context = null;
            }
            else if (shop.Setups[machine] is not null && (before is null || shop.HasAny(Constraints.SkippedMachines)))
            {
                before = line[position];
                context = (context << 6) | (uint)line[position];
            }

            // The machine stays blocked until one of its last few jobs starts on the next.
            for (int back = 0; shop.Buffer[machine] is { } buffer && buffer < shop.Jobs && back <= buffer; back++)
            {
                state[cell++] = back < line.Length ? timing.Start(line[^(back + 1)], machine + 1) : 0;
            }
        }

        return context;
    }

    /// <param name="Factory">The factory being filled.</param>
    /// <param name="Began">The depth of its first move.</param>
    /// <param name="Left">The open jobs.</param>
    /// <param name="Closed">The cost of the earlier factories.</param>
    private readonly record struct Node(int Factory, int Began, int Left, long Closed);
}
