using System.Runtime.CompilerServices;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Cells;

/// <summary>Makes cells, and shares the strings of small whole numbers, which fill nearly all of a large table.</summary>
internal sealed class CellPool
{
    private readonly string?[] numbers = new string?[10_000];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cell Get(ReadOnlySpan<char> text)
    {
        int value = text.Length is 0 or > 4 || (text.Length > 1 && text[0] == '0') ? -1 : 0;
        for (int index = 0; index < text.Length && value >= 0; index++)
        {
            value = text[index] is >= '0' and <= '9' ? (value * 10) + (text[index] - '0') : -1;
        }

        return value >= 0 ? new(numbers[value] ??= new(text), CellKind.Text, value) : Other(text);
    }

    /// <summary>A workbook's number, with the 15 digits that a spreadsheet shows: 0.1 + 0.2 is 0.3.</summary>
    public Cell Get(double value) => value >= 0 && value < numbers.Length && double.IsInteger(value)
        ? new(numbers[(int)value] ??= Invariant($"{(int)value}"), CellKind.Number, (int)value)
        : new(Invariant($"{value:G15}"), CellKind.Number);

    public static Cell Error(ReadOnlySpan<char> text) => new($"the formula error {Wording.Quote(text)}", CellKind.Error);

    private static Cell Other(ReadOnlySpan<char> given) => DelimitedText.Trim(given) switch
    {
        ['#' or 'E', ..] text when IsError(text) => Error(text),
        [>= '０' and <= '９', ..] text when new Cell(Lexicon.Narrow(text.ToString())) is var narrow && (Amount.IsValue(narrow) || DateStyle.IsDate(narrow)) =>
            narrow,
        var text => new(text.ToString()),
    };

    /// <summary>What spreadsheets in any language write for a failed formula, or for a number too wide for its column.</summary>
    private static bool IsError(ReadOnlySpan<char> text) =>
        text is "#NV" or "#NB" or "#YOK" or "#GETTING_DATA" or ['#', >= 'A', '/', _] or ['#', >= 'A', .., '!' or '?'] or ['E', 'r', 'r', ':', '5', _, _]
        || (text.Length >= 4 && !text.ContainsAnyExcept('#'));
}
