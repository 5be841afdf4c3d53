using FlowShop.Runtime;

namespace FlowShop.Bounds;

/// <summary>The bound that holds under any constraint: no job ends before its release and its longest operation.</summary>
internal static class GeneralBound
{
    public static long Of(Run run)
    {
        Shop shop = run.Shop;
        JobCosts costs = new JobCosts(shop, run.Objective).Rising;
        return Enumerable.Range(0, shop.Jobs).Select(job => costs.Of(job, shop.Release[job] + shop.TimesOf(job).ToArray().Max())).Aggregate(costs.Join);
    }
}
