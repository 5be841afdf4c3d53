using FlowShop.Solving;

namespace FlowShop.Exact;

/// <summary>Bounds that hold for the kind of schedule that a run asks for, under all its constraints.</summary>
internal static class LowerBounds
{
    /// <summary>The jobs that <see cref="Strong"/> may sort for single machines, and again for pairs.</summary>
    private const int SortedJobs = 10_000;

    /// <summary>The bound that every result carries: O(nm), and a sort on the first, the last and the busiest machine.</summary>
    public static long Of(Run run)
    {
        var relaxation = new Relaxation(run.Shop, run.Objective);
        long bound = Relaxed(run, relaxation, new Prefix(run.Shop, run.Objective, run.Request.Frozen), relaxation.FewMachines());
        return Math.Max(bound, CoupledBound.Of(run.Shop, run.Objective) ?? bound);
    }

    /// <summary>A costlier bound, for searches that may end in a proof: more machines, and pairs of them. A stopped run cuts it short.</summary>
    public static long Strong(Run run)
    {
        // On a shop too large for more than a few sorts, it would gain nothing on the first bound.
        Shop shop = run.Shop;
        int sorts = SortedJobs / shop.Jobs;
        if (sorts <= 3)
        {
            return run.LowerBound;
        }

        var prefix = new Prefix(shop, run.Objective, run.Request.Frozen);
        var relaxation = new Relaxation(shop, run.Objective);
        int[] busiest = new int[shop.Machines];
        long[] keys = new long[shop.Machines];
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            (busiest[machine], keys[machine]) = (machine, -relaxation.Loads[machine]);
        }

        Array.Sort(keys, busiest);
        long bound = Relaxed(run, relaxation, prefix, machine => !run.Stopped && Array.IndexOf(busiest, machine) < sorts);
        return run.Objective.IsSum() || shop.Factories > 1 || run.Stopped ? bound : Math.Max(bound, Johnson.Bound(run, prefix, Pairs(busiest, sorts, run.Options.NonPermutation)));
    }

    /// <summary>
    /// The pairs with the most work. Where jobs may pass only neighbours count: with no job's own lag between two machines,
    /// one order is best on both anyway.
    /// </summary>
    private static IEnumerable<(int First, int Second)> Pairs(int[] busiest, int wanted, bool passing)
    {
        for (int later = 1; later < busiest.Length; later++)
        {
            for (int earlier = 0; earlier < later && wanted > 0; earlier++)
            {
                (int first, int second) = (Math.Min(busiest[earlier], busiest[later]), Math.Max(busiest[earlier], busiest[later]));
                if (!passing || second == first + 1)
                {
                    wanted--;
                    yield return (first, second);
                }
            }
        }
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
