using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>Timed operations for a problem. Immutable. It may break the problem's rules: <see cref="Checker"/> tells.</summary>
public sealed class Schedule
{
    private const int PositionsAtOnce = 64;

    private readonly Operation[] operations;

    // Where each machine's first unit stands among the stations of a factory, and where each station's operations begin; totals last.
    private readonly int[] firstStations, offsets;
    private readonly decimal[] completions;
    private MachineOrders? orders;

    /// <summary>Takes operations in any order. Those of a machine that start and end together keep the order given.</summary>
    /// <exception cref="FlowShopException">An operation's job, machine, unit or factory is not in the problem, or a time is past the limit.</exception>
    public Schedule(Problem problem, IEnumerable<Operation> operations)
        : this(problem, Sort(problem, operations), null)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Schedule(Problem problem, Operation[] sorted, MachineOrders? orders)
    {
        Problem = problem;
        operations = sorted;
        Operations = Array.AsReadOnly(sorted);
        this.orders = orders;
        firstStations = new int[problem.Machines.Count + 1];
        for (int machine = 0; machine < problem.Machines.Count; machine++)
        {
            firstStations[machine + 1] = firstStations[machine] + problem.Shop.Stations[machine].Length;
        }

        offsets = new int[(problem.Factories * firstStations[^1]) + 1];
        completions = new decimal[problem.Jobs.Count];
        foreach (ref readonly Operation operation in sorted.AsSpan())
        {
            offsets[(operation.Factory * firstStations[^1]) + firstStations[operation.Machine] + operation.Unit + 1]++;
            completions[operation.Job] = Math.Max(completions[operation.Job], operation.End);
        }

        for (int index = 1; index < offsets.Length; index++)
        {
            offsets[index] += offsets[index - 1];
        }
    }

    /// <summary>The problem that this schedule is for.</summary>
    public Problem Problem { get; }

    /// <summary>All operations: factory by factory, machine by machine, unit by unit, in processing order.</summary>
    public IReadOnlyList<Operation> Operations { get; }

    /// <summary>The job order on each machine, or by start over the units of a stage, and the unit of each operation.</summary>
    public MachineOrders Orders => orders ??= MachineOrders.FromFactories(Enumerable.Range(0, Problem.Factories).Select(factory =>
        MachineOrders.Wrap([.. Enumerable.Range(0, Problem.Machines.Count).Select(machine => RowOf(machine, factory))])))
        .WithUnits(operations.Where(each => Problem.Machines[each.Machine].Units is not null).Select(each => (each.Job, each.Machine, each.Unit)));

    /// <summary>
    /// The schedule in which every operation starts as early as the orders and the constraints allow, or null if no
    /// timing of these orders meets the constraints. <c>Conflict.Of</c> then says why.
    /// </summary>
    /// <exception cref="FlowShopException">The orders lack a job or do not belong to the problem.</exception>
    public static Schedule? FromOrders(Problem problem, MachineOrders orders) => Closest(problem, orders) is (var schedule, Valid: true) ? schedule : null;

