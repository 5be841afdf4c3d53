namespace FlowShop.Bounds;

/// <summary>
/// The shop as <see cref="PricedBound"/> sees it: each job's operations if it ran straight through from its earliest start, and time in
/// buckets. An operation also holds its machine for the rest and the least changeover before it. Limits that only delay are dropped.
/// </summary>
internal sealed class PricedRoutes
{
    /// <summary>The buckets that have prices. The span of a schedule fills more than half of them.</summary>
    public const int Buckets = 128;

    private readonly Visit[][] routes;
    private readonly long[] ends;

    public PricedRoutes(Shop shop, JobCosts costs, long span)
    {
        (Shop, Costs, routes, ends) = (shop, costs, new Visit[shop.Jobs][], new long[shop.Jobs]);
        while (Bucket * Buckets < span)
        {
            Shift++;
        }

        SetupFloor?[] floors = Array.ConvertAll(shop.Setups, table => table is null ? null : new SetupFloor(table));
        var visits = new Visit[shop.Machines];
        for (int job = 0; job < shop.Jobs; job++)
        {
            (long ready, int count) = (shop.Release[job], 0);
            for (int machine = 0; machine < shop.Machines; machine++)
            {
                if (!shop.Skips(job, machine))
                {
                    ends[job] = ready + shop.Time(job, machine);
                    visits[count++] = new Visit(machine, ready - shop.MinIdle[machine] - (floors[machine]?.Before(job) ?? 0), ends[job]);
                    ready = ends[job] + shop.MinWait[machine];
                }
            }

            routes[job] = visits[..count];
        }
    }

    public Shop Shop { get; }

    /// <summary>They never fall as a job ends later.</summary>
    public JobCosts Costs { get; }

    public int Shift { get; }

    /// <summary>A bucket's length in ticks.</summary>
    public long Bucket => 1L << Shift;

    public Visit[] Of(int job) => routes[job];

    public long EarliestEnd(int job) => ends[job];

    /// <summary>The time [From, To) that a job holds a machine if it is never delayed.</summary>
    public readonly record struct Visit(int Machine, long From, long To);
}
