using System.Globalization;
using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// A note, a question, an error or a broken rule, as data. It is written as an interpolated string and keeps the values in its holes, so
/// that each edge can word them in its own way: a moment as a date, or a flag as the control that does the same. Immutable.
/// </summary>
[InterpolatedStringHandler]
public sealed record Message
{
    private readonly List<object> parts;

    internal Message(int literalLength, int formattedCount) => parts = new((2 * formattedCount) + Math.Min(literalLength, 1));

    private Message(IEnumerable<object> parts) => this.parts = [.. parts];

    /// <summary>What kind of thing it says.</summary>
    public MessageCode Code { get; private init; }

    /// <summary>Whether the plan may be wrong unless someone looks into it.</summary>
    public bool IsWarning => Code is >= MessageCode.Doubtful and <= MessageCode.LostLimit;

    /// <summary>The values that it speaks of, in their order.</summary>
    public IReadOnlyList<object> Arguments => [.. parts.Where(part => part is not Literal)];

    /// <summary>A message of fixed words.</summary>
    public static implicit operator Message(string text) => new([new Literal(text)]);

    /// <summary>The message in the words of the command.</summary>
    public override string ToString() => string.Concat(parts.Select(part => Convert.ToString(part, CultureInfo.InvariantCulture)));

    /// <summary>Whether both have one code and say the same.</summary>
    public bool Equals(Message? other) => other is not null && Code == other.Code && ToString() == other.ToString();

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>Gives an interpolated string this type where nothing else would, as in one arm of a conditional.</summary>
    internal static Message Of(Message message) => message;

    internal static Message Of(MessageCode code, Message message) => message with { Code = code };

    internal static Message Join(string separator, IEnumerable<Message> messages) =>
        new(messages.SelectMany((message, index) => index == 0 ? message.parts : message.parts.Prepend(new Literal(separator))));

    /// <summary>The same message behind its place.</summary>
    internal Message At(Message place) => Of(Code, $"{place}: {this}");

    /// <summary>The same message with other arguments.</summary>
    internal Message Reworded(Func<object, object> word) => new(parts.Select(part => part is Literal ? part : word(part))) { Code = Code };

    internal void AppendLiteral(string text) => parts.Add(new Literal(text));

    internal void AppendFormatted<T>(T value) => parts.AddRange(value is Message inner ? inner.parts : value is null ? [] : [value]);

    internal void AppendFormatted(IFormattable? value, string format) => AppendFormatted(value?.ToString(format, CultureInfo.InvariantCulture));

    private sealed record Literal(string Text)
    {
        public override string ToString() => Text;
    }
}
