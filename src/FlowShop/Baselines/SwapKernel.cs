using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Vectors;

namespace FlowShop.Baselines;

/// <summary>Prices swaps of two operations on one machine without setups, from its heads and tails, with a lane per first operation.</summary>
internal abstract class SwapKernel
{
    public static SwapKernel Create(TimedRows rows, VectorWidth width) => width.Make(InsertionKernel.Safe(rows.Graph), new Maker(rows));

    /// <summary>How many first operations one call of <see cref="Improve"/> takes.</summary>
    public abstract int Count { get; }

    /// <summary>Takes on a machine. O(n).</summary>
    public abstract void Prepare(int machine);

    /// <summary>
    /// Replaces the best swap by the first allowed one that is better. Operation <paramref name="first"/> + i is tried with
    /// those from <c>partners[i].From</c> to <c>partners[i].To</c>, which lie behind it.
    /// </summary>
    public abstract void Improve(int first, ReadOnlySpan<(int From, int To)> partners, TabuList tabu, ref RowSwap best);

    private sealed class Maker(TimedRows rows) : IKernelMaker<SwapKernel>
    {
        public SwapKernel Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new SwapKernel<TLanes, T>(rows);
    }
}

/// <remarks>
/// A path enters the machine at one operation and leaves at another. Forward it gains each gap; backward it loses each gap
/// and the slack, which is the same scan with heads and tails exchanged. The run between the two operations is summed up by
/// four numbers that grow with it, so a swap costs O(1). The lanes are signed.
/// </remarks>
internal sealed unsafe class SwapKernel<TLanes, T>(TimedRows rows) : SwapKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly OperationGraph graph = rows.Graph;
    private readonly Scan forward = new(rows.Graph), backward = new(rows.Graph);
    private readonly AlignedBuffer<TLanes> values = new(rows.Graph.Shop.Jobs + 1), ranges = new(2);
    private int machine;
    private long bypass;

    public override int Count => TLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prepare(int machine)
    {
        this.machine = machine;
        Shop shop = graph.Shop;
        ReadOnlySpan<OperationStep> steps = graph.StepsOf(machine);
        ReadOnlySpan<long> heads = rows.Heads(machine), tails = rows.Tails(machine + 1);
        long slack = graph.Slack(machine).GetValueOrDefault(), available = shop.AvailableFrom[machine];
        for (int index = 0; index < steps.Length; index++)
        {
            ref readonly OperationStep step = ref steps[index];
            (long head, long tail) = (Math.Max(heads[step.Job], available), step.Leave + tails[step.Job]);
            forward.Set(index, head, step.Gap, tail);
            backward.Set(index, tail, -Math.Min(step.Gap + slack, graph.LongestPath), head);
        }

        forward.Summarise(steps.Length);
        if (shop.MaxIdle[machine].HasValue)
        {
            backward.Summarise(steps.Length);
        }

        bypass = rows.Late(machine + 1);
        for (int job = 0; steps.Length < shop.Jobs && job < shop.Jobs; job++)
        {
            bypass = shop.Skips(job, machine) ? Math.Max(bypass, heads[job] + tails[job]) : bypass;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Improve(int first, ReadOnlySpan<(int From, int To)> partners, TabuList tabu, ref RowSwap best)
    {
        // Per lane and over all lanes: the distances to try.
        int nearest = int.MaxValue, farthest = 0;
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            (int from, int to) = lane < partners.Length ? (partners[lane].From - first - lane, partners[lane].To - first - lane) : (1, 0);
            (((T*)ranges.Start)[lane], ((T*)(ranges.Start + 1))[lane]) = (Lane.From<T>(from), Lane.From<T>(to));
            (nearest, farthest) = from <= to ? (Math.Min(nearest, from), Math.Max(farthest, to)) : (nearest, farthest);
        }

        if (farthest == 0)
        {
            return;
        }

        new Span<TLanes>(values.Start + nearest, farthest - nearest + 1).Fill(All(bypass));
        forward.Raise(first, nearest, farthest, values.Start);
        if (graph.Shop.MaxIdle[machine].HasValue)
        {
            backward.Raise(first, nearest, farthest, values.Start);
        }

        ReadOnlySpan<OperationStep> steps = graph.StepsOf(machine);
        TLanes limits = All(Math.Min(best.Value, graph.LongestPath - graph.Offset + 1) + graph.Offset);
        for (int distance = nearest; distance <= farthest; distance++)
        {
            TLanes outside = TLanes.Greater(ranges.Start[0], All(distance)) | TLanes.Greater(All(distance), ranges.Start[1]);
            for (uint hits = TLanes.Bits(TLanes.Without(TLanes.Greater(limits, values.Start[distance]), outside)); hits != 0; hits &= hits - 1)
            {
                int lane = BitOperations.TrailingZeroCount(hits);
                long longest = Lane.ToLong(((T*)(values.Start + distance))[lane]);
                var swap = new RowSwap(longest - graph.Offset, machine, steps[first + lane].Position, steps[first + lane + distance].Position);
                if ((swap.Value < best.Value || (swap.Value == best.Value && swap.First < best.First)) && tabu.Allows(swap))
                {
                    // An earlier lane still wins with an equal value; its mask is −1.
                    best = swap;
                    limits = All(longest) - TLanes.Greater(All(lane), TLanes.Indices);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes All(long value) => TLanes.Broadcast(Lane.From<T>(value));

    /// <summary>The paths in one direction: each is an operation's head, the gaps up to a later operation, and that one's tail.</summary>
    private sealed class Scan(OperationGraph graph)
    {
        private readonly long none = -graph.LongestPath;
        private readonly AlignedBuffer<T> heads = Row(graph), gaps = Row(graph), tails = Row(graph);

        // For the operations before an index, the longest path up to it and within them; for those from it on, from it and within them.
        private readonly AlignedBuffer<T> reaching = Row(graph), within = Row(graph), leaving = Row(graph), beyond = Row(graph);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Set(int index, long head, long gap, long tail) =>
            (heads.Start[index], gaps.Start[index], tails.Start[index]) = (Lane.From<T>(head), Lane.From<T>(gap), Lane.From<T>(tail));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Summarise(int count)
        {
            long path = 0, longest = 0;
            for (int index = 0; index < count; index++)
            {
                (reaching.Start[index], within.Start[index]) = (Lane.From<T>(path), Lane.From<T>(longest));
                path = Ticks.Larger(path, Lane.ToLong(heads.Start[index]));
                longest = Ticks.Larger(longest, path + Lane.ToLong(tails.Start[index]));
                path += Lane.ToLong(gaps.Start[index]);
            }

            (path, longest) = (none, 0);
            for (int index = count - 1; index >= 0; index--)
            {
                (leaving.Start[index + 1], beyond.Start[index + 1]) = (Lane.From<T>(path), Lane.From<T>(longest));
                path = Ticks.Larger(path + Lane.ToLong(gaps.Start[index]), Lane.ToLong(tails.Start[index]));
                longest = Ticks.Larger(longest, path + Lane.ToLong(heads.Start[index]));
            }
        }

        /// <summary>Raises each distance's values to the longest path once each lane's operation has changed places with the one that far behind it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Raise(int first, int nearest, int farthest, TLanes* values)
        {
            T* head = heads.Start + first, gap = gaps.Start + first, tail = tails.Start + first,
                after = leaving.Start + first + 1, rest = beyond.Start + first + 1;
            TLanes arrival = TLanes.Load(reaching.Start + first), floor = All(none);

            // The run between the two: its gaps, and the longest path out of it, into it, and within it or the operations before.
            TLanes length = default, outOf = floor, into = floor, inside = TLanes.Load(within.Start + first);
            for (int distance = 1; distance <= farthest; distance++)
            {
                TLanes otherHead = TLanes.Load(head + distance), otherGap = TLanes.Load(gap + distance), otherTail = TLanes.Load(tail + distance);
                if (distance >= nearest)
                {
                    TLanes path = TLanes.Max(arrival, otherHead);
                    TLanes longest = TLanes.Max(TLanes.Max(values[distance], inside), path + TLanes.Max(otherTail, otherGap + into));
                    path = TLanes.Max(TLanes.Max(path + otherGap + length, outOf), TLanes.Load(head));
                    path += TLanes.Max(TLanes.Load(tail), TLanes.Load(gap) + TLanes.Load(after + distance));
                    values[distance] = TLanes.Max(TLanes.Max(longest, path), TLanes.Load(rest + distance));
                }

                outOf = TLanes.Max(outOf, otherHead);
                inside = TLanes.Max(inside, outOf + otherTail);
                outOf += otherGap;
                into = TLanes.Max(into, length + otherTail);
                length = TLanes.Max(length + otherGap, floor);
            }
        }

        private static AlignedBuffer<T> Row(OperationGraph graph) => new(graph.Shop.Jobs + (2 * Lane.MostLanes));
    }
}
