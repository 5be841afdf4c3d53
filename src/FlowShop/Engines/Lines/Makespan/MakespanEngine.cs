using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Lines.Makespan;

/// <summary>The makespan of a plain line.</summary>
internal sealed class MakespanEngine(Run run) : KernelEngine(run)
{
    private static readonly Support Support = new([Objective.Makespan], Constraints.Factories);

    public static Engine? For(Run run) => Support.Covers(run.Variant) ? new MakespanEngine(run) : null;

    public override PermutationDraft Line(int factory = 0) => new MakespanDraft(Shop, Spec.Frozen[factory], Spec.Width);

    public override Draft Passing() => new PseudoJobDraft(Shop, Spec.Frozen[0], Spec.Width);

    public override GreedySettings PassingGreedy()
    {
        double temperature = Math.Clamp(45.0 / (Shop.Jobs + 10), 0.2, 1.5) * Tuning.TemperatureUnit(Run);
        return new(Shop.Jobs <= 30 ? 4 : 3, temperature, Descent.Adjacent) { PartialDescent = Descent.Adjacent, Cooling = 0.25 };
    }
}
