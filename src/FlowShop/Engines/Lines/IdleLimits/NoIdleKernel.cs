using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.IdleLimits;

/// <summary>
/// The makespan of a permutation, and of every insertion into it in O(nm), where each machine is either free to idle or
/// rigid: its idle time is fixed, as in the no-idle and mixed no-idle shops. A rigid machine moves as one block, so it cuts
/// the line in two. The makespan is then the sum of the plain makespans of the parts, less the loads of the machines that
/// two parts share, and Taillard's acceleration applies to each part.
/// </summary>
internal abstract class NoIdleKernel
{
    private static readonly Support Support =
        new([Objective.Makespan], Constraints.MinIdle | Constraints.MaxIdle | Constraints.MinWait | Constraints.Factories);

    /// <summary>The first machine never waits, and nothing delays the last machine's last operation, so their maximums do not matter.</summary>
    public static bool Suits(Shop shop, Objective objective) =>
        Support.Covers(objective, shop.Constraints)
        && Enumerable.Range(0, shop.Machines).Skip(1).SkipLast(1).All(machine => !(shop.MaxIdle[machine] > shop.MinIdle[machine]));

    public static NoIdleKernel Create(Shop shop, VectorWidth width) =>
        width.Make(VectorWidths.TypeFor(Math.Max(2.0 * shop.Horizon, ushort.MaxValue)), new Maker(shop));

    public abstract long Value(ReadOnlySpan<int> order);

    /// <summary>The makespan with the job at each of the last positions, as many as there are values.</summary>
    public abstract void PriceAll(ReadOnlySpan<int> order, int job, Span<long> values);

    private sealed class Maker(Shop shop) : IKernelMaker<NoIdleKernel>
    {
        public NoIdleKernel Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new NoIdleKernel<TLanes, T>(shop);
    }
}

/// <remarks>
/// Clocks are <see cref="FoldedClocks"/>, and heads and tails are running maxima along a row per machine. The lanes are signed.
/// </remarks>
internal sealed unsafe class NoIdleKernel<TLanes, T>(Shop shop) : NoIdleKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly long crossings = FoldedClocks.Shifts(shop)[^1];
    private readonly int[] summed = new int[shop.Jobs];
    private Grid<T> loads, tails, work;
    private int capacity = -1, length;

    public override long Value(ReadOnlySpan<int> order)
    {
        Sum(order);
        long value = crossings;
        for (int first = 0, last = -1; last < shop.Machines - 1; first = last)
        {
            ScanTails(first, last = PartEnd(first));
            value += Lane.ToLong(tails[first][0]) - (first > 0 ? Lane.ToLong(loads[first][length]) : 0);
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void PriceAll(ReadOnlySpan<int> order, int job, Span<long> values)
    {
        Sum(order);
        long shared = crossings;
        T* totals = work[0];
        new Span<T>(totals, length + 1 + TLanes.Count).Clear();
        for (int first = 0, last = -1; last < shop.Machines - 1; first = last)
        {
            ScanTails(first, last = PartEnd(first));
            AddPart(first, last, job);
            shared -= first > 0 ? Lane.ToLong(loads[first][length]) + FoldedClocks.Time(shop, job, first) : 0;
        }

        totals += length + 1 - values.Length;
        for (int slot = 0; slot < values.Length; slot++)
        {
            values[slot] = shared + Lane.ToLong(totals[slot]);
        }
    }

    private int PartEnd(int first)
    {
        int last = Math.Min(first + 1, shop.Machines - 1);
        while (last < shop.Machines - 1 && shop.MaxIdle[last] is null)
        {
            last++;
        }

        return last;
    }

    /// <summary>Brings the running sums up to date, from the first position that changed. Past the end they stay at the load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(ReadOnlySpan<int> order)
    {
        if (order.Length > capacity)
        {
            (capacity, length) = (Math.Min(shop.Jobs, Math.Max(2 * order.Length, shop.Jobs / shop.Factories)), 0);
            (loads, tails, work) = (new(shop.Machines, capacity), new(shop.Machines, capacity), new(4, capacity));
        }

        int same = order.CommonPrefixLength(summed.AsSpan(0, length)), machines = shop.Machines;
        order.CopyTo(summed);
        length = order.Length;
        fixed (long* times = shop.Times)
        {
            for (int machine = 0; machine < machines; machine++)
            {
                T* load = loads.Start + (machine * loads.Stride) + same;
                (long sum, long rest) = (Lane.ToLong(*load), shop.MinIdle[machine]);
                foreach (int job in order[same..])
                {
                    *++load = Lane.From<T>(sum += times[(uint)((job * machines) + machine)] + rest);
                }

                TLanes.Store(TLanes.Broadcast(*load), load + 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanTails(int first, int last)
    {
        T* load = loads[last], tail = tails[last], below = tails[shop.Machines];
        for (nint rows = last - first, stride = loads.Stride; rows >= 0; rows--, below = tail, load -= stride, tail -= stride)
        {
            TLanes longest = default;
            for (nint column = length & -TLanes.Count; column >= 0; column -= TLanes.Count)
            {
                TLanes exit = TLanes.Max(longest, TLanes.SuffixMax(TLanes.Load(below + column) + TLanes.Load(load + column + 1)));
                TLanes.Store(exit - TLanes.Load(load + column), tail + column);
                longest = TLanes.BroadcastFirst(exit);
            }
        }
    }

    /// <summary>Adds the part's makespan with the job at each position to the totals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPart(int first, int last, int job)
    {
        T* totals = work[0], heads = work[1], ends = work[2], longest = work[3], load = loads[first], tail = tails[first];
        for (int machine = first; machine <= last; machine++, load += loads.Stride, tail += loads.Stride)
        {
            TLanes time = TLanes.Broadcast(Lane.From<T>(FoldedClocks.Time(shop, job, machine))), idle = default;
            for (nint column = 0; column <= length; column += TLanes.Count)
            {
                TLanes head = TLanes.Load(load + column), end = head, path = default;
                if (machine > first)
                {
                    TLanes wait = TLanes.Max(idle, TLanes.PrefixMax(TLanes.Excess(TLanes.Load(heads + column), TLanes.Load(load + column - 1))));
                    idle = TLanes.BroadcastLast(wait);
                    head += wait;
                    end = TLanes.Max(head, TLanes.Load(ends + column));
                    path = TLanes.Load(longest + column);
                }

                end += time;
                path = TLanes.Max(path, end + TLanes.Load(tail + column));
                if (machine == last)
                {
                    TLanes.Store(TLanes.Load(totals + column) + path, totals + column);
                    continue;
                }

                TLanes.Store(head, heads + column);
                TLanes.Store(end, ends + column);
                TLanes.Store(path, longest + column);
            }
        }
    }
}
