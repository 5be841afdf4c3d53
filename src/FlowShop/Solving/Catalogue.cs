using FlowShop.Algorithms;

namespace FlowShop;

/// <summary>The one list of algorithms, their parameters and what they support.</summary>
public static class Catalogue
{
    /// <summary>All algorithms, with the default first.</summary>
    public static IReadOnlyList<Algorithm> Algorithms { get; } =
    [
        new AutoAlgorithm(),
        new NehAlgorithm(),
        new BrAlgorithm(),
        new NfsAlgorithm(),
        new EddAlgorithm(),
        new LrAlgorithm(),
        new BeamAlgorithm(),
        new GreedyAlgorithm(),
        new NfsGreedyAlgorithm(),
        new IlsAlgorithm(),
        new AnnealAlgorithm(),
        new TabuAlgorithm(),
        new GeneticAlgorithm(),
        new HyperAlgorithm(),
        new ExactAlgorithm(),
    ];

    /// <summary>The algorithm of that name, in any letter case.</summary>
    /// <exception cref="FlowShopException">There is none.</exception>
    public static Algorithm Find(string name) =>
        Algorithms.FirstOrDefault(algorithm => algorithm.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new FlowShopException($"\"{name}\" is not an algorithm. Choose one of: {string.Join(", ", Algorithms.Select(algorithm => algorithm.Name))}.");
}
