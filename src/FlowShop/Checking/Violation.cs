namespace FlowShop;

/// <summary>A rule that a schedule breaks.</summary>
/// <param name="Kind">Which rule.</param>
/// <param name="Message">The jobs, the machine and the times at fault, for a user.</param>
public sealed record Violation(ViolationKind Kind, string Message)
{
    /// <summary>The message as data.</summary>
    internal Message Detail { get; private init; } = FlowShop.Message.Of(MessageCode.Violation, Message);

    internal static Violation Of(ViolationKind kind, Message detail) =>
        new(kind, detail.ToString()) { Detail = FlowShop.Message.Of(MessageCode.Violation, detail) };
}
