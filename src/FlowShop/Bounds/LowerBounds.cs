using FlowShop.Runtime;

namespace FlowShop.Bounds;

/// <summary>Bounds that hold for the kind of schedule that a run asks for, under all its constraints.</summary>
internal static class LowerBounds
{
    /// <summary>The jobs that <see cref="Strong"/> may sort for single machines, and again for pairs.</summary>
    private const int SortedJobs = 10_000;

    /// <summary>The steps of a <see cref="BlendedBound"/>, beyond which it gains little, and the operations that they may visit.</summary>
    private const int BlendSteps = 40, BlendWork = 1_000_000;

    /// <summary>The bound that every result carries: O(nm), a sort on the first, the last and the busiest machine, and for sums a blend of all.</summary>
    public static long Of(Run run)
    {
        if (!Relaxation.Support.Covers(run.Variant))
        {
            return GeneralBound.Of(run);
        }

        var relaxation = new Relaxation(run.Shop, run.Objective);
        var prefix = new Prefix(run.Shop, run.Objective, run.Request.Frozen);
        return Relaxed(run, relaxation, prefix, relaxation.FewMachines(), blends: run.Objective.IsSum() && !run.Options.NonPermutation);
    }

    /// <summary>A costlier bound, for searches that may end in a proof: more machines, and pairs of them. A stopped run cuts it short.</summary>
    public static long Strong(Run run)
    {
        // On a shop too large for more than a few sorts, it would gain nothing on the first bound.
        Shop shop = run.Shop;
        int sorts = SortedJobs / shop.Jobs;
        if (sorts <= 3 || !Relaxation.Support.Covers(run.Variant))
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
        long bound = Relaxed(run, relaxation, prefix, machine => !run.Stopped && Array.IndexOf(busiest, machine) < sorts, blends: false);
        return run.Objective.IsSum() || shop.Factories > 1 || run.Stopped
            ? bound
            : Math.Max(bound, Johnson.Bound(run, prefix, Pairs(busiest, sorts, run.Options.NonPermutation)));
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

    private static long Relaxed(Run run, Relaxation relaxation, Prefix prefix, Func<int, bool> studied, bool blends)
    {
        if (prefix.Open.Length == 0)
        {
            return prefix.Cost;
        }

        long open = relaxation.Bound(prefix.Open, prefix.Ends, studied);
        if (blends && Math.Min(BlendSteps, BlendWork / run.Shop.Times.Length) is > 0 and int steps)
        {
            open = Math.Max(open, new BlendedBound(run.Shop, run.Objective, relaxation, prefix.Open, prefix.Ends).Search(steps));
        }

        if (!run.Objective.Form().IsRegular)
        {
            open += new Earliness(run.Shop, run.Options.NonPermutation).Bound(prefix.Open, prefix.Ends);
        }

        return run.Objective.IsSum() ? prefix.Cost + open : Math.Max(prefix.Cost, open);
    }
}
