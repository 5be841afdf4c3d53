using System.Text.Json;

namespace FlowShop.Formats.Projects;

/// <summary>A planner's saved plan, flowshop-project/1. It holds what they gave and chose, with jobs by name; all else is derived from it.</summary>
/// <param name="Format">The format's name.</param>
/// <param name="Name">What the planner calls it.</param>
/// <param name="Work">The present work.</param>
/// <param name="Scenarios">Work that is kept beside it.</param>
/// <param name="Weeks">The weeks that have been carried over.</param>
/// <param name="Steps">What the page needs to undo and to redo. Nothing else reads it.</param>
internal sealed record Project(
    string Format, string Name, Work Work, IReadOnlyList<Scenario>? Scenarios = null, IReadOnlyList<Week>? Weeks = null, string? Steps = null);

/// <summary>Work that is kept beside the present one. Without a source, it has that of the project.</summary>
internal sealed record Scenario(string Name, Work Work);

/// <summary>One state of the planner's work.</summary>
/// <param name="Source">The file, as it was opened.</param>
/// <param name="Reading">Entries of <see cref="ReadingOptions"/> that settle how this file is read, each a text or a list of texts.</param>
/// <param name="Shop">Those that outlast a file: the calendar and the rules.</param>
/// <param name="Files">The files that those entries name.</param>
/// <param name="Edits">What the planner changed on top of the file.</param>
/// <param name="Search">What to solve for, and how.</param>
/// <param name="Current">The order that the shop would run anyway, by line, then one row for all machines or one for each. Unset, that of the file.</param>
/// <param name="Plan">The planner's plan. Unset, the current order.</param>
/// <param name="Frozen">By line, the jobs that stay first.</param>
/// <param name="Found">What the last search found.</param>
/// <param name="CurrentUnits">The current order's jobs by the name of a stage's machine.</param>
/// <param name="Progress">What has happened so far.</param>
/// <param name="Numbers">
/// What plain numbers for moments count. Unset, they count the wall if any machine has hours of its own, and a plan whose start has no
/// time begins at 00:00.
/// </param>
/// <param name="FrozenOperations">The single operations that keep their places.</param>
/// <param name="Clash">The limits that the last search found to clash.</param>
/// <param name="Week">How many weeks have been carried over before this one.</param>
internal sealed record Work(
    SourceFile? Source = null,
    Dictionary<string, JsonElement>? Reading = null,
    Dictionary<string, JsonElement>? Shop = null,
    IReadOnlyList<SourceFile>? Files = null,
    Edits? Edits = null,
    SearchSettings? Search = null,
    string[][][]? Current = null,
    SavedPlan? Plan = null,
    string[][]? Frozen = null,
    Finding? Found = null,
    Dictionary<string, string[]>? CurrentUnits = null,
    SavedProgress? Progress = null,
    SavedCounting? Numbers = null,
    IReadOnlyList<NamedOperation>? FrozenOperations = null,
    Clash? Clash = null,
    int Week = 0);

internal sealed record SourceFile(string Name, byte[] Content);

/// <summary>Orders as in <see cref="Work.Current"/>, whether a search or the planner's hand made them, and the jobs of each machine of a stage.</summary>
internal sealed record SavedPlan(string[][][] Orders, string Origin, Dictionary<string, string[]>? Units = null);

/// <summary>A goal or a rule on passing that is null was never chosen, and is the problem's. One that is left out is the makespan, or one order.</summary>
internal sealed record SearchSettings(
    string? Objective = "makespan",
    bool? NonPermutation = false,
    string Algorithm = "auto",
    Dictionary<string, string>? Parameters = null,
    double? Seconds = null,
    long? Iterations = null,
    int? Threads = null,
    long? Seed = null)
{
    public SolverOptions ToOptions() => new SolverOptions
    {
        Algorithm = Algorithm,
        Parameters = Parameters,
        TimeLimit = Seconds is { } seconds ? TimeSpan.FromSeconds(Math.Clamp(seconds, -1, int.MaxValue)) : null,
        Iterations = Iterations,
        Threads = Threads,
        Seed = Seed ?? 1,
    }.WithGoal(Objective).WithPassing(NonPermutation);

    /// <summary>The problem with the goal and the rule on passing that were chosen.</summary>
    public Problem Over(Problem problem) => new(problem.Definition with
    {
        Goal = Objective is null ? problem.Definition.Goal : Goal.Parse(Objective),
        Passing = NonPermutation ?? problem.Definition.Passing,
    });
}

/// <summary>The limits that a search found to clash, whether it proved that, and the conditions under which it did.</summary>
internal sealed record Clash(string Fingerprint, bool NonPermutation, string[][] Frozen, bool Proved, IReadOnlyList<ClashingLimit> Limits);

internal sealed record NamedOperation(string Job, string Machine);

/// <summary>A limit by its kind, such as deadline, and by the name of its job or its machine.</summary>
internal sealed record ClashingLimit(string Kind, string? Job = null, string? Machine = null);

/// <summary>A search's value and bound, and the conditions under which they hold: the problem, by its fingerprint, the goal and the freeze.</summary>
internal sealed record Finding(
    string Fingerprint,
    string Objective,
    bool NonPermutation,
    string[][] Frozen,
    decimal Value,
    decimal LowerBound,
    string StopReason,
    double Seconds,
    string[] Notes);
