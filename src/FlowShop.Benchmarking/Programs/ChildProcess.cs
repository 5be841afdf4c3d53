using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace FlowShop.Benchmarking;

/// <summary>How a program ended.</summary>
/// <param name="Status">Its exit status; null if it had to be ended.</param>
/// <param name="Elapsed">From its start to its end.</param>
/// <param name="Output">Its standard output; null if that passed the limit.</param>
/// <param name="LastWords">The last line of its standard error.</param>
internal sealed record Ending(int? Status, TimeSpan Elapsed, MemoryStream? Output, string LastWords);

/// <summary>Runs a program with no input, and leaves nothing of it running.</summary>
internal static class ChildProcess
{
    public const int MostOutput = 256 << 20;

    private const int ErrorKept = 4096;

    /// <summary>How long the pipes may stay open after the end, which only a process that has escaped us can cause.</summary>
    private static readonly TimeSpan Draining = TimeSpan.FromSeconds(5);

    /// <summary>It becomes the program, in a session of its own, by which children are found even when their parent has ended.</summary>
    private static readonly string? Detacher = OperatingSystem.IsLinux() ? Find("setsid", null) : null;

    /// <summary>The executable file that a path means from this folder, or a bare name on the PATH.</summary>
    public static string? Find(string name, string? folder)
    {
        const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        string[] folders = Path.GetFileName(name) != name ? [""] : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);

        // Windows would hand any other kind of file to a shell.
        string file = OperatingSystem.IsWindows() && !name.EndsWith(".exe", StringComparison.OrdinalIgnoreCase) ? name + ".exe" : name;
        return folders.Select(each => Path.Combine(Environment.CurrentDirectory, folder ?? "", each, file))
            .FirstOrDefault(path => File.Exists(path) && File.Exists(Files.Behind(path))
                && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0));
    }

    /// <summary>Whether it is text that names no interpreter, which the system would hand to a shell whatever its language.</summary>
    public static bool NeedsShell(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            Span<byte> start = stackalloc byte[256];
            start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
            return !start.StartsWith("#!"u8) && !start.Contains((byte)0);
        }
        catch (UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Blocks until the program ends, the time is up or the token is cancelled.</summary>
    /// <exception cref="FlowShopException">The program could not be started.</exception>
    public static Ending Run(string program, IEnumerable<string> arguments, string? folder, TimeSpan patience, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var abandon = new CancellationTokenSource();
        using Process process = Start(program, arguments, folder);
        var clock = Stopwatch.StartNew();
        process.StandardInput.Close();
        Task<MemoryStream?> output = ReadOutputAsync(process.StandardOutput.BaseStream, stop, abandon.Token);
        Task<string> error = ReadLastLineAsync(process.StandardError.BaseStream, abandon.Token);

        // In its own session it would not hear that the terminal has gone.
        using PosixSignalRegistration hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => End(process));
        bool ended = false;
        while (!ended && !stop.IsCancellationRequested && clock.Elapsed < patience)
        {
            ended = process.WaitForExit(20);
        }

        TimeSpan elapsed = clock.Elapsed;
        End(process);
        abandon.CancelAfter(Draining);
        return new(ended ? process.ExitCode : null, elapsed, output.GetAwaiter().GetResult(), error.GetAwaiter().GetResult());
    }

    private static Process Start(string program, IEnumerable<string> arguments, string? folder)
    {
        var start = new ProcessStartInfo(Detacher ?? program, Detacher is null ? arguments : arguments.Prepend(program))
        {
            WorkingDirectory = folder ?? "",
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Ctrl-C is for us: a program that it ended would count as crashed.
            CreateNoWindow = true,
        };

        // A worker's key to its server is none of the program's business.
        start.Environment.Remove("TEMPORAL_API_KEY");
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new FlowShopException($"The program could not be started: {Marshal.GetPInvokeErrorMessage(error.NativeErrorCode)}.", error);
        }
    }

    /// <summary>Ends the descendants that it still has, then its group, then those of its session that have made groups of their own.</summary>
    private static void End(Process process)
    {
        try
        {
            if (OperatingSystem.IsWindows() || !process.HasExited)
            {
                process.Kill(entireProcessTree: true);
            }
        }
        catch (Exception error) when (error is AggregateException or Win32Exception or InvalidOperationException)
        {
            // One of them runs as another user, and is beyond us.
        }

        if (Detacher is not null)
        {
            _ = Posix.Signal(-process.Id, Posix.KillSignal);
            foreach (string entry in Directory.EnumerateDirectories("/proc"))
            {
                if (int.TryParse(Path.GetFileName(entry), out int id) && Posix.SessionOf(id) == process.Id)
                {
                    _ = Posix.Signal(id, Posix.KillSignal);
                }
            }
        }
    }

    private static async Task<MemoryStream?> ReadOutputAsync(Stream pipe, CancellationTokenSource stop, CancellationToken abandon)
    {
        var output = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        while (await ReadAsync(pipe, buffer, abandon) is > 0 and var count)
        {
            if (output.Length + count > MostOutput)
            {
                await stop.CancelAsync();
                return null;
            }

            output.Write(buffer, 0, count);
        }

        output.Position = 0;
        return output;
    }

    private static async Task<string> ReadLastLineAsync(Stream pipe, CancellationToken abandon)
    {
        byte[] buffer = new byte[2 * ErrorKept];
        int kept = 0;
        while (await ReadAsync(pipe, buffer.AsMemory(kept), abandon) is > 0 and var count)
        {
            int excess = Math.Max(0, kept + count - ErrorKept);
            kept += count - excess;
            Array.Copy(buffer, excess, buffer, 0, kept);
        }

        return Encoding.UTF8.GetString(buffer, 0, kept)
            .Split(['\n', '\r'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).LastOrDefault("");
    }

    private static async Task<int> ReadAsync(Stream pipe, Memory<byte> buffer, CancellationToken abandon)
    {
        try
        {
            // Not every system can cancel the read itself.
            return await pipe.ReadAsync(buffer, abandon).AsTask().WaitAsync(abandon);
        }
        catch (OperationCanceledException)
        {
            return 0;
        }
    }
}
