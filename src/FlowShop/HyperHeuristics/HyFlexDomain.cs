using System.Diagnostics;
using FlowShop.Drafts;
using FlowShop.Engines;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.HyperHeuristics;

/// <summary>
/// The HyFlex permutation flow shop domain: a memory of solutions, and 15 heuristics that a hyper-heuristic applies from
/// one slot to another without seeing the problem. A call that throws changes nothing. Use one domain on one thread.
/// </summary>
public sealed class HyFlexDomain
{
    private const int MaxMemorySize = 1_000_000;
    private const string NoInstance = "No instance is loaded. Load one first.";

    private readonly Rng seeds;
    private readonly long[] calls;
    private readonly long[] ticks;
    private Stored?[] memory = new Stored?[2];
    private Stored? best;
    private Loaded? loaded;

    /// <summary>A domain with two slots and no instance.</summary>
    /// <param name="seed">The same seed and calls give the same results on every machine.</param>
    /// <param name="edition">Whose numbering, formulas and instances to follow.</param>
    /// <exception cref="FlowShopException">There is no such edition.</exception>
    public HyFlexDomain(long seed = 1, HyFlexEdition edition = HyFlexEdition.Module)
    {
        Edition = Enum.IsDefined(edition) ? edition : throw new FlowShopException(Invariant($"{(int)edition} is not an edition of HyFlex."));
        (seeds, Heuristics) = (new Rng(seed), edition.Heuristics());
        (calls, ticks) = (new long[Heuristics.Count], new long[Heuristics.Count]);
    }

    /// <summary>A domain on a solve's problem, whose heuristics return early once the worker is stopped.</summary>
    internal HyFlexDomain(Engine engine, Worker worker)
        : this() => Load(engine, worker);

    /// <summary>Whose numbering, formulas and instances it follows.</summary>
    public HyFlexEdition Edition { get; }

    /// <summary>The heuristics, by id.</summary>
    public IReadOnlyList<Heuristic> Heuristics { get; }

    /// <summary>How many instances have an id.</summary>
    public int InstanceCount => Edition.InstanceCount();

    /// <summary>The problem that is loaded, if any.</summary>
    public Problem? Problem => loaded?.Run.Request.Problem;

    /// <summary>The number of slots, from 1 to a million. A change keeps the solutions in the slots that remain.</summary>
    public int MemorySize
    {
        get => memory.Length;
        set => Array.Resize(ref memory, value is >= 1 and <= MaxMemorySize
            ? value
            : throw new FlowShopException(Invariant($"The memory cannot have {value} slots. Give a size from 1 to {MaxMemorySize:N0}.")));
    }

    /// <summary>α: how many jobs are shuffled or removed. It is 0.2 at first, and clamped to [0, 1].</summary>
    public double IntensityOfMutation { get; set => field = Clamp(value, "intensity of mutation"); } = 0.2;

    /// <summary>β: how many jobs a pass tries, and how many partial orders are kept. It is 0.2 at first, and clamped to [0, 1].</summary>
    public double DepthOfSearch { get; set => field = Clamp(value, "depth of search"); } = 0.2;

    /// <summary>The calls of each heuristic since the instance was loaded, by id.</summary>
    public IReadOnlyList<long> CallCounts => [.. calls];

    /// <summary>The time in each heuristic since the instance was loaded, by id.</summary>
    public IReadOnlyList<TimeSpan> CallTimes => [.. ticks.Select(spent => Stopwatch.GetElapsedTime(0, spent))];

    /// <summary>The least value of any solution since the instance was loaded.</summary>
    /// <exception cref="FlowShopException">There has been no solution.</exception>
    public decimal BestValue => ValueOf(Best);

    /// <summary>The job order of that solution.</summary>
    /// <exception cref="FlowShopException">There has been no solution.</exception>
    public IReadOnlyList<int> BestOrder => [.. Best.Order];

    /// <summary>Its solutions are single job orders, each of which has a valid timing.</summary>
    internal static Support Support { get; } = Support.KernelPermutations.Without(Constraints.Factories);

