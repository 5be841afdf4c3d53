using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// Gives each operation of an <see cref="Arrangement"/> its seat. Where that is free, it takes the one that would finish the
/// operation first, by a rough timing that leaves out the rules between jobs and those that point back.
/// </summary>
internal sealed class Dispatcher(Shop shop)
{
    private const int None = StationTicks.None;

    private readonly Plant plant = shop.Plant;
    private readonly int[] lastJobs = new int[shop.Plant.Seats], factories = new int[shop.Jobs];
    private readonly long[] lastEnds = new long[shop.Plant.Seats], ready = new long[shop.Jobs];

    /// <summary>Writes the seat of every pending operation in the rows, by cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(Arrangement arrangement, int[] seats)
    {
        bool chooses = false;
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            int first = plant.FirstStation[machine], units = plant.UnitsOf(machine), stations = plant.Stations.Length;
            foreach (int job in arrangement.Row(machine))
            {
                int cell = (job * shop.Machines) + machine;
                if (plant.IsPending(cell))
                {
                    int unit = units == 1 ? 0 : arrangement.Units[cell], factory = shop.Factories == 1 ? 0 : arrangement.Factories[job];
                    chooses |= (unit | factory) < 0;
                    seats[cell] = (factory * stations) + first + unit;
                }
            }
        }

        if (chooses)
        {
            Choose(arrangement, seats);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(Arrangement arrangement, int[] seats)
    {
        plant.LastJob.CopyTo(lastJobs, 0);
        plant.LastEnd.CopyTo(lastEnds, 0);
        arrangement.Factories.CopyTo(factories, 0);
        for (int job = 0; job < shop.Jobs; job++)
        {
            ready[job] = Math.Max(shop.Release[job], plant.StartedEnd[job]);
        }

        for (int machine = 0; machine < shop.Machines; machine++)
        {
            foreach (int job in arrangement.Row(machine))
            {
                if ((job * shop.Machines) + machine is int cell && plant.IsPending(cell))
                {
                    (int seat, long end) = Best(job, machine, arrangement.Units[cell]);
                    (seats[cell], lastJobs[seat], lastEnds[seat]) = (seat, job, end);
                    (ready[job], factories[job]) = (end + shop.MinWait[machine], seat / plant.Stations.Length);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Seat, long End) Best(int job, int machine, int given)
    {
        (int Seat, long End) best = (None, long.MaxValue);
        for (int factory = Math.Max(0, factories[job]); factory < (factories[job] < 0 ? shop.Factories : factories[job] + 1); factory++)
        {
            for (int unit = Math.Max(0, given); unit < (given < 0 ? plant.UnitsOf(machine) : given + 1); unit++)
            {
                (int seat, StationTicks station) = (plant.Seat(factory, machine, unit), plant.Stations[plant.FirstStation[machine] + unit]);
                if (station.Times[job] != None)
                {
                    long free = station.ReadyAt(lastJobs[seat], lastEnds[seat], station.Setup(lastJobs[seat], job));
                    best = station.Place(job, Math.Max(free, ready[job])).End is long end && end < best.End ? (seat, end) : best;
                }
            }
        }

        return best;
    }
}
