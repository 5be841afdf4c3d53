using System.Buffers;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>
/// Reads numbers with either decimal mark and any grouping. Most can be read in one way only, and they show the mark
/// for the rest, such as 1,250.
/// </summary>
internal sealed class NumberStyle
{
    private static readonly SearchValues<char> DigitsAndMarks = SearchValues.Create("0123456789.,-− \u00A0\u202F");

    private readonly Sheet sheet;
    private readonly bool? comma;

    public NumberStyle(Sheet sheet, IEnumerable<Cell> cells, bool? decimalComma)
    {
        this.sheet = sheet;
        bool points = false, commas = false;
        foreach (Cell cell in cells)
        {
            if (cell.Kind == CellKind.Text && HasMark(cell.Text))
            {
                ReadOnlySpan<char> text = cell.Text.AsSpan(0, LeadingLength(cell.Text)).TrimEnd();
                (decimal? asPoint, decimal? asComma) = (Parse(text, '.'), Parse(text, ','));
                points |= asPoint is not null && asComma is null;
                commas |= asComma is not null && asPoint is null;
                Doubtful ??= asPoint is not null && asComma is not null && asPoint != asComma ? text.ToString() : null;
            }
        }

        // Where commas or spaces separate the cells, programs write a decimal point.
        comma = decimalComma ?? (points != commas
            ? commas
            : !points && sheet.Separator is ',' or ' ' && Doubtful?.Contains('.', StringComparison.Ordinal) == true ? false : null);
        Note = decimalComma is not null || comma is null ? null
            : Doubtful is not null ? Message.Of($"The decimal mark was taken to be the {(comma.Value ? "comma" : "point")}, "
                + $"so {Doubtful} is {Parse(Doubtful, comma.Value ? ',' : '.')}; {new Flag("decimal")} overrides that.")
            : commas ? Message.Of("Commas in numbers were read as decimal marks.") : null;
    }

    /// <summary>What was assumed, if anything.</summary>
    public Message? Note { get; }

    private string? Doubtful { get; }

    /// <summary>The text's value with a decimal point or, failing that, with a decimal comma: enough to tell a number from a name.</summary>
    public static decimal? Either(ReadOnlySpan<char> text) => Parse(text, '.') ?? Parse(text, ',');

    /// <summary>The length of the digits and marks at the start of a text such as "1,5 h".</summary>
    public static int LeadingLength(ReadOnlySpan<char> text) => text.IndexOfAnyExcept(DigitsAndMarks) is int other and >= 0 ? other : text.Length;

    /// <summary>The cell's number, or null if it holds none.</summary>
    /// <exception cref="AmbiguousInputException">It has two readings, and nothing shows which is meant.</exception>
    public decimal? Number(Cell cell, int? row = null)
    {
        decimal? asPoint = Parse(cell.Text, '.');
        if (cell.Kind != CellKind.Text || !HasMark(cell.Text))
        {
            return asPoint;
        }

        decimal? asComma = Parse(cell.Text, ',');
        return asPoint is null || asComma is null || asPoint == asComma ? asPoint ?? asComma
            : comma is { } known ? (known ? asComma : asPoint)
            : throw new Question(
                $"{sheet.Place}{(row is null ? "" : Invariant($", row {row}"))}: {Wording.Quote(cell.Text)} is {asPoint} with a decimal point, "
                + $"but {asComma} with a decimal comma.", "decimal", "point", "comma")
            {
                // Three digits behind the mark are more often thousands than decimals.
                Suggested = asPoint > asComma ? "point" : "comma",
            }.Asked();
    }

    private static bool HasMark(string text) => text.Length > 1 && text.AsSpan().ContainsAny('.', ',');

    private static decimal? Parse(ReadOnlySpan<char> text, char mark)
    {
        if (text.Length is 0 or > 80 || !char.IsAsciiDigit(text[^1]))
        {
            return null;
        }

        return text.Length <= 3 && char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[text.Length / 2]) && Numbers.TryParse(text, out decimal small)
            ? small
            : Ungrouped(text, mark);
    }

    private static decimal? Ungrouped(ReadOnlySpan<char> text, char mark)
    {
        Span<char> plain = stackalloc char[text.Length];
        int length = 0, digits = 0;
        bool grouped = false, whole = true;
        foreach (char letter in text)
        {
            bool endsGroup = !char.IsAsciiDigit(letter) && whole;
            if (endsGroup && grouped && digits != 3)
            {
                return null;
            }

            if (letter != mark && (letter is '.' or ',' or '\'' or '’' || char.IsWhiteSpace(letter)))
            {
                if (!whole || digits is 0 or > 3 || (!grouped && plain[length - digits] == '0'))
                {
                    return null;
                }

                (grouped, digits) = (true, 0);
                continue;
            }

            whole &= letter != mark && letter is not ('e' or 'E');
            digits += char.IsAsciiDigit(letter) ? 1 : 0;
            plain[length++] = letter == mark ? '.' : letter == '−' ? '-' : letter;
        }

        return !(whole && grouped && digits != 3) && Numbers.TryParse(plain[..length], out decimal value) ? value : null;
    }
}
