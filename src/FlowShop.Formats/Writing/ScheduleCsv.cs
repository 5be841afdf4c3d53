using System.Text;
using FlowShop.Formats.Calendars;
using FlowShop.Formats.Handovers;

namespace FlowShop.Formats.Writing;

/// <summary>Writes a schedule as CSV, with one row per operation.</summary>
internal static class ScheduleCsv
{
    public static void Write(Plan plan, Stream stream)
    {
        // Excel takes a file without a byte order mark for a code page, while scripts stumble over the mark.
        IEnumerable<string> names = plan.Problem.Jobs.Select(job => job.Name).Concat(plan.Resources.Select(machine => machine.Name + machine.Stage))
            .Concat(plan.DetailNames).Concat(plan.Problem.Jobs.SelectMany(job => job.Details, (_, detail) => detail.Value));
        using var text = new StreamWriter(stream, new UTF8Encoding(!names.All(name => Ascii.IsValid(name))), 1 << 15, leaveOpen: true);
        PlanTable table = PlanTable.Operations(plan, Enumerable.Range(0, plan.Schedule.Operations.Count));
        int own = table.Header.Length - plan.DetailNames.Length;
        string[] handover = HandoverWriter.Parts(HandoverWriter.Text(plan, ResultFormat.Csv), plan.Schedule.Operations.Count);
        IEnumerable<string> header = table.Header.Select((name, column) => column < own ? name.Replace(' ', '_').ToLowerInvariant() : Guard(name));
        text.Write(Csv.Line(handover.Length > 0 ? header.Append(HandoverWriter.Name.ToLowerInvariant()) : header));
        foreach ((int index, object?[] row) in table.Rows.Index())
        {
            string[] cells = Array.ConvertAll(row, cell => cell switch
            {
                string name => Guard(name),
                DateTime clock => CalendarText.Exact(clock),
                _ => PlanTable.Text(cell),
            });
            text.Write(Csv.Line(handover.Length > 0 ? [.. cells, handover.ElementAtOrDefault(index) ?? ""] : cells));
        }
    }

    /// <summary>A name as a cell. Readers take a line that starts with # or // for a comment, so those are marked too.</summary>
    public static string Guard(string name) => (name is ['#', ..] or ['/', '/', ..] ? "'" : "") + Csv.Guard(name);
}
