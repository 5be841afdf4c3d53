using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.AnyObjective;

/// <summary>
/// Adds up an objective over the completion times that a <see cref="Recurrence{TLanes, T}"/> produces, in a wider type than
/// theirs. As there, lane l works l positions further on than lane 0.
/// </summary>
internal abstract unsafe class ObjectiveLanes<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>Totals for this many lanes, in a type that holds any value and bound of a schedule that ends by the horizon.</summary>
    public static ObjectiveLanes<T> Create(Shop shop, Objective objective, VectorWidth width, int lanes, long horizon)
    {
        double reach = (2.0 * horizon) + (objective.NeedsDueDates() ? Math.Max(shop.Due.Max(), -shop.Due.Min()) : 0);
        double largest = reach * (objective.IsSum() ? Math.Max(1, shop.Weight.Sum(weight => (double)weight)) : 1);
        return width.Make(sizeof(T) < 8 && largest < int.MaxValue ? LaneType.Bits32 : LaneType.Bits64, new Maker(shop, objective, lanes));
    }

    /// <summary>Takes on a base order with its completion times, and returns its value.</summary>
    public abstract long Rebase(ReadOnlySpan<int> order, T* completions);

    /// <summary>Starts each lane with the cost of the base order before its position.</summary>
    public abstract void Begin(int position);

    public abstract void AddJob(int job, T* completions);

    /// <summary>Adds the jobs of the base order from this position on.</summary>
    public abstract void Add(int position, int steps, T* completions);

    /// <summary>The lanes that may yet end at or below the limit, given a <see cref="Drift{TLanes}"/> or none.</summary>
    public abstract uint Hopeful(int position, T* drift, long limit);

    public abstract long Total(int lane);

    private sealed class Maker(Shop shop, Objective objective, int lanes) : IKernelMaker<ObjectiveLanes<T>>
    {
        public ObjectiveLanes<T> Make<TSums, TSum>()
            where TSums : unmanaged, ILanes<TSums, TSum>
            where TSum : unmanaged, IBinaryInteger<TSum>, IMinMaxValue<TSum> => new ObjectiveLanes<T, TSums, TSum>(shop, objective, lanes);
    }
}

