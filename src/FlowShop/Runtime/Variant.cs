namespace FlowShop.Runtime;

/// <summary>The kind of problem and schedule that a solve is about.</summary>
internal readonly record struct Variant(Objective Objective, bool NonPermutation, Constraints Constraints)
{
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
    public string? Refusal()
    {
        const Constraints pointingBack = Constraints.MaxWait | Constraints.Buffers;
        if (Naming(Constraints.MaxIdle) is { } idle && Naming(pointingBack) is { } waits)
        {
            return $"No algorithm supports {idle} together with {waits}: they pull against each other, so an order may have no valid timing.";
        }

        if (Naming(Constraints.Buffers) is { } buffers && Naming(Constraints.SkippedMachines) is { } skips)
        {
            return $"No algorithm supports {buffers} together with {skips}. A time of 0 lets a job pass through a machine instead.";
        }

        return NonPermutation && Naming(pointingBack | Constraints.Factories) is { } limits
            ? $"No algorithm supports non-permutation schedules with {limits}. Solve for a permutation instead."
            : null;
    }
}
