using FlowShop.Drafts;
using FlowShop.Families.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Families.AnyObjective;

/// <summary>Any convex objective on a line in which no job delays an earlier one, priced with a lane per candidate.</summary>
internal sealed class AnyObjectiveFamily(Run run, IRecurrenceMaker recurrence) : KernelFamily(run)
{
    private static readonly Support Plain = new(Support.Convex, Constraints.Releases | Constraints.Factories);
    private static readonly Support Constrained = Support.KernelPermutations.Without(Constraints.MaxIdle);

    public static Family? For(Run run) =>
        Plain.Covers(run.Variant) ? new AnyObjectiveFamily(run, new PlainRecurrenceMaker(run.Shop))
        : Constrained.Covers(run.Variant) ? new AnyObjectiveFamily(run, new ConstrainedRecurrenceMaker(run.Shop))
        : null;

    public override PermutationDraft Line(int factory = 0) => new CandidateDraft(Shop, Spec.Objective, Spec.Frozen[factory], Spec.Width, recurrence);
}
