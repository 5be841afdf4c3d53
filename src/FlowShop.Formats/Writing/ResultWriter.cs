using FlowShop.Formats.Charts;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats;

/// <summary>The kinds of file that a plan can be written as. Each one's extension is its name in lower case.</summary>
public enum ResultFormat
{
    /// <summary>flowshop-schedule/1.</summary>
    Json,

    /// <summary>A table with one row per operation.</summary>
    Csv,

    /// <summary>A workbook with a summary, the job list and a dispatch list per machine.</summary>
    Xlsx,

    /// <summary>A Gantt chart.</summary>
    Svg,

    /// <summary>A self-contained report with charts.</summary>
    Html,
}

/// <summary>Writes plans as files and charts.</summary>
public static class ResultWriter
{
    /// <summary>The format that a file name's extension asks for.</summary>
    /// <exception cref="FlowShopException">No format has that extension.</exception>
    public static ResultFormat FormatOf(string path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".JSON" => ResultFormat.Json,
        ".CSV" => ResultFormat.Csv,
        ".XLSX" => ResultFormat.Xlsx,
        ".SVG" => ResultFormat.Svg,
        ".HTML" or ".HTM" => ResultFormat.Html,
        _ => throw new FlowShopException($"Cannot write {path}: the extension picks the format. Use .json, .csv, .xlsx, .svg or .html."),
    };

    /// <summary>Writes a file in the format of its extension, whole or not at all.</summary>
    /// <exception cref="FlowShopException">The extension is unknown, or the file cannot be written.</exception>
    public static void Write(Plan plan, string path)
    {
        ResultFormat format = FormatOf(path);
        OutputFile.Write(path, stream => Write(plan, format, stream));
    }

    /// <summary>Writes to a stream, synchronously, and leaves it open.</summary>
    /// <exception cref="FlowShopException">A clock time would pass the year 9999.</exception>
    public static void Write(Plan plan, ResultFormat format, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(stream);
        Action<Plan, Stream> write = format switch
        {
            ResultFormat.Json => ScheduleJson.Write,
            ResultFormat.Csv => ScheduleCsv.Write,
            ResultFormat.Xlsx => ScheduleWorkbook.Write,
            ResultFormat.Svg => GanttChart.Write,
            ResultFormat.Html => HtmlReport.Write,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

        // A calendar that ends too soon, or a goal that cannot be counted, is found out before the first byte.
        _ = (plan.DateOf(plan.Makespan), plan.Conflict is null ? plan.Value : 0);
        write(plan, stream);
    }
}
