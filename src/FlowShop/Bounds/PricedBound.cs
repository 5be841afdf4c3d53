using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Bounds;

/// <summary>
/// A Lagrangian bound for due dates. Each machine's time has a price, and each job takes its cheapest way through the line as if it
/// were alone. Any schedule pays at least that, and for no more than all the machines' time, so the difference is a bound at any prices.
/// It holds for any orders. <see cref="PriceKernel"/> finds good prices in floating point; they are judged here, in integers.
/// </summary>
internal static class PricedBound
{
    /// <summary>The steps that improve the prices: the most that still gain, and the fewest that find anything.</summary>
    private const int MostSteps = 400, LeastSteps = 40;

    /// <summary>The operations that a second of steps visits, and those that the steps of an iteration may visit. Measured at 2 GHz.</summary>
    private const double VisitsPerSecond = 3e6, VisitsPerIteration = 200;

    /// <summary>The most cells, over all jobs and machines, and the most and the fewest per job and machine, in which the prices are judged.</summary>
    private const int MostCells = 6_000_000, FinestGrid = 4096, CoarsestGrid = 256;

    public static Support Support { get; } = Relaxation.Support.With(Objective.TotalTardiness, Objective.EarlinessTardiness, Objective.LateJobs);

    /// <summary>Raises the run's bound within about this share of its budget. The run has a schedule, whose length the prices span.</summary>
    public static void Raise(Run run, double share)
    {
        Shop shop = run.Shop;
        double visits = share * Math.Min(run.SearchTime?.TotalSeconds * VisitsPerSecond ?? 1e18, run.Options.Iterations * VisitsPerIteration ?? 1e18);
        int steps = (int)Math.Min(MostSteps, visits / shop.Times.Length);
        if (!Support.Covers(run.Variant) || steps < LeastSteps)
        {
            return;
        }

        var timing = new Timing(shop);
        timing.Run(run.Best!.Orders);
        long span = 1;
        for (int job = 0; job < shop.Jobs; job++)
        {
            span = Math.Max(span, timing.Completion(job));
        }

        var routes = new PricedRoutes(shop, new JobCosts(shop, run.Objective).Rising, span);
        var kernel = new PriceKernel(routes);
        double until = run.TimeFraction + (2 * share);
        for (int step = 0; step < steps && !run.Lead.Stopped && run.TimeFraction < until; step++)
        {
            kernel.Step((double)step / steps);
        }

        if (!run.Lead.Stopped && At(routes, kernel.BestPrices(), (int)Math.Min(MostCells, 40 * visits)) is { } bound)
        {
            run.RaiseBound(bound);
        }
    }

    /// <summary>The bound at these prices, a row of buckets per machine; null if its sums could overflow.</summary>
    public static long? At(PricedRoutes routes, double[][] prices, int cells)
    {
        Shop shop = routes.Shop;
        double mass = 0;
        int priced = 0;
        foreach (double[] row in prices)
        {
            double own = row.Sum() * routes.Bucket;
            (mass, priced) = (mass + own, priced + (own > 0 ? 1 : 0));
        }

        // Prices are whole numbers of 1/scale of a cost.
        double largest = (mass * (shop.Jobs + shop.Factories)) + (8.0 * (shop.Horizon + Math.Abs((double)shop.Due.Min())) * shop.Weight.Sum());
        long scale = (long)Math.Min(1024, Limits.MaxTicks / (largest + 1));
        if (scale < 1)
        {
            return null;
        }

        var tariffs = Array.ConvertAll(prices, row => new Tariff(row, scale, routes.Shift));
        long span = routes.Bucket * PricedRoutes.Buckets, total = 0;
        long width = Math.Min(routes.Bucket, 1 + (span / Math.Clamp(cells / (shop.Jobs * (priced + 1)), CoarsestGrid, FinestGrid)));
        long[] cheapest = new long[(span / width) + 2];
        for (int job = 0; job < shop.Jobs; job++)
        {
            total += Cheapest(routes, tariffs, job, width, scale, cheapest);
        }

        foreach (Tariff tariff in tariffs)
        {
            total -= shop.Factories * tariff.Total;
        }

        return total <= 0 ? 0 : (total + scale - 1) / scale;
    }

    /// <summary>
    /// No more than the job's cheapest way costs. Its delay against running straight through never falls along the line. Delays are
    /// taken in cells of this width, each at its least price; the last cell is free and stands for all later ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Cheapest(PricedRoutes routes, Tariff[] tariffs, int job, long width, long scale, long[] cheapest)
    {
        Array.Clear(cheapest);
        int cells = cheapest.Length;
        foreach (PricedRoutes.Visit visit in routes.Of(job))
        {
            Tariff tariff = tariffs[visit.Machine];
            long least = long.MaxValue;
            for (int cell = 0; cell < cells && tariff.Total > 0; cell++)
            {
                long price = cell == cells - 1 ? 0 : tariff.Least(visit.From + (cell * width), visit.To + (cell * width), width - 1);
                cheapest[cell] = least = Ticks.Smaller(least, cheapest[cell] + price);
            }
        }

        long best = long.MaxValue;
        for (int cell = 0; cell < cells; cell++)
        {
            best = Ticks.Smaller(best, cheapest[cell] + (scale * routes.Costs.Of(job, routes.EarliestEnd(job) + (cell * width))));
        }

        return best;
    }

    /// <summary>One machine's prices in integers. Time before 0 and past the last bucket is free.</summary>
    private sealed class Tariff
    {
        private const int Buckets = PricedRoutes.Buckets;

        // With a free bucket at either end: the price of a tick, and that of all time before the bucket.
        private readonly long[] rates = new long[Buckets + 2], sums = new long[Buckets + 2];
        private readonly int shift;

        public Tariff(double[] prices, long scale, int shift)
        {
            this.shift = shift;
            for (int bucket = 1; bucket <= Buckets; bucket++)
            {
                rates[bucket] = (long)(prices[bucket - 1] * scale);
                sums[bucket + 1] = sums[bucket] + (rates[bucket] << shift);
            }
        }

        public long Total => sums[^1];

        /// <summary>No more than [from, to) costs when it is delayed by any time up to the slack, which is below a bucket.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Least(long from, long to, long slack)
        {
            (int first, int last) = (Index(from), Index(to));
            long mask = (1L << shift) - 1, price = sums[last] + (rates[last] * (to & mask)) - sums[first] - (rates[first] * (from & mask));
            long fall = Ticks.Larger(rates[first], rates[Index(from + slack)]) - Ticks.Smaller(rates[last], rates[Index(to + slack)]);
            return Ticks.Larger(0, price - (slack * Ticks.Larger(0, fall)));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Index(long time) => (int)Math.Clamp((time >> shift) + 1, 0, Buckets + 1);
    }
}
