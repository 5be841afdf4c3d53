using Microsoft.Playwright;

namespace FlowShop.Web.Tests;

/// <summary>Parallel machines, rules, goals and explanations on the page.</summary>
[Collection(nameof(Browser))]
public sealed class PlantPageTests(Browser browser)
{
    private const string Presses = "Job,Press A,Press B,Pack\nA,4,6,1\nB,4,5,1\nC,4,,1\n";

    [Fact]
    public async Task Columns_become_a_stage_whose_machines_are_chosen_edited_and_saved()
    {
        await using Visit visit = await browser.Visit();
        IPage page = visit.Page;
        await visit.Choose("presses.csv", Presses);
        await visit.Set("#iterations", "200");
        await visit.Press("Parallel machines…");
        await page.GetByRole(AriaRole.Checkbox, new() { Name = "Press A" }).CheckAsync();
        await page.GetByRole(AriaRole.Checkbox, new() { Name = "Press B" }).CheckAsync();
        await visit.Press("Make the stage");
        await visit.Expect("#verdict-text").ToContainTextAsync("Stages in line: Press, Pack.");

        // A and C share Press A, and B runs beside them.
        await visit.Tab("Plan");
        await visit.Expect("#value-value").ToHaveTextAsync("9");
        await visit.Select("B");
        await visit.Expect("#why-side select").ToHaveValueAsync("Press B");

        // The lanes are 44 pixels high below an axis of 26. B is dragged from Press B to the end of Press A.
        ILocator chart = page.Locator("#chart");
        await chart.DragToAsync(chart, new() { SourcePosition = new() { X = 300, Y = 92 }, TargetPosition = new() { X = 950, Y = 48 } });
        await visit.Expect("#value-value").ToHaveTextAsync("14");
        await visit.Saved();
        await page.ReloadAsync();
        await visit.Expect("#value-value").ToHaveTextAsync("14");

        // The command's reader finds the same machines in the saved file.
        (_, byte[] saved) = await visit.Download("flowshop");
        Problem problem = Formats.ProblemReader.Read(new MemoryStream(saved), "saved.flowshop").Problem;
        Assert.All(Formats.ScheduleReader.Read(problem, new MemoryStream(saved), "saved.flowshop").Schedule.OnMachine(0), each => Assert.Equal(0, each.Unit));

        await visit.Select("C");
        await visit.Press("Edit…");
        await visit.Set("[name=time-0]", "");
        await visit.Set("[name=time-1]", "2");
        await visit.Press("Save the change");
        await visit.Expect("#why-side td >> nth=0").ToHaveTextAsync("Press B");
        await visit.Expect("#value-value").ToHaveTextAsync("10");
        await visit.Solve();
        await visit.Expect("#value-value").ToHaveTextAsync("8");
    }

    [Fact]
    public async Task Downtime_deadlines_and_predecessors_are_entered_and_a_clash_is_named()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Job,Cut,Weld\nA,2,2\nB,2,2\n");
        await visit.Set("#iterations", "200");
        await visit.Tab("Plan");
        await visit.Press("Downtime…");
        await visit.Set("#form-form [name=from]", "3");
        await visit.Set("#form-form [name=to]", "1");
        await visit.Press("Add the downtime");
        await visit.Expect("#form-fault").ToContainTextAsync("an end that is after it");
        await visit.Set("#form-form [name=to]", "8");
        await visit.Press("Add the downtime");
        await visit.Expect("#value-value").ToHaveTextAsync("11");
        await visit.Press("Take back the downtime of Cut");
        await visit.Expect("#value-value").ToHaveTextAsync("6");

        await Edit(visit, "B", ("deadline", "5"));
        await visit.Expect("#chart-title").ToHaveTextAsync("Closest plan: not valid");
        await visit.Solve();
        await visit.ExpectOrder("B", "A");
        await visit.Expect("#conflict").ToBeHiddenAsync();

        await Edit(visit, "B", ("after", "a"));
        await visit.Solve();
        await visit.Expect("#conflict-title").ToHaveTextAsync("No schedule exists.");
        await visit.Expect("#conflict-limits").ToContainTextAsync("deadline");
        await visit.Select("A");
        await visit.Press("Cancel order");
        await visit.Expect("#value-value").ToHaveTextAsync("4");
        await Edit(visit, "B", ("batches", "2"));
        await visit.Expect("#value-value").ToHaveTextAsync("3");
    }

    [Fact]
    public async Task Aims_are_ranked_and_weighed_and_a_late_job_is_explained()
    {
        await using Visit visit = await browser.Visit();
        IPage page = visit.Page;
        await visit.Choose("week.csv", "Job,Cut,Weld,Due\nA,5,1,20\nB,1,5,6\nC,2,2,20\n");
        await visit.Set("#iterations", "200");
        await visit.Tab("Plan");
        await page.GetByLabel("Goal").SelectOptionAsync(new SelectOptionValue { Label = "Fewest late orders" });
        await visit.Press("Add a further aim");
        await visit.Expect("#value-detail").ToContainTextAsync("Makespan 13");
        await page.GetByLabel("List only the late jobs").CheckAsync();
        await visit.ExpectOrder("B");

        await visit.Select("B");
        await visit.Expect("#why-title").ToHaveTextAsync("Why B is late");
        await visit.Expect("#why-text tr >> nth=0 >> td >> nth=1").ToHaveTextAsync("6");
        await visit.Press("What would help?");
        await page.GetByRole(AriaRole.Button, new() { Name = "Use this plan" }).First.ClickAsync();
        await visit.Expect("#value-value").ToHaveTextAsync("0");

        await page.GetByLabel("Aim 2: how it counts").SelectOptionAsync("plus");
        await visit.Expect("#value-title").ToHaveTextAsync("Late orders + Makespan");
        await visit.Set("#aim-1-weight", "0,5");
        await visit.Solve();
        await visit.Expect("#value-value").ToHaveTextAsync("4.5");

        // Putting B first is the one change that leaves no job late: it moves on both machines.
        await page.GetByLabel("Aim 2: how it counts").SelectOptionAsync("then");
        await page.GetByLabel("Aim 2", new() { Exact = true }).SelectOptionAsync("moved-operations");
        await visit.Solve();
        await visit.Expect("#value-detail").ToContainTextAsync("Moved operations 2");
    }

    private static async Task Edit(Visit visit, string job, (string Field, string Text) value)
    {
        await visit.Select(job);
        await visit.Press("Edit…");
        await visit.Set($"#job-form [name={value.Field}]", value.Text);
        await visit.Press("Save the change");
        await visit.Expect("#job-dialog").ToBeHiddenAsync();
    }
}
