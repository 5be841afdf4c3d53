namespace FlowShop;

/// <summary>What to solve for, with which algorithm, and for how long.</summary>
public sealed record SolverOptions
{
    /// <summary>What to minimise.</summary>
    public Objective Objective { get; init; }

    /// <summary>A ranked, weighted or caller's own goal, in place of <see cref="Objective"/>.</summary>
    public Goal? Goal { get; init; }

    /// <summary>
    /// Whether <c>auto</c>, once it has proved a single due-date objective without a <see cref="Start"/>, does a little more work to
    /// shorten the makespan and then the changeovers among the best plans.
    /// </summary>
    public bool TieBreak { get; init; } = true;

    /// <summary>Whether jobs may pass each other between machines. With parallel machines they always may.</summary>
    public bool NonPermutation { get; init; }

    /// <summary>The name of an algorithm in the <see cref="Catalogue"/>.</summary>
    public string Algorithm { get; init; } = "auto";

    /// <summary>Values for the algorithm's <see cref="FlowShop.Algorithm.Parameters"/>, written as on the command line.</summary>
    public IReadOnlyDictionary<string, string>? Parameters { get; init; }

    /// <summary>
    /// The time for the whole solve. The default is n·m ms, at least 1 s and at most 30 s; with <see cref="Iterations"/>
    /// there is no default limit. <see cref="Timeout.InfiniteTimeSpan"/> is no limit.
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

    /// <summary>The bytes that tree searches may hold. The default is 1 GB or a quarter of the available memory, whichever is less.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>Called about ten times a second once there is a schedule, and once at the end, on the thread that called the solver.</summary>
    public Action<SolverProgress>? Progress { get; init; }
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
