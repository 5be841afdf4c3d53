using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>A total of each of the <see cref="Criteria"/> in every lane.</summary>
internal sealed unsafe class LaneTotals<TLanes, T>(Criteria criteria)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly JobCosts[] costs = Array.ConvertAll(criteria.All, criterion => criterion.Costs);
    private readonly AlignedBuffer<TLanes> totals = new(criteria.All.Length);
    private readonly TLanes laneBits = Step.LaneBits<TLanes, T>();

    public ref TLanes this[int criterion] => ref totals.Start[criterion];

    public void Clear()
    {
        for (int index = 0; index < costs.Length; index++)
        {
            totals.Start[index] = costs[index].Form.IsSum ? default : TLanes.Broadcast(T.MinValue);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyFrom(LaneTotals<TLanes, T> other)
    {
        for (int index = 0; index < costs.Length; index++)
        {
            totals.Start[index] = other.totals.Start[index];
        }
    }

    /// <summary>Joins the costs of steps, whose jobs have these completions, to those of the lanes that ran them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Join(Step* steps, int count, TLanes* completions)
    {
        TLanes laneBits = this.laneBits;
        for (int index = 0; index < costs.Length; index++)
        {
            JobCosts counted = costs[index];
            (long[] due, long[] weights, CostShape shape, bool sum) = (counted.Due, counted.Weights, counted.Form.Shape, counted.Form.IsSum);
            TLanes total = totals.Start[index], rise = LineKernel<TLanes, T>.All(criteria.All[index].Rise);
            TLanes* completion = completions;
            for (Step* step = steps, last = steps + (shape == CostShape.None ? 0 : count); step < last; step++, completion++)
            {
                TLanes own = LaneCost<TLanes, T>.Of(shape, *completion - LineKernel<TLanes, T>.All(due[step->Job]), rise);
                own = sum ? total + (own * LineKernel<TLanes, T>.All(weights[step->Job])) : TLanes.Max(total, own);
                total = TLanes.Select(step->Mask<TLanes, T>(laneBits), own, total);
            }

            totals.Start[index] = total;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddChangeovers(TLanes time)
    {
        for (int index = 0; index < costs.Length; index++)
        {
            if (costs[index].Form.Basis == CostBasis.Changeovers)
            {
                totals.Start[index] += time;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long At(int criterion, int lane) => Lane.ToLong(((T*)(totals.Start + criterion))[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(int lane, Span<long> values)
    {
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = At(index, lane);
        }
    }
}
