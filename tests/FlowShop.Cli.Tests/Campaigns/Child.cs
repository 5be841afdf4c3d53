using System.Diagnostics;
using System.Text;

namespace FlowShop.Cli.Tests;

/// <summary>A process that a test starts in order to kill it. It never outlives the test.</summary>
internal sealed class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private readonly Process process;
    private readonly StringBuilder output = new(), error = new();

    public Child(string program, params IEnumerable<string> args)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["TEMPORAL_VERSION_CHECK_DISABLED"] = "1";
        Array.ForEach(["TEMPORAL_API_KEY", "TEMPORAL_ADDRESS", "TEMPORAL_NAMESPACE"], name => start.Environment.Remove(name));
        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(error, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public string Out => Append(output, null);

    public string Error => Append(error, null);

    /// <summary>Starts one of our tools, which lies beside the tests.</summary>
    public static Child Tool(string assembly, params IEnumerable<string> args) =>
        new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", args.Prepend(Path.Combine(AppContext.BaseDirectory, assembly + ".dll")));

    /// <summary>Waits for something that this process is to bring about.</summary>
    public void Await(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); process.HasExited is var ended && !condition(); Thread.Sleep(50))
        {
            Assert.False(ended || clock.Elapsed > Patience, $"The process {(ended ? "ended" : "hung")} first: {Error}");
        }
    }

    /// <summary>Waits for the end, and asserts the exit status.</summary>
    public Child Ends(int status = 0)
    {
        Assert.True(process.WaitForExit(Patience), $"The process hung: {Error}");
        process.WaitForExit();
        Assert.True(process.ExitCode == status, $"Exit status {process.ExitCode}: {Error}");
        return this;
    }

    /// <summary>Ends it at once, with no chance to tidy up.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static string Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            return (line is null ? text : text.AppendLine(line)).ToString();
        }
    }
}
