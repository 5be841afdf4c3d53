using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Finds a sheet's table among its titles, comments, captions and totals, and notes each row that it leaves out.</summary>
internal static class TableFinder
{
    private const int SampleRows = 200;

    public static Table Find(Sheet sheet, bool? hasHeader, List<Message> notes)
    {
        List<Row> rows = [.. sheet.Rows];
        int[] widths = [.. rows.Where(HasValue).Take(SampleRows).Select(row => row.Filled).Order()];
        int typical = widths.Length > 0 ? widths[widths.Length / 2] : rows.Take(SampleRows).Max(row => row.Filled);
        DropComments(sheet, rows, typical, notes);
        if (rows.Count == 0)
        {
            throw new FlowShopException($"{sheet.Place}: the input is empty but for comments.");
        }

        (Row? header, int top, int body) = Headers.Find(sheet, rows, typical, hasHeader, notes);
        Note(notes, rows[..top], "a title", "titles");
        return Body(sheet, header, rows[body..], typical, notes);
    }

    /// <summary>The table below a header that is known.</summary>
    public static Table Below(Sheet sheet, Row header)
    {
        List<Row> rows = [.. sheet.Rows.Where(row => row.Number > header.Number)];
        DropComments(sheet, rows, header.Filled, []);
        return Body(sheet, header, rows, header.Filled, []);
    }

    private static Table Body(Sheet sheet, Row? header, List<Row> rows, int typical, List<Message> notes)
    {
        if (header is not null)
        {
            Drop(rows, row => row[0].Text == header[0].Text && row.Cells.Select(cell => cell.Text).SequenceEqual(header.Cells.Select(cell => cell.Text))
                && !HasValue(row), notes, "a repeated header", "repeated headers");
        }

        FillMerged(sheet, rows, notes);
        DropCaptions(sheet, rows, typical, notes);
        DropTotals(rows, notes);
        if (rows.Where(row => row.IsHidden).Select(row => Invariant($"{row.Number} ({Wording.Quote(First(row).Text)})")).ToArray() is { Length: > 0 } hidden)
        {
            notes.Add(MessageCode.Hidden, $"The sheet hides {Wording.Count(hidden.Length, "row")}: {Wording.List(hidden)}. "
                + $"Hidden rows were read like the others; {Flag.Column(ColumnRole.Ignore, "row NUMBER")} leaves one out.");
        }

        return new(sheet, header is null ? null : WithCorner(sheet, header, rows), rows);
    }

    public static bool HasValue(Row row) => Array.Exists(row.Cells, Amount.IsValue);

    public static Cell First(Row row) => Array.Find(row.Cells, cell => !cell.IsBlank);

    /// <summary>Whether the first cell is the sum of the others, to the last decimal that a person would type.</summary>
    public static bool IsSum(Cell total, IEnumerable<Cell> parts)
    {
        static double Size(Cell cell) => Amount.Parse(cell) is { } amount ? (double)amount.Value * (amount.Unit is { } unit ? Amount.Seconds(unit) : 1) : 0;
        return Size(total) is double value and > 0 && Math.Abs(value - parts.Sum(Size)) <= 1e-9 * value;
    }

    private static void DropComments(Sheet sheet, List<Row> rows, int typical, List<Message> notes)
    {
        // "#1042" is an order's number, "#" heads a column of them, and a mark on every row of values is part of the names.
        bool named = rows.Where(HasValue).All(row => First(row).Text.StartsWith('#'));
        bool IsComment(Row row) => First(row).Text switch
        {
            "#" when sheet.Separator != ' ' => row.Filled < typical,
            ['#', >= '0' and <= '9', ..] => false,
            ['#', ..] => !(named && HasValue(row)),
            ['/', '/', ..] or "%" or ['%', ' ', ..] => true,
            _ => false,
        };

        // Numerical libraries write the header as a comment.
        int first = rows.FindIndex(row => !IsComment(row));
        if (first > 0 && Array.TrueForAll(rows[first].Cells[1..], Amount.IsValue) && rows[first - 1] is var above && above[0].Text.StartsWith('#'))
        {
            Cell[] cells = above[0].Text == "#" ? above.Cells[1..] : [new(above[0].Text[1..].TrimStart()), .. above.Cells[1..]];
            if (cells.Length == rows[first].Cells.Length && !Array.Exists(cells, Amount.IsValue)
                && Headers.Known(new(0, cells)) >= (sheet.Separator == ' ' ? cells.Length - 1 : 1) && cells.Length > 1)
            {
                rows[first - 1] = new(above.Number, cells);
            }
        }

        Drop(rows, IsComment, notes, "a comment", "comments");
    }

    /// <summary>Drops text that stands alone, unless it looks like a job whose times are missing.</summary>
    private static void DropCaptions(Sheet sheet, List<Row> rows, int typical, List<Message> notes)
    {
        int last = rows.FindLastIndex(row =>
            row.Filled > 2 || IsUnfinished(row, rows) || (typical <= 2 && HasValue(row)) || (HasValue(row) && !First(row).Text.EndsWith(':')));
        if (last < 0)
        {
            return;
        }

        // Everything from a gap or a footer on is footer, as long as it has no full row.
        int end = last + 1;
        while (end < rows.Count && rows[end].Number == rows[end - 1].Number + 1 && !IsCaption(rows[end]) && !First(rows[end]).Text.EndsWith(':'))
        {
            end++;
        }

        Note(notes, rows[end..], "a footer", "footers");
        rows.RemoveRange(end, rows.Count - end);
        Drop(rows, IsCaption, notes, "a caption", "captions");

        bool IsCaption(Row row) => !HasValue(row) && (sheet.Separator == ' '
            ? row.Cells.Length != typical && !Array.Exists(row.Cells, Amount.IsNothing) && row.Cells.Length > 2
            : row.Filled == 1 && (First(row).Text.Contains(':', StringComparison.Ordinal) || First(row).Text.AsSpan().Count(' ') >= 3));
    }

