using System.CommandLine;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>A command's surroundings: its three streams and Ctrl-C. Results go to <see cref="Out"/>; progress and notes to the error stream.</summary>
internal sealed class Terminal : InvocationConfiguration, IDisposable
{
    private const int DefaultWidth = 100;

    private readonly Stream output;
    private readonly CancellationTokenSource interruption = new();
    private readonly List<PosixSignalRegistration> signals = [];
    private readonly Lock gate = new();
    private bool ownsProcess, statusShown;

    public Terminal(Stream input, Stream output, Stream error)
    {
        (In, this.output) = (input, output);
        Output = new InvariantWriter(output);
        Error = new InvariantWriter(error) { AutoFlush = true };
        EnableDefaultExceptionHandler = false;
    }

    public Stream In { get; }

    /// <summary>Standard output. It is buffered until the command ends: flush what must be seen sooner.</summary>
    public TextWriter Out => Output;

    /// <summary>Standard output as bytes, after all that was written to <see cref="Out"/>.</summary>
    public Stream OutStream
    {
        get
        {
            Out.Flush();
            return output;
        }
    }

    /// <summary>Whether a person is watching the error stream.</summary>
    public bool IsLive { get; init; }

    /// <summary>The columns that a line may take.</summary>
    public int Width => ownsProcess && !(Console.IsOutputRedirected && Console.IsErrorRedirected) && Console.WindowWidth is >= 20 and int width ? width : DefaultWidth;

    /// <summary>
    /// Cancelled by Ctrl-C or a request to terminate. Until a command asks for this token, and from the second signal on,
    /// a signal ends the process as usual.
    /// </summary>
    public CancellationToken Cancellation
    {
        get
        {
            lock (gate)
            {
                if (ownsProcess && signals.Count == 0)
                {
                    signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal));
                    signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal));
                }
            }

            return interruption.Token;
        }
    }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }

        return new(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            IsLive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
            ownsProcess = true,
        };
    }

    /// <summary>Does what Ctrl-C does.</summary>
    public void Interrupt() => interruption.Cancel();

    public void Note(string text) => Say("note: ", text);

    public void Notes(IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            Note(note);
        }
    }

    public void Fail(string text) => Say("error: ", text);

    /// <summary>Shows a line of progress in place of the last, if a person is watching. Null clears it.</summary>
    public void Status(string? line)
    {
        lock (gate)
        {
            if (IsLive && (line is not null || statusShown))
            {
                // Spaces erase the old line on every kind of console, and the last column stays free so that nothing wraps.
                int width = Width - 1;
                string text = SafeText.Fit(line ?? "", width);
                Error.Write($"\r{text}{new string(' ', width - SafeText.Width(text))}\r");
                statusShown = line is not null;
            }
        }
    }

    public void Dispose()
    {
        Status(null);
        signals.ForEach(signal => signal.Dispose());
    }

    private void Say(string prefix, string text)
    {
        lock (gate)
        {
            Status(null);
            Error.WriteLine(prefix + SafeText.Of(text));
        }
    }

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = !interruption.IsCancellationRequested;
        Interrupt();
    }

    private sealed class InvariantWriter(Stream stream) : StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true)
    {
        public override IFormatProvider FormatProvider => CultureInfo.InvariantCulture;
    }
}
