using System.Net;
using System.Text.Json.Nodes;

namespace FlowShop.Web.Tests;

public sealed class PlantTests
{
    /// <summary>A must be cut first to meet its deadline, and pressed on Small, since Big is down.</summary>
    internal const string Presses = """
        { "format": "flowshop-problem/1",
          "machines": [ { "name": "Cut" }, { "name": "Press", "units": [ { "name": "Big", "downtime": [[3, 4]] }, { "name": "Small" } ] } ],
          "jobs": [ { "name": "A", "times": [2, 4], "deadline": 6 }, { "name": "B", "times": [3, { "Big": 2, "Small": 1 }], "due": 5 } ] }
        """;

    internal static readonly string Impossible = Presses.Replace("\"due\"", "\"deadline\"", StringComparison.Ordinal);

    [Fact]
    public async Task Problems_orders_and_timelines_carry_units_closed_time_and_deadlines()
    {
        await using Site site = await Site.Start();
        JsonNode view = await Site.Json(site.Send("/api/problems", Presses));
        string problem = $"/api/problems/{view["id"]}";
        JsonNode read = await Site.Json(site.Send($"{problem}/orders", "Cut: A, B | Small: A, B"));
        JsonNode timeline = await Site.Json(site.Post($"{problem}/timeline", new { orders = read["orders"], units = read["units"] }));

        Assert.Equal(["Cut []", "Big [[3,4]]", "Small []"], view["stations"]!.AsArray().Select(each => $"{each!["name"]} {each["downtime"]!.ToJsonString()}"));
        Assert.Equal((6, 2), ((int)view["jobs"]![0]!["deadline"]!, (int)view["jobs"]![1]!["unitTimes"]!["Big"]!));
        Assert.Equal(("[[[0,1]]]", "[[],[1,1]]"), (timeline["orders"]!.ToJsonString(), timeline["units"]!.ToJsonString()));
        Assert.Equal(
            ["Cut [2,5] []", "Big [] [[3,4]]", "Small [6,7] []"],
            timeline["lanes"]!.AsArray().Select(lane => $"{lane!["name"]} {lane["ends"]!.ToJsonString()} {lane["closed"]!.ToJsonString()}"));
    }

    [Fact]
    public async Task A_ranked_goal_keeps_the_units_of_its_start()
    {
        await using Site site = await Site.Start();
        JsonNode start = JsonNode.Parse("""{"objective": "makespan,moved-operations", "start": [[[0, 1]]], "startUnits": [[], [1, 0]], "iterations": 200}""")!;
        string solve = await site.Solve(await site.Upload(Presses), start);
        JsonNode result = await site.Get($"{solve}/result"), state = await site.Get(solve);

        Assert.Equal(("makespan,moved-operations", "[7,0]"), ((string?)state["objective"], state["values"]!.ToJsonString()));
        Assert.Equal([null, null, "Big", "Small"], result["operations"]!.AsArray().Select(operation => (string?)operation!["unit"]));
        Assert.Equal("B", (string?)result["operations"]![2]!["job"]);
    }

    [Fact]
    public async Task A_solve_without_a_schedule_ends_with_the_conflict_and_the_closest_plan()
    {
        await using Site site = await Site.Start();
        string solve = await site.Solve(await site.Upload(Impossible), new { iterations = 50 });
        List<(string Kind, JsonNode Data)> events = await site.Events(solve).ToListAsync();
        JsonNode done = events[^1].Data, result = await site.Get($"{solve}/result");

        Assert.Equal(("infeasible", null, true), ((string?)done["status"], done["value"], (bool)done["conflict"]!["proved"]!));
        Assert.Equal("deadline", (string?)events[^2].Data["conflict"]!["violations"]![0]!["kind"]);
        Assert.Equal(("infeasible", null, 4), ((string?)result["status"], result["value"], result["closest"]!["operations"]!.AsArray().Count));
    }

    [Fact]
    public async Task Orders_that_break_a_limit_are_refused_by_name_unless_the_closest_plan_is_asked_for()
    {
        await using Site site = await Site.Start();
        string problem = await site.Upload(Presses);
        int[][][] orders = [[[1, 0]]];
        JsonNode refusal = await Site.Json(site.Post($"{problem}/timeline", new { orders }), HttpStatusCode.UnprocessableEntity);
        JsonNode closest = await Site.Json(site.Post($"{problem}/timeline", new { orders, closest = true }));

        Assert.Contains("Job \"A\" has a deadline at 6.", (string?)refusal["detail"]);
        Assert.Equal(refusal["conflict"]!.ToJsonString(), closest["conflict"]!.ToJsonString());
        await Site.Refuses(
            site.Post($"{problem}/timeline", new { units = (int[][])[[], [5]] }), HttpStatusCode.UnprocessableEntity, "unit 6 of \"Press\", which has 2");
    }
}
