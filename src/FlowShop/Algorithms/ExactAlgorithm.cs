using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Trees;
using FlowShop.Trees.Beam;
using FlowShop.Trees.PassingTrees;

namespace FlowShop.Algorithms;

internal sealed class ExactAlgorithm() : Algorithm(
    "exact",
    "Branch and bound, and Johnson's rule for two machines. It proves makespan on most shops of up to ten machines, and any other case of about a dozen jobs.",
    PassingExact.Parameters)
{
    private const int FirstSlice = 256;

    private protected override Support Permutations => Support.Everything;

    private protected override Support Passing => Support.Everything;

    private protected override string? Refusal(Variant variant, Settings settings) => PassingExact.Refusal(variant, settings);

    internal override void Solve(Run run, Engine engine)
    {
        if (TwoMachines.TrySolve(run) || engine.TrySolve(exact: true))
        {
            return;
        }

        if (run.Options.NonPermutation
            && (!PassingExact.PermutationsSuffice(run) || run.Options.Parameters?.Count > 0 || run.Best?.Orders.IsPermutation == false))
        {
            PassingExact.Solve(run, engine);
        }
        else
        {
            SolvePermutation(run, engine);
        }
    }

    private static void SolvePermutation(Run run, Engine engine)
    {
        engine.Construct();
        run.RaiseBound(engine.StrongBound());
        if (!run.Lead.HasBudget())
        {
            return;
        }

        var team = new GreedyTeam(run, engine.Permutation, engine.PermutationGreedy());
        if (!BranchAndBound.Fits(run))
        {
            run.Notes.Add("The search tree does not fit the memory limit, so this schedule is from iterated greedy.");
            team.Search(until: 1);
            return;
        }

        // The tree's bound holds here even where jobs may pass. Between its slices, the heuristics get a third as much.
        var tree = new BranchAndBound(run, proves: false);
        BeamSearch? beam = null;
        for (long slice = FirstSlice; run.Lead.HasBudget(); slice += slice)
        {
            double began = run.Lead.Fraction;
            tree.Search(iterations: slice);
            run.RaiseBound(Math.Min(tree.Bound, run.Best!.Value));
            double share = (run.Lead.Fraction - began) / 6;
            if (run.Lead.HasBudget() && ReducedShop.Support.Covers(run.Variant))
            {
                (beam ??= new BeamSearch(run)).Search(Math.Min(1, run.Lead.Fraction + share));
            }

            team.Search(Math.Min(1, run.Lead.Fraction + share));
        }

        run.Statistics["nodes"] = tree.Nodes;
        run.Statistics["treeShare"] = run.LowerBound == run.Best!.Value ? 1 : tree.Progress;
    }
}
