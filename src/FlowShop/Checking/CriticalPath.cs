namespace FlowShop.Checking;

/// <summary>Follows the constraints that hold with equality, from the last operation back to one that nothing holds but its release.</summary>
internal static class CriticalPath
{
    public static IReadOnlyList<CriticalBlock> Trace(Schedule schedule)
    {
        ReadOnlySpan<Operation> all = schedule.All;
        if (all.IsEmpty)
        {
            return [];
        }

        int last = 0;
        for (int index = 1; index < all.Length; index++)
        {
            last = all[index].End >= all[last].End ? index : last;
        }

        // Breadth first, since no-idle and no-wait make cycles of equalities.
        var routes = new Routes(schedule);
        var holds = new Dictionary<int, int> { [last] = last };
        var open = new Queue<int>([last]);
        int first = last;
        while (open.TryDequeue(out int index))
        {
            ref readonly Operation operation = ref all[index];
            if (schedule.HasStarted(operation) || Holds(schedule, operation, Opening(schedule, index)))
            {
                first = index;
                break;
            }

            first = operation.Start < all[first].Start ? index : first;
            foreach (int holder in Holders(schedule, routes, index).Where(holder => holds.TryAdd(holder, index)))
            {
                open.Enqueue(holder);
            }
        }

        List<int> path = [first];
        while (path[^1] != last)
        {
            path.Add(holds[path[^1]]);
        }

        return Blocks(schedule, path);
    }

    /// <summary>When the operation could start if there were no other.</summary>
    private static decimal Opening(Schedule schedule, int index)
    {
        Operation operation = schedule.All[index];
        Station station = schedule.StationOf(operation);
        decimal opens = station.Rules.AvailableFrom;
        if (schedule.Problem.Shop.HasAny(Constraints.Progress | Constraints.InitialSetups))
        {
            bool leads = index == schedule.RangeOf(station, operation.Factory).First || schedule.HasStarted(schedule.All[index - 1]);
            opens = Math.Max(Math.Max(opens, schedule.Problem.Definition.Now ?? 0), schedule.BegunBefore(index)?.End ?? 0);
            opens = station.EndOfWork(opens, leads ? schedule.SetupToCome(index) : 0);
        }

        return Math.Max(opens, schedule.Problem.Jobs[operation.Job].Release);
    }

    /// <summary>Whether the operation starts as soon after this time as its machine's hours allow.</summary>
    private static bool Holds(Schedule schedule, in Operation operation, decimal time)
    {
        Station station = schedule.StationOf(operation);
        if (station.Timetable is null || time >= operation.Start || station.Rules.Interruptible)
        {
            return time <= operation.Start && station.Open(time, operation.Start) == 0;
        }

        decimal length = station.Grid.Snap(operation.End - operation.Start);
        foreach (TimeInterval closed in station.Timetable.Closed(time, operation.Start))
        {
            if (station.Grid.Snap(closed.From - time) >= length && closed.From != time)
            {
                return false;
            }

            time = closed.To;
        }

        return time == operation.Start;
    }

    private static IEnumerable<int> Holders(Schedule schedule, Routes routes, int index)
    {
        (Problem problem, IReadOnlyList<Operation> all) = (schedule.Problem, schedule.Operations);
        Operation operation = all[index];
        (Station station, Job job) = (schedule.StationOf(operation), problem.Jobs[operation.Job]);
        (int first, int end) = schedule.RangeOf(station, operation.Factory);
        bool From(decimal time) => Holds(schedule, operation, time);
        int? above = routes.Previous(index);
        if (above is not null && From(Arrival(schedule, all[above.Value], operation)))
        {
            yield return above.Value;
        }

        decimal setup = schedule.SetupBefore(index);
        if (index > first && From(station.EndOfWork(all[index - 1].End, setup + station.Rules.MinIdle)))
        {
            yield return index - 1;
        }

        if (index + 1 < end && station.Rules.MaxIdle is { } idle
            && station.Open(operation.End, all[index + 1].Start) == station.Grid.Snap(idle + schedule.SetupBefore(index + 1)))
        {
            yield return index + 1;
        }

        if (routes.Next(index) is { } below && station.Rules.MaxWait is { } wait && station.Grid.Snap(operation.End + wait) == all[below].Start)
        {
            yield return below;
        }

        if (station.Rules.Buffer is { } buffer && index - first > buffer && routes.Next(index - 1 - buffer) is { } blocker
            && From(station.EndOfWork(all[blocker].Start, setup)))
        {
            yield return blocker;
        }

        if (job.After.Count + job.Behind.Count > 0)
        {
            Plant plant = problem.Shop.Plant;
            IEnumerable<int?> ahead = plant.Behind[operation.Job].Select(other => routes.Find(other, operation.Machine)).Concat(
                plant.After[operation.Job].SelectMany(other => Enumerable.Range(0, problem.Machines.Count).Select(machine => routes.Find(other, machine))));
            foreach (int other in ahead.OfType<int>().Where(other => From(all[other].End)))
            {
                yield return other;
            }
        }
    }

    public static decimal Arrival(Schedule schedule, in Operation before, in Operation after)
    {
        Shop shop = schedule.Problem.Shop;
        if (schedule.Problem.Jobs[after.Job].Batches == 1 || !shop.Plant.MovesInBatches(after.Job, before.Machine, after.Machine))
        {
            return shop.Grid.Snap(before.End + schedule.Problem.Machines[before.Machine].MinWait);
        }

        StationTicks On(in Operation operation) => shop.Plant.StationOf(shop.Plant.Seat(0, operation.Machine, operation.Unit));
        return shop.ToTime(shop.Plant.Arrival(after.Job, On(before), (long)shop.InTicks(before.Start), (long)shop.InTicks(before.End), On(after)));
    }

    private static List<CriticalBlock> Blocks(Schedule schedule, List<int> path)
    {
        IReadOnlyList<Operation> all = schedule.Operations;
        var blocks = new List<CriticalBlock>();
        for (int from = 0, to = 1; from < path.Count; from = to++)
        {
            while (to < path.Count && ReferenceEquals(schedule.StationOf(all[path[to]]), schedule.StationOf(all[path[from]])))
            {
                to++;
            }

            blocks.Add(new CriticalBlock([.. path[from..to].Select(index => all[index])], Backward: path[to - 1] < path[from]));
        }

        return blocks;
    }
}
