using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Trees;
using FlowShop.Trees.PassingTrees;

namespace FlowShop.Algorithms;

internal sealed class AutoAlgorithm() : Algorithm(
    "auto",
    "The default: branch and bound, beam search, annealing and iterated greedy share one budget, by the problem's shape and by what pays. "
    + "With passing, a good permutation comes first.")
{
    private protected override Support Permutations => Support.Everything;

    private protected override Support Passing => Support.Everything;

    internal override void Solve(Run run, Engine engine)
    {
        if (TwoMachines.TrySolve(run) || engine.TrySolve(exact: false))
        {
            return;
        }

        bool passing = run.Options.NonPermutation && !PassingExact.PermutationsSuffice(run);
        var portfolio = new Portfolio(run, engine);
        if (!passing || run.Best?.Orders.IsPermutation != false)
        {
            portfolio.Search(share: passing ? Shares.Permutation(engine) : 1);
        }

        if (passing && run.Best is not null)
        {
            LetPass(run, engine);
        }
        else if (portfolio.Complete)
        {
            run.RaiseBound(run.Best!.Value);
        }
    }

    private static void LetPass(Run run, Engine engine)
    {
        run.PermutationValue = run.Best!.Orders.IsPermutation ? run.Best.Value : null;
        if (run.Lead.HasBudget() && PassingExact.WithinReach(run))
        {
            // A few milliseconds of search give the tree a cutoff that spares it most of its work.
            double brief = run.Lead.Share(Math.Min(0.1, 0.005 / run.SearchTime?.TotalSeconds ?? (200.0 / run.Options.Iterations) ?? 1));
            new GreedyTeam(run, engine.Passing, engine.PassingGreedy(), brief).Search(brief);
            PassingExact.TryProve(run, run.Lead.Share(0.5));
        }

        if (Shares.PassingAnnealing(engine) is > 0 and double share && engine.PassingAnnealing() is { } annealing)
        {
            OrderWalk.Search(engine, annealing, run.Lead.Share(share));
        }

        new GreedyTeam(run, engine.Passing, engine.PassingGreedy()).Search(until: 1);
    }
}