    /// <summary>The operations of one machine in processing order, or of a stage unit by unit.</summary>
    public IReadOnlyList<Operation> OnMachine(int machine, int factory = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)machine, (uint)Problem.Machines.Count, nameof(machine));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)factory, (uint)Problem.Factories, nameof(factory));
        (int first, int end) = RangeOf(machine, factory);
        return new System.Collections.ObjectModel.ReadOnlyCollection<Operation>(new ArraySegment<Operation>(operations, first, end - first));
    }

    /// <summary>The changeover before the operation at this index of <see cref="Operations"/>.</summary>
    public decimal SetupBefore(int index) => BegunBefore(index) is not { } begun ? SetupAfter(JobBefore(index), index, operations[index].Job)
        : SetupAfter(begun.Job, index, operations[index].Job) is > 0 and var further ? further
        : SetupAfter(JobBefore(index), index, begun.Job);

    /// <summary>
    /// When the changeover before the operation at this index of <see cref="Operations"/> starts and ends; null if there is none. It comes
    /// as late as it can, and pauses while the machine is closed, so it may end on the evening before its operation starts. One that has begun
    /// has the times that the problem gives it.
    /// </summary>
    public TimeInterval? ChangeoverBefore(int index)
    {
        Operation? begun = BegunBefore(index);
        if (SetupAfter(begun?.Job ?? JobBefore(index), index, operations[index].Job) is not (> 0 and var setup))
        {
            return begun is { } fact ? new(fact.Start, fact.End) : null;
        }

        // A past operation, or one of a broken schedule, may have left too little room.
        Operation operation = operations[index];
        Station station = StationOf(operation);
        decimal free = begun?.End ?? (JobBefore(index) is null ? 0 : operations[index - 1].End);
        decimal start = Math.Max(Math.Min(free, operation.Start), station.StartOfWork(operation.Start, setup));
        return new(start, Math.Min(operation.Start, station.EndOfWork(start, setup)));
    }

    /// <summary>When the job's last operation ends.</summary>
    public decimal Completion(int job) => completions[job];

    /// <summary>The job's completion less its due date, or null if it has none.</summary>
    public decimal? Lateness(int job) => Problem.Jobs[job].Due is { } due ? Problem.Shop.Grid.Snap(completions[job] - due) : null;

    /// <summary>
    /// The objective's value for the times as given. It is null if it needs due dates and no job has one, and for moved operations,
    /// which <see cref="Goal.ValuesOf"/> counts against an earlier plan.
    /// </summary>
    public decimal? ValueOf(Objective objective) => ExactValueOf(objective) is { } exact ? Problem.Shop.Grid.Written(exact) : null;

    /// <summary>The value in the exact form of the problem's <see cref="TimeGrid"/>, in which it can be added to others.</summary>
    internal decimal? ExactValueOf(Objective objective)
    {
        TimeGrid grid = Problem.Shop.Grid;
        IEnumerable<int> jobs = Enumerable.Range(0, completions.Length);
        decimal Sum(Func<int, decimal> cost) => jobs.Sum(job => Problem.Jobs[job].Weight * grid.Exact(cost(job)));
        return objective.NeedsDueDates() && !Problem.Shop.HasDueDates ? null : objective switch
        {
            Objective.Makespan => grid.Exact(completions.Max()),
            Objective.TotalCompletion => Sum(job => completions[job]),
            Objective.TotalTardiness => Sum(job => Math.Max(0, Lateness(job) ?? 0)),
            Objective.EarlinessTardiness => Sum(job => Math.Abs(Lateness(job) ?? 0)),
            Objective.MaxLateness => grid.Exact(jobs.Max(Lateness)!.Value),
            Objective.LateJobs => Sum(job => Lateness(job) > 0 ? 1 : 0),
            Objective.TotalSetup => !Problem.Shop.HasAny(Constraints.Progress) ? SetupTotals.Sum()
                : Enumerable.Range(0, operations.Length).Sum(index => grid.Exact(SetupToCome(index))),
            Objective.MovedOperations => null,
        };
    }

    /// <summary>The earliest schedule of the orders, or if they have none the closest to one.</summary>
    internal static (Schedule Schedule, bool Valid) Closest(Problem problem, MachineOrders orders)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(orders);
        if (OrdersValidation.MissingJobs(problem, orders) is { Length: > 0 } missing)
        {
            throw new FlowShopException($"The order lacks {OrdersValidation.NameJobs(problem, missing)}.");
        }

        Shop shop = problem.Shop;
        if (Timing.Handles(shop, orders))
        {
            return (new(problem, InOnePass(shop, orders), orders.Factories == problem.Factories && orders.IsPermutation ? orders : null), true);
        }

        var timing = new GeneralTiming(shop);
        bool valid = timing.Run(new Arrangement(shop).Load(orders));
        return (new(problem, BySeat(problem, timing), null), valid);
    }

    /// <summary>The same operations, under job orders that agree with them.</summary>
    internal Schedule InOrder(MachineOrders agreeing) => new(Problem, operations, agreeing.WithUnits(
        operations.Where(each => Problem.Machines[each.Machine].Units is not null).Select(each => (each.Job, each.Machine, each.Unit))));

    /// <summary>The part of <see cref="SetupBefore"/> that has not begun.</summary>
    internal decimal SetupToCome(int index) =>
        HasStarted(operations[index]) ? 0 : SetupAfter(BegunBefore(index)?.Job ?? JobBefore(index), index, operations[index].Job);

    /// <summary>The last changeover that has begun between an operation and the one before it on its machine. It may be for another job.</summary>
    internal Operation? BegunBefore(int index)
    {
        if (Problem.StartedChangeovers.Length == 0)
        {
            return null;
        }

        Operation operation = operations[index];
        decimal free = JobBefore(index) is null ? 0 : operations[index - 1].End;
        Operation[] onSeat = Changeovers.GetValueOrDefault((operation.Factory, operation.Machine, operation.Unit), []);
        int last = Array.FindLastIndex(onSeat, each => each.Start < operation.Start);
        return last >= 0 && onSeat[last].Start >= free ? onSeat[last] : null;
    }

    internal Station StationOf(in Operation operation) => Problem.Shop.Stations[operation.Machine][operation.Unit];

    internal bool HasStarted(in Operation operation) =>
        Problem.Started.Count > 0 && Problem.Shop.Plant.Started.ContainsKey(Problem.Shop.Cell(operation.Job, operation.Machine));

    /// <summary>The operations that have not started and have left their unit, or their order on it, in earlier orders.</summary>
    internal int MovedFrom(MachineOrders earlier)
    {
        _ = OrdersValidation.MissingJobs(Problem, earlier);
        var moves = new MovedOperations(Problem.Shop, earlier);
        foreach (Operation operation in operations.Where(operation => !HasStarted(operation)).DistinctBy(operation => (operation.Job, operation.Machine)))
        {
            moves.Add(
                Problem.Shop.Cell(operation.Job, operation.Machine), Problem.Shop.Plant.Seat(operation.Factory, operation.Machine, operation.Unit));
        }

        return moves.Count;
    }

    /// <summary>All operations, in the order of <see cref="Operations"/>, without copying each.</summary>
    internal ReadOnlySpan<Operation> All => operations;

    /// <summary>The indices in <see cref="Operations"/> of one machine's or stage's operations.</summary>
    internal (int First, int End) RangeOf(int machine, int factory) => (offsets[FirstSeatOf(machine, factory)], offsets[FirstSeatOf(machine + 1, factory)]);

    internal (int First, int End) RangeOf(Station station, int factory) => (offsets[SeatOf(station, factory)], offsets[SeatOf(station, factory) + 1]);

    /// <summary>The exact time of all changeovers on a station, those of the past too.</summary>
    internal decimal ExactSetupOn(Station station, int factory) => SetupTotals[SeatOf(station, factory)];

    private decimal[] SetupTotals => field ??=
    [
        .. Enumerable.Range(0, offsets.Length - 1).Select(seat => Enumerable.Range(offsets[seat], offsets[seat + 1] - offsets[seat]))
            .Select(indices => indices.Any() && StationOf(operations[indices.First()]).HasSetups ? indices.Sum(ExactSetupBefore) : 0),
    ];

    private Dictionary<(int, int, int), Operation[]> Changeovers => field ??=
        Problem.StartedChangeovers.GroupBy(each => (each.Factory, each.Machine, each.Unit)).ToDictionary(seat => seat.Key, seat => seat.ToArray());

    private int? JobBefore(int index) => index > RangeOf(StationOf(operations[index]), operations[index].Factory).First ? operations[index - 1].Job : null;

    /// <summary>What a machine was set up for at first says nothing of the past, and a forbidden changeover that it has made has no time.</summary>
    private decimal SetupAfter(int? before, int index, int job)
    {
        Station station = StationOf(operations[index]);
        decimal setup = station.Setup(Problem.Jobs, before, job);
        return (before is null || setup == station.StandIn) && HasStarted(operations[index]) ? 0 : setup;
    }

    private int SeatOf(Station station, int factory) => FirstSeatOf(station.Machine, factory) + station.Unit;

    private int FirstSeatOf(int machine, int factory) => (factory * firstStations[^1]) + firstStations[machine];

    private decimal ExactSetupBefore(int index) => Problem.Shop.Grid.Exact(SetupBefore(index));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Operation[] InOnePass(Shop shop, MachineOrders orders)
    {
        var timing = new Timing(shop);
        timing.Run(orders);
        Operation[] timed = GC.AllocateUninitializedArray<Operation>(shop.Operations);
        int[] next = new int[shop.Machines];
        for (int factory = 0, count = 0; factory < orders.Factories; factory++)
        {
            int longest = 0;
            for (int machine = 0; machine < shop.Machines; machine++)
            {
                (next[machine], longest) = (count, Math.Max(longest, orders.Row(machine, factory).Length));
                foreach (int job in orders.Row(machine, factory))
                {
                    count += shop.Skips(job, machine) ? 0 : 1;
                }
            }

            // A few positions at a time on all machines, so that their jobs' times stay in the cache.
            for (int first = 0; first < longest; first += PositionsAtOnce)
            {
                for (int machine = 0; machine < shop.Machines; machine++)
                {
                    int[] row = orders.Row(machine, factory);
                    for (int position = first; position < Math.Min(row.Length, first + PositionsAtOnce); position++)
                    {
                        if (row[position] is int job && !shop.Skips(job, machine))
                        {
                            timed[next[machine]++] = new(job, machine, shop.ToTime(timing.Start(job, machine)), shop.ToTime(timing.End(job, machine)), factory);
                        }
                    }
                }
            }
        }

        return timed;
    }

    /// <summary>The past and the timed operations, seat by seat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Operation[] BySeat(Problem problem, GeneralTiming timing)
    {
        (Shop shop, Plant plant) = (problem.Shop, problem.Shop.Plant);
        int[] next = new int[plant.Seats + 1];
        foreach (int cell in (int[])[.. plant.StartedCells, .. timing.Cells])
        {
            next[timing.SeatOf(cell) + 1]++;
        }

        for (int seat = 1; seat < next.Length; seat++)
        {
            next[seat] += next[seat - 1];
        }

        Operation[] timed = GC.AllocateUninitializedArray<Operation>(next[^1]);
        foreach (Operation past in problem.Started.OrderBy(each => (each.Start, each.End)))
        {
            timed[next[plant.Seat(past.Factory, past.Machine, past.Unit)]++] = past;
        }

        foreach (int cell in timing.Cells)
        {
            (int job, int machine) = shop.Split(cell);
            int seat = timing.SeatOf(cell);
            timed[next[seat]++] = new(job, machine, shop.ToTime(timing.Start(cell)), shop.ToTime(timing.End(cell)), plant.FactoryAt(seat))
            {
                Unit = plant.StationOf(seat).Source.Unit,
            };
        }

        return timed;
    }

    private static Operation[] Sort(Problem problem, IEnumerable<Operation> given)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Operation[] operations = [.. given];
        decimal latest = Math.Min(Limits.MaxTicks, 1e28m / problem.Shop.Grid.One / Math.Max(1, problem.Jobs.Sum(job => job.Weight)));
        foreach ((int index, Operation operation) in operations.Index())
        {
            if ((uint)operation.Job >= problem.Jobs.Count || (uint)operation.Machine >= problem.Machines.Count || (uint)operation.Factory >= problem.Factories
                || (uint)operation.Unit >= problem.Shop.Stations[operation.Machine].Length)
            {
                throw new FlowShopException(Invariant($"Operation {index + 1} has a job, machine, unit or factory that is not in the problem."));
            }

            if (Math.Max(Math.Abs(operation.Start), Math.Abs(operation.End)) > latest)
            {
                throw new FlowShopException(Invariant($"Operation {index + 1} has a time past the limit of {latest:N0}."));
            }
        }

        return [.. operations.OrderBy(operation => (operation.Factory, operation.Machine, operation.Unit, operation.Start, operation.End))];
    }

    private int[] RowOf(int machine, int factory) =>
        [.. (Problem.Machines[machine].Units is null ? OnMachine(machine, factory).AsEnumerable() : OnMachine(machine, factory).OrderBy(each => each.Start))
            .Select(each => each.Job).Distinct()];
}
