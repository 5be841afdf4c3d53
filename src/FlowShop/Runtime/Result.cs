namespace FlowShop;

/// <summary>A checked schedule, with a bound on how much better one could be and an account of the search.</summary>
public sealed class Result
{
    internal Result()
    {
    }

    /// <summary>The best schedule found. It has passed the <see cref="Checker"/>.</summary>
    public required Schedule Schedule { get; init; }

    /// <summary>The options of the solve, with the defaults for time and threads filled in.</summary>
    public required SolverOptions Options { get; init; }

    /// <summary>The schedule's objective value; of a ranked goal, that of the first rank.</summary>
    public required decimal Value { get; init; }

    /// <summary>What was minimised.</summary>
    public Goal Goal => Options.Goal ?? Goal.Of(Options.Objective);

    /// <summary>The value of each rank of the <see cref="Goal"/>.</summary>
    public IReadOnlyList<decimal> Values { get; internal init; } = [];

    /// <summary>No schedule of the kind asked for has a smaller value.</summary>
    public required decimal LowerBound { get; init; }

    /// <summary>The distance from the bound to the value, as a fraction of the larger of the two in size. 0 when optimal.</summary>
    public double Gap => Value == LowerBound ? 0 : (double)((Value - LowerBound) / Math.Max(Math.Abs(Value), Math.Abs(LowerBound)));

    /// <summary>Whether the schedule is proved best among those of the kind asked for, in every rank.</summary>
    public Status Status => Value == LowerBound && LaterRanksProved ? Status.Optimal : Status.Feasible;

    /// <summary>Why the search ended.</summary>
    public required StopReason StopReason { get; init; }

    /// <summary>The iterations done, over all threads.</summary>
    public required long Iterations { get; init; }

    /// <summary>The time that the whole solve took.</summary>
    public required TimeSpan Elapsed { get; init; }

    /// <summary>The value of <see cref="SolverOptions.Start"/>, with any missing jobs inserted; null without a start.</summary>
    public required decimal? StartValue { get; init; }

    /// <summary>In a non-permutation solve, the value of the best permutation found before jobs were let pass, if one was sought.</summary>
    public required decimal? PermutationValue { get; init; }

    /// <summary>Each new best value, in order.</summary>
    public required IReadOnlyList<Improvement> History { get; init; }

    /// <summary>Figures that the algorithm reports about its own work, by name.</summary>
    public required IReadOnlyDictionary<string, double> Statistics { get; init; }

    /// <summary>What a user should know about this result.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    internal bool LaterRanksProved { get; init; }
}

/// <summary>A new best value.</summary>
/// <param name="Elapsed">When it was found.</param>
/// <param name="Value">The value.</param>
public readonly record struct Improvement(TimeSpan Elapsed, decimal Value);

/// <summary>What is known about a result's schedule.</summary>
public enum Status
{
    /// <summary>It is valid; a better one may exist.</summary>
    Feasible,

    /// <summary>It is valid, and no schedule of the kind asked for is better.</summary>
    Optimal,
}

/// <summary>Why a search ended.</summary>
public enum StopReason
{
    /// <summary>The algorithm ran to its end without a proof, as a construction does, or a search without a budget no longer paid.</summary>
    Finished,

    /// <summary>The value met the lower bound.</summary>
    Proved,

    /// <summary>The time ran out.</summary>
    TimeLimit,

    /// <summary>The iterations ran out.</summary>
    IterationLimit,

    /// <summary>The caller stopped it.</summary>
    Cancelled,
}
