using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Trees.Beam;

/// <summary>A level's prices in whole units of a lane, and what a node itself scores at them.</summary>
internal sealed unsafe class BeamScoreKernel<TLanes, T>(ReducedShop line, BeamNodes<T> layout, BeamSlots<TLanes, T> slots)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly int machines = line.Machines;
    private readonly ulong[] leaderOpen = new ulong[slots.Jobs.Length / 64];
    private readonly AlignedBuffer<T> offsets = new(slots.Jobs.Length), factors = new(4 * line.Machines * TLanes.Count);
    private readonly AlignedBuffer<long> idlePrices = new(2 * line.Machines);
    private readonly AlignedBuffer<double> placedPrices = new(slots.Jobs.Length);
    private BeamPrices prices = null!;
    private double unitsPerPrice;

    public BeamPrices Prices => prices;

    /// <summary>By slot, the price of placing its job.</summary>
    public T* Offsets => offsets.Start;

    /// <summary>Per side and machine two vectors: the price of idle time, and the most idle time whose price fits a lane.</summary>
    public T* Factors => factors.Start;

    /// <summary>The score of the level's best node.</summary>
    public double Origin { get; private set; }

    public long Cutoff { get; private set; }

    public long DelayPrice { get; private set; }

    public long DelayCap { get; private set; }

    public long MostReward { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(BeamPrices prices, long cutoff, byte* leader)
    {
        long ceiling = JobColumns<TLanes, T>.Ceiling, most = sizeof(T) == 2 ? ceiling : ceiling / 4;
        (this.prices, Cutoff) = (prices, line.IsSum ? cutoff : Math.Min(cutoff, ceiling));
        double total = prices.Delay;
        foreach (double price in prices.Idle[prices.Side])
        {
            total += price;
        }

        // The wider types do not saturate, so there the capped idle times must also fit together.
        double units = Math.Clamp(ceiling / Math.Max(prices.Range, 1), 8, 4096);
        long Cap(long price) => sizeof(T) == 2 ? ceiling / Math.Max(price, 1) : ceiling / (4 * ((long)units + 2));
        unitsPerPrice = units / total;
        DelayPrice = (long)Math.Round(prices.Delay * unitsPerPrice);
        for (int side = 0; side < (line.IsSum ? 1 : 2); side++)
        {
            // Neighbouring machines idle together, so each passes its rounding error on to the next.
            double error = 0.5;
            for (int step = 0; step < machines; step++)
            {
                error += prices.Idle[side][step] * unitsPerPrice;
                long price = idlePrices.Start[(side * machines) + step] = (long)error;
                error -= price;
                price += line.IsSum && step == machines - 1 ? DelayPrice : 0;
                T* factor = factors.Start + (2 * ((side * machines) + step) * TLanes.Count);
                TLanes.Store(TLanes.Broadcast(Lane.From<T>(price)), factor);
                TLanes.Store(TLanes.Broadcast(Lane.From<T>(Cap(price))), factor + TLanes.Count);
            }
        }

        PriceSlots(most);
        DelayCap = Cap(DelayPrice);
        MostReward = (long)Math.Min(most, units * prices.Range);
        fixed (ulong* open = leaderOpen)
        {
            Origin = Score(leader, open);
        }
    }

    public void Survey(BeamLeader leader, byte* node, int level, T* totals, bool bothSides)
    {
        fixed (ulong* open = leaderOpen)
        {
            slots.FollowMoves(node, open);
            (leader.Placed[0], leader.Placed[1], leader.End) = (((BeamHead*)node)->Front, level - ((BeamHead*)node)->Front, ((BeamHead*)node)->End);
            if (!line.IsSum)
            {
                layout.Total(node, totals);
                for (int machine = 0; machine < machines; machine++)
                {
                    leader.Totals[machine] = Lane.ToLong(totals[machine]);
                }
            }

            if (bothSides)
            {
                CompareSides(leader, node, open, totals);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceSlots(long most)
    {
        double[] placing = prices.Placing;
        double least = double.MaxValue;
        foreach (int job in slots.Jobs.AsSpan(0, slots.Count))
        {
            least = placing[job] < least ? placing[job] : least;
        }

        for (int slot = 0; slot < slots.Count; slot++)
        {
            offsets.Start[slot] = Lane.From<T>((long)Math.Min(most, (placing[slots.Jobs[slot]] - least) * unitsPerPrice));
            placedPrices.Start[slot] = prices.Placed[slots.Jobs[slot]];
        }
    }

    /// <summary>A node's score at this level's prices, up to a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Score(byte* node, ulong* open)
    {
        var head = (BeamHead*)node;
        double score = IdlePrice(node, 0);
        if (!line.IsSum)
        {
            return score + IdlePrice(node, 1) + ((double)DelayPrice * head->Value) + (head->Carried * unitsPerPrice);
        }

        double cost = head->Value;
        for (int word = 0; word * 64 < slots.Count; word++)
        {
            double* placed = placedPrices.Start + (word * 64);
            for (ulong more = leaderOpen[word] & ~open[word], fewer = open[word] & ~leaderOpen[word]; (more | fewer) != 0; more &= more - 1, fewer &= fewer - 1)
            {
                cost += (more == 0 ? 0 : placed[BitOperations.TrailingZeroCount(more)]) - (fewer == 0 ? 0 : placed[BitOperations.TrailingZeroCount(fewer)]);
            }
        }

        return (prices.RewardsIdle ? -score : score) + ((double)DelayPrice * head->End) + (cost * unitsPerPrice);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double IdlePrice(byte* node, int side)
    {
        T* idle = layout.Gaps(node, side) + machines;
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

    /// <summary>Sets how much harder a node is to extend at the front than at the back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CompareSides(BeamLeader leader, byte* node, ulong* open, T* totals)
    {
        const int row = Lane.MostLanes;
        T* swept = stackalloc T[4 * row];
        double bounds = 0, idle = 0, count = 0;
        for (int slot = 0; slot < slots.Count; slot += TLanes.Count)
        {
            slots.Columns.Sweep(slot, layout.Gaps(node, 0), layout.Gaps(node, 1), totals, out var front, out var back);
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
