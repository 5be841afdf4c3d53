using FlowShop.Drafts;
using FlowShop.Runtime;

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

    /// <summary>An engine's own descent, with the kind of draft that it needs. It replaces <see cref="Descent"/>.</summary>
    public Func<Worker, Choice, (Draft Draft, Descent Descent)>? OwnDescent { get; private init; }

    /// <summary>The weight of <see cref="Draft.MeanValue"/>, against the value, in the acceptance rule.</summary>
    public double MeanWeight { get; init; }

    /// <summary>The share of the iterations that take out jobs which stand close together.</summary>
    public double NeighbourShare { get; init; }

    public TieBreak Ties { get; init; } = TieBreak.Random;

    /// <summary>A form whose descent works on one kind of draft.</summary>
    public static GreedySettings On<TDraft>(int removals, double temperature, Func<TDraft> newDraft, Func<TDraft, Worker, Choice, Descent> descent)
        where TDraft : Draft => new(removals, temperature, Search.Descent.None)
        {
            OwnDescent = (worker, choice) =>
            {
                TDraft draft = newDraft();
                return (draft, descent(draft, worker, choice));
            },
        };

    public GreedySettings With(DescentFactory descent) => this with { Descent = descent, OwnDescent = null };
}
