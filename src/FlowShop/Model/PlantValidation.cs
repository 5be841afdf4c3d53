namespace FlowShop;

/// <summary>Checks and copies what a real plant adds to a problem: units, calendars, rules between jobs, and the past.</summary>
internal static class PlantValidation
{
    /// <summary>Takes a definition whose jobs and machines are otherwise valid. With dates, its moments are then on the wall.</summary>
    public static ProblemDefinition Freeze(ProblemDefinition problem)
    {
        var stageOf = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach ((int machine, Machine stage) in problem.Machines!.Index())
        {
            foreach (MachineUnit unit in stage.Units ?? [])
            {
                if (!stageOf.TryAdd(unit.Name, machine) || (unit.Name != stage.Name && problem.Machines!.Any(other => other.Name == unit.Name)))
                {
                    throw new FlowShopException($"Stage \"{stage.Name}\": the name \"{unit.Name}\" is taken by another machine. Names must be unique.");
                }
            }
        }

        Limits.CheckUnitTimes((long)problem.Jobs.Count * stageOf.Count);
        if ((problem.Calendar is not null || problem.CountsTheWall) && (problem.StartAt is null || problem.TimeUnit is null))
        {
            throw new FlowShopException(
                $"Calendars and clock time need {(problem.StartAt is null ? "the start of the plan (startAt)" : "the unit of the times (timeUnit)")}.");
        }

        _ = At("The calendar", () =>
            (CalendarWords.Week(problem.Calendar?.Shifts, problem.Calendar?.WorkDays), CalendarWords.Holidays(problem.Calendar?.Holidays)));
        _ = Precedences.Sorted(problem.Jobs);
        if (problem.Now < 0)
        {
            throw new FlowShopException(Invariant($"The time now is {problem.Now}, but it cannot lie before the start of the plan."));
        }

        problem = problem with
        {
            Started = [.. problem.Started ?? []],
            StartedChangeovers = [.. problem.StartedChangeovers ?? []],
            Lost = [.. problem.Lost ?? []],
        };
        _ = (Resolve(problem), ResolveChangeovers(problem));
        RequireOwners(problem);
        return problem.CountsTheWall ? problem with { ClockTime = true } : WorkingTime.Of(problem)?.OnTheWall(problem) ?? problem;
    }

    /// <summary>The job with read-only lists, and with the least of its times per unit as each such stage's time.</summary>
    public static Job Freeze(Job job, string place, Machine[] machines, decimal?[] times)
    {
        if (job.Batches < 1 || job.Batches > Limits.MaxBatches)
        {
            throw new FlowShopException(Invariant($"{place} has {job.Batches} transfer batches; give a number from 1 to the limit of {Limits.MaxBatches}."));
        }

        Dictionary<string, decimal>? own = job.UnitTimes is { Count: > 0 } given ? new(given, StringComparer.Ordinal) : null;
        HashSet<string> unknown = [.. own?.Keys.AsEnumerable() ?? []];
        for (int machine = 0; own is not null && machine < machines.Length; machine++)
        {
            times[machine] = machines[machine].Units?.Where(unit => unknown.Remove(unit.Name)).Min(unit => (decimal?)own[unit.Name]) ?? times[machine];
        }

        return unknown.Count > 0
            ? throw new FlowShopException($"{place} has a time on \"{unknown.First()}\", which is not a machine of any stage. Correct its spelling.")
            : job with { UnitTimes = own?.AsReadOnly(), After = [.. (job.After ?? []).Distinct()], Behind = [.. (job.Behind ?? []).Distinct()] };
    }

    /// <summary>The stage's units, named.</summary>
    public static IReadOnlyList<MachineUnit>? Units(Machine stage, string name) => stage.Units switch
    {
        null => null,
        { Count: var count } when count < 1 || count > Limits.MaxUnits => throw new FlowShopException(
            Invariant($"Stage \"{name}\" has {count} machines; give a number from 1 to the limit of {Limits.MaxUnits}.")),
        var units =>
            [.. units.Select((unit, index) => string.IsNullOrWhiteSpace(unit?.Name) ? (unit ?? new()) with { Name = Invariant($"{name} {index + 1}") } : unit)],
    };

    public static IReadOnlyList<TimeInterval> Intervals(IReadOnlyList<TimeInterval>? given, string subject)
    {
        foreach ((decimal from, decimal to) in given ?? [])
        {
            if (to < from)
            {
                throw new FlowShopException(Invariant($"{subject} from {from} to {to} ends before it begins."));
            }
        }

        return [.. given ?? []];
    }

    /// <summary>The started operations by index.</summary>
    public static Operation[] Resolve(ProblemDefinition problem) => Resolve(problem, problem.Started, areOperations: true);

    /// <summary>The started changeovers by index, in the order of their starts.</summary>
    public static Operation[] ResolveChangeovers(ProblemDefinition problem) =>
        [.. Resolve(problem, problem.StartedChangeovers, areOperations: false).OrderBy(each => each.Start)];

