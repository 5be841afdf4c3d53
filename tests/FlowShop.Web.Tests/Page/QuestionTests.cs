using System.Text;
using System.Text.Json;

namespace FlowShop.Web.Tests;

/// <summary>What a sheet leaves open is asked with a button for each answer.</summary>
[Collection(nameof(Browser))]
public sealed class QuestionTests(Browser browser)
{
    [Fact]
    public async Task Steps_statuses_and_priorities_are_answered_one_by_one_and_can_be_changed()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", """
            Order,Op,Work center,Time,Due,Priority,Status
            Gate,10,Bend,6,9,1,Open
            Gate,10,Drill,2,9,1,Open
            Post,10,Bend,2,9,2,Quoted
            Rail,10,Bend,3,9,3,On hold
            """);
        await visit.Expect("#verdict-title").ToHaveTextAsync("4 things need your answer");
        await visit.Expect(".question:first-child button").ToHaveTextAsync(["Rows with one step: only one of them", "Rows with one step: both, in turn"]);
        await visit.Press("both, in turn");
        await visit.Press("plan “Quoted”");
        await visit.Press("leave out “On hold”");
        await visit.Expect("#verdict-text").ToContainTextAsync("Is 1 the highest priority or the lowest?");
        await visit.Press("1 is the highest");
        await visit.Expect("#verdict-title").ToHaveTextAsync("Read 2 jobs on 2 machines");
        await visit.Expect("#times td[data-role=weight]").ToHaveTextAsync(["2", "1"]);

        await visit.Page.Locator("#read-status-1").SelectOptionAsync("On hold=plan");
        await visit.Expect("#times td[data-role=weight]").ToHaveTextAsync(["3", "2", "1"]);
        await visit.Page.Locator("#read-priority").SelectOptionAsync("1-lowest");
        await visit.Expect("#times td[data-role=weight]").ToHaveTextAsync(["1", "2", "3"]);
    }

    [Fact]
    public async Task An_added_order_of_an_unknown_family_is_asked_about()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Job,Family,Mix\nA,fish,5\nB,plain,5");
        await visit.Expect("#verdict-title").ToHaveTextAsync("Read 2 jobs on 1 machine");
        await visit.Choose("washes.csv", ",fish,plain\nfish,0,70\nplain,10,0", "#file-setups");
        await visit.Expect("#setups td").ToHaveTextAsync(["fish", "0", "70", "plain", "10", "0"]);
        await visit.Tab("Plan");
        await visit.Press("Add an order");
        await visit.Set("#job-form [name=name]", "C");
        await visit.Set("[name=time-0]", "5");
        await visit.Set("#job-form [name=family]", "celery");
        await visit.Press("Add the order");

        await visit.Expect("#verdict-text").ToContainTextAsync("does not know the family \"celery\"");
        await visit.Press("as long as the longest");
        await visit.Solve();
        await visit.Expect("#value-value").ToHaveTextAsync("95");
    }

    [Fact]
    public async Task A_saved_plan_asks_and_keeps_its_work()
    {
        byte[] sheet = Encoding.UTF8.GetBytes("Job,Cut,Due,Priority\nA,5,9,1\nB,6,9,3");
        string work = $$"""
            { "source": { "name": "week.csv", "content": {{JsonSerializer.Serialize(sheet)}} },
              "edits": { "jobs": [ { "name": "Rush", "added": true, "times": { "Cut": 1 } } ] },
              "plan": { "orders": [[["B", "Rush", "A"]]], "origin": "hand" }, "frozen": [["B"]] }
            """;
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.flowshop", $$"""{ "format": "flowshop-project/1", "name": "Week", "work": {{work}} }""");
        await visit.Press("1 is the lowest");
        await visit.Tab("Plan");
        await visit.ExpectOrder("B", "Rush", "A");
        await visit.Expect("#job-rows .name:has(.tag)").ToContainTextAsync(["BFrozen"]);
    }
}
