using FlowShop.Formats.Cells;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Replanning;

/// <summary>A table of what really happened, with a row per operation: a sheet of its own, or a dispatch list that has been filled in.</summary>
internal sealed class ActualsTable
{
    private const int TitleRows = 20;

    private ActualsTable(Sheet sheet, Row header)
    {
        (Sheet, Header) = (sheet, header);
        string[] keys = Array.ConvertAll(header.Cells, cell => Vocabulary.Key(cell.Text));
        int? First(Predicate<int> fits) => Enumerable.Range(0, keys.Length).Cast<int?>().FirstOrDefault(column => fits(column!.Value));
        int? Find(string words) => words.Split(' ').Select(word => Array.IndexOf(keys, word)).Cast<int?>().FirstOrDefault(column => column >= 0);
        int? Role(ColumnRole role) => First(column => Vocabulary.Role(header[column].Text) == role);

        (Job, Machine) = (Find("job order") ?? Role(ColumnRole.Job), Find("machine stage") ?? Role(ColumnRole.Machine));
        (Unit, Factory) = (Find("unit") ?? (Find("stage") is not null ? Find("machine") : null), Find("factory"));
        Machine = Unit == Machine ? Find("stage") : Machine;
        (Start, End) = (Find("actualstart startedat started began"), Find("actualend actualfinish endedat finishedat"));

        // Beside the actual times, plain starts and ends are the planned ones.
        IsDispatchList = Find("actualstart") is not null && Find("start") is not null;
        (Start, End) = (Start ?? Find("start starttime begin startsat"), End ?? (IsDispatchList ? null : Find("end endtime finish ended finished endsat")));
        State = Find(IsDispatchList ? "progress status" : "progress status state done");
        Left = Find("timeleft remainingtime timeremaining minutesleft hoursleft remaining left");
        (PiecesLeft, PiecesDone) = (Find("quantityleft qtyleft piecesleft remainingquantity remainingqty"), Find("quantitydone qtydone piecesdone"));
        Pieces = Find("quantity qty");
    }

    /// <summary>The empty columns of the dispatch lists that we write.</summary>
    public static string[] FillIn => ["Progress", "Actual start", "Actual end", "Time left", "Quantity left"];

    public Sheet Sheet { get; }

    public Row Header { get; }

    public bool IsDispatchList { get; }

    public int? Job { get; }

    public int? Machine { get; }

    public int? Unit { get; }

    public int? Factory { get; }

    public int? State { get; }

    public int? Start { get; }

    public int? End { get; }

    public int? Left { get; }

    public int? PiecesLeft { get; }

    public int? PiecesDone { get; }

    public int? Pieces { get; }

    /// <summary>The rows that say anything.</summary>
    public IEnumerable<Row> Rows => Sheet.Rows.Where(row => row.Number > Header.Number && Telling.Any(column => !Amount.IsNothing(row[column])));

    private int[] Telling => field ??= [.. new[] { State, Start, End, Left, PiecesLeft, PiecesDone }.OfType<int>()];

    /// <summary>The sheet's table, if it has one with jobs, machines and something about their progress.</summary>
    public static ActualsTable? Of(Sheet sheet) => sheet.Rows.Take(TitleRows).Where(row => row.Cells.Length <= Limits.MaxMachines)
        .Select(row => new ActualsTable(sheet, row)).FirstOrDefault(table => table is { Job: not null, Machine: not null, Telling.Length: > 0 });

    /// <summary>Whether this is the sheet of progress in a problem's workbook.</summary>
    public static bool IsProgressSheet(Sheet sheet) => Vocabulary.Key(sheet.Title) is "progress" or "actuals" && Of(sheet) is not null;

    /// <summary>Reads a problem's workbook, and keeps its sheets of progress for a re-plan.</summary>
    public static List<Instance> ReadBeside(List<Sheet> sheets, ReadOptions options)
    {
        List<Sheet> progress = sheets.FindAll(sheet => IsProgressSheet(sheet) && !sheet.IsHidden);
        progress = progress.Count < sheets.Count ? progress : [];

        // --sheet counts all sheets.
        bool counts = options.Sheet?.All(char.IsAsciiDigit) == true || progress.Exists(sheet => sheet.Name == options.Sheet);
        List<Instance> instances = TableReader.Read(counts ? sheets : [.. sheets.Except(progress)], options);
        foreach (Instance instance in instances)
        {
            instance.Progress = progress;
            instance.Notes.AddRange(progress.Select(sheet => $"Sheet {Wording.Quote(sheet.Name)} holds actuals, which count once --now gives the time."));
        }

        return instances;
    }

    public string Place(Row row) => Invariant($"{Sheet.Place}, row {row.Number}");

    public string Place(Row row, int column) => $"{Place(row)}, column {Wording.Quote(Header[column].Text)}: {Wording.Quote(row[column].Shown)}";
}
