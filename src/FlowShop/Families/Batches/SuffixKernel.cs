using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Families.Batches;

/// <summary>
/// The cost of the jobs behind a window, as a function of the line's clocks at the window's end. Every time is a maximum of sums, so a
/// job completes at max(floor, clock + path) over the clocks, with paths that do not depend on the window. The paths come from timing
/// the suffix once with a lane per clock, in which that clock alone is very late.
/// </summary>
/// <remarks>
/// A maximum folds all jobs into one tail per clock. A sum keeps a row of paths per clock and takes O(nm) over the lanes to evaluate,
/// but where it is convex its tangent, in O(m), turns most moves away first.
/// </remarks>
internal sealed unsafe class SuffixKernel<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly MoveKernel<TLanes, T> owner;
    private readonly LineKernel<TLanes, T> line;
    private readonly LineTables<T> tables;
    private readonly JobCosts costs;
    private readonly int clocks;

    // For a sum, by position: a row of paths per clock, and then the floors, all less the due date; and the weights.
    private readonly Grid<T> paths;

    // Per clock, and last for the floor: a maximum's tails, or the slopes of a sum's tangent. Then the clocks at which it touches.
    private readonly AlignedBuffer<T> factors, origin, own;
    private readonly AlignedBuffer<LineTables<T>.Visit> nextVisits;
    private readonly AlignedBuffer<TLanes> found = new(2);
    private long originCost;
    private int length;

    public SuffixKernel(MoveKernel<TLanes, T> owner, LineTables<T> tables, JobCosts costs)
    {
        (this.owner, line, this.tables, this.costs, clocks) = (owner, owner.Line, tables, costs, owner.Line.Clocks);
        paths = costs.Form.IsSum ? new(clocks + 2, tables.Shop.Jobs) : default;
        (factors, origin, own, nextVisits) = (new(Lane.RoundUp(clocks + 1)), new(clocks), new(clocks), new(tables.Shop.Machines));
    }

    /// <summary>Whether <see cref="Estimate"/> is the value itself.</summary>
    public bool IsExact => length == 0 || !costs.Form.IsSum;

    /// <summary>Whether <see cref="Estimate"/> is never above the value. Earliness is not convex in the clocks, though it is in a completion.</summary>
    public bool HasBound => IsExact || (costs.Form.IsConvex && costs.Form.IsRegular);

    /// <summary>A clock's value when the suffix was taken, with the changeover into it.</summary>
    public long Origin(int clock) => Lane.ToLong(origin.Start[clock]);

    /// <summary>For a maximum the clock's tail, and for a sum what a tick of its delay costs at the origin.</summary>
    public long Factor(int clock) => Lane.ToLong(factors.Start[clock]);

    /// <summary>Sums up the jobs from a position on. The line stands before them, and is left in any state.</summary>
    public void Take(int position)
    {
        ReadOnlySpan<int> jobs = owner.Order.AsSpan(position);
        length = jobs.Length;
        FindNextVisits(position);
        line.ChangeOver(nextVisits.Start);
        for (int clock = 0; clock < clocks; clock++)
        {
            origin.Start[clock] = *(T*)line.Clock(clock);
        }

        if (length == 0)
        {
            factors.Span.Clear();
            return;
        }

        for (int first = 0; first <= clocks; first += TLanes.Count)
        {
            Trace(jobs, first);
        }

        if (costs.Form.IsSum)
        {
            Touch(jobs);
        }
    }

    /// <summary>Joins the suffix to each lane's cost so far, with the line at the window's end. It makes the changeovers into the suffix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TLanes Estimate(TLanes cost)
    {
        if (length == 0)
        {
            return cost;
        }

        line.ChangeOver(nextVisits.Start);
        bool sum = costs.Form.IsSum;
        TLanes rest = sum ? LineKernel<TLanes, T>.All(originCost) : TLanes.Broadcast(factors.Start[clocks]);
        for (int clock = 0; clock < clocks; clock++)
        {
            TLanes time = *line.Clock(clock), factor = TLanes.Broadcast(factors.Start[clock]);
            rest = sum ? rest + ((time - TLanes.Broadcast(origin.Start[clock])) * factor) : TLanes.Max(rest, time + factor);
        }

        return sum ? cost + rest : TLanes.Max(cost, LaneCost<TLanes, T>.Of(costs.Form.Shape, rest));
    }

    /// <summary>After <see cref="Estimate"/>: what a sum's suffix costs in one lane, worked out with a lane per job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Cost(int lane)
    {
        T* times = own.Start, floors = paths[clocks], weights = paths[clocks + 1];
        for (int clock = 0; clock < clocks; clock++)
        {
            times[clock] = ((T*)line.Clock(clock))[lane];
        }

        (TLanes total, CostShape shape, nint stride) = (default, costs.Form.Shape, paths.Stride);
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

            total += (LaneCost<TLanes, T>.Of(shape, lateness) * TLanes.Load(weights + position))
                + (LaneCost<TLanes, T>.Of(shape, further) * TLanes.Load(weights + position + TLanes.Count));
        }

        TLanes parts = total;
        long sum = 0;
        for (int part = 0; part < TLanes.Count; part++)
        {
            sum += Lane.ToLong(((T*)&parts)[part]);
        }

        return sum;
    }

    private void FindNextVisits(int first)
    {
        Shop shop = tables.Shop;
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            ReadOnlySpan<int> jobs = owner.Row(machine)[first..];
            int position = shop.Setups[machine] is null ? jobs.Length : 0;
            while (position < jobs.Length && shop.Skips(jobs[position], machine))
            {
                position++;
            }

            nextVisits.Start[machine] = position < jobs.Length ? tables.Visits(jobs[position])[machine] : default;
        }
    }

    /// <summary>Finds the paths from a vector of clocks. The lane after the last clock has none that is late, and finds the floors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(ReadOnlySpan<int> jobs, int firstClock)
    {
        line.Forget();
        TLanes lead = default, tails = TLanes.Broadcast(T.MinValue);
        int lanes = Math.Min(TLanes.Count, clocks + 1 - firstClock);
        for (int lane = 0; lane < lanes && firstClock + lane < clocks; lane++)
        {
            ((T*)line.Clock(firstClock + lane))[lane] = ((T*)&lead)[lane] = Lane.From<T>(tables.Horizon);
        }

        TLanes* completions = owner.Time(owner.Order.Length - jobs.Length, owner.Order.Length);
        for (int position = 0; position < jobs.Length; position++)
        {
            tails = TLanes.Max(tails, completions[position] -= lead + LineKernel<TLanes, T>.All(costs.Due[jobs[position]]));
        }

        for (int lane = 0; lane < lanes && costs.Form.IsSum; lane++)
        {
            T* row = paths[firstClock + lane], path = (T*)completions + lane;
            for (int position = 0; position < jobs.Length; position++)
            {
                row[position] = path[position * TLanes.Count];
            }
        }

        TLanes.Store(tails, factors.Start + firstClock);
    }

    /// <summary>Lays out the weights, and finds the tangent at the origin: each job adds its slope to the clock that holds it up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Touch(ReadOnlySpan<int> jobs)
    {
        T* weights = paths[clocks + 1];
        new Span<T>(weights + jobs.Length, Lane.MostLanes).Clear();
        factors.Span.Clear();
        originCost = 0;
        for (int first = 0; first < jobs.Length; first += TLanes.Count)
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
                weights[first + lane] = Lane.From<T>(tables.Shop.Weight[job]);
                originCost += cost;
            }
        }
    }
}
