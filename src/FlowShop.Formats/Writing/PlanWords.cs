using System.Text.Json;

namespace FlowShop.Formats.Writing;

/// <summary>What the library says of broken rules, as a planner reads it: with dates in place of times from the start.</summary>
internal static class PlanWords
{
    public static string Name(this ViolationKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    /// <summary>A message with its moments on the clock, if there is one.</summary>
    public static Message Dated(Message message, Problem problem) => WorkCalendar.Of(problem) is not { } calendar ? message : message.Reworded(argument =>
        argument is Instant moment && calendar.DueOf(moment.Time, moment.EndsDay, problem.TimeUnit!.Value) is { } date
            ? $"{(date is DateOnly ? "the end of " : "")}{PlanTable.Text(date)}"
            : argument);

    public static Violation Dated(this Violation violation, Problem problem) => Violation.Of(violation.Kind, Dated(violation.Detail, problem));

    /// <summary>The message as data, for the tools.</summary>
    public static Message Detail(this Violation violation) => violation.Detail;

    /// <summary>Each limit of the conflict as a sentence.</summary>
    public static IEnumerable<ConflictLimit> Limits(Plan plan) => plan.Conflict!.Limits.Select(limit =>
    {
        string unit = limit.Kind is ViolationKind.MaxWait or ViolationKind.MaxIdle && plan.Problem.TimeUnit is { } known ? $" {Figures.Unit(known)}" : "";
        return limit with { Message = $"{plan.Dated(limit.Naming("Job", "Machine"))}{unit}." };
    });

    /// <summary>What a conflict's limits are.</summary>
    public static string LimitsHeading(Plan plan) => plan.Conflict!.IsProved && plan.WasSearched
        ? "These limits cannot all hold"
        : "These limits clash in this order of work";

    /// <summary>That there is no schedule, and how sure that is.</summary>
    public static string Verdict(Plan plan) => !plan.WasSearched ? "No timing of this order of work meets all the limits."
        : plan.Conflict!.IsProved ? $"No schedule exists{(plan.Options?.Freezes == true ? " with these frozen jobs" : "")}."
        : "No valid schedule was found in the time given, though one may exist.";
}
