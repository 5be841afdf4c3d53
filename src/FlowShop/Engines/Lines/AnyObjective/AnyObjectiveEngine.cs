using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Lines.AnyObjective;

/// <summary>Any convex objective on a line in which no job delays an earlier one, priced with a lane per candidate.</summary>
internal sealed class AnyObjectiveEngine(Run run, IRecurrenceMaker recurrence) : KernelEngine(run)
{
    private static readonly Support Plain = new(Support.Convex, Constraints.Releases | Constraints.Factories);
    private static readonly Support Constrained = Support.KernelPermutations.Without(Constraints.MaxIdle);

    public static Engine? For(Run run) =>
        Plain.Covers(run.Variant) ? new AnyObjectiveEngine(run, new PlainRecurrenceMaker(run.Shop))
        : Constrained.Covers(run.Variant) ? new AnyObjectiveEngine(run, new ConstrainedRecurrenceMaker(run.Shop))
        : null;

    public override PermutationDraft Line(int factory = 0) => new CandidateDraft(Shop, Spec.Objective, Spec.Frozen[factory], Spec.Width, recurrence);
}
