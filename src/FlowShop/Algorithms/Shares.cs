using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

/// <summary>How <c>auto</c> shares out its budget. The shares were tuned on generated instances.</summary>
internal static class Shares
{
    /// <summary>Up to this many jobs, a tree is likely to settle any objective.</summary>
    public const int MostJobsForTrees = 14;

    /// <summary>The share of the budget for annealing permutations, where jobs may pass afterwards.</summary>
    public const double BeforePassing = 0.6;

    // Annealing's share on a short order of batches, and its share once jobs pass. Iterated greedy polishes its result in the rest.
    private const double FewBatches = 0.6, PassingShare = 0.6;

    /// <summary>Whether NEH usually beats a beam, even if time runs out and it has to append the last jobs.</summary>
    public static bool BeamIsWeak(Run run) => (run.Objective, run.Shop.HasAny(Constraints.Releases)) switch
    {
        (Objective.MaxLateness, true) => true,
        (Objective.TotalCompletion or Objective.EarlinessTardiness, false) => run.Shop.Jobs > 2000,
        _ => false,
    };

    /// <summary>The share of a portfolio's round that beam search starts with. For makespan it is weak where jobs are few against the machines.</summary>
    public static double Beam(Run run) => (run.Objective, run.Shop.Jobs) switch
    {
        _ when BeamIsWeak(run) => 0.15,
        (Objective.Makespan, >= 200) => 0.8,
        (Objective.Makespan, int jobs) => jobs < 2 * run.Shop.Machines ? 0.2 : 0.55,
        (Objective.TotalCompletion, > 25) => 0.85,
        (Objective.TotalTardiness or Objective.MaxLateness, > Tuning.FewJobs) => 0.6,
        (Objective.EarlinessTardiness, _) => 0.15,
        _ => 0.3,
    };

    /// <summary>The share of what tree and beam leave of a round that goes to annealing, before iterated greedy.</summary>
    public static double Annealing(Engine engine)
    {
        (Shop shop, Objective objective) = (engine.Run.Shop, engine.Run.Objective);
        bool many = shop.Jobs > Tuning.FewJobs, plain = shop.Constraints == Constraints.None && shop.Weight.Min() == shop.Weight.Max();
        double share = objective switch
        {
            _ when shop.Jobs <= MostJobsForTrees => 0,
            _ when shop.HasAny(Constraints.Setups) && engine.Kinds.FormBatches => many ? 1 : FewBatches,
            Objective.EarlinessTardiness => many ? 1 : 0.7,
            Objective.TotalTardiness when many && !plain => 0.9,
            Objective.MaxLateness when many && shop.Constraints != Constraints.None => 0.6,
            _ => 0,
        };
        return share > 0 && engine.HasFastMoves ? share : 0;
    }

    /// <summary>The share of the phase with passing that goes to annealing, where the permutations were annealed.</summary>
    public static double PassingAnnealing(Engine engine) => Annealing(engine) > 0 ? PassingShare : 0;

    /// <summary>The share of the budget for the bound on due dates. It sees few of a family's changeovers, and so is worth less with them.</summary>
    public static double Prices(Run run) => run.Shop.HasAny(Constraints.Setups) ? 0.03 : 0.1;

    /// <summary>The share of the budget that goes to permutations before jobs may pass.</summary>
    public static double Permutation(Engine engine) =>
        engine.Run is var run && Annealing(engine) > 0 ? BeforePassing
        : run.Objective.IsSum() ? (run.Shop.Jobs <= Tuning.FewJobs ? 0.3 : 0.6)
        : run.Shop.Jobs <= Tuning.FewJobs || run.Shop.HasAny(Constraints.MaxIdle) ? 0.1
        : 0.5;
}
