using FlowShop.Construction;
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

    /// <summary>For a search on permutations that must find its own way from the run's best schedule.</summary>
    public static GreedySettings Permutation(Run run)
    {
        double unit = TemperatureUnit(run);
        GreedySettings plain = run.Objective.IsSum()
            ? new GreedySettings(10, 0.4 * unit * CostlyShare(run), Descent.Named("shift")) { Cooling = 0.4 }
            : new GreedySettings(run.Shop.Jobs > 70 ? 1 : 2, 1 * unit, Descent.Screened) { PartialDescent = Descent.Screened, Cooling = 0.4 };

        // Maximum idle times leave no prefix to share, so a descent costs more than it brings.
        return ConstrainedTuning.Permutation(run, run.Shop.HasAny(Constraints.MaxIdle) && !run.Objective.IsSum() ? new GreedySettings(4, 0.5 * unit, Descent.None) : plain);
    }

    /// <summary>For a search from a schedule that is better than it would find by itself, and that heat would destroy.</summary>
    public static GreedySettings Polish(Run run)
    {
        GreedySettings settings = Permutation(run);
        return settings with { Temperature = settings.Temperature * 0.4 };
    }

    public static GreedySettings Passing(Run run)
    {
        double unit = TemperatureUnit(run);
        return CoupledTuning.Passing(run) ?? (run.Drafts.PlainMakespan
            ? new GreedySettings((run.Shop.Jobs <= 30 ? 4 : 3), (Math.Clamp(45.0 / (run.Shop.Jobs + 10), 0.2, 1.5)) * unit, Descent.Named("rnb")) { Cooling = 0.25, PartialDescent = Descent.Named("rnb") }
            : new GreedySettings(2, 0.146 * unit * CostlyShare(run), Descent.None) { Cooling = 1 });
    }

    /// <summary>The share of a portfolio's round that beam search starts with.</summary>
    public static double BeamShare(Run run) => (run.Objective == Objective.Makespan && run.Shop.Jobs < 2 * run.Shop.Machines ? 0.2 : 0.6);

    /// <summary>The share of the budget that goes to permutations before jobs may pass.</summary>
    public static double PermutationShare(Run run) => (!run.Objective.IsSum() && (run.Shop.Jobs <= 70 || run.Shop.HasAny(Constraints.MaxIdle)) ? 0.1 : 0.5);

    /// <summary>The share of the weight that a delay costs anything for: under total tardiness, that of the late jobs in the run's best schedule.</summary>
    private static double CostlyShare(Run run)
    {
        Shop shop = run.Shop;
        var timing = new Evaluation.Timing(shop);
        if (run.Objective != Objective.TotalTardiness || run.Best is not { } best || !timing.Run(best.Orders))
        {
            return 1;
        }

        double late = Enumerable.Range(0, shop.Jobs).Sum(job => timing.Completion(job) > shop.Due[job] ? (double)shop.Weight[job] : 0);
        return late / Math.Max(1, shop.Weight.Sum());
    }
}
