using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Lines.Factories;

/// <summary>Several identical lines, each priced by another engine. Its settings were tuned on generated instances.</summary>
internal sealed class FactoriesEngine(Engine lines) : KernelEngine(lines.Run)
{
    /// <summary>A maximum alone would let all lines but the critical one grow unseen.</summary>
    private const double MeanWeight = 0.6;

    public override PermutationDraft Line(int factory = 0) => lines.Line(factory);

    public override FactoriesDraft Permutation() => new(Spec, Line);

    public override GreedySettings PermutationGreedy()
    {
        GreedySettings plain = base.PermutationGreedy();
        return Spec.Objective.IsSum()
            ? plain with { Temperature = plain.Temperature / Shop.Factories }
            : GreedySettings.On(4, 0.4 * Tuning.TemperatureUnit(Run), Permutation, Across) with { Cooling = 0.3, MeanWeight = MeanWeight };
    }

    private static FactoryDescent Across(FactoriesDraft draft, Worker worker, Choice choice) => new(draft, worker, choice);
}