    /// <summary>
    /// Whether a row of two cells is a job whose time is still to come, as "D, tbd" is: by its placeholder, or by a label like the
    /// first job's.
    /// </summary>
    private static bool IsUnfinished(Row row, List<Row> rows)
    {
        static string Form(string label) => label.Length == 1 ? "" : string.Concat(label.Where(letter => !char.IsAsciiDigit(letter)));
        (string label, string first) = (First(row).Text, First(rows[0]).Text);
        return row.Filled == 2 && !label.EndsWith(':') && (Vocabulary.IsPlaceholder(Array.FindLast(row.Cells, cell => !cell.IsBlank).Text)
            || (Form(label) == Form(first) && char.IsLetterOrDigit(label[0]) && HasValue(rows[0])));
    }

    /// <summary>Gives each row of the body the value of a merged cell that covers it.</summary>
    private static void FillMerged(Sheet sheet, List<Row> rows, List<Message> notes)
    {
        Dictionary<int, int> indices = sheet.Merges.Count == 0
            ? []
            : rows.Index().DistinctBy(row => row.Item.Number).ToDictionary(row => row.Item.Number, row => row.Index);
        List<string> across = [];
        long filled = 0;
        foreach (Merge merge in sheet.Merges.Where(merge => indices.ContainsKey(merge.Top)))
        {
            Cell value = rows[indices[merge.Top]][merge.Left];
            across.AddRange(merge.Right > merge.Left && Amount.IsValue(value) ? [Invariant($"{merge.Top}")] : []);
            for (int index = indices[merge.Top] + 1; !value.IsBlank && index < rows.Count && rows[index].Number <= merge.Bottom; index++)
            {
                Cell[] cells = new Cell[Math.Max(rows[index].Cells.Length, merge.Left + 1)];
                rows[index].Cells.CopyTo(cells, 0);
                cells[merge.Left] = (filled += cells.Length) <= 10L * Sheet.MaxCells ? value : throw Sheet.TooManyCells(sheet.Source);
                rows[index] = new(rows[index].Number, cells) { IsHidden = rows[index].IsHidden };
            }
        }

        notes.AddRange(filled > 0 ? ["A merged cell holds for every row that it covers."] : []);
        notes.AddRange(across.Count > 0 ? [$"A number that is merged across columns counts only in the first of them (row {Wording.List(across)})."] : []);
    }

    private static void DropTotals(List<Row> rows, List<Message> notes)
    {
        bool named = rows.Count > 0 && !Amount.IsValue(First(rows[0]));
        string previous = "";
        bool IsTotal(Row row)
        {
            // A job may be called "Total care kit", so a longer label needs the sums as evidence, and so does a row with none.
            Cell label = First(row);
            bool isNew = label.Text != previous, isLast = row == rows[^1] && rows.Count >= 3;
            previous = label.Text;
            if (Amount.IsValue(label))
            {
                return isLast && (named || rows.Count >= 4 || (row[0].IsBlank && !rows[0][0].IsBlank)) && SumsTheRest(rows, row, named ? 1 : 2);
            }

            bool says = isNew && Vocabulary.IsTotal(label.Text);
            return (says && Vocabulary.IsOnlyTotal(label.Text))
                || (isLast && (says || Vocabulary.Role(label.Text) == ColumnRole.Quantity) && SumsTheRest(rows, row, 1));
        }

        Drop(rows, IsTotal, notes, "a total", "totals");
    }

    private static bool SumsTheRest(List<Row> rows, Row total, int least)
    {
        int[] columns = [.. Enumerable.Range(0, total.Cells.Length).Where(column => Amount.IsValue(total[column]))];
        return columns.Length >= least && columns.All(column => IsSum(total[column], rows.SkipLast(1).Select(row => row[column])));
    }

    /// <summary>Aligned text and R leave out the header of the column of names.</summary>
    private static Row WithCorner(Sheet sheet, Row header, List<Row> rows)
    {
        bool lacks = sheet.Separator is not null && rows.Count > 0 && !header[0].IsBlank
            && Vocabulary.Role(header[0].Text) is not (ColumnRole.Job or ColumnRole.Machine)
            && rows.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1) && rows.Exists(row => !row.Cells[^1].IsBlank)
            && (rows.TrueForAll(row => !Amount.IsValue(row[0])) || (rows.Count > 1 && Table.IsCounting(rows.Select(row => row[0]))));
        return lacks ? new(header.Number, [default, .. header.Cells]) : header;
    }

    private static void Drop(List<Row> rows, Func<Row, bool> leaveOut, List<Message> notes, string one, string several)
    {
        List<Row> dropped = [.. rows.Where(leaveOut)];
        rows.RemoveAll(dropped.ToHashSet().Contains);
        Note(notes, dropped, one, several);
    }

    private static void Note(List<Message> notes, List<Row> rows, string one, string several)
    {
        if (rows is [Row row])
        {
            notes.Add(
                Invariant($"Row {row.Number} ({Wording.Quote(string.Join(' ', row.Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text)))}) ")
                    + Invariant($"was taken for {one} and not used."));
        }
        else if (rows.Count > 1)
        {
            notes.Add($"Rows {Wording.List(rows.ConvertAll(each => Invariant($"{each.Number}")))} were taken for {several} and not used.");
        }
    }
}
