using FlowShop.Drafts;
using FlowShop.Families.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Families.Makespan;

/// <summary>The makespan of a plain line.</summary>
internal sealed class MakespanFamily(Run run) : KernelFamily(run)
{
    private static readonly Support Support = new([Objective.Makespan], Constraints.Factories);

    public static Family? For(Run run) => Support.Covers(run.Variant) ? new MakespanFamily(run) : null;

    public override PermutationDraft Line(int factory = 0) => new MakespanDraft(Shop, Spec.Frozen[factory], Spec.Width);

    public override Draft Passing() => new PseudoJobDraft(Shop, Spec.Frozen[0], Spec.Width);

    public override GreedySettings PassingGreedy()
    {
        double temperature = Math.Clamp(45.0 / (Shop.Jobs + 10), 0.2, 1.5) * Tuning.TemperatureUnit(Run);
        return new(Shop.Jobs <= 30 ? 4 : 3, temperature, Descent.Adjacent) { PartialDescent = Descent.Adjacent, Cooling = 0.25 };
    }
}
