using System.Text.Json.Serialization;

namespace FlowShop.Web.Api;

/// <summary>The core of flowshop-schedule/1, for the description of the API. The file itself is written by <see cref="ResultWriter"/>.</summary>
[Description("A plan as flowshop-schedule/1. It has further keys, for the search, the jobs, the machines and the critical path.")]
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record ScheduleFile(
    string Format,
    string Objective,
    bool Permutation,
    decimal Value,
    [property: Description("optimal or feasible.")] string Status,
    int JobCount,
    int MachineCount,
    [property: Description("Machine by machine, in processing order.")] IReadOnlyList<ScheduleFileOperation> Operations,
    [property: Description("Present if the plan comes from a solve.")] decimal? LowerBound = null);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Skip)]
internal sealed record ScheduleFileOperation(
    string Job,
    string Machine,
    decimal Start,
    decimal End,
    [property: Description("From 1; present if there are several.")] int Factory = 1);
