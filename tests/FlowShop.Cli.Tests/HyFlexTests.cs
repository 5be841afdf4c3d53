using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using FlowShop.HyperHeuristics;

namespace FlowShop.Cli.Tests;

public class HyFlexTests
{
    [Fact]
    public void Every_call_answers_as_the_domain_does()
    {
        var domain = new HyFlexDomain(seed: 7) { MemorySize = 3, IntensityOfMutation = 0.5, DepthOfSearch = 1 };
        domain.LoadInstance(0);
        decimal first = domain.InitialiseSolution(0), descended = domain.ApplyHeuristic(7, 0, 1), crossed = domain.ApplyHeuristic(11, 0, 1, 2);
        (string Call, string Args, object? Result)[] script =
        [
            ("getNumberOfInstances", "", 12),
            ("loadInstance", "0", null),
            ("setMemorySize", "3.0", null),
            ("setIntensityOfMutation", "0.5", null),
            ("setDepthOfSearch", "1e999", null),
            ("getIntensityOfMutation", "", 0.5),
            ("getDepthOfSearch", "", 1),
            ("initialiseSolution", "0", null),
            ("getFunctionValue", "0", first),
            ("applyHeuristic", "7,0,1", descended),
            ("applyHeuristic", "11,0,1,2", crossed),
            ("solutionToString", "2", string.Join(' ', domain.GetOrder(2))),
            ("compareSolutions", "0,1", false),
            ("copySolution", "0,1", null),
            ("compareSolutions", "0,1", true),
            ("getBestSolutionValue", "", domain.BestValue),
            ("bestSolutionToString", "", string.Join(' ', domain.BestOrder)),
            ("getNumberOfHeuristics", "", 15),
            ("getHeuristicsOfType", "\"MUTATION\"", new[] { 0, 1, 2, 3, 4 }),
            ("getHeuristicsOfType", "\"RUIN_RECREATE\"", new[] { 5, 6 }),
            ("getHeuristicsOfType", "\"LOCAL_SEARCH\"", new[] { 7, 8, 9, 10 }),
            ("getHeuristicsOfType", "\"CROSSOVER\"", new[] { 11, 12, 13, 14 }),
            ("getHeuristicsOfType", "\"OTHER\"", null),
            ("toString", "", "FlowShop"),
            ("setSolution", $"1,\"{string.Join(' ', domain.GetOrder(2))}\"", crossed),
            ("compareSolutions", "1,2", true),
            ("setSolution", $"2,[{string.Join(',', domain.GetOrder(0))}]", first),
            ("getHeuristicsThatUseIntensityOfMutation", "", new[] { 3, 5, 6 }),
            ("getHeuristicsThatUseDepthOfSearch", "", new[] { 6, 9, 10 }),
            ("getHeuristicCallRecord", "", domain.CallCounts),
            ("loadInstance", "\"ta101-hyflex\"", null),
            ("getheuristicCallTimeRecord", "", new int[15]),
        ];
        Assert.Equal(
            script.Select(step => $$"""{"result":{{JsonSerializer.Serialize(step.Result)}}}"""),
            Talk(script.Select(step => $$"""{"call":"{{step.Call}}","args":[{{step.Args}}]}"""), "--seed", "7"));
    }

    [Theory]
    [InlineData("hello", "not JSON")]
    [InlineData("[1]", "names no call")]
    [InlineData("""{"call":7}""", "names no call")]
    [InlineData("""{"call":"\ud800"}""", "names no call")]
    [InlineData("""{"call":"fly"}""", "no call \"fly\"")]
    [InlineData("""{"call":"loadInstance","args":0}""", "must be a list")]
    [InlineData("""{"call":"loadInstance","args":[1.5]}""", "Argument 1 of loadInstance cannot be 1.5")]
    [InlineData("""{"call":"setDepthOfSearch","args":[null]}""", "Give a number")]
    [InlineData("""{"call":"applyHeuristic","args":[7]}""", "takes [id, source, destination] or")]
    [InlineData("""{"call":"applyHeuristic","args":[7,0,1]}""", "No instance is loaded")]
    [InlineData("""{"call":"getHeuristicsOfType","args":["MAGIC"]}""", "RUIN_RECREATE")]
    [InlineData("""{"call":"loadProblem","args":["no-such-file.csv"]}""", "no-such-file.csv")]
    [InlineData("""{"call":"setSolution","args":[0,[1,"x"]]}""", "numbers from 0")]
    [InlineData("""{"call":"setSolution","args":[0,7]}""", "numbers from 0")]
    [InlineData("""{"call":"loadProblem","args":[""]}""", "not a path")]
    public void A_bad_call_gets_an_error_and_the_next_is_served(string line, string words)
    {
        string[] answers = Talk([line, "", """{"call":"getNumberOfInstances"}"""], "--edition", "report");
        Assert.Contains(words, JsonSerializer.Deserialize<JsonElement>(answers[0]).GetProperty("error").GetString(), StringComparison.Ordinal);
        Assert.Equal(["""{"result":120}"""], answers[1..]);
    }

    [Fact]
    public void An_overlong_line_gets_one_error()
    {
        string[] answers = Talk([new string('[', 300_000), """{"call":"getNumberOfHeuristics"}"""]);
        Assert.Contains("past the limit", answers[0], StringComparison.Ordinal);
        Assert.Equal(["""{"result":15}"""], answers[1..]);
    }

    [Fact]
    public void It_loads_the_users_own_problem_and_objective()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "two.json");
        File.WriteAllText(path, """{"format":"flowshop-problem/1","jobs":[{"times":[3,1]},{"times":[1,1.5]}]}""");
        string[] answers = Talk(
        [
            JsonSerializer.Serialize(new { call = "loadProblem", args = new[] { path, "total-completion" } }),
            """{"call":"initialiseSolution","args":[0]}""",
            """{"call":"getBestSolutionValue"}""",
        ]);
        folder.Delete(recursive: true);
        Assert.Equal("""{"result":7.5}""", answers[^1]);
    }

    [Fact]
    public void An_unknown_edition_is_refused() => Cli.Run("hyflex", "--edition", "java").IsRefused("--edition", "module or report");

    [Fact]
    public Task The_csharp_example_improves_its_first_solution() => RunExample("dotnet", Path.Combine(AppContext.BaseDirectory, "HyperHeuristic.dll"));

    [Fact]
    public Task The_python_example_improves_its_first_solution() =>
        RunExample(Needs.Program("python3"), Path.Combine(Needs.Root, "examples", "hyper_heuristic.py"), "dotnet", typeof(App).Assembly.Location);

    private static string[] Talk(IEnumerable<string> lines, params string[] flags) =>
        Cli.RunWith(string.Join("\r\n", lines), ["hyflex", .. flags]).Succeeds().Out.Split('\n')[..^1];

    private static async Task RunExample(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);

        int[][] lines =
            [.. output.Trim().Split('\n').Select(line => line.Trim().Split(' ')[1..].Select(word => int.Parse(word, CultureInfo.InvariantCulture)).ToArray())];
        Assert.True(lines[1][0] < lines[0][0], output);
        Assert.Equal(100, lines[2].Length);
        Assert.Equal(lines[1][0], LongestPath.Value(Taillard.Instance(81), Objective.Makespan, MachineOrders.FromPermutation(lines[2])));
    }
}
