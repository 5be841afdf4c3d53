using System.Text.Json.Nodes;

namespace FlowShop.Web.Tests;

/// <summary>Dates on the page stay what they are, whatever happens to the calendar.</summary>
[Collection(nameof(Browser))]
public sealed class ClockPageTests(Browser browser)
{
    private const string Due = "#job-rows .due:not(.status):not(.late)";

    [Fact]
    public async Task After_a_search_no_change_of_calendar_moves_a_due_date_until_the_planner_asks()
    {
        await using Visit visit = await browser.Visit();
        await Open(visit, "Order,Cut (h),Due\nA,12,10\n");
        await visit.Expect(Due).ToHaveTextAsync("Mon 8 Mar 2027 09:00");
        await visit.Solve();
        await visit.Expect("#job-rows .late").ToHaveTextAsync("2 h late");

        await visit.Set("[name=shifts]", "7-19");
        await visit.Expect("#job-rows .finish").ToHaveTextAsync("Fri 5 Mar 2027 19:00");
        await visit.Set("[name=start-at][type=date]", "2027-03-04");
        await visit.Expect("#job-rows .finish").ToHaveTextAsync("Thu 4 Mar 2027 19:00");
        await visit.Saved();
        await visit.Page.ReloadAsync();
        await visit.Expect(Due).ToHaveTextAsync("Mon 8 Mar 2027 09:00");

        await visit.Press("Count them by this calendar");
        await visit.Expect(Due).ToHaveTextAsync("Thu 4 Mar 2027 17:00");
        await visit.Expect("#recount").ToBeHiddenAsync();
        await visit.Set("[name=shifts]", "7-15");
        await visit.Expect("#recount").ToBeVisibleAsync();
        await visit.Expect(Due).ToHaveTextAsync("Thu 4 Mar 2027 17:00");
    }

    [Fact]
    public async Task Overtime_saves_a_late_order_and_can_be_taken_back()
    {
        await using Visit visit = await browser.Visit();
        await Open(visit, "Order,Cut (h),Due\nA,12,2027-03-06\n");
        await visit.Expect(Due).ToHaveTextAsync("Sat 6 Mar 2027");
        await visit.Expect("#job-rows .late").ToHaveTextAsync("1 d 11 h late");

        await visit.Press("Overtime…");
        await visit.Set("#form-form [name=from][type=date]", "2027-03-06");
        await visit.Press("Add the overtime");
        await visit.Expect("#form-fault").ToContainTextAsync("needs shifts, or else a start and a later end");
        await visit.Set("#form-form [name=shifts]", "sat 8-12");
        await visit.Press("Add the overtime");
        await visit.Expect("#job-rows .finish").ToHaveTextAsync("Sat 6 Mar 2027 12:00");
        await visit.Expect("#edit-list").ToContainTextAsync("also open sat 8-12 from Sat 6 Mar 2027 on");

        await visit.Press("Take back the overtime of all machines");
        await visit.Expect("#job-rows .finish").ToHaveTextAsync("Mon 8 Mar 2027 11:00");
    }

    [Theory]
    [InlineData("working")]
    [InlineData("clock")]
    public async Task A_stored_plan_opens_with_its_dates_and_keeps_its_due_dates_and_its_past_under_other_shifts(string name)
    {
        string path = Released.PathOf($"calendars/{name}.flowshop");
        JsonNode stored = JsonNode.Parse(await File.ReadAllTextAsync($"{path}.json"))!;
        static string[] Dates(JsonNode plan, string list, string? state, params string[] keys) =>
        [
            .. plan[list]!.AsArray().Where(each => state is null || (string?)each!["state"] == state)
                .Select(each => string.Join(' ', keys.Select(key => each![key]))).Order(),
        ];
        await using Visit visit = await browser.Visit();
        await visit.Choose($"{name}.flowshop", await File.ReadAllTextAsync(path));
        JsonNode opened = JsonNode.Parse((await visit.Download("json")).Content)!;
        await visit.Set("[name=shifts]", "9-21");
        await visit.Expect("#undo").ToBeEnabledAsync();
        JsonNode changed = JsonNode.Parse((await visit.Download("json")).Content)!;

        string[] step = ["job", "machine", "startsAt", "endsAt"];
        Assert.Equal(Dates(stored, "operations", null, step), Dates(opened, "operations", null, step));
        Assert.Contains("09:00–21:00", (string?)changed["calendar"], StringComparison.Ordinal);
        Assert.All([opened, changed], plan => Assert.Equal(Dates(stored, "jobs", null, "name", "dueAt"), Dates(plan, "jobs", null, "name", "dueAt")));
        Assert.Empty(Dates(stored, "operations", "done", step).Except(Dates(changed, "operations", "done", step)));
    }

    private static async Task Open(Visit visit, string sheet)
    {
        await visit.Choose("week.csv", sheet);
        await visit.Set("[name=start-at][type=date]", "2027-03-05");
        await visit.Set("[name=shifts]", "7-15");
        await visit.Set("[name=work-days]", "mon-fri");
        await visit.Tab("Plan");
    }
}
