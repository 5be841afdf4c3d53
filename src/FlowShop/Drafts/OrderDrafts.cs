namespace FlowShop.Drafts;

/// <summary>Drafts that are priced machine by machine: maximum idle times, and one order per machine.</summary>
internal static class OrderDrafts
{
    public static PermutationDraft Line(DraftFactory drafts, int factory) => new PlainDraft(drafts.Shop, drafts.Objective, drafts.Frozen[factory]);

    public static Draft Passing(DraftFactory drafts) => Line(drafts, 0);
}
