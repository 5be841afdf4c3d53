using System.CommandLine;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using FlowShop.Formats;

namespace FlowShop.Cli.Tests;

/// <summary>The real process, under a shell that sets its limits and its streams.</summary>
public sealed class WriteFailureTests : IDisposable
{
    private const string Solve = "solve ta051 --algorithm neh";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("trap '' XFSZ;")]
    public void A_file_past_the_size_limit_costs_neither_the_others_nor_the_summary(string trap)
    {
        using Child child = Run($"{trap} ulimit -f 40;", $"{Solve} --output big.html --output small.csv").Ends(2);

        Assert.Contains("Cannot write big.html: it would pass the limit on a file's size.", child.Error, StringComparison.Ordinal);
        Assert.Contains("Makespan", child.Out, StringComparison.Ordinal);
        Assert.Equal(["small.csv"], Files());
    }

    [Theory]
    [InlineData("", Solve + " --output plan.csv >&-", "it is closed")]
    [InlineData("", Solve + " --output plan.csv --json >/dev/full", "No space left")]
    [InlineData("ulimit -f 40;", Solve + " --output plan.csv --json >plan.json", "it would pass the limit")]
    [InlineData("", "bench ta001 --algorithm neh --output plan.csv >/dev/full", "No space left")]
    public void A_failure_of_standard_output_is_named_and_costs_no_file(string limits, string command, string cause)
    {
        using Child child = Run(limits, command).Ends(2);

        Assert.Contains($"Cannot write to standard output: {cause}", child.Error, StringComparison.Ordinal);
        Assert.Contains("plan.csv", Files());
    }

    [Theory]
    [InlineData("2>/dev/full")]
    [InlineData("2>&-")]
    public void A_failure_of_standard_error_costs_only_the_notes(string redirection)
    {
        using Child noted = Run("", $"{Solve} --sheet 1 {redirection}").Ends(), refused = Run("", $"solve missing.csv {redirection}").Ends(2);

        Assert.Contains("Makespan", noted.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_signal_that_ends_the_program_leaves_no_temporary_file()
    {
        scratch.Write("shop.json", ProblemWriter.ToJson(ProblemGenerator.Generate(new() { Jobs = 500, Machines = 100 })));

        // Far more files than can be written before the signals come, of which the first only ends the search.
        using Child child = Run("", $"solve shop.json --time 0{string.Concat(Enumerable.Repeat(" --output plan.xlsx", 300))}");
        child.Await(() => Files().Contains("plan.xlsx"));
        using var signals = new Child("bash", "-c", $"while kill -TERM {child.Id}; do sleep 0.05; done");

        child.Ends(128 + 15);
        Assert.Equal(["plan.xlsx", "shop.json"], Files());
    }

    [Fact]
    public void A_fault_in_a_writer_costs_only_its_file()
    {
        using MemoryStream output = new(), error = new();
        using var terminal = new Terminal(Stream.Null, output, error);
        Command tool = new Command("tool") { new Argument<string>("WORD") }.Handle((_, own) =>
        {
            own.Deliver("bad.xlsx", () => OutputFile.Write(scratch.PathOf("bad.xlsx"), _ => throw new InvalidCastException("No such cell.")));
            own.Deliver("good.json", () => OutputFile.Write(scratch.PathOf("good.json"), stream => stream.WriteByte(1)));
            return ExitCode.Done;
        });

        Assert.Equal(70, CommandRunner.Run(tool, ["go"], terminal));
        Assert.Contains("Cannot write bad.xlsx. FlowShop has a fault: No such cell.", Encoding.UTF8.GetString(error.ToArray()), StringComparison.Ordinal);
        Assert.Equal(["good.json"], Files());
    }

    [Theory]
    [InlineData('x', 58)]
    [InlineData('語', 300)]
    [InlineData('x', 40_000)]
    public void A_header_of_any_length_is_written_in_every_format(char letter, int length)
    {
        string sheet = scratch.Write("shop.csv", $"Job,Cut,Pack,{new string(letter, length)}\nA,5,1,Alder\nB,2,3,Birch\n");
        string[] files = ["a.csv", "a.html", "a.json", "a.svg", "a.xlsx"];

        Cli.Run(["solve", sheet, .. files.SelectMany(file => new[] { "--output", scratch.PathOf(file) })]).Succeeds();

        Assert.Equal([.. files, "shop.csv"], Files());
        Assert.Equal(8, Cli.Run("check", sheet, scratch.PathOf("a.xlsx"), "--json").Succeeds().Json.GetProperty("value").GetInt32());
    }

    [Fact]
    public async Task A_save_past_the_size_limit_is_the_servers_failure_and_leaves_the_plan_whole()
    {
        using Child child = Run("ulimit -f 40;", "serve --port 0 --data plans >address");
        child.Await(() => File.Exists(scratch.PathOf("address")) && File.ReadAllText(scratch.PathOf("address")).Contains("Ctrl-C", StringComparison.Ordinal));
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(File.ReadLines(scratch.PathOf("address")).First().Split(' ')[^1]),
            DefaultRequestHeaders = { Authorization = new("Bearer", File.ReadAllText(scratch.PathOf("plans/.secret"))) },
        };
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        string small = File.ReadAllText(Released.PathOf("project.flowshop"));
        using HttpResponseMessage added = await client.PostAsync("/api/projects", new StringContent(small), cancellation);
        JsonNode saved = JsonNode.Parse(await added.Content.ReadAsStringAsync(cancellation))!;
        client.DefaultRequestHeaders.Add("If-Match", (string?)saved["revision"]);

        using HttpResponseMessage refused = await client.PutAsync($"/api/projects/{saved["id"]}", new StringContent(small.PadRight(100_000)), cancellation);

        Assert.Equal(HttpStatusCode.InsufficientStorage, refused.StatusCode);
        Assert.Contains("limit on a file's size", await refused.Content.ReadAsStringAsync(cancellation), StringComparison.Ordinal);
        Assert.Equal(small, await client.GetStringAsync($"/api/projects/{saved["id"]}", cancellation));
    }

    private string[] Files() => [.. Directory.GetFiles(scratch.Folder).Select(file => Path.GetFileName(file)).Order()];

    private Child Run(string limits, string command)
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux");

        // The runtime keeps its compiled code in a file unless it is told not to, and would not start under a small limit.
        string script = $"cd \"$0\"; export DOTNET_EnableWriteXorExecute=0; {limits} exec \"$1\" \"$2\" {command}";
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        return new(Needs.Program("bash"), "-c", script, scratch.Folder, host, typeof(App).Assembly.Location);
    }
}
