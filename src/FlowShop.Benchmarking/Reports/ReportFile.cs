namespace FlowShop.Benchmarking;

/// <summary>Writes a report in the format that a file's extension names.</summary>
internal static class ReportFile
{
    private static readonly Dictionary<string, Func<Report, string, string>> Formats = new(StringComparer.OrdinalIgnoreCase)
    {
        [".txt"] = (report, _) => TextReport.Write(report, full: true),
        [".csv"] = (report, _) => CsvReport.Write(report),
        [".md"] = WriteMarkdown,
        [".tex"] = (report, _) => LatexReport.Write(report),
        [".html"] = (report, _) => HtmlReport.Write(report),
    };

    public static string Extensions => string.Join(", ", Formats.Keys);

    /// <summary>Refuses now what would fail after hours of runs.</summary>
    public static void Check(string path, string? resultsPath)
    {
        if (!Formats.ContainsKey(Path.GetExtension(path)))
        {
            throw new FlowShopException($"Cannot write a report to {path}. Its name must end in one of: {Extensions}.");
        }

        OutputFile.Check(path);
        if (resultsPath is { Length: > 0 } && Files.Behind(path).Equals(Files.Behind(resultsPath), StringComparison.OrdinalIgnoreCase))
        {
            throw new FlowShopException($"The report would replace the results in {path}. Give it another name.");
        }
    }

    public static void Write(Report report, string path) => Files.Replace(path, Formats[Path.GetExtension(path)](report, path));

    /// <summary>Markdown can't hold pictures, so the plots go beside it.</summary>
    private static string WriteMarkdown(Report report, string path)
    {
        string Image(Plot plot) => Path.ChangeExtension(path, $"{plot.Size}.svg");
        foreach (Plot plot in report.Plots)
        {
            Files.Replace(Image(plot), PlotSvg.Draw(plot));
        }

        return MarkdownReport.Write(report, plot => Path.GetFileName(Image(plot)));
    }
}
