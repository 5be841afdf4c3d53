using System.Text.Json;

namespace FlowShop.Cli.Tests;

public sealed class PlantResultTests : IDisposable
{
    /// <summary>A must be cut first to meet its deadline. Then B is late, and both are pressed by 7 if B takes the other press.</summary>
    private const string Presses = """
        { "format": "flowshop-problem/1", "timeUnit": "hours", "startAt": "2027-03-01 06:00",
          "machines": [ { "name": "Cut" }, { "name": "Press", "units": 2 } ],
          "jobs": [ { "name": "A", "times": [2, 4], "deadline": 6 }, { "name": "B", "times": [3, 2], "due": 5 } ] }
        """;

    private readonly Scratch scratch = new();
    private readonly string problem, impossible;

    public PlantResultTests() => (problem, impossible) =
        (scratch.Write("presses.json", Presses), scratch.Write("tight.json", Presses.Replace("\"due\"", "\"deadline\"", StringComparison.Ordinal)));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("late-jobs", "[1]", "Late jobs +1 of 2")]
    [InlineData("late-jobs, makespan", "[1, 7]", "Late jobs +1 of 2\nThen makespan +7 hours")]
    [InlineData("total-tardiness+0.5*makespan", "[5.5]", @"Total tardiness \+ 0.5 × makespan +5.5")]
    public void Goals_are_solved_and_the_summary_checks_to_the_same_values(string goal, string values, string headline)
    {
        JsonElement solved = Cli.Run("solve", problem, "--objective", goal, "--iterations", "200", "--json").Succeeds().Json;
        string summary = Cli.Run("solve", problem, "--objective", goal, "--iterations", "200").Succeeds().Out;
        JsonElement checkedJson = Cli.RunWith(summary, ["check", problem, "-", "--objective", goal, "--json"]).Succeeds().Json;

        Assert.Equal((values, "optimal"), (solved.GetProperty("values").GetRawText(), solved.GetProperty("status").GetString()));
        Assert.Matches(headline, summary);
        Assert.Equal(values, checkedJson.GetProperty("values").GetRawText());
    }

    [Fact]
    public void Moved_operations_are_counted_against_a_start()
    {
        string[] check = ["check", problem, "Cut: A, B | Press 1: A, B", "--objective", "moved-operations", "--json"];

        Assert.Equal(1, Cli.Run([.. check, "--start", "Cut: A, B | Press 1: A | Press 2: B"]).Succeeds().Json.GetProperty("value").GetInt32());
        Cli.Run(check).IsRefused("needs an earlier plan");
        Cli.Run("solve", problem, "--objective", "late-jobs,speed").IsRefused("\"speed\" is not an objective", "total-setup");
    }

    [Fact]
    public void Without_a_schedule_the_limits_are_named_and_the_closest_plan_is_marked()
    {
        Cli.Outcome text = Cli.Run("solve", impossible, "--iterations", "50", "--output", scratch.PathOf("plan.csv"));
        Cli.Outcome json = Cli.Run("solve", impossible, "--iterations", "50", "--json");

        Assert.Equal((1, 1, "infeasible"), (text.Status, json.Status, json.Json.GetProperty("status").GetString()));
        Assert.Equal(["A", "B"], json.Json.GetProperty("conflict").EnumerateArray().Select(limit => limit.GetProperty("job").GetString()));
        Assert.Matches("NOT VALID(.|\n)*cannot all hold:\n  - Job \"A\" has a deadline at Mon 2027-03-01 12:00.\n", text.Out);
        Assert.Contains("NOT VALID", File.ReadAllText(scratch.PathOf("plan.csv")));
        Assert.Equal(1, Cli.RunWith(json.Out, ["check", impossible, "-"]).Status);
    }

    [Fact]
    public void Check_names_the_limits_that_an_order_cannot_meet()
    {
        Cli.Outcome outcome = Cli.Run("check", problem, "B, A", "--json");

        Assert.Equal((1, false), (outcome.Status, outcome.Json.GetProperty("valid").GetBoolean()));
        Assert.Equal("A", outcome.Json.GetProperty("conflict")[0].GetProperty("job").GetString());
        Assert.Contains("These clash: job \"A\" has a deadline at Mon 2027-03-01 12:00", Cli.Run("check", problem, "B, A").Out);
    }

    [Fact]
    public void Researchers_figures_are_in_the_full_summary_only()
    {
        string[] solve = ["solve", "ta001", "--algorithm", "neh"];
        (string plain, string full) = (Cli.Run(solve).Succeeds().Out, Cli.Run([.. solve, "--full"]).Succeeds().Out);

        Assert.All(["R-block", "reordering index", "iteration"], words =>
            Assert.Equal((false, true), (plain.Contains(words, StringComparison.Ordinal), full.Contains(words, StringComparison.Ordinal))));
    }

    [Fact]
    public void A_campaign_saves_orders_with_units_and_a_run_without_a_schedule_fails_with_its_cause()
    {
        string results = scratch.PathOf("runs.csv");
        string[] bench = ["bench", problem, impossible, "--objective", "late-jobs,makespan", "--iterations", "200", "--save-orders", "--results", results];
        File.WriteAllText(impossible, File.ReadAllText(impossible).Replace("\"deadline\": 5", "\"deadline\": 5, \"due\": 5", StringComparison.Ordinal));
        Cli.Run(bench);
        File.AppendAllText(results, Imported("good", "1 2 / 1@2 2@1") + Imported("bad", "2 1 / 1@2 2@1"));

        Benchmarking.RunOutcome[] runs = [.. Benchmarking.ResultsFile.Read(results).Select(run => run.Outcome)];
        Assert.Equal((1, 7, true), (runs[0].Value, Assert.Single(runs[0].LaterValues), runs[0].IsOptimal));
        Assert.Matches(@"^1 2 / 1@(\d) 2@(?!\1)\d$", runs[0].Order);
        Assert.Equal((null, ""), (runs[1].Value, runs[1].Order));
        Assert.Contains("No schedule exists", runs[1].Error);

        Cli.Outcome again = Cli.Run(bench);
        Assert.Contains("Checked by the job order: 1 imported row.", again.Out + again.Error);
        Assert.Matches("Left out: bad .*has a deadline", (again.Out + again.Error).Replace('\n', ' '));

        string Imported(string name, string order) => string.Join(',', File.ReadLines(results).First().Split(',').Select(column => column switch
        {
            "instance" => "presses",
            "algorithm" => name,
            "seed" or "value" or "seconds" => "1",
            "order" => order,
            _ => "",
        })) + "\n";
    }
}
