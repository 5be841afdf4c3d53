using FlowShop.Runtime;

namespace FlowShop.Drafts;

/// <summary>Hands working schedules to a worker.</summary>
internal static class Offers
{
    /// <summary>Keeps a complete draft if it is the worker's best. Only then does it allocate.</summary>
    public static void Offer(this Worker worker, Draft draft)
    {
        if (worker.Improves(draft.Value))
        {
            worker.Offer(new Solution(draft.ToOrders(), draft.Value));
        }
    }

    /// <summary>Keeps complete rows if they are the worker's best. Only then does it allocate.</summary>
    public static void Offer(this Worker worker, int[][] rows, long value)
    {
        if (worker.Improves(value))
        {
            worker.Offer(new Solution(MachineRows.ToOrders(rows, rows[0].Length), value));
        }
    }
}
