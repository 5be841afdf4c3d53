using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using ExcelDataReader;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Cells;

/// <summary>Reads the values that an xlsx, xlsb or xls workbook has stored. No formula is run.</summary>
internal static class Workbook
{
    // A single far-off cell makes a sheet of billions of empty ones, and each would have to be visited.
    private const long MaxArea = 200_000_000;

    public static List<Sheet> Read(ReadOnlyMemory<byte> bytes, string source, long maxBytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        ArraySegment<byte> array = MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> segment) ? segment : bytes.ToArray();
        MemoryStream Open() => new(array.Array!, array.Offset, array.Count, writable: false);
        try
        {
            Dictionary<string, SheetMarks> marks = bytes.Span[0] == 'P' ? XlsxPackage.Inspect(Open(), source, maxBytes) : [];
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(Open());
            List<Sheet> sheets = [];
            var pool = new CellPool();
            long area = 0, cells = 0;
            do
            {
                area += (long)reader.RowCount * Math.Max(reader.FieldCount, 20);
                if (area > MaxArea)
                {
                    throw new FlowShopException(Invariant($"{source}, sheet {Wording.Quote(reader.Name)}: the used range of {reader.RowCount:N0} ")
                        + Invariant($"rows by {reader.FieldCount:N0} columns is past the limit of {MaxArea:N0} cells. Copy the table to a new workbook."));
                }

                SheetMarks marked = marks.GetValueOrDefault(reader.Name ?? "") ?? new();
                int[] hidden = [.. Enumerable.Range(0, reader.FieldCount).Where(column => reader.GetColumnWidth(column) == 0 || marked.HidesColumn(column))];
                Merge[] merges =
                    [.. (reader.MergeCells ?? []).Select(range => new Merge(range.FromRow + 1, range.ToRow + 1, range.FromColumn, range.ToColumn))];
                List<Row> rows = Rows(reader, pool, marked, source, ref cells);
                if (rows.Count > 0)
                {
                    sheets.Add(
                        new(source, reader.Name, rows) { IsHidden = reader.VisibleState is "hidden" or "veryhidden", HiddenColumns = hidden, Merges = merges });
                }
            }
            while (reader.NextResult());
            return sheets.Count > 0 ? sheets : throw new FlowShopException($"{source}: the workbook is empty.");
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException error)
        {
            throw new FlowShopException($"{source}: the workbook has a password. Save a copy without one.", error);
        }
        catch (Exception error) when (error is not FlowShopException)
        {
            // A damaged file can make the parser throw nearly anything.
            throw new FlowShopException(
                $"{source}: this is not a workbook that can be read; it may be damaged or cut short. Save it again as xlsx or CSV.", error);
        }
    }

    private static List<Row> Rows(IExcelDataReader reader, CellPool pool, SheetMarks marks, string source, ref long count)
    {
        List<Row> rows = [];
        var cells = new Cell[reader.FieldCount];
        Dictionary<int, string> shown = [];
        for (int number = 1; reader.Read(); number++)
        {
            int width = 0;
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = marks.Cells.Count > 0 && marks.Cells.TryGetValue((number, column), out Cell marked)
                    ? marked
                    : Value(reader, column, pool, shown);
                width = cells[column].IsBlank ? width : column + 1;
            }

            if (width > 0)
            {
                count += width + 2;
                bool hidden = reader.RowHeight == 0 || marks.HiddenRows.Contains(number);
                rows.Add(count <= Sheet.MaxCells ? new(number, cells[..width]) { IsHidden = hidden } : throw Sheet.TooManyCells(source));
            }
        }

        return rows;
    }

    private static Cell Value(IExcelDataReader reader, int column, CellPool pool, Dictionary<int, string> shown) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) is { } error ? new($"the formula error \"#{error}\"", CellKind.Error) : default,
        double number => Number(pool.Get(number), reader, column, shown),
        int number => Number(pool.Get(number), reader, column, shown),
        string text => pool.Get(text),
        TimeSpan length => Duration(length),
        DateTime date => Date(date, reader.GetNumberFormatString(column, CultureInfo.InvariantCulture)),
        object other => new(Convert.ToString(other, CultureInfo.InvariantCulture)),
    };

    /// <summary>A number with what its format shows behind it: a percent sign, or a unit of time as in <c>0.0 "h"</c>.</summary>
    private static Cell Number(Cell plain, IExcelDataReader reader, int column, Dictionary<int, string> shown)
    {
        int index = reader.GetNumberFormatIndex(column);
        if (index <= 0)
        {
            return plain;
        }

        if (!shown.TryGetValue(index, out string? suffix))
        {
            (string codes, string text) = Parts(reader.GetNumberFormatString(column, CultureInfo.InvariantCulture));
            string word = text.Trim(' ', '.');
            shown[index] = suffix = codes.Contains('%', StringComparison.Ordinal)
                ? "%"
                : word != "m" && Amount.Parse(new($"1 {word}")) is { Unit: not null } ? word : "";
        }

        return suffix.Length == 0 ? plain : suffix == "%" ? new(plain.Text, CellKind.Percent) : new($"{plain.Text} {suffix}", CellKind.Number);
    }

    /// <summary>A number format's first section, as its codes and the text that it shows as it stands.</summary>
    private static (string Codes, string Text) Parts(string? format)
    {
        StringBuilder codes = new(), text = new();
        bool quoted = false, escaped = false, bracketed = false;
        foreach (char letter in format ?? "")
        {
            if (escaped || (quoted && letter != '"'))
            {
                text.Append(letter);
                escaped = false;
            }
            else if (letter == ';')
            {
                break;
            }
            else
            {
                (quoted, escaped, bracketed) = (quoted ^ (letter == '"'), letter == '\\', letter == '[' || (bracketed && letter != ']'));
                codes.Append(bracketed ? ' ' : letter);
            }
        }

        return (codes.ToString(), text.ToString());
    }

    /// <summary>A time such as 1:30 is stored as a date at the start of the workbook's calendar, in 1899 or in 1904.</summary>
    public static Cell Date(DateTime date, string? format)
    {
        if (date.Year <= 1904 && (date.Year < 1900 || !Parts(format).Codes.AsSpan().ContainsAny("dDyY")))
        {
            return Duration(date - (date.Year == 1904 ? new DateTime(1904, 1, 1) : date < new DateTime(1899, 12, 31)
                ? new DateTime(1899, 12, 30)
                : new DateTime(1899, 12, 31)));
        }

        date = date.AddTicks(TimeSpan.TicksPerSecond / 2);
        return new(date.ToString(date.TimeOfDay.TotalSeconds < 1 ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture), CellKind.Date);
    }

    public static Cell Duration(TimeSpan length)
    {
        decimal total = Math.Round(Math.Abs((decimal)length.Ticks) / TimeSpan.TicksPerSecond, 2), seconds = total % 60;
        return new(
            Invariant($"{(length.Ticks < 0 ? "-" : "")}{(long)total / 3600}:{(long)total / 60 % 60:00}{(seconds == 0 ? "" : Invariant($":{seconds:00.##}"))}"),
            CellKind.Duration);
    }
}
