namespace FlowShop.Benchmarking;

/// <summary>A report as one rectangular table, whose first column says which of the report's tables a row belongs to.</summary>
internal static class CsvReport
{
    public static string Write(Report report)
    {
        var curves = new ReportTable(
            "curves", Report.PlotTitle, Plot.Caption, [Column.Size, Column.Configuration, new("seconds", "Seconds"), new("mean", "Mean")],
            [
                .. from plot in report.Plots
                   from curve in plot.Curves
                   from point in curve.Points
                   select new Row(plot.Size, curve.Name, Figures.Fixed(point.Seconds, 4), Summaries.Percent(point.Deviation)),
            ]);
        var notes = new ReportTable("notes", "", "", [new("note", "", Numeric: false)], [.. report.Notes.Select(note => new Row(note))]);
        ReportTable[] tables = [.. report.Tables.OrderBy(table => table.Key == "configurations"), curves, notes];
        string[] keys = [.. tables.SelectMany(table => table.Columns, (_, column) => column.Key).Distinct()];
        IEnumerable<string[]> Rows(ReportTable table)
        {
            int[] places = Array.ConvertAll(keys, key => table.Columns.Select(column => column.Key).ToList().IndexOf(key));
            return table.Rows.Select(row => (string[])[table.Key, .. places.Select(place => place < 0 ? "" : Plain(row.Cells[place], table.Columns[place]))]);
        }

        return CsvTable.Format([["table", .. keys], .. tables.SelectMany(Rows)]);
    }

    /// <summary>A chance printed as below a bound is the bound here, so that its column stays numbers.</summary>
    private static string Plain(string cell, Column column) => column.Numeric ? cell.TrimStart('<') : cell;
}
