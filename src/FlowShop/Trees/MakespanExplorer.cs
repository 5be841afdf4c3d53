using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Trees;

/// <summary>Creates the explorer for makespan and maximum lateness on a plain line.</summary>
internal sealed class MakespanExplorerMaker(ReducedShop line) : IKernelMaker<Explorer>
{
    public Explorer Make<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new MakespanExplorer<TLanes, T>(line);
}

/// <summary>
/// A node is a front and a back of the order. It bounds the children of both sides, a lane each, and branches on the side
/// with fewer left; among equals, on that with the higher bounds (Gmys, Mezmaz, Melab and Tuyttens 2020). A move is twice
/// the job, plus the side. The cutoff must fit a lane.
/// </summary>
internal sealed unsafe class MakespanExplorer<TLanes, T> : Explorer
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly ReducedShop line;
    private readonly int jobs, machines, words;
    private readonly bool hasEdges;
    private readonly JobColumns<TLanes, T> columns;

    // Per depth: the front's gaps, the back's gaps, the totals, and the end of each side; and a bit per open job.
    private readonly AlignedBuffer<T> states;
    private readonly AlignedBuffer<ulong> open;

    // Per side: the children's bounds, their idle times and their reach; and a bit per child under the cutoff.
    private readonly AlignedBuffer<T> swept;
    private readonly AlignedBuffer<ulong> alive;

    public MakespanExplorer(ReducedShop line)
        : base(line.Jobs, (long)line.Jobs * (line.Jobs + 1) / 2)
    {
        (this.line, jobs, machines, words, hasEdges) = (line, line.Jobs, line.Machines, (line.Jobs + 63) / 64, line.HasEdges[0] || line.HasEdges[1]);
        columns = new JobColumns<TLanes, T>(line, jobs);
        (states, open) = (new AlignedBuffer<T>((jobs + 1) * ((3 * machines) + 2)), new AlignedBuffer<ulong>((jobs + 1) * words));
        (swept, alive) = (new AlignedBuffer<T>(6 * 64 * words), new AlignedBuffer<ulong>(2 * words));
        for (int job = 0; job < jobs; job++)
        {
            columns.Set(job, job);
            open.Start[job / 64] |= 1UL << job;
        }

        for (int step = 0; step < machines; step++)
        {
            for (int side = 0; side < 2; side++)
            {
                states.Start[(side * machines) + step] = Lane.From<T>(line.StartGap(side, step));
                states.Start[(3 * machines) + side] = Lane.From<T>(line.Starts[side][^1]);
            }

            states.Start[(2 * machines) + step] = Lane.From<T>(line.StartTotal(step));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Enter(int depth, int move)
    {
        nint count = machines, size = (3 * count) + 2, side = move & 1, stride = JobColumns<TLanes, T>.Step(move & 1), turn = 1 - (2 * side);
        int job = move >> 1;
        T* state = states.Start + ((depth + 1) * size), row = columns.Edge(job, move & 1);
        T* gaps = state + (side * count), other = state + ((1 - side) * count), total = state + (2 * count) + (side * (count - 1));
        long edge = Lane.ToLong(*row), ahead = edge;
        for (T* gap = gaps, last = gaps + count; gap < last; gap++, other++, total += turn)
        {
            row += stride;
            long time = Lane.ToLong(*row), late = ahead - Lane.ToLong(*(gap - size)), wait = late & ~(late >> 63);
            ahead = wait + time;
            *gap = Lane.From<T>(ahead - late);
            *total = Lane.From<T>(Lane.ToLong(*(total - size)) + wait);
            *other = *(other - size);
        }

        // The loop took the edge for a machine before the first, so the first gap lacks it.
        *gaps = Lane.From<T>(Lane.ToLong(*gaps) + edge);
        T* ends = state + (3 * count);
        ends[side] = Lane.From<T>(Lane.ToLong(ends[side - size]) + ahead);
        ends[1 - side] = ends[1 - side - size];
        ulong* bits = open.Start + ((depth + 1) * words);
        for (int word = 0; word < words; word++)
        {
            bits[word] = bits[word - words];
        }

        bits[job >> 6] ^= 1UL << job;
        return depth + 1 == jobs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Branch(int depth, long bound)
    {
        T* state = states.Start + (depth * ((3 * machines) + 2));
        ulong* bits = open.Start + (depth * words);
        int slots = 64 * words, surplus = 0;
        TLanes limit = TLanes.Broadcast(Lane.From<T>(Cutoff - line.Shift - 1));
        for (int word = 0; word < words; word++)
        {
            ulong fronts = 0, backs = 0;
            for (ulong left = bits[word]; left != 0;)
            {
                int shift = BitOperations.TrailingZeroCount(left) & -TLanes.Count;
                left &= ~(((1UL << TLanes.Count) - 1) << shift);
                T* results = swept.Start + (64 * word) + shift;
                columns.Sweep((64 * word) + shift, state, state + machines, state + (2 * machines), out var front, out var back);
                fronts |= JobColumns<TLanes, T>.AtMost(front.Bound, limit) << shift;
                backs |= JobColumns<TLanes, T>.AtMost(back.Bound, limit) << shift;
                TLanes.Store(front.Bound, results);
                TLanes.Store(back.Bound, results + slots);
                TLanes.Store(front.Idle, results + (2 * slots));
                TLanes.Store(back.Idle, results + (3 * slots));
                TLanes.Store(front.Reach, results + (4 * slots));
                TLanes.Store(back.Reach, results + (5 * slots));
            }

            surplus += BitOperations.PopCount(alive.Start[word] = fronts & bits[word]) - BitOperations.PopCount(alive.Start[words + word] = backs & bits[word]);
        }

        bound = Math.Max(bound - line.Shift, hasEdges ? Farthest(state + (3 * machines), bits) : 0);
        int side = surplus > 0 || (surplus == 0 && BackIsHigher()) ? 1 : 0;
        for (int word = 0; word < words && bound + line.Shift < Cutoff; word++)
        {
            for (ulong left = alive.Start[(side * words) + word]; left != 0; left &= left - 1)
            {
                int job = (64 * word) + BitOperations.TrailingZeroCount(left);
                T* results = swept.Start + (side * slots) + job;
                Add((2 * job) + side, Math.Max(bound, Lane.ToLong(*results)) + line.Shift, (int)Math.Min(int.MaxValue, (ulong)Lane.ToLong(results[2 * slots])));
            }
        }
    }

    protected override MachineOrders ToOrders(int depth)
    {
        int[] order = new int[jobs];
        for (int step = 0, front = 0, back = jobs - 1; step < depth; step++)
        {
            order[MoveAt(step) % 2 == 0 ? front++ : back--] = MoveAt(step) / 2;
        }

        return line.ToOrders(order);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool BackIsHigher()
    {
        double higher = 0;
        for (int word = 0; word < words; word++)
        {
            T* bounds = swept.Start + (64 * word);
            for (ulong fronts = alive.Start[word]; fronts != 0; fronts &= fronts - 1)
            {
                higher -= Lane.ToLong(bounds[BitOperations.TrailingZeroCount(fronts)]);
            }

            for (ulong backs = alive.Start[words + word]; backs != 0; backs &= backs - 1)
            {
                higher += Lane.ToLong(bounds[(64 * words) + BitOperations.TrailingZeroCount(backs)]);
            }
        }

        return higher > 0;
    }

    /// <summary>No open job ends sooner than if it came next, so each one's end and tail bounds the whole node; likewise at the back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Farthest(T* ends, ulong* bits)
    {
        long front = 0, back = 0;
        for (int word = 0; word < words; word++)
        {
            for (ulong left = bits[word]; left != 0; left &= left - 1)
            {
                T* reach = swept.Start + (64 * ((4 * words) + word)) + BitOperations.TrailingZeroCount(left);
                (front, back) = (Math.Max(front, Lane.ToLong(*reach)), Math.Max(back, Lane.ToLong(reach[64 * words])));
            }
        }

        return Math.Max(front + Lane.ToLong(ends[0]), back + Lane.ToLong(ends[1]));
    }
}
