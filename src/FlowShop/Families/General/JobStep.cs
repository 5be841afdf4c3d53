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
    private readonly bool[] free;
    private readonly int[] factories;
    private readonly long[] floors;

    /// <param name="run">The solve.</param>
    /// <param name="pins">Its held operations.</param>
    /// <param name="front">Their timing, with the past's.</param>
    public JobStep(Run run, Pins pins, GeneralTiming front)
    {
        (shop, plant, this.front, machines, factories) = (run.Shop, run.Shop.Plant, front, run.Shop.Machines, pins.Front.Factories);
        (free, floors) = ([.. Enumerable.Range(0, shop.Times.Length).Select(pins.IsFree)], new long[machines]);
        (Ahead, Runs) = (new long[shop.Factories * machines], new OperationRun[machines]);
    }

    /// <summary>By factory and machine: when the jobs that this one stays behind have ended there. The caller fills it in where there are any.</summary>
    public long[] Ahead { get; }

    /// <summary>By machine, for the latest job. The seat is <see cref="StationTicks.None"/> where it had no free operation.</summary>
    public OperationRun[] Runs { get; }

    /// <summary>By how much its waits are too long.</summary>
    public long Breach { get; private set; }

    /// <summary>Returns the job's completion.</summary>
    /// <param name="job">The job.</param>
    /// <param name="ready">When the jobs that it comes after are complete.</param>
    /// <param name="seats">By seat, the operation before.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Run(int job, long ready, ReadOnlySpan<SeatState> seats)
    {
        (int chosen, long soonest) = (Math.Max(0, factories[job]), long.MaxValue);
        for (int factory = 0; factories[job] < 0 && shop.Factories > 1 && factory < shop.Factories; factory++)
        {
            (chosen, soonest) = RunIn(factory, job, ready, seats) + Breach is long end && end < soonest ? (factory, end) : (chosen, soonest);
        }

        return RunIn(chosen, job, ready, seats);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long RunIn(int factory, int job, long ready, ReadOnlySpan<SeatState> seats)
    {
        long completion = Forward(factory, job, ready, seats, again: false);
        Breach = 0;
        for (int push = 0; shop.HasAny(Constraints.MaxWait) && PushBack(job, push == 0) && push < MostPushes; push++)
        {
            completion = Forward(factory, job, ready, seats, again: true);
        }

        return completion;
    }

    /// <summary>When it goes down the line again, the job keeps its units and starts nowhere below the floors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Forward(int factory, int job, long ready, ReadOnlySpan<SeatState> seats, bool again)
    {
        (StationTicks[] stations, int[] firstStation, OperationRun[] runs, bool follows) = (plant.Stations, plant.FirstStation, Runs, plant.Behind[job].Length > 0);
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
                    (above, start, end, completion) = (plant.StationOf(front.SeatOf(cell)), front.Start(cell), front.End(cell), Math.Max(completion, front.End(cell)));
                }

                continue;
            }

            long floor = Ticks.Larger(above is null ? Ticks.Larger(release, ready) : release, follows ? Ahead[(factory * machines) + machine] : 0), least = long.MaxValue;
            floor = again ? Ticks.Larger(floor, floors[machine]) : floor;
            for (int index = again ? run.Seat - offset : firstStation[machine], last = again ? index + 1 : firstStation[machine + 1]; index < last; index++)
            {
                StationTicks station = stations[index];
                if (station.Times[job] != None)
                {
                    SeatState before = seats[offset + index];
                    long setup = station.Setup(before.Job, job), opens = station.ReadyAt(before.Job, before.End, setup);
                    long arrives = above is null ? floor : Ticks.Larger(floor, plant.Arrival(job, above, start, end, station));
                    (long begins, long ends) = station.Place(job, Ticks.Larger(opens, arrives));
                    if (ends + setup < least)
                    {
                        (least, run) = (ends + setup, new() { Seat = offset + index, Start = begins, End = ends, Setup = setup, Queued = opens >= arrives });
                    }
                }
            }

            (above, start, end, pending, completion) = (stations[run.Seat - offset], run.Start, run.End, run.End, Ticks.Larger(completion, run.End));
        }

        return completion;
    }

    /// <summary>Raises the floors of the operations after which the job waits too long, and says whether there were any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PushBack(int job, bool first)
    {
        floors.AsSpan(0, first ? machines : 0).Clear();
        (bool pushed, long next, Breach) = (false, None, 0);
        for (int machine = machines - 1, cell = (job * machines) + machine; machine >= 0; machine--, cell--)
        {
            if (shop.Skips(job, machine))
            {
                continue;
            }

            OperationRun run = Runs[machine];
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

/// <summary>The last operation on a seat.</summary>
internal record struct SeatState(long End, int Job);

/// <summary>One timed operation.</summary>
internal struct OperationRun
{
    public long Start, End, Setup;
    public int Seat;

    /// <summary>Whether its machine held it up, and not its job.</summary>
    public bool Queued;
}
