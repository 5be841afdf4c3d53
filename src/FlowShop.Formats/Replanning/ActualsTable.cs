using FlowShop.Formats.Cells;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Replanning;

/// <summary>A table of what really happened, with a row per operation: a sheet of its own, or a dispatch list that has been filled in.</summary>
internal sealed class ActualsTable
{
    private const int TitleRows = 20;

    private readonly int[] ignored;

    private ActualsTable(Sheet sheet, Row header, IReadOnlyList<string> choices)
    {
        (Sheet, Header) = (sheet, header);
        var columns = new ActualsColumns(header, choices);
        (Job, Machine) = (columns.Find("job order") ?? columns.With(ColumnRole.Job), columns.Find("machine stage") ?? columns.With(ColumnRole.Machine));
        (Unit, Factory) = (columns.Find("unit") ?? (columns.Find("stage") is not null ? columns.Find("machine") : null), columns.Find("factory"));
        Machine = Unit == Machine ? columns.Find("stage") : Machine;

        // Beside the actual times, plain starts and ends are the planned ones.
        IsDispatchList = columns.Find("actualstart") is not null && columns.Find("start") is not null;
        Start = columns.Chosen("start") ?? columns.Find("actualstart startedat started began start starttime begin startsat startdatum")
            ?? columns.Saying("begins");
        End = columns.Chosen("end") ?? columns.Find("actualend actualfinish endedat finishedat")
            ?? (IsDispatchList ? null : columns.Find("end endtime finish ended finished endsat enddatum") ?? columns.Saying("finishes"));
        State = columns.Chosen("status") ?? columns.Find(IsDispatchList ? "progress status" : "progress status state done") ?? columns.Saying("statuses");
        Left = columns.Chosen("time-left") ?? columns.Find("timeleft remainingtime timeremaining minutesleft hoursleft remaining left");
        PiecesLeft = columns.Chosen("left") ?? columns.Counting("actuals-left");
        PiecesDone = columns.Chosen("done") ?? columns.Counting("actuals-done") ?? columns.Find("gutmenge yield");
        Pieces = columns.Find("quantity qty");
        ignored = [.. columns.Ignored];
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
    public IEnumerable<Row> Rows => Body.Rows.Where(row => Telling.Any(column => !Amount.IsNothing(row[column])));

    /// <summary>The table below the header, without its comments, totals and repeated headers.</summary>
    private Table Body => field ??= TableFinder.Below(Sheet, Header);

    private int[] Telling => field ??= [.. new[] { State, Start, End, Left, PiecesLeft, PiecesDone }.OfType<int>()];

    /// <summary>The sheet's table, if it has one with jobs, machines and something about their progress.</summary>
    public static ActualsTable? Of(Sheet sheet, IReadOnlyList<string>? choices = null)
    {
        sheet = Reshaping.JoinClocks(sheet);
        return sheet.Rows.Take(TitleRows).Where(row => row.Cells.Length <= Limits.MaxMachines).Select(row => new ActualsTable(sheet, row, choices ?? []))
            .FirstOrDefault(table => table is { Job: not null, Machine: not null } && table.Telling.Length > 0);
    }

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
            progress.ForEach(sheet =>
                instance.Notes.Add($"Sheet {Wording.Quote(sheet.Name)} holds actuals, which count once {new Flag("now")} gives the time."));
        }

        return instances;
    }

    /// <summary>The questions on its further numbers and dates. A dispatch list has only what we wrote.</summary>
    public IEnumerable<Question> Questions() =>
        IsDispatchList ? [] : Body.Columns.Except([.. Telling, .. ignored, .. new[] { Job, Machine, Unit, Factory, Pieces }.OfType<int>()])
        .Select(column => ActualsColumns.Ask(Body, column)).OfType<Question>();

    public string Place(Row row) => Invariant($"{Sheet.Place}, row {row.Number}");

    public string Place(Row row, int column) => $"{Place(row)}, column {Wording.Quote(Header[column].Text)}: {Wording.Quote(row[column].Shown)}";
}
