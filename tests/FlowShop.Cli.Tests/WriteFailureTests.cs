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
