using FlowShop.Construction;
using FlowShop.Evaluation;
using FlowShop.Solving;

namespace FlowShop.Search;

/// <summary>Our settings, chosen from a problem's kind and shape. They were tuned on generated instances.</summary>
internal static class Tuning
{
    /// <summary>Up to this many jobs a search soon revisits its best schedules, and needs larger steps to leave them.</summary>
    private const int FewJobs = 70;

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
        int jobs = run.Shop.Jobs;

        // Maximum idle times leave no prefix to share, so there a descent costs more than it brings.
        GreedySettings plain = run.Objective.IsSum()
            ? new(Math.Min((jobs / 2) + 1, run.Objective == Objective.TotalCompletion ? 10 : 16), 0.4 * unit * CostlyShare(run), Descent.Shift) { Cooling = 0.4 }
            : run.Shop.HasAny(Constraints.MaxIdle) ? new(4, 0.5 * unit, Descent.None)
            : new(jobs <= FewJobs ? 2 : 1, unit, Descent.Screened) { PartialDescent = Descent.Screened, Cooling = 0.4 };
        return ConstrainedTuning.Permutation(run, plain);
    }

    /// <summary>For a search from a schedule that is better than it would find by itself, and that heat would destroy.</summary>
    public static GreedySettings Polish(Run run)
    {
        GreedySettings settings = Permutation(run);
        return settings with { Temperature = 0.4 * settings.Temperature };
    }

    public static GreedySettings Passing(Run run)
    {
        double unit = TemperatureUnit(run);
        int jobs = run.Shop.Jobs;
        return run.Drafts.PlainMakespan
            ? new(jobs <= 30 ? 4 : 3, Math.Clamp(45.0 / (jobs + 10), 0.2, 1.5) * unit, Descent.Adjacent) { PartialDescent = Descent.Adjacent, Cooling = 0.25 }
            : CoupledTuning.Passing(run) ?? new(2, 0.2 * unit * CostlyShare(run), Descent.None) { Cooling = 0.1, NeighbourShare = run.Objective == Objective.TotalCompletion ? 0.4 : 0 };
    }

    /// <summary>Whether NEH usually beats a beam, even if time runs out and it has to append the last jobs.</summary>
    public static bool BeamIsWeak(Run run) => (run.Objective, run.Shop.HasAny(Constraints.Releases)) switch
    {
        (Objective.MaxLateness, true) => true,
        (Objective.TotalCompletion or Objective.EarlinessTardiness, false) => run.Shop.Jobs > 2000,
        _ => false,
    };

    /// <summary>The share of a portfolio's round that beam search starts with. For makespan it is weak where jobs are few against the machines.</summary>
    public static double BeamShare(Run run) => (run.Objective, run.Shop.Jobs) switch
    {
        _ when BeamIsWeak(run) => 0.15,
        (Objective.Makespan, >= 200) => 0.8,
        (Objective.Makespan, int jobs) => jobs < 2 * run.Shop.Machines ? 0.2 : 0.55,
        (Objective.TotalCompletion, > 25) => 0.85,
        (Objective.TotalTardiness or Objective.MaxLateness, > FewJobs) => 0.6,
        (Objective.EarlinessTardiness, _) => 0.15,
        _ => 0.3,
    };

    /// <summary>The share of the budget that goes to permutations before jobs may pass.</summary>
    public static double PermutationShare(Run run) =>
        run.Objective.IsSum() ? (run.Shop.Jobs <= FewJobs ? 0.3 : 0.6)
        : run.Shop.Jobs <= FewJobs || run.Shop.HasAny(Constraints.MaxIdle) ? 0.1
        : 0.5;

    /// <summary>The share of the weight that a delay costs anything for: under total tardiness, that of the late jobs in the run's best schedule.</summary>
    private static double CostlyShare(Run run)
    {
        if (run.Objective != Objective.TotalTardiness || run.Best is not { } best)
        {
            return 1;
        }

        Shop shop = run.Shop;
        var timing = new Timing(shop);
        timing.Run(best.Orders);
        return Enumerable.Range(0, shop.Jobs).Sum(job => timing.Completion(job) > shop.Due[job] ? (double)shop.Weight[job] : 0) / Math.Max(1, shop.Weight.Sum());
    }
}
