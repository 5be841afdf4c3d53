using FlowShop.Formats.Handovers;
using FlowShop.Formats.Replanning;

namespace FlowShop.Formats.Writing;

/// <summary>Writes a plan as a workbook: a summary, the jobs, the machines, and a dispatch list per machine.</summary>
internal static class ScheduleWorkbook
{
    public const string SummarySheet = "Summary", JobsSheet = "Jobs";

    public static void Write(Plan plan, Stream stream)
    {
        using var book = new WorkbookWriter(stream);
        book.AddPage(SummarySheet, PlanSummary.Title(plan), Summary(plan));
        book.AddTable(JobsSheet, PlanTable.Jobs(plan, plan.Jobs(), bothTimes: true));
        book.AddTable("Machines", PlanTable.Machines(plan, plan.Resources));
        if (ChangeSummary.Table(plan) is { } changes)
        {
            book.AddTable(ChangeSummary.Title, changes);
        }

        // The next re-plan reads these columns and the work that is done, and the floor has no use for them.
        string[] hidden = ["Machine", "Unit", PlanTable.Clock, "Paused", .. plan.Calendar is null ? []
            : (string[])["Start", "End", "Setup start", "Setup end"]];
        foreach (IGrouping<string, Resource> machine in plan.Resources.GroupBy(resource => resource.Name))
        {
            int[] indices = [.. machine.SelectMany(resource => resource.Indices)];
            book.AddTable(machine.Key, PlanTable.Operations(plan, indices, inWorkbook: true), hidden: hidden, hides: row =>
                PastColumns.State(plan, plan.Schedule.Operations[indices[row]]) == PlanRecord.Done);
        }

        if (HandoverWriter.Parts(HandoverWriter.Text(plan, ResultFormat.Xlsx)) is [_, ..] handover)
        {
            book.AddHidden(HandoverWriter.Name, "FlowShop reads this sheet when it goes on from this plan.", handover);
        }

        book.Finish();
    }

    private static IEnumerable<object?[]> Summary(Plan plan)
    {
        yield return [PlanSummary.Size(plan.Problem)];
        Fact[] warnings = [.. plan.NotesOf(warnings: true).Select(note => new Fact("Warning", note))];
        Fact[] notes = [.. plan.NotesOf(warnings: false).Select(note => new Fact("Note", note))];
        Fact[] clash = plan.Conflict is null ? []
            : [.. PlanWords.Limits(plan).Select(limit => new Fact("Limit", limit.Message)),
                .. plan.Violations.Select(each => new Fact("Broken", each.Message))];
        Fact[] headline = [PlanSummary.Goal(plan), .. PlanSummary.Headline(plan)];
        foreach (Fact[] facts in (Fact[][])[headline, warnings, clash, [.. PlanSummary.Measures(plan)], [.. PlanSummary.Search(plan)], notes])
        {
            if (facts.Length > 0)
            {
                yield return [];
            }

            foreach (Fact fact in facts)
            {
                string remark = string.Join("; ", new[] { fact.Remark, fact.Spoken }.Where(text => !string.IsNullOrEmpty(text)));
                yield return [fact.Label, fact.Value, remark.Length > 0 ? remark : null];
            }
        }
    }
}
