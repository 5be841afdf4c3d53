using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>One annealing per thread, on one cooling schedule. Between rounds, the worse half of the threads go on from where the better half stand.</summary>
internal static class AnnealingTeam
{
    private const int Rounds = 12;

    /// <summary>Anneals from the run's best schedule, and is cold when this share of the budget is spent.</summary>
    public static void Search(Family family, AnnealingSettings settings, double until)
    {
        Run run = family.Run;
        var searches = new Annealing[run.Workers.Length];
        (Solution start, double began, int rounds) = (run.Best!, run.Lead.Fraction, searches.Length == 1 ? 1 : Rounds);
        for (int round = 1; round <= rounds && run.Lead.HasBudget(until); round++)
        {
            double end = round == rounds ? until : began + ((until - began) * round / rounds);
            if (round > 1)
            {
                Annealing[] ranked = [.. searches.OrderBy(search => search.Current.Value)];
                for (int rank = 0; rank < ranked.Length / 2; rank++)
                {
                    ranked[^(rank + 1)].Adopt(ranked[rank].Current);
                }
            }

            run.Parallel(worker => (searches[worker.Index] ??= new Annealing(worker, family, start, settings, until)).Search(end));
        }
    }
}
