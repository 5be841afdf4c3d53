using System.Net;
using System.Text.Json.Nodes;
using Json.Schema;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Web.Tests;

public sealed class OpenApiTests
{
    [Fact]
    public async Task The_description_the_router_and_the_manual_list_the_same_routes()
    {
        await using Site site = await Site.Start();
        JsonNode description = await site.Get("/api/openapi.json");
        string[] described = [.. description["paths"]!.AsObject().SelectMany(
            path => path.Value!.AsObject().Select(method => $"{method.Key.ToUpperInvariant()} {path.Key}")).Order()];
        IEnumerable<string> real = site.Server.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>()
            .SelectMany(route => route.Metadata.GetMetadata<HttpMethodMetadata>()!.HttpMethods.Select(method => $"{method} {route.RoutePattern.RawText}"));
        IEnumerable<string> documented = File.ReadLines(Path.Combine(Needs.Root, "docs", "web.md"))
            .Where(line => line.Split(' ') is ["|", "`GET" or "`POST" or "`PUT" or "`DELETE", ..])
                .Select(line => line.Split('`')[1]);

        Assert.Equal(described, real.Except(["GET /api/openapi.json"]).Order());
        Assert.Equal(real.Order(), documented.Order());
    }

    [Fact]
    public async Task Every_released_route_parameter_and_field_remains()
    {
        await using Site site = await Site.Start();
        JsonNode description = await site.Get("/api/openapi.json");
        IEnumerable<string> routes =
            from path in description["paths"]!.AsObject()
            from method in path.Value!.AsObject()
            from parameter in (method.Value!["parameters"]?.AsArray() ?? []).Select(each => $" {each!["name"]}").Append("")
            select $"{method.Key} {path.Key}{parameter}";
        IEnumerable<string> fields =
            from schema in description["components"]!["schemas"]!.AsObject()
            from field in schema.Value!["properties"]?.AsObject() ?? []
            select $"{schema.Key}.{field.Key}";

        Assert.Empty(File.ReadLines(Released.PathOf("api.txt")).Except(routes).Except(fields));
    }

    [Fact]
    public async Task Real_events_have_the_described_shapes()
    {
        await using Site site = await Site.Start();
        JsonNode description = await site.Get("/api/openapi.json");
        JsonNode events = description["paths"]!["/api/solves/{id}/events"]!["get"]!["responses"]!["200"]!["content"]!["text/event-stream"]!["x-events"]!;
        string solve = await site.Solve(await site.Upload(Site.HardProblem), Site.Endless);
        Dictionary<string, JsonNode> seen = [];
        await foreach ((string kind, JsonNode data) in site.Events(solve))
        {
            seen[kind] = data;
            await site.Stop(solve);
        }

        Assert.Equal(events.AsObject().Select(each => each.Key).Order(), seen.Keys.Order());
        Assert.All(seen, each => Conforms(description, events[each.Key]!, each.Value));
    }

    [Fact]
    public async Task Real_answers_have_the_described_shapes()
    {
        await using Site site = await Site.Start();
        JsonNode description = await site.Get("/api/openapi.json");
        void Check(JsonNode answer, string method, string route, string status = "200") =>
            Conforms(description, description["paths"]![route]![method]!["responses"]![status]!["content"]!.AsObject().First().Value!["schema"]!, answer);

        JsonNode read = await Site.Json(site.Send("/api/problems?time-unit=hours&start-at=2027-03-01", Site.SmallTable));
        string problem = $"/api/problems/{read["id"]}";
        JsonNode started = await Site.Json(site.Post($"{problem}/solves", new { iterations = 1 }), HttpStatusCode.Accepted);

        Check(await site.Get("/api/catalogue"), "get", "/api/catalogue");
        Check(read, "post", "/api/problems");
        Check(await Site.Json(
            site.Send("/api/problems?start-at=2027-03-01", Site.SmallTable), HttpStatusCode.UnprocessableEntity), "post", "/api/problems", "default");
        Check(await Site.Json(site.Send($"{problem}/orders", "B, A")), "post", "/api/problems/{id}/orders");
        Check(await Site.Json(site.Post($"{problem}/timeline", new { })), "post", "/api/problems/{id}/timeline");
        object asked = new { job = 1, trials = true, iterations = 1 };
        Check(await Site.Json(site.Post($"{problem}/explanation", asked)), "post", "/api/problems/{id}/explanation");
        Check(started, "post", "/api/problems/{id}/solves", "202");
        Check(await Site.Json(site.Client.PostAsync($"/api/solves/{started["id"]}/stop", null)), "post", "/api/solves/{id}/stop");
        Check(await site.Get($"/api/solves/{started["id"]}"), "get", "/api/solves/{id}");
        Check(await site.Get($"/api/solves/{started["id"]}/result"), "get", "/api/solves/{id}/result");
        Check(await Site.Json(site.Post($"{problem}/schedule", new { })), "post", "/api/problems/{id}/schedule");
        Check(await Site.Json(site.Send("/api/problems", Site.HardProblem)), "post", "/api/problems");

        foreach (string text in (string[])[PlantTests.Presses, PlantTests.Impossible])
        {
            read = await Site.Json(site.Send("/api/problems", text));
            problem = $"/api/problems/{read["id"]}";
            string solve = await site.Solve(problem, new { iterations = 20 });
            int[][][] orders = [[[1, 0]]];
            Check(read, "post", "/api/problems");
            Check(await Site.Json(site.Send($"{problem}/orders", "Cut: A, B | Big: A")), "post", "/api/problems/{id}/orders");
            Check(await Site.Json(site.Post($"{problem}/timeline", new { closest = true })), "post", "/api/problems/{id}/timeline");
            Check(await Site.Json(site.Post($"{problem}/timeline", new { orders }), HttpStatusCode.UnprocessableEntity), "post", "/api/problems", "default");
            Check(await site.Get($"{solve}/result"), "get", "/api/solves/{id}/result");
            Check(await site.Get(solve), "get", "/api/solves/{id}");
        }
    }

    /// <summary>Validates by JSON Schema 2020-12, formats included. A key that is not described fails too, except in a schedule file, which is open.</summary>
    private static void Conforms(JsonNode description, JsonNode schema, JsonNode value)
    {
        JsonObject known = description["components"]!["schemas"]!.DeepClone().AsObject();
        foreach ((_, JsonNode? each) in known.Where(each =>
            each.Value!["properties"] is not null && !each.Key.StartsWith("ScheduleFile", StringComparison.Ordinal)))
        {
            each!["additionalProperties"] = false;
        }

        var whole = new JsonObject { ["allOf"] = new JsonArray(schema.DeepClone()), ["$defs"] = known };
        EvaluationResults results = JsonSchema.FromText(whole.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal))
            .Evaluate(value, new() { EvaluateAs = SpecVersion.Draft202012, RequireFormatValidation = true, OutputFormat = OutputFormat.List });

        Assert.True(results.IsValid, string.Join(
            '\n', results.Details.Where(each => each.HasErrors).Select(each => $"{each.InstanceLocation}: {each.Errors!.First()}")));
    }
}
