using FlowShop.Runtime;

namespace FlowShop.Bounds;

/// <summary>The bound that holds for any goal and under any constraint: no job ends sooner than it would alone.</summary>
internal static class GeneralBound
{
    public static long Of(Run run)
    {
        (RankObjective aim, Shop shop, Soonest soonest) = (run.Aim, run.Shop, new Soonest(run.Shop));
        long[] totals = new long[aim.Terms.Length];
        aim.Clear(totals);
        for (int job = 0; job < shop.Jobs; job++)
        {
            aim.AddLeast(totals, job, soonest.End(job, 0, shop.Plant.LastEnd));
        }

        return Math.Min(RankObjective.Broken, aim.Value(totals, 0));
    }
}
