using FlowShop.Formats.Calendars;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>A further sheet with a row for each shift of a machine's week. A row without a machine is for all that have none of their own.</summary>
internal static class WeeklyHoursSheet
{
    /// <summary>The columns of a table of machines that are headed by a day of the week, and hold shifts or numbers of hours.</summary>
    public static int[] DayColumns(Table table) => Array.FindAll(table.Columns, column => TypedShifts.Days(table.Label(column)) is not null
        && table.Cells(column).All(cell => TypedShifts.AreIn(cell.Text) || TypedShifts.IsOff(cell.Text) || Length(cell) is not null));

    /// <summary>The shifts that a row has in those columns; null if it has none.</summary>
    public static string? ShiftsIn(Table table, Row row, int[] days, ReadOptions options, List<Message> notes)
    {
        string Hours(Cell cell) => !TypedShifts.AreIn(cell.Text) && Length(cell) is { } length && DayBegins(options, notes) is var begin
            ? Invariant($"{begin:HH:mm}-{begin.Add(length):HH:mm}")
            : cell.Text;
        string[] daily = [.. days.Where(day => !TypedShifts.IsOff(row[day].Text)).Select(day => $"{TypedShifts.Days(table.Label(day))} {Hours(row[day])}")];
        return daily.Length > 0 ? string.Join(", ", daily) : null;
    }

    /// <summary>When a day's hours begin if only their number is given: with the shop's first shift, or else at the hour at which the plan starts.</summary>
    public static TimeOnly DayBegins(ReadOptions options, List<Message> notes)
    {
        DateTime start = options.Hours?.Shifts is { } shifts ? WorkCalendar.Parse("2001-01-01", shifts).Start : options.Calendar?.Start ?? default;
        notes.Add(MessageCode.Doubtful, $"It gives only the number of a day's hours. They were taken to run from {start:HH:mm}, without a break.");
        return TimeOnly.FromDateTime(start);
    }

    private static TimeSpan? Length(Cell cell) =>
        NumberStyle.Either(cell.Text.TrimEnd('h', ' ')) is > 0 and <= 24 and var hours ? TimeSpan.FromMinutes((long)(60 * hours)) : null;

    public static void Apply(HoursColumns columns, Instance instance, ReadOptions options, List<Message> notes)
    {
        Table table = columns.Table;
        var stages = new Stages(instance);
        IEnumerable<(Target Target, IGrouping<string, Row> Rows)> owners = table.Rows.GroupBy(row => Table.OneLine(row[columns.Machine ?? -1].Text),
            Spelling.Alike)
            .SelectMany(rows => stages.Need(rows.Key, table.Place(rows.First())), (rows, target) => (target, rows));
        foreach ((Target target, IGrouping<string, Row> rows) in owners.OrderBy(each => (each.Rows.Key.Length > 0, each.Target.Unit is not null)).ToArray())
        {
            string[] shifts = [.. rows.Select(row => Shift(columns, row)).OfType<string>()];
            var hours = new WorkingHours { Shifts = shifts.Length > 0 ? string.Join(", ", shifts) : CalendarWords.NoShifts };
            stages.Change(target, machine => Wording.At(table.Place(rows.First()), () => PlantReader.WithHours(machine, hours, options)));
        }

        notes.Add($"Weekly working hours were read from {Wording.Count(table.Rows.Count, "row")}. A machine that is listed is closed at all other times.");
    }

    /// <summary>A row in the words of <c>--shifts</c>; null for a day off or a break.</summary>
    public static string? Shift(HoursColumns columns, Row row)
    {
        if (row.Cells.Any(cell => Vocabulary.Is(cell.Text, "breaks")))
        {
            return null;
        }

        string days = columns.Weekday is { } day ? $"{TypedShifts.Days(row[day].Text)} " : "";
        if (columns.Shifts is { } shifts && (columns.From is null || !row[shifts].IsBlank))
        {
            return TypedShifts.IsOff(row[shifts].Text) ? null : days + Table.OneLine(row[shifts].Text);
        }

        // A workbook shows two in the morning as 2:00, so such a cell must not be taken for the afternoon.
        string Hour(int column) => row[column] is { Kind: CellKind.Duration } cell ? cell.Text.PadLeft(5, '0')
            : row[column].Text is [.. var whole, '.' or ',', '5'] ? $"{whole}:30"
            : row[column].Text;
        (int from, int to) = (columns.From!.Value, columns.To!.Value);
        return TypedShifts.IsOff(row[from].Text) && TypedShifts.IsOff(row[to].Text) ? null : $"{days}{Hour(from)}-{Hour(to)}";
    }
}
