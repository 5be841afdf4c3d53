using FlowShop.Formats.Calendars;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>What a sheet that says when is about.</summary>
internal enum HoursKind
{
    Downtime,

    /// <summary>The machines work in these hours, and in no others.</summary>
    Shifts,

    Overtime,
}

/// <summary>The columns of a table that says when machines are open or closed, and the signs for which of the two it says.</summary>
internal sealed class HoursColumns
{
    /// <summary>Rows that last this long, and no more than a day, may be shifts.</summary>
    private static readonly TimeSpan ShortestShift = TimeSpan.FromHours(6);

    public HoursColumns(Table table)
    {
        Table = table;
        int? Holding(Func<int, bool> holds) => table.Columns.Cast<int?>().FirstOrDefault(column => column != Machine && column != From && column != To
            && holds(column!.Value));
        Machine = table.Headed(label => Vocabulary.Role(label) == ColumnRole.Machine && !Vocabulary.NamesStage(label))
            ?? table.Headed(label => Vocabulary.Mentions(label, ColumnRole.Machine));
        (From, To) = (table.Headed(label => Vocabulary.Has(label, "begins") || Vocabulary.Is(label, "opens")),
            table.Headed(label => Vocabulary.Has(label, "finishes") || Vocabulary.Is(label, "closes")));
        Weekday = Holding(column => table.Rows.Count > 0 && table.Cells(column).All(cell => TypedShifts.Days(cell.Text) is not null));
        Day = Holding(column => column != Weekday && Vocabulary.Words(table.Label(column)) is [.., string last] and { Count: <= 2 }
            && Lexicon.List("days").Contains(last) && !Vocabulary.Has(table.Label(column), "records"));
        Shifts = Holding(column => column != Weekday && column != Day && table.Cells(column).Any(cell => TypedShifts.AreIn(cell.Text))
            && (MachineSheet.KindOf(table.Label(column)) == "shifts" || Says(table.Label(column)) is not null
                || Vocabulary.Role(table.Label(column)) == ColumnRole.Time));
        Length = To is not null || Shifts is not null ? null
            : table.Headed(label => Vocabulary.Role(label) == ColumnRole.Time || Vocabulary.Unit(label) is TimeUnit.Hours or TimeUnit.Minutes);
        Kind = Holding(column => Vocabulary.Is(table.Label(column), "hours-kinds") && table.Rows.Count > 0
            && table.Cells(column).All(cell => Says(cell.Text) is not null) && table.Cells(column).DistinctBy(cell => Says(cell.Text)).Count() > 1)
            ?? Holding(column => Says(table.Label(column)) is not null && table.Rows.Count > 0
                && table.Cells(column).All(cell => Vocabulary.Truth(cell.Text) is not null) && !table.Cells(column).All(Amount.IsValue));
    }

    public Table Table { get; }

    public int? Machine { get; }

    public int? Day { get; }

    /// <summary>The column with days of the week.</summary>
    public int? Weekday { get; }

    public int? From { get; }

    public int? To { get; }

    public int? Length { get; }

    /// <summary>The column with hours such as 6-14.</summary>
    public int? Shifts { get; }

    /// <summary>The column that says row by row what the hours are, where they differ.</summary>
    public int? Kind { get; }

    public int[] Used => [.. ((int?[])[Machine, Day, Weekday, From, To, Length, Shifts, Kind]).OfType<int>().Distinct()];

    public bool IsDated => (Day ?? From) is { } column && Table.Cells(column).Any(DateStyle.IsDate);

    /// <summary>Whether its rows are hours that come back every week, or every day.</summary>
    public bool IsWeekly => !IsDated && Says(Table.Sheet.Title) is null or HoursKind.Shifts && (Weekday is not null
        ? (From is not null && To is not null) || Shifts is not null
        : Stated == HoursKind.Shifts && From is { } from && To is not null && Table.Cells(from).All(cell => Amount.Parse(cell) is { IsClock: true }));

    /// <summary>What its name says, or else its headers, or else all the cells of a column.</summary>
    private HoursKind? Stated => Says(Table.Sheet.Title) is { } named && (named != HoursKind.Shifts || !Headers.Contains(HoursKind.Overtime)) ? named
        : Headers is [_, ..] headed ? (headed.Contains(HoursKind.Overtime) ? HoursKind.Overtime : headed.Min())
        : Table.Columns.Except(Used).Select(column => Table.Cells(column).Select(cell => Says(cell.Text)).Distinct().ToArray() is [var only] ? only : null)
            .Min();

    private HoursKind[] Headers => [.. Table.Columns.Select(Table.Label).Select(label => Vocabulary.Has(label, "reasons") ? HoursKind.Downtime : Says(label))
        .OfType<HoursKind>()];

