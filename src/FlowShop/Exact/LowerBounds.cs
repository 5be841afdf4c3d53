using FlowShop.Solving;

namespace FlowShop.Exact;

/// <summary>The bound that every result carries.</summary>
internal static class LowerBounds
{
    public static long Of(Run run) => run.Objective == Objective.MaxLateness ? -run.Shop.Due.Max() : 0;
}
