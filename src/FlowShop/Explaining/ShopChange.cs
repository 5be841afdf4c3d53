namespace FlowShop.Explaining;

internal enum ChangeKind
{
    ExtraMachine,
    LongerDays,
    OneMoreDay,
    Release,
    Predecessor,
    Deadline,
    Buffer,
    MaxWait,
    MinWait,
    MaxIdle,
    MinIdle,
    Availability,
    Downtime,
    Pauses,
}

/// <summary>A change of the shop, by names. A trial makes it, and a planner who takes the advice makes the very same.</summary>
/// <param name="Kind">What changes.</param>
/// <param name="Machine">The stage; for longer hours, null is the whole shop.</param>
/// <param name="Job">The job whose limit is lifted.</param>
/// <param name="Other">The job that it no longer waits for, or the machine that a further one is like.</param>
internal sealed record ShopChange(ChangeKind Kind, string? Machine = null, string? Job = null, string? Other = null)
{
    /// <summary>Each downtime that ends as one of these does is cut off where that begins.</summary>
    public IReadOnlyList<TimeInterval> Times { get; init; } = [];

    public ProblemDefinition Apply(ProblemDefinition problem) => Kind == ChangeKind.ExtraMachine ? WithExtraMachine(problem)
        : Job is not null ? problem with { Jobs = [.. problem.Jobs.Select(job => job.Name == Job ? Lifted(job) : job)] }
        : problem with { Machines = [.. problem.Machines!.Select(stage => stage.Name == (Machine ?? stage.Name) ? Changed(stage, problem.Calendar) : stage)] };

    private Job Lifted(Job job) => Kind switch
    {
        ChangeKind.Release => job with { Release = 0 },
        ChangeKind.Predecessor => job with { After = [.. job.After.Where(name => name != Other)], Behind = [.. job.Behind.Where(name => name != Other)] },
        _ => job with { Deadline = null },
    };

    private Machine Changed(Machine stage, WorkingHours? shop)
    {
        Machine All(Machine lifted, Func<MachineUnit, MachineUnit> lift) => lifted with { Units = stage.Units?.Select(lift).ToArray() };
        return Kind switch
        {
            ChangeKind.Buffer => stage with { Buffer = null },
            ChangeKind.MaxWait => stage with { MaxWait = null },
            ChangeKind.MinWait => stage with { MinWait = 0 },
            ChangeKind.MaxIdle => All(stage with { MaxIdle = null }, unit => unit with { MaxIdle = null }),
            ChangeKind.MinIdle => All(stage with { MinIdle = 0 }, unit => unit with { MinIdle = null }),
            ChangeKind.Availability => All(stage with { AvailableFrom = 0 }, unit => unit with { AvailableFrom = null }),
            ChangeKind.Downtime => All(stage with { Downtime = Cut(stage.Downtime) }, unit => unit with { Downtime = Cut(unit.Downtime) }),
            ChangeKind.Pauses => All(stage with { Interruptible = true }, unit => unit with { Interruptible = null }),
            _ => All(
                stage with { Calendar = ExtraShifts.Longer(stage.Calendar ?? shop, Kind) },
                unit => unit with { Calendar = ExtraShifts.Longer(unit.Calendar, Kind) }),
        };
    }

    private TimeInterval[] Cut(IEnumerable<TimeInterval> downtime) =>
    [
        .. downtime.Select(down => down with { To = Times.Where(cut => cut.To == down.To).Select(cut => cut.From).Append(down.To).Min() })
            .Where(down => down.To > down.From),
    ];

    /// <summary>The new machine is like another, without that one's own downtime.</summary>
    private ProblemDefinition WithExtraMachine(ProblemDefinition problem)
    {
        Machine stage = problem.Machines!.First(each => each.Name == Machine);
        IReadOnlyList<MachineUnit> units = stage.Units ?? [new() { Name = stage.Name, Downtime = stage.Downtime }];
        MachineUnit model = units.FirstOrDefault(unit => unit.Name == Other, units[0]);
        HashSet<string> taken = [.. problem.Machines!.SelectMany(each => (each.Units ?? []).Select(unit => unit.Name).Append(each.Name))];
        string name = Enumerable.Range(units.Count + 1, taken.Count + 1).Select(number => Invariant($"{stage.Name} {number}"))
            .First(each => !taken.Contains(each));
        Machine wider = stage with { Units = [.. units, model with { Name = name, Downtime = [] }], Downtime = stage.Units is null ? [] : stage.Downtime };
        Job Able(Job job) => job.UnitTimes?.TryGetValue(model.Name, out decimal time) == true
            ? job with { UnitTimes = new Dictionary<string, decimal>(job.UnitTimes) { [name] = time } }
            : job;
        StartedOperation Seated(StartedOperation fact) => fact.Machine == stage.Name ? fact with { Unit = fact.Unit ?? units[0].Name } : fact;
        return problem with
        {
            Machines = [.. problem.Machines!.Select(each => each == stage ? wider : each)],
            Jobs = [.. problem.Jobs.Select(Able)],
            Started = [.. problem.Started.Select(Seated)],
            StartedChangeovers = [.. problem.StartedChangeovers.Select(Seated)],
        };
    }
}
