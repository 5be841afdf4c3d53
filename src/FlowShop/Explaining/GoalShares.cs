using FlowShop.Checking;

namespace FlowShop.Explaining;

/// <summary>Shares a goal's value out among jobs and stages.</summary>
internal static class GoalShares
{
    public static bool CountsMoves(this Goal goal) => goal.Ranks.Any(terms => terms.Any(term => term.Objective.Form().Basis == CostBasis.Moves));

    public static List<GoalShare> Of(Schedule schedule, Goal goal, MachineOrders? earlier)
    {
        IEnumerable<GoalShare> shares = goal.Cost is { } cost ? ByJob(schedule, job => cost(job, schedule.Completion(job))) :
            from rank in goal.Ranks.Index()
            from term in rank.Item
            from share in Of(schedule, term.Objective, earlier)
            select share with { Rank = rank.Index, Objective = term.Objective, Amount = TickScale.Trim(term.Weight * share.Amount) };
        return [.. shares.Where(share => share.Amount != 0 || share.Objective == Objective.MaxLateness).OrderBy(share => (share.Rank, -share.Amount))];
    }

    private static IEnumerable<GoalShare> Of(Schedule schedule, Objective objective, MachineOrders? earlier)
    {
        IEnumerable<GoalShare> Weighted(Func<int, decimal?> cost) => ByJob(schedule, job => schedule.Problem.Jobs[job].Weight * cost(job));
        return objective switch
        {
            Objective.Makespan => AlongCriticalPath(schedule),
            Objective.TotalCompletion => Weighted(job => schedule.Completion(job)),
            Objective.TotalTardiness => Weighted(job => Math.Max(0, schedule.Lateness(job) ?? 0)),
            Objective.EarlinessTardiness => Weighted(job => Math.Abs(schedule.Lateness(job) ?? 0)),
            Objective.LateJobs => Weighted(job => schedule.Lateness(job) > 0 ? 1 : 0),
            Objective.MaxLateness => ByJob(schedule, schedule.Lateness).OrderByDescending(share => share.Amount).Take(1),
            Objective.TotalSetup => StageLoads.Of(schedule).Select(stage => new GoalShare(null, stage.Machine, stage.Setup)),
            Objective.MovedOperations => earlier is null ? [] : Moved(schedule, earlier),
        };
    }

    private static IEnumerable<GoalShare> ByJob(Schedule schedule, Func<int, decimal?> cost) =>
        from job in Enumerable.Range(0, schedule.Problem.Jobs.Count)
        let amount = cost(job)
        where amount is not null
        select new GoalShare(job, null, amount.Value);

    /// <summary>Each stage has the time by which the path gets further while it is there.</summary>
    private static IEnumerable<GoalShare> AlongCriticalPath(Schedule schedule)
    {
        Operation[] path = [.. CriticalPath.Trace(schedule).SelectMany(block => block.Operations)];
        (decimal[] times, decimal reached) = (new decimal[schedule.Problem.Machines.Count], path[0].Start);
        foreach (Operation operation in path)
        {
            times[operation.Machine] += Math.Max(0, operation.End - reached);
            reached = Math.Max(reached, operation.End);
        }

        return times.Select((time, machine) => new GoalShare(null, machine, time)).Prepend(new(path[0].Job, null, path[0].Start));
    }

    private static IEnumerable<GoalShare> Moved(Schedule schedule, MachineOrders earlier)
    {
        (Shop shop, var moves) = (schedule.Problem.Shop, new MovedOperations(schedule.Problem.Shop, earlier));
        foreach (IGrouping<int, Operation> stage in schedule.Operations.Where(each => !schedule.HasStarted(each)).GroupBy(each => each.Machine))
        {
            int before = moves.Count;
            foreach (Operation each in stage)
            {
                moves.Add(shop.Cell(each.Job, each.Machine), shop.Plant.Seat(each.Factory, each.Machine, each.Unit));
            }

            yield return new(null, stage.Key, moves.Count - before);
        }
    }
}

/// <summary>Measures the work that is still to come against the time that is left.</summary>
internal static class StageLoads
{
    public static StageLoad[] Of(Schedule schedule)
    {
        Problem problem = schedule.Problem;
        (decimal now, decimal end) = (problem.Definition.Now ?? 0, schedule.ValueOf(Objective.Makespan)!.Value);
        bool changes = problem.Shop.HasAny(Constraints.Setups | Constraints.InitialSetups);
        (decimal[] work, decimal[] setup) = (new decimal[problem.Machines.Count], new decimal[problem.Machines.Count]);
        ReadOnlySpan<Operation> all = schedule.All;
        for (int index = 0; index < all.Length; index++)
        {
            ref readonly Operation each = ref all[index];
            work[each.Machine] += each.End > now ? schedule.StationOf(each).Open(Math.Max(now, each.Start), each.End) : 0;
            setup[each.Machine] += changes ? schedule.SetupToCome(index) : 0;
        }

        decimal Snap(decimal time) => problem.Shop.Grid.Snap(time);
        decimal Open(Station on) => problem.Factories * Math.Max(0, on.Open(Math.Max(now, on.Rules.AvailableFrom), end));
        return
        [
            .. problem.Shop.Stations.Select((stage, machine) =>
                new StageLoad(machine, Snap(work[machine]), Snap(setup[machine]), Snap(stage.Sum(Open)))),
        ];
    }
}
