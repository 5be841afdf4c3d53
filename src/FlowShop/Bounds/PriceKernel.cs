using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowShop.Vectors;

namespace FlowShop.Bounds;

/// <summary>
/// Improves the prices of a <see cref="PricedBound"/> by subgradient steps: every job takes its cheapest way, with delays of whole buckets,
/// and time that is overbooked gets dearer. Good prices change slowly along time, so the steps are smoothed along it, and averaged.
/// </summary>
/// <remarks>Time counts in buckets. It uses 128 bits on every machine and no fused operation, so that the bound repeats everywhere.</remarks>
internal sealed unsafe class PriceKernel
{
    private const int Buckets = PricedRoutes.Buckets, Delays = Buckets + 4, Row = (2 * Buckets) + 8;

    // Fitted on generated weeks. The first and last step, in total weights; what a step keeps of the last; and the first and last smoothing.
    private const double FirstStep = 0.04, LastStep = 0.0008, Momentum = 0.87, FirstSmoothing = 0.94, LastSmoothing = 0.7;

    private readonly PricedRoutes routes;
    private readonly int machines;
    private readonly float weight;

    // A row per machine, twice as long as it has prices: those, their sums, and the changes of the load from bucket to bucket.
    private readonly AlignedBuffer<float> prices, sums, changes, directions, best;

    // A row of delays per job: its cost. And per priced visit of one job: the least that it has paid with at most that delay.
    private readonly AlignedBuffer<float> costs, paid;
    private readonly bool[] priced;
    private double bestValue = double.MinValue;

    public PriceKernel(PricedRoutes routes)
    {
        Shop shop = routes.Shop;
        (this.routes, machines, weight, priced) = (routes, shop.Machines, shop.Weight.Sum(), new bool[shop.Machines]);
        (prices, sums, changes, directions, best) = (new(machines * Row), new(machines * Row), new(machines * Row), new(machines * Row), new(machines * Row));
        (costs, paid) = (new(shop.Jobs * Delays), new((machines + 1) * Delays));
        LayOutCosts();
    }

    /// <summary>Per machine and bucket, the price of a tick at which the jobs have paid most beyond all capacity.</summary>
    public double[][] BestPrices()
    {
        double[][] rows = new double[machines][];
        for (int machine = 0; machine < machines; machine++)
        {
            rows[machine] = new double[Buckets];
            for (int bucket = 0; bucket < Buckets; bucket++)
            {
                rows[machine][bucket] = best.Start[(machine * Row) + bucket];
            }
        }

        return rows;
    }

