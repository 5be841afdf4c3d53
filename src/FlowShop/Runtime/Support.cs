namespace FlowShop.Runtime;

/// <summary>
/// What a draft, a bound, a rule of dominance or an algorithm handles. Support is opt-in: an objective or a constraint that is
/// not listed never reaches it.
/// </summary>
/// <param name="objectives">The objectives.</param>
/// <param name="mixes">Sets of constraints, any part of one of which a shop may have.</param>
internal sealed class Support(Objective[] objectives, params Constraints[] mixes)
{
    /// <inheritdoc cref="ConstraintSets.Forward"/>
    public const Constraints Forward = ConstraintSets.Forward;

    /// <summary>Stands for all constraints, present and future.</summary>
    public const Constraints Any = ~Constraints.None;

    public static Objective[] Convex { get; } =
        [Objective.Makespan, Objective.TotalCompletion, Objective.TotalTardiness, Objective.EarlinessTardiness, Objective.MaxLateness];

    /// <summary>For what is written against the seam or the general timing alone.</summary>
    public static Support Everything { get; } = new(Enum.GetValues<Objective>(), Any);

    /// <summary>The shops in which every job order can be timed in one pass.</summary>
    public static Support KernelPermutations { get; } = new(Convex, ConstraintSets.OnePass);

    /// <summary>The shops in which any machine orders can be timed a machine at a time.</summary>
    public static Support KernelPassing { get; } = new(Convex, ConstraintSets.PerMachine);

    public Support Without(Constraints constraints) => new(objectives, Array.ConvertAll(mixes, mix => mix & ~constraints));

    /// <summary>The same constraints, for other objectives.</summary>
    public Support With(params Objective[] others) => new(others, mixes);

    public Support Where(Predicate<Objective> kept) => new(Array.FindAll(objectives, kept), mixes);

    public bool Covers(Variant variant) => Covers(variant.Objective, variant.Constraints);

    public bool Covers(Objective objective, Constraints constraints) => objectives.Contains(objective) && Array.Exists(mixes, mix => (constraints & ~mix) == 0);

    /// <summary>What it lacks for the variant, in words; null if nothing.</summary>
    public string? Lack(Variant variant) =>
        Covers(variant) ? null
        : !objectives.Contains(variant.Objective) ? $"the objective {variant.Objective.Name()}"
        : variant.Naming(~mixes.Aggregate((all, mix) => all | mix)) ?? $"the mix of {variant.Naming(~mixes.Aggregate((shared, mix) => shared & mix))}";
}
