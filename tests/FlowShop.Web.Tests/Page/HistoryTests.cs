using Microsoft.Playwright;

namespace FlowShop.Web.Tests;

/// <summary>One history covers every change, and what the page claims follows from the present state alone.</summary>
[Collection(nameof(Browser))]
public sealed class HistoryTests(Browser browser)
{
    [Fact]
    public async Task Undo_and_redo_take_one_step_at_a_time_and_a_proof_ends_with_its_conditions()
    {
        await using Visit visit = await browser.Visit();
        IPage page = visit.Page;
        await visit.Choose("week.csv", Site.SmallTable);
        await visit.Aim("makespan");
        await visit.Solve();
        await visit.Select("B");
        await visit.Keys("f");
        await visit.Expect("#job-rows .tag").ToHaveCountAsync(1);
        await visit.Set("[name=min-wait]", "1,5");
        await visit.Expect("#value-value").ToHaveTextAsync("15.5");

        await visit.Keys("Control+z");
        await visit.Expect("[name=min-wait]").ToHaveValueAsync("");
        await visit.Keys("Control+z");
        await visit.Expect("#job-rows .name").ToHaveTextAsync(["B", "C", "A"]);
        await visit.Keys("Control+z");
        await visit.ExpectOrder("A", "B", "C");
        await visit.Keys("Control+y");
        await visit.Expect("#bound-detail").ToHaveTextAsync("Proved optimal");

        await page.GetByLabel("Goal").SelectOptionAsync("total-completion");
        await Assertions.Expect(page.GetByText("Proved optimal").Filter(new() { Visible = true })).ToHaveCountAsync(0);
        await page.GetByLabel("Goal").SelectOptionAsync("makespan");
        await visit.Expect("#search-text").ToBeVisibleAsync();
        await page.GetByLabel("Jobs may pass").CheckAsync();
        await visit.Expect("#bound-detail").ToHaveTextAsync("Known after a search");
        await page.GetByLabel("Jobs may pass").UncheckAsync();

        await visit.Select("A");
        await page.Locator("#job-position").FillAsync("1");
        await visit.Keys("Enter");
        await visit.Expect("#bound-detail").ToHaveTextAsync("The search found 14");
        await visit.Keys("Control+z");
        await visit.ExpectOrder("B", "C", "A");
        await visit.Keys("Control+Shift+z");
        await visit.Press("Freeze up to here");
        await visit.Solve();
        await visit.Expect("#bound-detail").ToHaveTextAsync("Proved optimal with these jobs frozen");
        await visit.Press("Unfreeze 1 job");
        await visit.Expect("#bound-detail").ToHaveTextAsync("Known after a search");
        await visit.Expect("#chart").ToBeFocusedAsync();
    }

    [Fact]
    public async Task The_plan_outlasts_a_worse_search_a_typed_order_a_stray_drag_and_other_lines()
    {
        await using Visit visit = await browser.Visit();
        IPage page = visit.Page;

        // By their due dates the jobs run as listed, which is not best for the total tardiness.
        await visit.Choose("week.csv", "Job,Cut,Weld,Due\nA,9,9,1\nB,1,1,2\nC,2,2,3\nD,3,3,4\n");
        await page.GetByLabel("Goal").SelectOptionAsync("total-tardiness");
        await visit.Set("#seconds", "60");
        await visit.Solve();
        await visit.ExpectOrder("B", "C", "D", "A");
        await visit.Set("#iterations", "0");
        await page.GetByLabel("Method").SelectOptionAsync("edd");
        await visit.Solve();
        await visit.Expect("#search-notes").ToContainTextAsync("the better plan from before it stays");
        await visit.Expect("#bound-detail").ToHaveTextAsync("Proved optimal");

        await visit.Press("Change the current order");
        await page.Locator("#order-text").FillAsync("D, C, B, A");
        await visit.Press("Use this order");
        await visit.Expect("#job-rows .was").ToHaveTextAsync(["3", "2", "1", "4"]);

        await page.Locator("#chart").HoverAsync(new() { Position = new() { X = 500, Y = 45 } });
        await page.Mouse.DownAsync();
        await page.Locator("#chart").HoverAsync(new() { Position = new() { X = 65, Y = 45 } });
        await visit.Expect("#tooltip").ToContainTextAsync("To position 1");
        await page.Mouse.MoveAsync(380, 20);
        await page.Mouse.UpAsync();

        await visit.Set("[name=factories]", "2");
        await visit.Expect("#job-rows .place").ToHaveTextAsync(["1·1", "1·2", "2·1", "2·2"]);
        await visit.Set("[name=factories]", "");
        await visit.Expect("#job-rows .was").ToHaveTextAsync(["3", "2", "1", "4"]);
        await visit.ExpectOrder("B", "C", "D", "A");
        await visit.Expect("#bound-detail").ToHaveTextAsync("Proved optimal");

        await visit.Set("[name=factories]", "2");
        await visit.Expect("#search-notes").ToContainTextAsync("dealt");
        await visit.Select("B");
        await visit.Press("Freeze up to here");
        await visit.Expect("#run").ToHaveTextAsync("Re-plan after 2 frozen jobs");
    }

    [Fact]
    public async Task Dates_are_taken_as_people_type_them_and_a_wrong_field_is_marked()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Job,Cut (h),Due\nA,6,2027-03-05\nB,30,2027-02-26\n");
        await visit.Set("[name=start-at]", "2027-03-05");
        await visit.Tab("Plan");
        await visit.Expect("#job-0 .due >> nth=0").ToHaveTextAsync("Fri 5 Mar 2027");

        await visit.Set("[name=work-days]", "mon-fri");
        await visit.Set("[name=holidays]", "08.03.2027");
        await visit.Expect("#finish-detail").ToContainTextAsync("All done Tue 9 Mar 2027 12:00");
        await visit.Set("[name=holidays]", "31.02.2027");
        await visit.Expect("[name=holidays]").ToHaveAttributeAsync("aria-invalid", "true");
        await visit.Expect("#shop .fault").ToContainTextAsync("\"31.02.2027\" is not a date");
        await visit.Expect("#finish-detail").ToContainTextAsync("All done Tue 9 Mar 2027 12:00");
        await visit.Set("[name=holidays]", "");
        await visit.Expect("#shop .fault").ToHaveCountAsync(0);
        await visit.Set("[name=min-idle]", "1,500");
        await visit.Expect("#shop .fault").ToHaveTextAsync("“1,500” has two readings. Write 1500 or 1.5.");
        await visit.Set("[name=min-idle]", "");

        // B was due on the Friday before this start.
        await visit.Set("[name=start-at]", "2027-03-01");
        await visit.Expect("#job-0 .start").ToHaveTextAsync("Mon 1 Mar 2027 00:00");
        await visit.Expect("#job-1 .due >> nth=0").ToHaveTextAsync("Fri 26 Feb 2027");

        await visit.Select("B");
        await visit.Press("Edit…");
        await visit.Set("#job-form [name=due]", "2027-03-02");
        await visit.Press("Save the change");
        await visit.Expect("#job-1 .due").ToHaveTextAsync(["Tue 2 Mar 2027", "On time"]);

        await visit.Aim("makespan");
        await visit.Choose("washes.csv", "From,A,B\nA,0,20\nB,1,0\n", "#file-setups");
        await visit.Expect("#value-value").ToHaveTextAsync("2 d 8 h");
    }
}
