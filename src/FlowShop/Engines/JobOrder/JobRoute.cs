using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>
/// Takes one job through a plant in every lane, under any rule. Each operation goes to the unit that would finish it first, counting
/// its changeover twice, and the job to the factory that would. All lanes try every choice, and each keeps its own best.
/// </summary>
internal sealed unsafe class JobRoute<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int None = StationTicks.None;

    /// <summary>How often a job is pushed later to close its waits, before what is left counts as broken.</summary>
    private const int MostPushes = 48;

    private readonly Shop shop;
    private readonly Plant plant;
    private readonly GeneralTiming front;
    private readonly PlantTables<T> tables;
    private readonly PredecessorLanes<TLanes, T> predecessors;
    private readonly BufferLanes<TLanes, T> buffers;
    private readonly SeatLanes<TLanes, T>* seats;
    private readonly int[] factories;
    private readonly int machines, mostBatches;
    private readonly long ceiling;

    // The job's operations, by factory and machine. Then when its batches leave a machine: two rows, which take turns.
    private readonly AlignedBuffer<Placed> placed;
    private readonly AlignedBuffer<TLanes> batchEnds;
    private TLanes chosenFactory;

    public JobRoute(
        PlantSetting setting, PlantTables<T> tables, PredecessorLanes<TLanes, T> predecessors, BufferLanes<TLanes, T> buffers, SeatLanes<TLanes, T>* seats)
    {
        this.seats = seats;
        (shop, plant, front, this.tables, this.predecessors) = (setting.Run.Shop, setting.Run.Shop.Plant, setting.Front, tables, predecessors);
        (factories, machines, mostBatches, ceiling) = (setting.Frozen.Front.Factories, shop.Machines, plant.Batches.Max(), setting.Ceiling);
        (this.buffers, placed, batchEnds) = (buffers, new(shop.Factories * machines), new(2 * mostBatches));
    }

    /// <summary>The latest job's changeovers.</summary>
    public TLanes Changeovers { get; private set; }

    /// <summary>By how much the latest job's waits are too long.</summary>
    public TLanes Breach { get; private set; }

    /// <summary>Puts the job behind all others in the mask's lanes, and returns its completion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TLanes Run(int job, TLanes mask)
    {
        (int first, int end) = factories[job] == Arrangement.Free ? (0, shop.Factories) : (factories[job], factories[job] + 1);
        TLanes completion = RunIn(first, job, mask), breach = Breach;
        chosenFactory = All(first);
        for (int factory = first + 1; factory < end; factory++)
        {
            TLanes ends = RunIn(factory, job, mask), sooner = TLanes.Greater(completion + breach, ends + Breach);
            completion = TLanes.Select(sooner, ends, completion);
            breach = TLanes.Select(sooner, Breach, breach);
            chosenFactory = TLanes.Select(sooner, All(factory), chosenFactory);
        }

        (Breach, Changeovers) = (breach, default);
        for (int factory = first; factory < end; factory++)
        {
            Occupy(factory, job, mask & TLanes.Equal(chosenFactory, All(factory)));
        }

        predecessors.Complete(job, mask, chosenFactory, completion);
        return completion;
    }

    /// <summary>Writes down the factory and the units that the latest job took in the first lane.</summary>
    public void Record(int job, Arrangement arrangement)
    {
        TLanes chosen = chosenFactory;
        int factory = arrangement.Factories[job] = (int)Lane.ToLong(*(T*)&chosen);
        for (int machine = 0, cell = shop.Cell(job, 0); machine < machines; machine++, cell++)
        {
            if (tables.Free[cell])
            {
                arrangement.Units[cell] = (int)Lane.ToLong(*(T*)&placed.Start[(factory * machines) + machine].Station) - plant.FirstStation[machine];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes All(long ticks) => TLanes.Broadcast(Lane.From<T>(ticks));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes RunIn(int factory, int job, TLanes mask)
    {
        TLanes completion = Forward(factory, job, again: false);
        Breach = default;
        for (int push = 0; shop.HasAny(Constraints.MaxWait) && PushBack(factory, job, mask) && push < MostPushes; push++)
        {
            completion = Forward(factory, job, again: true);
        }

        return completion;
    }

    /// <summary>When it goes down the line again, the job keeps its units and starts nowhere sooner than it did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes Forward(int factory, int job, bool again)
    {
        (int[] firstStation, bool[] free, TableForm setups, int batches) = (plant.FirstStation, tables.Free, tables.Line.Setups, plant.Batches[job]);
        TLanes release = All(shop.Release[job]), completion = All(plant.StartedEnd[job]), ready = predecessors.Ready(job), ends = default;
        TLanes* leaving = batchEnds.Start, arriving = leaving + mostBatches;
        LineTables<T>.Visit* visits = tables.Line.Visits(job);
        SeatLanes<TLanes, T>* own = seats + (factory * plant.Stations.Length);
        (int settled, bool inBatches, bool follows) = (None, false, plant.Behind[job].Length > 0);
        for (int machine = 0, cell = shop.Cell(job, 0); machine < machines; machine++, cell++)
        {
            if (!free[cell])
            {
                if (front.SeatOf(cell) != None)
                {
                    // A step that the past left out ends before the one after the started one.
                    (settled, inBatches, ready) = (cell, false, ends);
                    completion = TLanes.Max(completion, All(front.End(cell)));
                }

                continue;
            }

            Placed* run = placed.Start + (factory * machines) + machine;
            ready = TLanes.Max(TLanes.Max(ready, release), follows ? predecessors.Ahead(job, factory, machine) : default);
            TLanes least = TLanes.Broadcast(T.MaxValue);
            bool leavesInBatches = tables.InBatches[cell];
            for (int station = firstStation[machine]; station < firstStation[machine + 1]; station++)
            {
                long time = Lane.ToLong(visits[station].Time);
                if (time < 0)
                {
                    continue;
                }

                SeatLanes<TLanes, T>* seat = own + station;
                TLanes changeover = visits[station].Changeovers == null ? default : setups.At(visits[station].Changeovers, seat->Last);
                TLanes start = TLanes.Max(seat->Free + changeover, seat->Hours.WorkAt(settled == None ? ready : TLanes.Max(ready, Arrival(settled, station))));
                for (int batch = 0; inBatches && batch < batches; batch++)
                {
                    start = TLanes.Max(start, seat->Hours.WorkAt(arriving[batch]) - All(Plant.WorkOfBatches(time, batch, batches, up: false)));
                }

                start = seat->Hours.Fit(again ? TLanes.Max(start, run->Start) : start, All(time));
                TLanes end = seat->Hours.EndAt(start, time), takes = again ? TLanes.Equal(run->Station, All(station)) : TLanes.Greater(least, end + changeover);
                least = TLanes.Min(least, end + changeover);
                run->Station = TLanes.Select(takes, All(station), run->Station);
                run->Start = TLanes.Select(takes, start, run->Start);
                run->End = TLanes.Select(takes, end, run->End);
                run->Changeover = TLanes.Select(takes, changeover, run->Changeover);
                for (int batch = 0; leavesInBatches && batch < batches; batch++)
                {
                    TLanes leaves = seat->Hours.EndAt(start, Plant.WorkOfBatches(time, batch + 1, batches, up: true)) + TLanes.Broadcast(seat->MinWait);
                    leaving[batch] = TLanes.Select(takes, leaves, leaving[batch]);
                }
            }

            TLanes* left = leaving;
            leaving = arriving;
            arriving = left;
            (settled, inBatches, ends) = (None, leavesInBatches, run->End);
            ready = inBatches ? default : ends + All(shop.MinWait[machine]);
            completion = TLanes.Max(completion, ends);
        }

        return completion;
    }

    /// <summary>When the job may start on a station, behind its operation that has begun or is held.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private TLanes Arrival(int cell, int station) => All(Math.Min(
        ceiling, plant.Arrival(shop.JobOf(cell), plant.StationOf(front.SeatOf(cell)), front.Start(cell), front.End(cell), plant.Stations[station])));

    /// <summary>Delays the operations after which the job waits too long, and says whether the mask's lanes had any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PushBack(int factory, int job, TLanes mask)
    {
        LineTables<T>.Visit* visits = tables.Line.Visits(job);
        SeatLanes<TLanes, T>* own = seats + (factory * plant.Stations.Length);
        Placed* runs = placed.Start + (factory * machines);
        TLanes breach = default, pushed = default;
        for (int machine = machines - 1, cell = shop.Cell(job, machine), next = None; machine >= 0; machine--, cell--)
        {
            if (next != None && !shop.Skips(job, machine) && (plant.IsPending(cell) ? shop.MaxWait[machine] : plant.PastLimits.MaxWait(cell)) is { } most)
            {
                TLanes soonest = StartOn(factory, next) - All(Math.Min(most, ceiling));
                TLanes excess = TLanes.Excess(soonest, tables.Free[cell] ? runs[machine].End : All(front.End(cell)));
                breach = TLanes.Min(All(ceiling), breach + excess);
                for (int station = plant.FirstStation[machine]; tables.Free[cell] && station < plant.FirstStation[machine + 1]; station++)
                {
                    long time = Math.Max(0, Lane.ToLong(visits[station].Time)), last = Math.Min(time, 1);
                    TLanes start = TLanes.Max(runs[machine].Start, own[station].Hours.WorkAt(soonest - All(last)) + All(last - time));
                    runs[machine].Start = TLanes.IfEqual(runs[machine].Station, All(station), own[station].Hours.Fit(start, All(time)), runs[machine].Start);
                    pushed |= excess;
                }
            }

            next = shop.Skips(job, machine) ? next : tables.Free[cell] ? machine : None;
        }

        Breach = breach;
        return TLanes.AnyGreater(pushed & mask, default);
    }

    /// <summary>The time at which the job starts on a machine that it does not yet occupy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes StartOn(int factory, int machine)
    {
        Placed* run = placed.Start + (factory * machines) + machine;
        TLanes start = default;
        for (int station = plant.FirstStation[machine]; station < plant.FirstStation[machine + 1]; station++)
        {
            start = TLanes.IfEqual(run->Station, All(station), seats[(factory * plant.Stations.Length) + station].Hours.EndAt(run->Start, 0), start);
        }

        return start;
    }

    /// <summary>Puts the job on the seats that it has chosen in a factory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Occupy(int factory, int job, TLanes mask)
    {
        (int[] firstStation, bool[] free, TLanes changeovers) = (plant.FirstStation, tables.Free, default);
        LineTables<T>.Visit* visits = tables.Line.Visits(job);
        SeatLanes<TLanes, T>* own = seats + (factory * plant.Stations.Length);
        for (int machine = 0, cell = shop.Cell(job, 0); machine < machines; machine++, cell++)
        {
            if (!free[cell])
            {
                continue;
            }

            Placed* run = placed.Start + (factory * machines) + machine;
            changeovers += run->Changeover;
            TLanes freed = buffers.Binds(machine) && plant.Along(cell, 1) is not None and int next
                ? buffers.Add(factory, machine, StartOn(factory, shop.MachineOf(next)) & mask)
                : default;
            for (int station = firstStation[machine]; station < firstStation[machine + 1]; station++)
            {
                SeatLanes<TLanes, T>* seat = own + station;
                TLanes takes = mask & TLanes.Equal(run->Station, All(station));
                TLanes rested = run->Start + TLanes.Broadcast(visits[station].Time + seat->MinIdle);
                seat->Free = TLanes.Select(takes, buffers.Binds(machine) ? TLanes.Max(rested, seat->Hours.WorkAt(freed)) : rested, seat->Free);
                seat->Last = TLanes.Select(takes, TLanes.Broadcast(visits[station].Class), seat->Last);
                seat->Hours.Advance(seat->Free);
            }

            predecessors.End(job, machine, mask, run->End);
        }

        Changeovers += changeovers & mask;
    }

    /// <summary>An operation in every lane. Its start is in the work of its station.</summary>
    private struct Placed
    {
        public TLanes Station, Start, End, Changeover;
    }
}
