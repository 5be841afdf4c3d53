using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Trees.Beam;

/// <summary>Scores a node's children, a lane each. A child is only a key (score, parent, slot) until it survives.</summary>
internal sealed unsafe class BeamChildKernel<TLanes, T>(ReducedShop line, BeamNodes<T> layout, BeamSlots<TLanes, T> slots, BeamScoreKernel<TLanes, T> level)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int MachinesPerCheck = 6;

    private readonly int machines = line.Machines;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public void ListChildren(byte* node, int index, T* totals, ref Shortlist shortlist)
    {
        var head = (BeamHead*)node;
        ulong* open = stackalloc ulong[BeamKernel.MostColumns / 64];
        slots.FollowMoves(node, open);
        double score = level.Score(node, open) - level.Origin;
        if (head->Value >= level.Cutoff || score > shortlist.Limit())
        {
            return;
        }

        if (!line.IsSum)
        {
            layout.Total(node, totals);
        }

        TLanes limit = TLanes.Broadcast(Lane.From<T>((long)Math.Clamp(shortlist.Limit() - score, 0, JobColumns<TLanes, T>.Ceiling)));
        T* scores = stackalloc T[2 * Lane.MostLanes];
        for (int slot = 0; slot < slots.Count; slot += 2 * TLanes.Count)
        {
            ulong lanes = (open[slot >> 6] >> slot) & (ulong.MaxValue >> (64 - (2 * TLanes.Count)));
            lanes = lanes == 0 ? 0
                : level.Prices.RewardsIdle ? SweepForIdle(head, slot, lanes, limit, scores)
                : line.IsSum ? Sweep<Unbounded>(head, slot, lanes, limit, level.Offsets + slot, totals, scores)
                : Sweep<Bounded>(head, slot, lanes, limit, level.Offsets + slot, totals + (level.Prices.Side * machines), scores);
            for (; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                shortlist.Add(Shortlist.Rank(score + Lane.ToLong(scores[lane])) | ((uint)index << BeamKernel.SlotBits) | (uint)(slot + lane));
            }
        }
    }

    /// <summary>
    /// Scores two vectors of children, and returns those of the lanes that are within the limit and the cutoff. Scores only
    /// grow along the machines, so it stops once no lane is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Sweep<TBounded>(BeamHead* head, int slot, ulong lanes, TLanes limit, T* offset, T* totals, T* scores)
        where TBounded : unmanaged
    {
        int side = level.Prices.Side;
        T* row = slots.Columns.Edge(slot, side), gaps = layout.Gaps((byte*)head, side);
        T* factor = level.Factors + (2 * side * machines * TLanes.Count);
        TLanes lowScore = TLanes.Load(offset), highScore = TLanes.Load(offset + TLanes.Count), low = TLanes.Load(row), high = TLanes.Load(row + TLanes.Count);
        TLanes own = TLanes.Broadcast(Lane.From<T>(head->Value)), lowBound = own, highBound = own;
        for (nint step = 0, stride = JobColumns<TLanes, T>.Step(side); step < machines;)
        {
            if (((JobColumns<TLanes, T>.AtMost(lowScore, limit) | (JobColumns<TLanes, T>.AtMost(highScore, limit) << TLanes.Count)) & lanes) == 0)
            {
                return 0;
            }

            for (nint check = Math.Min(machines, step + MachinesPerCheck); step < check; step++, factor += 2 * TLanes.Count)
            {
                row += stride;
                TLanes gap = TLanes.Broadcast(gaps[step]), price = TLanes.Load(factor), cap = TLanes.Load(factor + TLanes.Count);
                low = TLanes.Excess(low, gap);
                high = TLanes.Excess(high, gap);
                lowScore = TLanes.Add(lowScore, TLanes.Min(low, cap) * price);
                highScore = TLanes.Add(highScore, TLanes.Min(high, cap) * price);
                if (typeof(TBounded) == typeof(Bounded))
                {
                    TLanes total = TLanes.Broadcast(totals[step]);
                    lowBound = TLanes.Max(lowBound, TLanes.Add(low, total));
                    highBound = TLanes.Max(highBound, TLanes.Add(high, total));
                }

                low = TLanes.Add(low, TLanes.Load(row));
                high = TLanes.Add(high, TLanes.Load(row + TLanes.Count));
            }
        }

        if (typeof(TBounded) == typeof(Bounded))
        {
            TLanes price = TLanes.Broadcast(Lane.From<T>(level.DelayPrice)),
                cap = TLanes.Broadcast(Lane.From<T>(level.DelayCap)), highest = TLanes.Broadcast(Lane.From<T>(level.Cutoff - 1));
            lowScore = TLanes.Add(lowScore, TLanes.Min(lowBound - own, cap) * price);
            highScore = TLanes.Add(highScore, TLanes.Min(highBound - own, cap) * price);
            lanes &= JobColumns<TLanes, T>.AtMost(lowBound, highest) | (JobColumns<TLanes, T>.AtMost(highBound, highest) << TLanes.Count);
        }

        TLanes.Store(lowScore, scores);
        TLanes.Store(highScore, scores + TLanes.Count);
        return lanes & (JobColumns<TLanes, T>.AtMost(lowScore, limit) | (JobColumns<TLanes, T>.AtMost(highScore, limit) << TLanes.Count));
    }

    /// <summary>As <see cref="Sweep"/>, but a child's score is what its idle time falls short of the most that is rewarded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong SweepForIdle(BeamHead* head, int slot, ulong lanes, TLanes limit, T* scores)
    {
        new Span<T>(scores, 2 * TLanes.Count).Clear();
        Sweep<Unbounded>(head, slot, lanes, TLanes.Broadcast(T.MaxValue), scores, null, scores);
        ulong within = 0;
        for (int lane = 0; lane < 2 * TLanes.Count; lane += TLanes.Count)
        {
            TLanes score = TLanes.Add(
                TLanes.Load(level.Offsets + slot + lane), TLanes.Excess(TLanes.Broadcast(Lane.From<T>(level.MostReward)), TLanes.Load(scores + lane)));
            TLanes.Store(score, scores + lane);
            within |= JobColumns<TLanes, T>.AtMost(score, limit) << lane;
        }

        return lanes & within;
    }

    private struct Bounded;

    private struct Unbounded;
}
