namespace FlowShop.Formats;

/// <summary>What an option takes.</summary>
internal enum OptionKind
{
    Switch,
    Text,
    Choice,
    Number,
    Whole,
    Date,
    File,
}

/// <summary>What an option is about: the shop's rules, its clock, or how the file is laid out.</summary>
internal enum OptionGroup
{
    Rules,
    Calendar,
    Layout,
}

/// <summary>An entry of <see cref="ReadingOptions"/>.</summary>
/// <param name="Name">The flag without its dashes, which is also the query parameter.</param>
/// <param name="Kind">What it takes.</param>
/// <param name="Form">What stands for its value in help, such as TIME.</param>
/// <param name="Label">What the page calls it.</param>
/// <param name="Help">A sentence or two for every kind of user.</param>
/// <param name="Apply">Puts its value into the options. It is called only if the option is given.</param>
internal sealed record ReadingOption(string Name, OptionKind Kind, string Form, string Label, string Help, Func<ReadOptions, OptionValue, ReadOptions> Apply)
{
    public OptionGroup Group { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>A value that a field for it shows until one is typed.</summary>
    public string? Example { get; init; }

    public NumberRange? Range { get; init; }

    public bool Repeats { get; init; }

    /// <summary>For a switch that stands for a limit of 0, the name of that limit.</summary>
    public string? ZeroOf { get; init; }

    /// <summary>Its name in a JSON file, such as <c>maxWait</c>.</summary>
    public string Key => string.Concat(Name.Split('-').Select((word, index) => index == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    public string FullHelp => Repeats ? $"{Help} May be repeated." : Help;

    /// <summary>The index of a word among those that are allowed, in any letter case. A refusal calls the option by its label.</summary>
    public static int Choose(Message label, string text, IReadOnlyList<string> words) =>
        words.ToList().FindIndex(word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is int index and >= 0 ? index
        : throw new FlowShopException($"{label} cannot be \"{text}\". Choose one of: {string.Join(", ", words)}.");
}

/// <summary>The numbers that an option takes.</summary>
internal sealed record NumberRange(decimal Least, decimal Most, bool Whole)
{
    /// <summary>Reads a number strictly, so that 1,5 is never fifteen. A refusal calls the option by its label.</summary>
    public decimal Parse(Message label, string text)
    {
        decimal? parsed = Figures.Parse(text);
        if (parsed is { } number && number >= Least && number <= Most && (!Whole || decimal.IsInteger(number)))
        {
            return number;
        }

        string range = Most >= int.MaxValue && !(parsed > Most)
            ? $" of at least {Figures.Text(Least)}"
            : $" from {Figures.Text(Least)} to {Figures.Text(Most)}";
        string form = !text.Contains(',', StringComparison.Ordinal) ? "" : Whole ? ", without commas" : ", with a decimal point";
        range = parsed is null && Most >= int.MaxValue ? "" : range;
        throw new FlowShopException($"{label} cannot be \"{text}\". Give a {(Whole ? "whole " : "")}number{range}{form}.");
    }
}
