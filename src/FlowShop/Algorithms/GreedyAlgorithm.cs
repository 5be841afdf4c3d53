using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

internal sealed class GreedyAlgorithm() : Algorithm(
    "ig",
    "Iterated greedy: take a few jobs out, put each back at its best place, descend, and sometimes accept a worse schedule. With passing, on pseudo-jobs.",
    [Form, Start, .. GreedyParameters.All, SharedParameters.Passing, SharedParameters.Acceleration])
{
    private static readonly Parameter Form = Parameter.Choice(
        "form", "The defaults of the other parameters: ours, Ruiz and Stützle's (2007) or Benavides and Ritt's (2018). Default: tuned.",
            "tuned", "ruiz-stuetzle", "benavides-ritt");

    private static readonly Parameter Start =
        Parameter.Choice("start", "The variant of br that builds the first schedule; 0 is NEH.", InsertionConstruction.Variants);

    private protected override Support Permutations => Support.Everything;

    private protected override Support Passing => Support.Everything;

    private protected override string? Refusal(Variant variant, Settings settings) => SharedParameters.Refusal(variant, settings);

    internal override void Solve(Run run, Engine engine)
    {
        bool passing = run.Options.NonPermutation;
        double temperature = 0.4 * Tuning.TemperatureUnit(run);
        (string? start, GreedySettings form) = run.Settings.Word(Form) switch
        {
            "ruiz-stuetzle" => ("0", new GreedySettings(4, temperature, Descent.Insertion) { Ties = TieBreak.First }),
            "benavides-ritt" => ("r", new GreedySettings(4, temperature, passing ? Descent.Adjacent : Descent.Pc)),
            _ => (passing ? "0" : null, passing ? engine.PassingGreedy() : engine.PermutationGreedy()),
        };

        if ((run.Settings.Word(Start) ?? start) is { } variant)
        {
            (SharedParameters.Construction(run, variant) with { DescendUntil = 0.5 }).Offer(engine);
        }
        else
        {
            engine.Construct();
        }

        new GreedyTeam(run, engine.Dispatched ?? (passing ? engine.Passing : engine.Permutation), GreedyParameters.Apply(run, form)).Search(until: 1);
    }
}
