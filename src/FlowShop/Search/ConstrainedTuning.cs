using FlowShop.Construction;
using FlowShop.Drafts;
using FlowShop.Solving;

namespace FlowShop.Search;

/// <summary>The starts and settings that suit particular constraints better than those of the plain shop do. They were tuned on generated instances.</summary>
internal static class ConstrainedTuning
{
    /// <summary>Iterated greedy alone solves shorter orders at once.</summary>
    private const int LeastJobsForBeam = 24;

    /// <summary>The weight of the factories' mean value, against their greatest, in the acceptance rule.</summary>
    private const double MeanWeight = 0.6;

    /// <summary>Offers a first permutation; false if the usual construction should.</summary>
    public static bool Construct(Run run)
    {
        if (run.Drafts.MovableJobs().Length < LeastJobsForBeam || Folded(run) is not { FitsJobLanes: true } folded)
        {
            return false;
        }

        // The beam goes first, since its first order takes far less time. NEH can win where setups are short.
        ProfileBeam.Offer(run, folded, until: run.Options.NonPermutation ? 0.1 : 0.3);
        new InsertionConstruction(Priority.Default(run)).Offer(run);
        return true;
    }

    public static GreedySettings Permutation(Run run, GreedySettings plain)
    {
        double unit = Tuning.TemperatureUnit(run);
        if (run.Shop.Factories > 1)
        {
            return run.Objective.IsSum()
                ? plain with { Temperature = plain.Temperature / run.Shop.Factories, Descent = Descent.Shift }
                : new GreedySettings(4, 0.4 * unit, AcrossFactories) { Cooling = 0.3, Worsening = WorseningOfFactories };
        }

        if (run.Objective == Objective.Makespan && NoWaitDistances.Describe(run.Shop))
        {
            return new GreedySettings(10, 0.5 * unit, Runs(run));
        }

        return Folded(run) is null ? plain
            : run.Shop.HasAny(Constraints.Setups) ? new GreedySettings(6, 1.5 * unit, Descent.Screened) { Cooling = 0.15 }
            : new GreedySettings(2, 1.8 * unit, Descent.Screened) { Cooling = 0.12, PartialDescent = Descent.Screened };
    }

    /// <summary>The shop folded, if this is the makespan of one line with setups or blocking.</summary>
    private static FoldedShop? Folded(Run run) =>
        run.Objective == Objective.Makespan && run.Shop.Factories == 1 && run.Shop.HasAny(Constraints.Setups | Constraints.Buffers) ? FoldedShop.Of(run.Shop) : null;

    private static FactoryDescent AcrossFactories(Draft draft, Worker worker, Choice choice) => new((FactoriesDraft)draft, worker, choice);

    /// <summary>A maximum alone would let all lines but the critical one grow unseen.</summary>
    private static double WorseningOfFactories(Draft before, Draft after) =>
        ((1 - MeanWeight) * (after.Value - before.Value)) + (MeanWeight * (((FactoriesDraft)after).MeanValue - ((FactoriesDraft)before).MeanValue));

    private static DescentFactory Runs(Run run) =>
        LikelySuccessors.Of(run) is { } likely ? (draft, worker, _) => new RunDescent((NoWaitDraft)draft, likely, worker) : Descent.Screened;
}