    /// <summary>Whether a sheet is named for downtime or overtime and says when, or has nothing but machines and their hours.</summary>
    public static bool Recognises(Sheet sheet)
    {
        Table table = TableFinder.Find(sheet, null, []);
        var found = new HoursColumns(table);
        if (Says(sheet.Title) is HoursKind.Downtime or HoursKind.Overtime && (found.From ?? found.Day) is not null)
        {
            return true;
        }

        bool listsJobs = new Roles(table, []).With(ColumnRole.Job).Any(column => found.Weekday is null || !Vocabulary.IsIdentifier(table.Label(column)));
        bool listsMachines = Vocabulary.Role(sheet.Title) == ColumnRole.Machine && found.Machine is { } names
            && Shapes.Distinct(table, names) == table.Rows.Count;
        return !listsJobs && (found.IsWeekly ? !listsMachines
            : found.IsDated && (found.Stated == HoursKind.Shifts || ((found.To ?? found.Shifts ?? found.Length) is not null && found.Machine is not null)));
    }

    /// <summary>What a name, a header or a cell says that some hours are.</summary>
    public static HoursKind? Says(string text) => Vocabulary.Has(text, "extra-hours")
        || Vocabulary.Words(text).Zip(Vocabulary.Words(text).Skip(1), string.Concat).Any(Lexicon.List("extra-hours").Contains) ? HoursKind.Overtime
        : Vocabulary.Has(text, "downtime") ? HoursKind.Downtime
        : Vocabulary.Has(text, "working-hours") && !Vocabulary.Has(text, "negations") ? HoursKind.Shifts
        : null;

    /// <summary>What a row says of itself, in a word or with a no under a header such as "Available".</summary>
    public HoursKind? KindOf(Row row) => Kind is not { } column ? null
        : Says(Table.Label(column)) is not { } headed || Vocabulary.Truth(row[column].Text) is not { } holds ? Says(row[column].Text)
        : holds ? headed
        : headed == HoursKind.Shifts ? HoursKind.Downtime : HoursKind.Shifts;

    /// <summary>What its hours are. Nameless ones are downtime only if they do not look like shifts.</summary>
    /// <exception cref="AmbiguousInputException">Nothing says, or its signs disagree.</exception>
    public HoursKind Settle(ReadOptions options)
    {
        Sheet sheet = Table.Sheet;
        bool isNameless = sheet.Name is null || Vocabulary.NamesNothing(sheet.Name);
        HoursKind? stated = Stated;

        // "Calendar" over rows with a reason may be either.
        bool disagree = stated == HoursKind.Shifts ? Headers.Contains(HoursKind.Downtime) && Kind is null
            : stated == HoursKind.Downtime && Says(sheet.Title) is null && Headers.Contains(HoursKind.Shifts);
        bool hoursADay = From is null && Length is not null && Table.Rows.DistinctBy(row => row[Machine ?? -1].Text).Count() < Table.Rows.Count;
        bool likeShifts = Shifts is not null || hoursADay || LooksLikeShifts();
        return SheetRoles.Of(sheet, options) switch
        {
            SheetRoles.Downtime => HoursKind.Downtime,
            SheetRoles.Shifts => HoursKind.Shifts,
            SheetRoles.Overtime => HoursKind.Overtime,
            _ when stated is { } kind && !disagree => kind,
            _ when Kind is not null || (stated is null && isNameless && !likeShifts) => HoursKind.Downtime,
            _ => throw SheetRoles.Ask(sheet, "nothing settles whether the machines work or stand in these hours.",
                    likeShifts ? [SheetRoles.Shifts, SheetRoles.Downtime, SheetRoles.Overtime] : [SheetRoles.Downtime, SheetRoles.Shifts, SheetRoles.Overtime])
                .Showing(Table.Rows.Select(row => new Cell(string.Join(' ', Used.Order().Select(column => row[column].Text))))).Asked(),
        };
    }

    /// <summary>Whether several rows last about a shift, or come back at one time of day.</summary>
    private bool LooksLikeShifts()
    {
        static TimeSpan? Hour(Cell cell) => cell.Text.Split(' ', 'T') is [.., string last] && Amount.Parse(new(last)) is { Value: >= 0 and <= 86_400 } amount
            && (amount.IsClock || amount.Value <= 24) ? TimeSpan.FromSeconds((double)amount.Value * Amount.Seconds(amount.Unit ?? TimeUnit.Hours)) : null;
        if (From is not { } from || To is not { } to || Table.Rows.Count < 2 || Table.Rows.Exists(row => Hour(row[from]) is null || Hour(row[to]) is null))
        {
            return false;
        }

        TimeSpan Length(Row row) => DateStyle.Certain(row[to].Text) - DateStyle.Certain(row[from].Text)
            ?? (Hour(row[to]) - Hour(row[from]) is { Ticks: > 0 } sameDay ? sameDay : Hour(row[to])!.Value - Hour(row[from])!.Value + TimeSpan.FromDays(1));
        bool repeats = 2 * Table.Rows.DistinctBy(row => (row[Machine ?? -1].Text, Hour(row[from]))).Count() <= Table.Rows.Count;
        return Table.Rows.TrueForAll(row => Length(row).TotalDays <= 1)
            && (repeats || 2 * Table.Rows.Count(row => Length(row) >= ShortestShift) > Table.Rows.Count);
    }
}
