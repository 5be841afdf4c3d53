using System.Net;
using System.Text.Json.Nodes;

namespace FlowShop.Web.Tests;

public sealed class ReplanTests
{
    [Fact]
    public async Task A_replan_is_a_problem_with_a_past_whose_solves_start_from_the_old_plan()
    {
        await using Site site = await Site.Start();
        string problem = await site.Upload(Site.SmallTable);
        string old = (await Site.Json(site.Post($"{problem}/schedule?format=json", new { }))).ToJsonString();
        using StringContent plan = new(old), actuals = new("Job,Machine,Time left\nA,Cut,4\n");
        using var form = new MultipartFormDataContent { { plan, "plan", "plan.json" }, { actuals, "actuals", "floor.csv" } };
        JsonNode replan = await Site.Json(site.Client.PostAsync($"{problem}/replans?now=3&freezeFor=5", form));
        Assert.Equal(("[[[0,1,2]]]", 2), (replan["start"]!["orders"]!.ToJsonString(), (int)replan["freeze"]!));

        string solve = await site.Solve($"/api/problems/{replan["problem"]!["id"]}", new { objective = "makespan", iterations = 5 });
        JsonNode result = await site.Get($"{solve}/result?format=json");
        Assert.Equal((19, 19, 2), ((int)result["value"]!, (int)result["changes"]!["oldValue"]!, (int)result["freeze"]!));
        Assert.Equal(("running", 7), ((string?)result["operations"]![0]!["state"], (int)result["operations"]![0]!["end"]!));

        Assert.Equal(3, (int)(await Site.Json(site.Send($"{problem}/replans", result.ToJsonString())))["problem"]!["now"]!);
        await Site.Refuses(site.Send($"{problem}/replans", old), HttpStatusCode.UnprocessableEntity, "needs the time now");
    }

    [Fact]
    public async Task A_carry_over_gives_the_new_weeks_problem_and_the_week_for_the_history()
    {
        await using Site site = await Site.Start();
        string first = await site.Upload("Job,Cut,Due\nA,4,3\nB,5,20\n"), second = await site.Upload("Job,Cut,Due\nC,2,30\n");
        string old = (await Site.Json(site.Post($"{first}/schedule?format=json", new { }))).ToJsonString();
        JsonNode replan = await Site.Json(site.Send($"{second}/replans?now=6&carryOver=true", old));
        Assert.Equal(["C", "B"], replan["problem"]!["jobs"]!.AsArray().Select(job => (string?)job!["name"]));
        Assert.Equal(("A", 1), ((string?)replan["week"]!["orders"]![0]!["name"], (int)replan["week"]!["orders"]![0]!["lateness"]!));

        using HttpResponseMessage book = await site.Post("/api/history", new[] { replan["week"] });
        Assert.Contains("spreadsheetml", book.EnsureSuccessStatusCode().Content.Headers.ContentType!.MediaType, StringComparison.Ordinal);
    }
}
