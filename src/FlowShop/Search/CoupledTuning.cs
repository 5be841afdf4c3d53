using FlowShop.Drafts;
using FlowShop.Solving;

namespace FlowShop.Search;

/// <summary>Our settings for makespan and maximum lateness on one order per machine. They were tuned on generated shops with time couplings.</summary>
internal static class CoupledTuning
{
    /// <summary>The form of the passing phase for <see cref="DraftFactory.Passing"/>; null for sums and for the plain makespan.</summary>
    public static GreedySettings? Passing(Run run) => run.Objective.IsSum() || run.Drafts.PlainMakespan
        ? null
        : new GreedySettings(4, 0.6 * Tuning.TemperatureUnit(run), (draft, worker, _) => new BlockShiftDescent((OrderDraft)draft, worker)) { Cooling = 0.3 };
}
