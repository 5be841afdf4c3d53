using FlowShop.Construction;
using FlowShop.Solving;

namespace FlowShop.Algorithms;

internal sealed class LrAlgorithm() : Algorithm("lr", "Liu and Reeves's LR(x) construction, made for total completion time: append the job that adds least idle and flow time.", Tries)
{
    private static readonly Parameter Tries = Parameter.Integer("x", "How many first jobs to try. Default: jobs / machines, at least 1.", 1, Limits.MaxJobs);

    internal override string? Refusal(Variant variant, Settings settings) => variant.NonPermutation ? "non-permutation schedules" : variant.Naming(Constraints.Factories);

    internal override void Solve(Run run) => LiuReeves.Offer(run, run.Settings.Integer(Tries), until: 1);
}
