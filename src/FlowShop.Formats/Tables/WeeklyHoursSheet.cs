using FlowShop.Formats.Calendars;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>A further sheet with a row for each shift of a machine's week. A row without a machine is for all that have none of their own.</summary>
internal static class WeeklyHoursSheet
{
    public static void Apply(HoursColumns columns, Instance instance, ReadOptions options, List<Message> notes)
    {
        Table table = columns.Table;
        var stages = new Stages(instance);
        IEnumerable<(Target Target, IGrouping<string, Row> Rows)> owners = table.Rows.GroupBy(row => Table.OneLine(row[columns.Machine ?? -1].Text), Spelling.Alike)
            .SelectMany(rows => stages.Need(rows.Key, table.Place(rows.First())), (rows, target) => (target, rows));
        foreach ((Target target, IGrouping<string, Row> rows) in owners.OrderBy(each => (each.Rows.Key.Length > 0, each.Target.Unit is not null)).ToArray())
        {
            string[] shifts = [.. rows.Select(row => Shift(columns, row)).OfType<string>()];
            var hours = new WorkingHours { Shifts = shifts.Length > 0 ? string.Join(", ", shifts) : CalendarWords.NoShifts };
            stages.Change(target, machine => Wording.At(table.Place(rows.First()), () => PlantReader.WithHours(machine, hours, options)));
        }

        notes.Add($"Weekly working hours were read from {Wording.Count(table.Rows.Count, "row")}. A machine that is listed is closed at all other times.");
    }

    /// <summary>A row in the words of <c>--shifts</c>; null for a day off.</summary>
    private static string? Shift(HoursColumns columns, Row row)
    {
        string days = columns.Weekday is { } day ? $"{TypedShifts.Days(row[day].Text)} " : "";
        if (columns.Shifts is { } shifts && (columns.From is null || !row[shifts].IsBlank))
        {
            return TypedShifts.IsOff(row[shifts].Text) ? null : days + Table.OneLine(row[shifts].Text);
        }

        // A workbook shows two in the morning as 2:00, so such a cell must not be taken for the afternoon.
        string Hour(int column) => row[column] is { Kind: CellKind.Duration } cell ? cell.Text.PadLeft(5, '0') : row[column].Text;
        (int from, int to) = (columns.From!.Value, columns.To!.Value);
        return TypedShifts.IsOff(row[from].Text) && TypedShifts.IsOff(row[to].Text) ? null : $"{days}{Hour(from)}-{Hour(to)}";
    }
}
