using FlowShop.Solving;

namespace FlowShop;

/// <summary>An entry of the <see cref="Catalogue"/>.</summary>
public abstract class Algorithm
{
    private protected Algorithm(string name, string summary, params Parameter[] parameters) =>
        (Name, Summary, Parameters) = (name, summary, Array.AsReadOnly(parameters));

    /// <summary>The value for <see cref="SolverOptions.Algorithm"/>.</summary>
    public string Name { get; }

    /// <summary>What it is, in a sentence or two.</summary>
    public string Summary { get; }

    /// <summary>Its settings.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>Whether it solves problems of this kind, with its default parameters.</summary>
    public bool Supports(Objective objective, bool nonPermutation, Constraints constraints)
    {
        var variant = new Variant(objective, nonPermutation, constraints, Frozen: false);
        return variant.Refusal() is null && Refusal(variant, new Settings(this, null)) is null;
    }

    /// <summary>Null if it can solve the variant with these settings; else what it lacks, to complete "Algorithm x does not support …".</summary>
    internal virtual string? Refusal(Variant variant, Settings settings) => null;

    /// <summary>Searches, offering schedules through the run's workers. It returns soon after they are stopped.</summary>
    internal abstract void Solve(Run run);
}
