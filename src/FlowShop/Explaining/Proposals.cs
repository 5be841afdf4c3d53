namespace FlowShop.Explaining;

/// <summary>A change that is worth a trial. Its problem is made only then, and making it may be refused.</summary>
internal sealed record Proposal(RemedyKind Kind, string Description, Func<Problem> Make)
{
    public Proposal(RemedyKind kind, string description, Problem unchanged)
        : this(kind, description, () => unchanged)
    {
    }

    /// <summary>The job that goes first.</summary>
    public int? First { get; init; }

    /// <summary>Whether the change lets jobs pass each other.</summary>
    public bool Passes { get; init; }
}

/// <summary>Picks the changes to try by where the jobs in question lose their time.</summary>
internal sealed class Proposals
{
    private const int MostJobs = 20, MostStages = 2, MostLimits = 4;

    private readonly Schedule plan;
    private readonly Problem problem;
    private readonly (int Job, TimePart Part)[] parts;

    private Proposals(Explanation explanation, int? job)
    {
        (plan, problem) = (explanation.Schedule, explanation.Schedule.Problem);
        IEnumerable<int> holders = explanation.Shares.Select(share => share.Job).OfType<int>().Distinct().Take(MostJobs)
            .Append(Enumerable.Range(0, problem.Jobs.Count).MaxBy(plan.Completion)).Distinct();
        parts = [.. (job is { } asked ? [asked] : holders).SelectMany(each => explanation.PartsOf(each).Select(part => (each, part)))];
    }

    /// <summary>A deadline that the past has lost stays a due date under every change, so that values can be compared.</summary>
    private ProblemDefinition Definition => problem.Definition with { Jobs = problem.Jobs };

    public static IEnumerable<Proposal> For(Explanation explanation, int? job, bool passing)
    {
        var all = new Proposals(explanation, job);
        Problem problem = all.problem;
        passing |= problem.Shop.HasAny(Constraints.Units);
        if (job is { } first && Enumerable.Range(0, problem.Machines.Count).Any(machine => problem.Shop.Plant.IsPending(first, machine)))
        {
            yield return new(RemedyKind.JobFirst, $"Put {problem.Jobs[first].Name} first", problem) { First = first };
        }

        int bottleneck = explanation.Bottleneck.Machine;
        IEnumerable<int> closed = all.Worst(TimeCause.Closed, TimeCause.NoRoom).Prepend(bottleneck).Distinct().Take(MostStages);
        IEnumerable<Proposal> changes =
        [
            .. all.Worst(TimeCause.Queue, TimeCause.Changeover).Take(MostStages).Prepend(bottleneck).Distinct()
                .Select(stage => all.ExtraMachine(stage, passing)),
            .. ExtraShifts.For(problem, all.Definition, closed),
            .. all.JobLimits().Concat(all.StageLimits()).OrderByDescending(limit => limit.Lost).Take(MostLimits).Select(limit => limit.Change),
            .. all.TightestDeadline(),
        ];
        foreach (Proposal change in changes)
        {
            yield return change;
        }

        if (!passing && problem.Machines.Count > 1)
        {
            yield return new(RemedyKind.LimitLifted, "Let jobs pass each other between machines", problem) { Passes = true };
        }
    }

    /// <summary>The stages at which time is lost to these causes, the worst first.</summary>
    private IEnumerable<int> Worst(params TimeCause[] causes) => parts.Where(each => causes.Contains(each.Part.Cause))
        .GroupBy(each => each.Part.Machine, each => each.Part.Time).OrderByDescending(stage => stage.Sum()).Select(stage => stage.Key);

    private ProblemDefinition With(int machine, Machine stage) =>
        Definition with { Machines = [.. problem.Machines.Select((old, index) => index == machine ? stage : old)] };

    /// <summary>The new machine is like the stage's busiest, without that one's own downtime.</summary>
    private Proposal ExtraMachine(int machine, bool passing)
    {
        Machine stage = problem.Machines[machine];
        IReadOnlyList<MachineUnit> units = stage.Units ?? [new() { Name = stage.Name }];
        MachineUnit model = units.Index().MaxBy(unit =>
            plan.Operations.Where(each => each.Machine == machine && each.Unit == unit.Index).Sum(each => each.End - each.Start)).Item;
        HashSet<string> taken = [.. problem.Machines.SelectMany(each => (each.Units ?? []).Select(unit => unit.Name).Append(each.Name))];
        string name = Enumerable.Range(units.Count + 1, taken.Count + 1).Select(number => Invariant($"{stage.Name} {number}"))
            .First(each => !taken.Contains(each));
        Job Able(Job job) => job.UnitTimes?.TryGetValue(model.Name, out decimal time) == true
            ? job with { UnitTimes = new Dictionary<string, decimal>(job.UnitTimes) { [name] = time } }
            : job;
        string words = (stage.Units is null ? $"Add a second {stage.Name}" : $"Add a machine like {model.Name} to {stage.Name}")
            + (problem.Factories > 1 ? " in each factory" : "") + (passing ? "" : ", and let jobs pass");
        return new(RemedyKind.ExtraMachine, words, () => new(With(machine, stage with { Units = [.. units, model with { Name = name, Downtime = [] }] }) with
        {
            Jobs = [.. problem.Jobs.Select(Able)],
            Started = [.. Definition.Started.Select(each => each.Machine == stage.Name ? each with { Unit = each.Unit ?? units[0].Name } : each)],
        }));
    }

