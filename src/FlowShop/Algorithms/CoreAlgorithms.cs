using FlowShop.Construction;
using FlowShop.Drafts;
using FlowShop.Solving;

namespace FlowShop.Algorithms;

internal static class CoreAlgorithms
{
    public static Algorithm[] All => [new NehAlgorithm("auto"), new NehAlgorithm("neh")];
}

internal sealed class NehAlgorithm(string name) : Algorithm(name, "NEH.")
{
    internal override void Solve(Run run)
    {
        Draft draft = run.Drafts.Permutation();
        Neh.Insert(draft, Neh.LongestFirst(run.Shop, run.Drafts.MovableJobs()), default, run.Lead);
        run.Lead.Offer(draft);
    }
}
