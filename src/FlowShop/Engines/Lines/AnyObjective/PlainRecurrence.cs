using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Engines.Lines.Makespan;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.AnyObjective;

/// <summary>Makes the line of a shop with no constraint but release dates.</summary>
internal sealed class PlainRecurrenceMaker(Shop shop) : IRecurrenceMaker
{
    /// <summary>A path has one operation where it enters each job and one where it enters each machine, each at most the longest there.</summary>
    public long Horizon { get; } = (long)Int128.Min(
        shop.Horizon,
        (Int128)shop.Release.Max()
            + Enumerable.Range(0, shop.Jobs).Sum(job => Enumerable.Range(0, shop.Machines).Max(machine => shop.Time(job, machine)))
            + Enumerable.Range(0, shop.Machines).Sum(machine => Enumerable.Range(0, shop.Jobs).Max(job => shop.Time(job, machine))));

    public Recurrence<TLanes, T> Make<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new PlainRecurrence<TLanes, T>(shop);
}

/// <summary>
/// C = max(above, left) + p, with the cut of Fernandez-Viagas, Molina-Pariente, Talens and Framinan: machines above a
/// candidate's critical path cannot affect any later completion, so they are dropped as the paths descend. Release dates
/// start paths anywhere, which turns the cut off.
/// </summary>
internal sealed unsafe class PlainRecurrence<TLanes, T>(Shop shop) : Recurrence<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly SequenceRows<TLanes, T> rows = new(shop, shop.Jobs);
    private readonly AlignedBuffer<TLanes> loads = new(shop.Machines);
    private readonly MachineRange whole = new(0, shop.Machines - 1);
    private readonly bool releases = shop.HasAny(Constraints.Releases);
    private bool stale = true;

    // An insertion makes nothing sooner.
    private bool inserted;
    private int firstMachine;
    private TLanes makespans;

    public override void Replaced() => stale = true;

    public override void Inserted(int position, int job)
    {
        if (!stale)
        {
            rows.Insert(position, job, whole);
        }
    }

    public override void Removed(int position, int job)
    {
        if (!stale)
        {
            rows.Remove(position, job, whole);
        }
    }

    public override void Copied(Recurrence<TLanes, T> source)
    {
        var other = (PlainRecurrence<TLanes, T>)source;
        stale = other.stale;
        if (!stale)
        {
            rows.CopyFrom(other.rows);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override T* Refresh(ReadOnlySpan<int> order)
    {
        if (stale)
        {
            rows.Rebuild(order, default);
        }

        for (int position = 0; releases && position < order.Length; position++)
        {
            rows.Heads[position + 1 - rows.Stride] = Lane.From<T>(shop.Release[order[position]]);
        }

        rows.Scan();
        stale = false;
        return rows.Heads + (whole.Last * rows.Stride) + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Begin(int position)
    {
        T* head = rows.Heads + position;
        nint stride = rows.Stride;
        for (TLanes* load = loads.Start, end = load + rows.Machines; load < end; load++, head += stride)
        {
            *load = TLanes.Load(head);
        }

        (firstMachine, inserted) = (0, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RunJob(int job, TLanes* completions)
    {
        TLanes done = TLanes.Broadcast(Lane.From<T>(shop.Release[job]));
        TLanes* load = loads.Start;
        foreach (long time in shop.TimesOf(job))
        {
            *load = done = TLanes.Add(TLanes.Max(done, *load), TLanes.Broadcast(Lane.From<T>(time)));
            load++;
        }

        *completions = done;
        inserted = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(int position, int steps, TLanes* completions)
    {
        nint stride = rows.Stride;
        TLanes* begin = loads.Start + firstMachine, end = loads.Start + rows.Machines;
        T* times = rows.Times + (firstMachine * stride) + position, ready = rows.Heads - stride + position + 1;

        // Four jobs a pass keep four chains in flight, and share one load and one store of the machine's state.
        for (; steps >= 4; steps -= 4, times += 4, ready += 4, completions += 4)
        {
            TLanes first = TLanes.Load(ready), second = TLanes.Load(ready + 1), third = TLanes.Load(ready + 2), fourth = TLanes.Load(ready + 3);
            T* time = times;
            for (TLanes* load = begin; load < end; load++, time += stride)
            {
                first = TLanes.Add(TLanes.Max(first, *load), TLanes.Load(time));
                second = TLanes.Add(TLanes.Max(second, first), TLanes.Load(time + 1));
                third = TLanes.Add(TLanes.Max(third, second), TLanes.Load(time + 2));
                *load = fourth = TLanes.Add(TLanes.Max(fourth, third), TLanes.Load(time + 3));
            }

            (completions[0], completions[1], completions[2], completions[3]) = (first, second, third, fourth);
        }

        for (; steps > 0; steps--, times++, ready++, completions++)
        {
            TLanes done = TLanes.Load(ready);
            T* time = times;
            for (TLanes* load = begin; load < end; load++, time += stride)
            {
                *load = done = TLanes.Add(TLanes.Max(done, *load), TLanes.Load(time));
            }

            *completions = done;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Rejoin(int position)
    {
        if (releases)
        {
            return;
        }

        TLanes longest = default;
        T* tail = rows.Tails + position;
        nint stride = rows.Stride;
        for (TLanes* load = loads.Start, end = load + rows.Machines; load < end; load++, tail += stride)
        {
            longest = TLanes.Max(longest, TLanes.Add(*load, TLanes.Load(tail)));
        }

        makespans = longest;
    }

    /// <summary>
    /// The longest path to any remaining job, in the candidate or in the base order, crosses the gap on the machine of
    /// that order's critical path or below it. So the delays on those machines bound the delay of every such job.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Measure(int position, uint live, Drift<TLanes>* drift, bool withMost)
    {
        nint stride = rows.Stride, cell = (firstMachine * stride) + position;
        T* heads = rows.Heads, tails = rows.Tails;
        TLanes* load = loads.Start + firstMachine, end = loads.Start + rows.Machines;
        if (!releases)
        {
            TLanes own = makespans, original = TLanes.Broadcast(heads[(whole.Last * stride) + rows.Length]);
            for (; load < end - 1; load++, cell += stride)
            {
                TLanes tail = TLanes.Load(tails + cell);
                if ((live & TLanes.Bits(TLanes.Equal(TLanes.Add(*load, tail), own) | TLanes.Equal(TLanes.Add(TLanes.Load(heads + cell), tail), original))) != 0)
                {
                    break;
                }
            }

            firstMachine = (int)(load - loads.Start);
        }

        // A release is one more way into the rest of the schedule, and is not delayed.
        TLanes leastLater = releases ? default : TLanes.Broadcast(T.MaxValue), leastSooner = leastLater, mostLater = default, mostSooner = default;
        T* head = heads + cell;
        if (inserted && !withMost)
        {
            for (; load < end; load++, head += stride)
            {
                leastLater = TLanes.Min(leastLater, TLanes.Excess(*load, TLanes.Load(head)));
            }
        }

        for (; load < end; load++, head += stride)
        {
            TLanes later = TLanes.Excess(*load, TLanes.Load(head)), sooner = TLanes.Excess(TLanes.Load(head), *load);
            (leastLater, mostSooner) = (TLanes.Min(leastLater, later), TLanes.Max(mostSooner, sooner));
            (mostLater, leastSooner) = (TLanes.Max(mostLater, later), TLanes.Min(leastSooner, sooner));
        }

        (drift->LeastLater, drift->MostSooner, drift->MostLater, drift->LeastSooner) = (leastLater, mostSooner, mostLater, leastSooner);
        return true;
    }
}
