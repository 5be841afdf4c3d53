using System.Text;
using Microsoft.Playwright;

namespace FlowShop.Web.Tests;

/// <summary>A planner's work over days: it is saved, edited, brought up to date and never lost.</summary>
[Collection(nameof(Browser))]
public sealed class WeekTests(Browser browser)
{
    private const string Monday = "Job,Cut,Weld,Polish\nA,6,2,20\nB,1,4,5\nC,5,6,12\n";

    [Fact]
    public async Task The_week_outlasts_a_restart_a_rush_order_and_a_newer_sheet()
    {
        await using Visit visit = await browser.Visit();
        IPage page = visit.Page;
        await visit.Choose("week 9.csv", Monday);
        await page.GetByLabel("Role of column Polish").SelectOptionAsync("due");
        await visit.Expect("#verdict-title").ToHaveTextAsync("Read 3 jobs on 2 machines");
        await visit.Aim("makespan");
        await visit.Solve();
        await visit.Select("C");
        await visit.Press("Freeze up to here");
        await visit.Press("Keep as a scenario");
        await page.Locator("#ask-value").FillAsync("Monday");
        await visit.Keys("Enter");
        await visit.Expect("#tab-scenarios").ToHaveTextAsync("Scenarios (1)");
        await visit.Saved();

        await visit.Restart();
        await page.ReloadAsync();
        await visit.Expect("#job-rows .name").ToHaveTextAsync(["BFrozen", "CFrozen", "A"]);
        await visit.Expect("#bound-detail").ToHaveTextAsync("Proved optimal");

        // Alone, the rush order would go first. Behind the frozen jobs it ends at 15 and A at 17; last, it would end at 18.
        await visit.Restart();
        await visit.Press("Add an order");
        await visit.Set("#job-form [name=name]", "Rush");
        await visit.Set("[name=time-0]", "0,5");
        await visit.Set("[name=time-1]", "3");
        await visit.Set("#job-form [name=due]", "15");
        await visit.Press("Add the order");
        await visit.ExpectOrder("B", "C", "Rush", "A");
        await visit.Expect("#value-value").ToHaveTextAsync("17");
        await visit.Expect("#bound-detail").ToHaveTextAsync("Known after a search");
        await visit.Select("A");
        await visit.Press("Edit…");
        await visit.Set("[name=time-1]", "1");
        await visit.Press("Save the change");
        await visit.Expect("#value-value").ToHaveTextAsync("16");

        // The newer sheet has its columns in another order, a longer weld, and a job that would be best first.
        await visit.Choose("week 9 thu.csv", "Job,Polish,Cut,Weld\nD,30,0.25,1\nA,20,6,2\nB,5,1,4\nC,12,5,7\n", "#newer-file");
        await visit.Expect("#changes-list li").ToHaveTextAsync(["New: D.", "C: Weld time 6 → 7."]);
        await visit.Expect("#source-size").ToContainTextAsync("5 jobs on 2 machines");
        await visit.Press("Re-plan from this order");
        await visit.Expect("#bound-detail").ToHaveTextAsync("Proved optimal with these jobs frozen");
        await visit.Expect("#run").ToBeFocusedAsync();
        await visit.Expect("#job-rows .name:has(.tag)").ToHaveTextAsync(["BFrozen", "CFrozen"]);
        await visit.Expect("#value-value").ToHaveTextAsync("18");

        await visit.Select("D");
        await visit.Press("Cancel order");
        await visit.Expect("#edit-list li > span").ToHaveTextAsync(["Rushadded", "AWeld 1", "Dcancelled"]);
        await visit.Tab("Scenarios");
        await visit.Expect("#side-tables tr:has-text('Makespan') td").ToHaveTextAsync(["14", "17", "3 worse"]);
        await visit.Press("Go back to it: Monday");
        await visit.ExpectOrder("B", "C", "A");
        await visit.Press("Undo");
        await visit.Expect("#value-value").ToHaveTextAsync("17");

        // The exported file opens as a plan of its own.
        (string name, byte[] content) = await visit.Download("flowshop");
        await visit.Press("Plans…");
        await visit.Press("Delete week 9");
        await visit.Press("Delete", exact: true);
        await visit.Expect("#recent").ToBeHiddenAsync();
        await visit.Choose(name, Encoding.UTF8.GetString(content));
        await visit.Expect("#value-value").ToHaveTextAsync("17");
        await visit.Expect("#tab-scenarios").ToHaveTextAsync("Scenarios (1)");
    }

