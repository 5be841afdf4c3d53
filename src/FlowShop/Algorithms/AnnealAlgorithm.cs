using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

internal sealed class AnnealAlgorithm() : Algorithm(
    "anneal",
    "Simulated annealing on moves of jobs and of whole batches, from a dispatching rule. It is made for shops with family setups, releases and due dates. "
    + "With passing, a second phase makes its moves on some of the machines only.",
    Heat,
    GreedyParameters.Cooling)
{
    /// <summary>The share of the time limit after which no further dispatching rule is tried.</summary>
    public const double RulesUntil = 0.15;

    private static readonly Parameter Heat = Parameter.Number("heat", "A factor on the first temperature. Default: 1.", 0, 1000);

    public static Support Support { get; } = Support.Everything.Without(Constraints.Factories | Constraints.Units);

    private protected override Support Permutations => Support;

    private protected override Support Passing { get; } = new(Support.Convex, Support.Forward);

    internal override void Solve(Run run, Engine engine)
    {
        engine.Dispatch(RulesUntil);
        AnnealingSettings usual = engine.Annealing();
        AnnealingSettings? passing = run.Options.NonPermutation ? engine.PassingAnnealing() : null;
        (double heat, double cooling) = (run.Settings.Number(Heat) ?? 1, run.Settings.Number(GreedyParameters.Cooling) ?? usual.Cooling);
        OrderWalk.Search(engine, usual with { Temperature = heat * usual.Temperature, Cooling = cooling }, passing is null ? 1 : Shares.BeforePassing);
        if (passing is not null && run.Best is { } best)
        {
            run.PermutationValue = best.Orders.IsPermutation ? best.Value : null;
            OrderWalk.Search(engine, passing with { Temperature = heat * passing.Temperature }, until: 1);
        }
    }
}
