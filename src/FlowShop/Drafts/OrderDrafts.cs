namespace FlowShop.Drafts;

/// <summary>Drafts that are priced machine by machine: maximum idle times, and one order per machine.</summary>
internal static class OrderDrafts
{
    /// <summary>Passing is tried beside this many of a job's best straight positions.</summary>
    private const int Shortlist = 4;

    public static PermutationDraft Line(DraftFactory drafts, int factory) => new CoupledDraft(drafts.Shop, drafts.Objective, drafts.Frozen[factory], drafts.Width);

    public static OrderDraft Passing(DraftFactory drafts) => new(drafts, Shortlist);

    /// <summary>Tries passing at every position, as the published methods do.</summary>
    public static OrderDraft PassingEverywhere(DraftFactory drafts) => new(drafts, int.MaxValue);
}
