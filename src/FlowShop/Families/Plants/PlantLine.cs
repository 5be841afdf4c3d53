using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Families.Batches;
using FlowShop.Vectors;

namespace FlowShop.Families.Plants;

/// <summary>A plant in every lane, which runs <see cref="Step"/>s by the rules of the general timing, where no job delays an earlier one.</summary>
internal sealed unsafe class PlantLine<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly PlantTables<T> tables;
    private readonly Shop shop;
    private readonly Plant plant;
    private readonly PredecessorLanes<TLanes, T> predecessors;
    private readonly AlignedBuffer<Passage> passages;
    private readonly AlignedBuffer<SeatLanes<TLanes, T>> seats, first, saved;
    private readonly TLanes laneBits = Step.LaneBits<TLanes, T>(), ceiling;
    private readonly Tally firstTally;
    private readonly long[] stretchOf;
    private Tally tally, savedTally;
    private long stretch;

    public PlantLine(PlantSetting setting, PlantTables<T> tables, int mostSteps)
    {
        (this.tables, shop, plant, GeneralTiming front) = (tables, setting.Run.Shop, setting.Run.Shop.Plant, setting.Front);
        (seats, first, saved, ceiling) = (new(plant.Seats), new(plant.Seats), new(plant.Seats), All(setting.Ceiling));
        (predecessors, passages, stretchOf) = (new(setting, tables), new(mostSteps), new long[shop.Jobs]);
        Route = new(setting, tables, predecessors, seats.Start);
        (int[] lastJobs, long[] lastEnds, long changeovers) = ([.. plant.LastJob], [.. plant.LastEnd], 0);
        foreach (int cell in front.Cells)
        {
            (lastJobs[front.SeatOf(cell)], lastEnds[front.SeatOf(cell)]) = (cell / shop.Machines, front.End(cell));
            changeovers += front.SetupBefore(cell);
        }

        firstTally = new() { Changeovers = All(changeovers), Breach = All(Math.Min(front.Breach, setting.Ceiling)) };
        for (int seat = 0; seat < plant.Seats; seat++)
        {
            (StationTicks station, int? last) = (plant.StationOf(seat), lastJobs[seat] == StationTicks.None ? null : lastJobs[seat]);
            long free = station.WorkAt(Math.Min(station.ReadyAt(lastJobs[seat], lastEnds[seat], setup: 0), setting.Ceiling));
            first.Start[seat] = new()
            {
                Free = All(free),
                Last = All(station.Setups is not { } table ? 0 : last is int job ? table.ClassOf[job] : table.Classes),
                Hours = new(tables.Closures(seat % plant.Stations.Length), station.Pauses),
                MinIdle = Lane.From<T>(station.MinIdle),
                MinWait = Lane.From<T>(shop.MinWait[station.Source.Machine]),
            };
            first.Start[seat].Hours.Advance(All(free));
        }
    }

    public JobRoute<TLanes, T> Route { get; }

    /// <summary>The time of all changeovers so far.</summary>
    public TLanes Changeovers => tally.Changeovers;

    /// <summary>By how much waits are too long, up to the ceiling.</summary>
    public TLanes Breach => tally.Breach;

    /// <summary>One bit for each lane that has reached the ceiling, and so is not timed truly.</summary>
    public uint Lost => ~TLanes.Bits(TLanes.Greater(ceiling, tally.Latest));

    /// <summary>Puts every lane behind the past and the held operations.</summary>
    public void Reset() => Load(first, firstTally);

    public void Save()
    {
        seats.Span.CopyTo(saved.Span);
        savedTally = tally;
    }

    public void Restore() => Load(saved, savedTally);

    /// <summary>Runs each step's job in the lanes of its bits, and writes its completion in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Step* step, int count, TLanes* completions)
    {
        for (int done = 0; done < count;)
        {
            if (tables.IsPlain[step[done].Job])
            {
                done += RunPlain(step + done, count - done, completions + done);
            }
            else
            {
                completions[done] = RunAny(step[done]);
                done++;
            }
        }
    }

    /// <summary>Runs one step, of any job, through the <see cref="Route"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TLanes RunAny(Step step)
    {
        TLanes mask = step.Mask<TLanes, T>(laneBits), completion = Route.Run(step.Job, mask);
        tally.Changeovers += Route.Changeovers & mask;
        tally.Breach = TLanes.Min(ceiling, tally.Breach + (Route.Breach & mask));
        tally.Latest = TLanes.Max(tally.Latest, completion & mask);
        return completion;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes All(long ticks) => TLanes.Broadcast(Lane.From<T>(ticks));

    private void Load(AlignedBuffer<SeatLanes<TLanes, T>> state, in Tally counted)
    {
        state.Span.CopyTo(seats.Span);
        tally = counted;
    }

    /// <summary>Runs steps a machine at a time, as long as their jobs are plain and come after none of the others. Returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RunPlain(Step* steps, int count, TLanes* completions)
    {
        (int done, stretch) = (0, stretch + 1);
        for (Passage* passage = passages.Start; done < count && steps[done].Job is int job && tables.IsPlain[job] && !Awaits(job); done++, passage++)
        {
            passage->Mask = steps[done].Mask<TLanes, T>(laneBits);
            passage->Ready = TLanes.Max(All(shop.Release[job]), predecessors.Ready(job));
            passage->Visits = tables.Line.Visits(job);
            (passage->Job, passage->IsLinked, stretchOf[job]) = (job, tables.Followed[job] is not null || plant.Behind[job].Length > 0, stretch);
        }

        for (int machine = 0; machine < shop.Machines; machine++)
        {
            if (plant.UnitsOf(machine) == 1)
            {
                RunOn(machine, done, completions);
            }
            else
            {
                RunOnUnits(machine, done, completions);
            }
        }

        for (int index = 0; index < done; index++)
        {
            Passage* passage = passages.Start + index;
            predecessors.Complete(passage->Job, passage->Mask, default, completions[index]);
            tally.Latest = TLanes.Max(tally.Latest, completions[index] & passage->Mask);
        }

        return done;
    }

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

    /// <summary>One job follows another near the same closures, so the processor foresees the loops over them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunOn(int machine, int count, TLanes* completion)
    {
        int station = plant.FirstStation[machine];
        SeatLanes<TLanes, T>* seat = seats.Start + station;
        (TLanes free, TLanes last, TLanes changeovers, int entries) = (seat->Free, seat->Last, tally.Changeovers, tables.Line.Entries);
        (TLanes idle, TLanes wait, HoursLanes<TLanes, T> hours) = (TLanes.Broadcast(seat->MinIdle), TLanes.Broadcast(seat->MinWait), seat->Hours);
        for (Passage* passage = passages.Start, end = passage + count; passage < end; passage++, completion++)
        {
            LineTables<T>.Visit* visit = passage->Visits + station;
            if (Lane.ToLong(visit->Time) < 0)
            {
                continue;
            }

            TLanes mask = passage->Mask, set = free;
            if (visit->Changeovers != null)
            {
                TLanes changeover = LaneTable.At(visit->Changeovers, entries, last);
                last = TLanes.Select(mask, TLanes.Broadcast(visit->Class), last);
                set += changeover;
                changeovers += changeover & mask;
            }

            TLanes ends = *completion = hours.Place(free, set, Ready(passage, machine), visit->Time, out TLanes finish);
            free = TLanes.Select(mask, finish + idle, free);
            Leave(passage, machine, ends, wait);
        }

        seat->Free = free;
        seat->Last = last;
        seat->Hours = hours;
        tally.Changeovers = changeovers;
    }

    /// <summary>The same for a stage with several units, which it chooses as the <see cref="Route"/> does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunOnUnits(int machine, int count, TLanes* completion)
    {
        (int first, int units, int entries, TLanes changeovers) = (plant.FirstStation[machine], plant.UnitsOf(machine), tables.Line.Entries, tally.Changeovers);
        SeatLanes<TLanes, T>* stage = seats.Start + first;
        for (Passage* passage = passages.Start, end = passage + count; passage < end; passage++, completion++)
        {
            if (shop.Skips(passage->Job, machine))
            {
                continue;
            }

            TLanes ready = Ready(passage, machine), least = TLanes.Broadcast(T.MaxValue), chosen = default, finish = default, changeover = default;
            LineTables<T>.Visit* visits = passage->Visits + first;
            for (int unit = 0; unit < units; unit++)
            {
                SeatLanes<TLanes, T>* seat = stage + unit;
                if (Lane.ToLong(visits[unit].Time) >= 0)
                {
                    TLanes own = visits[unit].Changeovers == null ? default : LaneTable.At(visits[unit].Changeovers, entries, seat->Last);
                    TLanes cost = own + seat->Hours.Place(seat->Free, seat->Free + own, ready, visits[unit].Time, out TLanes done);
                    chosen = TLanes.IfGreater(least, cost, All(unit), chosen);
                    finish = TLanes.IfGreater(least, cost, done, finish);
                    changeover = TLanes.IfGreater(least, cost, own, changeover);
                    least = TLanes.Min(least, cost);
                }
            }

            chosen = TLanes.Select(passage->Mask, chosen, All(-1));
            for (int unit = 0; unit < units; unit++)
            {
                SeatLanes<TLanes, T>* seat = stage + unit;
                seat->Free = TLanes.IfEqual(chosen, All(unit), finish + TLanes.Broadcast(seat->MinIdle), seat->Free);
                seat->Last = TLanes.IfEqual(chosen, All(unit), TLanes.Broadcast(visits[unit].Class), seat->Last);
            }

            changeovers += changeover & passage->Mask;
            Leave(passage, machine, *completion = least - changeover, TLanes.Broadcast(stage->MinWait));
        }

        tally.Changeovers = changeovers;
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
        public LineTables<T>.Visit* Visits;
        public int Job;

        /// <summary>Whether its job stays behind another, or another behind it.</summary>
        public bool IsLinked;
    }

    private struct Tally
    {
        public TLanes Changeovers, Breach, Latest;
    }
}
