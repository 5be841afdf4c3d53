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

    private const PosixSignal FileTooLarge = (PosixSignal)25;

    // These last as long as the process: a signal that is still on its way must find its handler.
    private static readonly List<PosixSignalRegistration> Signals = [];

    private readonly WatchedStream output;
    private readonly CancellationTokenSource interruption = new();
    private readonly Lock gate = new();
    private bool ownsProcess, statusShown;
    private int lostStatus = ExitCode.Done;
    private volatile bool listens;

    public Terminal(Stream input, Stream output, Stream error)
    {
        (In, this.output) = (input, new(output));
        Output = new InvariantWriter(this.output);
        Error = new InvariantWriter(new WatchedStream(error)) { AutoFlush = true };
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
    public int Width =>
        ownsProcess && !(Console.IsOutputRedirected && Console.IsErrorRedirected) && Console.WindowWidth is >= 20 and int width ? width : DefaultWidth;

    /// <summary>
    /// Cancelled by Ctrl-C or a request to terminate. Until a command asks for this token, and from the second signal on,
    /// a signal ends the process as usual, once its unfinished files are removed.
    /// </summary>
    public CancellationToken Cancellation
    {
        get
        {
            listens = true;
            return interruption.Token;
        }
    }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }

        var terminal = new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            IsLive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
            ownsProcess = true,
        };
        foreach (PosixSignal signal in (ReadOnlySpan<PosixSignal>)[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT])
        {
            Signals.Add(PosixSignalRegistration.Create(signal, terminal.OnSignal));
        }

        if (!OperatingSystem.IsWindows())
        {
            // Left alone, this signal would end the process. Now only the write fails.
            Signals.Add(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
        }

        return terminal;
    }

    /// <summary>Does what Ctrl-C does.</summary>
    public void Interrupt() => interruption.Cancel();

    public void Note(string text) => Say("note: ", text);

    /// <summary>The warnings come last, where the eye falls.</summary>
    public void Notes(IEnumerable<string> notes)
    {
        foreach (Message note in notes.Messages().OrderBy(note => note.IsWarning))
        {
            Say(note.IsWarning ? "warning: " : "note: ", note.ToString());
        }
    }

    /// <summary>Prints each question with its answers, and how to take the suggested ones.</summary>
    public void Ask(AmbiguousInputException open)
    {
        IReadOnlyList<Question> questions = open.Questions;
        Fail(questions.Count == 1 ? open.Message : $"The input leaves {questions.Count} questions open.");
        foreach ((int index, Question question) in questions.Count == 1 ? [] : questions.Index())
        {
            Error.WriteLine();
            Say($"{index + 1}. ", question.Cause.ToString());
            Array.ForEach([.. question.Advice()], sentence => Say("   ", sentence));
        }

        if (questions.All(question => question.Suggested is not null))
        {
            Error.Write(questions.Count == 1 ? "" : Error.NewLine);
            Say("", $"--yes takes {(questions.Count == 1 ? "our pick" : "our picks for all that you do not answer")}, "
                + $"and --save-settings keeps the answers for the next sheet.");
        }
    }

    public void Fail(string text) => Say("error: ", text);

    /// <summary>Writes a file. If that fails, for whatever cause, it says so and goes on, so that the failure costs no other output.</summary>
    public void Deliver(string path, Action write)
    {
        try
        {
            Status($"Writing {path}");
            write();
            Status(null);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            lostStatus = Math.Max(lostStatus, CommandRunner.Report(error, this, error is FlowShopException ? "" : $"Cannot write {path}. "));
        }
    }

    /// <summary>Flushes standard output, and gives the exit status for it and the files. Notes that could not be written do not count.</summary>
    public int Finish()
    {
        Out.Flush();
        if (output.Failure is { } cause)
        {
            Fail($"Cannot write to standard output: {cause}");
        }

        return Math.Max(lostStatus, output.Failure is null ? ExitCode.Done : ExitCode.BadInput);
    }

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

    public void Dispose() => Status(null);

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
        signal.Cancel = listens && !interruption.IsCancellationRequested && signal.Signal is PosixSignal.SIGINT or PosixSignal.SIGTERM;
        if (signal.Cancel)
        {
            Interrupt();
        }
        else
        {
            OutputFile.Abandon();
        }
    }

    private sealed class InvariantWriter(Stream stream) : StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true)
    {
        public override IFormatProvider FormatProvider => CultureInfo.InvariantCulture;
    }
}
