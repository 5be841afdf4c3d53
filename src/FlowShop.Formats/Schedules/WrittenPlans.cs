using FlowShop.Formats.Cells;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Schedules;

/// <summary>Tells a plan that FlowShop wrote from a problem, which it could be half read as.</summary>
internal static class WrittenPlans
{
    /// <summary>Returns unless the text is a plan's table of operations, chart or report.</summary>
    public static void Refuse(string text, string source)
    {
        ReadOnlySpan<char> top = text.AsSpan(0, Math.Min(text.Length, 500));
        string[] header = top[..(top.IndexOfAny('\r', '\n') is int end and >= 0 ? end : top.Length)].ToString().Split([',', ';', '\t']);
        if ((header is ["job", "machine", ..] && header.Contains("start") && header.Contains("end") && !header.Except(OperationColumns).Any())
            || (top.StartsWith("<svg ") && top.Contains("aria-label=\"Gantt chart", StringComparison.Ordinal))
            || (top.StartsWith("<!DOCTYPE html>") && top.Contains(" · FlowShop</title>", StringComparison.Ordinal)))
        {
            throw Refusal(source);
        }
    }

    /// <summary>The sheets, unless they are a plan's workbook.</summary>
    public static T Refuse<T>(T sheets, string source)
        where T : IReadOnlyList<Sheet> =>
        sheets is [{ Name: "Summary" }, { Name: ScheduleWorkbook.JobsSheet }, { Name: "Machines", Rows: [var header, ..] }, ..]
            && header.Cells.Any(cell => cell.Text == PlanTable.Utilisation) && header.Cells.Any(cell => cell.Text == "Busy")
            ? throw Refusal(source)
            : sheets;

    private static string[] OperationColumns =>
        ["job", "machine", "unit", "factory", "start", "end", "setup", "setup_start", "setup_end", "starts_at", "ends_at", "clock", "warning",
            "paused", "state", "now", "now_at", "position", "handover"];

    private static FlowShopException Refusal(string source) => new(
        $"{source}: this is a plan that FlowShop wrote, not the jobs and their times. Open the sheet that it was made from. "
        + $"To go on from this plan, give its CSV, xlsx or JSON file with {new Flag("start")}.");
}
