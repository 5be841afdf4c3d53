namespace FlowShop.Formats.Cells;

/// <summary>What a workbook knows about a cell. A text file has only text, and the errors of formulas.</summary>
internal enum CellKind
{
    /// <summary>Text as it was typed.</summary>
    Text,

    /// <summary>A number, whose text has a decimal point and no grouping, and the unit of time if its format shows one.</summary>
    Number,

    /// <summary>A number that the workbook shows as a percentage.</summary>
    Percent,

    /// <summary>A date, whose text is <c>yyyy-MM-dd</c> or <c>yyyy-MM-dd HH:mm:ss</c>.</summary>
    Date,

    /// <summary>A length of time, whose text is <c>h:mm</c> or <c>h:mm:ss</c>.</summary>
    Duration,

    /// <summary>A formula that failed or was never calculated; the text says which.</summary>
    Error,
}

/// <summary>A cell's trimmed text. The default is a blank cell.</summary>
internal readonly struct Cell(string? text, CellKind kind = CellKind.Text, int small = -1)
{
    private readonly string? text = text;

    /// <summary>One more than the value of a small whole number, else 0. Such cells fill nearly all of a large table, and need no parsing.</summary>
    public readonly int SmallPlusOne = small + 1;

    public string Text => text ?? "";

    /// <summary>The text as a spreadsheet shows it.</summary>
    public string Shown =>
        Kind == CellKind.Percent && Numbers.TryParse(Text, out decimal share) && Numbers.Fits(share) ? $"{Figures.Text(share * 100)}%" : Text;

    public CellKind Kind { get; } = kind;

    public bool IsBlank => string.IsNullOrEmpty(text);
}

/// <summary>A row that holds something, with its number in the file from 1. Past its end, cells are blank.</summary>
internal sealed class Row(int number, Cell[] cells)
{
    public int Number { get; } = number;

    /// <summary>In a text file, as many as the line has, blank ones included; in a workbook, up to the last that is filled.</summary>
    public Cell[] Cells { get; } = cells;

    /// <summary>Whether a workbook hides the row, as a filter does.</summary>
    public bool IsHidden { get; init; }

    /// <summary>The two rows that a header of two tiers was made from.</summary>
    public (Row Upper, Row Lower)? Tiers { get; set; }

    public int Filled { get; } = CountFilled(cells);

    public Cell this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : default;

    private static int CountFilled(Cell[] cells)
    {
        int count = 0;
        foreach (Cell cell in cells)
        {
            count += cell.SmallPlusOne > 0 || !cell.IsBlank ? 1 : 0;
        }

        return count;
    }
}

/// <summary>Merged cells, by the numbers of their first and last rows and the indices of their first and last columns.</summary>
internal readonly record struct Merge(int Top, int Bottom, int Left, int Right);

/// <summary>A workbook's sheet or a delimited text, without its empty rows.</summary>
/// <param name="Source">What messages call the file.</param>
/// <param name="Name">The sheet's name; null for text.</param>
/// <param name="Rows">The rows that hold anything.</param>
internal sealed record Sheet(string Source, string? Name, IReadOnlyList<Row> Rows)
{
    /// <summary>The most cells in one file: the most operations, each in a row of six.</summary>
    public const int MaxCells = 12_000_000;

    /// <summary>What separates a text's cells, with a space for any white space; null for a workbook.</summary>
    public char? Separator { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>The indices of the columns that a workbook hides.</summary>
    public IReadOnlyCollection<int> HiddenColumns { get; init; } = [];

    /// <summary>A workbook's merged cells. Only the first cell of each holds the value.</summary>
    public IReadOnlyList<Merge> Merges { get; init; } = [];

    /// <summary>Whether the user added its file with <c>--join</c>.</summary>
    public bool IsJoined { get; init; }

    /// <summary>The sheet's name or, for text, the file's.</summary>
    public string Title => Name ?? Path.GetFileNameWithoutExtension(Source);

    public string Place => Name is null ? Source : $"{Source}, sheet {Wording.Quote(Name)}";

    /// <summary>What stands before its notes, if it is a further sheet.</summary>
    public string Caption => Name is null ? Source : $"Sheet {Wording.Quote(Name)}";

    public static FlowShopException TooManyCells(string source) => new(Invariant($"{source}: the input is past the limit of {MaxCells:N0} cells."));
}
