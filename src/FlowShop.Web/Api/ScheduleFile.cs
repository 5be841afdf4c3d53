using System.Text.Json.Serialization;

namespace FlowShop.Web.Api;

/// <summary>The core of flowshop-schedule/1, for the description of the API. The file itself is written by <see cref="ResultWriter"/>.</summary>
[Description("A plan as flowshop-schedule/1. It has further keys, for the search, the jobs, the machines and the critical path.")]
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record ScheduleFile(
    string Format,
    string Objective,
    [property: Description("optimal or feasible; without a schedule, infeasible or unknown.")] string Status,
    int JobCount,
    [property: Description("The places in the line, where a stage counts once.")] int MachineCount,
    bool Permutation = true,
    [property: Description("Of the goal's first rank. Absent without a schedule.")] decimal? Value = null,
    [property: Description("Of every rank.")] IReadOnlyList<decimal>? Values = null,
    [property: Description("Machine by machine, in processing order. Absent without a schedule.")] IReadOnlyList<ScheduleFileOperation>? Operations = null,
    [property: Description("Present if the plan comes from a solve.")] decimal? LowerBound = null,
    [property: Description("The plans that the status and the bound speak of, where a plan of another kind may be better.")] string? StatusScope = null,
    [property: Description("Without a schedule, the limits that cannot all hold.")] IReadOnlyList<ScheduleFileLimit>? Conflict = null,
    [property: Description("Without a schedule, the plan that breaks them least.")] ScheduleFileClosest? Closest = null,
    [property: Description("Those of the notes that need a look before the plan is used.")] IReadOnlyList<string>? Warnings = null);

internal sealed record ScheduleFileLimit(ViolationKind Kind, string Message, string? Job = null, string? Machine = null);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record ScheduleFileClosest(IReadOnlyList<Violation> Violations, IReadOnlyList<ScheduleFileOperation> Operations);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record ScheduleFileOperation(
    string Job,
    string Machine,
    decimal Start,
    decimal End,
    [property: Description("From 1; present if there are several.")] int Factory = 1,
    [property: Description("Present if the machine is a stage of several.")] string? Unit = null);
