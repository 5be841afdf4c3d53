using FlowShop.Runtime;

namespace FlowShop.Bounds;

/// <summary>Johnson's rule for two machines, with Mitten's lags for whatever lies between them.</summary>
internal static class Johnson
{
    /// <summary>
    /// The best bound on one line's makespan or maximum lateness from pairs of machines that keep one order (Lageweg, Lenstra and
    /// Rinnooy Kan 1978).
    /// </summary>
    public static long Bound(Run run, Prefix prefix, IEnumerable<(int First, int Second)> pairs)
    {
        (Shop shop, Objective objective, int[] open, long?[] ends) = (run.Shop, run.Objective, prefix.Open, prefix.Ends);

        // Per job and machine, the earliest start; and the times and waits before it.
        int machines = shop.Machines;
        long[] heads = new long[shop.Times.Length], before = new long[shop.Times.Length], lengths = new long[shop.Jobs];
        foreach (int job in open)
        {
            long ready = shop.Release[job], passed = 0;
            for (int machine = 0; machine < machines; machine++)
            {
                if (!shop.Skips(job, machine))
                {
                    long step = shop.Time(job, machine) + shop.MinWait[machine];
                    heads[(job * machines) + machine] = ready = Math.Max(ready, ends[machine] ?? shop.AvailableFrom[machine]);
                    before[(job * machines) + machine] = passed;
                    lengths[job] = passed + shop.Time(job, machine) - (objective.NeedsDueDates() ? shop.Due[job] : 0);
                    (ready, passed) = (ready + step, passed + step);
                }
            }
        }

        long PairBound(int first, int second)
        {
            long Lag(int job) => before[(job * machines) + second] - before[(job * machines) + first] - shop.Time(job, first);
            int[] jobs = Array.FindAll(open, job => !shop.Skips(job, first) && !shop.Skips(job, second));
            long firstEnd = long.MaxValue, secondEnd = long.MaxValue, tail = long.MaxValue;
            foreach (int job in jobs)
            {
                firstEnd = Math.Min(firstEnd, heads[(job * machines) + first]);
                secondEnd = Math.Min(secondEnd, heads[(job * machines) + second]);
                tail = Math.Min(tail, lengths[job] - before[(job * machines) + second] - shop.Time(job, second));
            }

            Sort(jobs, job => (shop.Time(job, first), Lag(job), shop.Time(job, second)));
            foreach (int job in jobs)
            {
                firstEnd += shop.Time(job, first);
                secondEnd = Math.Max(secondEnd, firstEnd + Lag(job)) + shop.Time(job, second);
            }

            return jobs.Length == 0 ? long.MinValue : secondEnd + tail;
        }

        long bound = long.MinValue;
        foreach ((int first, int second) in pairs)
        {
            bound = run.Stopped ? bound : Math.Max(bound, PairBound(first, second));
        }

        return bound;
    }

    /// <summary>Sorts jobs into a permutation of least makespan.</summary>
    public static void Sort(int[] jobs, Func<int, (long First, long Lag, long Second)> times)
    {
        long[] keys = new long[jobs.Length];
        for (int index = 0; index < jobs.Length; index++)
        {
            (long first, long lag, long second) = times(jobs[index]);
            keys[index] = first < second ? first + lag : long.MaxValue - second - lag;
        }

        Array.Sort(keys, jobs);
    }
}
