using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Sequences;

/// <summary>What the threads of one search on sequences share: the operations, and the scales that its settings are measured in.</summary>
internal sealed class SequenceSetting
{
    private const int None = StationTicks.None;

    /// <summary>The open time over which a closure is spread, in mean operations.</summary>
    private const double Ramp = 6;

    /// <summary>A telling change: of a maximum in mean operations, of late jobs in mean weights, of changeovers in the longest, and of moves.</summary>
    private const double MaximumHeat = 0.1, CountHeat = 0.1, ChangeoverHeat = 0.2, MovedHeat = 0.3;

    /// <summary>The least room between a minimum and a maximum wait, in mean times, with which times settle in a few passes.</summary>
    private const double LeastRoom = 0.1;

    private static readonly Support Timed = new(
        Enum.GetValues<Objective>(),
        Support.Forward | Shop.PlantRules | Constraints.MaxWait | Constraints.Factories | Constraints.ForbiddenChangeovers | Variant.Mix | Variant.Freeze);

    private static readonly Support Loads = new(
        [Objective.Makespan, Objective.TotalSetup],
        Constraints.Units | Constraints.Setups | Constraints.InitialSetups | Constraints.LateMachines | Constraints.Downtime | Constraints.Progress
        | Variant.Mix | Variant.Freeze);

    private readonly Term[] jobTerms;
    private readonly Dictionary<Openings, SoftClock> clocks = [];
    private readonly Dictionary<ValueTuple<Openings?>, QuickHours> tables = [];

    /// <param name="run">The solve, whose best schedule gives the scales.</param>
    /// <param name="frozen">What a freeze holds.</param>
    /// <param name="kinds">The jobs that share their changeovers.</param>
    public SequenceSetting(Run run, FrozenOperations frozen, JobKinds kinds)
    {
        (Run, Frozen) = (run, frozen);
        Shop shop = run.Shop;
        Table = new(shop);
        KindOf = kinds.Of;
        jobTerms = Array.FindAll(run.Aim.Terms, term => term.Form.Basis == CostBasis.Jobs);
        var timing = new GeneralTiming(shop);
        timing.Run(frozen.Load(new(shop), run.Best!.Orders));
        List<int> free = [];
        double work = 0;
        foreach (int cell in timing.Cells)
        {
            work += shop.Plant.StationOf(timing.SeatOf(cell)).Times[shop.JobOf(cell)] + timing.SetupBefore(cell);
            Makespan = Math.Max(Makespan, timing.End(cell));
            if (!frozen.Holds(cell))
            {
                free.Add(Table.At(cell));
            }
        }

        Free = [.. free];
        Time = Math.Max(1, work / Math.Max(1, Table.Count));
        WallTime = Time * GoalTuning.Pace(shop);
        Reach = Math.Min(shop.Horizon, 4 * Makespan);
        IsExact = Times(run) && timing.IsSettled;
        Heat = HeatOf(run.Aim.Rank);
        Slope = Heat / WallTime;
        Exchange = new double[run.Aim.Rank];
        for (int rank = 0; rank < Exchange.Length; rank++)
        {
            Exchange[rank] = Heat / HeatOf(rank);
        }

        bool dated = Array.Exists(jobTerms, term => term.Form.NeedsDueDates);
        (Aimed, MayChangeFactory) = (new long[shop.Jobs], new bool[shop.Jobs]);
        for (int job = 0; job < shop.Jobs; job++)
        {
            Aimed[job] = Math.Min(shop.Plant.Deadline[job], dated ? shop.Due[job] : Limits.MaxTicks);
            MayChangeFactory[job] = frozen.Front.Factories[job] == Arrangement.Free;
        }

        Earlier = run.Aim.Counts(CostBasis.Moves) ? EarlierPlaces(timing) : null;
    }

    public Run Run { get; }

    public FrozenOperations Frozen { get; }

    public OperationTable Table { get; }

    /// <summary>The operations that may move.</summary>
    public int[] Free { get; }

    /// <summary>By job.</summary>
    public int[] KindOf { get; }

    public bool[] MayChangeFactory { get; }

    /// <summary>By job: its due date if that counts, or its deadline if that is sooner.</summary>
    public long[] Aimed { get; }

    /// <summary>By operation, where moved operations count: its seat in the earlier plan, and the operation before it there.</summary>
    public (int Seat, int Previous)[]? Earlier { get; }

    /// <summary>Whether the <see cref="Retiming"/> knows all the shop's rules. If not, the general timing has the last word on each move.</summary>
    public bool IsExact { get; }

    /// <summary>A mean operation with its changeover, in open time and on the wall.</summary>
    public double Time { get; }

    public double WallTime { get; }

    /// <summary>When the first plan ends, and a moment past which no move aims.</summary>
    public long Makespan { get; }

    public long Reach { get; }

