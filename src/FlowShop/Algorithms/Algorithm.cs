using FlowShop.Runtime;
using FlowShop.Search;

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
        var variant = new Variant(objective, nonPermutation, constraints);
        return variant.Refusal() is null && Lack(variant, new Settings(null)) is null;
    }

    /// <summary>What it solves with one job order; null if nothing.</summary>
    private protected abstract Support? Permutations { get; }

    /// <summary>What it solves where jobs may pass; null if nothing.</summary>
    private protected abstract Support? Passing { get; }

    /// <summary>Refuses parameters that it does not have, and what it cannot solve with them.</summary>
    internal void Validate(Variant variant, IReadOnlyDictionary<string, string>? given)
    {
        if (Lack(variant, Checked(given)) is { } lack)
        {
            throw new FlowShopException($"Algorithm \"{Name}\" does not support {lack}. Algorithm \"auto\" solves this problem.");
        }
    }

    /// <summary>Whether it solves the variant with these parameters. It refuses those that it does not have.</summary>
    internal bool Takes(Variant variant, IReadOnlyDictionary<string, string>? given) => Lack(variant, Checked(given)) is null;

    /// <summary>Whether it solves a run's shop as that is, and not only with its closed hours folded away.</summary>
    internal bool Solves(Run run) => Lack(run.Variant, run.Settings) is null;

    /// <summary>Searches, offering schedules through the run's workers. It returns soon after they are stopped.</summary>
    internal abstract void Solve(Run run, Engine engine);

    /// <summary>A setting that does not go with the variant, to complete "Algorithm x does not support …"; or null.</summary>
    private protected virtual string? Refusal(Variant variant, Settings settings) => null;

    private Settings Checked(IReadOnlyDictionary<string, string>? given)
    {
        foreach ((string name, string text) in given ?? new Dictionary<string, string>())
        {
            Parameter parameter = Parameters.FirstOrDefault(known => known.Name == name) ?? throw new FlowShopException(
                $"Algorithm \"{Name}\" has no parameter \"{name}\". "
                + (Parameters.Count == 0 ? "It takes none." : $"It takes: {string.Join(", ", Parameters.Select(known => known.Name))}."));
            parameter.Validate(text);
        }

        return new Settings(given);
    }

    private Message? Lack(Variant variant, Settings settings) => (variant.NonPermutation ? Passing : Permutations) is { } support
        ? (support.Lack(variant) ?? Refusal(variant, settings)) is { } lack ? Message.Of(lack) : null
        : !variant.NonPermutation ? Message.Of($"{Phrase.Permutations}{new Phrase(" (it needs non-permutation ones)", "")}")
        : variant.Naming(Constraints.Units) ?? Message.Of($"{Phrase.Passing}");
}
