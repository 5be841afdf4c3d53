using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;

namespace FlowShop.Baselines;

/// <summary>Prices permutations in a published scalar form, in place of the vector kernels.</summary>
internal sealed class ScalarEngine(Run run, Acceleration acceleration) : KernelEngine(run)
{
    /// <summary>Makespan has Taillard's acceleration, and a release breaks the critical path that FMF follows.</summary>
    public static Support SupportOf(Acceleration acceleration) =>
        new Support(Support.Convex, Constraints.Factories | (acceleration == Acceleration.Fmf ? Constraints.None : Constraints.Releases))
            .Where(objective => objective != Objective.Makespan);

    public override PermutationDraft Line(int factory = 0) => new ScalarDraft(Shop, Spec.Objective, Spec.Frozen[factory], acceleration);
}
