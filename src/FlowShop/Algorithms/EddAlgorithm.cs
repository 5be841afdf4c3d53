using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

internal sealed class EddAlgorithm() : Algorithm("edd", "Earliest due date first: the planner's usual rule, as a baseline.")
{
    private protected override Support Permutations => Support.Everything.Where(Objectives.NeedsDueDates);

    private protected override Support? Passing => null;

    internal override void Solve(Run run, Engine engine)
    {
        Draft draft = engine.Permutation();
        Array.ForEach(Priority.Of(run, "due"), draft.Append);
        run.Lead.Offer(draft);
    }
}
