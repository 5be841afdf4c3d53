namespace FlowShop;

/// <summary>When a job's operations could start and end at the soonest if no other job were to come, on whichever seats suit it best.</summary>
internal sealed class Soonest(Shop shop)
{
    private const int None = StationTicks.None;

    private readonly Plant plant = shop.Plant;

    /// <summary>By machine, for the latest job.</summary>
    public long[] Starts { get; } = new long[shop.Machines];

    /// <summary>A bound on the job's completion.</summary>
    /// <param name="job">The job.</param>
    /// <param name="ready">None of its remaining operations starts sooner.</param>
    /// <param name="free">By seat, when the work ahead of it ends.</param>
    /// <param name="timed">The seat, start and end of a cell that is timed already, or null.</param>
    public long End(int job, long ready, ReadOnlySpan<long> free, Func<int, (int Seat, long Start, long End)?>? timed = null)
    {
        (long start, long end, long completion, int before, int factory) = (0, 0, 0, None, plant.FactoryOf[job]);

        // The station of the operation before, if its start and end are those of one possible run.
        StationTicks? last = null;
        ready = Math.Max(ready, shop.Release[job]);
        for (int machine = 0, cell = shop.Cell(job, 0); machine < shop.Machines; machine++, cell++)
        {
            if (shop.Skips(job, machine))
            {
                continue;
            }

            if ((plant.IsPending(cell) ? timed?.Invoke(cell) : plant.Started[cell]) is (int seat, long from, long to))
            {
                (start, end, last, factory) = (from, to, plant.StationOf(seat), seat / plant.Stations.Length);
            }
            else
            {
                (start, end) = Place(job, machine, ready, free, factory, before, last, start, end);
                last = plant.UnitsOf(machine) == 1 && (last is not null || before == None) ? plant.Stations[plant.FirstStation[machine]] : null;
            }

            (Starts[machine], before, completion) = (start, machine, Math.Max(completion, end));
        }

        return completion;
    }

    private (long Start, long End) Place(
        int job, int machine, long ready, ReadOnlySpan<long> free, int factory, int before, StationTicks? last, long from, long to)
    {
        long wait = before == None ? 0 : shop.MinWait[before], start = long.MaxValue, end = long.MaxValue;
        for (int line = Math.Max(0, factory); line < (factory == None ? shop.Factories : factory + 1); line++)
        {
            for (int seat = plant.Seat(line, machine, 0), unit = 0; unit < plant.UnitsOf(machine); unit++, seat++)
            {
                if (plant.StationOf(seat) is var station && plant.TimeOn(station, job, shop.Cell(job, machine)) is not None and long work)
                {
                    long arrives = before == None ? 0 : last is not null
                        ? plant.Arrival(job, last, from, to, station)
                        : (plant.MovesInBatches(job, before, machine) ? from : to) + wait;
                    (long begins, long ends) = station.PlaceWork(work, Math.Max(Math.Max(ready, arrives), Math.Max(station.Opens, free[seat])));
                    (start, end) = (Math.Min(start, begins), Math.Min(end, ends));
                }
            }
        }

        return (start, last is null ? Math.Max(end, to + wait) : end);
    }
}
