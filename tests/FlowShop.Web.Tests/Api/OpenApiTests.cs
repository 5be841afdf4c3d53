using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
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
        string[] described = [.. description["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject().Select(method => $"{method.Key.ToUpperInvariant()} {path.Key}")).Order()];
        IEnumerable<string> real = site.Server.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>()
            .SelectMany(route => route.Metadata.GetMetadata<HttpMethodMetadata>()!.HttpMethods.Select(method => $"{method} {route.RoutePattern.RawText}"));
        IEnumerable<string> documented = File.ReadLines(Path.Combine(Needs.Root, "docs", "web.md"))
            .Where(line => line.StartsWith("| `GET ", StringComparison.Ordinal) || line.StartsWith("| `POST ", StringComparison.Ordinal)).Select(line => line.Split('`')[1]);

        Assert.Equal(described, real.Except(["GET /api/openapi.json"]).Order());
        Assert.Equal(real.Order(), documented.Order());
    }

    [Fact]
    public async Task Real_answers_have_the_described_shapes()
    {
        await using Site site = await Site.Start();
        JsonNode description = await site.Get("/api/openapi.json");
        void Check(JsonNode answer, string method, string route, string status = "200") =>
            Conforms(description, description["paths"]![route]![method]!["responses"]![status]!["content"]!.AsObject().Single().Value!["schema"]!, answer);

        JsonNode read = await Site.Json(site.Send("/api/problems?time-unit=hours&start-at=2027-03-01", Site.SmallTable));
        string problem = $"/api/problems/{read["id"]}";
        JsonNode started = await Site.Json(site.Post($"{problem}/solves", new { iterations = 1 }), HttpStatusCode.Accepted);

        Check(await site.Get("/api/catalogue"), "get", "/api/catalogue");
        Check(read, "post", "/api/problems");
        Check(await Site.Json(site.Send("/api/problems?start-at=2027-03-01", Site.SmallTable), HttpStatusCode.UnprocessableEntity), "post", "/api/problems", "default");
        Check(await Site.Json(site.Send($"{problem}/orders", "B, A")), "post", "/api/problems/{id}/orders");
        Check(await Site.Json(site.Post($"{problem}/timeline", new { })), "post", "/api/problems/{id}/timeline");
        Check(started, "post", "/api/problems/{id}/solves", "202");
        Check(await Site.Json(site.Client.PostAsync($"/api/solves/{started["id"]}/stop", null)), "post", "/api/solves/{id}/stop");
        Check(await site.Get($"/api/solves/{started["id"]}"), "get", "/api/solves/{id}");
    }

    /// <summary>Fails on a value of another type, a word outside an enumeration, a missing required key, or a key that is not described.</summary>
    private static void Conforms(JsonNode description, JsonNode schema, JsonNode? value)
    {
        if (schema["$ref"] is { } reference)
        {
            Conforms(description, description["components"]!["schemas"]![Path.GetFileName((string)reference!)]!, value);
        }
        else if (schema["oneOf"] is JsonArray options)
        {
            Conforms(description, options.Single(option => (option!["type"]?.ToString() == "null") == (value is null))!, value);
        }
        else if (schema["enum"] is JsonArray words)
        {
            Assert.Contains(words, word => JsonNode.DeepEquals(word, value));
        }
        else
        {
            Assert.Matches(TypeOf(value), schema["type"]!.ToJsonString());
            Assert.All(value as JsonArray ?? [], item => Conforms(description, schema["items"]!, item));
            if (value is JsonObject keys)
            {
                Assert.All(schema["required"]?.AsArray() ?? [], key => Assert.True(keys.ContainsKey((string)key!), $"{key} is missing."));
                Assert.All(keys, key => Conforms(description, schema["properties"]?[key.Key] ?? schema["additionalProperties"]!, key.Value));
            }
        }
    }

    private static string TypeOf(JsonNode? value) => value?.GetValueKind() switch
    {
        null => "null",
        JsonValueKind.True or JsonValueKind.False => "boolean",
        JsonValueKind.Number => double.IsInteger((double)value) ? "number|integer" : "number",
        JsonValueKind kind => kind.ToString().ToLowerInvariant(),
    };
}
