using FlowShop.Solving;

namespace FlowShop.Exact;

/// <summary>Bounds that hold for the kind of schedule that a run asks for, under all its constraints.</summary>
internal static class LowerBounds
{
    /// <summary>The bound that every result carries: O(nm), and a sort on the first, the last and the busiest machine.</summary>
    public static long Of(Run run)
    {
        Shop shop = run.Shop;
        var relaxation = new Relaxation(shop, run.Objective);
        int busiest = 0;
        for (int machine = 1; machine < shop.Machines; machine++)
        {
            busiest = relaxation.Loads[machine] > relaxation.Loads[busiest] ? machine : busiest;
        }

        // Sorting gains little where heads and tails are only the jobs' own times.
        bool sorts = run.Objective != Objective.Makespan || shop.HasAny(Constraints.Releases | Constraints.Factories);
        return Relaxed(run, relaxation, new Prefix(shop, run.Objective, run.Request.Frozen), machine => sorts && (machine == busiest || machine == 0 || machine == shop.Machines - 1));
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
            // No earliest schedule passes the horizon.
            foreach (int job in prefix.Open)
            {
                open += run.Shop.Weight[job] * Math.Max(0, run.Shop.Due[job] - run.Shop.Horizon);
            }
        }

        return run.Objective.IsSum() ? prefix.Cost + open : Math.Max(prefix.Cost, open);
    }
}
