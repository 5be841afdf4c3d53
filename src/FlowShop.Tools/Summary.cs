using FlowShop.Formats;
using FlowShop.Formats.Replanning;
using FlowShop.Formats.Schedules;
using FlowShop.Formats.Writing;

namespace FlowShop.Cli;

/// <summary>
/// A plan as text. The details come first, so that the order and its value are still on the screen at the end. Long
/// lists are cut unless the summary is to be full.
/// </summary>
internal sealed class Summary(Plan plan, TextWriter writer, int width, bool full)
{
    private const int MostRows = 30, FewRows = 10, MostInOrders = 240, MostOrders = 20, MostBlocks = 20, MostPasses = 12, MostLate = 100;

    private readonly Problem problem = plan.Problem;

    public void Write()
    {
        writer.Wrap("Goal: ", GoalWords.Sentence(plan).Split(' '), width);
        if (plan.Conflict is not null)
        {
            writer.WriteLine();
            writer.WriteLine($"{PlanSummary.NotValid}: what follows is only the closest plan.");
        }

        List<PlannedJob> jobs = plan.Jobs();
        IEnumerable<PlannedJob> worst = jobs.OrderByDescending(job => (job.MissesDeadline, plan.HasDueDates ? job.Lateness : job.Completion));
        IEnumerable<Resource> busiest = plan.Resources.OrderByDescending(resource => resource.Measures.Busy + resource.Measures.Setup);
        bool allJobs = full || jobs.Count <= MostRows, allMachines = full || plan.Resources.Count <= MostRows;
        Table(
            PlanTable.Jobs(plan, allJobs ? jobs : worst.Take(FewRows), mostDetails: 3),
            allJobs ? null : $"The {FewRows} of {Figures.Count(jobs.Count, "job")} {(plan.HasDueDates ? "with the greatest lateness" : "that end last")}");
        string[] late = allJobs ? [] : [.. worst.Where(job => job.IsLate).Select(job => job.Job.Name)];
        List("Late", late, late.Length > FewRows ? late.Length : 0, MostLate);
        Table(
            PlanTable.Machines(plan, allMachines ? plan.Resources : busiest.Take(FewRows)),
            allMachines ? null : $"The {FewRows} busiest of {Figures.Count(plan.Resources.Count, "machine")}");
        List<string> path = PlanSummary.CriticalPath(plan);
        List("Critical path", path, path.Count, MostBlocks);
        List("Passing", PlanSummary.Passes(plan), PlanSummary.PassCount(plan), MostPasses);
        WriteOrders();
        if (ChangeSummary.Table(plan, full ? int.MaxValue : FewRows) is { } changes)
        {
            int count = plan.Changes!.AgainstWritten.Count;
            writer.WriteLine();
            writer.WriteLine(ChangeSummary.Against + (full || count <= FewRows ? ":" : $", {FewRows} of {Figures.Count(count, "job")} (--full lists all):"));
            TextTable.Of(changes).Write(writer);
        }

        Fact[][] groups = [[.. PlanSummary.Measures(plan), .. PlanSummary.Search(plan)], [.. PlanSummary.Headline(plan)]];
        int indent = groups.SelectMany(facts => facts).Max(fact => fact.Label.Length) + 2;
        foreach (Fact[] facts in groups)
        {
            writer.WriteLine();
            foreach (Fact fact in facts)
            {
                writer.Wrap(fact.Label.PadRight(indent), fact.ToString().Split(' '), width);
            }
        }

        if (plan.Conflict is not null)
        {
            Sentences("The closest plan breaks these rules", [.. plan.Violations.Select(violation => violation.Message)]);
            Sentences(PlanWords.LimitsHeading(plan), [.. PlanWords.Limits(plan).Select(limit => limit.Message)]);
        }
    }

    private void Sentences(string heading, string[] sentences)
    {
        int shown = full ? sentences.Length : Math.Min(sentences.Length, FewRows);
        writer.WriteLine();
        writer.WriteLine($"{heading}:");
        foreach (string sentence in shown < sentences.Length ? [.. sentences[..shown], $"and {Figures.Text(sentences.Length - shown)} more"] : sentences)
        {
            writer.Wrap("  - ", sentence.Split(' '), width);
        }
    }

    private void Table(PlanTable table, string? cut)
    {
        writer.WriteLine();
        if (cut is not null)
        {
            writer.WriteLine($"{cut} (--full lists all):");
        }

        TextTable.Of(table).Write(writer);
    }

    private void List(string heading, IEnumerable<string> items, long count, int most)
    {
        if (count > 0)
        {
            writer.WriteLine();
            writer.WriteLine(heading);
            writer.Wrap("  ", Parted(full || count <= most ? items : items.Take(most).Append($"and {Figures.Text(count - most)} more"), ";"), width);
        }
    }

    /// <summary>The orders in the form that a start order is typed in.</summary>
    private void WriteOrders()
    {
        List<(string Label, IReadOnlyList<int> Jobs)> orders = [.. plan.Resources.GroupBy(resource => resource.Factory).SelectMany(Orders)];
        int shown = full ? orders.Count : Math.Min(orders.Count, MostOrders), most = full ? int.MaxValue : MostInOrders / shown;
        writer.WriteLine();
        writer.WriteLine(TypedOrders.Heading);
        foreach ((string label, IReadOnlyList<int> jobs) in orders.Take(shown))
        {
            IEnumerable<string> names = jobs.Select(job => problem.Jobs[job].Name);
            bool whole = jobs.Count <= Math.Max(most, MostRows);
            writer.Wrap($"  {label}", Parted(whole ? names : [.. names.Take(most / 4), TypedOrders.Gap, .. names.TakeLast(most / 4)], ","), width);
        }

        if (shown < orders.Count)
        {
            writer.WriteLine($"  {TypedOrders.Gap} and {Figures.Count(orders.Count - shown, "more order")}");
        }
    }

    /// <summary>A factory's one order, or else the order of each machine at which it changes. With units, that of every machine.</summary>
    private IEnumerable<(string Label, IReadOnlyList<int> Jobs)> Orders(IGrouping<int, Resource> factory)
    {
        MachineOrders orders = plan.Schedule.Orders;
        bool one = orders.IsPermutation && !plan.HasUnits;
        if (problem.Factories > 1 || one)
        {
            yield return (problem.Factories > 1 ? $"Factory {Figures.Text(factory.Key + 1)}: " : "", one ? orders.JobOrder(factory.Key) : []);
        }

        IReadOnlyList<int>? before = null;
        foreach (Resource resource in factory.Where(_ => !one))
        {
            IReadOnlyList<int> jobs = [.. resource.Operations.Select(operation => operation.Job)];
            if (plan.HasUnits || before?.SequenceEqual(jobs) != true)
            {
                yield return ($"{SafeText.Of(resource.Name)}: ", before = jobs);
            }
        }
    }

    /// <summary>The items with a sign after each but the last.</summary>
    private static IEnumerable<string> Parted(IEnumerable<string> items, string sign)
    {
        string? before = null;
        foreach (string item in items)
        {
            if (before is not null)
            {
                yield return before + sign;
            }

            before = item;
        }

        yield return before ?? "";
    }
}
