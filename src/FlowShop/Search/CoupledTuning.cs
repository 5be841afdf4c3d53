using FlowShop.Drafts;
using FlowShop.Solving;

namespace FlowShop.Search;

/// <summary>Our settings for shops with maximum idle times. They were tuned on generated instances.</summary>
internal static class CoupledTuning
{
    /// <summary>The form of the passing phase for makespan and maximum lateness under maximum idle times; else null, since block shifts do not pay there.</summary>
    public static GreedySettings? Passing(Run run) => run.Objective.IsSum() || !run.Shop.HasAny(Constraints.MaxIdle)
        ? null
        : new GreedySettings(4, 0.6 * Tuning.TemperatureUnit(run), (draft, worker, _) => new BlockShiftDescent((OrderDraft)draft, worker)) { Cooling = 0.3 };
}
