using System.Text;

namespace FlowShop.Web.Tests;

/// <summary>The goal and the rule on passing follow the orders until the planner chooses them.</summary>
[Collection(nameof(Browser))]
public sealed class GoalPageTests(Browser browser)
{
    private const string OnTime = "Goal: Meet the due dates, then finish everything soonest", Soonest = "Goal: Finish everything soonest";

    [Fact]
    public async Task A_sheet_with_due_dates_and_skips_is_planned_on_time_and_one_order_says_what_it_costs()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", DefaultGoalTests.Skipping);
        await visit.Expect("#passing").ToBeCheckedAsync();
        await visit.Solve();
        await visit.Expect("#goal-text").ToHaveTextAsync(OnTime);
        await visit.Expect("#finish-value").ToHaveTextAsync("0 of 2");

        await visit.Page.Locator("#passing").UncheckAsync();
        await visit.Solve();
        await visit.Expect("#value-value").ToHaveTextAsync("15");
        await visit.Expect("#search-notes").ToContainTextAsync("Job \"Gate\" is late, but can be on time");
        await visit.Expect("#search-notes").ToContainTextAsync("tick “Jobs may pass each other”");
    }

    [Fact]
    public async Task An_added_order_brings_its_defaults_unless_the_planner_has_chosen()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Job,Cut,Weld\nA,6,2\nB,1,4\n");
        await visit.Solve();
        await visit.Expect("#goal-text").ToHaveTextAsync(Soonest);
        await visit.Saved();
        await visit.Page.ReloadAsync();

        await visit.Press("Add an order");
        await visit.Set("#job-form [name=name]", "Rush");
        await visit.Set("[name=time-0]", "3");
        await visit.Set("[name=time-1]", "");
        await visit.Set("#job-form [name=due]", "3");
        await visit.Press("Add the order");
        await visit.Expect("#goal-text").ToHaveTextAsync(OnTime);
        await visit.Expect("#passing").ToBeCheckedAsync();
        await visit.Expect("#finish-value").ToHaveTextAsync("0 of 1");

        await visit.Aim("makespan");
        await visit.Expect("#goal-text").ToHaveTextAsync(Soonest);
        await visit.Saved();
        await visit.Page.ReloadAsync();
        await visit.Expect("#goal-text").ToHaveTextAsync(Soonest);
    }

    [Fact]
    public async Task A_saved_plan_without_settings_keeps_the_makespan_and_one_order()
    {
        string content = Convert.ToBase64String(Encoding.UTF8.GetBytes(DefaultGoalTests.Skipping));
        await using Visit visit = await browser.Visit();
        await visit.Choose(
            "week.flowshop", $$$"""{"format": "flowshop-project/1", "name": "Week", "work": {"source": {"name": "week.csv", "content": "{{{content}}}"} }}""");

        await visit.Expect("#goal-text").ToHaveTextAsync(Soonest);
        await visit.Expect("#passing").Not.ToBeCheckedAsync();
    }

    [Fact]
    public async Task Weighted_figures_and_proofs_for_earliness_say_what_they_are()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Job,Cut,Weld,Due,Weight\nA,4,4,1,7\nB,4,4,99,1\n");
        await visit.Solve();
        await visit.Expect("#value-title").ToHaveTextAsync("Total tardiness (weighted)");
        await visit.Aim("late-jobs");
        await visit.Expect("#value-title").ToHaveTextAsync("Weight of late orders");
        await visit.Expect("#value-value").ToHaveTextAsync("7");
        await visit.Expect("#finish-value").ToHaveTextAsync("1 of 2");

        await visit.Aim("earliness-tardiness");
        await visit.Solve();
        await visit.Expect("#bound-detail").ToContainTextAsync("only among plans in which every operation starts as early as it can");
        await visit.Expect("#search-text").ToContainTextAsync("Finished after");
        await visit.Expect("#objective").Not.ToContainTextAsync("just in time");
    }
}
