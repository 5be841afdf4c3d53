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
}
