using FlowShop.Formats;
using FlowShop.Formats.Writing;

namespace FlowShop.Cli;

/// <summary>A table in plain aligned columns. Cells are made safe for a terminal, and columns of numbers align right.</summary>
internal sealed class TextTable(params string[] header)
{
    private const int WidestCell = 40;

    private readonly List<string[]> rows = [];

    /// <summary>The columns that stand at the right, though their figures have words in them.</summary>
    public HashSet<int> Figures { get; } = [];

    public static TextTable Of(PlanTable table)
    {
        var text = new TextTable(table.Header);
        foreach (object?[] row in table.Rows)
        {
            text.rows.Add(Array.ConvertAll(row, PlanTable.Text));
            text.Figures.UnionWith(Enumerable.Range(0, row.Length).Where(column => row[column] is Formats.Calendars.Span));
        }

        return text;
    }

    /// <summary>Adds a row. One with a single cell, in a table of several columns, is a remark that spans them.</summary>
    public void Add(params string[] cells) => rows.Add(cells);

    public void Write(TextWriter writer)
    {
        List<string[]> all = [.. rows.Prepend(header).Select(row => IsRemark(row) ? row : Array.ConvertAll(row, cell => SafeText.Fit(cell, WidestCell)))];
        int[] widths = new int[header.Length];
        bool[] isText = new bool[header.Length];
        foreach (string[] row in all.Where(row => !IsRemark(row)))
        {
            for (int column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Max(widths[column], SafeText.Width(row[column]));
                isText[column] |= row != all[0] && !Figures.Contains(column)
                    && !row[column].All(letter => char.IsAsciiDigit(letter) || "+-–.,% ".Contains(letter, StringComparison.Ordinal));
            }
        }

        foreach (string[] row in all)
        {
            string Pad(string cell, int column) =>
                new string(' ', widths[column] - SafeText.Width(cell)) is var gap && isText[column] ? cell + gap : gap + cell;
            writer.WriteLine(IsRemark(row) ? SafeText.Of(row[0]) : string.Join("  ", row.Select(Pad)).TrimEnd());
        }
    }

    private bool IsRemark(string[] row) => row.Length == 1 && header.Length > 1;
}
