using static System.Net.WebUtility;

namespace FlowShop.Benchmarking;

/// <summary>A report as one page that needs nothing else.</summary>
internal static class HtmlReport
{
    private const string Style = $$"""
        body { font: 15px/1.45 system-ui, sans-serif; color: {{Palette.Ink}}; background: #fff; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
        h1 { font-size: 1.5rem; } h2, summary { font-size: 1.15rem; font-weight: bold; margin: 2rem 0 .3rem; } summary { cursor: pointer; }
        p, ul { color: {{Palette.Muted}}; margin: .3rem 0 .7rem; } .scroll { overflow-x: auto; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { padding: .2rem .6rem; text-align: left; border-bottom: 1px solid {{Palette.Grid}}; } th { border-bottom-color: {{Palette.Ink}}; white-space: nowrap; }
        .number { text-align: right; } .strong { font-weight: bold; background: {{Palette.Stripe}}; } svg { max-width: 100%; height: auto; vertical-align: top; margin-bottom: 1rem; }
        """;

    public static string Write(Report report)
    {
        string plots = report.Plots.Count == 0 ? "" : $"<h2>{Report.PlotTitle}</h2>\n<p>{Plot.Caption}</p>\n{string.Join('\n', report.Plots.Select(PlotSvg.Draw))}";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{HtmlEncode(report.Title)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>{HtmlEncode(report.Title)}</h1>
            <ul>{string.Concat(report.Notes.Select(note => $"<li>{HtmlEncode(note)}</li>"))}</ul>
            {string.Concat(report.Tables.Where(table => !table.IsDetail).Select(table => $"<h2>{table.Title}</h2>\n{Table(table)}\n"))}
            {plots}
            {string.Concat(report.Tables.Where(table => table.IsDetail).Select(table => $"<details><summary>{table.Title}</summary>\n{Table(table)}</details>\n"))}
            </body>
            </html>

            """;
    }

    private static string Table(ReportTable table)
    {
        string Cells(string tag, IEnumerable<string> cells) =>
            string.Concat(cells.Zip(table.Columns, (cell, column) => $"<{tag}{(column.Numeric ? " class=\"number\"" : "")}>{HtmlEncode(cell)}</{tag}>"));

        string rows = string.Concat(table.Rows.Select(row => $"<tr{(row.Strong ? " class=\"strong\"" : "")}>{Cells("td", row.Cells)}</tr>\n"));
        return $"<p>{HtmlEncode(table.Caption)}</p>\n<div class=\"scroll\"><table>\n<tr>{Cells("th", table.Columns.Select(column => column.Heading))}</tr>\n{rows}</table></div>";
    }
}
