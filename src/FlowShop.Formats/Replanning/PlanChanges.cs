namespace FlowShop.Formats;

/// <summary>How a plan differs from the old one as it would now run: in its old order, behind the same past, with new jobs last.</summary>
public sealed class PlanChanges
{
    internal PlanChanges(Replan replan, Schedule baseline, Schedule schedule)
    {
        Problem problem = schedule.Problem;
        MachineOrders start = replan.Start!;
        int[] moved = new int[problem.Jobs.Count];
        foreach (Operation operation in Moved(schedule, start))
        {
            moved[operation.Job]++;
        }

        (MovedOperations, Dropped) = (moved.Sum(), replan.Dropped);
        bool IsLate(int job, decimal end) => end > problem.Jobs[job].Due;
        JobChange[] Against(Func<int, decimal> before) => [.. Enumerable.Range(0, moved.Length).Select(job => replan.IsNew(job)
            ? new JobChange(job, null, schedule.Completion(job), 0, false, IsLate(job, schedule.Completion(job)))
            : new JobChange(job, before(job), schedule.Completion(job), moved[job], IsLate(job, before(job)), IsLate(job, schedule.Completion(job))))
            .Where(change => change.MovedOperations > 0 || change.OldCompletion != change.Completion)];
        ILookup<int, decimal> written = replan.Written.ToLookup(each => each.Job, each => each.End);
        Jobs = Against(baseline.Completion);
        AgainstWritten = Against(job => written[job].DefaultIfEmpty(schedule.Completion(job)).Max());
    }

    /// <summary>As <see cref="Jobs"/>, against the old plan as it was written, which is what the floor and the customers have.</summary>
    public IReadOnlyList<JobChange> AgainstWritten { get; }

    /// <summary>The jobs that are new, have moved or end at another time.</summary>
    public IReadOnlyList<JobChange> Jobs { get; }

    /// <summary>The names of the jobs whose remaining work was dropped, since the problem no longer has them.</summary>
    public IReadOnlyList<string> Dropped { get; }

    /// <summary>The value of the goal <c>moved-operations</c>.</summary>
    public int MovedOperations { get; }

    /// <summary>The operations that have changed machine, and on each machine those outside a longest run that keeps the old order.</summary>
    private static IEnumerable<Operation> Moved(Schedule schedule, MachineOrders old)
    {
        Dictionary<(int Job, int Machine), (int Factory, int Position)> places = [];
        for (int line = 0; line < old.Factories * schedule.Problem.Machines.Count; line++)
        {
            (int factory, int machine) = Math.DivRem(line, schedule.Problem.Machines.Count);
            foreach ((int position, int job) in old.Row(machine, factory).Index())
            {
                places[(job, machine)] = (factory, position);
            }
        }

        bool Stays(Operation each) =>
            places[(each.Job, each.Machine)].Factory == each.Factory && (old.UnitOf(each.Job, each.Machine) ?? each.Unit) == each.Unit;
        return schedule.Operations.Where(each => !schedule.HasStarted(each) && places.ContainsKey((each.Job, each.Machine)))
            .GroupBy(Replanning.History.SeatOf)
            .SelectMany(seat => seat.Except(LongestRun([.. seat.Where(Stays)], each => places[(each.Job, each.Machine)].Position)));
    }

    private static IEnumerable<Operation> LongestRun(Operation[] operations, Func<Operation, int> position)
    {
        // For each length, the least position with which a run ends; and the length of the longest run that ends at each operation.
        (List<int> ends, int[] lengths) = ([], new int[operations.Length]);
        for (int index = 0; index < operations.Length; index++)
        {
            int length = ~ends.BinarySearch(position(operations[index]));
            if (length == ends.Count)
            {
                ends.Add(0);
            }

            (ends[length], lengths[index]) = (position(operations[index]), length + 1);
        }

        for (int index = operations.Length - 1, wanted = ends.Count; index >= 0; index--)
        {
            if (lengths[index] == wanted)
            {
                wanted--;
                yield return operations[index];
            }
        }
    }
}

/// <summary>What a re-plan does to one job.</summary>
/// <param name="Job">An index into <see cref="Problem.Jobs"/>.</param>
/// <param name="OldCompletion">When it ends under the old plan; null if it is new.</param>
/// <param name="Completion">When it ends.</param>
/// <param name="MovedOperations">How many of its operations have changed their machine or their place in its order.</param>
/// <param name="WasLate">Whether it is late under the old plan.</param>
/// <param name="IsLate">Whether it is late.</param>
public sealed record JobChange(int Job, decimal? OldCompletion, decimal Completion, int MovedOperations, bool WasLate, bool IsLate);
