using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>The second stage of reading: a sheet's header and body, without titles, comments and totals. <see cref="TableFinder"/> makes it.</summary>
internal sealed class Table
{
    public Table(Sheet sheet, Row? header, List<Row> rows)
    {
        (Sheet, Header, Rows) = (sheet, header, rows);
        bool[] used = new bool[rows.Append(header).Max(row => row?.Cells.Length ?? 0)];
        foreach (Row row in header is null ? rows : rows.Append(header))
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                used[column] = used[column] || !row.Cells[column].IsBlank;
            }
        }

        Columns = [.. Enumerable.Range(0, used.Length).Where(column => used[column])];
        int[] gaps = [.. Enumerable.Range(1, Math.Max(0, rows.Count - 1)).Where(row => rows[row].Number > rows[row - 1].Number + 1).Take(2)];
        Appendix = gaps is [int gap] && rows.Count - gap <= Math.Min(3, gap - 1) ? gap : rows.Count;
    }

    public Sheet Sheet { get; }

    public Row? Header { get; }

    public List<Row> Rows { get; }

    /// <summary>The indices of the columns that hold anything.</summary>
    public int[] Columns { get; }

    /// <summary>The index of the first of a few last rows that the table's only gap sets apart; else the number of rows.</summary>
    public int Appendix { get; }

    /// <summary>Whether it is joined to the table with the times, so that <c>--column</c> knows its columns only by their headers.</summary>
    public bool IsFurther { get; set; }

    /// <summary>The option whose value it stands for, if it does. That has no rows and columns to name.</summary>
    public Message? Typed { get; init; }

    public bool IsTyped => Typed is not null;

    /// <summary>A name as it can be typed: on one line, and with plain spaces.</summary>
    public static string OneLine(string text) => text.ReplaceLineEndings(" ").Replace('\u00A0', ' ');

    /// <summary>Whether whole numbers count up by one from 0 or 1.</summary>
    public static bool IsCounting(IEnumerable<Cell> cells)
    {
        decimal? next = null;
        foreach (Cell cell in cells)
        {
            if (NumberStyle.Either(cell.Text) is not { } value || (next is null ? value is not (0 or 1) : value != next))
            {
                return false;
            }

            next = value + 1;
        }

        return next is not null;
    }

    public string Label(int column) => OneLine(Header?[column].Text ?? "");

    public IEnumerable<Cell> Cells(int column) => Rows.Select(row => row[column]);

    /// <summary>The column as messages call it.</summary>
    public string Title(int column) => Label(column) is { Length: > 0 } label ? Wording.Quote(label) : Invariant($"#{column + 1}");

    /// <summary>The column as <c>--column</c> takes it.</summary>
    public string Key(int column) =>
        Label(column) is var label && (IsFurther || IsPlain(label)) && Columns.Count(other => Label(other) == label) == 1 ? label : Invariant($"#{column + 1}");

    /// <summary>The row as <c>--column</c> takes it.</summary>
    public string Key(Row row) => TableFinder.First(row).Text is [not (>= '0' and <= '9'), ..] label && IsPlain(label) && Find(label).Length == 0
        && Rows.Count(other => TableFinder.First(other).Text.Equals(label, StringComparison.OrdinalIgnoreCase)) == 1 ? label : Invariant($"row {row.Number}");

    /// <summary>The columns with this header: as it is spelt, or else without its brackets, accents and signs.</summary>
    public int[] Find(string header) =>
        Array.FindAll(Columns, column => Label(column).Equals(header, StringComparison.OrdinalIgnoreCase)) is { Length: > 0 } spelt ? spelt
        : Vocabulary.Key(header) is { Length: > 0 } key && !key.All(char.IsAsciiDigit) ? Array.FindAll(Columns, column => Vocabulary.Key(Label(column)) == key)
        : [];

    /// <summary>The first column whose header passes a test.</summary>
    public int? Headed(Func<string, bool> says) => Columns.Where(column => says(Label(column))).Cast<int?>().FirstOrDefault();

    public bool Heads(ColumnChoice choice) => Find(choice.Column.Trim()).Length > 0;

    public Message Place(Row row) => Typed ?? Message.Of($"{new Place(Sheet.Place, new(row.Number, null))}");

    public Message Place(Row row, int column) => Typed ?? Message.Of($"{new Place(Sheet.Place, new(row.Number, column + 1))}, column {Title(column)}");

    /// <summary>Refuses a line of text that has more cells than the table, or that ends before the last column that is used.</summary>
    public void CheckWidths(int lastUsed)
    {
        if (Sheet.Separator is not { } separator || Rows.Count == 0)
        {
            return;
        }

        static int Extent(Row row) => Array.FindLastIndex(row.Cells, cell => !cell.IsBlank) + 1;
        int width = Header?.Cells.Length ?? Rows.CountBy(row => row.Cells.Length).MaxBy(group => group.Value).Key;
        int least = separator == ' ' ? width : Math.Min(width, lastUsed + 1);
        if (Rows.Find(row => Extent(row) > width || row.Cells.Length < least) is { } ragged)
        {
            string remedy = ragged.Cells.Length < width
                ? (separator == ' ' ? "Write - where a job skips a machine." : "Leave a cell blank, between its separators, where a job skips a machine.")
                : separator == ',' ? "Put quotes around a name or a number that has a comma in it." : "Remove what is too much, or head its column.";
            throw new FlowShopException($"{Place(ragged)}: this line has {Wording.Count(ragged.Cells.Length, "cell")}, "
                + $"but {(Header is null ? "other lines have" : "the header has")} {width}. {remedy}");
        }
    }

    /// <summary>Whether a label can stand in a command without being taken for anything else.</summary>
    private static bool IsPlain(string label) => label.Length is > 0 and <= 40 && label.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or ' ');
}
