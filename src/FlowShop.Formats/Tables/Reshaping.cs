using FlowShop.Formats.Calendars;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Turns two ways of laying out dates into those that the readers know.</summary>
internal static class Reshaping
{
    private const int TitleRows = 20;

    /// <summary>The sheet with one column for a pair such as "Start date" and "Start time".</summary>
    public static Sheet JoinClocks(Sheet sheet)
    {
        foreach ((int top, Row header) in sheet.Rows.Take(TitleRows).Index().Where(row => row.Item.Cells.Length <= Limits.MaxMachines))
        {
            IEnumerable<Row> body = sheet.Rows.Skip(top + 1);
            int[] dates = [.. Enumerable.Range(0, header.Cells.Length).Where(column => ArePaired(header[column].Text, header[column + 1].Text)
                && body.All(row => row[column + 1].IsBlank || !DateStyle.IsDate(row[column]) || Amount.Parse(row[column + 1]) is { IsClock: true }))];
            Cell Joined(Row row, int column) => dates.Contains(column - 1) && (row == header || DateStyle.IsDate(row[column - 1])) ? default
                : dates.Contains(column) && DateStyle.IsDate(row[column]) && !row[column + 1].IsBlank ? new($"{row[column].Text} {row[column + 1].Text}")
                : row[column];
            if (dates.Length > 0)
            {
                Row Rebuilt(Row row) => new(row.Number, [.. row.Cells.Select((_, column) => Joined(row, column))]) { IsHidden = row.IsHidden };
                return sheet with { Rows = [.. sheet.Rows.Take(top), .. body.Prepend(header).Select(Rebuilt)] };
            }
        }

        return sheet;
    }

    /// <summary>A roster with a row per machine and a column per date, as a list of dated shifts. Any other sheet stays as it is.</summary>
    public static Sheet ListRoster(Sheet sheet)
    {
        if (sheet.Rows.Count > Limits.MaxMachines + TitleRows
            || sheet.Rows.Take(TitleRows).FirstOrDefault(row => row.Filled > 2) is not { } header || Vocabulary.Role(header[0].Text) != ColumnRole.Machine
            || !header.Cells.Skip(1).All(cell => cell.IsBlank || DateStyle.IsDate(cell)))
        {
            return sheet;
        }

        (Row Row, int Column)[] days =
        [
            .. from row in sheet.Rows.Where(row => row.Number > header.Number && !row[0].Text.StartsWith('#'))
               from column in Enumerable.Range(1, header.Cells.Length - 1)
               where !header[column].IsBlank
               select (row, column),
        ];
        bool hasShifts = Array.Exists(days, day => TypedShifts.AreIn(day.Row[day.Column].Text));
        Row labels = new(header.Number, [header[0], new("Date"), new(hasShifts ? "Shifts" : "Hours")]);
        IEnumerable<Row> rows = days.Select(day => new Row(day.Row.Number, [day.Row[0], header[day.Column], day.Row[day.Column]]));
        return sheet with { Rows = [labels, .. rows], Merges = [] };
    }

    /// <summary>"Production time" beside "Production date" is a duration, so only the words for a moment count.</summary>
    private static bool ArePaired(string date, string time)
    {
        static string? Stem(string label, string list) => label.Length > Lexicon.LongestLabel ? null
            : Vocabulary.Key(label) is var key && Lexicon.List(list).Where(key.EndsWith).MaxBy(word => word.Length) is { } last ? key[..^last.Length]
            : null;
        return date.Length > 4 && time.Length > 4 && char.IsLetter(date[0]) && date.AsSpan(0, 3).SequenceEqual(time.AsSpan(0, 3))
            && Stem(date, "date-words") is { Length: > 0 } stem && Stem(time, "clock-words") == stem
            && (Vocabulary.Has(date, "begins") || Vocabulary.Has(date, "finishes") || Lexicon.List("begins").Contains(stem)
                || Lexicon.List("finishes").Contains(stem) || Vocabulary.Role(stem) is ColumnRole.Due or ColumnRole.Release or ColumnRole.Deadline);
    }
}
