using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace FlowShop.Formats.Cells;

/// <summary>Splits a text into cells at whichever of tab, semicolon, bar, comma or white space separates them.</summary>
internal static class DelimitedText
{
    private const int SampleLines = 40;

    public static Sheet Read(string text, string source, char? known = null)
    {
        // Typed with a Chinese or Japanese keyboard, the commas are full-width.
        text = known is null && !text.AsSpan().ContainsAny("\t;|") && text.AsSpan().Count('，') > text.AsSpan().Count(',') ? text.Replace('，', ',') : text;
        char separator = Declared(text) ?? known ?? Separator(text);
        List<Row> rows = separator == ' ' ? SpacedText.Rows(text, source) : Rows(text, separator, source);
        if (Declared(text) is not null)
        {
            rows.RemoveAll(row => row.Number == 1);
        }

        // The rules and fences of a Markdown or console table.
        rows.RemoveAll(row =>
            row.Filled == 0 || ((IsRule(row[0].Text) || IsRule(row[1].Text)) && Array.TrueForAll(row.Cells, cell => cell.IsBlank || IsRule(cell.Text))));
        SplitLabels(rows);
        return rows.Count > 0 ? new(source, null, rows) { Separator = separator } : throw new FlowShopException($"{source}: the input is empty.");
    }

    /// <summary>Drops white space and the invisible characters that web pages leave in pasted text.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) => text.Trim().Trim("\u200B\u200E\u200F\uFEFF").Trim();

    /// <summary>Splits the first cell of lines such as "M1: 4, 5, 6", if all lines with several cells are like that.</summary>
    private static void SplitLabels(List<Row> rows)
    {
        static int Colon(Row row) => row[0].Text.LastIndexOf(": ", StringComparison.Ordinal);
        if (rows.TrueForAll(row => row.Cells.Length == 1 || (Colon(row) > 0 && IsNumeric(row[0].Text.AsSpan(Colon(row) + 1).Trim()))))
        {
            for (int index = 0; index < rows.Count; index++)
            {
                Row row = rows[index];
                rows[index] = row.Cells.Length == 1
                    ? row
                    : new(row.Number, [new(row[0].Text[..Colon(row)].TrimEnd()), new(row[0].Text[(Colon(row) + 1)..].Trim()), .. row.Cells[1..]]);
            }
        }
    }

    private static bool IsRule(string text) => text is ['`', '`', '`', ..] || (text.Length >= 3 && !text.AsSpan().ContainsAnyExcept("-=+: "));

    /// <summary>The separator of Excel's <c>sep=;</c> line.</summary>
    private static char? Declared(string text) =>
        text is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', ',' or ';' or '\t' or '|', '\r' or '\n', ..] ? text[4] : null;

    /// <summary>
    /// The separator that yields the most numbers. A comma may be a decimal mark and a space may be part of a name,
    /// so they must do clearly better than the others.
    /// </summary>
    private static char Separator(string text)
    {
        List<string> sample = [];
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            if (!line.IsWhiteSpace() && sample.Count < SampleLines)
            {
                sample.Add(line[..Math.Min(line.Length, 300)].ToString());
            }
            else if (sample.Count == SampleLines)
            {
                break;
            }
        }

        // Comments say nothing of the separator, unless every line looks like one.
        sample = sample.FindAll(line => line is not (['#', ' ', ..] or ['/', '/', ..])) is { Count: > 0 } body ? body : sample;
        (char best, int most) = (',', 0);
        foreach (char separator in "\t;|, ")
        {
            int score = 0;
            foreach (string line in sample)
            {
                score += line.Contains(separator, StringComparison.Ordinal) || (separator == ' ' && line.Contains('\t', StringComparison.Ordinal))
                    ? Score(line, separator)
                    : 0;
            }

            score = separator == ' ' && "\t;|,".Any(other => SplitsEvenly(sample, other)) && !SplitsEvenly(sample, ' ') ? 0 : score;
            int needed = separator == ',' ? 2 * most : separator == ' ' && best != ',' ? 3 * most : most;
            (best, most) = score > needed ? (separator, score) : (best, most);
        }

