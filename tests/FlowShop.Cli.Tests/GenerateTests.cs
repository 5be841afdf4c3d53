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

    [Theory]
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
