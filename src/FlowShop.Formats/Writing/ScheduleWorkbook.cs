namespace FlowShop.Formats.Writing;

/// <summary>Writes a plan as a workbook: a summary, the jobs, the machines, and a dispatch list per machine.</summary>
internal static class ScheduleWorkbook
{
    public const string JobsSheet = "Jobs";

    public static void Write(Plan plan, Stream stream)
    {
        Problem problem = plan.Problem;
        using var book = new WorkbookWriter(stream);
        book.AddPage("Summary", PlanSummary.Title(plan), Summary(plan));
        book.AddTable(JobsSheet, PlanTable.Jobs(plan, plan.Jobs(), bothTimes: true));
        book.AddTable("Machines", PlanTable.Machines(plan, plan.Measures.Machines));

        // The operations of a machine stand together, so a machine's list is one run of indices per factory.
        var runs = new List<(int Machine, IEnumerable<int> Indices)>();
        int first = 0;
        foreach (MachineMeasures machine in plan.Measures.Machines)
        {
            int count = plan.Schedule.OnMachine(machine.Machine, machine.Factory).Count;
            runs.Add((machine.Machine, Enumerable.Range(first, count)));
            first += count;
        }

        foreach (var machine in runs.GroupBy(run => run.Machine, run => run.Indices))
        {
            book.AddTable(problem.Machines[machine.Key].Name, PlanTable.Operations(plan, machine.SelectMany(indices => indices)));
        }

        book.Finish();
    }

    private static IEnumerable<object?[]> Summary(Plan plan)
    {
        yield return [PlanSummary.Size(plan.Problem)];
        foreach (Fact[] facts in (Fact[][])[[.. PlanSummary.Headline(plan)], [.. PlanSummary.Measures(plan)], [.. PlanSummary.Search(plan)], [.. plan.AllNotes.Select(note => new Fact("Note", note))]])
        {
            if (facts.Length > 0)
            {
                yield return [];
            }

            foreach (Fact fact in facts)
            {
                yield return [fact.Label, fact.Value, fact.Remark.Length > 0 ? fact.Remark : null];
            }
        }
    }
}