        return most > 0
            ? best
            : "\t;|,".FirstOrDefault(separator => 2 * sample.Count(line => line.Contains(separator, StringComparison.Ordinal)) > sample.Count, ',');
    }

    /// <summary>Whether every line has the same number of cells, and there are at least three.</summary>
    private static bool SplitsEvenly(List<string> lines, char separator)
    {
        int Cells(string line) =>
            separator == ' ' ? line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Length : line.AsSpan().Count(separator) + 1;
        return lines is [string first, _, ..] && Cells(first) >= 3 && lines.TrueForAll(line => Cells(line) == Cells(first));
    }

    private static int Score(string line, char separator)
    {
        int numbers = 0, start = 0;
        bool quoted = false, split = false, loose = false;
        for (int index = 0; index <= line.Length; index++)
        {
            quoted ^= index < line.Length && line[index] == '"' && (quoted || line.AsSpan(start, index - start).IsWhiteSpace());
            if (index == line.Length || (!quoted && (separator == ' ' ? char.IsWhiteSpace(line[index]) : line[index] == separator)))
            {
                ReadOnlySpan<char> cell = line.AsSpan(start, index - start).Trim().Trim('"');
                numbers += IsNumeric(cell) ? 1 : separator != ' ' && cell.Contains(':') && Tables.DateStyle.IsDate(new(cell.ToString())) ? 2 : 0;

                // Spaces do not separate a line in which a comma is outside both quotes and numbers.
                loose |= separator == ' ' && cell.ContainsAny(',', ';', '|') && line[start] != '"' && Tables.NumberStyle.Either(cell) is null;
                (split, start) = (split || index < line.Length, index + 1);
            }
        }

        return split && !loose ? numbers : 0;
    }

    /// <summary>Digits and their marks, perhaps with a short unit.</summary>
    private static bool IsNumeric(ReadOnlySpan<char> cell)
    {
        int end = 0;
        while (end < cell.Length && cell[end] is (>= '0' and <= ':') or '.' or ',' or '-')
        {
            end++;
        }

        ReadOnlySpan<char> unit = cell[end..].TrimStart();
        return end > 0 && char.IsAsciiDigit(cell[end - 1]) && (unit.IsEmpty || Tables.Vocabulary.Unit(unit.ToString()) is not null);
    }

    private static List<Row> Rows(string text, char separator, string source)
    {
        if (text.AsSpan().Count(separator) > Sheet.MaxCells)
        {
            throw Sheet.TooManyCells(source);
        }

        List<Row> rows = [];
        var pool = new CellPool();
        int count = 0;
        void Add(int number, Cell[] cells)
        {
            count += cells.Length + 2;
            rows.Add(count <= Sheet.MaxCells ? new(number, cells) : throw Sheet.TooManyCells(source));
        }

        if (text.Contains('"', StringComparison.Ordinal))
        {
            // A quote inside a cell, as in 12" pipe, must not open a quotation.
            ReadQuoted(Quotes.Regularise(text, separator, source), separator, source, pool, Add);
            return rows;
        }

        // Without quotes there is nothing to parse, and compiling the parser would take longer than reading a large table.
        for (int start = 0, number = 1; start < text.Length; number++)
        {
            int end = text.AsSpan(start).IndexOfAny('\r', '\n') is int length and >= 0 ? start + length : text.Length;
            if (end > start)
            {
                Add(number, Split(text.AsSpan(start, end - start), separator, pool));
            }

            start = end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Cell[] Split(ReadOnlySpan<char> line, char separator, CellPool pool)
    {
        int count = 1;
        foreach (char letter in line)
        {
            count += letter == separator ? 1 : 0;
        }

        var cells = new Cell[count];
        for (int index = 0, start = 0, column = 0; index <= line.Length; index++)
        {
            if (index == line.Length || line[index] == separator)
            {
                cells[column++] = pool.Get(line[start..index]);
                start = index + 1;
            }
        }

        return cells;
    }

    private static void ReadQuoted(string text, char separator, string source, CellPool pool, Action<int, Cell[]> add)
    {
        try
        {
            using SepReader reader =
                new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, Unescape = true }.FromText(text);
            for (int next = 1; reader.MoveNext();)
            {
                // Without a header, Sep's own number for the first row is one too high.
                SepReader.Row line = reader.Current;
                int number = next;
                next += 1 + line.Span.Count('\n');
                var cells = new Cell[line.ColCount];
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = pool.Get(line[column].Span);
                }

                add(number, cells);
            }
        }
        catch (Exception error) when (error is NotSupportedException or InvalidDataException)
        {
            throw new FlowShopException($"{source}: a line is past the limit of 16 million characters.", error);
        }
    }
}
