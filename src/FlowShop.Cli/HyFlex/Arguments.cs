using System.Text.Json;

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

    /// <summary>7.0 is whole too, since some languages write all numbers so.</summary>
    public int Whole(int index) => values[index].ValueKind == JsonValueKind.Number && Number(index) is >= int.MinValue and <= int.MaxValue and var number && double.IsInteger(number)
        ? (int)number
        : throw Wrong(index, "a whole number of at most 32 bits");

    private FlowShopException Wrong(int index, string wanted) => new($"Argument {index + 1} of {call} cannot be {values[index].GetRawText()}. Give {wanted}.");
}
