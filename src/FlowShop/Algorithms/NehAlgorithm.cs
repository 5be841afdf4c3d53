using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

internal sealed class NehAlgorithm() : Algorithm(
    "neh",
    "Nawaz, Enscore and Ham's construction: insert each job at its best place. With passing it is Benavides and Ritt's NEH_BR.",
    SharedParameters.Order,
    SharedParameters.Ties,
    SharedParameters.Passing,
    SharedParameters.Acceleration)
{
    private protected override Support Permutations => Support.Everything;

    private protected override Support Passing => Support.Everything;

    private protected override string? Refusal(Variant variant, Settings settings) => SharedParameters.Refusal(variant, settings);

    internal override void Solve(Run run, Engine engine) => SharedParameters.Construction(run, "0").Offer(engine);
}
