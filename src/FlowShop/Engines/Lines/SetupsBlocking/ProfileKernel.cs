using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.SetupsBlocking;

/// <summary>
/// A forward beam search in a folded shop. It keeps the partial orders that waste least: idle, setup and blocked time on
/// all machines together, less a credit for each job that they hold.
/// </summary>
internal abstract class ProfileKernel
{
    /// <summary>What makes one kernel per thread, on shared tables.</summary>
    public static Func<ProfileKernel> Makers(SetupBlockingShop folded, VectorWidth width) =>
        width.Make(VectorWidths.TypeFor(Math.Max(folded.LongestPath(), 2 * folded.MostWaste())), new Maker(folded));

    /// <summary>Orders some of the open jobs between the given first and last ones, or returns null once the worker is stopped.</summary>
    /// <param name="plan">The jobs and their credits.</param>
    /// <param name="width">How many partial orders are kept.</param>
    /// <param name="worker">The thread.</param>
    /// <returns>If all open jobs are asked for, the order with the least makespan; else that with the least waste.</returns>
    public abstract Profile? Build(ProfilePlan plan, int width, Worker worker);

    private sealed class Maker(SetupBlockingShop folded) : IKernelMaker<Func<ProfileKernel>>
    {
        public Func<ProfileKernel> Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
        {
            var tables = new SetupBlockingTables<TLanes, T>(folded);
            return () => new ProfileKernel<TLanes, T>(tables);
        }
    }
}

/// <summary>What a profile beam orders.</summary>
/// <param name="First">The jobs before those that it orders.</param>
/// <param name="Open">The jobs to choose from.</param>
/// <param name="Depth">How many of them to take.</param>
/// <param name="Last">The jobs that follow.</param>
/// <param name="Credits">By job, in ticks.</param>
internal sealed record ProfilePlan(int[] First, int[] Open, int Depth, int[] Last, double[] Credits);

/// <summary>The open jobs that a beam took, in order, and the folded makespan with the first and last ones.</summary>
internal sealed record Profile(int[] Jobs, long Makespan);

