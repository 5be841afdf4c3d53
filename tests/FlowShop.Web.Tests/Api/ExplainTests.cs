using System.Net;
using System.Text.Json.Nodes;

namespace FlowShop.Web.Tests;

public sealed class ExplainTests
{
    [Fact]
    public async Task A_jobs_causes_add_up_and_a_remedys_orders_give_its_value()
    {
        await using Site site = await Site.Start();
        string problem = await site.Upload(Site.SmallTable);
        JsonNode plain = await Site.Json(site.Post($"{problem}/explanation", new { job = 1 }));
        JsonNode tried = await Site.Json(site.Post($"{problem}/explanation", new { job = 1, objective = "total-tardiness", trials = true, iterations = 1 }));
        JsonNode first = tried["advice"]!["remedies"]!.AsArray().Single(remedy => (string?)remedy!["kind"] == "job-first")!;
        JsonNode applied = await Site.Json(site.Post($"{problem}/schedule", new { orders = first["orders"], objective = "total-tardiness" }));

        Assert.Null(plain["advice"]);
        Assert.Equal([("queue", 7), ("work", 5)], plain["job"]!["causes"]!.AsArray().Select(cause => ((string)cause!["cause"]!, (int)cause["time"]!)));
        Assert.Equal((7, (int)first["values"]![0]!), ((int)first["jobGain"]!, (int)applied["value"]!));
        await Site.Refuses(site.Post($"{problem}/explanation", new { job = 3 }), HttpStatusCode.UnprocessableEntity, "Job index 3 is out of range");
    }

    [Fact]
    public async Task Trials_need_a_solves_place_and_give_it_back()
    {
        await using Site site = await Site.Start(new() { MaxSolves = 1 });
        string problem = await site.Upload(Site.HardProblem), solve = await site.Solve(problem, Site.Endless);
        object trials = new { trials = true, seconds = 0.05 };

        await Site.Refuses(site.Post($"{problem}/explanation", trials), HttpStatusCode.ServiceUnavailable, "as many solves");
        await Site.Json(site.Post($"{problem}/explanation", new { }));
        await site.Stop(solve);
        Assert.NotNull((await Site.Json(site.Post($"{problem}/explanation", trials)))["advice"]);
        await site.Stop(await site.Solve(problem, Site.Endless));
    }
}
