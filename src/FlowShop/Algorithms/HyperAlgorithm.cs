using FlowShop.HyperHeuristics;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

/// <summary>One independent selector per thread, each on its own HyFlex domain.</summary>
internal sealed class HyperAlgorithm() : Algorithm(
    "hyper",
    "A selection hyper-heuristic on the HyFlex domain's 15 heuristics. It reports each one's calls, time and gain.",
    Selection,
    Temperature)
{
    private const double DefaultTemperature = 0.3;

    private static readonly Parameter Selection = Parameter.Choice(
        "selection", "How heuristics are chosen: by their success so far (adaptive, the default), or uniformly (random).", "adaptive", "random");

    private static readonly Parameter Temperature = Parameter.Number(
        "temperature",
            Invariant($"Of the acceptance rule, as a share of the mean improvement; 0 accepts no worsening. The default is {DefaultTemperature}."), 0, 100);

    private protected override Support Permutations => HyFlexDomain.Support;

    private protected override Support? Passing => null;

    internal override void Solve(Run run, Engine engine)
    {
        Solution? start = run.Best;
        var selectors = new Selector[run.Workers.Length];
        run.Parallel(worker => selectors[worker.Index] = Search(engine, worker, start));
        foreach (Heuristic heuristic in selectors[0].Domain.Heuristics)
        {
            (int id, string key) = (heuristic.Id, Invariant($"{heuristic.Id}-{heuristic.Name}"));
            run.Statistics[$"{key}.calls"] = selectors.Sum(selector => selector.Domain.CallCounts[id]);
            run.Statistics[$"{key}.seconds"] = selectors.Sum(selector => selector.Domain.CallTimes[id].TotalSeconds);
            run.Statistics[$"{key}.gain"] = selectors.Sum(selector => selector.Gains[id]);
        }
    }

    private static Selector Search(Engine engine, Worker worker, Solution? start)
    {
        Run run = worker.Run;
        var domain = new HyFlexDomain(engine, worker) { MemorySize = Selector.Slots };
        if (start is null)
        {
            domain.InitialiseSolution(Selector.Current);
        }
        else
        {
            domain.Adopt(start, Selector.Current);
        }

        double temperature = run.Settings.Number(Temperature) ?? DefaultTemperature;
        Selector selector = run.Settings.Word(Selection) == "random"
            ? new RandomSelector(domain, worker.Rng, temperature)
            : new AdaptiveSelector(domain, worker.Rng, temperature, timed: !run.Repeatable);
        for (domain.Offer(worker); worker.HasBudget(); domain.Offer(worker))
        {
            selector.Step();
            worker.Spend();
        }

        return selector;
    }
}
