using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>One iterated greedy per thread. Between rounds, the threads that are behind go on from the best schedule of all.</summary>
/// <param name="run">The solve.</param>
/// <param name="newDraft">Makes each thread's draft.</param>
/// <param name="settings">The form of the search.</param>
/// <param name="ends">The share of the budget at which the cooling ends.</param>
internal sealed class GreedyTeam(Run run, Func<Draft> newDraft, GreedySettings settings, double ends = 1)
{
    private const double Round = 1.0 / 8;

    private readonly IteratedGreedy?[] searches = new IteratedGreedy?[run.Workers.Length];

    /// <summary>The team for the phase in which jobs begin to pass. It notes the permutation that they start from.</summary>
    public static GreedyTeam LetPass(Engine engine, GreedySettings settings)
    {
        Run run = engine.Run;
        run.PermutationValue = run.Best is { Orders.IsPermutation: true } best ? best.Value : null;
        return new GreedyTeam(run, engine.Passing, settings);
    }

    /// <summary>Searches from the run's best schedule, and later from where it paused, until this share of the budget is spent.</summary>
    public void Search(double until)
    {
        // The first round is due even without a budget: it descends from the start.
        while (run.Lead.HasBudget(until) || (searches[0] is null && !run.Lead.Stopped))
        {
            Solution best = run.Best!;
            double roundEnd = run.Lead.Fraction + (1.5 * Round) < until ? run.Lead.Fraction + Round : until;
            run.Parallel(worker =>
            {
                if (searches[worker.Index] is not { } search)
                {
                    search = searches[worker.Index] = new IteratedGreedy(worker, newDraft, best.Orders, settings, ends);
                }
                else if (best.Value < search.BestValue)
                {
                    search.Adopt(best.Orders);
                }

                search.Search(roundEnd);
            });
        }
    }
}