/// <summary>Scores a node's children with a lane per job.</summary>
internal sealed unsafe class ProfileKernel<TLanes, T> : ProfileKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly SetupBlockingTables<TLanes, T> tables;
    private readonly int jobs, machines, words;

    // A vector per machine for each vector of jobs; and by job, how far its credit is below the greatest.
    private readonly AlignedBuffer<T> times, noSetups, handicaps, spill = new(TLanes.Count);

    // A random number per job, from which sets of jobs are hashed.
    private readonly ulong[] marks;

    public ProfileKernel(SetupBlockingTables<TLanes, T> tables)
    {
        (this.tables, jobs, machines) = (tables, tables.Folded.Shop.Jobs, tables.Folded.Shop.Machines);
        words = Lane.RoundUp(jobs) / 32;
        (times, noSetups, handicaps) = (new(words * 32 * machines), new(machines * TLanes.Count), new(words * 32));
        for (int job = 0; job < jobs; job++)
        {
            for (int machine = 0, lane = job % TLanes.Count; machine < machines; machine++)
            {
                times.Start[((job - lane) * machines) + (machine * TLanes.Count) + lane] = tables.Times(job)[machine];
            }
        }

        var rng = new Rng(0);
        marks = [.. Enumerable.Range(0, jobs).Select(_ => (ulong)(rng.NextDouble() * (1UL << 53)))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Profile? Build(ProfilePlan plan, int width, Worker worker)
    {
        Level level = new(width, tables.Stride, words), next = new(width, tables.Stride, words);
        AlignedBuffer<ulong> keys = new(2 * width);
        int[] trail = GC.AllocateUninitializedArray<int>(plan.Depth * width), seen = new int[2 * BitOperations.RoundUpToPowerOf2((uint)width)];
        Begin(plan, level);
        for (int depth = 0; depth < plan.Depth; depth++)
        {
            var children = new Shortlist(keys.Start, width);
            for (int node = 0; node < level.Count; node++)
            {
                if (worker.Stopped)
                {
                    return null;
                }

                Expand(level, node, ref children);
            }

            children.Finish();
            Descend(level, new ReadOnlySpan<ulong>(children.Keys, children.Count), next, trail.AsSpan(depth * width, width), seen);
            (level, next) = (next, level);
        }

        (int best, long makespan) = (0, long.MaxValue);
        for (int node = 0; node < (plan.Depth == plan.Open.Length ? level.Count : 1); node++)
        {
            Advance(level, node, plan.Last);
            long value = Lane.ToLong(level.Heads(node)[machines - 1]);
            (best, makespan) = value < makespan ? (node, value) : (best, makespan);
        }

        int[] order = new int[plan.Depth];
        for (int depth = plan.Depth - 1; depth >= 0; depth--)
        {
            (best, order[depth]) = Math.DivRem(trail[(depth * width) + best], jobs);
        }

        GC.KeepAlive((keys, level, next));
        return new Profile(order, makespan);
    }

    private void Begin(ProfilePlan plan, Level root)
    {
        double most = plan.Open.Max(job => plan.Credits[job]), limit = tables.Folded.MostWaste();
        foreach (int job in plan.Open)
        {
            // Under blocking, the lanes count the job's own work as time blocked; it is taken off here, modulo the lane type.
            long own = tables.Folded.Blocks ? Lane.ToLong(tables.WorkBefore(job)[machines]) : 0;
            handicaps.Start[job] = Lane.From<T>((long)Math.Min(limit, most - plan.Credits[job]) - own);
            root.Open(0)[job / 32] |= 1u << job;
        }

        for (int machine = 0; machine < machines; machine++)
        {
            root.Heads(0)[machine] = Lane.From<T>(tables.Folded.Available[machine]);
        }

        (root.Nodes[0].Last, root.Count) = (tables.Edge, 1);
        Advance(root, 0, plan.First);
    }

    /// <summary>Runs jobs after a node's, by way of the level's spare row.</summary>
    private void Advance(Level level, int node, int[] following)
    {
        T* heads = level.Heads(node), spare = level.Heads(level.Nodes.Length);
        foreach (int job in following)
        {
            SetupBlockingRows<TLanes,
                T>.Forward(tables, heads, tables.Setups(level.Nodes[node].Last, tables.Folded.ClassOf[job]), tables.WorkBefore(job), spare);
            new Span<T>(spare, machines).CopyTo(new Span<T>(heads, machines));
            level.Nodes[node].Last = tables.Folded.ClassOf[job];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(Level level, int node, ref Shortlist children)
    {
        (double score, int last) = (level.Nodes[node].Score, level.Nodes[node].Last);
        double room = children.Limit() - score;
        if (room < 0)
        {
            return;
        }

        T* heads = level.Heads(node), lanes = spill.Start;
        uint* open = level.Open(node);
        nint count = machines;
        long before = 0;
        for (nint machine = 0; machine < count; machine++)
        {
            before += Lane.ToLong(heads[machine]);
        }

        TLanes limit = TLanes.Broadcast(room < Lane.ToLong(T.MaxValue) ? Lane.From<T>((long)room) : T.MaxValue),
            earlier = TLanes.Broadcast(Lane.From<T>(before));
        for (int first = 0; first < jobs; first += TLanes.Count)
        {
            uint wanted = (open[first >> 5] >> first) & (uint)((1UL << TLanes.Count) - 1);
            if (wanted == 0)
            {
                continue;
            }

            // The sum of the starts may wrap; the waste, which is its difference from the sum of the heads, does not.
            T* time = times.Start + (first * count), setup = tables.HasSetups ? tables.Into(first, last) : noSetups.Start;
            TLanes enters = TLanes.Broadcast(heads[0]) + TLanes.Load(setup), done = default, waste = TLanes.Load(handicaps.Start + first) - earlier;
            for (nint machine = 0, row = 0; machine < count; machine++, row += TLanes.Count)
            {
                TLanes start = TLanes.Max(done, TLanes.Broadcast(heads[machine]) + TLanes.Load(setup + row));
                waste += start;
                done = start + TLanes.Load(time + row);
            }

            waste = tables.Shift == 0 ? waste : waste + done - enters;
            TLanes.Store(waste, lanes);
            for (wanted &= TLanes.Bits(TLanes.Equal(TLanes.Min(waste, limit), waste)); wanted != 0; wanted &= wanted - 1)
            {
                int lane = BitOperations.TrailingZeroCount(wanted);
                children.Add(Shortlist.Rank(score + Lane.ToLong(lanes[lane])) | (uint)((node * jobs) + first + lane));
            }
        }
    }

    /// <summary>Makes the chosen children. Of those with the same jobs and the same last one, only the best is made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(Level level, ReadOnlySpan<ulong> chosen, Level next, Span<int> trail, int[] seen)
    {
        Array.Clear(seen);
        next.Count = 0;
        double least = ScoreOf(chosen[0]);
        foreach (ulong key in chosen)
        {
            (int parent, int job) = Math.DivRem((int)key, jobs);
            var child = new Node(ScoreOf(key) - least, level.Nodes[parent].Jobs ^ marks[job], tables.Folded.ClassOf[job], job);
            ref int twin = ref seen[(int)(child.Jobs ^ (marks[job] >> 20)) & (seen.Length - 1)];
            bool repeated = twin > 0 && next.Nodes[twin - 1].Jobs == child.Jobs && next.Nodes[twin - 1].Job == job;
            if (repeated && next.Nodes[twin - 1].Score <= child.Score)
            {
                continue;
            }

            twin = repeated ? twin : ++next.Count;
            int node = twin - 1;
            (next.Nodes[node], trail[node]) = (child, (int)key);
            SetupBlockingRows<TLanes,
                T>.Forward(tables, level.Heads(parent), tables.Setups(level.Nodes[parent].Last, child.Last), tables.WorkBefore(job), next.Heads(node));
            uint* from = level.Open(parent), to = next.Open(node);
            for (int word = 0; word < words; word++)
            {
                to[word] = from[word];
            }

            to[job >> 5] ^= 1u << job;
        }
    }

    /// <summary>The score in a key, for scores that are not negative.</summary>
    private static double ScoreOf(ulong key) => BitConverter.Int32BitsToSingle((int)(key >> 32) & int.MaxValue);

    /// <summary>A partial order: its waste above the level's least, a hash of its set of jobs, and its last job's class and index.</summary>
    private record struct Node(double Score, ulong Jobs, int Last, int Job);

    private sealed class Level(int width, int stride, int words)
    {
        private readonly AlignedBuffer<T> heads = new(((width + 1) * stride) + TLanes.Count);
        private readonly AlignedBuffer<uint> open = new(width * words);

        public Node[] Nodes { get; } = new Node[width];

        public int Count { get; set; }

        public T* Heads(int node) => heads.Start + TLanes.Count + (node * stride);

        public uint* Open(int node) => open.Start + (node * words);
    }
}
