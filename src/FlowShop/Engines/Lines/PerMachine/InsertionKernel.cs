using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.PerMachine;

/// <summary>A place for a job: one position up to and including a machine, and another on the machines behind it.</summary>
internal readonly record struct InsertionPlace(int Before, int After, int Machine);

/// <summary>Prices the insertion of a job into an <see cref="BaseOrders"/>, with a lane per candidate place.</summary>
internal abstract class InsertionKernel
{
    /// <summary>The most places in a batch.</summary>
    public abstract int Count { get; }

    /// <summary>The type to try first. 16 bits are a guess, since it takes the orders to know the longest path; any single arc fits.</summary>
    public static LaneType Narrowest(OperationGraph graph)
    {
        Shop shop = graph.Shop;
        double load = 0;
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            double sum = shop.AvailableFrom[machine] + (2.0 * (shop.Setups[machine]?.Longest ?? 0));
            for (int job = 0; job < shop.Jobs; job++)
            {
                sum += (double)(shop.Time(job, machine) + shop.MinIdle[machine]) / shop.Factories;
            }

            load = Math.Max(load, sum + shop.MinIdle[machine] + shop.MinWait[machine]);
        }

        return load + shop.Times.Max() + shop.Release.Max() + (graph.LongestPath - shop.Horizon) < ushort.MaxValue ? LaneType.Bits16 : Safe(graph);
    }

    /// <summary>A type that holds the sum of any two paths.</summary>
    public static LaneType Safe(OperationGraph graph) => VectorWidths.TypeFor(Math.Max(2.0 * graph.LongestPath, ushort.MaxValue));

    public static InsertionKernel Create(BaseOrders orders, VectorWidth width, LaneType type) => width.Make(type, new Maker(orders, width, type));

    /// <summary>
    /// Gives each place's exact value, or <see cref="long.MaxValue"/> for all once none can be within the cutoff. False if
    /// the lanes are too narrow.
    /// </summary>
    public abstract bool Price(int job, ReadOnlySpan<InsertionPlace> batch, long cutoff, Span<long> values);

    private sealed class Maker(BaseOrders orders, VectorWidth width, LaneType type) : IKernelMaker<InsertionKernel>
    {
        public InsertionKernel Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
        {
            (Shop shop, Objective objective) = (orders.Graph.Shop, orders.Graph.Objective);

            // A bound adds weighted times to costs, so it needs room for both.
            double largest = shop.LargestValue(objective) + shop.LargestValue(Objective.TotalCompletion);
            LaneType sumType = type == LaneType.Bits64 || largest >= int.MaxValue ? LaneType.Bits64 : LaneType.Bits32;
            return new InsertionKernel<TLanes,
                T>(orders, objective.IsSum() ? width.Make(sumType, new InsertionSums<T>.Maker(shop, objective, TLanes.Count)) : null);
        }
    }
}