    private Proposal Lifted(string words, int job, Func<Job, Job> lift) => new(
        RemedyKind.LimitLifted, words, () => new(Definition with { Jobs = [.. problem.Jobs.Select((old, index) => index == job ? lift(old) : old)] }));

    private IEnumerable<(decimal Lost, Proposal Change)> JobLimits() =>
        from each in parts
        where each.Part.Cause is TimeCause.Release or TimeCause.Predecessor
        group each.Part.Time by (each.Job, each.Part.OtherJob) into lost
        let name = problem.Jobs[lost.Key.Job].Name
        let other = lost.Key.OtherJob is { } ahead ? problem.Jobs[ahead].Name : null
        select (lost.Sum(), other is null
            ? Lifted($"Release {name} at once", lost.Key.Job, job => job with { Release = 0 })
            : Lifted($"Let {name} start without waiting for {other}", lost.Key.Job, job =>
                job with { After = [.. job.After.Except([other])], Behind = [.. job.Behind.Except([other])] }));

    /// <summary>A deadline costs no job time that shows, but it binds the order.</summary>
    private IEnumerable<Proposal> TightestDeadline() => problem.Jobs.Index().Where(job => job.Item.Deadline is not null)
        .OrderBy(job => job.Item.Deadline - plan.Completion(job.Index)).Take(1)
        .Select(job => Lifted($"Drop the deadline of {job.Item.Name}", job.Index, old => old with { Deadline = null }));

    private IEnumerable<(decimal Lost, Proposal Change)> StageLimits()
    {
        var lost = parts.ToLookup(each => (each.Part.Cause, each.Part.Machine), each => each.Part.Time);
        foreach ((int machine, Machine stage) in problem.Machines.Index())
        {
            (string name, bool inner) = (stage.Name, machine + 1 < problem.Machines.Count);
            bool Any(Func<Machine, bool> has) => problem.Shop.Stations[machine].Any(station => has(station.Rules));
            Machine All(Machine lifted, Func<MachineUnit, MachineUnit> lift) => lifted with { Units = stage.Units?.Select(lift).ToArray() };
            (bool Holds, TimeCause Cause, string Words, Machine Lifted)[] limits =
            [
                (inner && stage.Buffer is not null, TimeCause.Blocked, $"Make room for any number of jobs behind {name}", stage with { Buffer = null }),
                (inner && stage.MaxWait is not null, TimeCause.MaxWait, $"Drop the maximum wait after {name}", stage with { MaxWait = null }),
                (inner && stage.MinWait > 0, TimeCause.MinWait, $"Drop the minimum wait after {name}", stage with { MinWait = 0 }),
                (Any(on => on.MaxIdle is not null), TimeCause.MaxIdle, $"Let {name} stand idle for any time",
                    All(stage with { MaxIdle = null }, unit => unit with { MaxIdle = null })),
                (Any(on => on.MinIdle > 0), TimeCause.MinIdle, $"Drop the rest between jobs on {name}",
                    All(stage with { MinIdle = 0 }, unit => unit with { MinIdle = null })),
                (Any(on => on.AvailableFrom > (Definition.Now ?? 0)), TimeCause.Unavailable, $"Make {name} available at once",
                    All(stage with { AvailableFrom = 0 }, unit => unit with { AvailableFrom = null })),
                (Any(on => on.Downtime.Any(down => down.To > (Definition.Now ?? 0))), TimeCause.Closed, $"Do without the downtime of {name}",
                    All(stage with { Downtime = [] }, unit => unit with { Downtime = [] })),
                (problem.Shop.Stations[machine].Any(on => on is { Rules.Interruptible: false, Timetable: not null }), TimeCause.NoRoom,
                    $"Let work on {name} pause while it is closed", All(stage with { Interruptible = true }, unit => unit with { Interruptible = null })),
            ];
            foreach ((_, TimeCause cause, string words, Machine lifted) in limits.Where(limit => limit.Holds))
            {
                // A minimum wait is booked in front of the next machine.
                decimal time = lost[(cause, cause == TimeCause.MinWait ? machine + 1 : machine)].Sum();
                yield return (time, new(RemedyKind.LimitLifted, words, () => new(With(machine, lifted))));
            }
        }
    }
}
