namespace FlowShop.Drafts;

/// <summary>Drafts for setups, waits, buffers, skipped and late machines, minimum idle times and factories.</summary>
internal static class ConstrainedDrafts
{
    public static PermutationDraft Line(DraftFactory drafts, int factory) => new PlainDraft(drafts.Shop, drafts.Objective, drafts.Frozen[factory]);

    public static Draft Factories(DraftFactory drafts) => throw new NotSupportedException();
}
