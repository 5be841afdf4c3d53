using System.Text.Json;

namespace FlowShop.Cli.Tests;

public class GenerateTests
{
    [Fact]
    public void Taillards_seed_gives_his_instance() => Assert.Equal(
        Cli.Run("show", "ta001", "--json").Succeeds().Json.GetProperty("jobs").GetRawText(),
        Cli.Run("generate", "--jobs", "20", "--machines", "5", "--seed", "873654221").Succeeds().Json.GetProperty("jobs").GetRawText());

    [Fact]
    public void Every_flag_reaches_the_problem()
    {
        JsonElement problem = Cli.Run("generate", "--jobs", "2", "--machines", "3", "--times", "5-5", "--couplings", "--tardiness", "0.5",
            "--due-range", "0", "--max-setup", "1").Succeeds().Json;
        (JsonElement job, JsonElement machine) = (problem.GetProperty("jobs")[1], problem.GetProperty("machines")[2]);
        Assert.Equal(("[5, 5, 5]", 10), (job.GetProperty("times").GetRawText(), job.GetProperty("due").GetInt32()));
        Assert.Equal(
            (5, 5, 1), (machine.GetProperty("minIdle").GetInt32(), machine.GetProperty("maxIdle").GetInt32(), machine.GetProperty("setups")[0][1].GetInt32()));
    }

    [Fact]
    public void A_week_has_the_parts_that_are_asked_for_and_the_same_orders_without_them()
    {
        JsonElement Week(string parts) => Cli.Run("generate", "--jobs", "60", "--machines", "8", "--week", parts).Succeeds().Json;
        (JsonElement plain, JsonElement full) = (Week("plain"), Week("setups, releases,buffers,waits"));
        string[] Jobs(JsonElement week, string key) => [.. week.GetProperty("jobs").EnumerateArray().Select(job => job.GetProperty(key).GetRawText())];

        Assert.Equal(Jobs(plain, "times"), Jobs(full, "times"));
        Assert.Equal(5, Jobs(plain, "family").Distinct().Count());
        Assert.Contains(Jobs(Week("skips"), "times"), times => times.Contains("null", StringComparison.Ordinal));
        Assert.All(["\"familySetups\"", "\"release\"", "\"buffer\"", "\"maxWait\""], key => Assert.Equal(
            (false, true), (plain.GetRawText().Contains(key, StringComparison.Ordinal), full.GetRawText().Contains(key, StringComparison.Ordinal))));
    }

    [Fact]
    public void A_bound_that_says_nothing_is_worded_so_and_stays_in_the_json()
    {
        using var scratch = new Scratch();
        string week = scratch.PathOf("week.json");
        Cli.Run("generate", "--jobs", "60", "--machines", "8", "--week", "setups", "--output", week).Succeeds();
        string[] solve = ["solve", week, "--objective", "total-tardiness", "--algorithm", "edd"];

        Assert.Contains("too weak to judge the plan by", Cli.Run(solve).Succeeds().Out, StringComparison.Ordinal);
        Assert.InRange(Cli.Run([.. solve, "--json"]).Succeeds().Json.GetProperty("gap").GetDouble(), 0.9, 1);
    }

    [Theory]
    [InlineData("shop.json", "--jobs 4 --machines 2 --week setups,skips")]
    [InlineData("shop.json", "--jobs 4 --machines 2")]
    [InlineData("shop.xlsx", "--template")]
    public void What_is_written_can_be_solved(string name, string flags)
    {
        using var scratch = new Scratch();
        Cli.Run(["generate", .. flags.Split(' '), "--output", scratch.PathOf(name)]).Succeeds();
        Assert.Equal(4, Cli.Run("solve", scratch.PathOf(name), "--algorithm", "neh", "--json").Succeeds().Json.GetProperty("jobCount").GetInt32());
    }

    [Theory]
    [InlineData("--jobs 5", "--machines")]
    [InlineData("--jobs 1000000000 --machines 5", "20,000")]
    [InlineData("--jobs 5 --machines 5 --times 9", "1-99")]
    [InlineData("--jobs 5 --machines 5 --due-range 1", "--tardiness")]
    [InlineData("--jobs 5 --machines 5 --output shop.csv", ".json")]
    [InlineData("--template --jobs 5", "cannot be combined")]
    [InlineData("--coupling-set", "--output")]
    public void Bad_usage_is_refused(string flags, string word) => Cli.Run(["generate", .. flags.Split(' ')]).IsRefused(word);
}
