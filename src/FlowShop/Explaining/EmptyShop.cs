namespace FlowShop.Explaining;

/// <summary>How soon a job could end if only the jobs that it must follow were still to come, and none of those held up another.</summary>
internal sealed class EmptyShop(Problem problem)
{
    /// <summary>How often maximum waits may push a job on past closed time. Each round only sharpens a bound.</summary>
    private const int MostRounds = 1000;

    private readonly Shop shop = problem.Shop;

    /// <summary>The job, last, and all that it must follow, each after those that it follows itself.</summary>
    public static List<int> WithPredecessors(Plant plant, int job)
    {
        (List<int> sorted, HashSet<int> seen, Stack<(int Job, bool Done)> open) = ([], [], new([(job, false)]));
        while (open.TryPop(out (int Job, bool Done) top))
        {
            if (top.Done)
            {
                sorted.Add(top.Job);
            }
            else if (seen.Add(top.Job))
            {
                open.Push((top.Job, true));
                Array.ForEach([.. plant.After[top.Job], .. plant.Behind[top.Job]], other => open.Push((other, false)));
            }
        }

        return sorted;
    }

    public decimal Completion(int job)
    {
        var runs = new Dictionary<int, (long End, long[] Ends)>();
        foreach (int each in WithPredecessors(shop.Plant, job))
        {
            runs[each] = Alone(each, runs);
        }

        return shop.ToTime(runs[job].End);
    }

    /// <summary>The job's completion, and its end in each stage.</summary>
    private (long End, long[] Ends) Alone(int job, Dictionary<int, (long End, long[] Ends)> ahead)
    {
        (Plant plant, var soonest, long[] free) = (shop.Plant, new Soonest(shop), new long[shop.Plant.Seats]);
        bool leads = plant.After[job].Length + plant.Behind[job].Length == 0;
        for (int seat = 0; seat < free.Length; seat++)
        {
            (StationTicks on, int before) = (plant.StationOf(seat), plant.LastJob[seat]);
            long behind = shop.Factories > 1 ? 0 : plant.Behind[job].Select(other => ahead[other].Ends[on.Source.Machine]).DefaultIfEmpty().Max();
            free[seat] = Math.Max(behind, on.ReadyAt(before, plant.LastEnd[seat], leads ? on.Setup(before, job) : 0));
        }

        long ready = plant.After[job].Select(other => ahead[other].End).DefaultIfEmpty().Max(), end = soonest.End(job, ready, free);
        for (int round = 0; round < MostRounds && shop.HasAny(Constraints.MaxWait) && CloseWaits(job, soonest.Starts, free); round++)
        {
            end = soonest.End(job, ready, free);
        }

        long EndOn(int machine) => shop.Skips(job, machine) ? 0
            : !plant.IsPending(job, machine) ? plant.Started[shop.Cell(job, machine)].End
            : plant.Stations[plant.FirstStation[machine]..plant.FirstStation[machine + 1]].Where(on => on.Times[job] != StationTicks.None)
                .Min(on => on.Place(job, soonest.Starts[machine]).End);
        return (end, [.. Enumerable.Range(0, shop.Machines).Select(EndOn)]);
    }

    /// <summary>Delays each operation that would wait too long for the next, and says whether there was one.</summary>
    private bool CloseWaits(int job, long[] starts, long[] free)
    {
        bool moved = false;
        for (int seat = 0; seat < free.Length; seat++)
        {
            StationTicks on = shop.Plant.StationOf(seat);
            int machine = on.Source.Machine, cell = shop.Cell(job, machine);
            if (shop.MaxWait[machine] is { } most && shop.Plant.IsPending(cell) && on.Times[job] != StationTicks.None
                && shop.Plant.Along(cell, 1) is int next and not StationTicks.None && shop.Plant.IsPending(next)
                && starts[shop.MachineOf(next)] - most is long end && end > on.Times[job] && on.StartToEndBy(job, end) is long start && start > free[seat])
            {
                (free[seat], moved) = (start, true);
            }
        }

        return moved;
    }
}
