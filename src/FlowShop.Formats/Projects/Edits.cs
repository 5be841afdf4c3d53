namespace FlowShop.Formats.Projects;

/// <summary>What the planner changed on top of the file. Each kind is a member here and a step of <see cref="Editor.Apply"/>.</summary>
internal sealed record Edits(
    IReadOnlyList<JobEdit>? Jobs = null,
    IReadOnlyList<DowntimeEdit>? Downtime = null,
    IReadOnlyList<ExtraHoursEdit>? ExtraHours = null,
    IReadOnlyList<AdviceEdit>? Advice = null);

/// <summary>A suggestion that the planner has taken.</summary>
/// <param name="Kind">What it changes, such as extra-machine or longer-days.</param>
/// <param name="Text">The change in words.</param>
/// <param name="Machine">The stage that it changes.</param>
/// <param name="Job">The job that it changes.</param>
/// <param name="Other">The machine that a further one is like, or the job that is no longer waited for.</param>
/// <param name="Downtime">What it takes away of the stage's downtime.</param>
internal sealed record AdviceEdit(
    string Kind, string Text, string? Machine = null, string? Job = null, string? Other = null, IReadOnlyList<DowntimeEdit>? Downtime = null)
{
    /// <summary>Null for a remedy that changes only the plan.</summary>
    public static AdviceEdit? Of(Remedy remedy, Problem problem)
    {
        var clock = new Replanning.ShopClock(problem);
        return remedy.Change is not { } change ? null : new(
            NameOf(change.Kind), remedy.Description, change.Machine, change.Job, change.Other,
            change.Times.Count == 0 ? null : [.. change.Times.Select(down => new DowntimeEdit(change.Machine!, clock.Typed(down.From), clock.Typed(down.To)))]);
    }

    public static string NameOf(FlowShop.Explaining.ChangeKind kind) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());
}

/// <summary>Overtime, or further shifts.</summary>
/// <param name="Machine">A machine or a stage; empty for all.</param>
/// <param name="From">A date, perhaps with a time.</param>
/// <param name="To">The same. With shifts it may be empty, for a year.</param>
/// <param name="Shifts">The shifts that are added on the days between. Without any, it is open all that time.</param>
internal sealed record ExtraHoursEdit(string Machine, string From, string To, string? Shifts = null);

/// <summary>A stretch in which a machine, or all of a stage, stands. Its ends are written as an edit's release and due date are.</summary>
/// <param name="Machine">The machine or stage.</param>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
/// <param name="Single">Whether it was entered for a single machine. If that has become a stage, only the first of its machines stands.</param>
internal sealed record DowntimeEdit(string Machine, string From, string To, bool? Single = null);

/// <summary>What differs from the file for one job. What is unset keeps the file's value, and an empty text removes it.</summary>
/// <param name="Name">The job.</param>
/// <param name="Added">Whether the file lacks it.</param>
/// <param name="Cancelled">Whether it is left out.</param>
/// <param name="Times">Its times by stage or machine, in the problem's unit. A null skips the stage, or rules that machine out.</param>
/// <param name="Due">A number in the problem's unit, a date for the end of that day, or a date with a time.</param>
/// <param name="Release">A number, a date, or a date with a time.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="Family">Its family.</param>
/// <param name="Like">For an added job where changeovers go by job, the job of the file whose changeovers it has.</param>
/// <param name="Deadline">As <paramref name="Due"/>.</param>
/// <param name="After">The jobs that are complete before it starts.</param>
/// <param name="Batches">The number of its transfer batches.</param>
internal sealed record JobEdit(
    string Name,
    bool Added = false,
    bool Cancelled = false,
    Dictionary<string, decimal?>? Times = null,
    string? Due = null,
    string? Release = null,
    decimal? Weight = null,
    string? Family = null,
    string? Like = null,
    string? Deadline = null,
    string[]? After = null,
    int? Batches = null);
