using System.Text.Json.Nodes;

namespace FlowShop.Cli.Tests;

public sealed class ReleasedTests
{
    private static readonly string Problem = Released.PathOf("problem.json");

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

        Assert.All(["value", "objectives", "jobs", "machines", "operations"], key => Holds(stored[key], read[key]));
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
