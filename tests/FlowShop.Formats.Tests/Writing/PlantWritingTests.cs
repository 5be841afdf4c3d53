using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace FlowShop.Formats.Tests.Writing;

public sealed class PlantWritingTests
{
    /// <summary>From Monday 06:00. In the order A, B: Cut has A 0–2 and B 2–5; Big has a changeover 1–2 and A 2–8, down from 4 to 6; Small has B 5–7.</summary>
    private static readonly ProblemDefinition Presses = new()
    {
        Jobs =
        [
            new() { Name = "A", Family = "white", Times = [2, 4], UnitTimes = new Dictionary<string, decimal> { ["Big"] = 4 }, Deadline = 8, Due = 7 },
            new() { Name = "B", Family = "red", Times = [3, 2] },
        ],
        Machines =
        [
            new() { Name = "Cut" },
            new()
            {
                Name = "Press",
                FamilySetups = new Dictionary<string, IReadOnlyDictionary<string, decimal>> { ["red"] = new Dictionary<string, decimal> { ["white"] = 1 } },
                Units = [new() { Name = "Big", SetFor = "red", Downtime = [new(4, 6)] }, new() { Name = "Small" }],
            },
        ],
        TimeUnit = TimeUnit.Hours,
        StartAt = new DateTime(2027, 3, 1, 6, 0, 0),
        ClockTime = true,
    };

    private static Plan Impossible => new(Assert.Throws<NoScheduleException>(() => Solver.Solve(
        new(Presses with { Jobs = [Presses.Jobs[0] with { Deadline = 7 }, Presses.Jobs[1]] }), new() { Iterations = 50, Threads = 1 })));

    [Fact]
    public void Every_format_shows_each_machine_of_a_stage()
    {
        var plan = new Plan(Plans.InOrder(new(Presses)), Goal.Parse("late-jobs,makespan+2*total-setup"));
        JsonNode json = JsonNode.Parse(plan.Text(ResultFormat.Json))!;

        Assert.Equal(("late-jobs,makespan+2*total-setup", 1, "[1,10]"), ((string?)json["objective"], (int)json["value"]!, json["values"]!.ToJsonString()));
        Assert.Equal((2, true), ((int)json["machineCount"]!, (bool)json["clockTime"]!));
        Assert.Equal(
            """{"name":"Big","stage":"Press","busy":4,"setup":1,"idle":0,"closed":2,"utilisation":0.6667,"bufferSize":0}""",
            json["machines"]![1]!.ToJsonString());
        Assert.Equal([null, null, "Big", "Small"], json["operations"]!.AsArray().Select(operation => (string?)operation!["unit"]));
        Assert.Contains("A,Press,Big,2,8,1,2027-03-01 08:00:00,2027-03-01 14:00:00,clock time", plan.Text(ResultFormat.Csv));
        Assert.Equal(
            ["Cut", "Press: Big", "Press: Small"], Regex.Matches(plan.Text(ResultFormat.Html), "<h3>(.*?)</h3>").Select(match => match.Groups[1].Value));
        Assert.All(
            ["Press · Small", "Big is down: Mon 2027-03-01 10:00 to Mon 2027-03-01 12:00", "A must end by Mon 2027-03-01 14:00"],
            words => Assert.Contains(words, plan.Text(ResultFormat.Svg)));
    }

    [Fact]
    public void Plans_of_random_plants_are_read_back_as_they_were_written()
    {
        int valid = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            Problem problem = RandomPlants.Create(seed, jobs: 5, machines: 3, RandomPlants.Mix(new Random(seed)) & ~Constraints.Buffers);
            Plan plan;
            try
            {
                plan = new(Solver.Solve(problem, new() { Algorithm = "neh", Threads = 1 }));
                problem = plan.Schedule.Problem;
                valid++;
            }
            catch (NoScheduleException failure)
            {
                plan = new(failure);
            }

            foreach (ResultFormat format in (ResultFormat[])[ResultFormat.Json, ResultFormat.Csv, ResultFormat.Xlsx])
            {
                Schedule read = ScheduleReader.Read(problem, plan.Bytes(format), $"seed {seed}").Schedule;
                Assert.Equal(new Schedule(problem, plan.Schedule.Operations).Operations, read.Operations);
                if (plan.Conflict is null)
                {
                    MachineOrders start = ScheduleReader.ReadStart(problem, plan.Bytes(format), $"seed {seed}").Orders;
                    Assert.Equal(plan.Schedule.Operations, Schedule.FromOrders(problem, start)!.Operations);
                }
            }

            Assert.Equal("svg", XDocument.Parse(plan.Text(ResultFormat.Svg)).Root!.Name.LocalName);
            Assert.DoesNotContain("NaN", plan.Text(ResultFormat.Html));
        }

