using System.Text.Json.Nodes;
using Microsoft.Playwright;

namespace FlowShop.Web.Tests;

/// <summary>No click loses what has happened, or what the planner has entered.</summary>
[Collection(nameof(Browser))]
public sealed class FactsTests(Browser browser)
{
    private const string Week = "Job,Cut,Weld,Due\nA,2,4,30\nB,3,4,30\nC,3,4,30\n";

    [Fact]
    public async Task An_order_whose_cancellation_is_taken_back_goes_on_from_where_it_was()
    {
        await using Visit visit = await Open();
        await visit.Form("Now…", ("now", "5"));
        await visit.Select("B");
        await visit.Press("Cancel order");
        await visit.ExpectOrder("A", "C");
        await visit.Form("Now…", ("now", "6"));
        await visit.Form("Now…", ("now", "7"));
        await visit.ComeBack();
        await visit.Press("Take back the edit of B");
        await visit.Expect("#job-rows .name:has-text('B')").ToHaveTextAsync("BUnder way");
        Assert.Contains("B Cut 2-5 done", await Operations(visit));
    }

    [Fact]
    public async Task A_breakdown_that_is_entered_after_its_work_was_recorded_stands_out()
    {
        await using Visit visit = await Open();
        await visit.Form("Now…", ("now", "4"));
        await visit.Form("Now…", ("now", "5"));
        await visit.Form("Downtime…", ("machine", "Cut"), ("from", "0"), ("to", "1"));
        await visit.Expect("#now-changes .fault").ToContainTextAsync("recorded as done lies in new downtime: \"A\" on \"Cut\"");
    }

    [Fact]
    public async Task Taking_back_an_edit_of_an_added_order_keeps_the_order()
    {
        await using Visit visit = await Open();
        await visit.Form("Add an order…", ("name", "Rush"), ("time-0", "1"), ("time-1", "1"));
        await visit.Form("Edit…", ("time-1", "9"));
        await visit.Expect("#edit-list li > span").ToHaveTextAsync(["Rushadded", "RushWeld 9"]);
        await visit.Press("Take back the edit of Rush");
        await visit.Expect("#edit-list li > span").ToHaveTextAsync(["Rushadded"]);
        await visit.Expect("#job-rows bdi").ToHaveCountAsync(4);
    }

    [Fact]
    public async Task A_scenario_keeps_the_facts_and_forgetting_them_is_undone_after_a_restart()
    {
        await using Visit visit = await Open();
        await visit.Press("Keep as a scenario");
        await visit.Keys("Enter");
        await visit.Form("Now…", ("now", "4"));
        await visit.Form("Downtime…", ("machine", "Weld"), ("to", "9"));
        await visit.Select("C");
        await visit.Form("Edit…", ("time-1", "20"));
        await visit.Tab("Scenarios");
        await visit.Press("Go back to it");
        await visit.Expect("#edit-list li").ToHaveCountAsync(1);
        string[] facts = ["A Cut 0-2 done", "B Cut 2-5 running", "C Cut 5-8", "A Weld 2-11 running", "B Weld 11-15", "C Weld 15-19"];
        Assert.Equal(facts, await Operations(visit));

        await visit.Press("Forget the progress");
        await visit.Press("Forget it");
        await visit.Expect("#now").ToBeHiddenAsync();
        await visit.ComeBack();
        await visit.Tab("Plan");
        await visit.Press("Undo");
        await visit.Expect("#now").ToBeVisibleAsync();
        Assert.Equal(facts, await Operations(visit));
        await visit.ComeBack();
        await visit.Press("Redo");
        await visit.Expect("#now").ToBeHiddenAsync();
    }

