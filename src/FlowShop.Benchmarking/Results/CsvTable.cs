using nietras.SeparatedValues;

namespace FlowShop.Benchmarking;

/// <summary>A CSV file with a header, as a program or a spreadsheet saves it. Columns are found in any letter case.</summary>
internal sealed class CsvTable
{
    private CsvTable(string path) => Path = path;

    public string Path { get; }

    /// <summary>The names of the columns, in lower case.</summary>
    public List<string> Header { get; } = [];

    public List<CsvRow> Rows { get; } = [];

    /// <summary>Whether a comma in a number is its decimal mark, as it is where cells are parted by something else.</summary>
    public bool DecimalComma { get; private set; }

    public static CsvTable Parse(string path, string text)
    {
        var table = new CsvTable(path);
        try
        {
            using SepReader reader = Sep.Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true }).FromText(text);
            table.DecimalComma = reader.Spec.Sep.Separator != ',';
            foreach (SepReader.Row row in reader)
            {
                string[] cells = new string[row.ColCount];
                for (int index = 0; index < cells.Length; index++)
                {
                    cells[index] = row[index].ToString().Trim();
                }

                table.Add(row.LineNumberFrom, cells);
            }
        }
        catch (Exception exception) when (exception is InvalidDataException or NotSupportedException)
        {
            throw new FlowShopException($"{path}: this is not a CSV table.", exception);
        }

        return table;
    }

    /// <summary>The rows as CSV, one line each. Text is guarded against spreadsheets, which reading undoes.</summary>
    public static string Format(IEnumerable<IEnumerable<string>> rows) =>
        string.Concat(rows.Select(cells => Csv.Line(cells.Select(OneLine).Select(cell => Figures.Parse(cell) is null ? Csv.Guard(cell) : cell))));

    /// <summary>Text as it comes back from a cell.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(letter => char.IsControl(letter) || letter >= '\uFFFE' ? ' ' : letter)).Trim();

    private void Add(int line, string[] cells)
    {
        if (Array.TrueForAll(cells, cell => cell.Length == 0))
        {
            return;
        }

        if (Header.Count == 0)
        {
            Header.AddRange(cells.Select(cell => cell.ToLowerInvariant()));
        }
        else
        {
            Rows.Add(new CsvRow(this, line, Array.ConvertAll(cells, Csv.Unguard)));
        }
    }
}

/// <summary>One row of a <see cref="CsvTable"/>. A column that the table lacks reads as empty.</summary>
internal sealed class CsvRow(CsvTable table, int line, string[] cells)
{
    public string this[string column] => table.Header.IndexOf(column) is >= 0 and var index && index < cells.Length ? cells[index] : "";

    public int Count => cells.Length;

    public bool IsRagged => cells.Length != table.Header.Count;

    public string Place => Invariant($"{table.Path}, line {line}");

    public decimal? Number(string column) => this[column] switch
    {
        "" => null,
        var text => Figures.Parse(table.DecimalComma ? text.Replace(',', '.') : text) is { } number && Math.Abs(number) < 1e27m ? number : throw Fault(column, "is not a number"),
    };

    public long? Whole(string column) => Number(column) is not { } number ? null
        : decimal.IsInteger(number) && number is >= long.MinValue and <= long.MaxValue ? (long)number
        : throw Fault(column, "is not a whole number");

    public FlowShopException Fault(string column, string cause) => new($"{Place}, column \"{column}\": \"{this[column]}\" {cause}.");
}
