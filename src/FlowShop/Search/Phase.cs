using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>One step of a search.</summary>
/// <param name="Share">Its part of the budget, against those of the other steps. With none it is left out.</param>
/// <param name="Search">Searches from the run's best schedule until the given share of the run's budget is spent.</param>
internal readonly record struct Phase(double Share, Action<double> Search)
{
    /// <summary>Runs the phases in turn, until this share of the budget is spent. What one leaves goes to those behind it.</summary>
    public static void Run(Run run, double until, params ReadOnlySpan<Phase> phases)
    {
        for (int index = 0; index < phases.Length && run.Lead.HasBudget(until); index++)
        {
            double left = 0;
            foreach (Phase phase in phases[index..])
            {
                left += phase.Share;
            }

            if (phases[index].Share > 0)
            {
                phases[index].Search(run.Lead.Share(phases[index].Share / left, until));
            }
        }
    }
}
