namespace FlowShop.Formats;

/// <summary>The input cannot be read until a member of <see cref="ReadOptions"/> settles a question.</summary>
public sealed class AmbiguousInputException : FlowShopException
{
    internal AmbiguousInputException(string message, string option, params IReadOnlyList<string> choices)
        : base(message)
    {
        Option = option;
        Choices = choices;
    }

    /// <summary>
    /// The flag that settles it, without its dashes: <c>rows</c>, <c>instance</c>, <c>sheet</c>, <c>setup-sheet</c>, <c>header</c>,
    /// <c>column</c>, <c>decimal</c>, <c>date-order</c>, <c>encoding</c>, <c>time-unit</c>, <c>start-at</c>, <c>priority</c>, <c>status</c>,
    /// <c>time-alone</c>, <c>same-step</c> or <c>unlisted-changeover</c>.
    /// </summary>
    public string Option { get; }

    /// <summary>The values to choose from, as the flag takes them; empty if the value is free.</summary>
    public IReadOnlyList<string> Choices { get; }

    /// <summary>For a question of encoding, a few lines of the file as they read under each of <see cref="Choices"/>; else empty.</summary>
    public IReadOnlyList<string> Previews { get; internal init; } = [];

    /// <summary>The table as far as it was understood, if the input is one.</summary>
    public TablePreview? Table { get; internal set; }

    internal static AmbiguousInputException Rows(string cause) =>
        new($"{cause} Are the rows jobs or machines? Give the orientation with --rows jobs or --rows machines.", "rows", "jobs", "machines");
}
