namespace FlowShop.Web.Api;

[Description("What to solve for, and for how long. The defaults are those of the command.")]
internal sealed record SolveRequest(
    [property: Description(SolveRequest.GoalMeaning)] string? Objective = null,
    [property: Description("Whether jobs may pass each other between machines. The default is the problem's.")] bool? NonPermutation = null,
    string Algorithm = "auto",
    [property: Description("Values for the algorithm's parameters, as text.")] Dictionary<string, string>? Parameters = null,
    [property: Description("The time limit. By default a plant is searched while that pays, up to 60 s, and a plain line for n·m ms, from 1 s to 30 s.")]
    double? Seconds = null,
    [property: Description("A budget of work per thread. Given without seconds, it makes the solve repeatable.")] long? Iterations = null,
    int? Threads = null,
    long Seed = 1,
    [property: Description($"Orders to start from. {OrderArrays.Meaning}")] int[][][]? Start = null,
    [property: Description("How many of the start's first jobs stay first, per factory.")] int Freeze = 0,
    [property: Description($"The units of the start. {OrderArrays.UnitsMeaning}")] int?[][]? StartUnits = null,
    [property: Description(SolveRequest.FrozenMeaning)] int[][]? FrozenOperations = null)
{
    public const string GoalMeaning =
        "An objective, a ranked list such as late-jobs,makespan, or a weighted sum such as total-tardiness+3*total-setup. The default is the problem's goal.";

    public const string FrozenMeaning = "Operations that keep their machines and their places, each as the indices of its job and its machine or stage.";

    public SolverOptions ToOptions(ServerOptions limits)
    {
        string? fault =
            Seconds < 0 || Seconds > limits.MaxSolveTime.TotalSeconds
                ? Invariant($"The time limit is {Seconds} s; this server allows from 0 to {limits.MaxSolveTime.TotalSeconds} s.")
            : Threads < 1 || Threads > Environment.ProcessorCount
                ? Invariant($"The number of threads is {Threads}; this server allows from 1 to {Environment.ProcessorCount}.")
            : Parameters?.FirstOrDefault(pair => pair.Value is null).Key is { } empty ? $"Parameter \"{empty}\" has no value."
            : null;
        return fault is not null ? throw new FlowShopException(fault) : new SolverOptions
        {
            Algorithm = Algorithm,
            Parameters = Parameters,
            TimeLimit = Seconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Iterations = Iterations,
            Threads = Threads,
            Seed = Seed,
            Start = Start is null ? null : OrderArrays.ToOrders(Start, StartUnits),
            Freeze = Freeze,
            FrozenOperations = OrderArrays.FromPairs(FrozenOperations),
        }.WithGoal(Objective).WithPassing(NonPermutation);
    }
}
