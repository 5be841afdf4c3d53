using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>The settings that an engine starts from. They were tuned on generated instances.</summary>
internal static class Tuning
{
    /// <summary>Up to this many jobs a search soon revisits its best schedules, and needs larger steps to leave them.</summary>
    public const int FewJobs = 70;

    // Annealing's first temperature in mean times, its last as a share of that, and its tilt. Fitted on generated weeks.
    private const double SumHeat = 0.2, SumCooling = 0.06, SumTilt = 0.6, MaximumHeat = 0.5, MaximumCooling = 0.012;

    /// <summary>Where the budget allows, a sum begins this many times hotter, so that whole batches change places.</summary>
    private const double Melting = 4;

    // The same where jobs pass, with the heat in last temperatures of the above.
    private const double PassingHeat = 1, PassingCooling = 0.2;
    private const int LeastPassingWindow = 12, MostPassingWindow = 40;

    /// <summary>The literature's unit of temperature: a tenth of the mean time, and for sums that times the jobs' total weight.</summary>
    public static double TemperatureUnit(Run run) => run.Shop.MeanTime / 10 * (run.Objective.IsSum() ? run.Shop.Weight.Sum() : 1);

    public static GreedySettings Permutation(Run run)
    {
        double unit = TemperatureUnit(run);
        int jobs = run.Shop.Jobs, removals = Math.Min((jobs / 2) + 1, run.Objective.NeedsDueDates() ? 16 : 10);
        return run.Objective.IsSum()
            ? new(removals, 0.4 * unit * CostlyShare(run), Descent.Shift) { Cooling = 0.4 }
            : new(jobs <= FewJobs ? 2 : 1, unit, Descent.Screened) { PartialDescent = Descent.Screened, Cooling = 0.4 };
    }

    public static GreedySettings Passing(Run run) => new(2, 0.2 * TemperatureUnit(run) * CostlyShare(run), Descent.None)
    {
        Cooling = 0.1,
        NeighbourShare = run.Objective == Objective.TotalCompletion ? 0.4 : 0,
    };

    /// <summary>For a sum, a move shifts more jobs in a longer order, and the best temperature was found to grow with the root of their number.</summary>
    public static AnnealingSettings Annealing(Run run)
    {
        (Shop shop, double melting) = (run.Shop, Math.Clamp(Melting * Math.Sqrt(GoalTuning.Thoroughness(run)), 1, Melting));
        return run.Objective.IsSum()
            ? new(melting * SumHeat * shop.MeanTime * shop.Weight.Sum() / Math.Sqrt(shop.Jobs), SumCooling / melting) { Tilt = SumTilt }
            : new(MaximumHeat * shop.MeanTime, MaximumCooling);
    }

    /// <summary>Jobs gain by passing only their neighbours, and more heat than the permutation ended with would undo it.</summary>
    public static AnnealingSettings PassingAnnealing(AnnealingSettings usual) => usual with
    {
        Temperature = PassingHeat * usual.Temperature * usual.Cooling,
        Cooling = PassingCooling,
        Windows = (LeastPassingWindow, MostPassingWindow),
    };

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
        return Enumerable.Range(0, shop.Jobs).Sum(job =>
            timing.Completion(job) > shop.Due[job] ? (double)shop.Weight[job] : 0) / Math.Max(1, shop.Weight.Sum());
    }
}
