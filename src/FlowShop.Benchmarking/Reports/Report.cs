namespace FlowShop.Benchmarking;

/// <summary>What a campaign found, apart from any format.</summary>
internal sealed record Report(string Title, IReadOnlyList<string> Notes, IReadOnlyList<ReportTable> Tables, IReadOnlyList<Plot> Plots)
{
    public const string PlotTitle = "Quality against time";

    /// <summary>The runs of one campaign, or all those of a results file.</summary>
    public static Report Of(string title, IEnumerable<RunRecord> runs, IEnumerable<string>? notes = null)
    {
        var study = new Study(runs);
        List<string> said = [.. notes ?? [], .. study.Notes()];
        ReportTable[] tables = [.. Summaries.Of(study), .. Comparisons.Of(study, said.Add)];
        return new(title, said, [.. tables.Where(table => table.Rows.Count > 0)], [.. Plot.Of(study)]);
    }
}

/// <param name="Key">A word for it in CSV.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Columns">Its columns.</param>
/// <param name="Rows">One cell per column in each.</param>
internal sealed record ReportTable(string Key, string Title, string Caption, IReadOnlyList<Column> Columns, IReadOnlyList<Row> Rows)
{
    /// <summary>Whether it is left off the terminal, for its length.</summary>
    public bool IsDetail { get; init; }
}

/// <summary>A column's name in CSV, its heading elsewhere, and whether it holds numbers.</summary>
internal sealed record Column(string Key, string Heading, bool Numeric = true)
{
    public static Column Size { get; } = new("size", "Size", Numeric: false);

    public static Column Configuration { get; } = new("configuration", "Configuration", Numeric: false);
}

internal sealed record Row(params string[] Cells)
{
    /// <summary>Whether it is set in bold, where the format can.</summary>
    public bool Strong { get; init; }
}
