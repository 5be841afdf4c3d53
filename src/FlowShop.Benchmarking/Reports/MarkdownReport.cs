namespace FlowShop.Benchmarking;

/// <summary>A report in Markdown, with GitHub's tables.</summary>
internal static class MarkdownReport
{
    /// <param name="report">The report.</param>
    /// <param name="imageName">The name of the file beside the report that holds a plot.</param>
    public static string Write(Report report, Func<Plot, string> imageName)
    {
        List<string> blocks = [$"# {Escape(report.Title)}", string.Join('\n', report.Notes.Select(note => $"- {Escape(note)}"))];
        foreach (ReportTable table in report.Tables)
        {
            static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
            string[] lines =
            [
                Line(table.Columns.Select(column => column.Heading)),
                Line(table.Columns.Select(column => column.Numeric ? "---:" : "---")),
                .. table.Rows.Select(row => Line(row.Cells.Select(cell => row.Strong && cell.Length > 0 ? $"**{Escape(cell)}**" : Escape(cell)))),
            ];
            blocks.AddRange($"## {table.Title}", table.Caption, string.Join('\n', lines));
        }

        if (report.Plots.Count > 0)
        {
            blocks.AddRange($"## {Report.PlotTitle}", Plot.Caption, string.Join('\n', report.Plots.Select(plot => $"![{plot.Size}]({Uri.EscapeDataString(imageName(plot))})")));
        }

        return string.Join("\n\n", blocks.Where(block => block.Length > 0)) + "\n";
    }

    private static string Escape(string text) => string.Concat(CsvTable.OneLine(text).Select(letter => @"\`*_[]<>|#~&$".Contains(letter) ? $"\\{letter}" : $"{letter}"));
}
