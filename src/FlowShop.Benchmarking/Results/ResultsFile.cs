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
    private FileStream? claim, stream;
    private string[] header = [];

    private ResultsFile(string? path) => Path = path;

    public string? Path { get; }

    /// <summary>Whether opening dropped a torn last line.</summary>
    public bool WasTorn { get; private set; }

    /// <summary>All whole rows, also while a campaign is writing to the file.</summary>
    public static List<RunRecord> Read(string path) => ResultsFormat.Read(WholeRows(path, Files.ReadText(path)).Table);

    /// <summary>Opens or creates the file for adding runs, which no other process may then do. A file that is refused stays as it was.</summary>
    /// <param name="path">The file, or null.</param>
    /// <param name="drop">Saved runs to take out, so that they are run again.</param>
    public static ResultsFile Open(string? path, Func<RunRecord, bool>? drop = null)
    {
        var file = new ResultsFile(path);
        try
        {
            if (path is not null)
            {
                file.Load(path, drop ?? (_ => false));
            }

            return file;
        }
        catch
        {
            file.Dispose();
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

            return stream is null || Files.Guard(Path!, "write", () =>
            {
                stream.Write(Encoding.UTF8.GetBytes(CsvTable.Format([ResultsFormat.Cells(run, header)])));
                stream.Flush(flushToDisk: true);
                return true;
            });
        }
    }

    public void Dispose()
    {
        stream?.Dispose();
        claim?.Dispose();
    }

    /// <summary>A last line without a line end is torn, unless it is plainly whole, as when an editor saved the file.</summary>
    private static (CsvTable Table, bool Torn) WholeRows(string path, string text)
    {
        int end = text.AsSpan().LastIndexOfAny('\n', '\r') + 1;
        string tail = text[end..];
        var table = CsvTable.Parse(path, text);
        bool torn = end > 0 && !string.IsNullOrWhiteSpace(tail) && table.Rows is [.., var last]
            && (last.IsRagged || tail.Contains('\0') || (table.Header[^1] == ResultsFormat.LastColumn && last["problem"].Length > 0 && !last[ResultsFormat.LastColumn].EndsWith('Z')));
        return (torn ? CsvTable.Parse(path, text[..end]) : table, torn);
    }

    /// <summary>The claim is a file of its own, so that others can read the results meanwhile. The system ends it when the process ends.</summary>
    private static FileStream Claim(string path)
    {
        string marker = path + ".lock";
        try
        {
            return new FileStream(marker, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (IOException exception) when (File.Exists(marker))
        {
            throw new FlowShopException($"Another campaign is writing to {path}. Wait for it, or choose another results file.", exception);
        }
    }

    private void Load(string path, Func<RunRecord, bool> drop)
    {
        claim = Files.Guard(path, "write", () => Claim(path));
        string text = System.IO.Path.Exists(path) ? Files.ReadText(path) : "";
        (CsvTable table, WasTorn) = WholeRows(path, text);
        var kept = table.Rows.Zip(ResultsFormat.Read(table), (Row, Run) => (Row, Run)).Where(saved => !drop(saved.Run)).ToList();
        kept.ForEach(saved => runs.TryAdd(saved.Run.Key, saved.Run));
        header = ResultsFormat.Header(table.Header);

        // Other columns, separators, line ends or encodings are brought to our form before anything is appended.
        string headerLine = CsvTable.Format([header]);
        if (WasTorn || kept.Count < table.Rows.Count || !text.StartsWith(headerLine, StringComparison.Ordinal) || !text.EndsWith('\n') || IsWide(path))
        {
            string Cell(CsvRow row, string column) => table.DecimalComma && Figures.Parse(row[column].Replace(',', '.')) is not null ? row[column].Replace(',', '.') : row[column];
            Files.Replace(path, headerLine + CsvTable.Format(kept.Select(saved => header.Select(column => Cell(saved.Row, column)))));
        }

        stream = Files.Guard(path, "write", () => new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));
    }

    /// <summary>Whether the file begins with the byte order mark of UTF-16.</summary>
    private static bool IsWide(string path)
    {
        using FileStream start = File.OpenRead(path);
        return start.ReadByte() >= 0xFE;
    }
}
