using FlowShop.Baselines;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

internal sealed class LrAlgorithm()
    : Algorithm("lr", "Liu and Reeves's LR(x) construction, made for total completion time: append the job that adds least idle and flow time.", Tries)
{
    private static readonly Parameter Tries = Parameter.Integer("x", "How many first jobs to try. Default: jobs / machines, at least 1.", 1, Limits.MaxJobs);

    private protected override Support Permutations => Support.Everything.Without(Constraints.Factories);

    private protected override Support? Passing => null;

    internal override void Solve(Run run, Engine engine) => LiuReeves.Offer(engine, run.Settings.Integer(Tries), until: 1);
}
