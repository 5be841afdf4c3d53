using System.Net;
using System.Text.Json.Nodes;
using FlowShop.Formats;

namespace FlowShop.Web.Tests;

public sealed class SolveTests
{
    [Fact]
    public async Task A_solve_gives_what_the_library_and_its_writer_give()
    {
        Result expected = Solver.Solve(
            Taillard.Instance(51), new() { Algorithm = "ig", Iterations = 20, Threads = 1, Seed = 7, Objective = Objective.TotalCompletion });
        using var written = new MemoryStream();
        ResultWriter.Write(new Plan(expected), ResultFormat.Json, written);

        await using Site site = await Site.Start();
        string solve = await site.Solve(
            await site.Upload(Site.HardProblem), new { algorithm = "ig", iterations = 20, threads = 1, seed = 7, objective = "total-completion" });

        Assert.Equal(JsonNode.Parse(written.ToArray())!["operations"]!.ToJsonString(), (await site.Get($"{solve}/result"))["operations"]!.ToJsonString());
        Assert.Equal(expected.Value, (decimal)(await site.Get(solve))["value"]!);
    }

    [Fact]
    public async Task Events_show_progress_and_a_stop_keeps_the_best_schedule()
    {
        await using Site site = await Site.Start();
        string solve = await site.Solve(await site.Upload(Site.HardProblem), Site.Endless);
        List<(string Kind, JsonNode Data)> events = [];
        JsonNode? stopped = null;
        await foreach ((string kind, JsonNode data) in site.Events(solve))
        {
            events.Add((kind, data));
            stopped ??= kind == "progress" && data["value"] is not null ? await site.Stop(solve) : null;
        }

        Assert.Equal(["timeline", "done"], events.TakeLast(2).Select(each => each.Kind));
        Assert.Contains(events.SkipLast(2), each => each.Kind == "timeline");
        Assert.Equal(stopped!.ToJsonString(), events[^1].Data.ToJsonString());
        Assert.Equal(("feasible", "cancelled"), ((string?)stopped["status"], (string?)stopped["stopReason"]));
        Assert.Equal((int)stopped["value"]!, (int)events[^2].Data["values"]!["makespan"]!);
        Assert.Equal((int)stopped["value"]!, (int)(await site.Get($"{solve}/result"))["value"]!);

        // A late listener hears the end too, and a second stop changes nothing.
        Assert.Equal(["timeline", "done"], await site.Events(solve).Select(each => each.Kind).ToListAsync());
        Assert.Equal(stopped.ToJsonString(), (await site.Stop(solve)).ToJsonString());
    }

    [Fact]
    public async Task Frozen_jobs_stay_first()
    {
        await using Site site = await Site.Start();
        string solve = await site.Solve(await site.Upload(Site.SmallTable), new { start = (int[][][])[[[0, 1, 2]]], freeze = 1, iterations = 20, threads = 1 });
        JsonNode timeline = (await site.Events(solve).LastAsync(each => each.Kind == "timeline")).Data;

        Assert.Equal(("[[0,1,2]]", 18), (timeline["sequences"]!.ToJsonString(), (int)timeline["values"]!["makespan"]!));
    }

    [Fact]
    public async Task A_result_and_a_hand_made_order_download_in_every_format()
    {
        await using Site site = await Site.Start();
        string problem = await site.Upload(Site.SmallTable);
        string solve = await site.Solve(problem, new { iterations = 5, threads = 1 });
        foreach ((string format, string type, string content) in ((string, string, string)[])[
            ("json", "application/json", "flowshop-schedule/1"), ("csv", "text/csv", "Weld"), ("svg", "image/svg+xml", "<svg"),
            ("html", "text/html", "</html>"),
            ("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "xl/workbook.xml")])
        {
            foreach (HttpResponseMessage file in await Task.WhenAll(
                site.Client.GetAsync($"{solve}/result?format={format}"), site.Post($"{problem}/schedule?format={format}", new { })))
            {
                Assert.Equal((type, "attachment"), (file.Content.Headers.ContentType?.MediaType, file.Content.Headers.ContentDisposition?.DispositionType));
                Assert.Contains(content, await file.Content.ReadAsStringAsync(), StringComparison.Ordinal);
            }
        }

        await Site.Refuses(site.Client.GetAsync($"{solve}/result?format=pdf"), HttpStatusCode.UnprocessableEntity, "json, csv");
    }

    [Theory]
    [InlineData("""{"objective":"profit"}""", 422, "not an objective")]
    [InlineData("""{"algorithm":"magic"}""", 422, "not an algorithm")]
    [InlineData("""{"parameters":{"a":null}}""", 422, "no value")]
    [InlineData("""{"seconds":601}""", 422, "0 to 600 s")]
    [InlineData("""{"seconds":-1e300}""", 422, "0 to 600 s")]
    [InlineData("""{"threads":100000}""", 422, "threads")]
    [InlineData("""{"freeze":1}""", 422, "start")]
    [InlineData("""{"time":5}""", 400, "$.time")]
    [InlineData("""{"seconds":"5"}""", 400, "$.seconds")]
    [InlineData("""{"algorithm":null}""", 400, "$.algorithm")]
    [InlineData("{", 400, "not the JSON")]
    public async Task Bad_options_are_refused_before_any_search(string body, int status, string cause)
    {
        await using Site site = await Site.Start();
        using var content = new StringContent(body, null, "application/json");
        await Site.Refuses(site.Client.PostAsync($"{await site.Upload(Site.SmallTable)}/solves", content), (HttpStatusCode)status, cause);
    }
}
