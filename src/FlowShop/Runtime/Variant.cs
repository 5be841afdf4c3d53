namespace FlowShop.Runtime;

/// <summary>The kind of problem and schedule that a solve is about.</summary>
internal readonly record struct Variant(Objective Objective, bool NonPermutation, Constraints Constraints)
{
    /// <summary>What a solve adds to its problem's constraints: a goal that is no single objective, and a freeze that differs by machine.</summary>
    public const Constraints Mix = (Constraints)(1 << 28), Freeze = (Constraints)(1 << 29);

    private static readonly (Constraints Constraint, string Words)[] Names =
    [
        (Constraints.Releases, "release dates"),
        (Constraints.MinIdle, "minimum idle times (minIdle)"),
        (Constraints.MaxIdle, "maximum idle times (maxIdle, no-idle)"),
        (Constraints.MinWait, "minimum waits (minWait)"),
        (Constraints.MaxWait, "maximum waits (maxWait, no-wait)"),
        (Constraints.Buffers, "limited buffers (buffer, blocking)"),
        (Constraints.Setups, "setups"),
        (Constraints.SkippedMachines, "skipped machines"),
        (Constraints.LateMachines, "late machines (availableFrom)"),
        (Constraints.Factories, "several factories"),
        (Constraints.Units, "parallel machines (units)"),
        (Constraints.Downtime, "downtime and calendars"),
        (Constraints.InitialSetups, "machines that are set up at first (setFor)"),
        (Constraints.Deadlines, "deadlines"),
        (Constraints.Precedence, "predecessors (after, behind)"),
        (Constraints.Batches, "transfer batches"),
        (Constraints.Progress, "progress (now, started)"),
        (Constraints.ForbiddenChangeovers, "forbidden changeovers"),
        (Mix, "ranked, weighted or a caller's own goals"),
        (Freeze, "frozen jobs that pass or are passed"),
    ];

    /// <summary>Whether this is the makespan of a shop without constraints.</summary>
    public bool PlainMakespan => Objective == Objective.Makespan && Constraints == Constraints.None;

    /// <summary>Those of the given constraints that the problem has, in words; null if it has none of them.</summary>
    public string? Naming(Constraints constraints)
    {
        Constraints present = Constraints & constraints;
        return present == Constraints.None ? null : string.Join(" and ", Names.Where(name => present.HasFlag(name.Constraint)).Select(name => name.Words));
    }

    /// <summary>Why no algorithm solves this variant, or null.</summary>
    public string? Refusal() => Naming(Constraints.Batches) is { } batches && Naming(Constraints.MaxWait | Constraints.Buffers) is { } limits
        ? $"No algorithm supports {batches} together with {limits}. Remove the one or the other."
        : null;
}
