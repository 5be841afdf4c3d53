namespace FlowShop.Web.Api;

internal enum SolveStatus
{
    Running,
    Feasible,
    Optimal,
    Failed,
    Infeasible,
    Unknown,
}

[Description("The state of a solve.")]
internal sealed record SolveView
{
    public required string Id { get; init; }

    [Description("Without a schedule: infeasible if that is proved, and unknown if none was found in time.")]
    public SolveStatus Status { get; init; }

    [Description("The plans that the status and the bound speak of, where a plan of another kind may be better.")]
    public string? StatusScope { get; init; }

    public StopReason? StopReason { get; init; }

    public required string Objective { get; init; }

    public required bool NonPermutation { get; init; }

    public required int Freeze { get; init; }

    public double Seconds { get; init; }

    [Description("The share of the budget that is spent, from 0 to 1.")]
    public double Fraction { get; init; }

    public long Iterations { get; init; }

    [Description("The best value so far, of the goal's first rank; null before the first schedule, and after a failure.")]
    public decimal? Value { get; init; }

    [Description("At the end, the value of each rank of the goal.")]
    public IReadOnlyList<decimal> Values { get; init; } = [];

    public decimal? LowerBound { get; init; }

    [Description("Set if the solve has ended without a schedule. Its result and its last timeline are then the closest plan.")]
    public ConflictView? Conflict { get; init; }

    [Description("What a user should know of the result, or why the solve failed.")]
    public IReadOnlyList<string> Notes { get; init; } = [];

    public SolveView With(SolverProgress progress) => this with
    {
        Seconds = progress.Elapsed.TotalSeconds,
        Fraction = progress.Fraction,
        Iterations = progress.Iterations,
        Value = progress.Value,
        LowerBound = progress.LowerBound,
    };

    public SolveView With(Result result, IEnumerable<string> notes) => this with
    {
        Status = result.Status == FlowShop.Status.Optimal ? SolveStatus.Optimal : SolveStatus.Feasible,
        StopReason = result.StopReason,
        Seconds = result.Elapsed.TotalSeconds,
        Iterations = result.Iterations,
        Value = result.Value,
        Values = result.Values,
        LowerBound = result.LowerBound,
        Notes = [.. Hosting.Voice.Of(result.Notes.Messages().Select(note => Formats.Writing.PlanWords.Dated(note, result.Schedule.Problem)).Sentences()),
            .. notes],
    };

    public SolveView With(ConflictView conflict, IEnumerable<string> notes) => this with
    {
        Status = conflict.Proved ? SolveStatus.Infeasible : SolveStatus.Unknown,
        Conflict = conflict,
        Notes = [conflict.ToString(), .. notes],
    };

    public SolveView Failed(string cause) => this with { Status = SolveStatus.Failed, Value = null, Notes = [cause] };
}
