namespace FlowShop.HyperHeuristics;

/// <summary>What a low-level heuristic does to a solution.</summary>
public enum HeuristicType
{
    /// <summary>It changes the solution, for better or worse.</summary>
    Mutation,

    /// <summary>It makes one solution from two.</summary>
    Crossover,

    /// <summary>It takes jobs out and puts them back well.</summary>
    RuinRecreate,

    /// <summary>It never makes the solution worse.</summary>
    LocalSearch,
}

/// <summary>One of the low-level heuristics of a <see cref="HyFlexDomain"/>.</summary>
public sealed record Heuristic
{
    internal Heuristic(int id, string name, HeuristicType type) => (Id, Name, Type) = (id, name, type);

    /// <summary>Its number in the domain's <see cref="HyFlexEdition"/>.</summary>
    public int Id { get; }

    /// <summary>A short name, the same in both editions.</summary>
    public string Name { get; }

    /// <summary>What it does to a solution.</summary>
    public HeuristicType Type { get; }

    /// <summary>Whether <see cref="HyFlexDomain.IntensityOfMutation"/> affects it.</summary>
    public bool UsesIntensityOfMutation { get; internal init; }

    /// <summary>Whether <see cref="HyFlexDomain.DepthOfSearch"/> affects it.</summary>
    public bool UsesDepthOfSearch { get; internal init; }

    internal Operator Operator { get; init; }
}

/// <summary>The heuristics in the released module's order.</summary>
internal enum Operator
{
    Move,
    Swap,
    Shuffle,
    ShuffleSome,
    Neh,
    Reinsert,
    BeamReinsert,
    BestDescent,
    FirstDescent,
    BestPass,
    FirstPass,
    OrderCrossover,
    PrecedenceCrossover,
    MappedCrossover,
    OnePointCrossover,
}
