namespace FlowShop.Formats;

/// <summary>Something that the input leaves open, and an option settles.</summary>
public sealed record Question
{
    private const int MostCells = 3, MostFlags = 6;

    internal Question(Message cause, string option, params IReadOnlyList<string> choices)
    {
        Cause = Message.Of(MessageCode.Question, cause);
        Option = option;
        Choices = choices;
    }

    /// <summary>The place, and what is open there.</summary>
    public Message Cause { get; }

    /// <summary>The flag that settles it, without its dashes, such as <c>column</c> or <c>start-at</c>.</summary>
    public string Option { get; }

    /// <summary>The values to choose from, as the flag takes them; empty if the value is free.</summary>
    public IReadOnlyList<string> Choices { get; }

    /// <summary>The answer that FlowShop would pick; null where any pick would be a blind guess.</summary>
    public string? Suggested { get; internal init; }

    /// <summary>A few of the cells in question.</summary>
    public IReadOnlyList<string> Cells { get; private init; } = [];

    /// <summary>For a question of encoding, a few lines of the file as they read under each of <see cref="Choices"/>; else empty.</summary>
    public IReadOnlyList<string> Previews { get; internal init; } = [];

    /// <summary>How it is answered at the command line. The page has buttons in its place.</summary>
    internal string Remedy
    {
        get => field ?? (Choices.Count is 0 or > MostFlags
            ? $"Give {new Flag(Option)}{(Choices.Count > 0 ? $" with one of {Wording.QuoteAll(Choices)}" : "")}."
            : $"Give {string.Join(" or ", Choices.Select(choice => new Flag(Option, choice)))}.");
        init;
    }

    /// <summary>The question with its first choice as the suggestion.</summary>
    internal Question PickingFirst() => this with { Suggested = Choices[0] };

    internal Question Showing(IEnumerable<Cells.Cell> cells) =>
        this with { Cells = [.. cells.Where(cell => !cell.IsBlank).Select(cell => cell.Shown).Distinct().Take(MostCells)] };

    /// <summary>The exception that asks it.</summary>
    internal AmbiguousInputException Asked() => new([this]);

    /// <summary>The sentences that the command adds to the cause.</summary>
    internal IEnumerable<string> Advice()
    {
        if (Cells.Count > 0)
        {
            yield return $"It holds {Wording.QuoteAll(Cells)}.";
        }

        if (Remedy.Length > 0)
        {
            yield return Remedy;
        }

        if (Suggested is not null)
        {
            yield return $"We would pick {new Flag(Option, Suggested)}.";
        }
    }

    internal static Question Rows(Message cause) => new Question($"{cause} Are the rows jobs or machines?", "rows", "jobs", "machines").PickingFirst();
}
