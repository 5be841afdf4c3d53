using FlowShop.Drafts;

namespace FlowShop.Search;

/// <summary>One form of iterated greedy.</summary>
/// <param name="Removals">How many jobs an iteration takes out.</param>
/// <param name="Temperature">In ticks of the objective, as the search begins: a worsening Δ is accepted with probability exp(−Δ/T).</param>
/// <param name="Descent">What follows the reinsertions.</param>
internal sealed record GreedySettings(int Removals, double Temperature, DescentFactory Descent)
{
    /// <summary>The temperature at the end of the search as a share of that at its beginning; it falls linearly.</summary>
    public double Cooling { get; init; } = 1;

    /// <summary>What runs on the remaining jobs before the reinsertions.</summary>
    public DescentFactory PartialDescent { get; init; } = Search.Descent.None;

    /// <summary>What the acceptance rule takes as Δ from one draft to another, where the difference in value says too little.</summary>
    public Func<Draft, Draft, double>? Worsening { get; init; }

    /// <summary>The share of the iterations that take out jobs which stand close together.</summary>
    public double NeighbourShare { get; init; }

    public TieBreak Ties { get; init; } = TieBreak.Random;
}