/// <inheritdoc/>
internal sealed unsafe class ObjectiveLanes<T, TSums, TSum> : ObjectiveLanes<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    where TSums : unmanaged, ILanes<TSums, TSum>
    where TSum : unmanaged, IBinaryInteger<TSum>, IMinMaxValue<TSum>
{
    // By position: the due date (0 if the objective has none) and the weight (for a maximum, a mask); 0 past the end.
    // By gap: the base order's cost before it (for a maximum) and after it, and the weight of the late and of the early jobs after it.
    private const int Due = 0, Weight = 1, Before = 2, After = 3, LateWeight = 4, EarlyWeight = 5;

    private readonly ObjectiveForm form;

    // A call inside a loop would spill its vectors.
    private readonly bool isConvex, isRegular;
    private readonly int lanes;
    private readonly long[] dues, weights;
    private readonly Grid<TSum> rows;
    private readonly AlignedBuffer<TSum> totals;

    // The cost of no job at all. For a maximum it is low enough to lose, and high enough to add a drift to.
    private readonly TSum nothing;
    private int length;

    public ObjectiveLanes(Shop shop, Objective objective, int lanes)
    {
        (form, this.lanes, dues) = (objective.Form(), lanes, new JobCosts(shop, objective).Due);
        (isConvex, isRegular) = (form.IsConvex, form.IsRegular);
        weights = objective.IsSum() ? shop.Weight : [.. Enumerable.Repeat(-1L, shop.Jobs)];
        rows = new(EarlyWeight, shop.Jobs);
        totals = new(lanes);
        nothing = Lane.From<TSum>(objective.IsSum() ? 0 : -dues.Max());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Rebase(ReadOnlySpan<int> order, T* completions)
    {
        TSum* due = rows[Due], weight = rows[Weight], after = rows[After], lateWeight = rows[LateWeight], earlyWeight = rows[EarlyWeight];
        for (; length > order.Length; length--)
        {
            weight[length - 1] = TSum.Zero;
        }

        length = order.Length;
        long[] allDues = dues, allWeights = weights;
        for (int position = 0; position < order.Length; position++)
        {
            (due[position], weight[position]) = (Lane.From<TSum>(allDues[order[position]]), Lane.From<TSum>(allWeights[order[position]]));
        }

        // Each job's own cost and slope first, in vectors; then the running totals.
        for (nint position = 0; position < order.Length; position += TSums.Count)
        {
            TSums lateness = TSums.LoadWidened(completions + position) - TSums.Load(due + position), own = TSums.Load(weight + position);
            TSums late = TSums.Without(own, TSums.Greater(default, lateness));
            TSums.Store(With(form.IsSum, form.Shape, TSums.Broadcast(nothing), lateness, own), after + position);
            TSums.Store(late, lateWeight + position);
            TSums.Store(own - late, earlyWeight + position);
        }

        (after[length], lateWeight[length], earlyWeight[length]) = (nothing, TSum.Zero, TSum.Zero);
        if (form.IsSum)
        {
            SumBackward(after, lateWeight, earlyWeight);
        }
        else
        {
            MaxBothWays(rows[Before], after);
        }

        return Lane.ToLong(after[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Begin(int position)
    {
        for (int lane = 0; lane < lanes; lane += TSums.Count)
        {
            TSums before = form.IsSum ? TSums.Broadcast(*rows[After]) - TSums.Load(rows[After] + position + lane) : TSums.Load(rows[Before] + position + lane);
            TSums.Store(before, totals.Start + lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddJob(int job, T* completions)
    {
        TSums due = TSums.Broadcast(Lane.From<TSum>(dues[job])), weight = TSums.Broadcast(Lane.From<TSum>(weights[job]));
        for (int lane = 0; lane < lanes; lane += TSums.Count)
        {
            TSums.Store(
                With(form.IsSum, form.Shape, TSums.Load(totals.Start + lane), TSums.LoadWidened(completions + lane) - due, weight), totals.Start + lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(int position, int steps, T* completions)
    {
        // With the shape as a constant, the usual loops are compiled without a branch.
        if (form is { IsSum: true, Shape: CostShape.Lateness })
        {
            Add(isSum: true, CostShape.Lateness, position, steps, completions);
        }
        else if (form is { IsSum: true, Shape: CostShape.Tardiness })
        {
            Add(isSum: true, CostShape.Tardiness, position, steps, completions);
        }
        else
        {
            Add(form.IsSum, form.Shape, position, steps, completions);
        }
    }

    /// <summary>Where each job's cost is convex in its completion time, its slope in the base order times the drift bounds the change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override uint Hopeful(int position, T* drift, long limit)
    {
        TSums most = TSums.Broadcast(Lane.From<TSum>(Math.Clamp(limit, Lane.ToLong(TSum.MinValue), Lane.ToLong(TSum.MaxValue))));
        uint hopeless = 0;
        for (int lane = 0, count = lanes; lane < count; lane += TSums.Count)
        {
            TSums bound = TSums.Load(totals.Start + lane);
            if (drift is not null && isConvex)
            {
                TSums least = TSums.LoadWidened(drift + lane) - TSums.LoadWidened(drift + count + lane), rest = TSums.Load(rows[After] + position + lane);
                if (!isRegular)
                {
                    TSums greatest = TSums.LoadWidened(drift + (2 * count) + lane) - TSums.LoadWidened(drift + (3 * count) + lane);
                    rest -= greatest * TSums.Load(rows[EarlyWeight] + position + lane);
                }

                rest = form.IsSum ? bound + rest + (least * TSums.Load(rows[LateWeight] + position + lane)) : rest + least;
                TSums ended = TSums.Greater(TSums.Indices, TSums.Broadcast(Lane.From<TSum>(length - 1 - position - lane)));
                bound = TSums.Select(ended, bound, TSums.Max(bound, rest));
            }

            hopeless |= TSums.Bits(TSums.Greater(bound, most)) << lane;
        }

        return ~hopeless;
    }

    public override long Total(int lane) => Lane.ToLong(totals.Start[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSums With(bool isSum, CostShape shape, TSums total, TSums lateness, TSums weight) =>
        isSum ? total + (weight * LaneCost<TSums, TSum>.Of(shape, lateness)) : TSums.Select(weight, TSums.Max(total, lateness), total);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(bool isSum, CostShape shape, int position, int steps, T* completions)
    {
        for (nint lane = 0, count = lanes; lane < count; lane += TSums.Count)
        {
            TSums total = TSums.Load(totals.Start + lane);
            TSum* due = rows[Due] + position + lane, weight = rows[Weight] + position + lane;
            T* completion = completions + lane;
            for (nint step = 0; step < steps; step++, completion += count)
            {
                total = With(isSum, shape, total, TSums.LoadWidened(completion) - TSums.Load(due + step), TSums.Load(weight + step));
            }

            TSums.Store(total, totals.Start + lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SumBackward(TSum* costs, TSum* late, TSum* early)
    {
        TSum cost = default, lateSum = default, earlySum = default;
        for (nint position = length - 1; position >= 0; position--)
        {
            (costs[position], late[position], early[position]) = (cost += costs[position], lateSum += late[position], earlySum += early[position]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MaxBothWays(TSum* before, TSum* costs)
    {
        before[0] = nothing;
        for (int position = 0; position < length; position++)
        {
            before[position + 1] = TSum.Max(before[position], costs[position]);
        }

        for (int position = length - 1; position >= 0; position--)
        {
            costs[position] = TSum.Max(costs[position], costs[position + 1]);
        }
    }
}
