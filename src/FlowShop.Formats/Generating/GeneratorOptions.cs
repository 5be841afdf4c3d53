namespace FlowShop.Formats;

/// <summary>What <see cref="ProblemGenerator"/> makes. The same options give the same problem in every release.</summary>
public sealed record GeneratorOptions
{
    /// <summary>The number of jobs.</summary>
    public required int Jobs { get; init; }

    /// <summary>The number of machines.</summary>
    public required int Machines { get; init; }

    /// <summary>From 1 to 2,147,483,646. One of Taillard's seeds, with its size, gives his instance.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The least processing time.</summary>
    public int MinTime { get; init; } = 1;

    /// <summary>The greatest processing time.</summary>
    public int MaxTime { get; init; } = 99;

    /// <summary>Whether each machine gets a minimum and a maximum idle time from the range of the processing times.</summary>
    public bool TimeCouplings { get; init; }

    /// <summary>From 0 to 1: the higher, the earlier the due dates. Unset, jobs have none.</summary>
    public decimal? TardinessFactor { get; init; }

    /// <summary>From 0 to 2: how far the due dates spread, as a share of the makespan's lower bound.</summary>
    public decimal DueDateRange { get; init; } = 0.6m;

    /// <summary>The longest changeover between two jobs; the shortest is 1. Unset, there are none.</summary>
    public int? MaxSetup { get; init; }

    /// <summary>The fewest parallel machines in a stage.</summary>
    public int MinUnits { get; init; } = 1;

    /// <summary>The most parallel machines in a stage.</summary>
    public int MaxUnits { get; init; } = 1;

    /// <summary>Whether the machines of a stage differ in their times, and in the jobs that they can do.</summary>
    public bool UnequalUnits { get; init; }

    /// <summary>
    /// Makes a plant's week, with product families, due dates and weights, and with these of <see cref="Constraints.Setups"/>,
    /// <see cref="Constraints.SkippedMachines"/>, <see cref="Constraints.Releases"/>, <see cref="Constraints.Buffers"/>,
    /// <see cref="Constraints.MaxWait"/>, and <see cref="Constraints.Units"/> to <see cref="Constraints.Batches"/>, where
    /// <see cref="Constraints.Downtime"/> brings shifts too. A week takes only the size and the seed of the other options.
    /// </summary>
    public Constraints? Week { get; init; }
}
