using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using ExcelDataReader;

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
            ILookup<string, (int Row, int Column)>? uncalculated = bytes.Span[0] == 'P' ? XlsxPackage.Inspect(Open(), source, maxBytes) : null;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(Open());
            List<Sheet> sheets = [];
            var pool = new CellPool();
            long area = 0, cells = 0;
            do
            {
                area += (long)reader.RowCount * Math.Max(reader.FieldCount, 20);
                if (area > MaxArea)
                {
                    throw new FlowShopException(Invariant($"{source}, sheet {Wording.Quote(reader.Name)}: the used range of {reader.RowCount:N0} rows by {reader.FieldCount:N0} columns is past the limit of {MaxArea:N0} cells. Copy the table to a new workbook."));
                }

                List<Row> rows = Rows(reader, pool, [.. uncalculated?[reader.Name ?? ""] ?? []], source, ref cells);
                if (rows.Count > 0)
                {
                    sheets.Add(new(source, reader.Name, rows) { IsHidden = reader.VisibleState is "hidden" or "veryhidden" });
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
            throw new FlowShopException($"{source}: this is not a workbook that can be read; it may be damaged or cut short. Save it again as xlsx or CSV.", error);
        }
    }

    private static List<Row> Rows(IExcelDataReader reader, CellPool pool, HashSet<(int Row, int Column)> uncalculated, string source, ref long count)
    {
        List<Row> rows = [];
        var cells = new Cell[reader.FieldCount];
        for (int number = 1; reader.Read(); number++)
        {
            int width = 0;
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = uncalculated.Count > 0 && uncalculated.Contains((number, column)) ? new("a formula that was never calculated", CellKind.Error) : Value(reader, column, pool);
                width = cells[column].IsBlank ? width : column + 1;
            }

            if (width > 0)
            {
                count += width + 2;
                rows.Add(count <= Sheet.MaxCells ? new(number, cells[..width]) { IsHidden = reader.RowHeight == 0 } : throw Sheet.TooManyCells(source));
            }
        }

        return rows;
    }

    private static Cell Value(IExcelDataReader reader, int column, CellPool pool) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) is { } error ? new($"the formula error \"#{error}\"", CellKind.Error) : default,
        double number => pool.Get(number),
        int number => pool.Get(number),
        string text => pool.Get(text),
        TimeSpan length => Duration(length),
        DateTime date => Date(date, reader.GetNumberFormatString(column, CultureInfo.InvariantCulture)),
        object other => new(Convert.ToString(other, CultureInfo.InvariantCulture)),
    };

    /// <summary>A time such as 1:30 is stored as a date at the start of the workbook's calendar, in 1899 or in 1904.</summary>
    private static Cell Date(DateTime date, string? format)
    {
        if (date.Year <= 1904 && (date.Year < 1900 || !format.AsSpan().ContainsAny("dDyY")))
        {
            return Duration(date - (date.Year == 1904 ? new DateTime(1904, 1, 1) : date < new DateTime(1899, 12, 31) ? new DateTime(1899, 12, 30) : new DateTime(1899, 12, 31)));
        }

        date = date.AddTicks(TimeSpan.TicksPerSecond / 2);
        return new(date.ToString(date.TimeOfDay.TotalSeconds < 1 ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture), CellKind.Date);
    }

    private static Cell Duration(TimeSpan length)
    {
        decimal total = Math.Round(Math.Abs((decimal)length.Ticks) / TimeSpan.TicksPerSecond, 2), seconds = total % 60;
        return new(Invariant($"{(length.Ticks < 0 ? "-" : "")}{(long)total / 3600}:{(long)total / 60 % 60:00}{(seconds == 0 ? "" : Invariant($":{seconds:00.##}"))}"), CellKind.Duration);
    }
}
