using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FlowShop.Formats.Explaining;

/// <summary>An explanation by name and in words, as the command, the HTTP API and the report give it.</summary>
[Description("Why a plan is as it is. Jobs and machines are given by name, and times in the problem's unit.")]
internal sealed record ExplanationView(
    string Format,
    string Goal,
    [property: Description("The value of each rank of the goal.")] IReadOnlyList<decimal> Values,
    [property: Description("The plan's explanation in sentences.")] string[] Summary,
    [property: Description("The stage with the highest load.")] string Bottleneck,
    StageLoadView[] Stages,
    [property: Description("What holds the goal's value, largest first. Those of a rank add up to its value.")] GoalShareView[] Shares,
    [property: Description("The latest jobs, at most twenty.")] LateJobView[] LateJobs,
    [property: Description("The job that was asked about.")] JobAccountView? Job,
    [property: Description("What trials found, if there were any.")] AdviceView? Advice)
{
    public const string FormatName = "flowshop-explanation/1";

    public void Write(Stream stream)
    {
        JsonSerializer.Serialize(stream, this, ExplanationJson.Default.ExplanationView);
        stream.WriteByte((byte)'\n');
    }
}

[Description("How full a stage is from now to the end of the plan. The load is work and changeovers as a fraction of the open time.")]
internal sealed record StageLoadView(string Machine, decimal Work, decimal Setup, decimal Open, double Load);

internal sealed record GoalShareView(int Rank, string? Objective, string? Job, string? Machine, decimal Amount);

internal sealed record LateJobView(
    string Job,
    decimal Lateness,
    [property: Description("The same as people read it.")] string LatenessText,
    [property: Description("Whether it would be late even in an empty shop.")] bool LateAlone,
    [property: Description("Its longest wait, in words.")] string Text);

internal sealed record JobAccountView(
    string Job,
    decimal Completion,
    [property: Description("The time until then as people read it.")] string CompletionText,
    DateTime? EndsAt,
    decimal? Lateness,
    [property: Description("The soonest that it could end in an empty shop.")] decimal CompletionAlone,
    [property: Description("Whether it would be late even then.")] bool LateAlone,
    [property: Description("The job's explanation in sentences.")] string[] Summary,
    [property: Description("Its time by cause, longest first. They add up to the completion.")] CauseTotalView[] Causes,
    [property: Description("Its time operation by operation. They add up to the completion.")] TimePartView[] Parts);

internal sealed record CauseTotalView(
    string Cause,
    string Label,
    decimal Time,
    [property: Description("That time as people read it.")] string TimeText,
    [property: Description("Where, and for which jobs, in words.")] string Text);

internal sealed record TimePartView(string Cause, string Machine, string? Unit, string? OtherJob, decimal Time);

internal sealed record AdviceView(
    [property: Description("The goal's best values without any change, after as much search as each change had.")] IReadOnlyList<decimal> Baseline,
    [property: Description("Every change that was tried, best first. Gains are found, not proved.")] RemedyView[] Remedies,
    [property: Description("The changes that were not tried or gave no valid plan, and why.")] string[] Notes);

internal sealed record RemedyView(
    [property: Description("more-search, job-first, extra-machine, extra-shift or limit-lifted.")] string Kind,
    [property: Description("The change in words.")] string Change,
    [property: Description("What it brings, in words.")] string Text,
    [property: Description("Whether the job ends sooner or, without a job, whether the goal gains.")] bool Helps,
    [property: Description("The values of the plan that was found for the changed problem.")] IReadOnlyList<decimal> Values,
    [property: Description("By rank, the gain against the explained plan.")] IReadOnlyList<decimal> Gains,
    [property: Description("By rank, the gain beyond that of more search alone.")] IReadOnlyList<decimal> OwnGains,
    [property: Description("How much sooner the job ends.")] decimal? JobGain,
    [property: Description("The jobs that become late.")] string[] NewlyLate)
{
    [Description("Where the problem is unchanged, the orders of the plan that was found, as a timeline takes them.")]
    public int[][][]? Orders { get; init; }

    [Description("The units of those orders.")]
    public int?[][]? Units { get; init; }

    [Description("The plan that was found, as a saved plan holds it.")]
    public Projects.SavedPlan? Plan { get; init; }

    [Description("The change, as an entry of a saved plan's edits.advice; null if only the plan changes.")]
    public Projects.AdviceEdit? Edit { get; init; }

    [Description("Whether jobs must be allowed to pass each other.")]
    public bool? Passing { get; init; }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    WriteIndented = true,
    NewLine = "\n")]
[JsonSerializable(typeof(ExplanationView))]
internal sealed partial class ExplanationJson : JsonSerializerContext;
