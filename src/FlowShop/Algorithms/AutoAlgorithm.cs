using FlowShop.Search;
using FlowShop.Solving;

namespace FlowShop.Algorithms;

internal sealed class AutoAlgorithm() : Algorithm("auto", "The default: chooses and combines the other algorithms from the problem's kind and shape.")
{
    internal override void Solve(Run run)
    {
        Tuning.Construct(run);
        double share = run.Options.NonPermutation ? 0.25 : 1;
        if (run.Best!.Orders.IsPermutation)
        {
            new GreedyTeam(run, run.Drafts.Permutation, Tuning.Permutation(run), share).Search(share);
        }

        if (run.Options.NonPermutation)
        {
            GreedyTeam.LetPass(run, Tuning.Passing(run)).Search(until: 1);
        }
    }
}
