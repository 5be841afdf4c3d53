using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Families.Batches;

/// <summary>
/// Prices unrelated moves, one in each lane. The jobs before the window are timed once, and those behind it are summed up once. A
/// subclass walks the window, all lanes together: a lane sits out the jobs that its move takes away, and runs them alone where it puts them.
/// </summary>
internal abstract unsafe class MoveKernel<TLanes, T> : MovePricer
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>The same on every width, so that a seed repeats: narrower vectors walk several times.</summary>
    protected const int Moves = 16;

    /// <summary>The steps of a walk that are timed in one call: their completions stay in the first cache.</summary>
    protected const int Chunk = 64;

    private readonly SuffixKernel<TLanes, T> suffix;
    private readonly SlackGuide<TLanes, T> guide;
    private readonly JobCosts costs;
    private readonly AlignedBuffer<T> start;
    private readonly AlignedBuffer<TLanes> results = new(3), completions;
    private readonly AlignedBuffer<Step> steps;
    private readonly Move[] priced = new Move[Moves];
    private readonly long[] charges = new long[Moves], scores = new long[Moves];
    private TLanes startCost;
    private long charge;

    protected MoveKernel(LineTables<T> tables, JobCosts costs)
        : base(tables.Shop.Jobs)
    {
        (this.costs, Shop, Line) = (costs, tables.Shop, new(tables));
        (suffix, guide, start) = (new(this, tables, costs), new(Shop, costs.Form.IsSum), new(Line.Clocks + Shop.Machines));
        (steps, completions) = (new(((TLanes.Count + 1) * Shop.Jobs) + 1), new(Shop.Jobs + Chunk));
    }

    public sealed override int MovesAtOnce => Moves;

    public sealed override long Score => Value + charge;

    public LineKernel<TLanes, T> Line { get; }

    protected Shop Shop { get; }

    /// <summary>The positions that a walk covers.</summary>
    protected (int First, int End) Window { get; private set; }

    /// <summary>Room for a walk of all jobs, and for each lane to run all of them again.</summary>
    protected Step* Steps => steps.Start;

    protected TLanes* Completions => completions.Start;

    private TLanes Nothing => costs.Form.IsSum ? default : TLanes.Broadcast(T.MinValue);

    /// <summary>The jobs by position on one machine.</summary>
    public abstract ReadOnlySpan<int> Row(int machine);

    /// <summary>Runs these positions in all lanes, and returns the completions of the jobs that <see cref="MovePricer.Order"/> has there.</summary>
    public abstract TLanes* Time(int first, int end);

    public sealed override long ValueOf(int[] order)
    {
        Load(order, 0);
        Line.Reset();
        *results.Start = Cost(0, Shop.Jobs, Nothing);
        return Lane.ToLong(*(T*)results.Start);
    }

    public override void Focus(int first, int end)
    {
        Window = (first, end);
        Line.Reset();
        startCost = Cost(0, first, Nothing);
        Line.Save(start.Start);
        Time(first, end);
        suffix.Take(end);
        charge = guide.Aim(suffix);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Price(ReadOnlySpan<Move> moves, ReadOnlySpan<long> cutoffs, Span<long> values)
    {
        (bool exact, bool bounded) = (suffix.IsExact, suffix.HasBound);
        for (int done = 0; done < moves.Length; done += TLanes.Count)
        {
            Line.Restore(start.Start);
            results.Start[0] = Walk(moves.Slice(done, TLanes.Count), done, startCost);
            results.Start[1] = suffix.Estimate(results.Start[0]);
            results.Start[2] = guide.Overruns(Line);
            for (int lane = 0, index = done; lane < TLanes.Count; lane++, index++)
            {
                (priced[index], charges[index]) = (moves[index], guide.Charge(((T*)(results.Start + 2))[lane]));
                long estimate = Lane.ToLong(((T*)(results.Start + 1))[lane]) + charges[index];
                values[index] = exact || (bounded && estimate > cutoffs[index])
                    ? estimate
                    : Lane.ToLong(((T*)results.Start)[lane]) + suffix.Cost(lane) + charges[index];
            }
        }

        values.CopyTo(scores);
    }

    public sealed override void Apply(in Move move, long value)
    {
        int index = 0;
        while (scores[index] != value || priced[index] != move)
        {
            index++;
        }

        Applying(move, index);
        charge = charges[index];
        base.Apply(move, value - charge);
    }

    /// <summary>Runs the window with a move in each lane, and joins its jobs' costs to the given one.</summary>
    /// <param name="moves">A vector of moves.</param>
    /// <param name="firstIndex">The place of the first among those that are being priced.</param>
    /// <param name="cost">That of the jobs before the window.</param>
    protected abstract TLanes Walk(ReadOnlySpan<Move> moves, int firstIndex, TLanes cost);

    /// <summary>The move that was priced in this place is about to be made on <see cref="MovePricer.Order"/>.</summary>
    protected virtual void Applying(in Move move, int index)
    {
    }

    /// <summary>Writes a step in all lanes for each job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void PlanStraight(ReadOnlySpan<int> jobs)
    {
        for (int step = 0; step < jobs.Length; step++)
        {
            steps.Start[step] = new Step(jobs[step], -1);
        }
    }

    /// <summary>Joins the costs of steps, whose jobs have these completions, to those of the lanes that ran them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected TLanes Join(Step* step, int count, TLanes* completion, TLanes cost)
    {
        (long[] due, long[] weights, CostShape shape, bool sum) = (costs.Due, Shop.Weight, costs.Form.Shape, costs.Form.IsSum);
        TLanes laneBits = Line.LaneBits;
        for (Step* last = step + count; step < last; step++, completion++)
        {
            TLanes own = LaneCost<TLanes, T>.Of(shape, *completion - LineKernel<TLanes, T>.All(due[step->Job]));
            own = sum ? cost + (own * LineKernel<TLanes, T>.All(weights[step->Job])) : TLanes.Max(cost, own);
            cost = TLanes.Select(LineKernel<TLanes, T>.Mask(step, laneBits), own, cost);
        }

        return cost;
    }

    private TLanes Cost(int first, int end, TLanes cost)
    {
        TLanes* times = Time(first, end);
        PlanStraight(Order.AsSpan(first, end - first));
        return Join(Steps, end - first, times, cost);
    }
}
