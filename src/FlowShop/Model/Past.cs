namespace FlowShop;

/// <summary>What becomes of the limits that the past has broken.</summary>
internal static class Past
{
    /// <summary>Whether the shop has a past, and limits that it can make impossible to keep.</summary>
    public static bool MayBreak(Problem problem) =>
        problem.Definition.Now > 0 && problem.Shop.HasAny(Constraints.Deadlines | Constraints.MaxWait | Constraints.MaxIdle);

    /// <summary>The jobs, with a due date for each deadline that is lost or that the job would now miss even alone; null if there is none.</summary>
    public static IReadOnlyList<Job>? WithLostDeadlinesAsDueDates(Problem problem)
    {
        Shop shop = problem.Shop;
        if (!shop.Constraints.HasFlag(Constraints.Progress | Constraints.Deadlines))
        {
            return null;
        }

        var soonest = new Soonest(shop);
        HashSet<string?> lost = [.. problem.Definition.Lost.Where(limit => limit.Kind == ViolationKind.Deadline).Select(limit => limit.Job)];
        Job[] jobs =
        [
            .. problem.Jobs.Select((job, index) =>
                job.Deadline is { } deadline && (lost.Contains(job.Name) || soonest.End(index, 0, shop.Plant.LastEnd) > shop.Plant.Deadline[index])
                    ? job with { Deadline = null, Due = Math.Min(deadline, job.Due ?? deadline) }
                    : job),
        ];
        return jobs.SequenceEqual(problem.Jobs, ReferenceEqualityComparer.Instance) ? null : Array.AsReadOnly(jobs);
    }

    /// <summary>The jobs as a search sees them, which lets none end later than in the plan that lost its deadline.</summary>
    public static Job[] WithDeadlinesToKeep(IReadOnlyList<Job> jobs, IReadOnlyList<LostLimit> lost)
    {
        ILookup<string?, decimal?> until = lost.Where(limit => limit.Kind == ViolationKind.Deadline).ToLookup(limit => limit.Job, limit => limit.Until);
        return [.. jobs.Select(job => until[job.Name].Max() is { } latest ? job with { Deadline = latest } : job)];
    }

    /// <summary>
    /// The schedule of orders that break only deadlines and limits that count from the past, for a problem that has lost just those. Null if
    /// they break others too.
    /// </summary>
    public static Schedule? WithLosses(Problem problem, MachineOrders orders)
    {
        if (!MayBreak(problem))
        {
            return null;
        }

        (Shop shop, var timing, Arrangement arrangement) = (problem.Shop, new GeneralTiming(problem.Shop), new Arrangement(problem.Shop).Load(orders));
        timing.Run(arrangement);
        List<LostLimit> lost = [];
        foreach (int cell in timing.IsSettled ? timing.Cells : [])
        {
            (int seat, decimal start) = (timing.SeatOf(cell), shop.ToTime(timing.Start(cell)));
            string Left() => problem.Machines[shop.MachineOf(shop.Plant.Along(cell, -1))].Name;
            lost.AddRange(timing.WaitsTooLong(cell) ? [new(ViolationKind.MaxWait, problem.Jobs[shop.JobOf(cell)].Name, Left()) { Until = start }] : []);
            lost.AddRange(timing.IdlesTooLong(cell)
                ? [new(ViolationKind.MaxIdle, null, shop.Plant.StationOf(seat).Source.Name) { Factory = shop.Plant.FactoryAt(seat), Until = start }]
                : []);
        }

        lost.AddRange(
            from job in problem.Jobs.Index()
            where timing.IsSettled && job.Item.Deadline is not null && timing.Completion(job.Index) > shop.Plant.Deadline[job.Index]
            select new LostLimit(ViolationKind.Deadline, job.Item.Name, null) { Until = shop.ToTime(timing.Completion(job.Index)) });
        return lost.Count == 0 ? null
            : Schedule.FromOrders(Without(problem, [.. lost, .. problem.Definition.Lost]), timing.ToOrders(arrangement));
    }

    /// <summary>The problem without its deadlines, and without any limit that counts from its past.</summary>
    public static Problem WithAllLost(Problem problem) => Without(
        problem,
        [
            .. problem.Jobs.Where(job => job.Deadline is not null).Select(job => new LostLimit(ViolationKind.Deadline, job.Name, null)),
            .. problem.Started.Where(fact => problem.Shop.MaxWait[fact.Machine] is not null)
                .Select(fact => new LostLimit(ViolationKind.MaxWait, problem.Jobs[fact.Job].Name, problem.Machines[fact.Machine].Name)),
            .. from station in problem.Shop.Stations.SelectMany(stage => stage)
               where station.Rules.MaxIdle is not null
               from factory in Enumerable.Range(0, problem.Factories)
               select new LostLimit(ViolationKind.MaxIdle, null, station.Name) { Factory = factory },
        ]);

    /// <summary>A changed problem in which running work ends when it would under that problem's hours.</summary>
    /// <param name="before">The problem by whose hours the ends of running work were set.</param>
    /// <param name="changed">The same jobs and stages, with other hours or further machines.</param>
    public static Problem Resumed(Problem before, Problem changed)
    {
        decimal now = before.Definition.Now ?? 0;
        StartedOperation Resume(StartedOperation fact, Operation at) => at.End <= now ? fact : fact with
        {
            End = changed.Shop.Stations[at.Machine][at.Unit].EndOfWork(now, before.Shop.Stations[at.Machine][at.Unit].Open(now, at.End)),
        };
        ProblemDefinition definition = changed.Definition;
        return !before.Started.Concat(before.StartedChangeovers).Any(fact => fact.End > now) ? changed : new(definition with
        {
            Started = [.. definition.Started.Zip(changed.Started, Resume)],
            StartedChangeovers = [.. definition.StartedChangeovers.OrderBy(fact => fact.Start).Zip(changed.StartedChangeovers, Resume)],
        });
    }

    private static Problem Without(Problem problem, LostLimit[] lost) => new(problem.Definition with { Lost = lost }) { Origin = problem.Origin };
}
