using System.Text.Json.Nodes;

namespace FlowShop.Web.Tests;

public sealed class DefaultGoalTests
{
    /// <summary>Both are on time only if Gate is cut first and Bar is packed first. With one order, Gate is at best 15 late.</summary>
    public const string Skipping = "Job,Cut,Coat,Pack,Release,Due\nGate,5,90,5,0,100\nBar,5,,5,10,30\n";

    [Fact]
    public async Task A_request_that_gives_no_goal_or_rule_on_passing_gets_the_problem_s()
    {
        await using Site site = await Site.Start();
        string problem = await site.Upload(Skipping);
        async Task<(string?, bool, int)> Solved(object options)
        {
            string solve = await site.Solve(problem, options);
            await site.Get($"{solve}/result");
            JsonNode state = await site.Get(solve);
            return ((string?)state["objective"], (bool)state["nonPermutation"]!, (int)state["value"]!);
        }

        Assert.Equal(("total-tardiness,makespan", true, 0), await Solved(new { }));
        Assert.Equal(("total-tardiness,makespan", false, 15), await Solved(new { nonPermutation = false }));
        Assert.Equal(("makespan", true, 100), await Solved(new { objective = "makespan" }));
        Assert.Equal(("total-tardiness", false, 15), await Solved(new { algorithm = "hyper", iterations = 5 }));
        Assert.Equal("total-tardiness,makespan", (string?)(await Site.Json(site.Post($"{problem}/schedule", new { })))["objective"]);
        Assert.Equal("total-tardiness,makespan", (string?)(await Site.Json(site.Post($"{problem}/explanation", new { })))["goal"]);
    }

    [Fact]
    public async Task One_calendar_takes_no_algorithm_from_the_defaults()
    {
        await using Site site = await Site.Start();
        async Task<string?[]> Algorithms(string fields)
        {
            string text = $$"""{ "format": "flowshop-problem/1", {{fields}} "jobs": [{ "times": [4, 7] }, { "times": [5, 2] }] }""";
            return [.. (await Site.Json(site.Send("/api/problems", text)))["defaults"]!.AsArray().Select(each => (string?)each!["algorithm"])];
        }

        string?[] plain = await Algorithms("");
        Assert.Contains("beam", plain);
        Assert.Equal(plain, await Algorithms("""
            "timeUnit": "hours", "startAt": "2027-03-01T00:00", "clockTime": true, "calendar": { "shifts": "6-14" },
            """));
    }
}
