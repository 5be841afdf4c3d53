using System.Text.Json.Nodes;

namespace FlowShop.Cli.Tests;

public sealed class ReleasedTests
{
    private static readonly string Problem = Released.PathOf("problem.json");
    private static readonly string[] Dates = ["startsAt", "endsAt", "dueAt", "deadlineAt"];

    public static TheoryData<string, string, string> WithCalendars =>
    [
        .. from plan in (string[])["working", "clock", "days", "replan"]
           from format in (string[])["json", "csv", "xlsx"]
           select (plan == "replan" ? "working" : plan, plan, format),
    ];

    [Fact]
    public void Every_released_flag_remains() => Released.KeepsFlags("flowshop", command => Cli.Run(command, "--help").Succeeds().Out);

    [Fact]
    public void A_stored_problem_opens_whole() => Holds(Stored("problem.json"), JsonNode.Parse(Cli.Run("show", Problem, "--json").Succeeds().Out));

    [Theory]
    [InlineData("schedule.json")]
    [InlineData("schedule.csv")]
    [InlineData("schedule.xlsx")]
    public void A_stored_schedule_opens_whole(string name)
    {
        string[] flags = "--objective total-tardiness --start-at 2027-03-05T08:00 --shifts 8-12,13-17 --work-days mon-fri --json".Split(' ');
        JsonNode stored = Stored("schedule.json"), read = JsonNode.Parse(Cli.Run(["check", Problem, Released.PathOf(name), .. flags]).Succeeds().Out)!;
        HasSameDates(stored, read);

        // Without its calendar, every number is as it was.
        read = JsonNode.Parse(Cli.Run("check", Problem, Released.PathOf(name), "--objective", "total-tardiness", "--json").Succeeds().Out)!;
        Assert.All(["value", "objectives", "jobs", "machines", "operations"], key => Holds(Without(stored[key]!, Dates), read[key]));
    }

    [Theory]
    [MemberData(nameof(WithCalendars))]
    public void A_stored_schedule_with_a_calendar_opens_with_the_same_dates(string problem, string plan, string format) => HasSameDates(
        Stored($"calendars/{plan}.json"),
        JsonNode.Parse(Cli.Run(
            "check", Released.PathOf($"calendars/{problem}.problem.json"), Released.PathOf($"calendars/{plan}.{format}"), "--non-permutation", "--json")
            .Succeeds().Out)!);

    [Theory]
    [InlineData("working")]
    [InlineData("clock")]
    public void A_saved_plan_with_a_calendar_opens_with_the_same_dates(string name)
    {
        string project = Released.PathOf($"calendars/{name}.flowshop");
        JsonNode stored = Stored($"calendars/{name}.flowshop.json");
        HasSameDates(stored, JsonNode.Parse(Cli.Run("check", project, $"{project}.json", "--non-permutation", "--json").Succeeds().Out)!);
    }

    [Fact]
    public void Stored_runs_in_working_time_are_kept_but_not_taken_for_runs_on_the_wall()
    {
        using var scratch = new Scratch();
        string[] stored = File.ReadAllLines(Released.PathOf("calendars/results.csv"));
        string results = scratch.Write("results.csv", string.Join('\n', stored) + "\n");
        Cli.Outcome resumed = Cli.Run("bench", Released.PathOf("calendars/campaign.json"), "--results", results).Succeeds();

        Assert.Contains("already holds 2 runs of this campaign. 2 runs to do", resumed.Error, StringComparison.Ordinal);
        Assert.Equal(stored, File.ReadAllLines(results)[..stored.Length]);
    }

    [Fact]
    public void A_stored_campaign_finds_all_its_stored_runs_by_their_fingerprints()
    {
        using var scratch = new Scratch();
        string stored = File.ReadAllText(Released.PathOf("results.csv")), results = scratch.Write("results.csv", stored);
        Cli.Outcome resumed = Cli.Run("bench", Released.PathOf("campaign.json"), "--results", results).Succeeds();

        Assert.Contains("already holds 12 runs of this campaign. 0 runs to do", resumed.Error, StringComparison.Ordinal);
        Assert.Contains("=first; one removals=3", Cli.Run("bench", "--results", results).Succeeds().Out, StringComparison.Ordinal);
        Assert.Equal(stored.Split('\n').Length, File.ReadAllText(results).Split('\n').Length);
    }

    private static JsonNode Stored(string name) => JsonNode.Parse(File.ReadAllText(Released.PathOf(name)))!;

    /// <summary>Only the numbers that stand for moments may differ. </summary>
    private static void HasSameDates(JsonNode stored, JsonNode read) => Assert.All(["jobs", "operations"], key =>
        Holds(Without(stored[key]!, ["start", "end", "completion", "due", "deadline", "lateness", "paused"]), read[key]));

    private static JsonNode Without(JsonNode list, string[] keys)
    {
        JsonNode copy = list.DeepClone();
        foreach (JsonNode? item in copy as JsonArray ?? [])
        {
            Array.ForEach(keys, key => item!.AsObject().Remove(key));
        }

        return copy;
    }

    /// <summary>All that was stored is still there, though objects may have gained keys.</summary>
    private static void Holds(JsonNode? stored, JsonNode? read)
    {
        if (stored is JsonObject keys)
        {
            Assert.All(keys, key => Holds(key.Value, read?[key.Key]));
        }
        else if (stored is JsonArray items)
        {
            Assert.Equal(items.Count, read?.AsArray().Count);
            Assert.All(items, (item, index) => Holds(item, read![index]));
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(stored, read), $"{stored?.GetPath()} was {stored}, and is {read}.");
        }
    }
}
