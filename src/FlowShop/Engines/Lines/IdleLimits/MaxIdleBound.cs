namespace FlowShop.Engines.Lines.IdleLimits;

/// <summary>
/// A lower bound under maximum idle times, for any machine orders in one factory, in O(nm log n). A machine that must keep
/// going cannot begin earlier than its longest possible run before its earliest end, which in turn delays every machine
/// behind it. Bounds that leave this out miss a third of the makespan on long lines.
/// </summary>
internal static class MaxIdleBound
{
    public static long Of(Shop shop, Objective objective)
    {
        JobCosts costs = new JobCosts(shop, objective).Rising;

        // Per job: when it can be ready for the next machine. And when it can be, if it was the last on this one.
        long[] ready = [.. shop.Release], asLast = new long[shop.Jobs];
        long bound = long.MinValue;
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            int[] jobs = [.. Enumerable.Range(0, shop.Jobs).Where(job => !shop.Skips(job, machine))];
            if (jobs.Length > 0 && Advance(shop, machine, jobs, ready, asLast) is long begins && machine == shop.Machines - 1 && jobs.Length == shop.Jobs)
            {
                bound = LastMachine(shop, costs, begins, asLast);
            }
        }

        // A job that skips the last machine has been charged a wait that it does not have.
        long Completion(int job) => ready[job] - shop.MinWait[Enumerable.Range(0, shop.Machines).Last(machine => !shop.Skips(job, machine))];
        return Math.Max(bound, Enumerable.Range(0, shop.Jobs).Select(job => costs.Of(job, Completion(job))).Aggregate(costs.Join));
    }

    /// <summary>Carries both times over one machine, and returns its earliest first start.</summary>
    private static long Advance(Shop shop, int machine, int[] jobs, long[] ready, long[] asLast)
    {
        long rest = shop.MinIdle[machine], wait = shop.MinWait[machine], free = shop.AvailableFrom[machine], load = 0, soonest = long.MaxValue;
        long[] arrivals = Array.ConvertAll(jobs, job => ready[job]);
        Array.Sort(arrivals, jobs);
        foreach (int job in jobs)
        {
            long time = shop.Time(job, machine);
            (free, load, soonest) = (Math.Max(free, ready[job]) + time + rest, load + time + rest, Math.Min(soonest, asLast[job] + time));
        }

        // The last job here was last on the machine before, or follows the one that was. With skipping, that job need not come here.
        bool chained = machine > 0 && !shop.HasAny(Constraints.SkippedMachines);
        long end = long.MaxValue;
        foreach (int job in jobs)
        {
            long last = Math.Max(free - rest, chained ? Math.Min(asLast[job], soonest + rest) + shop.Time(job, machine) : 0);
            (asLast[job], end) = (last + wait, Math.Min(end, last));
        }

        long begins = Math.Max(shop.AvailableFrom[machine], arrivals[0]);
        if (shop.MaxIdle[machine] is { } most && (double)most * (jobs.Length - 1) <= shop.Horizon)
        {
            begins = Math.Max(begins, end + rest - load - ((jobs.Length - 1) * (most - rest + (shop.Setups[machine]?.Longest ?? 0))));
        }

        foreach (int job in jobs)
        {
            ready[job] = Math.Max(ready[job], begins) + shop.Time(job, machine) + wait;
        }

        return begins;
    }

    /// <summary>What the last machine alone costs, when all jobs visit it and it begins no earlier than this.</summary>
    private static long LastMachine(Shop shop, JobCosts costs, long begins, long[] asLast)
    {
        IEnumerable<int> all = Enumerable.Range(0, shop.Jobs);
        if (!costs.Form.IsSum)
        {
            return all.Min(job => costs.Of(job, asLast[job]));
        }

        // Smith's rule gives the least weighted completion time, and tardiness is at least lateness.
        long rest = shop.MinIdle[^1], total = 0;
        long Gap(int job) => shop.Time(job, shop.Machines - 1) + rest;
        var smith = Comparer<int>.Create((job, other) => ((Int128)Gap(job) * shop.Weight[other]).CompareTo((Int128)Gap(other) * shop.Weight[job]));
        foreach (int job in all.Where(job => shop.Weight[job] > 0).Order(smith))
        {
            begins += Gap(job);
            total += shop.Weight[job] * (begins - rest - costs.Due[job]);
        }

        return total;
    }
}
