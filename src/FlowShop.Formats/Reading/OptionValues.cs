namespace FlowShop.Formats;

/// <summary>Values for the entries of <see cref="ReadingOptions"/>, from a command line, a query or a file.</summary>
/// <param name="spell">What that source calls an option, for refusals.</param>
/// <param name="files">The only way from these values to a file.</param>
internal sealed class OptionValues(Func<ReadingOption, string> spell, OptionFiles files)
{
    private static readonly string[] Truths = ["no", "yes", "false", "true", "0", "1"];

    private readonly Dictionary<string, OptionValue> given = [];

    /// <summary>The value of the option of that name, if it is given.</summary>
    public OptionValue? this[string name] => given.GetValueOrDefault(name);

    /// <summary>All that is given, in the order of the options.</summary>
    public IEnumerable<Setting> Settings => ReadingOptions.All.Select(option => this[option.Name]).OfType<OptionValue>()
        .SelectMany(value => value.Texts, (value, text) => new Setting(value.Option.Name, text));

    /// <summary>Takes an option's texts, if there are any. A switch is on if its text is empty, yes or true.</summary>
    /// <exception cref="FlowShopException">A number or a word is not one that the option takes, or two options contradict each other.</exception>
    public OptionValues Add(ReadingOption option, params string[] texts)
    {
        if (texts.Length == 0)
        {
            return this;
        }

        string label = spell(option), text = string.Join(',', texts);
        bool on = option.Kind != OptionKind.Switch || text.Length == 0 || ReadingOption.Choose(label, text, Truths) % 2 == 1;
        decimal number = option.Range?.Parse(label, text) ?? (option.Kind == OptionKind.Choice ? ReadingOption.Choose(label, text, option.Choices) : 0);
        string name = option.ZeroOf ?? option.Name;
        if (!on)
        {
            return this;
        }

        if (this[name] is { } earlier && earlier.Number != number)
        {
            (ReadingOption zero, ReadingOption limit) = option.ZeroOf is null ? (earlier.Option, option) : (option, earlier.Option);
            throw new FlowShopException($"{spell(zero)} means {spell(limit)} 0. Give only one of the two.");
        }

        given[name] = new(option, texts, number, files, this);
        return this;
    }

    /// <summary>Takes from other values what these leave unset.</summary>
    public void FallBackOn(OptionValues others)
    {
        foreach ((string name, OptionValue value) in others.given)
        {
            given.TryAdd(name, value with { Others = this });
        }
    }

    /// <exception cref="FlowShopException">A value is malformed or lacks another that it needs, or a file cannot be read.</exception>
    public ReadOptions ToOptions() =>
        ReadingOptions.All.Aggregate(new ReadOptions { Values = this, Files = files }, (options, option) =>
            this[option.Name] is { } value ? option.Apply(options, value) : options);
}

/// <summary>An option's value: its texts, and its number or the index of its choice.</summary>
internal sealed record OptionValue(ReadingOption Option, string[] Texts, decimal Number, OptionFiles Files, OptionValues Others)
{
    public string Text => string.Join(',', Texts);
}

/// <summary>Where the files that options name come from: a folder for a command, the request itself for a server.</summary>
internal sealed record OptionFiles(Func<string, bool> Has, Func<string, ReadOnlyMemory<byte>> Read)
{
    /// <summary>For input that comes from no folder.</summary>
    public static OptionFiles None { get; } = new(_ => false, name => throw new FlowShopException($"The file {Wording.Quote(name)} was not given."));

    /// <summary>The disk, with relative paths starting from a folder.</summary>
    public static OptionFiles Under(string folder) =>
        new(name => File.Exists(Path.Combine(folder, name)), name => InputBytes.FromFile(Path.Combine(folder, name)));
}
