using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>
/// What a <see cref="SuffixKernel{TLanes, T}"/> costs by one criterion. A maximum folds all jobs into one tail per clock. A sum keeps a row
/// of paths per clock and takes O(nm) over the lanes to evaluate, but where it is convex its tangent, in O(m), turns most moves away first.
/// </summary>
internal sealed unsafe class SuffixCost<TLanes, T>(LineKernel<TLanes, T> line, JobCosts costs, long rise, int criterion)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly int clocks = line.Clocks;

    // For a sum, by position: a row of paths per clock, and then the floors, all less the due date; and the weights.
    private readonly Grid<T> paths = costs.Form.IsSum ? new(line.Clocks + 2, costs.Due.Length) : default;

    // Per clock, and last for the floor: a maximum's tails, or the slopes of a sum's tangent. Then the clocks at which it touches.
    private readonly AlignedBuffer<T> factors = new(Lane.RoundUp(line.Clocks + 1)), origin = new(line.Clocks), own = new(line.Clocks);
    private readonly AlignedBuffer<TLanes> found = new(2);
    private long originCost;
    private int length;

    /// <summary>Its place among the <see cref="Criteria"/>.</summary>
    public int Criterion => criterion;

    public bool IsSum => costs.Form.IsSum;

    /// <summary>Whether <see cref="Estimate"/> is never above the value. Earliness is not convex in the clocks, though it is in a completion.</summary>
    public bool HasBound => !IsSum || (costs.Form.IsConvex && costs.Form.IsRegular);

    /// <summary>A clock's value when the suffix was taken, with the changeover into it.</summary>
    public long Origin(int clock) => Lane.ToLong(origin.Start[clock]);

    /// <summary>For a maximum the clock's tail, and for a sum what a tick of its delay costs at the origin.</summary>
    public long Factor(int clock) => Lane.ToLong(factors.Start[clock]);

    /// <summary>Begins a suffix of so many jobs, with the line at its origin.</summary>
    public void Begin(int jobs)
    {
        length = jobs;
        factors.Span.Clear();
        for (int clock = 0; clock < clocks; clock++)
        {
            origin.Start[clock] = *(T*)line.Clock(clock);
        }
    }

    /// <summary>Takes the paths from a vector of clocks, each of which was late by its lane's lead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(ReadOnlySpan<int> jobs, int firstClock, TLanes* completions, TLanes lead)
    {
        (long[] due, TLanes tails, TLanes leads) = (costs.Due, TLanes.Broadcast(T.MinValue), lead);
        for (int lane = 0; lane < TLanes.Count && firstClock + lane <= clocks && IsSum; lane++)
        {
            T* row = paths[firstClock + lane], path = (T*)completions + lane;
            long late = Lane.ToLong(((T*)&leads)[lane]);
            for (int position = 0; position < jobs.Length; position++)
            {
                row[position] = Lane.From<T>(Lane.ToLong(path[position * TLanes.Count]) - late - due[jobs[position]]);
            }
        }

        for (int position = 0; position < jobs.Length && !IsSum; position++)
        {
            tails = TLanes.Max(tails, completions[position] - lead - LineKernel<TLanes, T>.All(due[jobs[position]]));
        }

        TLanes.Store(IsSum ? default : tails, factors.Start + firstClock);
    }

    /// <summary>Lays out a sum's weights, and finds its tangent at the origin: each job adds its slope to the clock that holds it up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Touch(ReadOnlySpan<int> jobs)
    {
        if (!IsSum)
        {
            return;
        }

        T* weights = paths[clocks + 1];
        new Span<T>(weights + jobs.Length, Lane.MostLanes).Clear();
        for (int position = 0; position < jobs.Length; position++)
        {
            weights[position] = Lane.From<T>(costs.Weights[jobs[position]]);
        }

        originCost = 0;
        for (int first = 0; first < jobs.Length && costs.Form.IsConvex; first += TLanes.Count)
        {
            TLanes latest = TLanes.Load(paths[clocks] + first), holder = LineKernel<TLanes, T>.All(clocks);
            for (int clock = 0; clock < clocks; clock++)
            {
                TLanes through = TLanes.Broadcast(origin.Start[clock]) + TLanes.Load(paths[clock] + first);
                holder = TLanes.Select(TLanes.Greater(through, latest), LineKernel<TLanes, T>.All(clock), holder);
                latest = TLanes.Max(latest, through);
            }

            (found.Start[0], found.Start[1]) = (latest, holder);
            for (int lane = 0; lane < TLanes.Count && first + lane < jobs.Length; lane++)
            {
                int job = jobs[first + lane];
                long completion = Lane.ToLong(((T*)found.Start)[lane]) + costs.Due[job], cost = costs.Of(job, completion);
                T* slope = factors.Start + Lane.ToLong(((T*)(found.Start + 1))[lane]);
                *slope = Lane.From<T>(Lane.ToLong(*slope) + costs.Of(job, completion + 1) - cost);
                originCost += cost;
            }
        }
    }

    /// <summary>Joins the suffix to each lane's cost so far, with the line at its beginning. For a maximum it is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TLanes Estimate(TLanes cost)
    {
        bool sum = IsSum;
        TLanes rest = sum ? LineKernel<TLanes, T>.All(originCost) : TLanes.Broadcast(factors.Start[clocks]);
        for (int clock = 0; clock < clocks; clock++)
        {
            TLanes time = *line.Clock(clock), factor = TLanes.Broadcast(factors.Start[clock]);
            rest = sum ? rest + ((time - TLanes.Broadcast(origin.Start[clock])) * factor) : TLanes.Max(rest, time + factor);
        }

        return sum ? cost + rest : TLanes.Max(cost, LaneCost<TLanes, T>.Of(costs.Form.Shape, rest));
    }

    /// <summary>What a sum's suffix costs in one lane, with the line at its beginning, worked out with a lane per job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Cost(int lane)
    {
        T* times = own.Start, floors = paths[clocks], weights = paths[clocks + 1];
        for (int clock = 0; clock < clocks; clock++)
        {
            times[clock] = ((T*)line.Clock(clock))[lane];
        }

        (TLanes total, TLanes most, CostShape shape, nint stride) = (default, LineKernel<TLanes, T>.All(rise), costs.Form.Shape, paths.Stride);
        for (int position = 0; position < length; position += 2 * TLanes.Count)
        {
            TLanes lateness = TLanes.Load(floors + position), further = TLanes.Load(floors + position + TLanes.Count);
            T* path = paths.Start + position;
            for (T* time = times, end = times + clocks; time < end; time++, path += stride)
            {
                TLanes clock = TLanes.Broadcast(*time);
                lateness = TLanes.Max(lateness, clock + TLanes.Load(path));
                further = TLanes.Max(further, clock + TLanes.Load(path + TLanes.Count));
            }

            total += (LaneCost<TLanes, T>.Of(shape, lateness, most) * TLanes.Load(weights + position))
                + (LaneCost<TLanes, T>.Of(shape, further, most) * TLanes.Load(weights + position + TLanes.Count));
        }

        TLanes parts = total;
        long sum = 0;
        for (int part = 0; part < TLanes.Count; part++)
        {
            sum += Lane.ToLong(((T*)&parts)[part]);
        }

        return sum;
    }
}
