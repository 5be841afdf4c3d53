using FlowShop.Baselines;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

internal sealed class NfsGreedyAlgorithm() : Algorithm(
    "nfs-ig",
    "Benavides and Ritt's iterated greedy on one order per machine (2016): "
    + "it rebuilds as nfs does, and descends in an extended Nowicki–Smutnicki neighbourhood.",
    SharedParameters.Order,
    NfsAlgorithm.PassingShare,
    GreedyParameters.Removals,
    GreedyParameters.Temperature,
    GreedyParameters.Cooling)
{
    private protected override Support? Permutations => null;

    private protected override Support Passing => Support.KernelPassing.Where(objective => !objective.IsSum());

    internal override void Solve(Run run, Engine engine)
    {
        NfsAlgorithm.Construct(run);
        PerMachineDraft NewDraft() => new(run.Spec, PerMachineDraft.Everywhere);
        var form = GreedySettings.On(2, 0.4 * Tuning.TemperatureUnit(run), NewDraft, (draft, worker, _) => new BlockEndDescent(draft, worker));
        new GreedyTeam(run, NewDraft, GreedyParameters.Apply(run, form)).Search(until: 1);
    }
}