    [Fact]
    public async Task Actual_times_and_a_short_quantity_are_entered()
    {
        await using Visit visit = await Open("Job,Qty,Cut (min/pc),Weld (min/pc)\nA,100,1,2\n");
        await visit.Form("Now…", ("now", "95"));
        await visit.Page.GetByText("Tick off progress").ClickAsync();
        await visit.Form("Actuals of A on Cut", ("status", "done"), ("start", "10"), ("end", "90"), ("done", "80"));
        Assert.Equal(["A Cut 10-90 done", "A Weld 95-255"], await Operations(visit));
        await visit.Form("Now…", ("now", "120"));
        await visit.ComeBack();
        Assert.Equal(["A Cut 10-90 done", "A Weld 95-255 running"], await Operations(visit));
    }

    [Fact]
    public async Task A_tab_that_is_out_of_date_exports_the_plan_as_it_is_saved()
    {
        await using Visit visit = await Open();
        await visit.Saved();
        IPage other = await visit.Page.Context.NewPageAsync();
        await other.GotoAsync(visit.Page.Url);
        await other.GetByLabel("Goal").SelectOptionAsync("max-lateness");
        await Assertions.Expect(other.Locator("#undo")).ToHaveAttributeAsync("title", "Undo: set “Goal”");
        await Assertions.Expect(other.Locator("#save-state")).ToHaveTextAsync("Saved");
        Assert.Equal("max-lateness", (string?)JsonNode.Parse((await visit.Download("flowshop")).Content)!["work"]!["search"]!["objective"]);
    }

    [Fact]
    public async Task Next_week_the_sheet_goes_before_old_edits_and_an_added_order_is_one_like_any_other()
    {
        await using Visit visit = await Open("Job,Cut,Due\nA,2,30\nB,3,31\nC,4,32\nD,5,33\nE,6,34\n");
        await visit.Select("B");
        await visit.Form("Edit…", ("time-0", "30"));
        await visit.Select("C");
        await visit.Form("Edit…", ("time-0", "40"));
        foreach (string job in (string[])["D", "E"])
        {
            await visit.Select(job);
            await visit.Press("Cancel order");
            await visit.Expect("#edit-list").ToContainTextAsync($"{job}cancelled");
        }

        await visit.Form("Add an order…", ("name", "Rush"), ("time-0", "7"), ("release", "100"));

        // B is not listed any more, C and D have changed, and E is as it was.
        await visit.Form("Start next week…", ("start", "2"), ("sheet", "Job,Cut,Due\nC,8,32\nD,5,90\nE,6,34\n"));
        await visit.Expect("#alert").ToContainTextAsync("other times or dates for C, D");
        await visit.Expect("#edit-list li > span").ToHaveTextAsync(["Ecancelled"]);
        await visit.ComeBack();
        Assert.Equal(
            [("B", 30), ("C", 8), ("D", 5), ("Rush", 7)],
            (await visit.Data())["operations"]!.AsArray().Select(each => ((string)each!["job"]!, (int)each["end"]! - (int)each["start"]!)).Order());
    }

    [Fact]
    public async Task Going_back_to_a_scenario_ends_the_overtime_that_it_lacks()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Job,Cut (h)\nA,48\n");
        await visit.SetMoment("[name=start-at]", "2027-03-01 06:00");
        await visit.Set("[name=shifts]", "6-14");
        await visit.Tab("Plan");
        await visit.Press("Keep as a scenario");
        await visit.Keys("Enter");
        await visit.Form("Overtime…", ("from", "2027-03-01"), ("to", "2027-03-09"), ("shifts", "14-22"));
        await visit.Form("Now…", ("now", "2027-03-02 18:00"));
        await visit.Tab("Scenarios");
        await visit.Press("Go back to it");

        // 28 hours are done, and 20 are left.
        await visit.Expect("#job-rows .finish").ToHaveTextAsync("Fri 5 Mar 2027 10:00");
    }

    private static async Task<string[]> Operations(Visit visit) => [.. (await visit.Data())["operations"]!.AsArray()
        .Select(each => $"{each!["job"]} {each["machine"]} {each["start"]}-{each["end"]} {each["state"]}".TrimEnd())];

    private async Task<Visit> Open(string sheet = Week)
    {
        Visit visit = await browser.Visit();
        await visit.Choose("week.csv", sheet);
        await visit.Tab("Plan");
        return visit;
    }
}
