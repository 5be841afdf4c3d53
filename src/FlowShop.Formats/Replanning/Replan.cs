using FlowShop.Formats.Replanning;

namespace FlowShop.Formats;

/// <summary>What a re-plan starts from. Moments and spans are written as on the command line.</summary>
public sealed record ReplanOptions
{
    /// <summary>A date and time, or the time since the start. The default is the one that the problem or the old plan records.</summary>
    public string? Now { get; init; }

    /// <summary>The plan that the shop has been working to. Actuals that are filled in on its dispatch lists count.</summary>
    public TableSource? OldPlan { get; init; }

    /// <summary>Tables of what really happened. They go before a Progress sheet and the dispatch lists.</summary>
    public IReadOnlyList<TableSource> Actuals { get; init; } = [];

    /// <summary>A span after now, such as <c>2h</c>. The operations that the old plan would begin within it keep their places.</summary>
    public string? FreezeFor { get; init; }

    /// <summary>
    /// Whether a new week begins, at now or else at the problem's start. Finished orders then leave for <see cref="Replan.Week"/>, and the
    /// old plan's other orders go on even if the problem lacks them.
    /// </summary>
    public bool CarryOver { get; init; }

    /// <summary>What a planner has ticked off, which goes before the tables.</summary>
    internal IReadOnlyList<Projects.ProgressReport> Reports { get; init; } = [];
}

/// <summary>A problem with its past, and the start and freeze that its old plan gives a solve. Immutable.</summary>
public sealed class Replan
{
    private readonly HashSet<int> added = [];

    /// <param name="problem">The problem with its past.</param>
    /// <param name="count">How many of its jobs the user's problem has.</param>
    /// <param name="old">The old plan, if there is one.</param>
    /// <param name="freezeUntil">Until when the old plan is frozen.</param>
    /// <param name="notes">What was assumed.</param>
    internal Replan(Problem problem, int count, OldPlan? old, decimal? freezeUntil, List<Message> notes)
    {
        (Problem, Notes) = (problem, notes.Sentences());
        if (old is null)
        {
            return;
        }

        decimal now = problem.Definition.Now ?? 0;
        PlannedStep[] kept = [.. old.Steps.Where(step => step.At.Job < count)];
        added.UnionWith(Enumerable.Range(0, count).Except(kept.Select(step => step.At.Job)));
        Dropped = [.. old.Steps.Where(step => step.At.Job >= count && step.At.Start >= now).Select(step => old.Gone[step.At.Job - count].Name).Distinct()];
        Notes =
            Notes.And(Dropped.Count == 0 ? [] : [$"The remaining work of jobs that are no longer in the problem was dropped: {Wording.QuoteAll(Dropped)}."]);
        Start = RemainingOrders.Of(problem, kept);
        Written = [.. kept.Select(step => step.At)];
        (Schedule delayed, bool valid) = Schedule.Closest(problem, RemainingOrders.Completed(problem, Start));
        (Delayed, DelayedIsValid) = (delayed, valid);
        FrozenOperations = [.. delayed.Operations.Where(each => each.Start < freezeUntil && !delayed.HasStarted(each) && !IsNew(each.Job))
            .Select(each => (each.Job, each.Machine))];
        HashSet<int> soon = [.. FrozenOperations.Select(each => each.Job)];
        Freeze = Enumerable.Range(0, Start.Factories).Max(factory => Array.FindLastIndex(Start.Jobs(factory), soon.Contains) + 1);
    }

    /// <summary>
    /// The problem with <see cref="ProblemDefinition.Now"/> and <see cref="ProblemDefinition.Started"/>. Its jobs keep their indices. Behind
    /// them may stand jobs that only the old plan has, with just the work that has begun, since a machine runs them or is set up for them.
    /// </summary>
    public Problem Problem { get; }

    /// <summary>For <see cref="SolverOptions.Start"/>: the old orders of the work that has not begun; null without an old plan.</summary>
    public MachineOrders? Start { get; }

