using FlowShop.Formats.Cells;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Schedules;

/// <summary>Reads a schedule's starts and ends, as we wrote them or as a spreadsheet saved them again. The flags that settle a problem's table do not reach here.</summary>
internal sealed class TimeCells
{
    private readonly Sheet sheet;
    private readonly Row header;
    private readonly List<Message> notes;
    private readonly NumberStyle numbers;
    private readonly Lazy<DateStyle> dates;
    private bool skipsClocks;

    public TimeCells(Sheet sheet, Row header, IEnumerable<Cell> cells, List<Message> notes)
    {
        (this.sheet, this.header, this.notes) = (sheet, header, notes);
        bool Uses(char mark) => cells.Any(cell => cell.Text.Contains(mark, StringComparison.Ordinal) && NumberStyle.Either(cell.Text) is not null);

        // We write no grouping and a spreadsheet adds none, so 1.125 and, between semicolons, 1,125 are fractions.
        numbers = new NumberStyle(sheet, cells, !Uses(',') ? false : sheet.Separator != ',' && !Uses('.') ? true : null);
        dates = new(() => new DateStyle(sheet, cells, null));
    }

    /// <summary>The moment that these columns give, the one for a number first.</summary>
    public Moment At(Row row, int?[] columns)
    {
        Moment moment = default;
        foreach (int? column in columns)
        {
            if (column is not { } index || row[index] is not { IsBlank: false } cell || (skipsClocks && moment.Time is not null))
            {
                continue;
            }

            try
            {
                moment = numbers.Number(cell) is { } time ? moment with { Time = time }
                    : dates.Value.Date(cell, row.Number) is { } clock ? moment with { Clock = clock.Date }
                    : throw ScheduleTables.Wrong(sheet, header, row, index, "a number or a date");
            }
            catch (AmbiguousInputException)
            {
                skipsClocks = moment.Time is not null ? true : throw ScheduleTables.Wrong(sheet, header, row, index, "clear: it can be read in two ways. Write numbers as 1250.5 and dates as 2027-03-01 06:00");
                notes.Add($"{sheet.Place}: dates such as {Wording.Quote(cell.Text)} do not show which is the month, so only the numbers were read.");
            }
        }

        return moment;
    }
}
