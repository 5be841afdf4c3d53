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
            if (operation.Start == Math.Max(schedule.Problem.Jobs[operation.Job].Release, schedule.Problem.Machines[operation.Machine].AvailableFrom))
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

    private static IEnumerable<int> Holders(Schedule schedule, Routes routes, int index)
    {
        (Problem problem, IReadOnlyList<Operation> all) = (schedule.Problem, schedule.Operations);
        Operation operation = all[index];
        Machine machine = problem.Machines[operation.Machine];
        (int first, int end) = schedule.RangeOf(operation.Machine, operation.Factory);
        if (routes.Previous(index) is { } above && all[above].End + problem.Machines[all[above].Machine].MinWait == operation.Start)
        {
            yield return above;
        }

        decimal setup = index > first ? problem.Setup(operation.Machine, all[index - 1].Job, operation.Job) : 0;
        if (index > first && all[index - 1].End + setup + machine.MinIdle == operation.Start)
        {
            yield return index - 1;
        }

        if (index + 1 < end && operation.End + problem.Setup(operation.Machine, operation.Job, all[index + 1].Job) + machine.MaxIdle == all[index + 1].Start)
        {
            yield return index + 1;
        }

        if (routes.Next(index) is { } below && operation.End + machine.MaxWait == all[below].Start)
        {
            yield return below;
        }

        if (machine.Buffer is { } buffer && index - first > buffer
            && routes.Next(index - 1 - buffer) is { } blocker && all[blocker].Start + setup == operation.Start)
        {
            yield return blocker;
        }
    }

    private static List<CriticalBlock> Blocks(Schedule schedule, List<int> path)
    {
        IReadOnlyList<Operation> all = schedule.Operations;
        var blocks = new List<CriticalBlock>();
        for (int from = 0, to = 1; from < path.Count; from = to++)
        {
            while (to < path.Count && all[path[to]].Machine == all[path[from]].Machine)
            {
                to++;
            }

            blocks.Add(new CriticalBlock([.. path[from..to].Select(index => all[index])], Backward: path[to - 1] < path[from]));
        }

        return blocks;
    }
}
