using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

/// <summary>How <c>auto</c> shares out its budget. The shares were tuned on generated instances.</summary>
internal static class Shares
{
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
    public static double Annealing(Family family) =>
        AnnealAlgorithm.Support.Covers(family.Run.Variant) && family.Run.Shop.Jobs > 14 && family.Kinds.FormBatches ? 1 : 0;

    /// <summary>The share of the budget that goes to permutations before jobs may pass.</summary>
    public static double Permutation(Run run) =>
        run.Objective.IsSum() ? (run.Shop.Jobs <= Tuning.FewJobs ? 0.3 : 0.6)
        : run.Shop.Jobs <= Tuning.FewJobs || run.Shop.HasAny(Constraints.MaxIdle) ? 0.1
        : 0.5;
}
