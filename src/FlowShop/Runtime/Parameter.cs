using System.Globalization;

namespace FlowShop;

/// <summary>A setting of an algorithm: one of a list of words, or a number in a range.</summary>
public sealed class Parameter
{
    private Parameter(string name, string summary) => (Name, Summary) = (name, summary);

    /// <summary>The key in <see cref="SolverOptions.Parameters"/>.</summary>
    public string Name { get; }

    /// <summary>What it does, and its default.</summary>
    public string Summary { get; }

    /// <summary>The words that it takes; empty for a number.</summary>
    public IReadOnlyList<string> Choices { get; private init; } = [];

    /// <summary>The least number that it takes; null for a word.</summary>
    public double? Minimum { get; private init; }

    /// <summary>The greatest number that it takes; null for a word.</summary>
    public double? Maximum { get; private init; }

    /// <summary>Whether it takes whole numbers only.</summary>
    public bool IsInteger { get; private init; }

    internal static Parameter Choice(string name, string summary, params string[] choices) => new(name, summary) { Choices = Array.AsReadOnly(choices) };

    internal static Parameter Number(string name, string summary, double minimum, double maximum) =>
        new(name, summary) { Minimum = minimum, Maximum = maximum };

    internal static Parameter Integer(string name, string summary, long minimum, long maximum) =>
        new(name, summary) { Minimum = minimum, Maximum = maximum, IsInteger = true };

    internal static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    internal void Validate(string text)
    {
        if (Choices.Count > 0
            ? Choices.Contains(text)
            : ParseNumber(text) is { } value && value >= Minimum && value <= Maximum && (!IsInteger || double.IsInteger(value)))
        {
            return;
        }

        string wanted = Choices.Count > 0
            ? $"one of: {string.Join(", ", Choices)}"
            : Invariant($"a {(IsInteger ? "whole " : "")}number from {Minimum} to {Maximum}");
        throw new FlowShopException($"Parameter \"{Name}\" cannot be \"{text}\". Give {wanted}.");
    }
}
