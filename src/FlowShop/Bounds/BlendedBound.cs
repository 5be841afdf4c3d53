using System.Runtime.CompilerServices;

namespace FlowShop.Bounds;

/// <summary>
/// A Lagrangian bound on sums, for permutations only. All machines share one order, so any weighted mean of them is a
/// single machine that delays no job more than the line does. Jobs differ far less on it than on a real machine, and so
/// Smith's rule gains far less. A job's tardiness counts as its lateness times a rate of at most its weight. Any shares
/// and rates give a bound, and subgradient steps look for good ones, with arithmetic that rounds alike everywhere.
/// </summary>
internal sealed class BlendedBound
{
    /// <summary>The share of the terms' size by which a sum of doubles is lowered to stay a bound.</summary>
    private const double Rounding = 1e-10;

    private readonly List<double[]> heads = [], times = [], tails = [];
    private readonly int jobs, lines;
    private readonly bool tardiness;

    // Per open job. A due date is moved to the job's earliest end if that is later, and the difference is a fixed cost.
    private readonly double[] weights, dues, rates, head, time, tail, ends, keys;
    private readonly int[] order;
    private readonly double fixedCost;

    // Per machine that no open job skips.
    private readonly double[] shares, costs;

    /// <summary>With arguments as for <see cref="Relaxation.Bound"/>. For earliness and tardiness it bounds the tardiness.</summary>
    public BlendedBound(Shop shop, Objective objective, Relaxation relaxation, int[] open, long?[] lineEnds)
    {
        (jobs, lines, tardiness) = (open.Length, shop.Factories, objective.NeedsDueDates());
        relaxation.Sweep(open, lineEnds, single =>
        {
            if (single.Jobs.Length == jobs)
            {
                heads.Add(Copy(single.Heads));
                times.Add(Copy(single.Times));
                tails.Add(Copy(single.Tails));
            }
        });

        double[] Row() => new double[jobs];
        (weights, dues, rates, head, time, tail, ends, keys, order) = (Row(), Row(), Row(), Row(), Row(), Row(), Row(), Row(), new int[jobs]);
        for (int index = 0; index < jobs; index++)
        {
            int job = open[index];
            long due = tardiness ? shop.Due[job] : 0, reachable = Math.Max(due, relaxation.EarliestEnd(job));
            (weights[index], rates[index], dues[index]) = (shop.Weight[job], shop.Weight[job], reachable);
            fixedCost += weights[index] * (reachable - due);
        }

        (shares, costs) = (new double[times.Count], new double[times.Count]);
        Array.Fill(shares, 1.0 / shares.Length);
    }

    /// <summary>The best bound of this many steps, each O(nm + n log n).</summary>
    public long Search(int steps)
    {
        double best = 0;
        for (int step = 0; step < steps && shares.Length > 0; step++)
        {
            int first = Blend();
            best = Math.Max(best, Sequence(head[first]));
            double left = 1 - ((double)step / steps);
            MoveShares(first, 0.5 * left * left);
            if (tardiness)
            {
                MoveRates(left * left);
            }
        }

        return (long)Math.Ceiling(best);
    }

    private static double[] Copy(ReadOnlySpan<long> values)
    {
        double[] copy = new double[values.Length];
        for (int index = 0; index < copy.Length; index++)
        {
            copy[index] = values[index];
        }

        return copy;
    }

    /// <summary>Makes the mean machine, and returns the job that can start first on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Blend()
    {
        Array.Clear(head);
        Array.Clear(time);
        Array.Clear(tail);
        for (int machine = 0; machine < shares.Length; machine++)
        {
            (double share, double[] ownHeads, double[] ownTimes, double[] ownTails) = (shares[machine], heads[machine], times[machine], tails[machine]);
            for (int job = 0; job < jobs; job++)
            {
                head[job] += share * ownHeads[job];
                time[job] += share * ownTimes[job];
                tail[job] += share * ownTails[job];
            }
        }

        int first = 0;
        for (int job = 1; job < jobs; job++)
        {
            first = head[job] < head[first] ? job : first;
        }

        return first;
    }

    /// <summary>Orders the mean machine by Smith's rule, and returns the bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Sequence(double start)
    {
        for (int job = 0; job < jobs; job++)
        {
            (order[job], keys[job]) = (job, rates[job] > 0 ? time[job] / rates[job] : double.MaxValue);
        }

        keys.AsSpan().Sort(order.AsSpan());
        double work = 0, total = fixedCost, size = fixedCost;
        foreach (int job in order)
        {
            ends[job] = End(start, ref work, time[job], tail[job]);
            total += rates[job] * (ends[job] - dues[job]);
            size += rates[job] * (Math.Abs(start) + work + tail[job] + dues[job]);
        }

        return total - (size * Rounding);
    }

    /// <summary>On several lines, the form of Eastman, Even and Isaacs: the work before a job's middle is shared out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double End(double start, ref double work, double own, double after)
    {
        work += own;
        return start + ((work - (own / 2)) / lines) + (own / 2) + after;
    }

    /// <summary>Gives more to the machines on which the order costs most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveShares(int first, double pace)
    {
        double mean = 0, spread = 0, sum = 0;
        for (int machine = 0; machine < shares.Length; machine++)
        {
            (double start, double[] ownTimes, double[] ownTails, double work, double cost) = (heads[machine][first], times[machine], tails[machine], 0, 0);
            foreach (int job in order)
            {
                cost += rates[job] * End(start, ref work, ownTimes[job], ownTails[job]);
            }

            mean += shares[machine] * (costs[machine] = cost);
        }

        foreach (double cost in costs)
        {
            spread += Math.Abs(cost - mean) / costs.Length;
        }

        for (int machine = 0; machine < shares.Length; machine++)
        {
            sum += shares[machine] *= 1 + (spread > 0 ? pace * Math.Clamp((costs[machine] - mean) / spread, -1, 1) : 0);
        }

        for (int machine = 0; machine < shares.Length; machine++)
        {
            shares[machine] /= sum;
        }
    }

    /// <summary>Raises the rates of the late jobs, and lowers those of the early ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveRates(double pace)
    {
        double span = 1 + Math.Abs(ends[order[^1]]);
        for (int job = 0; job < jobs; job++)
        {
            rates[job] = Math.Min(weights[job], rates[job] * (1 + Math.Clamp(pace * (ends[job] - dues[job]) / span, -0.5, 0.5)));
        }
    }
}
