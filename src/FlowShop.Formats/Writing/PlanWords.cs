using System.Text.Json;
using System.Text.RegularExpressions;

namespace FlowShop.Formats.Writing;

/// <summary>What the library says of broken rules, as a planner reads it: with dates in place of times from the start.</summary>
internal static partial class PlanWords
{
    public static string Name(this ViolationKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    /// <summary>A message of the library with its moments on the clock, if there is one. Lengths of time and quoted names stay as they are.</summary>
    public static string Dated(string message, Problem problem) => WorkCalendar.Of(problem) is not { } calendar ? message : Moment().Replace(message, match =>
    {
        (decimal? time, TimeUnit unit) = (Figures.Parse(match.Groups["time"].Value), problem.TimeUnit!.Value);
        object? date = calendar.DueOf(time, match.Groups["due"].Success && problem.Definition.Jobs.Any(job => job.EndOfDay && job.Deadline == time), unit);
        return date is null ? match.Value : $"{match.Groups["words"].Value}{(date is DateOnly ? "the end of " : "")}{PlanTable.Text(date)}";
    });

    public static Violation Dated(this Violation violation, Problem problem) => violation with { Message = Dated(violation.Message, problem) };

    /// <summary>Each limit of the conflict as a sentence.</summary>
    public static IEnumerable<ConflictLimit> Limits(Plan plan) => plan.Conflict!.Limits.Select(limit =>
    {
        string unit = limit.Kind is ViolationKind.MaxWait or ViolationKind.MaxIdle && plan.Problem.TimeUnit is { } known ? $" {Figures.Unit(known)}" : "";
        return limit with { Message = $"{char.ToUpperInvariant(limit.Message[0])}{plan.Dated(limit.Message[1..])}{unit}." };
    });

    /// <summary>What a conflict's limits are.</summary>
    public static string LimitsHeading(Plan plan) => plan.Conflict!.IsProved && plan.Options is not null
        ? "These limits cannot all hold"
        : "These limits clash in this order of work";

    /// <summary>That there is no schedule, and how sure that is.</summary>
    public static string Verdict(Plan plan) => plan.Options is not { } options ? "No timing of this order of work meets all the limits."
        : plan.Conflict!.IsProved ? $"No schedule exists{(options.Freeze > 0 ? " with these frozen jobs" : "")}."
        : "No valid schedule was found in the time given, though one may exist.";

    [GeneratedRegex("""
        "[^"]*"|(?<words>(?<due>\bdeadline at )|\b(?:at|to|from|begin before) |\bnow \()(?<time>-?\d+(?:\.\d+)?)
        """)]
    private static partial Regex Moment();
}
