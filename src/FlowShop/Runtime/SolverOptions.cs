namespace FlowShop;

/// <summary>What to solve for, with which algorithm, and for how long.</summary>
public sealed record SolverOptions
{
    private readonly Objective? objective;
    private readonly bool? nonPermutation;

    /// <summary>What to minimise. If neither this nor <see cref="Goal"/> is set, a solve uses the problem's <see cref="ProblemDefinition.Goal"/>.</summary>
    public Objective Objective
    {
        get => objective ?? Objective.Makespan;
        init => objective = value;
    }

    /// <summary>A ranked, weighted or caller's own goal, in place of <see cref="Objective"/>.</summary>
    public Goal? Goal { get; init; }

    /// <summary>
    /// Whether <c>auto</c>, once it has proved a single due-date objective without a <see cref="Start"/>, does a little more work to
    /// shorten the makespan and then the changeovers among the best plans.
    /// </summary>
    public bool TieBreak { get; init; } = true;

    /// <summary>
    /// Whether jobs may pass each other between machines. If it is not set, a solve goes by the problem's <see cref="ProblemDefinition.Passing"/>.
    /// With parallel machines they always may.
    /// </summary>
    public bool NonPermutation
    {
        get => nonPermutation ?? false;
        init => nonPermutation = value;
    }

    /// <summary>The name of an algorithm in the <see cref="Catalogue"/>.</summary>
    public string Algorithm { get; init; } = "auto";

    /// <summary>Values for the algorithm's <see cref="FlowShop.Algorithm.Parameters"/>, written as on the command line.</summary>
    public IReadOnlyDictionary<string, string>? Parameters { get; init; }

    /// <summary>
    /// The time for the whole solve. By default <c>auto</c> searches a plant for as long as that clearly pays, up to 60 s. Otherwise the default
    /// is n·m ms, at least 1 s and at most 30 s. With <see cref="Iterations"/> there is no default limit.
    /// <see cref="Timeout.InfiniteTimeSpan"/> is no limit.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// A budget of work per thread; 0 only constructs. Without a <see cref="TimeLimit"/>, the same seed, iterations and
    /// threads give the same schedule on every machine.
    /// </summary>
    public long? Iterations { get; init; }

    /// <summary>How many threads search. The default is one per core.</summary>
    public int? Threads { get; init; }

    /// <summary>The seed of all random choices.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>A schedule to start from. Jobs that it lacks are inserted, and the result is never worse than it then is.</summary>
    public MachineOrders? Start { get; init; }

    /// <summary>
    /// How many of the first jobs of <see cref="Start"/> stay first, in that order, on all machines. It counts per factory. Where jobs
    /// pass, they keep their places on each machine, and so does all that runs ahead of them there.
    /// </summary>
    public int Freeze { get; init; }

    /// <summary>
    /// Operations, by the indices of their job and their machine or stage, that keep the units and the places which they have in <see cref="Start"/>.
    /// So does all that runs ahead of them there. Their jobs' later operations stay free, unless all machines keep one order.
    /// </summary>
    public IReadOnlyList<(int Job, int Machine)> FrozenOperations { get; init; } = [];

    /// <summary>The bytes that tree searches may hold. The default is 1 GB or a quarter of the available memory, whichever is less.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>Called about ten times a second once there is a schedule, and once at the end, on the thread that called the solver.</summary>
    public Action<SolverProgress>? Progress { get; init; }

    /// <summary>The goal, if one was set.</summary>
    internal Goal? ChosenGoal => Goal ?? (objective is { } single ? Goal.Of(single) : null);

    /// <summary><see cref="NonPermutation"/>, if it was set.</summary>
    internal bool? ChosenPassing => nonPermutation;

    /// <summary>Whether the solve is one of many whose notes nobody reads, so that no time goes into finding out what to say.</summary>
    internal bool IsTrial { get; init; }

    /// <summary>The cells that <see cref="FrozenOperations"/> holds, once a request has worked them out.</summary>
    internal int[]? HeldCells { get; init; }

    internal bool Freezes => Freeze > 0 || FrozenOperations.Count > 0;

    /// <summary>Orders to go on from in place of the start, which still sets the freeze and what moves are counted against.</summary>
    internal MachineOrders? Reached { get; init; }

    /// <summary>Whether the caller's freeze has been lifted, since it left no plan.</summary>
    internal bool IsThawed { get; init; }

    /// <summary>When a search ends that has found no valid plan.</summary>
    internal TimeSpan? GiveUpAfter { get; init; }

    /// <summary>The options with this goal. A single objective stays just that; of a mix, <see cref="Objective"/> is the first.</summary>
    internal SolverOptions With(Goal goal) => goal.Objective is { } only
        ? this with { Objective = only, Goal = null }
        : this with { Objective = goal.Ranks[0] is [var first, ..] ? first.Objective : Objective, Goal = goal };
}

/// <summary>The state of a running solve.</summary>
public sealed record SolverProgress
{
    internal SolverProgress()
    {
    }

    /// <summary>The time since the solve began.</summary>
    public required TimeSpan Elapsed { get; init; }

    /// <summary>The share of the budget that is spent, from 0 to 1.</summary>
    public required double Fraction { get; init; }

    /// <summary>The iterations so far, over all threads.</summary>
    public required long Iterations { get; init; }

    /// <summary>The best value so far.</summary>
    public required decimal Value { get; init; }

    /// <summary>The best lower bound so far.</summary>
    public required decimal LowerBound { get; init; }

    /// <summary>The best solution so far; <see cref="Schedule.FromOrders"/> times it.</summary>
    public required MachineOrders Orders { get; init; }
}
