namespace FlowShop.Formats.Cells;

/// <summary>Shares the strings of small whole numbers, which fill nearly all of a large table.</summary>
internal sealed class CellPool
{
    private readonly string?[] numbers = new string?[10_000];

    public Cell Get(ReadOnlySpan<char> text)
    {
        if (text is "#N/A" or "#NAME?" or "#NV" or ['#', '#', '#', ..] or ['#', >= 'A', .., '!'])
        {
            return new($"the formula error {Wording.Quote(text)}", CellKind.Error);
        }

        if (text.Length is 0 or > 4 || (text.Length > 1 && text[0] == '0'))
        {
            return new(text.ToString());
        }

        int value = 0;
        foreach (char digit in text)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return new(text.ToString());
            }

            value = (value * 10) + (digit - '0');
        }

        return new(numbers[value] ??= text.ToString());
    }

    /// <summary>A workbook's number, with the 15 digits that a spreadsheet shows: 0.1 + 0.2 is 0.3.</summary>
    public Cell Get(double value) => new(
        value >= 0 && value < numbers.Length && double.IsInteger(value) ? numbers[(int)value] ??= Invariant($"{(int)value}") : Invariant($"{value:G15}"),
        CellKind.Number);
}
