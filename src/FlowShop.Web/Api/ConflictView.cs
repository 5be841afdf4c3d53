using FlowShop.Formats.Writing;

namespace FlowShop.Web.Api;

[Description("Why there is no schedule. With a calendar, its messages give dates.")]
internal sealed record ConflictView(
    [property: Description("Whether it is certain that there is none: for a solve, in any order, and else in the given one.")] bool Proved,
    string Message,
    [property: Description("A small set of limits that cannot all hold.")] IReadOnlyList<ConflictLimit> Limits,
    [property: Description("The rules that the closest plan breaks, up to a hundred.")] IReadOnlyList<Violation> Violations)
{
    /// <summary>Null for a valid plan.</summary>
    public static ConflictView? Of(Plan plan) =>
        plan.Conflict is not { } conflict ? null : new(
            conflict.IsProved, PlanWords.Verdict(plan), [.. PlanWords.Limits(plan)],
            [.. plan.Violations.Select(broken => broken with { Message = Hosting.Voice.Of(broken.Detail()) })]);

    public override string ToString() => string.Join(' ', [Message, .. Limits.Take(8).Select(limit => limit.Message)]);
}

/// <summary>A client's orders have no valid timing.</summary>
internal sealed class ConflictException(ConflictView conflict) : FlowShopException(conflict.ToString())
{
    public ConflictView Conflict => conflict;
}