    private Loaded Instance => loaded ?? throw new FlowShopException(NoInstance);

    private Stored Best => best ?? throw new FlowShopException(loaded is null ? NoInstance : "There is no solution yet. Initialise one first.");

    /// <summary>Loads one of the edition's instances, for makespan. Every load empties the slots, the best solution and the call records.</summary>
    /// <exception cref="FlowShopException">There is no such instance.</exception>
    public void LoadInstance(int id) => LoadInstance(Edition.Instance(id));

    /// <summary>Loads <c>ta001</c> to <c>ta120</c>, or <c>ta101-hyflex</c>: the damaged copy that the Java module has as instance 10.</summary>
    /// <exception cref="FlowShopException">There is no such instance.</exception>
    public void LoadInstance(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        LoadInstance(HyFlexEditions.Instance(name));
    }

    /// <summary>Loads any problem with one factory.</summary>
    /// <exception cref="FlowShopException">The problem has several factories, or cannot be solved for this objective.</exception>
    public void LoadInstance(Problem problem, Objective objective = Objective.Makespan)
    {
        // The options are checked before a seed is drawn, so that a refusal changes nothing.
        var options = new SolverOptions { Objective = objective, Iterations = 0, Threads = 1 };
        if (Support.Lack(new Request(problem, options).Variant) is { } lack)
        {
            throw new FlowShopException($"The HyFlex domain does not support {lack}.");
        }

        var run = new Run(new Request(problem, options with { Seed = seeds.Next(int.MaxValue) }), Stopwatch.GetTimestamp());
        Load(EngineChoice.For(run), run.Lead);
    }

    /// <summary>Fills a slot by NEH on a random order of the jobs, and returns its value.</summary>
    /// <exception cref="FlowShopException">No instance is loaded, or there is no such slot.</exception>
    public decimal InitialiseSolution(int slot)
    {
        LowLevelHeuristics operators = Instance.Operators;
        CheckSlot(slot);
        return Store(operators.Initialise(), slot);
    }

    /// <summary>Applies a heuristic and returns the new value. A crossover copies its one source.</summary>
    /// <exception cref="FlowShopException">No instance is loaded, the heuristic or a slot does not exist, or the source is empty.</exception>
    public decimal ApplyHeuristic(int id, int source, int destination) => Apply(id, source, null, destination);

    /// <summary>Applies a heuristic and returns the new value. Only a crossover uses the second source.</summary>
    /// <exception cref="FlowShopException">No instance is loaded, the heuristic or a slot does not exist, or a source is empty.</exception>
    public decimal ApplyHeuristic(int id, int source1, int source2, int destination) => Apply(id, source1, source2, destination);

    /// <summary>Copies a solution to another slot.</summary>
    /// <exception cref="FlowShopException">A slot does not exist, or the source is empty.</exception>
    public void CopySolution(int source, int destination)
    {
        Stored solution = Filled(source);
        CheckSlot(destination);
        Write(ref memory[destination], solution.Order, solution.Value);
    }

    /// <summary>Whether two slots hold the same job order.</summary>
    /// <exception cref="FlowShopException">A slot does not exist or is empty.</exception>
    public bool AreEqual(int first, int second) => Filled(first).Order.AsSpan().SequenceEqual(Filled(second).Order);

    /// <summary>The objective's value for a slot.</summary>
    /// <exception cref="FlowShopException">The slot does not exist or is empty.</exception>
    public decimal GetValue(int slot) => ValueOf(Filled(slot));

    /// <summary>A slot's job order, as indices into <see cref="Problem.Jobs"/>.</summary>
    /// <exception cref="FlowShopException">The slot does not exist or is empty.</exception>
    public IReadOnlyList<int> GetOrder(int slot) => [.. Filled(slot).Order];

