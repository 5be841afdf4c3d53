using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Families.General;

/// <summary>
/// Times one job behind all others, by the rules of the general timing, where no job delays an earlier one. Each operation goes
/// to the unit that would finish it first, counting its changeover twice, and the job to the factory that would.
/// </summary>
internal sealed class JobStep
{
    private const int None = StationTicks.None;

    /// <summary>How often a job is pushed later to close its waits, before what is left counts as broken.</summary>
    private const int MostPushes = 48;

    private readonly Shop shop;
    private readonly Plant plant;
    private readonly GeneralTiming front;
    private readonly int machines;

    // By cell, whether it is still to be placed. By job, whether its operations wait only for the one before and for their seats.
    private readonly bool[] free, plain;
    private readonly int[] factories;

    // By job and station, its time. By machine, for the job being timed: its least start, and its seat's state with it.
    private readonly long[] times, floors;
    private readonly SeatState[] states;

    /// <param name="run">The solve.</param>
    /// <param name="pins">Its held operations.</param>
    /// <param name="front">Their timing, with the past's.</param>
    public JobStep(Run run, Pins pins, GeneralTiming front)
    {
        (shop, plant, this.front, machines, factories) = (run.Shop, run.Shop.Plant, front, run.Shop.Machines, pins.Front.Factories);
        (free, floors, states) = ([.. Enumerable.Range(0, shop.Times.Length).Select(pins.IsFree)], new long[machines], new SeatState[machines]);
        times = [.. Enumerable.Range(0, shop.Jobs).SelectMany(job => plant.Stations.Select(station => station.Times[job]))];
        bool IsPlain(int job) => shop.Factories == 1 && !shop.HasAny(Constraints.MaxWait) && plant.Batches[job] == 1 && plant.Behind[job].Length == 0
            && Enumerable.Range(0, machines).All(machine => free[(job * machines) + machine] || shop.Skips(job, machine));
        (plain, Ahead) = ([.. Enumerable.Range(0, shop.Jobs).Select(IsPlain)], new long[shop.Factories * machines]);
    }

    /// <summary>By factory and machine: when the jobs that this one stays behind have ended there. The caller fills it in where there are any.</summary>
    public long[] Ahead { get; }

    /// <summary>By how much the latest job's waits are too long.</summary>
    public long Breach { get; private set; }

    /// <summary>The latest job's changeovers.</summary>
    public long Setups { get; private set; }

    /// <summary>Returns the job's completion.</summary>
    /// <param name="job">The job.</param>
    /// <param name="ready">When the jobs that it comes after are complete.</param>
    /// <param name="seats">By seat, the operation before; afterwards, with the job's own.</param>
    /// <param name="runs">By machine, its operations. The seat is <see cref="StationTicks.None"/> where it has no free one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Run(int job, long ready, Span<SeatState> seats, Span<OperationRun> runs) =>
        plain[job] ? RunPlain(job, ready, seats, runs) : RunAny(job, ready, seats, runs);

