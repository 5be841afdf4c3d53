using System.Text;

namespace FlowShop.Benchmarking;

/// <summary>
/// The saved runs of one or more campaigns. Each run is one line, on the disk before <see cref="Add"/> returns, so a kill
/// or a power cut can tear only the last line. Without a path the runs are only held in memory.
/// </summary>
internal sealed class ResultsFile : IDisposable
{
    private readonly Lock gate = new();
    private readonly Dictionary<RunKey, RunRecord> runs = [];
    private ClaimedFile? file;
    private string[] header = [];

    private ResultsFile(string? path) => Path = path;

    public string? Path { get; }

    /// <summary>The torn last line that opening dropped, if any.</summary>
    public string? Torn { get; private set; }

    /// <summary>The rows that it held when it was opened.</summary>
    public IReadOnlyList<RunRecord> Earlier { get; private set; } = [];

    /// <summary>All whole rows, also while a campaign is writing to the file.</summary>
    public static List<RunRecord> Read(string path) => ResultsFormat.Read(WholeRows(path).Table);

    /// <summary>The rows of a file that is only reported on, and so may have any encoding. It tells of a torn last line.</summary>
    public static List<RunRecord> Import(string path, Encoding? encoding, Action<string> torn)
    {
        (_, CsvTable table, string? line) = WholeRows(path, bytes => TextEncodings.Decode(bytes, path, encoding));
        if (line is not null)
        {
            torn(line);
        }

        return ResultsFormat.Read(table);
    }

    /// <summary>Opens or creates the file for adding runs, which no other process may then do. A file that is refused stays as it was.</summary>
    /// <param name="path">The file, or null.</param>
    /// <param name="drop">Saved runs to take out, so that they are run again.</param>
    public static ResultsFile Open(string? path, Func<RunRecord, bool>? drop = null)
    {
        var results = new ResultsFile(path);
        try
        {
            if (path is not null)
            {
                results.Load(path, drop ?? (_ => false));
            }

            return results;
        }
        catch
        {
            results.Dispose();
            throw;
        }
    }

    public RunRecord? Find(RunKey key)
    {
        lock (gate)
        {
            return runs.GetValueOrDefault(key);
        }
    }

    /// <summary>Saves the run, unless it is saved already. Any thread may call it.</summary>
    public bool Add(RunRecord run)
    {
        lock (gate)
        {
            if (!runs.TryAdd(run.Key, run))
            {
                return false;
            }

            if (file is not null && run.Outcome.LaterValues.Count > 0 && !header.Contains(ResultsFormat.LaterValues))
            {
                var table = CsvTable.Parse(Path!, Files.ReadText(Path!));
                header = ResultsFormat.Header([.. header, ResultsFormat.LaterValues]);
                file.Rewrite(CsvTable.Format([header, .. table.Rows.Select(row => header.Select(column => row[column]))]));
            }

            file?.Append(CsvTable.Format([ResultsFormat.Cells(run, header)]));
            return true;
        }
    }

    public void Dispose() => file?.Dispose();

    /// <summary>Runs are added in UTF-8, so a file that takes them may have no encoding that must be named.</summary>
    private static (string Text, CsvTable Table, string? Torn) WholeRows(string path) => WholeRows(path, bytes =>
        TextEncodings.Decode(bytes, path, null, "The file is left as it is. Save it as UTF-8 to add runs to it; --encoding serves only to report on it."));

    /// <summary>A last line without a line end is torn, unless it is plainly whole, as when an editor saved the file. It may be torn within a letter.</summary>
    private static (string Text, CsvTable Table, string? Torn) WholeRows(string path, Func<byte[], string> decode)
    {
        byte[] bytes = Files.ReadBytes(path);
        Encoding lenient = Encoding.GetEncoding(TextEncodings.MarkOf(bytes)?.CodePage ?? Encoding.UTF8.CodePage);
        string rough = lenient.GetString(bytes).TrimStart('\uFEFF');
        string tail = rough[(rough.AsSpan().LastIndexOfAny('\n', '\r') + 1)..];
        bool torn = tail.Length < rough.Length && !string.IsNullOrWhiteSpace(tail) && CsvTable.Parse(path, rough) is { Rows: [.., var last] } all
            && (tail.Contains('\0') || ResultsFormat.IsCutShort(all, last));
        int End(string lineEnd) => bytes.AsSpan().LastIndexOf(lenient.GetBytes(lineEnd)) + lenient.GetByteCount(lineEnd);
        string text = decode(torn ? bytes[..Math.Max(End("\n"), End("\r"))] : bytes);
        return (text, CsvTable.Parse(path, text), torn ? CsvTable.OneLine(tail) : null);
    }

    private void Load(string path, Func<RunRecord, bool> drop)
    {
        file = new ClaimedFile(path);
        (string text, CsvTable table, Torn) = WholeRows(path);
        var kept = table.Rows.Zip(ResultsFormat.Read(table), (Row, Run) => (Row, Run)).Where(saved => !drop(saved.Run)).ToList();
        Earlier = kept.ConvertAll(saved => saved.Run);
        kept.ForEach(saved => runs.TryAdd(saved.Run.Key, saved.Run));
        header = ResultsFormat.Header(table.Header);

        // Other columns, separators, line ends or encodings are brought to our form before anything is appended.
        string headerLine = CsvTable.Format([header]);
        if (Torn is not null || kept.Count < table.Rows.Count || !text.StartsWith(headerLine, StringComparison.Ordinal) || !text.EndsWith('\n') || file.IsWide)
        {
            string Cell(CsvRow row, string column) =>
                table.DecimalComma && row[column].Replace(',', '.') is var number && Figures.Parse(number) is not null ? number : row[column];
            file.Rewrite(headerLine + CsvTable.Format(kept.Select(saved => header.Select(column => Cell(saved.Row, column)))));
        }
    }
}
