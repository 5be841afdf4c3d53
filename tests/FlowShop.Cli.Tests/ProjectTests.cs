using System.Text.Json;

namespace FlowShop.Cli.Tests;

/// <summary>The command opens what the page saves. The two samples have every key of the format's first version.</summary>
public sealed class ProjectTests
{
    private static readonly string Sample = Path.Combine(Needs.Root, "tests", "Released", "Samples", "project.flowshop");

    [Fact]
    public void A_saved_plan_is_its_sheet_with_its_roles_files_and_edits()
    {
        JsonElement problem = Cli.Run("show", Sample, "--json").Succeeds().Json;
        JsonElement rush = problem.GetProperty("jobs")[3];

        Assert.Equal(["A", "B", "C", "Rush"], problem.GetProperty("jobs").EnumerateArray().Select(job => job.GetProperty("name").GetString()));
        Assert.Equal([1m, 3m], problem.GetProperty("jobs")[1].GetProperty("times").Deserialize<decimal[]>()!);
        Assert.Equal([40, 1, 2], ((string[])["due", "release", "weight"]).Select(key => rush.GetProperty(key).GetInt32()));
        Assert.Equal([0, 0, 1, 1], problem.GetProperty("machines")[0].GetProperty("setups")[0].Deserialize<int[]>()!);
    }

    [Fact]
    public void Solving_goes_on_from_its_plan_and_keeps_its_goal_calendar_and_freeze()
    {
        Cli.Outcome solved = Cli.Run("solve", Sample, "--json").Succeeds();

        Assert.Equal(("total-tardiness", "ig", 7), (Text(solved, "objective"), Text(solved, "algorithm"), solved.Json.GetProperty("seed").GetInt32()));
        Assert.Equal("A", First(solved));
        Assert.Contains("2027-03-01", solved.Out, StringComparison.Ordinal);
        Assert.Equal("A", First(Cli.Run("solve", Sample, "--json", "--start", "B, C, A").Succeeds()));
        Assert.NotEqual("A", First(Cli.Run("solve", Sample, "--json", "--freeze", "0").Succeeds()));
    }

    [Fact]
    public void Flags_go_before_what_the_plan_saved()
    {
        Cli.Outcome solved = Cli.Run("solve", Sample, "--json", "--objective", "makespan", "--start-at", "2027-02-01", "--factories", "2").Succeeds();

        Assert.Equal(("makespan", 2), (Text(solved, "objective"), solved.Json.GetProperty("factoryCount").GetInt32()));
        Assert.Contains("2027-02-01", solved.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void It_is_a_schedule_too()
    {
        JsonElement operations = Cli.Run("check", Sample, Sample, "--json").Succeeds().Json.GetProperty("operations");

        Assert.Equal(["A", "C", "B"], operations.EnumerateArray().Take(4).Select(each => each.GetProperty("job").GetString()).Where(job => job != "Rush"));
    }

    [Fact]
    public void Its_progress_downtime_and_machines_hold_in_the_command()
    {
        string sample = Sample.Replace("project.flowshop", "project-progress.flowshop", StringComparison.Ordinal);
        static string[] Pressing(Cli.Outcome outcome) => [.. outcome.Json.GetProperty("operations").EnumerateArray().Take(4)
            .Select(each => string.Join(' ', ((string[])["job", "unit", "start", "end"]).Select(key => each.GetProperty(key))))];

        Cli.Outcome solved = Cli.Run("solve", sample, "--json").Succeeds();

        // A pauses for the downtime, B has one hour left, and D waits for B to be packed.
        string[] planned = ["A Press A 0 7", "C Press A 7 11", "B Press B 0 3", "D Press B 4 6"];
        Assert.Equal(planned, Pressing(Cli.Run("check", sample, sample, "--json", "--objective", "makespan").Succeeds()));
        Assert.Equal(planned, Pressing(solved));
        Assert.Equal(13, solved.Json.GetProperty("changes").GetProperty("oldValue").GetInt32());
        Assert.Equal(planned, Pressing(Cli.Run("solve", sample, "--json", "--now", "5").Succeeds()));
    }

    [Fact]
    public void Serving_it_takes_one_copy_into_the_data_folder()
    {
        using var scratch = new Scratch();
        string Serve() => Cli.RunWith("", ["serve", Sample, "--port", "0", "--data", scratch.Folder], terminal => terminal.Interrupt()).Succeeds().Out;

        string[] said = [Serve(), Serve()];

        string copy = Assert.Single(Directory.GetFiles(scratch.Folder, "*.flowshop"));
        Assert.Equal(File.ReadAllBytes(Sample), File.ReadAllBytes(copy));
        Assert.All(said, text => Assert.Contains($"&plan={Path.GetFileNameWithoutExtension(copy)}\n", text, StringComparison.Ordinal));
        Cli.Run("serve", "--port", "0", "--data", copy).IsRefused("is a file");
    }

    [Theory]
    [InlineData("project/1", "project/2", "newer FlowShop")]
    [InlineData("\"frozen\": [[", "\"thawed\": 1, \"frozen\": [[", "work.thawed")]
    [InlineData("[[\"A\", \"D\"]]", "[[\"A\", null]]", "damaged")]
    [InlineData("\"shifts\"", "\"moons\"", "\"moons\", which needs a newer FlowShop")]
    [InlineData("\"8-16\"", "8", "damaged")]
    [InlineData("}}}] }", "", "cut short")]
    public void A_damaged_or_newer_plan_is_refused_by_its_cause(string sound, string broken, string cause)
    {
        using var scratch = new Scratch();

        Cli.Run("solve", scratch.Write("week.flowshop", File.ReadAllText(Sample).Replace(sound, broken, StringComparison.Ordinal))).IsRefused(cause);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    [InlineData("html")]
    [InlineData("svg")]
    public void A_written_plan_is_not_taken_for_a_problem(string format)
    {
        using var scratch = new Scratch();
        string plan = scratch.PathOf($"plan.{format}");
        Cli.Run("solve", Sample, "--output", plan).Succeeds();

        Cli.Run("show", plan).IsRefused("a plan that FlowShop wrote", "--start");
    }

    private static string? Text(Cli.Outcome outcome, string key) => outcome.Json.GetProperty(key).GetString();

    private static string? First(Cli.Outcome outcome) => outcome.Json.GetProperty("operations")[0].GetProperty("job").GetString();
}
