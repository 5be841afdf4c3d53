using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>Moves on a line whose times are maxima of sums. The jobs before the window are timed once, and those behind it are summed up once.</summary>
internal abstract unsafe class MoveKernel<TLanes, T> : LanePricer<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly SuffixKernel<TLanes, T> suffix;
    private readonly SlackGuide<TLanes, T>[] guides;
    private readonly LaneTotals<TLanes, T> estimates;
    private readonly AlignedBuffer<T> start;

    protected MoveKernel(LineTables<T> tables, Criteria criteria)
        : base(tables.Shop, criteria)
    {
        (Line, estimates) = (new(tables), new(criteria));
        (suffix, start) = (new(this, tables, criteria), new(Line.Clocks + Shop.Machines));
        guides = [..
            from part in suffix.Costs
            let criterion = criteria.All[part.Criterion]
            where criterion.Group == criteria.Aim.Rank && criterion.Costs.Form.IsConvex
            select new SlackGuide<TLanes, T>(Shop, part, criterion.Factor * criteria.PointsPerTick)];
    }

    public LineKernel<TLanes, T> Line { get; }

    /// <summary>The jobs by position on one machine.</summary>
    public abstract ReadOnlySpan<int> Row(int machine);

    /// <summary>Runs these positions in all lanes, and returns the completions of the jobs that <see cref="MovePricer.Order"/> has there.</summary>
    public abstract TLanes* Time(int first, int end);

    protected sealed override void TimeAll() => TimeUntil(Shop.Jobs);

    protected sealed override long Prepare()
    {
        TimeUntil(Window.First);
        Before.CopyFrom(Totals);
        Line.Save(start.Start);
        Time(Window.First, Window.End);
        suffix.Take(Window.End);
        long charge = 0;
        foreach (SlackGuide<TLanes, T> guide in guides)
        {
            charge += guide.Aim();
        }

        return charge;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected sealed override void PriceVector(ReadOnlySpan<Move> moves, int firstIndex, ReadOnlySpan<long> cutoffs, Span<long> values)
    {
        Line.Restore(start.Start);
        Totals.CopyFrom(Before);
        Walk(moves, firstIndex);
        suffix.Estimate(Totals, estimates);
        values.Slice(firstIndex, TLanes.Count).Clear();
        foreach (SlackGuide<TLanes, T> guide in guides)
        {
            guide.Charge(Line, values[firstIndex..]);
        }

        for (int lane = 0, index = firstIndex; lane < TLanes.Count; lane++, index++)
        {
            Span<long> totals = TotalsOf(index);
            estimates.Read(lane, totals);
            Settle(suffix.Unbounded, lane, totals);
            long score = Scorer.Score(totals);
            if (score + values[index] <= cutoffs[index] && suffix.Bounded.Length > 0)
            {
                Settle(suffix.Bounded, lane, totals);
                score = Scorer.Score(totals);
            }

            values[index] += score;
        }
    }

    /// <summary>Runs the window with a move in each lane, and joins its jobs' costs to the totals.</summary>
    /// <param name="moves">A vector of moves.</param>
    /// <param name="firstIndex">The place of the first among those that are being priced.</param>
    protected abstract void Walk(ReadOnlySpan<Move> moves, int firstIndex);

    /// <summary>Puts exact totals in the place of estimates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(SuffixCost<TLanes, T>[] parts, int lane, Span<long> totals)
    {
        foreach (SuffixCost<TLanes, T> part in parts)
        {
            totals[part.Criterion] = Totals.At(part.Criterion, lane) + part.Cost(lane);
        }
    }

    private void TimeUntil(int end)
    {
        Line.Reset();
        Totals.Clear();
        TLanes* times = Time(0, end);
        PlanStraight(Order.AsSpan(0, end));
        Totals.Join(Steps, end, times);
        Totals.AddChangeovers(Line.Changeovers);
    }
}
