namespace FlowShop.Benchmarking;

/// <summary>A report in plain aligned text, safe for a terminal.</summary>
internal static class TextReport
{
    private const int PlotWidth = 64, PlotHeight = 14, LineWidth = 110;

    /// <param name="report">The report.</param>
    /// <param name="full">Whether to add the long tables and the plots.</param>
    public static string Write(Report report, bool full)
    {
        List<string> lines = [.. report.Notes.Prepend(report.Title).Select(CsvTable.OneLine)];
        foreach (ReportTable table in report.Tables.Where(table => full || !table.IsDetail))
        {
            lines.AddRange(["", table.Title, .. Align(table), .. Wrap(table.Caption)]);
        }

        if (full && report.Plots.Count > 0)
        {
            lines.AddRange(["", Report.PlotTitle, .. Wrap(Plot.Caption), .. report.Plots.SelectMany(Draw)]);
        }

        return string.Concat(lines.Select(line => line.TrimEnd() + "\n"));
    }

    private static IEnumerable<string> Align(ReportTable table)
    {
        string[][] rows = [[.. table.Columns.Select(column => column.Heading)], .. table.Rows.Select(row => Array.ConvertAll(row.Cells, CsvTable.OneLine))];
        int[] widths = [.. table.Columns.Select((_, index) => rows.Max(row => row[index].Length))];
        return rows.Select(row => string.Join("  ", row.Select((cell, index) => table.Columns[index].Numeric ? cell.PadLeft(widths[index]) : cell.PadRight(widths[index]))));
    }

    private static IEnumerable<string> Wrap(string text)
    {
        while (text.Length > 0)
        {
            int end = text.Length > LineWidth ? text.LastIndexOf(' ', LineWidth) : text.Length;
            yield return text[..end];
            text = text[end..].TrimStart();
        }
    }

    private static IEnumerable<string> Draw(Plot plot)
    {
        static int Cell(double share, int cells) => (int)Math.Round(share * (cells - 1));
        static char Mark(Curve curve) => (char)('a' + curve.Style);

        // A whole number of lines between ticks puts each label exactly on its line.
        int gaps = plot.Ticks.Count - 1, spacing = Math.Max(1, PlotHeight / gaps), height = (gaps * spacing) + 1;
        char[][] grid = [.. Enumerable.Range(0, height).Select(_ => new string(' ', PlotWidth).ToCharArray())];
        foreach (Curve curve in plot.Curves)
        {
            foreach ((double seconds, double deviation) in curve.Points)
            {
                ref char cell = ref grid[Cell(plot.Y(deviation), height)][Cell(plot.X(seconds), PlotWidth)];
                cell = cell == ' ' || cell == Mark(curve) ? Mark(curve) : '*';
            }
        }

        string axis = "";
        for (int decade = plot.Decades.Low; decade <= plot.Decades.High; decade++)
        {
            axis = axis.PadRight(Cell(plot.X(Math.Pow(10, decade)), PlotWidth)) + Plot.TimeLabel(decade) + " ";
        }

        return
        [
            "",
            $"{plot.Size}:  {string.Join("  ", plot.Curves.Select(curve => $"({Mark(curve)}) {CsvTable.OneLine(curve.Name)}"))}",
            .. grid.Select((cells, line) => $"{(line % spacing == 0 ? Figures.Text(plot.Ticks[gaps - (line / spacing)]) + " %" : ""),9} |{new string(cells)}"),
            $"{"",9} +{new string('-', PlotWidth)}",
            $"{"",9}  {axis}s",
        ];
    }
}