    /// <summary>For <see cref="SolverOptions.FrozenOperations"/>: what the old plan would now begin in the frozen span.</summary>
    public IReadOnlyList<(int Job, int Machine)> FrozenOperations { get; } = [];

    /// <summary>For <see cref="SolverOptions.Freeze"/>, to hold the whole of every job that is worked on in the frozen span.</summary>
    public int Freeze { get; }

    /// <summary>With a carry-over, the week that has ended.</summary>
    public Week? Week { get; internal init; }

    /// <summary>The old plan as it would now run, with new jobs last. It may break a limit. Null without an old plan.</summary>
    public Schedule? Delayed { get; }

    /// <summary>What was assumed about the past.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The input as it was read with the old plan's settings.</summary>
    internal ReadResult? Input { get; init; }

    internal Handovers.Diary? Diary { get; init; }

    /// <summary>The old plan's operations of today's jobs, at the times that the floor and the customers were given.</summary>
    internal IReadOnlyList<Operation> Written { get; } = [];

    internal bool DelayedIsValid { get; }

    internal IReadOnlyList<string> Dropped { get; } = [];

    /// <summary>
    /// Reads the old plan and the actuals for a problem. What they do not say went to plan. The old plan's settings fill in what the problem
    /// was read without.
    /// </summary>
    /// <exception cref="FlowShopException">Nothing says when now is, or an input is unreadable or does not fit the problem.</exception>
    public static Replan Read(ReadResult input, ReplanOptions options)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(options);
        return Read(input, options, InputBytes.Limit);
    }

    internal static Replan Read(ReadResult input, ReplanOptions options, long maxBytes)
    {
        TableSource? file = options.OldPlan ?? input.Options.OldPlan;
        file = file is null || input.Saved is not null ? file : Projects.SavedPlans.AsWritten(file, needsTimes: true, input.Encoding);
        ReadResult read = file is null ? input : ProblemReader.GoingOnFrom(input, file, options.Now, options.CarryOver);
        return ReplanReader.Read(read, options, file is null ? null : StoredPlan.Of(file, read.Encoding), maxBytes: maxBytes,
            said: read.Messages.Except(input.Messages)) ?? throw ReplanReader.NeedsNow("A re-plan");
    }

    /// <summary>Takes it that all went to an old plan until now, except for what the problem lists as started.</summary>
    /// <param name="problem">The problem as it is today, with any new downtime and orders. Jobs and machines are matched by name.</param>
    /// <param name="old">The old plan, whose times count from the same start.</param>
    /// <param name="now">The time now.</param>
    /// <param name="freezeFor">The span after now that is frozen.</param>
    /// <exception cref="FlowShopException">The old plan does not fit the problem, or was made after now.</exception>
    public static Replan From(Problem problem, Schedule old, decimal now, decimal freezeFor = 0)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(old);
        ArgumentOutOfRangeException.ThrowIfNegative(freezeFor);
        (OldPlan plan, List<Message> notes) = (StoredPlan.Of(problem, old), []);
        ReplanReader.CheckNow(problem, plan, now, new(problem));
        IEnumerable<Actual> facts = problem.Started.Select(fact =>
            new Actual("", fact.Job, fact.Machine, fact.End > now ? WorkState.Running : WorkState.Done)
            { Unit = fact.Unit, Factory = fact.Factory, Start = fact.Start, End = fact.End });
        var input = new ReadResult { Problem = problem, Layout = "", InstanceName = "" };
        return new ReplanMaker(input, plan, now, notes) { FreezeUntil = now + freezeFor }.With([.. facts], new(input, []));
    }

    /// <summary>How a schedule of <see cref="Problem"/> differs from <see cref="Delayed"/>; null without an old plan.</summary>
    /// <exception cref="ArgumentException">The schedule is for another problem.</exception>
    public PlanChanges? ChangesIn(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return schedule.Problem.Origin != Problem.Origin ? throw new ArgumentException("The schedule is not for this re-plan's problem.", nameof(schedule))
            : Delayed is null ? null
            : new(this, Delayed, schedule);
    }

    internal bool IsNew(int job) => added.Contains(job);
}
