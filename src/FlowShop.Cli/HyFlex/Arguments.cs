using System.Globalization;
using System.Text.Json;
using FlowShop.Formats;

namespace FlowShop.Cli.HyFlex;

/// <summary>The arguments of one call. Reading one as the wrong kind is an error that names it.</summary>
internal sealed class Arguments(string call, JsonElement[] values)
{
    public string Call => call;

    public int Count => values.Length;

    /// <summary>Null unless it is a string of valid Unicode.</summary>
    public static string? TextOf(JsonElement value)
    {
        try
        {
            return value.ValueKind == JsonValueKind.String ? value.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    public bool IsText(int index) => values[index].ValueKind == JsonValueKind.String;

    public string Text(int index) => TextOf(values[index]) ?? throw Wrong(index, "a string");

    public double Number(int index) => values[index].ValueKind == JsonValueKind.Number ? values[index].GetDouble() : throw Wrong(index, "a number");

    public int Whole(int index) => WholeOf(values[index]) ?? throw Wrong(index, "a whole number of at most 32 bits");

    /// <summary>A list of jobs, or a string of them as <c>solutionToString</c> gives it.</summary>
    public int[] Order(int index)
    {
        IEnumerable<int?> jobs = values[index].ValueKind == JsonValueKind.Array
            ? values[index].EnumerateArray().Select(WholeOf)
            : TextOf(values[index])?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Select(JobOf) ?? [null];
        return [.. jobs.Select(job => job ?? throw Wrong(index, "the jobs' numbers from 0, as a list or as a string with spaces between"))];
    }

    /// <summary>7.0 is whole too, since some languages write all numbers so.</summary>
    private static int? WholeOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.GetDouble() is >= int.MinValue and <= int.MaxValue and var number && double.IsInteger(number)
            ? (int)number
            : null;

    private static int? JobOf(string word) => int.TryParse(word, CultureInfo.InvariantCulture, out int job) ? job : null;

    private FlowShopException Wrong(int index, string wanted) =>
        new($"Argument {index + 1} of {call} cannot be {SafeText.Fit(values[index].GetRawText(), 60)}. Give {wanted}.");
}
