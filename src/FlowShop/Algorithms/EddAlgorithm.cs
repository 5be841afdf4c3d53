using FlowShop.Construction;
using FlowShop.Drafts;
using FlowShop.Solving;

namespace FlowShop.Algorithms;

internal sealed class EddAlgorithm() : Algorithm("edd", "Earliest due date first: the planner's usual rule, as a baseline.")
{
    internal override string? Refusal(Variant variant, Settings settings) =>
        !variant.Objective.NeedsDueDates() ? $"the objective {variant.Objective.Name()}, which has no due dates"
        : variant.NonPermutation ? "non-permutation schedules"
        : null;

    internal override void Solve(Run run)
    {
        Draft draft = run.Drafts.Permutation();
        Array.ForEach(Priority.Of(run, "due"), draft.Append);
        run.Lead.Offer(draft);
    }
}
