using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Lines.IdleLimits;

/// <summary>Shops with maximum idle times, in which later jobs delay earlier ones. Its settings were tuned on generated instances.</summary>
internal sealed class MaxIdleEngine(Run run) : KernelEngine(run)
{
    private static readonly Support Support = new(Support.Convex, Support.Forward | Constraints.MaxIdle | Constraints.Factories);

    public static Engine? For(Run run) => run.Shop.HasAny(Constraints.MaxIdle) && Support.Covers(run.Variant) ? new MaxIdleEngine(run) : null;

    public override PermutationDraft Line(int factory = 0) => new MaxIdleDraft(Shop, Spec.Objective, Spec.Frozen[factory], Spec.Width);

    /// <summary>There is no prefix to share, so for a maximum a descent costs more than it brings.</summary>
    public override GreedySettings PermutationGreedy() =>
        Spec.Objective.IsSum() ? base.PermutationGreedy() : new(4, 0.5 * Tuning.TemperatureUnit(Run), Descent.None);

    public override GreedySettings PassingGreedy() => Spec.Objective.IsSum()
        ? base.PassingGreedy()
        : GreedySettings.On(4, 0.6 * Tuning.TemperatureUnit(Run), () => new PerMachineDraft(Spec), Shifts) with { Cooling = 0.3 };

    public override long Bound() => Math.Max(base.Bound(), MaxIdleBound.Of(Shop, Spec.Objective));

    private static BlockShiftDescent Shifts(PerMachineDraft draft, Worker worker, Choice choice) => new(draft, worker);
}
