using System.Numerics;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>What the <see cref="PlantKernel{TLanes, T}"/>s of one solve share, and what makes them.</summary>
internal sealed class PlantSetting : IKernelMaker<Func<MovePricer>>
{
    /// <summary>Past these, a thread's tables take too much memory.</summary>
    private const int MostClosures = 1 << 20, MostKeptEnds = 1 << 19, MostSeats = 1 << 14, MostBufferPlaces = 4096, MostPulledJobs = 4000;

    /// <summary>The lanes follow every transfer batch, and a pass over more than this many takes too long to be stopped in time.</summary>
    private const int MostBatchSteps = 1 << 22;

    /// <summary>The ceiling, in makespans of a first order with all its changeovers added, and weeks on top.</summary>
    private const int Makespans = 3, Weeks = 4;

    private static readonly Support Support = new(
        Criteria.Objectives, Support.Forward | Shop.PlantRules | Constraints.MaxWait | Constraints.Factories | Variant.Mix | Variant.Freeze);

    /// <summary>Full buffers and idle limits reach back into what has begun or is frozen, so they are priced only where nothing is.</summary>
    private static readonly Support FromScratch = new(
        Criteria.Objectives,
        Support.Forward | (Shop.PlantRules & ~Constraints.Progress) | Constraints.MaxWait | Constraints.Buffers | Constraints.Factories | Variant.Mix,
        Support.Forward | Constraints.MaxIdle | Constraints.Downtime | Constraints.InitialSetups | Constraints.Deadlines | Variant.Mix);

    private PlantSetting(Run run, FrozenOperations frozen)
    {
        (Run, Frozen, Shop shop, Plant plant) = (run, frozen, run.Shop, run.Shop.Plant);
        var first = new TimedPricer(run, frozen, mostRounds: 1);
        first.Time(new FirstOrders(run, frozen).All().First());
        double makespan = Enumerable.Range(0, shop.Jobs).Max(first.Timing.Completion)
            + plant.Stations.Max(station => (double)shop.Jobs * (station.Setups?.Longest ?? 0) / station.Openness);
        Ceiling = 1 + (long)Math.Min(shop.Horizon, (Makespans * makespan) + (Weeks * plant.Stations.Max(station => station.Openings?.Week ?? 0)));
        Criteria = new(run, breaks: shop.HasAny(Constraints.Deadlines | Constraints.MaxWait), Ceiling);
        Front = new(shop, PlanEvaluator.SearchRounds);
        Front.Run(frozen.Front);
        Closed = plant.Stations.Select(station => station.Openings).OfType<Openings>().Distinct()
            .ToDictionary(open => open, open => open.Closures().TakeWhile(closure => closure.From <= Ceiling).Take(MostClosures).ToArray());
    }

    public Run Run { get; }

    public FrozenOperations Frozen { get; }

    /// <summary>The times of the past and of the held operations.</summary>
    public GeneralTiming Front { get; }

    /// <summary>
    /// The kernels time only what ends sooner. A true bound on all orders would allow for a week's wait before every operation, and so
    /// take wide lanes and long lists for schedules that no search wants.
    /// </summary>
    public long Ceiling { get; }

    public Criteria Criteria { get; }

    /// <summary>By calendar, its closures up to the ceiling.</summary>
    public Dictionary<Openings, (long From, long To)[]> Closed { get; }

    /// <summary>Null for a solve that the kernels do not price.</summary>
    public static Func<MovePricer>? For(Run run, FrozenOperations frozen)
    {
        (Shop shop, Plant plant) = (run.Shop, run.Shop.Plant);
        if (!Suits(run, frozen))
        {
            return null;
        }

        // Past the listed closures a lane runs on as if the shop stayed open.
        var setting = new PlantSetting(run, frozen);
        double reach = Math.Max(setting.Ceiling, setting.Closed.Values.Max(closures => closures is [.., var last] ? last.To : (long?)0) ?? 0)
            + plant.Stations.Sum(station => station.Times.Sum(time => (double)time + 1)
                + (shop.Jobs * ((double)(station.Setups?.Longest ?? 0) + station.MinIdle + shop.MinWait[station.Source.Machine])));
        return setting.Criteria.LaneType is { } type && reach < Limits.MaxTicks / 8
            && setting.Closed.Values.Sum(closures => (long)closures.Length) < MostClosures
            ? run.Request.WidestWidth.Make(reach < int.MaxValue / 8 ? type : LaneType.Bits64, setting)
            : null;
    }

    public Func<MovePricer> Make<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var tables = new PlantTables<T>(this, TableForm.ReadsBytes<TLanes, T>());
        return () => new PlantKernel<TLanes, T>(this, tables);
    }

    private static bool Suits(Run run, FrozenOperations frozen)
    {
        (Shop shop, Plant plant) = (run.Shop, run.Shop.Plant);
        bool fits = plant.Seats <= MostSeats && shop.Factories * (long)shop.BufferPlaces <= MostBufferPlaces
            && LineTables.Fit(plant.Stations.Select(station => station.Setups))
            && (long)plant.Behind.SelectMany(others => others).Distinct().Count() * shop.Machines <= MostKeptEnds;
        fits &= plant.Batches.Sum(batches => (long)batches) * shop.Machines <= MostBatchSteps;
        return fits && Criteria.Suit(run.Aim) && (Support.Covers(run.Variant) || (FromScratch.Covers(run.Variant) && frozen.Placed.Length == 0))
            && (!shop.HasAny(Constraints.MaxIdle) || (shop.Jobs <= MostPulledJobs && Array.TrueForAll(plant.Stations, station => station.Pauses)))
            && frozen.AreSettled;
    }
}