        Assert.InRange(valid, 30, 59);
    }

    [Theory]
    [InlineData("Cut: A, B\nBig: A, B", 10)]
    [InlineData("Cut: A, B | Big: A | Small: B", 8)]
    [InlineData("A, B", 8)]
    [InlineData("1 2 | 1@1 2@1", 10)]
    [InlineData("job,machine,start\nA,Cut,0\nB,Cut,2\nA,Press,2\nB,Small,9", 11)]
    public void Units_are_named_as_people_name_them_and_missing_ends_allow_for_downtime(string text, int makespan)
    {
        Schedule schedule = ScheduleReader.Read(new(Presses), Plans.Stream(text), "plan").Schedule;

        Assert.Empty(Checker.Check(schedule));
        Assert.Equal(makespan, schedule.ValueOf(Objective.Makespan));
    }

    [Theory]
    [InlineData("Cut: A, B | Small: A, B", "job \"A\" cannot run on machine \"Small\"", "cannot do them go to another: \"A\"")]
    [InlineData("job,machine,unit\nA,Cut,\nB,Cut,\nA,Press,Big\nB,Press,Old", "row 5: stage \"Press\" has no machine \"Old\"", "goes to others: \"Old\"")]
    public void A_wrong_unit_fails_a_check_and_is_chosen_anew_in_a_start(string text, string fault, string note)
    {
        var problem = new Problem(Presses);
        StartInput start = ScheduleReader.ReadStart(problem, Plans.Stream(text), "plan");

        Assert.Contains(fault, Assert.ThrowsAny<FlowShopException>(() => ScheduleReader.Read(problem, Plans.Stream(text), "plan")).Message);
        Assert.Contains(note, Assert.Single(start.Notes));
        Assert.Equal(8, Schedule.FromOrders(problem, start.Orders)!.ValueOf(Objective.Makespan));
    }

    [Fact]
    public void A_schedule_may_leave_out_the_past()
    {
        var problem = new Problem(Presses with { Now = 1, Started = [new("A", "Cut", 0, 2)] });
        ScheduleInput input = ScheduleReader.Read(problem, Plans.Stream("job,machine,unit,start,end\nB,Cut,,2,5\nA,Press,Big,2,8\nB,Press,Small,5,7"), "plan");

        Assert.Empty(Checker.Check(input.Schedule));
        Assert.Contains("1 started operation", Assert.Single(input.Notes));
    }

    [Fact]
    public void Without_a_schedule_the_JSON_has_the_conflict_in_dates_and_no_value()
    {
        JsonObject json = JsonNode.Parse(Impossible.Text(ResultFormat.Json))!.AsObject();

        Assert.Equal(("infeasible", false, false), ((string?)json["status"], json.ContainsKey("value"), json.ContainsKey("operations")));
        Assert.Equal("""{"kind":"deadline","job":"A","message":"Job \u0022A\u0022 has a deadline at Mon 2027-03-01 13:00."}""",
            json["conflict"]![0]!.ToJsonString());
        Assert.Equal(
            "Job \"A\" ends at Mon 2027-03-01 14:00, after its deadline at Mon 2027-03-01 13:00.", (string?)json["closest"]!["violations"]![0]!["message"]);
        Assert.Equal(4, json["closest"]!["operations"]!.AsArray().Count);
    }

    [Fact]
    public void The_closest_plan_is_marked_wherever_it_is_written()
    {
        Plan plan = Impossible;
        using var book = new ClosedXML.Excel.XLWorkbook(plan.Bytes(ResultFormat.Xlsx));

        Assert.All(plan.Text(ResultFormat.Csv).Trim().Split('\n').Skip(1), row => Assert.Contains("NOT VALID", row));
        Assert.All(["Summary", "Cut", "Big"], sheet => Assert.NotEmpty(book.Worksheet(sheet).Search("NOT VALID")));
        Assert.All([ResultFormat.Svg, ResultFormat.Html], format => Assert.Matches("NOT VALID(.|\n)*has a deadline at Mon", plan.Text(format)));
        Assert.DoesNotContain("class=\"dispatch\"", plan.Text(ResultFormat.Html));
    }

    [Fact]
    public void Overtaking_by_skipping_is_reported_and_leaves_the_reordering_index_alone()
    {
        var problem = new Problem([new() { Name = "A", Times = [1, 10, 1] }, new() { Name = "B", Times = [2, null, 1] }]);
        var plan = new Plan(Schedule.FromOrders(problem, MachineOrders.FromMachines([[0, 1], [0], [1, 0]]))!);
        JsonNode json = JsonNode.Parse(plan.Text(ResultFormat.Json))!;

        Assert.Equal("""[{"job":"B","passes":"A","afterMachine":"M1","beforeMachine":"M3"}]""", json["passes"]!.ToJsonString());
        Assert.Equal(0, (double)json["reorderingIndex"]!);
        Assert.Contains("B passes A after M1, by skipping M2", plan.Text(ResultFormat.Html));
    }

    [Fact]
    public void Families_have_the_colours_of_the_page()
    {
        string script = File.ReadAllText(Path.Combine(Needs.Root, "src", "FlowShop.Web", "Page", "scripts", "chart", "colours.js"));
        string[] page = [.. Regex.Matches(Regex.Match(script, @"const palette = \[.*\]").Value, "#[0-9a-f]{6}").Select(match => match.Value)];
        var problem = new Problem(Enumerable.Range(0, 2 * page.Length).Select(job => new Job { Times = [1], Family = $"F{job / 2}" }));
        Schedule backward = Schedule.FromOrders(problem, MachineOrders.FromPermutation(Enumerable.Range(0, problem.Jobs.Count).Reverse()))!;

        IEnumerable<XElement> bars = XDocument.Parse(new Plan(backward).Text(ResultFormat.Svg)).Descendants().Where(each => each.Name.LocalName == "rect");
        Assert.Equal(page.SelectMany(colour => (string[])[colour, colour]),
            bars.Where(bar => bar.HasElements).Reverse().Select(bar => (string?)bar.Attribute("fill")));
    }

    [Fact]
    public void A_crowded_chart_names_every_late_job_and_its_overview_shows_changeovers()
    {
        decimal[][] setups = [.. Enumerable.Range(0, 200).Select(from => Enumerable.Range(0, 200).Select(to => to == 100 && from != to ? 50m : 0).ToArray())];
        var problem = new Problem(Enumerable.Range(0, 200).Select(_ => new Job { Times = [1], Due = 20 }), [new() { Setups = setups }]);
        XElement[] strips = [.. XDocument.Parse(new Plan(Plans.InOrder(problem)).Text(ResultFormat.Svg)).Root!.Elements()];

        XElement overview = strips.Single(strip => strip.Value.Contains("The whole plan", StringComparison.Ordinal));
        Assert.Single(overview.Elements(),
            box => box.Name.LocalName == "rect" && (string?)box.Attribute("fill") == "#5b6875" && (double)box.Attribute("width")! > 200);
        Assert.Equal(
            Enumerable.Range(21, 180).Reverse().Select(job => $"J{job}: +{job - 20 + (job > 100 ? 50 : 0)}"),
            strips.Single(strip => strip.Value.Contains("180 late jobs", StringComparison.Ordinal)).Elements().Skip(1).Select(text => text.Value));
    }

    [Theory]
    [InlineData(3, "<dd>09:00 <small>Mon 2027-03-01</small>")]
    [InlineData(1000, "<dd>Sun 2027-04-11 <small>22:00</small>")]
    public void The_headline_of_a_long_plan_is_its_date(int hours, string headline) => Assert.Contains(
        headline,
        new Plan(Plans.InOrder(new(Presses with { Jobs = [new() { Times = [hours] }], Machines = null }))).Text(ResultFormat.Html));
}
