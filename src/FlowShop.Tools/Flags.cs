using System.CommandLine;
using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>Makes options whose values mean the same in every culture, and whose errors name the flag, the value and what is wanted.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string help) => new(name) { Description = help, Arity = ArgumentArity.Zero };

    public static Option<string?> Text(string name, string value, string help) => new(name) { Description = help, HelpName = value };

    /// <summary>An option that may be repeated.</summary>
    public static Option<string[]> Texts(string name, string value, string help) => new(name) { Description = help, HelpName = value };

    /// <summary>An option that takes a decimal number; read it with <see cref="NumberFlag.Read"/>.</summary>
    public static NumberFlag Number(string name, string value, string help, decimal least = 0, decimal most = 1e15m) =>
        new(name, value, help, new(least, most, Whole: false));

    /// <summary>An option that takes a whole number.</summary>
    public static NumberFlag Whole(string name, string value, string help, long least = 0, long most = int.MaxValue) =>
        new(name, value, help, new(least, most, Whole: true));

    public static Command AddAll(this Command command, params ReadOnlySpan<Option> options)
    {
        foreach (Option option in options)
        {
            command.Add(option);
        }

        return command;
    }

    /// <summary>The index of the option's value among the words that it takes, or null if the flag is absent.</summary>
    public static int? Choice(this ParseResult args, Option<string?> option, params string[] words) =>
        args.GetValue(option) is { } text ? ReadingOption.Choose(option.Name, text, words) : null;

    /// <summary>The values of a repeated option of the form KEY=VALUE.</summary>
    public static List<KeyValuePair<string, string>> Pairs(this ParseResult args, Option<string[]> option)
    {
        var pairs = new List<KeyValuePair<string, string>>();
        foreach (string text in args.GetValue(option) ?? [])
        {
            pairs.Add(text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, { Length: > 0 } value]
                ? new(key, value)
                : throw new FlowShopException($"{option.Name} cannot be \"{text}\". Write it as {option.HelpName}."));
        }

        return pairs;
    }
}

/// <summary>An option that takes a number in a range. It holds text, since an option per number type would each be compiled at start-up.</summary>
internal sealed class NumberFlag : Option<string?>
{
    private readonly NumberRange range;

    public NumberFlag(string name, string value, string help, NumberRange range)
        : base(name) => (HelpName, Description, this.range) = (value, help, range);

    /// <summary>The number, or null if the flag is absent. It is within the flag's range, so a cast to a type that holds the range is safe.</summary>
    public decimal? Read(ParseResult args) => args.GetValue(this) is { } text ? range.Parse(Name, text) : null;
}