    /// <summary>What it costs to delay a usual job by a mean operation, and by a tick.</summary>
    public double Heat { get; }

    public double Slope { get; }

    /// <summary>By earlier rank, what one of its ticks is worth in ticks of the rank that is minimised.</summary>
    public double[] Exchange { get; }

    /// <summary>
    /// Whether the <see cref="Retiming"/> knows the shop's rules. A circle of waits that adds up to nothing would hold its own times up, as
    /// with a job that may hardly wait, or with predecessors that take no time.
    /// </summary>
    public static bool Times(Run run)
    {
        (Shop shop, Plant plant) = (run.Shop, run.Shop.Plant);
        bool HasNoTime(int job) => Array.Exists(plant.Stations, station => station.Times[job] == 0);
        bool MayTangle(int job) => plant.After[job].Concat(plant.Behind[job]).Any(HasNoTime) && HasNoTime(job);
        return Timed.Covers(run.Variant) && !plant.RunsOutOfHours && !(shop.HasAny(Constraints.Precedence) && Enumerable.Range(0, shop.Jobs).Any(MayTangle))
            && WaitsHaveRoom(shop, LeastRoom);
    }

    /// <summary>Whether every wait may be longer than its minimum by more than so many mean times.</summary>
    public static bool WaitsHaveRoom(Shop shop, double times) =>
        !Enumerable.Range(0, shop.Machines).Any(machine => shop.MaxWait[machine] - shop.MinWait[machine] <= times * shop.MeanTime);

    /// <summary>Whether there is one stage, and the order on a seat matters only for its changeovers.</summary>
    public static bool CountsOnlyLoads(Run run) => run is { Options.NonPermutation: true, Shop.Machines: 1, Aim.IsOwn: false } && Loads.Covers(run.Variant)
        && Array.TrueForAll(run.Aim.Terms, term => term.Form.Basis == CostBasis.Changeovers || term.Form == Objective.Makespan.Form());

    public QuickHours HoursOf(int seat)
    {
        Openings? hours = Run.Shop.Plant.StationOf(seat).Openings;
        lock (tables)
        {
            return tables.TryGetValue(new(hours), out QuickHours table) ? table : tables[new(hours)] = new(hours, Math.Min(Reach, Makespan + (Makespan / 4)));
        }
    }

    /// <summary>That of the machine on which a job ends; null if it never closes.</summary>
    public SoftClock? ClockOf(int job)
    {
        (int first, int end) = Table.Route(job);
        if (first == end || Run.Shop.Plant.StationOf(Table.Modes(end - 1)[0].Seat).Openings is not { } hours)
        {
            return null;
        }

        lock (clocks)
        {
            return clocks.TryGetValue(hours, out SoftClock? clock) ? clock : clocks[hours] = new(hours, Ramp * Time, 2.0 * Makespan);
        }
    }

    /// <summary>Until when a job may end at no cost, in a plan of this value.</summary>
    public long FreeUntil(int job, long value)
    {
        long until = Run.Shop.Plant.Deadline[job];
        foreach (Term term in jobTerms)
        {
            long greatest = term.Form.IsSum ? 0 : (term.Rank < Run.Aim.Rank ? Run.Aim.Caps[term.Rank] : value) / term.Factor;
            until = Math.Min(until, term.Costs.Due[job] + Math.Min(greatest, Reach));
        }

        return until;
    }

    private double HeatOf(int rank)
    {
        double heat = Run.Aim.IsOwn ? GoalTuning.Heat(Run, rank) : 0;
        foreach (Term term in Run.Aim.IsOwn ? [] : Array.FindAll(Run.Aim.Terms, term => term.Rank == rank))
        {
            heat += term.Factor * term.Form.Basis switch
            {
                CostBasis.Jobs when !term.Form.IsSum => MaximumHeat * WallTime,
                CostBasis.Jobs => term.Costs.Weights.Average() * (term.Form.IsConvex ? WallTime : CountHeat),
                CostBasis.Changeovers => ChangeoverHeat * Run.Shop.Plant.Stations.Max(station => station.Setups?.Longest ?? 0),
                CostBasis.Moves => MovedHeat,
            };
        }

        return Math.Max(heat, 0.01);
    }

    private (int Seat, int Previous)[] EarlierPlaces(GeneralTiming timing)
    {
        var places = new (int Seat, int Previous)[Table.Count];
        int[] last = new int[Run.Shop.Plant.Seats];
        Array.Fill(places, (None, None));
        Array.Fill(last, None);
        timing.Run(new Arrangement(Run.Shop).Load(Run.Options.Start!));
        foreach (int cell in timing.Cells)
        {
            int seat = timing.SeatOf(cell);
            places[Table.At(cell)] = (seat, last[seat]);
            last[seat] = Table.At(cell);
        }

        return places;
    }
}
