using FlowShop.Drafts;
using FlowShop.Search;
using FlowShop.Solving;

namespace FlowShop.Algorithms;

internal sealed class NfsGreedyAlgorithm() : Algorithm(
    "nfs-ig",
    "Benavides and Ritt's iterated greedy on one order per machine (2016): it rebuilds as nfs does, and descends in an extended Nowicki–Smutnicki neighbourhood.",
    SharedParameters.Order,
    NfsAlgorithm.Passing,
    GreedyParameters.Removals,
    GreedyParameters.Temperature,
    GreedyParameters.Cooling)
{
    internal override string? Refusal(Variant variant, Settings settings) =>
        NfsAlgorithm.RefusePermutations(variant) ?? (variant.Objective.IsSum() ? $"objective {variant.Objective.Name()}, which has no single critical path" : null);

    internal override void Solve(Run run)
    {
        NfsAlgorithm.Construct(run);
        var form = new GreedySettings(2, 0.4 * Tuning.TemperatureUnit(run), (draft, worker, _) => new BlockEndDescent((OrderDraft)draft, worker));
        new GreedyTeam(run, () => OrderDrafts.PassingEverywhere(run.Drafts), GreedyParameters.Apply(run, form)).Search(until: 1);
    }
}
