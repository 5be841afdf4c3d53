using System.CommandLine;
using System.Globalization;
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
    public static NumberFlag Number(string name, string value, string help, decimal least = 0, decimal most = 1e15m) => new(name, value, help, least, most, whole: false);

    /// <summary>An option that takes a whole number.</summary>
    public static NumberFlag Whole(string name, string value, string help, long least = 0, long most = int.MaxValue) => new(name, value, help, least, most, whole: true);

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
        args.GetValue(option) is not { } text ? null
        : Array.IndexOf(words, text.ToLowerInvariant()) is int index and >= 0 ? index
        : throw new FlowShopException($"{option.Name} cannot be \"{text}\". Choose one of: {string.Join(", ", words)}.");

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
    private readonly decimal least, most;
    private readonly bool whole;

    public NumberFlag(string name, string value, string help, decimal least, decimal most, bool whole)
        : base(name) => (HelpName, Description, this.least, this.most, this.whole) = (value, help, least, most, whole);

    /// <summary>The number, or null if the flag is absent. It is within the flag's range, so a cast to a type that holds the range is safe.</summary>
    public decimal? Read(ParseResult args)
    {
        if (args.GetValue(this) is not { } text)
        {
            return null;
        }

        bool isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number);
        if (isNumber && number >= least && number <= most && (!whole || decimal.IsInteger(number)))
        {
            return number;
        }

        string range = most >= int.MaxValue && number <= most ? $"of at least {Figures.Text(least)}" : $"from {Figures.Text(least)} to {Figures.Text(most)}";
        string form = !text.Contains(',', StringComparison.Ordinal) ? "" : whole ? ", without commas" : ", with a decimal point";
        throw new FlowShopException($"{Name} cannot be \"{text}\". Give a {(whole ? "whole " : "")}number{(isNumber || most < int.MaxValue ? " " + range : "")}{form}.");
    }
}
