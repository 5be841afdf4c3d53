using System.Text;
using System.Text.RegularExpressions;

namespace FlowShop.Benchmarking;

/// <summary>Someone's own solver: a program and its arguments, in which <c>{problem}</c> and the like stand for the run. No shell ever sees them.</summary>
/// <param name="Words">The program, then its arguments.</param>
internal sealed partial record OwnProgram(IReadOnlyList<string> Words)
{
    public const string ProblemMark = "{problem}";
    public const decimal MostGrace = 1e6m;

    /// <summary>A batch of requests to a cluster must stay small.</summary>
    private const int MostCharacters = 4000;

    /// <summary>Where it runs on this machine; null for the current folder.</summary>
    public string? Folder { get; init; }

    /// <summary>The seconds by which it may pass the time limit; null for the default.</summary>
    public decimal? Grace { get; init; }

    /// <summary>Reads <c>NAME=PROGRAM ARG…</c>.</summary>
    public static (string Name, OwnProgram Program) ParseNamed(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var line]
        && !name.AsSpan().ContainsAny("{\"") && !name.Contains(" -", StringComparison.Ordinal)
            ? (CsvTable.OneLine(name), Parse(line))
            : throw new FlowShopException($"The command \"{text}\" has no name. Write NAME=PROGRAM ARGUMENTS, as in \"mine=python3 mine.py {ProblemMark}\".");

    /// <summary>Parts a line at its spaces, except within single or double quotes. No other character is special, so Windows paths need no escapes.</summary>
    public static OwnProgram Parse(string line)
    {
        List<string> words = [];
        StringBuilder? word = null;
        char? quote = null;
        foreach (char letter in line + " ")
        {
            if (quote is null && char.IsWhiteSpace(letter))
            {
                words.AddRange(word is null ? [] : [word.ToString()]);
                word = null;
                continue;
            }

            word ??= new();
            if (letter == quote || (quote is null && letter is '"' or '\''))
            {
                quote = quote is null ? letter : null;
            }
            else
            {
                word.Append(letter);
            }
        }

        return quote is null ? Of(words) : throw new FlowShopException($"The command \"{line}\" opens a quote with {quote} and does not close it.");
    }

    public static OwnProgram Of(IReadOnlyList<string> words) =>
        words is not [{ Length: > 0 }, ..] ? throw new FlowShopException("The command names no program.")
        : words.Any(word => word.Contains('\0', StringComparison.Ordinal)) ? throw new FlowShopException("A command cannot hold a null character.")
        : words.Sum(word => word.Length + 1) > MostCharacters
            ? throw new FlowShopException(Invariant($"The command is past the limit of {MostCharacters:N0} characters. Put it in a script."))
        : new(words);

    /// <summary>How long after the time limit it is ended. The default leaves an interpreter time to start.</summary>
    public TimeSpan GraceAfter(TimeSpan limit) => TimeSpan.FromSeconds((double?)Grace ?? Math.Max(2, limit.TotalSeconds / 10));

    /// <summary>The arguments of one run. What is put in is not searched again, and other braces stay as they are.</summary>
    public IEnumerable<string> Arguments(string problem, long seed, TimeSpan limit, string objective) => Words.Skip(1).Select(word => Mark().Replace(
        word,
        mark => mark.Value switch
        {
            ProblemMark => problem,
            "{seed}" => Figures.Text(seed),
            "{seconds}" => Figures.Text((decimal)limit.Ticks / TimeSpan.TicksPerSecond),
            "{objective}" => objective,
            var other => other,
        }));

    /// <summary>The program's full path.</summary>
    /// <exception cref="FlowShopException">There is no such program.</exception>
    public string Locate() => ChildProcess.Find(Words[0], Folder) is { } path && !ChildProcess.NeedsShell(path) ? path : throw new FlowShopException(
        $"There is no program \"{Words[0]}\" that can be run{(Path.GetFileName(Words[0]) == Words[0] ? " on the PATH" : "")}. "
        + "Give the path of an executable file, as ./mine, or put its interpreter first, as python3 mine.py. A script on its own must begin with #!.");

    /// <summary>The command as results files hold it, on one line. Runs are resumed by this text, so it must never change.</summary>
    public override string ToString() => string.Join(' ', Words.Select(word =>
        string.Concat(word.Select(letter => char.IsControl(letter) || letter >= '\uFFFE' ? Invariant($"\\u{(int)letter:x4}") : $"{letter}")) is var text
        && text.Length > 0 && !text.Any(letter => char.IsWhiteSpace(letter) || letter is '"' or '\'')
            ? text
            : $"'{text.Replace("'", "'\"'\"'", StringComparison.Ordinal)}'"));

    [GeneratedRegex(@"\{[a-z]+\}")]
    private static partial Regex Mark();
}
