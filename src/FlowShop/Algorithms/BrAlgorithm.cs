using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

internal sealed class BrAlgorithm() : Algorithm(
    "br",
    "Benavides and Ritt's family of constructions: NEH with a descent after each insertion.",
    Member,
    SharedParameters.Order,
    SharedParameters.Ties,
    SharedParameters.Passing)
{
    private static readonly Parameter Member = Parameter.Choice(
        "variant",
        "What follows each insertion: 0 nothing; ff nothing, with order=spread and ties=ff; br the rnb descent; "
        + "f5 the insertion descent; r one pass over the pairs; pa and pc those descents. Default: r.",
        InsertionConstruction.Variants);

    private protected override Support Permutations => Support.Everything;

    private protected override Support Passing => Support.Everything;

    private protected override string? Refusal(Variant variant, Settings settings) => SharedParameters.Refusal(variant, settings);

    internal override void Solve(Run run, Engine engine) => SharedParameters.Construction(run, run.Settings.Word(Member) ?? "r").Offer(engine);
}
