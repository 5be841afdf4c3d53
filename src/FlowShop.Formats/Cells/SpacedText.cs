namespace FlowShop.Formats.Cells;

/// <summary>Splits lines at white space, while keeping names of several words in one cell.</summary>
internal static class SpacedText
{
    public static List<Row> Rows(string text, string source)
    {
        List<Row> words = Split(text, source, aligned: false);
        if (!IsEven(words) && Split(text, source, aligned: true) is var columns && IsEven(columns)
            && !columns.Exists(row => Array.Exists(row.Cells, HoldsSeveralNumbers)))
        {
            return columns;
        }

        // "Job 1  4 5" and "Oak table  4 5": every row has as many numbers, after a name of one or more words.
        Row[] data = [.. words.Where(row => IsNumber(row.Cells[^1]) && !IsComment(row))];
        if (data.Length < 2)
        {
            return words;
        }

        int values = data.Min(row => row.Cells.Length - 1 - Array.FindLastIndex(row.Cells, cell => !IsNumber(cell)));
        bool numbered = values > 1 && data.All(row => row.Cells.Length == values + 1 && row[0].Text == data[0][0].Text)
            && data.DistinctBy(row => row[1].Text).Count() == data.Length;
        bool uneven = data.DistinctBy(row => row.Cells.Length).Count() > 1 && data.All(row => row.Cells.Length > values && !IsNumber(row.Cells[^(values + 1)]));
        int kept = numbered ? values - 1 : values;
        return !numbered && !uneven ? words : words.ConvertAll(row => !IsNumber(row.Cells[^1]) || IsComment(row) ? row
            : new Row(row.Number, [new(string.Join(' ', row.Cells[..^kept].Select(cell => cell.Text))), .. row.Cells[^kept..]]));
    }

    private static bool IsNumber(Cell cell) => cell.Text is "-" or "–" or [>= '0' and <= '9', ..] or ['-' or '.', >= '0' and <= '9', ..];

    private static bool IsComment(Row row) => row[0].Text is "#" or ['#' or '%', not (>= '0' and <= '9'), ..] or ['/', '/', ..];

    private static bool HoldsSeveralNumbers(Cell cell) =>
        cell.Text.Split(' ') is [.., [>= '0' and <= '9', ..], [>= '0' and <= '9', ..]] && !cell.Text.Contains(':', StringComparison.Ordinal);

    /// <summary>Whether the rows with numbers are equally long, and the header above them too, give or take its corner.</summary>
    private static bool IsEven(List<Row> rows)
    {
        int first = rows.FindLastIndex(row => row.Cells.Length > 1 && IsNumber(row.Cells[^1]));
        if (first < 0)
        {
            return false;
        }

        int width = rows[first].Cells.Length, same = rows.Count(row => row.Cells.Length == width);
        int others = rows.Count(row =>
            row.Cells.Length > 1 && !IsComment(row) && row.Cells.Length != width && (IsNumber(row.Cells[^1]) || row.Cells.Length > width));
        return same > 1 && others == 0;
    }

    /// <summary>Splits at every space or, for aligned columns, at tabs and runs of spaces. Quotes and a label's colon also hold words together.</summary>
    private static List<Row> Split(string text, string source, bool aligned)
    {
        List<Row> rows = [];
        List<Cell> cells = [];
        var pool = new CellPool();
        int number = 0, count = 0;
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            number++;
            cells.Clear();
            for (ReadOnlySpan<char> rest = DelimitedText.Trim(line); !rest.IsEmpty; rest = rest.TrimStart())
            {
                int end = cells.Count == 0 && rest[0] != '#' ? rest.IndexOf(": ") + 1 : 0;
                bool quoted = rest[0] == '"' && rest[1..].Contains('"');
                end = quoted ? rest[1..].IndexOf('"') + 2 : end > 0 ? end : WordEnd(rest, aligned);
                cells.Add(pool.Get(quoted ? rest[1..(end - 1)].Trim() : end > 1 ? rest[..end].TrimEnd(':').TrimEnd() : rest[..end]));
                rest = rest[end..];
                if (++count > Sheet.MaxCells)
                {
                    throw Sheet.TooManyCells(source);
                }
            }

            if (cells.Count > 0)
            {
                count += 2;
                rows.Add(new(number, [.. cells]));
            }
        }

        return rows;
    }

    private static int WordEnd(ReadOnlySpan<char> text, bool aligned)
    {
        int end = 0;
        while (end < text.Length
            && (!char.IsWhiteSpace(text[end]) || (aligned && text[end] != '\t' && end + 1 < text.Length && !char.IsWhiteSpace(text[end + 1]))))
        {
            end++;
        }

        return end;
    }
}
