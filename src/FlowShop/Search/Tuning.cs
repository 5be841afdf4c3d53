using FlowShop.Construction;
using FlowShop.Drafts;
using FlowShop.Solving;

namespace FlowShop.Search;

/// <summary>Our settings, chosen from a problem's kind and shape. They were tuned on generated instances.</summary>
internal static class Tuning
{
    /// <summary>The literature's unit of temperature: a tenth of the mean time, and for sums that times the jobs' total weight.</summary>
    public static double TemperatureUnit(Run run) => run.Shop.MeanTime / 10 * (run.Objective.IsSum() ? run.Shop.Weight.Sum() : 1);

    /// <summary>Offers a first permutation.</summary>
    public static void Construct(Run run)
    {
        if (!ConstrainedTuning.Construct(run))
        {
            new InsertionConstruction(Priority.Default(run)).Offer(run);
        }
    }

    public static GreedySettings Permutation(Run run)
    {
        double unit = TemperatureUnit(run);
        GreedySettings plain = run.Objective.IsSum()
            ? new GreedySettings(8, 0.2353 * unit, Descent.Shift) { Ties = TieBreak.First }
            : new GreedySettings(2, 0.7 * unit, Descent.Screened) { PartialDescent = Descent.Screened };
        return ConstrainedTuning.Permutation(run, plain);
    }

    public static GreedySettings Passing(Run run)
    {
        double unit = TemperatureUnit(run);
        return run.Drafts.PlainMakespan
            ? new GreedySettings(4, 0.8 * unit, Descent.Adjacent) { Cooling = 0.25 }
            : new GreedySettings(2, (run.Objective.IsSum() ? 0.146 : 0.4) * unit, Descent.None);
    }
}