    [Fact]
    public async Task A_breakdown_and_a_rush_order_are_planned_from_now_across_a_restart()
    {
        await using Visit visit = await browser.Visit();
        IPage page = visit.Page;
        await visit.Choose("week.csv", "Job,Cut,Weld,Due\nA,2,4,30\nB,3,4,30\nC,3,4,30\nD,3,4,22\n");
        await visit.Set("#iterations", "200");
        await page.GetByLabel("Goal").SelectOptionAsync("total-tardiness");
        await visit.Tab("Plan");
        await SetNow(visit, "4");
        await visit.Expect("#now-counts").ToHaveTextAsync("1 operation done, 2 running");

        // A is on the welder until 6. It pauses for 5, and then turns out to need 1 more: the last job ends at 24.
        await visit.Press("Downtime…");
        await page.Locator("#form-form [name=machine]").SelectOptionAsync("Weld");
        await visit.Set("#form-form [name=to]", "9");
        await visit.Press("Add the downtime");
        await visit.Expect("#finish-detail").ToContainTextAsync("All done after 23");
        await page.GetByText("Tick off progress").ClickAsync();
        await visit.Set("#tick-0-1-left", "3");
        await visit.Expect("#finish-detail").ToContainTextAsync("All done after 24");
        await visit.Press("Undo");
        await visit.Expect("#finish-detail").ToContainTextAsync("All done after 23");
        await visit.Press("Redo");
        await visit.Expect("#value-value").ToHaveTextAsync("2");
        await visit.Saved();

        await visit.Restart();
        await page.ReloadAsync();
        await visit.Press("Freeze what comes next…");
        await visit.Set("#form-form [name=span]", "2");
        await visit.Press("Freeze", exact: true);
        await visit.Expect("#job-rows .name").ToHaveTextAsync(["AUnder way", "BUnder wayFrozen", "CFrozen", "D"]);
        await visit.Press("Unfreeze");
        await visit.Press("Add an order");
        foreach ((string field, string text) in new[] { ("name", "Rush"), ("time-0", "1"), ("time-1", "1"), ("due", "17") })
        {
            await visit.Set($"#job-form [name={field}]", text);
        }

        await visit.Press("Add the order");
        await visit.Expect("#edit-list").ToContainTextAsync("Rush");
        await visit.Solve();
        await visit.ExpectOrder("A", "B", "Rush", "D", "C");
        await visit.Expect("#now-changes").ToContainTextAsync("New: Rush");
        await visit.Expect("#now-changes").ToContainTextAsync("Saved from being late by re-planning: D");

        // The next day goes on from this plan, and the saved file holds the same past and the same plan for the command.
        await SetNow(visit, "13");
        await visit.Expect("#job-rows .name >> nth=0").ToHaveTextAsync("ADone");
        (_, byte[] saved) = await visit.Download("flowshop");
        Problem problem = Formats.ProblemReader.Read(new MemoryStream(saved), "saved.flowshop").Problem;
        Schedule schedule = Formats.ScheduleReader.Read(problem, new MemoryStream(saved), "saved.flowshop").Schedule;
        Assert.Contains(new StartedOperation("A", "Weld", 2, 12), problem.Definition.Started);
        Assert.Equal((13, 25, 0), (problem.Definition.Now, schedule.ValueOf(Objective.Makespan), schedule.ValueOf(Objective.TotalTardiness)));
    }

    [Fact]
    public async Task Two_tabs_never_overwrite_each_other()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", Site.SmallTable);
        await visit.Saved();
        IPage other = await visit.Page.Context.NewPageAsync();
        await other.GotoAsync(visit.Page.Url);
        await other.GetByLabel("Goal").SelectOptionAsync("total-tardiness");
        await Assertions.Expect(other.Locator("#undo")).ToBeEnabledAsync();
        await Assertions.Expect(other.Locator("#save-state")).ToHaveTextAsync("Saved");

        await visit.Page.GetByLabel("Goal").SelectOptionAsync("max-lateness");
        await visit.Expect("#trouble").ToContainTextAsync("changed in another tab");
        await visit.Press("Keep mine as a copy");
        await visit.Saved();
        await visit.Page.ReloadAsync();
        await visit.Expect("#plan-name").ToHaveTextAsync("week (copy)");
        await visit.Expect("#objective").ToHaveValueAsync("max-lateness");

        await visit.Press("Plans…");
        await visit.Press("Rename week", exact: true);
        await visit.Page.Locator("#ask-value").FillAsync("../week/..");
        await visit.Keys("Enter");
        await visit.Press("Copy ../week/..");
        await visit.Expect("#recent-plans bdi").ToHaveTextAsync(["../week/.. (copy)", "../week/..", "week (copy)"]);
        await visit.Page.Locator("#recent-plans .open").First.ClickAsync();
        await visit.Expect("#objective").ToHaveValueAsync("total-tardiness");
        Assert.Equal(3, Directory.GetFiles(visit.Folder, "*.flowshop").Length);
    }

    [Fact]
    public async Task A_folder_that_cannot_be_written_is_said_and_tried_again()
    {
        await using Visit visit = await browser.Visit();
        Directory.Delete(visit.Folder, recursive: true);
        await File.WriteAllTextAsync(visit.Folder, "in the way", TestContext.Current.CancellationToken);
        await visit.Choose("week.csv", Site.SmallTable);
        await visit.Expect("#trouble").ToContainTextAsync("cannot be written");
        await visit.Expect("#save-state").ToHaveTextAsync("Not saved");

        File.Delete(visit.Folder);
        await visit.Saved();
        await visit.Expect("#trouble").ToBeHiddenAsync();
    }

    [Fact]
    public async Task An_example_leaves_the_planners_settings_alone()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", Site.SmallTable);
        await visit.Set("[name=min-wait]", "2");
        await visit.Press("Plans…");
        await visit.Press("A joinery's week");
        await visit.Expect("[name=shifts]").ToHaveValueAsync("7-12, 13-16");
        await visit.Expect("[name=min-wait]").ToHaveValueAsync("");

        await visit.Press("Plans…");
        await visit.Expect("#recent-plans bdi").ToHaveTextAsync(["week"]);
        await visit.Choose("next.csv", Site.SmallTable);
        await visit.Expect("[name=min-wait]").ToHaveValueAsync("2");
        await visit.Expect("[name=shifts]").ToHaveValueAsync("");
    }

    private static async Task SetNow(Visit visit, string now)
    {
        await visit.Press("Now…", exact: true);
        await visit.Set("#form-form [name=now]", now);
        await visit.Press("Set now");
        await visit.Expect("#now-title").ToHaveTextAsync($"Now: {now}");
    }
}
