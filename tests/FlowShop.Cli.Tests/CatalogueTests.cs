using System.CommandLine;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FlowShop.Cli.Tests;

/// <summary>The help, the list of algorithms and the manual all follow the program.</summary>
public partial class CatalogueTests
{
    [Fact]
    public void Every_algorithm_is_listed_with_its_parameters()
    {
        string list = Cli.Run("algorithms").Succeeds().Out, help = Cli.Run("solve", "--help").Succeeds().Out;
        JsonElement json = Cli.Run("algorithms", "--json").Succeeds().Json.GetProperty("algorithms");
        foreach ((int index, Algorithm algorithm) in Catalogue.Algorithms.Index())
        {
            Assert.Contains($"\n{algorithm.Name}  ", "\n" + list);
            Assert.Matches($@"\s{algorithm.Name}[,.]", help);
            Assert.Equal(algorithm.Parameters.Select(parameter => parameter.Name), json[index].GetProperty("parameters").EnumerateArray()
                .Select(parameter => parameter.GetProperty("name").GetString()));
            Assert.All(algorithm.Parameters, parameter => Assert.Contains($"--set {parameter.Name}=", Cli.Run("algorithms", algorithm.Name).Out));
        }

        Cli.Run("algorithms", "magic").IsRefused("\"magic\" is not an algorithm");
    }

    [Fact]
    public void The_page_of_combinations_is_what_the_command_prints()
    {
        string printed = Cli.Run("algorithms", "--markdown").Succeeds().Out;

        Assert.Matches(@"\n\| `neh` \| P N \|", printed);
        Assert.True(printed == Page("combinations.md"), "The catalogue has changed. Run: flowshop algorithms --markdown > docs/combinations.md");
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("check")]
    [InlineData("show")]
    [InlineData("algorithms")]
    public void The_manual_has_every_flag(string command)
    {
        string[] flags = [.. Flag().Matches(Cli.Run(command, "--help").Succeeds().Out).Select(match => match.Value).Except(["--help"])];

        Assert.NotEmpty(flags);
        Assert.Empty(flags.Except(Flag().Matches(Page("command-line.md")).Select(match => match.Value)));
    }

    [Fact]
    public void No_command_shows_the_help_and_an_unknown_one_is_refused()
    {
        Assert.Contains("flowshop [command]", Cli.Run().Succeeds().Out);
        Cli.Run("slove").IsRefused("slove", "flowshop --help");
    }

    [Fact]
    public void A_fault_of_the_program_shows_no_stack_trace()
    {
        using MemoryStream error = new();
        using var terminal = new Terminal(Stream.Null, Stream.Null, error);
        Command root = new("tool") { new Command("fail").Handle((_, _) => throw new InvalidOperationException("Broken.")) };

        Assert.Equal(70, CommandRunner.Run(root, ["fail"], terminal));
        Assert.StartsWith("error: FlowShop has a fault: Broken.", Assert.Single(System.Text.Encoding.UTF8.GetString(error.ToArray()).Trim().Split('\n')));
    }

    private static string Page(string name) => File.ReadAllText(Path.Combine(Needs.Root, "docs", name)).ReplaceLineEndings("\n");

    [GeneratedRegex("--[a-z-]+")]
    private static partial Regex Flag();
}
