using System.Runtime.CompilerServices;
using FlowShop.Kernels;

namespace FlowShop.Drafts;

/// <summary>Drafts for setups, waits, buffers, skipped and late machines, minimum idle times and factories.</summary>
internal static class ConstrainedDrafts
{
    // Tables of setups and distances take O(n²m) to build, so all drafts of a solve share them.
    private static readonly ConditionalWeakTable<DraftFactory, Lazy<Func<int[], PermutationDraft>>> Makers = [];

    public static PermutationDraft Line(DraftFactory drafts, int factory) =>
        Makers.GetValue(drafts, key => new(() => Maker(key.Shop, key.Objective, key.Width))).Value(drafts.Frozen[factory]);

    public static Draft Factories(DraftFactory drafts) => new FactoriesDraft(drafts);

    /// <summary>What makes a line from its frozen jobs.</summary>
    private static Func<int[], PermutationDraft> Maker(Shop shop, Objective objective, VectorWidth width)
    {
        if (objective == Objective.Makespan && NoWaitDistances.Describe(shop))
        {
            var distances = new NoWaitDistances(shop);
            return frozenJobs => new NoWaitDraft(distances, frozenJobs);
        }

        if (objective == Objective.Makespan && FoldedShop.Of(shop) is { } folded)
        {
            return width.Make(VectorWidths.TypeFor(folded.LongestPath()), new FoldedDraftMaker(folded));
        }

        var line = new ConstrainedLineMaker(shop);
        return frozenJobs => new CandidateDraft(shop, objective, frozenJobs, width, line);
    }
}
