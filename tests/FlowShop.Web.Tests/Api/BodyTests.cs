using System.Net;
using System.Text.Json.Nodes;

namespace FlowShop.Web.Tests;

public sealed class BodyTests
{
    private const string Orders = """ "orders": [[[0, 1, 2]]], "units": [[], [0, 1, 0]], "start": [[[2, 1, 0]]], "startUnits": [[], [0, 1, 0]] """;

    private static readonly string Plan = MisreadPlan.Of(1252, 1252, "Säge", "Tür", "Fuß", "Café");

    [Fact]
    public async Task A_key_that_is_missing_is_named()
    {
        await using Site site = await Site.Start();
        JsonNode work = Work();
        work["progress"]!.AsObject().Remove("plan");

        await Site.Refuses(site.Post("/api/work", work), HttpStatusCode.BadRequest, "\"plan\" is missing at $.progress");
    }

    [Theory]
    [InlineData("/api/work")]
    [InlineData("/api/work/encoding?encoding=windows-1250")]
    public async Task No_part_of_a_work_that_is_missing_or_null_is_a_fault_of_the_server(string route)
    {
        await using Site site = await Site.Start();

        await TryEveryGap(site, route, Work());
    }

    [Theory]
    [InlineData("timeline", $$"""{ {{Orders}}, "closest": true }""")]
    [InlineData("schedule", $$"""{ {{Orders}}, "objective": "makespan" }""")]
    [InlineData("explanation", $$"""{ {{Orders}}, "objective": "makespan", "job": 1 }""")]
    [InlineData("solves", """{"objective": "makespan", "algorithm": "ig", "parameters": {}, "seconds": 0, "start": [[[0, 1]]], "startUnits": [[], [0]]}""")]
    [InlineData("fit", """{"orders": [[["A", "B"]]], "frozen": [["A"]], "objective": "makespan", "units": {"Weld 1": ["A"]}, "start": [[[2, 1, 0]]]}""")]
    public async Task Nor_is_one_of_a_request_about_a_problem(string route, string body)
    {
        await using Site site = await Site.Start(new() { MaxSolves = 100 });

        await TryEveryGap(site, $"{await site.Upload(Site.SmallTable, "stage=Weld=2")}/{route}", JsonNode.Parse(body)!);
    }

    private static JsonNode Work()
    {
        JsonNode work = JsonNode.Parse(Plan)!["work"]!.DeepClone();
        work["reading"] = new JsonObject { ["encoding"] = "windows-1252" };
        work["shop"]!["join"] = new JsonArray("machines.csv");
        work["files"] = new JsonArray(
            new JsonObject { ["name"] = "machines.csv", ["content"] = Convert.ToBase64String("Machine,Available from\nSäge,0\n"u8) });
        work["edits"]!["jobs"]![0]!["after"] = new JsonArray("Tür");
        return work;
    }

    /// <summary>Sends the sound body, and then the same with each of its parts null, and with each left out.</summary>
    private static async Task TryEveryGap(Site site, string route, JsonNode body)
    {
        static IEnumerable<JsonNode> Parts(JsonNode node) =>
            (node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? []).SelectMany(part => Parts(part!).Prepend(part!));

        (await site.Post(route, body)).EnsureSuccessStatusCode();
        foreach ((int index, bool drop) in Parts(body).SelectMany((_, index) => new[] { (index, false), (index, true) }))
        {
            JsonNode copy = body.DeepClone(), part = Parts(copy).ElementAt(index);
            string place = part.GetPath();
            if (!drop)
            {
                part.ReplaceWith<JsonNode?>(null);
            }
            else
            {
                _ = part.Parent is JsonArray items ? items.Remove(part) : part.Parent!.AsObject().Remove(part.GetPropertyName());
            }

            using HttpResponseMessage answer = await site.Post(route, copy);
            Assert.True((int)answer.StatusCode < 500, $"{place} {(drop ? "left out" : "null")}: {await answer.Content.ReadAsStringAsync()}");
        }
    }
}
