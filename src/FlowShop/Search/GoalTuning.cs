using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>The temperatures of any goal on any shop. They were fitted on generated weeks.</summary>
internal static class GoalTuning
{
    // A telling change: of a maximum and of a sum in mean times, of a count in mean weights, and of changeovers in the longest.
    private const double MaximumHeat = 0.3, SumHeat = 0.3, CountHeat = 0.4, ChangeoverHeat = 0.6;

    /// <summary>Whole batches of a sum's order change places only at this many telling changes, and twice that where machines close.</summary>
    private const double Melting = 3.5;

    private const double Cooling = 0.015, OwnCooling = 0.005;

    // The moves for each pair of jobs that let an order melt and set again, and the iterations a second times the shop's operations.
    private const double MovesPerPair = 8, OperationsPerSecond = 1.2e6;

    /// <summary>How many times longer work takes on the wall.</summary>
    public static double Pace(Shop shop) => shop.HasAny(Constraints.Downtime) ? shop.Plant.Stations.Average(station => 1 / station.Openness) : 1;

    /// <summary>A mean operation's time on the wall.</summary>
    public static double WallTime(Shop shop) => shop.MeanTime * Pace(shop);

    /// <summary>A telling change of one rank of the goal, in its ticks.</summary>
    public static double Heat(Run run, int rank)
    {
        Shop shop = run.Shop;
        double Of(JobCosts costs) => costs.Form.Basis switch
        {
            CostBasis.Jobs when !costs.Form.IsSum => MaximumHeat * WallTime(shop),
            CostBasis.Jobs => costs.Weights.Average() * (costs.Form.IsConvex ? SumHeat * Math.Sqrt(shop.Jobs) * WallTime(shop) : CountHeat),
            CostBasis.Changeovers => ChangeoverHeat * shop.Plant.Stations.Max(station => station.Setups?.Longest ?? 0),
            CostBasis.Moves => 1,
        };
        return run.Aim.IsOwn ? 0.5 * Math.Min(run.Best?.Value ?? 0, RankObjective.Broken / 2) / shop.Jobs
            : run.Aim.Terms.Where(term => term.Rank == rank).Sum(term => term.Factor * Of(term.Costs));
    }

    /// <summary>For one job order.</summary>
    public static AnnealingSettings Annealing(Run run)
    {
        Shop shop = run.Shop;
        double melting = !Array.Exists(run.Aim.Terms, term => term.Rank == run.Aim.Rank && term.Form.IsSumOfTimes) ? 1
            : !shop.HasAny(Shop.PlantRules & ~Constraints.Deadlines) ? Melting
            : Melting * (shop.HasAny(Constraints.Downtime) ? 2 : 1) * Math.Sqrt(Math.Min(1, Thoroughness(run)));
        return new(melting * Heat(run, run.Aim.Rank), run.Aim.IsOwn ? OwnCooling : Cooling);
    }

    /// <summary>Whether half of the budget anneals an order as well as all of it. Fitted on generated weeks.</summary>
    public static bool HasTimeToSpare(Run run) => Thoroughness(run) > 30;

    /// <summary>About how many moves the budget allows, as a share of those that let the order melt and set again.</summary>
    public static double Thoroughness(Run run)
    {
        (double jobs, int stations) = (run.Shop.Jobs, run.Shop.Stations.Sum(stage => stage.Length));
        double iterations = run.SearchTime?.TotalSeconds * OperationsPerSecond / jobs / stations ?? long.MaxValue;
        return Math.Min(iterations, run.Options.Iterations ?? long.MaxValue) * OrderWalk.MovesPerIteration / (MovesPerPair * jobs * jobs);
    }
}
