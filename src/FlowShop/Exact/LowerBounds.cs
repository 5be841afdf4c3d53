using FlowShop.Solving;

namespace FlowShop.Exact;

/// <summary>Bounds that hold for the kind of schedule that a run asks for, under all its constraints.</summary>
internal static class LowerBounds
{
    /// <summary>The bound that every result carries: O(nm), and a sort on the first, the last and the busiest machine.</summary>
    public static long Of(Run run)
    {
        var relaxation = new Relaxation(run.Shop, run.Objective);
        return Relaxed(run, relaxation, new Prefix(run.Shop, run.Objective, run.Request.Frozen), relaxation.FewMachines());
    }

    /// <summary>A costlier bound, for searches that may end in a proof: more machines, and pairs of them. A stopped run cuts it short.</summary>
    public static long Strong(Run run)
    {
        Shop shop = run.Shop;
        var prefix = new Prefix(shop, run.Objective, run.Request.Frozen);
        var relaxation = new Relaxation(shop, run.Objective);

        // About 50,000 operations are sorted, on the busiest machines.
        long least = relaxation.Loads.OrderDescending().Take(1 + (50_000 / shop.Jobs)).Last();
        int left = 1 + (50_000 / shop.Jobs);
        long bound = Relaxed(run, relaxation, prefix, machine => !run.Stopped && relaxation.Loads[machine] >= least && left-- > 0);
        return run.Objective.IsSum() || shop.Factories > 1 || run.Stopped
            ? bound
            : Math.Max(bound, Johnson.Bound(shop, run.Objective, prefix.Open, prefix.Ends, run.Options.NonPermutation, () => run.Stopped));
    }

    private static long Relaxed(Run run, Relaxation relaxation, Prefix prefix, Func<int, bool> studied)
    {
        if (prefix.Open.Length == 0)
        {
            return prefix.Cost;
        }

        long open = relaxation.Bound(prefix.Open, prefix.Ends, studied);
        if (run.Objective == Objective.EarlinessTardiness)
        {
            open += new Earliness(run.Shop, run.Options.NonPermutation).Bound(prefix.Open, prefix.Ends);
        }

        return run.Objective.IsSum() ? prefix.Cost + open : Math.Max(prefix.Cost, open);
    }
}
