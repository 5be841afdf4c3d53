using FlowShop.Drafts;
using FlowShop.Solving;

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

    /// <summary>Searches from the run's best schedule, and later from where it paused, until this share of the budget is spent.</summary>
    public void Search(double until)
    {
        do
        {
            Solution best = run.Best!;
            double roundEnd = run.Lead.Fraction + (1.5 * Round) < until ? run.Lead.Fraction + Round : until;
            run.Parallel(worker =>
            {
                if (searches[worker.Index] is not { } search)
                {
                    search = searches[worker.Index] = new IteratedGreedy(worker, Loaded(best.Orders), settings, ends);
                }
                else if (best.Value < search.BestValue)
                {
                    search.Adopt(best.Orders);
                }

                search.Search(roundEnd);
            });
        }
        while (run.Lead.HasBudget(until));
    }

    private Draft Loaded(MachineOrders orders)
    {
        Draft draft = newDraft();
        draft.Load(orders);
        return draft;
    }
}
