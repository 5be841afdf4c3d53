using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>Takes a row of plain jobs down a line of single machines, one machine at a time, which is faster than one job at a time.</summary>
internal sealed unsafe class PlainJobsKernel<TLanes, T>(
    Shop shop, PlantTables<T> tables, PredecessorLanes<TLanes, T> predecessors, SeatLanes<TLanes, T>* seats, int most)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Plant plant = shop.Plant;
    private readonly AlignedBuffer<Passage> passages = new(most);
    private readonly TLanes laneBits = Step.LaneBits<TLanes, T>();

    /// <summary>By job, the number of the latest stretch that it was in.</summary>
    private readonly long[] stretchOf = new long[shop.Jobs];
    private long stretch;

    /// <summary>The changeovers of the latest stretch.</summary>
    public TLanes Changeovers { get; private set; }

    /// <summary>Its latest completion.</summary>
    public TLanes Latest { get; private set; }

    /// <summary>Runs steps as long as their jobs are plain and come after none of the others. Returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(Step* steps, int count, TLanes* completions)
    {
        (int done, stretch, Changeovers, Latest) = (0, stretch + 1, default, default);
        for (Passage* passage = passages.Start; done < count && steps[done].Job is int job && tables.IsPlain[job] && !Awaits(job); done++, passage++)
        {
            passage->Mask = steps[done].Mask<TLanes, T>(laneBits);
            passage->Ready = TLanes.Max(All(shop.Release[job]), predecessors.Ready(job));
            passage->Visits = tables.Line.Visits(job);
            (passage->Job, passage->IsLinked, stretchOf[job]) = (job, tables.Followed[job] is not null || plant.Behind[job].Length > 0, stretch);
        }

        for (int machine = 0; machine < shop.Machines; machine++)
        {
            HoursLanes<TLanes, T> hours = seats[machine].Hours;
            RunOn(machine, done, completions);
            if (shop.MaxIdle[machine] is { } idle)
            {
                PullBack(machine, done, completions, hours, Math.Min(idle, tables.Line.Horizon));
            }
        }

        for (int index = 0; index < done; index++)
        {
            Passage* passage = passages.Start + index;
            predecessors.Complete(passage->Job, passage->Mask, default, completions[index]);
            Latest = TLanes.Max(Latest, completions[index] & passage->Mask);
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes All(long ticks) => TLanes.Broadcast(Lane.From<T>(ticks));

    /// <summary>Whether the job comes after one in the stretch that is being laid out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Awaits(int job)
    {
        foreach (int other in plant.After[job])
        {
            if (stretchOf[other] == stretch)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The seat stays in registers, and one job follows another near the same closures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunOn(int machine, int count, TLanes* completion)
    {
        SeatLanes<TLanes, T>* seat = seats + machine;
        (TLanes free, TLanes last, TLanes changeovers, TableForm setups) = (seat->Free, seat->Last, Changeovers, tables.Line.Setups);
        (TLanes idle, TLanes wait, HoursLanes<TLanes, T> hours) = (TLanes.Broadcast(seat->MinIdle), TLanes.Broadcast(seat->MinWait), seat->Hours);
        for (Passage* passage = passages.Start, end = passage + count; passage < end; passage++, completion++)
        {
            LineTables<T>.Visit* visit = passage->Visits + machine;
            if (Lane.ToLong(visit->Time) < 0)
            {
                continue;
            }

            TLanes mask = passage->Mask, set = free;
            if (visit->Changeovers != null)
            {
                TLanes changeover = setups.At(visit->Changeovers, last);
                last = TLanes.Select(mask, TLanes.Broadcast(visit->Class), last);
                set += changeover;
                changeovers += changeover & mask;
                passage->Changeover = changeover;
            }

            TLanes ends = *completion = hours.Place(free, set, Ready(passage, machine), visit->Time, out TLanes finish);
            passage->Finish = finish;
            free = TLanes.Select(mask, finish + idle, free);
            Leave(passage, machine, ends, wait);
        }

        seat->Free = free;
        seat->Last = last;
        seat->Hours = hours;
        Changeovers = changeovers;
    }

    /// <summary>
    /// Delays the operations after which a machine stands idle for too long, from the last back. The stretch is the whole order,
    /// and the hours are those before it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PullBack(int machine, int count, TLanes* completion, HoursLanes<TLanes, T> hours, long idle)
    {
        TLanes least = default, free = default;
        for (Passage* passage = passages.Start + count - 1; passage >= passages.Start; passage--)
        {
            LineTables<T>.Visit* visit = passage->Visits + machine;
            if (Lane.ToLong(visit->Time) >= 0)
            {
                TLanes start = (passage->Finish = TLanes.Max(passage->Finish, least)) - TLanes.Broadcast(visit->Time);
                least = TLanes.Select(passage->Mask, start - All(idle) - (visit->Changeovers == null ? default : passage->Changeover), least);
            }
        }

        for (Passage* passage = passages.Start, end = passage + count; passage < end; passage++, completion++)
        {
            if (passage->Visits[machine].Time is var time && Lane.ToLong(time) >= 0)
            {
                *completion = hours.Place(free, passage->Finish - TLanes.Broadcast(time), ready: default, time, out TLanes finish);
                free = TLanes.Select(passage->Mask, finish, free);
                Leave(passage, machine, *completion, All(shop.MinWait[machine]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Ready(Passage* passage, int machine) =>
        passage->IsLinked ? TLanes.Max(passage->Ready, predecessors.Ahead(passage->Job, 0, machine)) : passage->Ready;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave(Passage* passage, int machine, TLanes ends, TLanes wait)
    {
        passage->Ready = ends + wait;
        if (passage->IsLinked)
        {
            predecessors.End(passage->Job, machine, passage->Mask, ends);
        }
    }

    /// <summary>A step on its way down the line.</summary>
    private struct Passage
    {
        public TLanes Mask, Ready;

        /// <summary>On the latest machine: the work at which it ends, and the changeover before it.</summary>
        public TLanes Finish, Changeover;
        public LineTables<T>.Visit* Visits;
        public int Job;

        /// <summary>Whether its job stays behind another, or another behind it.</summary>
        public bool IsLinked;
    }
}
