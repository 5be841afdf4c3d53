using FlowShop.Explaining;

namespace FlowShop;

/// <summary>Why a plan is as it is: what holds its value, where each job's time went, and what would help. Immutable.</summary>
public sealed class Explanation
{
    private readonly Ledger ledger;
    private readonly EmptyShop emptyShop;

    /// <summary>Takes a schedule that is known to be valid.</summary>
    internal Explanation(Schedule schedule, SolverOptions options)
    {
        Schedule = schedule;
        Options = Solving.Defaults.Fill(schedule.Problem, options with { Algorithm = "auto", Parameters = null });
        Goal = Options.ChosenGoal!;
        (ledger, emptyShop) = (new Ledger(schedule), new EmptyShop(schedule.Problem));
        Values = ValuesOf(schedule);
        Shares = GoalShares.Of(schedule, Goal, options.Start).AsReadOnly();
        Loads = Array.AsReadOnly(StageLoads.Of(schedule));
        Bottleneck = Loads.MaxBy(stage => stage.Load)!;
    }

    /// <summary>The plan that is explained.</summary>
    public Schedule Schedule { get; }

    /// <summary>What the plan is judged by.</summary>
    public Goal Goal { get; }

    /// <summary>The value of each rank of the goal.</summary>
    public IReadOnlyList<decimal> Values { get; }

    /// <summary>What holds the goal's value, rank by rank and largest first. Those of a rank add up to its value.</summary>
    public IReadOnlyList<GoalShare> Shares { get; }

    /// <summary>How full each machine or stage is, in line order.</summary>
    public IReadOnlyList<StageLoad> Loads { get; }

    /// <summary>The machine or stage with the highest load.</summary>
    public StageLoad Bottleneck { get; }

    internal SolverOptions Options { get; }

    /// <summary>Explains a schedule. Nothing is solved until <see cref="TryChanges"/> is called.</summary>
    /// <param name="schedule">A valid schedule.</param>
    /// <param name="options">
    /// The goal, and for <see cref="TryChanges"/> the budget, the frozen jobs and whether jobs may pass. <see cref="SolverOptions.Start"/>
    /// is only the earlier plan that moved operations are counted against; without one, they are counted against the schedule itself.
    /// </param>
    /// <exception cref="FlowShopException">The schedule is invalid, or the goal needs due dates and no job has one.</exception>
    public static Explanation Of(Schedule schedule, SolverOptions? options = null) => Checker.Check(schedule, nonPermutation: true) is [var broken, ..]
        ? throw new FlowShopException($"Only a valid schedule can be explained. {broken.Message}")
        : new(schedule, options ?? new());

    /// <summary>Where a job's time went, from time 0 to its completion.</summary>
    /// <param name="job">An index into <see cref="Problem.Jobs"/>.</param>
    /// <exception cref="FlowShopException">There is no such job.</exception>
    public JobAccount AccountOf(int job)
    {
        decimal completion = Schedule.Completion(Known(job)), alone = Math.Min(completion, emptyShop.Completion(job));
        return new(job, completion, alone, alone > Schedule.Problem.Jobs[job].Due, PartsOf(job).AsReadOnly());
    }

    /// <summary>
    /// Solves again with each of the most promising changes, and with none. The options' time limit, by default ten seconds, is for
    /// all trials together; their iterations are for each. Cancellation does not throw, and leaves the remaining changes untried.
    /// </summary>
    /// <param name="job">The job that is to end sooner, or null to improve the goal.</param>
    /// <param name="cancellation">Ends the trials early.</param>
    /// <exception cref="FlowShopException">There is no such job, or the options are invalid for this problem.</exception>
    public Advice TryChanges(int? job = null, CancellationToken cancellation = default) =>
        new Adviser(this, job is { } asked ? Known(asked) : null, cancellation).Advise();

    internal List<TimePart> PartsOf(int job) => ledger.PartsOf(job);

    /// <summary>The goal's values for a schedule of this problem, or of a changed copy.</summary>
    internal IReadOnlyList<decimal> ValuesOf(Schedule schedule)
    {
        MachineOrders? earlier = Goal.CountsMoves() ? Options.Start ?? Schedule.Orders : null;
        decimal Given(decimal? value) => value ?? throw new FlowShopException($"The goal {Goal} needs a due date, and no job has one.");
        return [.. Goal.ValuesOf(schedule, earlier).Select(Given)];
    }

    private int Known(int job) => (uint)job < Schedule.Problem.Jobs.Count
        ? job
        : throw new FlowShopException(Invariant($"Job index {job} is out of range: the problem has {Schedule.Problem.Jobs.Count} jobs, counted from 0."));
}