internal sealed unsafe class InsertionKernel<TLanes, T>(BaseOrders orders, InsertionSums<T>? sums) : InsertionKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>The positions timed before the second test of the bound. Each later stretch is twice as long.</summary>
    private const int FirstStretch = 6, LongestStretch = 48;

    private readonly OperationGraph graph = orders.Graph;
    private readonly Shop shop = orders.Graph.Shop;
    private readonly AlignedBuffer<TLanes> ready = new(orders.Graph.Shop.Jobs), free = new(orders.Graph.Shop.Machines), scratch = new(4);
    private readonly (int Machine, long Weight)[] flows = new (int, long)[orders.Graph.Shop.Machines];

    public override int Count => TLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Price(int job, ReadOnlySpan<InsertionPlace> batch, long cutoff, Span<long> values)
    {
        TLanes* before = scratch.Start, after = before + 1, split = before + 2, places = before + 3;
        int low = int.MaxValue, high = 0;
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            InsertionPlace place = batch[Math.Min(lane, batch.Length - 1)];
            ((T*)before)[lane] = Lane.From<T>(place.Before);
            ((T*)after)[lane] = Lane.From<T>(place.After);
            ((T*)split)[lane] = Lane.From<T>(place.Machine);
            low = Math.Min(low, Math.Min(place.Before, place.After));
            high = Math.Max(high, Math.Max(place.Before, place.After));
        }

        var window = new InsertionWindow(job, low, high, orders.CutBefore(low), orders.CutAfter(high));
        ReadOnlySpan<int> jobs = orders.Jobs(window.From, window.To);
        Release(jobs);
        Release(new(in job));
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            *places = TLanes.Select(TLanes.Greater(MachineSweep<TLanes, T>.All(machine), *split), *after, *before);
            MachineSweep<TLanes, T>.Advance(graph, machine, window, places, ready.Start, free.Start + machine);
        }

        return sums is null ? JoinTails(window, values) : FinishSums(sums, window, cutoff, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Release(ReadOnlySpan<int> jobs)
    {
        foreach (int job in jobs)
        {
            ready.Start[job] = MachineSweep<TLanes, T>.All(shop.Release[job]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Latest(ReadOnlySpan<int> jobs, TLanes latest)
    {
        foreach (int job in jobs)
        {
            latest = TLanes.Max(latest, ready.Start[job]);
        }

        return latest;
    }

    /// <summary>A maximum: the longest path ends in the window, crosses the cut behind it, or avoids it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool JoinTails(in InsertionWindow window, Span<long> values)
    {
        TLanes longest = Latest(orders.Jobs(window.From, window.To), ready.Start[window.Job]);
        for (int machine = 0; window.To < orders.Count && machine < shop.Machines; machine++)
        {
            if (graph.IndexAt(machine, window.To) is int index && index < graph.Count(machine))
            {
                longest = TLanes.Max(longest, TLanes.Add(free.Start[machine], MachineSweep<TLanes, T>.All(graph.TailOf(machine, index))));
            }
        }

        *scratch.Start = longest;
        long outside = Math.Max(orders.CostBefore(window.From), orders.CostAfter(window.To));
        for (int lane = 0; lane < values.Length; lane++)
        {
            values[lane] = Ticks.Larger(outside, Lane.ToLong(((T*)scratch.Start)[lane])) - graph.Offset;
        }

        return !MachineSweep<TLanes, T>.Clipped(longest);
    }

    /// <summary>A sum: times the later jobs a stretch at a time, for as long as some lane may stay within the cutoff.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FinishSums(InsertionSums<T> totals, in InsertionWindow window, long cutoff, Span<long> values)
    {
        (int job, int from, int to) = (window.Job, window.From, window.To);
        long shared = orders.CostBefore(from);
        totals.Clear();
        totals.Add((T*)ready.Start, new(in job));
        for (int stretch = FirstStretch; ; stretch = Math.Min(2 * stretch, LongestStretch))
        {
            if (sizeof(T) == 2 && MachineSweep<TLanes, T>.Clipped(Latest(orders.Jobs(from, to), ready.Start[job])))
            {
                return false;
            }

            totals.Add((T*)ready.Start, orders.Jobs(from, to));
            if (to == orders.Count)
            {
                break;
            }

            if (cutoff < Limits.MaxTicks && Hopeless(totals, to, cutoff - shared))
            {
                values.Fill(long.MaxValue);
                return true;
            }

            (from, to) = (to, orders.CutAfter(Math.Min(orders.Count, to + stretch)));
            Release(orders.Jobs(from, to));
            RunAll(from, to);
        }

        totals.CopyTo(values);
        foreach (ref long value in values)
        {
            value += shared;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunAll(int from, int to)
    {
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            OperationStep* steps = graph.Steps(machine);
            free.Start[machine] = MachineSweep<TLanes,
                T>.Run(steps + graph.IndexAt(machine, from), steps + graph.IndexAt(machine, to), ready.Start, free.Start[machine]);
        }
    }

    /// <summary>The jobs behind the cut cost at least what they did, plus each machine's delay times the weight that it holds up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Hopeless(InsertionSums<T> totals, int cut, long cutoff)
    {
        long later = orders.CostAfter(cut);
        int count = 0;
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            if (graph.IndexAt(machine, cut) is int index && index < graph.Count(machine) && orders.Flow(machine, index) is > 0 and long weight)
            {
                flows[count++] = (machine, weight);
                later -= weight * graph.StartOf(machine, index);
            }
        }

        return totals.Exceed((T*)free.Start, flows.AsSpan(0, count), Math.Max(cutoff, -Limits.MaxTicks) - later);
    }
}
