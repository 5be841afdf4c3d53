using System.Text;
using FlowShop.Formats.Cells;
using FlowShop.Formats.Layouts;

namespace FlowShop.Formats.Tables;

/// <summary>A benchmark layout that has been through a spreadsheet or a person's hands, and has separators, decimal commas or a labelled size.</summary>
internal static class SizedSheet
{
    private const int SampleRows = 60;

    /// <summary>The instances, or null if the sheet does not start with a size.</summary>
    public static List<Instance>? Read(Sheet sheet, ReadOptions options)
    {
        if (options.Header is not null || options.Columns.Count > 0 || sheet.Rows[^1].Number > TextLines.MaxLines)
        {
            return null;
        }

        (List<Row> rows, bool labelled) = WithPlainSize(sheet);
        List<Row> sample = rows[..Math.Min(rows.Count, SampleRows)];
        int size = sample.FindIndex(IsNumbers);
        if (size < 0 || size + 1 == sample.Count || rows[size].Filled is not (1 or 2 or 5) || (labelled && !IsNumbers(rows[size + 1]))
            || (!labelled && sample[size..].TrueForAll(row => row.Filled == rows[size].Filled))
            || sample[..size].Exists(row => row.Filled > 2 && !BenchmarkFile.IsCaption(row[0].Text)))
        {
            return null;
        }

        var style = new NumberStyle(sheet, rows.SelectMany(row => row.Cells), options.DecimalComma);
        var text = new StringBuilder();
        int line = 1;
        foreach (Row row in rows)
        {
            text.Append('\n', row.Number - line).AppendJoin(
                ' ', row.Cells.Select(cell => style.Number(cell, row.Number) is { } value ? Figures.Text(value) : Table.OneLine(cell.Text)));
            line = row.Number;
        }

        try
        {
            List<Instance>? instances = BenchmarkFile.Read(text.ToString(), sheet.Place, options.Rows, sized: labelled);
            instances?[0].Notes.AddRange(style.Note is { } note ? [note] : []);
            return instances;
        }
        catch (FlowShopException error) when (error is not AmbiguousInputException && !labelled
            && (sheet.Separator is null || rows[size].Cells.Length == rows[size + 1].Cells.Length))
        {
            // A first job that skips its last machines only looks like a size.
            return null;
        }
    }

    private static bool IsNumbers(Row row) => Array.TrueForAll(row.Cells, cell => cell.IsBlank || NumberStyle.Either(cell.Text) is not null);

    /// <summary>The rows, with "Jobs: 3" above "Machines: 2", or "jobs, machines" above "3, 2", made into a row of the two numbers.</summary>
    private static (List<Row> Rows, bool Labelled) WithPlainSize(Sheet sheet)
    {
        static bool Counts(IEnumerable<Cell> label, string noun, string symbol) =>
            Vocabulary.Key(string.Join(' ', label.Select(cell => cell.Text))) is var key
                && (key == noun || key == symbol || key == $"numberof{noun}" || key == $"num{noun}");
        static Cell[] Filled(Row row) => Array.FindAll(row.Cells, cell => !cell.IsBlank);
        List<Row> rows = [.. sheet.Rows];
        for (int index = 0; index < 5 && index + 2 < rows.Count && rows[index].Filled <= 5; index++)
        {
            (Cell[] upper, Cell[] lower) = (Filled(rows[index]), Filled(rows[index + 1]));
            Cell[] size = upper.Length == 2 && lower.Length == 2 && Counts(upper[..1], "jobs", "n") && Counts(upper[1..], "machines", "m") ? lower
                : Counts(upper[..^1], "jobs", "n") && Counts(lower[..^1], "machines", "m") ? [upper[^1], lower[^1]]
                : Counts(lower[..^1], "jobs", "n") && Counts(upper[..^1], "machines", "m") ? [lower[^1], upper[^1]]
                : [];
            if (size.Length > 0 && Array.TrueForAll(size, Amount.IsValue))
            {
                rows[index + 1] = new(rows[index + 1].Number, size);
                rows.RemoveAt(index);
                return (rows, true);
            }
        }

        return (rows, false);
    }
}