    /// <param name="progress">The share of all steps that is done.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double progress)
    {
        double value = 0;
        for (int machine = 0; machine < machines; machine++)
        {
            float* price = prices.Start + (machine * Row), sum = sums.Start + (machine * Row);
            for (int bucket = 1; bucket < Row; bucket++)
            {
                sum[bucket] = sum[bucket - 1] + price[bucket - 1];
            }

            priced[machine] = sum[Buckets] > 0;
            value -= routes.Shop.Factories * (double)sum[Buckets];
        }

        changes.Span.Clear();
        for (int job = 0; job < routes.Shop.Jobs; job++)
        {
            value += Route(job);
        }

        if (value > bestValue)
        {
            bestValue = value;
            prices.Span.CopyTo(best.Span);
        }

        for (int machine = 0; machine < machines; machine++)
        {
            Move(machine, (float)(weight * FirstStep * Math.Pow(LastStep / FirstStep, progress)), (float)double.Lerp(FirstSmoothing, LastSmoothing, progress));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> LeastSoFar(Vector128<float> values, Vector128<float> before)
    {
        values = Vector128.MinNative(values, Vector128.Shuffle(values, Vector128.Create(0, 0, 2, 2)));
        return Vector128.MinNative(Vector128.MinNative(values, Vector128.Shuffle(values, Vector128.Create(0, 1, 1, 1))), before);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayOutCosts()
    {
        for (int job = 0; job < routes.Shop.Jobs; job++)
        {
            for (int delay = 0; delay < Delays; delay++)
            {
                costs.Start[(job * Delays) + delay] = (float)routes.Costs.Of(job, routes.EarliestEnd(job) + (delay * routes.Bucket)) / routes.Bucket;
            }
        }
    }

    /// <summary>A time as a bucket and a share of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Bucket, float Share) Split(long time)
    {
        time = Math.Clamp(time, 0, Buckets * routes.Bucket);
        return ((int)(time >> routes.Shift), (float)(time & (routes.Bucket - 1)) / routes.Bucket);
    }

    /// <summary>Finds the job's cheapest way, books it, and returns what it costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Route(int job)
    {
        PricedRoutes.Visit[] visits = routes.Of(job);
        float* row = paid.Start, cost = costs.Start + (job * Delays);
        foreach (PricedRoutes.Visit visit in visits)
        {
            if (priced[visit.Machine])
            {
                ((int from, float early), (int to, float late)) = (Split(visit.From), Split(visit.To));
                float* price = prices.Start + (visit.Machine * Row), sum = sums.Start + (visit.Machine * Row);
                Vector128<float> least = Vector128.Create(float.MaxValue), head = Vector128.Create(early), tail = Vector128.Create(late);
                for (float* end = row + Delays; row < end; row += 4, price += 4, sum += 4)
                {
                    Vector128<float> own = Vector128.Load(sum + to) - Vector128.Load(sum + from) + (tail * Vector128.Load(price + to));
                    least = LeastSoFar(Vector128.Load(row) + own - (head * Vector128.Load(price + from)), least);
                    least.Store(row + Delays);
                    least = Vector128.Shuffle(least, Vector128.Create(3));
                }
            }
        }

        (int delay, float cheapest) = Cheapest(row, cost);
        for (int index = visits.Length - 1; index >= 0; index--)
        {
            PricedRoutes.Visit visit = visits[index];
            if (priced[visit.Machine])
            {
                delay = new Span<int>(row, Delays).IndexOf(((int*)row)[delay]);
                row -= Delays;
            }

            Book(visit.Machine, visit.From, delay, 1);
            Book(visit.Machine, visit.To, delay, -1);
        }

        return cheapest;
    }

    /// <summary>The delay at which a job has paid least with its cost, the latest of equals: it books the time that others want least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Delay, float Total) Cheapest(float* row, float* cost)
    {
        Vector128<float> least = Vector128.Create(float.MaxValue);
        for (int delay = 0; delay < Delays; delay += 4)
        {
            least = Vector128.MinNative(least, Vector128.Load(row + delay) + Vector128.Load(cost + delay));
        }

        float total = LeastSoFar(least, least)[3];
        int last = Delays - 4;
        while (last > 0 && !Vector128.EqualsAny(Vector128.Load(row + last) + Vector128.Load(cost + last), Vector128.Create(total)))
        {
            last -= 4;
        }

        for (last += 3; last > 0 && row[last] + cost[last] != total;)
        {
            last--;
        }

        return (last, total);
    }

    /// <summary>Raises or lowers a machine's load from a time on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(int machine, long time, int delay, float load)
    {
        (int bucket, float share) = Split(time);
        float* change = changes.Start + (machine * Row) + bucket + delay;
        change[0] += load * (1 - share);
        change[1] += load * share;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int machine, float step, float smoothing)
    {
        float* price = prices.Start + (machine * Row), excess = changes.Start + (machine * Row), direction = directions.Start + (machine * Row);
        (float load, float smooth, float units) = (0, 0, routes.Shop.Factories);
        for (int bucket = 0; bucket < Buckets; bucket++)
        {
            // Free time that nobody wants cannot get cheaper, and must not drag its neighbours down.
            load += excess[bucket];
            float own = direction[bucket] = ((float)Momentum * direction[bucket]) + ((1 - (float)Momentum) * ((load / units) - 1));
            excess[bucket] = smooth = (smoothing * smooth) + ((1 - smoothing) * (price[bucket] > 0 ? own : Math.Max(0, own)));
        }

        for (int bucket = Buckets - 1; bucket >= 0; bucket--)
        {
            smooth = (smoothing * smooth) + ((1 - smoothing) * excess[bucket]);
            price[bucket] = Math.Max(0, price[bucket] + (step * smooth));
        }
    }
}
