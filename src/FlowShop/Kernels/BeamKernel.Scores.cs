using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Kernels;

// A level's prices in the units of a lane, and what a node itself scores at them.
internal sealed unsafe partial class BeamKernel<TLanes, T>
{
    // The level's prices, in whole units of a lane. Per side and machine the factors are two vectors: the price of idle
    // time, and the most idle time whose price fits a lane.
    private readonly Block<T> offsets, factors;
    private readonly Block<long> idlePrices;
    private readonly Block<double> placedPrices;
    private BeamPrices prices = null!;
    private double unitsPerPrice, origin;
    private long delayPrice, delayCap, mostReward, cutoff;
    private int quota;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prepare(BeamPrices prices, int width, long cutoff)
    {
        long ceiling = JobColumns<TLanes, T>.Ceiling, most = sizeof(T) == 2 ? ceiling : ceiling / 4;
        (this.prices, this.cutoff) = (prices, line.IsSum ? cutoff : Math.Min(cutoff, ceiling));
        quota = Math.Clamp((width + parts.Length - 1) / parts.Length, 1, partCapacity);
        double total = prices.Delay;
        foreach (double price in prices.Idle[prices.Side])
        {
            total += price;
        }

        // The wider types do not saturate, so there the capped idle times must also fit together.
        double units = Math.Clamp(ceiling / Math.Max(prices.Range, 1), 8, 4096);
        long Cap(long price) => sizeof(T) == 2 ? ceiling / Math.Max(price, 1) : ceiling / (4 * ((long)units + 2));
        unitsPerPrice = units / total;
        delayPrice = (long)Math.Round(prices.Delay * unitsPerPrice);
        for (int side = 0; side < (line.IsSum ? 1 : 2); side++)
        {
            // Neighbouring machines idle together, so each passes its rounding error on to the next.
            double error = 0.5;
            for (int step = 0; step < machines; step++)
            {
                error += prices.Idle[side][step] * unitsPerPrice;
                long price = idlePrices.Start[(side * machines) + step] = (long)error;
                error -= price;
                price += line.IsSum && step == machines - 1 ? delayPrice : 0;
                T* factor = factors.Start + (2 * ((side * machines) + step) * TLanes.Count);
                TLanes.Store(TLanes.Broadcast(Lane.From<T>(price)), factor);
                TLanes.Store(TLanes.Broadcast(Lane.From<T>(Cap(price))), factor + TLanes.Count);
            }
        }

        PriceSlots(most);
        delayCap = Cap(delayPrice);
        mostReward = (long)Math.Min(most, units * prices.Range);
        fixed (ulong* open = leaderOpen)
        {
            origin = Score(Node(nodes, leaderIndex), open);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceSlots(long most)
    {
        double[] placing = prices.Placing;
        double least = double.MaxValue;
        foreach (int job in Candidates)
        {
            least = placing[job] < least ? placing[job] : least;
        }

        for (int slot = 0; slot < slots; slot++)
        {
            offsets.Start[slot] = Lane.From<T>((long)Math.Min(most, (placing[jobAt[slot]] - least) * unitsPerPrice));
            placedPrices.Start[slot] = prices.Placed[jobAt[slot]];
        }
    }

    /// <summary>A node's score at this level's prices, up to a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Score(byte* node, ulong* open)
    {
        var head = (Head*)node;
        double score = IdlePrice(node, 0);
        if (!line.IsSum)
        {
            return score + IdlePrice(node, 1) + ((double)delayPrice * head->Value) + (head->Carried * unitsPerPrice);
        }

        double cost = head->Value;
        for (int word = 0; word * 64 < slots; word++)
        {
            double* placed = placedPrices.Start + (word * 64);
            for (ulong more = leaderOpen[word] & ~open[word], fewer = open[word] & ~leaderOpen[word]; (more | fewer) != 0; more &= more - 1, fewer &= fewer - 1)
            {
                cost += (more == 0 ? 0 : placed[BitOperations.TrailingZeroCount(more)]) - (fewer == 0 ? 0 : placed[BitOperations.TrailingZeroCount(fewer)]);
            }
        }

        return (prices.RewardsIdle ? -score : score) + ((double)delayPrice * head->End) + (cost * unitsPerPrice);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double IdlePrice(byte* node, int side)
    {
        T* idle = Gaps(node, side) + machines;
        long* price = idlePrices.Start + (side * machines);
        long exact = 0;
        double large = 0;
        for (nint step = 0, count = machines; step < count; step++)
        {
            if (sizeof(T) == 8)
            {
                large += (double)price[step] * Lane.ToLong(idle[step]);
            }
            else
            {
                exact += price[step] * Lane.ToLong(idle[step]);
            }
        }

        return exact + large;
    }

    /// <summary>Each machine's load and idle time, in the order of the front and then in that of the back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Total(byte* node, T* totals)
    {
        T* front = Gaps(node, 0) + machines, back = Gaps(node, 1) + machines, load = loads.Start, mirrored = totals + machines;
        for (nint machine = 0, mirror = machines - 1; mirror >= 0; machine++, mirror--)
        {
            totals[machine] = mirrored[mirror] = Lane.From<T>(Lane.ToLong(load[machine]) + Lane.ToLong(front[machine]) + Lane.ToLong(back[mirror]));
        }
    }

    /// <summary>Sets how much harder a node is to extend at the front than at the back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CompareSides(BeamLeader leader, byte* node, ulong* open, T* totals)
    {
        const int row = Lane.MostLanes;
        T* swept = stackalloc T[4 * row];
        double bounds = 0, idle = 0, count = 0;
        for (int slot = 0; slot < slots; slot += TLanes.Count)
        {
            columns.Sweep(slot, Gaps(node, 0), Gaps(node, 1), totals, out var front, out var back);
            TLanes.Store(front.Bound, swept);
            TLanes.Store(back.Bound, swept + row);
            TLanes.Store(front.Idle, swept + (2 * row));
            TLanes.Store(back.Idle, swept + (3 * row));
            for (ulong lanes = (open[slot >> 6] >> slot) & ((1UL << TLanes.Count) - 1); lanes != 0; lanes &= lanes - 1, count++)
            {
                T* child = swept + BitOperations.TrailingZeroCount(lanes);
                bounds += Lane.ToLong(*child) - Lane.ToLong(child[row]);
                idle += Lane.ToLong(child[2 * row]) - Lane.ToLong(child[3 * row]);
            }
        }

        (leader.BoundLead, leader.IdleLead) = (bounds / count, idle / count);
    }
}
