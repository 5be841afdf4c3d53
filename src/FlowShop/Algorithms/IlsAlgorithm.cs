using FlowShop.Baselines;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

internal sealed class IlsAlgorithm() : Algorithm(
    "ils",
    "Benavides and Ritt's iterated local search, made for sums: "
    + "rebuild a few jobs, then descend by swaps and shifts in turn. With passing, a second phase lets jobs pass.",
    [Form, .. GreedyParameters.All, PermutationShare, PassingRemovals, PassingTemperature, SharedParameters.Acceleration])
{
    private static readonly Parameter Form = Parameter.Choice(
        "form", "The defaults of the other parameters: ours, or Benavides and Ritt's (2015). Default: tuned.", "tuned", "benavides-ritt");

    private static readonly Parameter PermutationShare =
        Parameter.Number("permutation-share", "With passing: the share of the budget for the first phase. Default: 0.5.", 0, 1);

    private static readonly Parameter PassingRemovals = Parameter.Integer("passing-removals", "As removals, for the second phase.", 1, 1000);

    private static readonly Parameter PassingTemperature = Parameter.Number("passing-temperature", "As temperature, for the second phase.", 0, 1000);

    private protected override Support Permutations => Support.Everything;

    private protected override Support Passing => Support.Everything;

    private protected override string? Refusal(Variant variant, Settings settings) => SharedParameters.Refusal(variant, settings);

    internal override void Solve(Run run, Engine engine)
    {
        bool published = run.Settings.Word(Form) == "benavides-ritt";
        double unit = Tuning.TemperatureUnit(run), share = run.Options.NonPermutation ? run.Settings.Number(PermutationShare) ?? 0.5 : 1;
        if (published && run.Objective == Objective.TotalCompletion && run.Shop.Factories == 1)
        {
            LiuReeves.Offer(engine, tries: null, until: share / 2);
        }
        else
        {
            engine.Construct();
        }

        GreedySettings first = published
            ? new GreedySettings(8, 0.2353 * unit, Descent.SwapOrShift) { Ties = TieBreak.First }
            : engine.PermutationGreedy().With(Descent.SwapOrShift);
        if (run.Best!.Orders.IsPermutation)
        {
            new GreedyTeam(run, engine.Permutation, GreedyParameters.Apply(run, first), share).Search(share);
        }

        if (run.Options.NonPermutation)
        {
            GreedySettings second = published ? new GreedySettings(2, 0.146 * unit, Descent.None) { Ties = TieBreak.First } : engine.PassingGreedy();
            GreedyTeam.LetPass(engine, second with
            {
                Removals = run.Settings.Integer(PassingRemovals) ?? second.Removals,
                Temperature = run.Settings.Number(PassingTemperature) * unit ?? second.Temperature,
            }).Search(until: 1);
        }
    }
}
