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

    /// <summary>Writes the seat of each of the arrangement's cells, which are as <see cref="Arrangement.ListCells"/> gives them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(Arrangement arrangement, ReadOnlySpan<int> cells, int[] seats)
    {
        foreach (int cell in cells)
        {
            (int job, int machine) = shop.Split(cell);
            int unit = plant.UnitsOf(machine) == 1 ? 0 : arrangement.Units[cell], factory = shop.Factories == 1 ? 0 : arrangement.Factories[job];
            if ((unit | factory) < 0)
            {
                Choose(arrangement, cells, seats);
                return;
            }

            seats[cell] = plant.Seat(factory, machine, unit);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(Arrangement arrangement, ReadOnlySpan<int> cells, int[] seats)
    {
        plant.LastJob.CopyTo(lastJobs, 0);
        plant.LastEnd.CopyTo(lastEnds, 0);
        arrangement.Factories.CopyTo(factories, 0);
        for (int job = 0; job < shop.Jobs; job++)
        {
            ready[job] = Math.Max(shop.Release[job], plant.StartedEnd[job]);
        }

        foreach (int cell in cells)
        {
            (int job, int machine) = shop.Split(cell);
            (int seat, long end) = Best(job, machine, arrangement.Units[cell]);
            (seats[cell], lastJobs[seat], lastEnds[seat]) = (seat, job, end);
            (ready[job], factories[job]) = (end + shop.MinWait[machine], plant.FactoryAt(seat));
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
                if (plant.TimeOn(station, job, shop.Cell(job, machine)) is not None and long work)
                {
                    long free = station.ReadyAt(lastJobs[seat], lastEnds[seat], station.Setup(lastJobs[seat], job));
                    best = station.PlaceWork(work, Math.Max(free, ready[job])).End is long end && end < best.End ? (seat, end) : best;
                }
            }
        }

        return best;
    }
}
