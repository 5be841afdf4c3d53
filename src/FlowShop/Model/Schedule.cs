namespace FlowShop;

/// <summary>Timed operations for a problem. Immutable. It may break the problem's rules: <see cref="Checker"/> tells.</summary>
public sealed class Schedule
{
    private readonly Operation[] operations;

    // Where each machine's operations begin, by factory and then machine, with the total at the end.
    private readonly int[] offsets;
    private readonly decimal[] completions;
    private MachineOrders? orders;

    /// <summary>Takes operations in any order. Those of a machine that start and end together keep the order given.</summary>
    /// <exception cref="FlowShopException">An operation's job, machine or factory is not in the problem, or a time is past the limit.</exception>
    public Schedule(Problem problem, IEnumerable<Operation> operations)
        : this(problem, Sort(problem, operations), null)
    {
    }

    private Schedule(Problem problem, Operation[] sorted, MachineOrders? orders)
    {
        Problem = problem;
        operations = sorted;
        Operations = Array.AsReadOnly(sorted);
        this.orders = orders;
        int machines = problem.Machines.Count;
        offsets = new int[(problem.Factories * machines) + 1];
        completions = new decimal[problem.Jobs.Count];
        foreach (ref readonly Operation operation in sorted.AsSpan())
        {
            offsets[(operation.Factory * machines) + operation.Machine + 1]++;
            completions[operation.Job] = Math.Max(completions[operation.Job], operation.End);
        }

        for (int index = 1; index < offsets.Length; index++)
        {
            offsets[index] += offsets[index - 1];
        }
    }

    /// <summary>The problem that this schedule is for.</summary>
    public Problem Problem { get; }

    /// <summary>All operations: factory by factory, machine by machine, in processing order.</summary>
    public IReadOnlyList<Operation> Operations { get; }

    /// <summary>The job order on each machine.</summary>
    public MachineOrders Orders => orders ??= MachineOrders.FromFactories(Enumerable.Range(0, Problem.Factories).Select(factory =>
        MachineOrders.Wrap([.. Enumerable.Range(0, Problem.Machines.Count).Select(machine =>
            OnMachine(machine, factory).Select(operation => operation.Job).Distinct().ToArray())])));

    /// <summary>
    /// The schedule in which every operation starts as early as the orders and the constraints allow, or null if no
    /// timing of these orders meets the constraints.
    /// </summary>
    /// <exception cref="FlowShopException">The orders lack a job or do not belong to the problem.</exception>
    public static Schedule? FromOrders(Problem problem, MachineOrders orders)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(orders);
        if (OrdersValidation.MissingJobs(problem, orders) is { Length: > 0 } missing)
        {
            throw new FlowShopException($"The order lacks {OrdersValidation.NameJobs(problem, missing)}.");
        }

        Shop shop = problem.Shop;
        var timing = new Timing(shop);
        if (!timing.Run(orders))
        {
            return null;
        }

        var timed = new Operation[shop.Times.Length];
        int count = 0;
        for (int factory = 0; factory < orders.Factories; factory++)
        {
            for (int machine = 0; machine < shop.Machines; machine++)
            {
                foreach (int job in orders.Row(machine, factory))
                {
                    if (!shop.Skips(job, machine))
                    {
                        timed[count++] = new(job, machine, shop.ToTime(timing.Start(job, machine)), shop.ToTime(timing.End(job, machine)), factory);
                    }
                }
            }
        }

        Array.Resize(ref timed, count);
        return new Schedule(problem, timed, orders.Factories == problem.Factories && orders.IsPermutation ? orders : null);
    }

    /// <summary>The operations of one machine, in processing order.</summary>
    public IReadOnlyList<Operation> OnMachine(int machine, int factory = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)machine, (uint)Problem.Machines.Count, nameof(machine));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)factory, (uint)Problem.Factories, nameof(factory));
        (int first, int end) = RangeOf(machine, factory);
        return new System.Collections.ObjectModel.ReadOnlyCollection<Operation>(new ArraySegment<Operation>(operations, first, end - first));
    }

    /// <summary>When the job's last operation ends.</summary>
    public decimal Completion(int job) => completions[job];

    /// <summary>The job's completion less its due date, or null if it has none.</summary>
    public decimal? Lateness(int job) => Problem.Jobs[job].Due is { } due ? TickScale.Trim(completions[job] - due) : null;

    /// <summary>The objective's value for the times as given, or null if it needs a due date that some job lacks.</summary>
    public decimal? ValueOf(Objective objective)
    {
        decimal value = objective.IsSum() ? 0 : decimal.MinValue;
        for (int job = 0; job < completions.Length; job++)
        {
            if ((objective.NeedsDueDates() ? Lateness(job) : completions[job]) is not { } amount)
            {
                return null;
            }

            value = objective switch
            {
                Objective.TotalCompletion => value + (Problem.Jobs[job].Weight * amount),
                Objective.TotalTardiness => value + (Problem.Jobs[job].Weight * Math.Max(0, amount)),
                Objective.EarlinessTardiness => value + (Problem.Jobs[job].Weight * Math.Abs(amount)),
                Objective.Makespan or Objective.MaxLateness => Math.Max(value, amount),
            };
        }

        return TickScale.Trim(value);
    }

    /// <summary>All operations, in the order of <see cref="Operations"/>, without copying each.</summary>
    internal ReadOnlySpan<Operation> All => operations;

    /// <summary>The indices in <see cref="Operations"/> of one machine's operations.</summary>
    internal (int First, int End) RangeOf(int machine, int factory)
    {
        int index = (factory * Problem.Machines.Count) + machine;
        return (offsets[index], offsets[index + 1]);
    }

    private static Operation[] Sort(Problem problem, IEnumerable<Operation> given)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Operation[] operations = [.. given];
        decimal latest = Math.Min(Limits.MaxTicks, 1e28m / Math.Max(1, problem.Jobs.Sum(job => job.Weight)));
        foreach ((int index, Operation operation) in operations.Index())
        {
            if ((uint)operation.Job >= problem.Jobs.Count || (uint)operation.Machine >= problem.Machines.Count || (uint)operation.Factory >= problem.Factories)
            {
                throw new FlowShopException(Invariant($"Operation {index + 1} has a job, machine or factory that is not in the problem."));
            }

            if (Math.Max(Math.Abs(operation.Start), Math.Abs(operation.End)) > latest)
            {
                throw new FlowShopException(Invariant($"Operation {index + 1} has a time past the limit of {latest:N0}."));
            }
        }

        return [.. operations.OrderBy(operation => (operation.Factory, operation.Machine, operation.Start, operation.End))];
    }
}
