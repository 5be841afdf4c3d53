using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>The exit statuses, which scripts rely on.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>The schedule is invalid, or none exists.</summary>
    public const int Invalid = 1;

    public const int BadInput = 2;

    /// <summary>A fault of the program itself (EX_SOFTWARE).</summary>
    public const int Fault = 70;

    /// <summary>Ctrl-C came before there was anything to deliver.</summary>
    public const int Interrupted = 130;
}

/// <summary>Parses a command line, runs its command, and turns every failure into a message and an exit status.</summary>
internal static class CommandRunner
{
    /// <summary>Runs a tool. Its root is a plain command, since a root command takes its name from the assembly.</summary>
    public static int Run(Command root, string[] args, Terminal terminal)
    {
        root.AddAll(new HelpOption(), new VersionOption());
        try
        {
            // A job or a file may have a name that starts with @.
            var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
            ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, parsing);
            int status = UnknownFlag(parsed) is { } flag ? Usage(parsed, terminal, [$"There is no flag {flag}."])
                : parsed.Action is ParseErrorAction ? Usage(parsed, terminal, parsed.Errors.Select(Wording))
                : parsed.Invoke(terminal);
            int delivery = terminal.Finish();
            return status == ExitCode.Done || delivery == ExitCode.Fault ? delivery : status;
        }
        catch (Exception error)
        {
            return Report(error, terminal);
        }
    }

    /// <summary>Sets what a command does. It returns an <see cref="ExitCode"/>, and throws <see cref="FlowShopException"/> for bad input.</summary>
    public static Command Handle(this Command command, Func<ParseResult, Terminal, int> run)
    {
        command.SetAction(args => run(args, (Terminal)args.InvocationConfiguration));
        return command;
    }

    public static Command HandleAsync(this Command command, Func<ParseResult, Terminal, Task<int>> run) =>
        command.Handle((args, terminal) => run(args, terminal).GetAwaiter().GetResult());

    /// <summary>The parser would take a mistyped flag for a file, and blame the word after it. After a lone --, anything is an argument.</summary>
    private static string? UnknownFlag(ParseResult parsed)
    {
        foreach (Token token in parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash))
        {
            if (token is { Type: TokenType.Argument, Value: ['-', '-', >= 'a' and <= 'z', ..] } && !IsValue(token, parsed))
            {
                return token.Value;
            }
        }

        return null;
    }

    private static bool IsValue(Token token, ParseResult parsed) =>
        parsed.CommandResult.Children.OfType<OptionResult>().Any(option => option.Tokens.Contains(token));

    private static string Wording(ParseError error) =>
        error.SymbolResult is ArgumentResult { Parent: CommandResult, Tokens.Count: 0 } missing ? $"{missing.Argument.Name} is missing." : error.Message;

    private static int Usage(ParseResult parsed, Terminal terminal, IEnumerable<string> messages)
    {
        foreach (string message in messages.Distinct().Take(3))
        {
            terminal.Fail(message);
        }

        CommandResult command = parsed.CommandResult;
        terminal.Error.WriteLine($"See: {parsed.RootCommandResult.Command.Name} {(command.Parent is null ? "" : command.Command.Name + " ")}--help");
        return ExitCode.BadInput;
    }

    /// <summary>Says what failed, after the words of <paramref name="lead"/>, and gives the exit status for it.</summary>
    public static int Report(Exception error, Terminal terminal, string lead = "")
    {
        (int status, string message) = (error is AggregateException ? error.GetBaseException() : error) switch
        {
            NoScheduleException none => (ExitCode.Invalid, none.Message),
            FlowShopException known => (ExitCode.BadInput, known.Message),
            OperationCanceledException => (ExitCode.Interrupted, "Interrupted."),
            IOException or UnauthorizedAccessException => (ExitCode.BadInput, error.Message),
            OutOfMemoryException => (ExitCode.Fault, "There is not enough memory."),
            var fault => (ExitCode.Fault, $"FlowShop has a fault: {fault.Message} ({fault.GetType().Name}). Set FLOWSHOP_TRACE=1 for the details to report."),
        };
        if (error is AmbiguousInputException open)
        {
            terminal.Ask(open);
        }
        else
        {
            terminal.Fail(lead + message);
        }

        if (Environment.GetEnvironmentVariable("FLOWSHOP_TRACE") == "1")
        {
            terminal.Error.WriteLine(error);
        }

        return status;
    }
}
