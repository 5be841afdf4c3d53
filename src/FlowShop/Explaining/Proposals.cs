namespace FlowShop.Explaining;

/// <summary>A change that is worth a trial: of the shop, or only of how it is planned.</summary>
internal sealed record Proposal(RemedyKind Kind, string Description, ShopChange? Change = null)
{
    /// <summary>The job that goes first.</summary>
    public int? First { get; init; }

    /// <summary>Whether the change lets jobs pass each other.</summary>
    public bool Passes { get; init; }

    /// <summary>The changed problem. A deadline that the past has lost stays a due date under every change, so that values can be compared.</summary>
    /// <exception cref="FlowShopException">The changed shop is refused.</exception>
    public Problem Make(Problem problem) => Change is null ? problem
        : Past.Resumed(problem, new(Change.Apply(problem.Definition with
        {
            Jobs = problem.Jobs,
            Lost = [.. problem.Definition.Lost.Where(limit => limit.Kind != ViolationKind.Deadline)],
        })));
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

    public static IEnumerable<Proposal> For(Explanation explanation, int? job, bool passing)
    {
        var all = new Proposals(explanation, job);
        Problem problem = all.problem;
        passing |= problem.Shop.HasAny(Constraints.Units);
        if (job is { } first && Enumerable.Range(0, problem.Machines.Count).Any(machine => problem.Shop.Plant.IsPending(first, machine)))
        {
            yield return new(RemedyKind.JobFirst, $"Put {problem.Jobs[first].Name} first") { First = first };
        }

        int bottleneck = explanation.Bottleneck.Machine;
        IEnumerable<int> closed = all.Worst(TimeCause.Closed, TimeCause.NoRoom).Prepend(bottleneck).Distinct().Take(MostStages);
        IEnumerable<Proposal> changes =
        [
            .. all.Worst(TimeCause.Queue, TimeCause.Changeover).Take(MostStages).Prepend(bottleneck).Distinct()
                .Select(stage => all.ExtraMachine(stage, passing)),
            .. ExtraShifts.For(problem, closed),
            .. all.JobLimits().Concat(all.StageLimits()).OrderByDescending(limit => limit.Lost).Take(MostLimits).Select(limit => limit.Change),
            .. all.TightestDeadline(),
        ];
        foreach (Proposal change in changes)
        {
            yield return change;
        }

        if (!passing && problem.Machines.Count > 1)
        {
            yield return new(RemedyKind.LimitLifted, "Let jobs pass each other between machines") { Passes = true };
        }
    }

    /// <summary>The stages at which time is lost to these causes, the worst first.</summary>
    private IEnumerable<int> Worst(params TimeCause[] causes) => parts.Where(each => causes.Contains(each.Part.Cause))
        .GroupBy(each => each.Part.Machine, each => each.Part.Time).OrderByDescending(stage => stage.Sum()).Select(stage => stage.Key);

    /// <summary>The new machine is like the stage's busiest.</summary>
    private Proposal ExtraMachine(int machine, bool passing)
    {
        Station model = problem.Shop.Stations[machine].MaxBy(station =>
            plan.Operations.Where(each => each.Machine == machine && each.Unit == station.Unit).Sum(each => each.End - each.Start))!;
        string words = (model.Stage.Units is null ? $"Add a second {model.Name}" : $"Add a machine like {model.Name} to {model.Stage.Name}")
            + (problem.Factories > 1 ? " in each factory" : "") + (passing ? "" : ", and let jobs pass");
        return new(RemedyKind.ExtraMachine, words, new(ChangeKind.ExtraMachine, model.Stage.Name, Other: model.Name));
    }

    private IEnumerable<(decimal Lost, Proposal Change)> JobLimits() =>
        from each in parts
        where each.Part.Cause is TimeCause.Release or TimeCause.Predecessor
        group each.Part.Time by (each.Job, each.Part.OtherJob) into lost
        let name = problem.Jobs[lost.Key.Job].Name
        let other = lost.Key.OtherJob is { } ahead ? problem.Jobs[ahead].Name : null
        select (lost.Sum(), other is null
            ? Lifted($"Release {name} at once", new(ChangeKind.Release, Job: name))
            : Lifted($"Let {name} start without waiting for {other}", new(ChangeKind.Predecessor, Job: name, Other: other)));

    /// <summary>A deadline costs no job time that shows, but it binds the order.</summary>
    private IEnumerable<Proposal> TightestDeadline() => problem.Jobs.Index().Where(job => job.Item.Deadline is not null)
        .OrderBy(job => job.Item.Deadline - plan.Completion(job.Index)).Take(1)
        .Select(job => Lifted($"Drop the deadline of {job.Item.Name}", new(ChangeKind.Deadline, Job: job.Item.Name)));

    private IEnumerable<(decimal Lost, Proposal Change)> StageLimits()
    {
        var lost = parts.ToLookup(each => (each.Part.Cause, each.Part.Machine), each => each.Part.Time);
        decimal now = problem.Definition.Now ?? 0;
        foreach ((int machine, Machine stage) in problem.Machines.Index())
        {
            (string name, bool inner, Station[] stations) = (stage.Name, machine + 1 < problem.Machines.Count, problem.Shop.Stations[machine]);
            bool Any(Func<Machine, bool> has) => stations.Any(station => has(station.Rules));
            TimeInterval[] coming =
                [.. stations.SelectMany(on => on.Rules.Downtime).Where(down => down.To > now).Select(down => down with { From = Math.Max(now, down.From) })];
            (bool Holds, TimeCause Cause, ChangeKind Kind, string Words)[] limits =
            [
                (inner && stage.Buffer is not null, TimeCause.Blocked, ChangeKind.Buffer, $"Make room for any number of jobs behind {name}"),
                (inner && stage.MaxWait is not null, TimeCause.MaxWait, ChangeKind.MaxWait, $"Drop the maximum wait after {name}"),
                (inner && stage.MinWait > 0, TimeCause.MinWait, ChangeKind.MinWait, $"Drop the minimum wait after {name}"),
                (Any(on => on.MaxIdle is not null), TimeCause.MaxIdle, ChangeKind.MaxIdle, $"Let {name} stand idle for any time"),
                (Any(on => on.MinIdle > 0), TimeCause.MinIdle, ChangeKind.MinIdle, $"Drop the rest between jobs on {name}"),
                (Any(on => on.AvailableFrom > now), TimeCause.Unavailable, ChangeKind.Availability, $"Make {name} available at once"),
                (coming.Length > 0, TimeCause.Closed, ChangeKind.Downtime, $"Do without the downtime of {name}{(now > 0 ? " from now on" : "")}"),
                (stations.Any(on => on is { Rules.Interruptible: false, Timetable: not null }), TimeCause.NoRoom, ChangeKind.Pauses,
                    $"Let work on {name} pause while it is closed"),
            ];
            foreach ((_, TimeCause cause, ChangeKind kind, string words) in limits.Where(limit => limit.Holds))
            {
                // A minimum wait is booked in front of the next machine.
                decimal time = lost[(cause, cause == TimeCause.MinWait ? machine + 1 : machine)].Sum();
                yield return (time, Lifted(words, new(kind, name) { Times = kind == ChangeKind.Downtime ? coming : [] }));
            }
        }
    }

    private static Proposal Lifted(string words, ShopChange change) => new(RemedyKind.LimitLifted, words, change);
}