    /// <summary>Refuses an operation that no station can do, since it may not pause and fits in no shift, or needs more hours than there are.</summary>
    public static void RequireRoom(ProblemDefinition problem, Plant plant)
    {
        for (int machine = 0; machine < problem.Machines!.Count; machine++)
        {
            StationTicks[] stage = plant.Stations[plant.FirstStation[machine]..plant.FirstStation[machine + 1]];
            for (int job = 0; job < problem.Jobs.Count; job++)
            {
                if (plant.IsPending(job, machine) && Array.TrueForAll(stage, station => station.Times[job] == StationTicks.None))
                {
                    throw new FlowShopException(
                        Invariant($"Job \"{problem.Jobs[job].Name}\" on machine \"{problem.Machines[machine].Name}\" takes {problem.Jobs[job].Times[machine]} ")
                        + (stage[0].Pauses
                            ? "and the machine is never open for that long. Give it shifts or more extra hours."
                            : "and may not pause, but no shift is that long. Lengthen a shift, split the job, or let work on this machine pause."));
                }
            }
        }
    }

    /// <summary>Puts the place before the message of an error.</summary>
    public static T At<T>(string place, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (FlowShopException error)
        {
            throw new FlowShopException(error.Detail.At(place), error);
        }
    }

    /// <summary>Whether the problem has the job, the started operation or the machine that a lost limit belongs to.</summary>
    public static bool HasOwner(LostLimit? limit, ProblemDefinition problem) => limit?.Kind switch
    {
        ViolationKind.Deadline => problem.Jobs.Any(job => job.Name == limit.Job),
        ViolationKind.MaxWait => problem.Started.Any(fact => (fact.Job, fact.Machine) == (limit.Job, limit.Machine)),
        ViolationKind.MaxIdle => (uint)limit.Factory < problem.Factories
            && problem.Machines!.Any(stage => stage.Units?.Any(unit => unit.Name == limit.Machine) ?? stage.Name == limit.Machine),
        _ => false,
    };

    private static void RequireOwners(ProblemDefinition problem)
    {
        if (problem.Lost.ToList().FindIndex(limit => problem.Now is null || !HasOwner(limit, problem)) is >= 0 and int wrong)
        {
            throw new FlowShopException(Invariant($"Lost limit {wrong + 1} is not the deadline of a job, the wait behind a started operation ")
                + "or the idle time of a machine, in a problem that has a time now.");
        }
    }

    /// <summary>A changeover binds its job to no machine, and the same operation may have been prepared more than once.</summary>
    private static Operation[] Resolve(ProblemDefinition problem, IReadOnlyList<StartedOperation> facts, bool areOperations)
    {
        if (facts.Count == 0)
        {
            return [];
        }

        Dictionary<string, int> jobs = problem.Jobs.Index().ToDictionary(job => job.Item.Name, job => job.Index);
        Dictionary<string, int> machines = problem.Machines!.Index().ToDictionary(machine => machine.Item.Name, machine => machine.Index);
        (HashSet<(int, int)> seen, Dictionary<int, int> factories) = ([], []);
        Operation One(StartedOperation given, int number)
        {
            int job = jobs.GetValueOrDefault(given?.Job ?? "", -1), machine = machines.GetValueOrDefault(given?.Machine ?? "", -1);
            IReadOnlyList<MachineUnit>? units = machine < 0 ? null : problem.Machines![machine].Units;
            int unit = given?.Unit is null ? (units?.Count > 1 ? -1 : 0) : units?.Select(each => each.Name).ToList().IndexOf(given.Unit) ?? -1;
            string? fault = given is null ? "it is null"
                : job < 0 ? "there is no such job"
                : machine < 0 ? "there is no such machine"
                : unit < 0 ? (given.Unit is null ? "it does not say on which machine of the stage" : $"the stage has no machine \"{given.Unit}\"")
                : areOperations && problem.Jobs[job].Times[machine] is null ? "the job skips this machine"
                : areOperations && !seen.Add((job, machine)) ? "it is listed twice"
                : (uint)given.Factory >= problem.Factories ? "there is no such factory"
                : areOperations && !factories.TryAdd(job, given.Factory) && factories[job] != given.Factory ? "the job has started in another factory"
                : given.Start < 0 ? "it starts before the start of the plan"
                : given.End < given.Start ? Invariant($"it ends at {given.End}, before its start at {given.Start}")
                : given.Start > problem.Now ? Invariant($"it starts at {given.Start}, after now ({problem.Now})")
                : !areOperations && problem.Now is null ? "the problem has no time now"
                : null;
            string what = areOperations ? "operation" : "changeover";
            return fault is null
                ? new(job, machine, given!.Start, given.End, given.Factory) { Unit = unit }
                : throw new FlowShopException(Invariant($"Started {what} {number + 1} (job \"{given?.Job}\" on \"{given?.Machine}\"): {fault}."));
        }

        return [.. facts.Select(One)];
    }
}
