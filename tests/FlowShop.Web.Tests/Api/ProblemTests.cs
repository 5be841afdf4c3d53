using System.Net;
using System.Text.Json.Nodes;
using FlowShop.Formats;
using FlowShop.Web.Api;

namespace FlowShop.Web.Tests;

public sealed class ProblemTests
{
    private const string DayShift = "time-unit=hours&start-at=2027-03-05T08:00&shifts=8-12,13-17&work-days=mon-fri";

    [Fact]
    public async Task The_page_has_the_job_colours_of_the_files()
    {
        await using Site site = await Site.Start();
        string script = await site.Client.GetStringAsync("/scripts/chart/colours.js");

        Assert.All(Formats.Charts.Palette.Jobs, colour => Assert.Contains($"\"{colour}\"", script, StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_upload_tells_how_it_was_read()
    {
        await using Site site = await Site.Start();
        JsonNode problem = await Site.Json(site.Send("/api/problems", Site.SmallTable));

        Assert.Equal("""["Cut","Weld"]""", problem["machines"]!.ToJsonString());
        Assert.Equal("[[6,2],[1,4],[5,6]]", problem["layout"]!["times"]!.ToJsonString());
        Assert.Equal(["job", "time", "time", "due"], problem["layout"]!["table"]!["columns"]!.AsArray().Select(column => (string?)column!["role"]));
        Assert.Equal([20, 5, 12], problem["jobs"]!.AsArray().Select(job => (int)job!["due"]!));
    }

    [Fact]
    public async Task Corrections_and_rules_change_the_problem_and_what_can_solve_it()
    {
        await using Site site = await Site.Start();
        JsonNode problem = await Site.Json(site.Send("/api/problems?column=time=%234&buffer=0", Site.SmallTable));

        Assert.Equal("""["Cut","Weld","Due"]""", problem["machines"]!.ToJsonString());
        Assert.Equal("""["buffers"]""", problem["constraints"]!.ToJsonString());
        Assert.Equal(
            ((string[])["makespan", "total-completion", "total-setup", "moved-operations"])
                .SelectMany(objective => ((string?, bool)[])[(objective, false), (objective, true)]),
            problem["variants"]!.AsArray().Where(variant => variant!["refusal"] is null)
                .Select(variant => ((string?)variant!["objective"], (bool)variant["nonPermutation"]!)));
    }

    [Fact]
    public async Task An_ambiguous_file_names_the_parameter_that_settles_it()
    {
        const string square = "2 2\n1 2\n3 4\n";
        await using Site site = await Site.Start();
        JsonNode question = (await Site.Json(site.Send("/api/problems", square), HttpStatusCode.UnprocessableEntity))["question"]!;
        JsonNode problem = await Site.Json(site.Send($"/api/problems?{question["option"]}={question["choices"]![1]}", square));

        Assert.Equal("[[1,3],[2,4]]", problem["layout"]!["times"]!.ToJsonString());
    }

    [Theory]
    [InlineData("maxWait=0", "no parameter \"maxWait\"")]
    [InlineData("max-wait=1,5", "decimal point")]
    [InlineData("buffer=1.5", "whole number")]
    [InlineData("rows=1", "jobs, machines")]
    [InlineData("shifts=8-16", "need a start date")]
    [InlineData("start-at=2027-03-01", "unit")]
    [InlineData("start-at=soon&time-unit=hours", "\"soon\"")]
    public async Task A_bad_parameter_is_refused_by_name(string query, string cause)
    {
        await using Site site = await Site.Start();
        await Site.Refuses(site.Send($"/api/problems?{query}", Site.SmallTable), HttpStatusCode.UnprocessableEntity, cause);
    }

    [Fact]
    public async Task A_name_or_an_order_is_never_taken_for_a_path()
    {
        string path = Path.GetTempFileName();
        try
        {
            await using Site site = await Site.Start();
            await File.WriteAllTextAsync(path, Site.SmallTable);
            await Site.Json(site.Send($"/api/problems?name={Uri.EscapeDataString(path)}", ""), HttpStatusCode.UnprocessableEntity);

            await File.WriteAllTextAsync(path, "B,C,A");
            await Site.Json(
                site.Send($"{await site.Upload(Site.SmallTable)}/orders?name={Uri.EscapeDataString(path)}", path), HttpStatusCode.UnprocessableEntity);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public async Task Orders_are_timed_and_the_default_is_the_order_of_the_file()
    {
        await using Site site = await Site.Start();
        string problem = await site.Upload(Site.SmallTable);
        JsonNode listed = await Site.Json(site.Post($"{problem}/timeline", new { }));
        JsonNode typed = await Site.Json(site.Send($"{problem}/orders", "B, C, A"));
        JsonNode best = await Site.Json(site.Post($"{problem}/timeline", new { orders = typed["orders"] }));

        Assert.Equal(18, (int)listed["values"]!["makespan"]!);
        Assert.Equal(
            """{"makespan":14,"total-completion":31,"total-tardiness":0,"earliness-tardiness":6,"max-lateness":0,"late-jobs":0}""",
            best["values"]!.ToJsonString());
        Assert.Equal(
            """{"factory":0,"machine":1,"unit":0,"name":"Weld","jobs":[1,0,2],"starts":[1,7,12],"ends":[5,9,18],"setups":null,"""
                + "\"setupStarts\":null,\"setupEnds\":null,\"critical\":[2],\"started\":[],\"closed\":[]}",
            (await Site.Json(site.Post($"{problem}/timeline", new { orders = (int[][][])[[[1, 0, 2]]] })))["lanes"]![1]!.ToJsonString());
        Assert.Equal("[0,1]", (await Site.Json(site.Send($"{problem}/orders", "C")))["missing"]!.ToJsonString());
    }

    [Fact]
    public async Task The_order_of_the_file_is_dealt_to_the_factories()
    {
        await using Site site = await Site.Start();
        JsonNode timeline = await Site.Json(site.Post($"{await site.Upload(Site.SmallTable, "factories=2")}/timeline", new { }));

        Assert.Equal("[[[0,2]],[[1]]]", timeline["orders"]!.ToJsonString());
    }

    [Theory]
    [InlineData("[[[0,1]]]", "lacks \"C\"")]
    [InlineData("[[[0,1,1]]]", "twice")]
    [InlineData("[[[0,1,2,3]]]", "out of range")]
    [InlineData("[[null]]", "null")]
    [InlineData("[]", "at least one")]
    public async Task Orders_that_do_not_fit_are_refused(string orders, string cause)
    {
        await using Site site = await Site.Start();
        await Site.Refuses(
            site.Post($"{await site.Upload(Site.SmallTable)}/timeline", new { orders = JsonNode.Parse(orders) }), HttpStatusCode.UnprocessableEntity, cause);
    }

    [Fact]
    public async Task With_a_calendar_the_timeline_has_the_working_periods()
    {
        await using Site site = await Site.Start();
        JsonNode problem = await Site.Json(site.Send($"/api/problems?{DayShift}", Site.SmallTable));
        JsonNode periods = (await Site.Json(site.Post($"/api/problems/{problem["id"]}/timeline", new { })))["periods"]!;

        Assert.Equal("2027-03-05T14:00:00", (string?)problem["jobs"]![1]!["dueAt"]);
        Assert.Equal("""{"from":72,"to":76,"start":"2027-03-08T08:00:00","end":"2027-03-08T12:00:00"}""", periods[2]!.ToJsonString());
        using HttpResponseMessage file = await site.Post($"/api/problems/{problem["id"]}/schedule?format=csv", new { });
        Assert.Contains("2027-03-09 10:00", await file.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("22-6", "mon-fri", TimeUnit.Minutes, 9000)]
    [InlineData("mon-thu 8-17, fri 8-13", null, TimeUnit.Days, 30)]
    [InlineData(null, null, TimeUnit.Hours, 500)]
    public void Periods_hold_all_the_work_and_nothing_else(string? shifts, string? days, TimeUnit unit, int work)
    {
        var problem = new Problem(new ProblemDefinition
        {
            Jobs = [.. Enumerable.Repeat(new Job { Times = [work / 200m] }, 200)],
            StartAt = new DateTime(2027, 3, 3, 10, 17, 0),
            TimeUnit = unit,
            Calendar = new() { Shifts = shifts, WorkDays = days, Holidays = "2027-03-09" },
        });
        var plan = new Plan(Schedule.FromOrders(problem, MachineOrders.FromPermutation(Enumerable.Range(0, 200)))!);
        List<Period> periods = Period.Of(plan, plan.Makespan)!;

        Assert.Equal(unit == TimeUnit.Days ? work * 9m / 24 : work, periods.Sum(each => each.To - each.From), precision: 4);
        foreach (decimal time in plan.Schedule.Operations.Select(operation => operation.Start))
        {
            Period period = periods.Single(each => each.From <= time && time < each.To);
            DateTime clock = period.Start + ((period.End - period.Start) * (double)((time - period.From) / (period.To - period.From)));
            Assert.Equal(plan.Calendar!.DateOf(time, unit), clock, TimeSpan.FromSeconds(1));
        }
    }
}
