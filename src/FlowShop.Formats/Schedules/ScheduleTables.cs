using FlowShop.Formats.Cells;
using FlowShop.Formats.Tables;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Schedules;

/// <summary>Reads sheets that have a row per operation, or else a sheet that lists the jobs in order.</summary>
internal sealed class ScheduleTables
{
    private const int TitleRows = 20;

    private readonly GivenSchedule given;
    private readonly Sheet sheet;
    private readonly Row? header;
    private readonly Row[] body;

    private ScheduleTables(GivenSchedule given, Sheet sheet, Row? header) =>
        (this.given, this.sheet, this.header, body) = (given, sheet, header, [.. sheet.Rows.Where(row => row.Number > (header?.Number ?? 0))]);

    /// <summary>Returns false if no sheet is such a table.</summary>
    public static bool Read(GivenSchedule given, IReadOnlyList<Sheet> sheets)
    {
        bool found = false;
        foreach (Sheet sheet in sheets)
        {
            if (sheet.Rows.Take(TitleRows).FirstOrDefault(IsHeader) is { } header)
            {
                new ScheduleTables(given, sheet, header).ReadOperations();
                found = true;
            }
        }

        if (found && sheets.Count > 1 && sheets.FirstOrDefault(sheet => sheet.Name == ScheduleWorkbook.JobsSheet) is { } jobs)
        {
            new ScheduleTables(given, jobs, jobs.Rows[0]).NoteIfRearranged();
            given.Record.Read(sheets);
        }

        return found || sheets.Any(sheet => new ScheduleTables(given, sheet, HeaderOfList(given, sheet)).ReadList());
    }

    /// <summary>Splits a text into cells. A header of operations shows the separator, whatever the names and clock times below it hold.</summary>
    public static Sheet Cells(string text, string source)
    {
        using var lines = new StringReader(text);
        for (int number = 1; number <= TitleRows && lines.ReadLine() is { } line; number++)
        {
            foreach (char separator in "\t;,")
            {
                if (line.Length < 1000 && IsHeader(new Row(number, [.. line.Split(separator).Select(cell => new Cell(cell.Trim(' ', '"')))])))
                {
                    return DelimitedText.Read(text, source, separator);
                }
            }
        }

        return DelimitedText.Read(text, source);
    }

    public static FlowShopException Wrong(Sheet sheet, Row header, Row row, int column, string wanted) =>
        new(Invariant($"{sheet.Place}, row {row.Number}, column {Wording.Quote(header[column].Text)}: {Wording.Quote(row[column].Text)} is not {wanted}."));

    private static bool IsHeader(Row row) => Find(row, "job") is not null && Find(row, "machine") is not null;

    public static int? Find(Row? header, params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            if (Array.FindIndex(header?.Cells ?? [], cell => string.Concat(cell.Text.Where(letter => letter is not (' ' or '_' or '-'))).Equals(name, StringComparison.OrdinalIgnoreCase)) is int column and >= 0)
            {
                return column;
            }
        }

        return null;
    }

    /// <summary>The last row before the first that names a job.</summary>
    private static Row? HeaderOfList(GivenSchedule given, Sheet sheet) =>
        sheet.Rows.Take(TitleRows).TakeWhile(row => !row.Cells.Any(cell => given.Jobs.FindGuarded(cell.Text) is not null || NumberStyle.Either(cell.Text) is not null)).LastOrDefault();

    private void ReadOperations()
    {
        (int job, int machine, int? unit) = (Find(header, "job")!.Value, Find(header, "machine")!.Value, Find(header, "unit"));
        int?[] starts = [Find(header, "start", "starttime", "begin"), Find(header, "startsat")], ends = [Find(header, "end", "endtime", "finish"), Find(header, "endsat")];
        int? factory = Find(header, "factory");
        given.Record.Read(sheet, header!, body, job, machine, given.Notes);
        if (Find(header, PlanTable.Clock) is { } clock && body is [var first, ..] && first[clock].Text == PlanTable.ClockTime)
        {
            given.ClockTime = true;
        }

        var times = new TimeCells(sheet, header!, body.SelectMany(row => starts.Concat(ends).OfType<int>().Select(column => row[column])), given.Notes);
        foreach (Row row in body)
        {
            if (sheet.Name is null && (row.Cells.Length < header!.Filled || row.Cells.Skip(header.Cells.Length).Any(cell => !cell.IsBlank)))
            {
                throw new FlowShopException($"{Place(row)}: the row has {Figures.Count(row.Cells.Length, "cell")}, but the header has {Figures.Text(header.Cells.Length)}.");
            }

            if (row[job].IsBlank || row[machine].IsBlank)
            {
                throw new FlowShopException($"{Place(row)}: the operation has no {(row[job].IsBlank ? "job" : "machine")}.");
            }

            given.Add(
                () => Place(row), Named(given.Jobs, row[job]), Named(given.Machines, row[machine]), Factory(row, factory),
                times.At(row, starts), times.At(row, ends), unit is { } column ? row[column].Text : null);
        }
    }

    /// <summary>Takes the column with the most job names, if it is the only one that has them. Typed orders have names all across.</summary>
    private bool ReadList()
    {
        if (body.Length == 0 || (sheet.Name is null && (header is not { Filled: > 1 } || body.Length < Math.Min(2, given.Problem.Jobs.Count))))
        {
            return false;
        }

        int CountNames(int column) => body.Select(row => Named(given.Jobs, row[column]).Index).OfType<int>().Distinct().Count();
        int job = Find(header, "job") ?? Enumerable.Range(0, Math.Min(Limits.MaxMachines, body.Max(row => row.Cells.Length))).MaxBy(CountNames), names = CountNames(job);
        int elsewhere = body.Sum(row => row.Cells.Where((cell, column) => column != job && (header is null || NumberStyle.Either(cell.Text) is null) && Named(given.Jobs, cell).Index is not null).Count());
        if (names == 0 || elsewhere >= names)
        {
            return false;
        }

        int? factory = Find(header, "factory");
        foreach (Row row in body.Where(row => !row[job].IsBlank))
        {
            given.Add(() => Place(row), Named(given.Jobs, row[job]), null, Factory(row, factory));
        }

        given.Notes.Add($"{sheet.Place}: the order is that of the rows, with the jobs in column {(header?[job] is { IsBlank: false } title ? Wording.Quote(title.Text) : Figures.Text(job + 1))}.");
        return true;
    }

    /// <summary>A planner who moves rows in the job list would expect that to count.</summary>
    private void NoteIfRearranged()
    {
        if (Find(header, "#") is { } position && body.Zip(body.Skip(1)).Any(pair => NumberStyle.Either(pair.First[position].Text) > NumberStyle.Either(pair.Second[position].Text)))
        {
            given.Notes.Add($"{sheet.Place} has been rearranged, but the dispatch lists were read. To use its order, save it as a file of its own.");
        }
    }

    private (string Name, int? Index) Named(NameIndex names, Cell cell) => (cell.Text, sheet.Name is null ? names.FindGuarded(cell.Text) : names.Find(cell.Text));

    private decimal Factory(Row row, int? column) => column is { } index ? NumberStyle.Either(row[index].Text) ?? throw Wrong(sheet, header!, row, index, "a factory's number") : 1;

    private string Place(Row row) => Invariant($"{sheet.Place}, row {row.Number}");
}