    /// <summary>The seat's state with the job on it. While the seat stays open, that takes no look at its calendar.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static SeatState Follow(StationTicks station, in SeatState before, int job, long time, long setup, long arrives, out OperationRun run)
    {
        long opens = before.End + setup + station.MinIdle, start = Ticks.Larger(opens, arrives);
        if (start + time < before.OpenUntil)
        {
            run = new() { Start = start, End = start + time, Queued = opens >= arrives };
            return new(start + time, job) { OpenUntil = before.OpenUntil };
        }

        return FollowByCalendar(station, before, job, setup, arrives, out run);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static SeatState FollowByCalendar(StationTicks station, in SeatState before, int job, long setup, long arrives, out OperationRun run)
    {
        long opens = station.ReadyAt(before.Job, before.End, setup);
        (long start, long end) = station.Place(job, Math.Max(opens, arrives));
        run = new() { Start = start, End = end, Queued = opens >= arrives };
        return new(end, job) { OpenUntil = station.Openings?.OpenUntil(end) ?? long.MaxValue };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long RunPlain(int job, long ready, Span<SeatState> seats, Span<OperationRun> runs)
    {
        (StationTicks[] stations, int[] firstStation, long[] waits) = (plant.Stations, plant.FirstStation, shop.MinWait);
        ReadOnlySpan<long> own = times.AsSpan(job * stations.Length, stations.Length);
        long arrives = Ticks.Larger(ready, shop.Release[job]), end = 0, setups = 0;
        for (int machine = 0, seat = 0; machine < runs.Length; machine++)
        {
            int chosen = seat, last = firstStation[machine + 1];
            if (last > seat + 1)
            {
                chosen = Choose(job, seats, seat, last, arrives);
            }

            ref OperationRun run = ref runs[machine];
            seat = last;
            if (own[chosen] == None)
            {
                run.Seat = None;
                continue;
            }

            ref SeatState state = ref seats[chosen];
            StationTicks station = stations[chosen];
            long setup = station.Setup(state.Job, job);
            state = Follow(station, state, job, own[chosen], setup, arrives, out run);
            run.Seat = chosen;
            setups += setup;
            end = state.End;
            arrives = end + waits[machine];
        }

        (Breach, Setups) = (0, setups);
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Choose(int job, ReadOnlySpan<SeatState> seats, int first, int end, long arrives)
    {
        (StationTicks[] stations, int chosen, long least) = (plant.Stations, first, long.MaxValue);
        for (int seat = first; seat < end; seat++)
        {
            if (times[(job * stations.Length) + seat] is not None and long time)
            {
                long setup = stations[seat].Setup(seats[seat].Job, job),
                    cost = Follow(stations[seat], seats[seat], job, time, setup, arrives, out _).End + setup;
                (chosen, least) = cost < least ? (seat, cost) : (chosen, least);
            }
        }

        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long RunAny(int job, long ready, Span<SeatState> seats, Span<OperationRun> runs)
    {
        (int chosen, long soonest) = (Math.Max(0, factories[job]), long.MaxValue);
        for (int factory = 0; factories[job] < 0 && shop.Factories > 1 && factory < shop.Factories; factory++)
        {
            (chosen, soonest) = RunIn(factory, job, ready, seats, runs) + Breach is long end && end < soonest ? (factory, end) : (chosen, soonest);
        }

        (long completion, Setups) = (RunIn(chosen, job, ready, seats, runs), 0);
        for (int machine = 0; machine < runs.Length; machine++)
        {
            if (runs[machine].Seat is not None and int seat)
            {
                (Setups, seats[seat]) = (Setups + plant.StationOf(seat).Setup(seats[seat].Job, job), states[machine]);
            }
        }

        return completion;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long RunIn(int factory, int job, long ready, ReadOnlySpan<SeatState> seats, Span<OperationRun> runs)
    {
        long completion = Forward(factory, job, ready, seats, runs, again: false);
        Breach = 0;
        for (int push = 0; shop.HasAny(Constraints.MaxWait) && PushBack(job, runs, push == 0) && push < MostPushes; push++)
        {
            completion = Forward(factory, job, ready, seats, runs, again: true);
        }

        return completion;
    }

    /// <summary>When it goes down the line again, the job keeps its units and starts nowhere below the floors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Forward(int factory, int job, long ready, ReadOnlySpan<SeatState> seats, Span<OperationRun> runs, bool again)
    {
        (StationTicks[] stations, int[] firstStation, bool follows) = (plant.Stations, plant.FirstStation, plant.Behind[job].Length > 0);
        (long release, long completion, long start, long end, long pending) = (shop.Release[job], plant.StartedEnd[job], 0, 0, 0);
        StationTicks? above = null;
        for (int machine = 0, cell = job * machines, offset = factory * stations.Length; machine < runs.Length; machine++, cell++)
        {
            ref OperationRun run = ref runs[machine];
            if (!free[cell])
            {
                run.Seat = None;
                if (front.SeatOf(cell) != None)
                {
                    // A step that the past left out ends before the one after the started one.
                    (release, pending) = plant.IsPending(cell) ? (release, front.End(cell)) : (Math.Max(release, pending), pending);
                    (above, start, end) = (plant.StationOf(front.SeatOf(cell)), front.Start(cell), front.End(cell));
                    completion = Math.Max(completion, end);
                }

                continue;
            }

            long floor = Math.Max(above is null ? Math.Max(release, ready) : release, follows ? Ahead[(factory * machines) + machine] : 0);
            (floor, long least) = (again ? Math.Max(floor, floors[machine]) : floor, long.MaxValue);
            for (int index = again ? run.Seat - offset : firstStation[machine], last = again ? index + 1 : firstStation[machine + 1]; index < last; index++)
            {
                if (stations[index] is var station && times[(job * stations.Length) + index] is not None and long time)
                {
                    long setup = station.Setup(seats[offset + index].Job, job);
                    long arrives = above is null ? floor : Ticks.Larger(floor, plant.Arrival(job, above, start, end, station));
                    SeatState state = Follow(station, seats[offset + index], job, time, setup, arrives, out OperationRun tried);
                    if (state.End + setup < least)
                    {
                        (least, run, states[machine]) = (state.End + setup, tried with { Seat = offset + index }, state);
                    }
                }
            }

            (above, start, end, pending, completion) = (stations[run.Seat - offset], run.Start, run.End, run.End, Ticks.Larger(completion, run.End));
        }

        return completion;
    }

    /// <summary>Raises the floors of the operations after which the job waits too long, and says whether there were any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PushBack(int job, ReadOnlySpan<OperationRun> runs, bool first)
    {
        floors.AsSpan(0, first ? machines : 0).Clear();
        (bool pushed, long next, Breach) = (false, None, 0);
        for (int machine = machines - 1, cell = (job * machines) + machine; machine >= 0; machine--, cell--)
        {
            if (shop.Skips(job, machine))
            {
                continue;
            }

            OperationRun run = runs[machine];
            long excess = next != None && shop.MaxWait[machine] is { } most ? next - (free[cell] ? run.End : front.End(cell)) - most : 0;
            Breach += excess > 0 && (free[cell] || !plant.DroppedWaits.Contains(cell)) ? excess : 0;
            if (excess > 0 && free[cell])
            {
                StationTicks station = plant.StationOf(run.Seat);
                (floors[machine], pushed) = (run.Start = station.Place(job, station.StartToEndBy(job, run.End + excess)).Start, true);
            }

            next = free[cell] ? run.Start : None;
        }

        return pushed;
    }
}
