using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Lines.Cuts;

/// <summary>The makespan and the maximum lateness of long orders, with releases, skipped and late machines, waits and setups in any mix.</summary>
internal sealed class CutEngine(Run run) : KernelEngine(run)
{
    /// <summary>In a shorter order a lane per candidate is faster, for all that it is quadratic. Measured on generated weeks.</summary>
    private const int LeastJobs = 200, LeastJobsWithSetups = 100;

    private static readonly Support Support = new([Objective.Makespan, Objective.MaxLateness], Support.Forward | Constraints.MaxWait | Constraints.Factories);

    public static Engine? For(Run run) =>
        Support.Covers(run.Variant) && run.Shop.Jobs >= run.Shop.Factories * (run.Shop.HasAny(Constraints.Setups) ? LeastJobsWithSetups : LeastJobs)
            && run.Shop.LargestValue(run.Objective) + run.Shop.Horizon < CutDraft.Reach
            ? new CutEngine(run)
            : null;

    public override PermutationDraft Line(int factory = 0) => new CutDraft(Shop, new JobCosts(Shop, Spec.Objective), Spec.Frozen[factory]);
}