    /// <summary>Puts your own job order, as indices into <see cref="Problem.Jobs"/>, into a slot and returns its value. It may become the best.</summary>
    /// <exception cref="FlowShopException">No instance is loaded, there is no such slot, or the order does not list each job once.</exception>
    public decimal SetOrder(int slot, IEnumerable<int> order)
    {
        ArgumentNullException.ThrowIfNull(order);
        LowLevelHeuristics operators = Instance.Operators;
        CheckSlot(slot);
        var orders = MachineOrders.FromPermutation(order);
        return OrdersValidation.MissingJobs(Problem!, orders) is [var missing, ..]
            ? throw new FlowShopException(Invariant($"The order lacks job index {missing}. List each of 0 to {Problem!.Jobs.Count - 1} once."))
            : Store(operators.Load(orders.Jobs()), slot);
    }

    /// <summary>Puts a complete solution of the solve into a slot.</summary>
    internal void Adopt(Solution solution, int slot) => Store(Instance.Operators.Load(solution.Orders.Jobs()), slot);

    /// <summary>Hands the best solution to the solve, if it is new to the worker.</summary>
    internal void Offer(Worker worker)
    {
        if (worker.Improves(Best.Value))
        {
            worker.Offer(new Solution(MachineOrders.Wrap([.. Best.Order]), Best.Value));
        }
    }

    private static double Clamp(double value, string what) =>
        double.IsNaN(value) ? throw new FlowShopException($"The {what} must be a number from 0 to 1.") : Math.Clamp(value, 0, 1);

    private static void Write(ref Stored? target, ReadOnlySpan<int> order, long value)
    {
        target ??= new Stored(new int[order.Length]);
        order.CopyTo(target.Order);
        target.Value = value;
    }

    private void Load(Engine engine, Worker worker)
    {
        (loaded, best) = (new Loaded(worker.Run, new LowLevelHeuristics(engine, worker, Edition)), null);
        Array.Clear(memory);
        Array.Clear(calls);
        Array.Clear(ticks);
    }

    private decimal Apply(int id, int source, int? mate, int destination)
    {
        LowLevelHeuristics operators = Instance.Operators;
        Heuristic heuristic = id >= 0 && id < Heuristics.Count
            ? Heuristics[id]
            : throw new FlowShopException(Invariant($"There is no heuristic {id}. The ids are 0 to {Heuristics.Count - 1}."));
        (Stored first, Stored second) = (Filled(source), Filled(mate ?? source));
        CheckSlot(destination);

        long began = Stopwatch.GetTimestamp();
        decimal value = ValueOf(first);
        if (heuristic.Type == HeuristicType.Crossover && (mate ?? source) == source)
        {
            CopySolution(source, destination);
        }
        else
        {
            value = Store(operators.Apply(heuristic.Operator, first.Order, second.Order, IntensityOfMutation, DepthOfSearch), destination);
        }

        calls[id]++;
        ticks[id] += Stopwatch.GetTimestamp() - began;
        return value;
    }

    private decimal Store(PermutationDraft draft, int slot)
    {
        Write(ref memory[slot], draft.Order, draft.Value);
        if (best is null || draft.Value < best.Value)
        {
            Write(ref best, draft.Order, draft.Value);
        }

        return ValueOf(memory[slot]!);
    }

    private decimal ValueOf(Stored solution) => Instance.Run.Shop.ToValue(Instance.Run.Objective, solution.Value);

    private void CheckSlot(int slot)
    {
        if (slot < 0 || slot >= memory.Length)
        {
            throw new FlowShopException(Invariant($"There is no slot {slot}. The memory has the slots 0 to {memory.Length - 1}; set its size for more."));
        }
    }

    private Stored Filled(int slot)
    {
        CheckSlot(slot);
        return memory[slot]
            ?? throw new FlowShopException(loaded is null ? NoInstance : Invariant($"Slot {slot} is empty. Initialise it, or put a solution there first."));
    }

    private sealed record Loaded(Run Run, LowLevelHeuristics Operators);

    private sealed record Stored(int[] Order)
    {
        public long Value { get; set; }
    }
}
