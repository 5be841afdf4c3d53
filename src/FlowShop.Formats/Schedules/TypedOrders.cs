using System.Globalization;

namespace FlowShop.Formats.Schedules;

/// <summary>The jobs on one line of a typed order, and the machine, unit or factory that its label names.</summary>
internal sealed record TypedLine(List<string> Jobs, int? Machine = null, int? Factory = null, int? Unit = null);

/// <summary>Reads orders as people type them: <c>C, A, B</c> or <c>3 1 2</c>, on one line or many, with labels such as <c>Saw:</c> or <c>Factory 2:</c>.</summary>
internal static class TypedOrders
{
    /// <summary>The line above the order in the command's summary, and the sign of a gap in that order.</summary>
    public const string Heading = "Order", Gap = "(…)";

    private static readonly string[] Titles = ["order", "job order", "sequence", "permutation", "job", "jobs"];

    /// <summary>The indented lines under the heading, if the text is the command's summary.</summary>
    public static string? FromSummary(string text, string source)
    {
        int heading = text.IndexOf($"\n{Heading}\n  ", StringComparison.Ordinal) is int found and >= 0 ? found : text.IndexOf($"\n{Heading}\r\n  ", StringComparison.Ordinal);
        string[] lines = heading < 0 ? [] : [.. text[(heading + 1)..].Split('\n').Skip(1).TakeWhile(line => line.StartsWith("  ", StringComparison.Ordinal))];
        return Array.Exists(lines, line => line.Contains(Gap, StringComparison.Ordinal))
            ? throw new FlowShopException($"{source}: this summary leaves out part of the order. Use the schedule's JSON, CSV or xlsx file, or a summary made with --full.")
            : heading < 0 ? null : string.Join('\n', lines);
    }

    public static void Read(GivenSchedule given, string text)
    {
        // A bar or a semicolon ends a line, unless it may be part of a name. So does the end of an inner list in [[1, 2], [2, 1]].
        string[] breaks = [.. ((string[])["\r", "\n", "|", ";", "],"]).Where(sign => sign is "\r" or "\n"
            || !given.Jobs.Names.Concat(given.Machines.Names).Concat(given.Units.Names).Any(name => name.Contains(sign, StringComparison.Ordinal)))];
        string[] texts = [.. text.Split(breaks, StringSplitOptions.TrimEntries).Where(line => line.Length > 0 && (given.Jobs.Find(line) is not null || !IsComment(given, line)))];
        if (texts.Length > 2 * Limits.MaxOperations)
        {
            throw new FlowShopException($"{given.Source}: the order is past the limit of {Figures.Count(Limits.MaxOperations, "operation")}.");
        }

        var splitter = new JobSplitter(given.Jobs);
        bool onePerLine = texts.Length > 1 && 2 * texts.Count(line => splitter.Known(line) is not null) >= texts.Length;
        List<TypedLine> lines = [];
        foreach (string line in texts)
        {
            (TypedLine label, string rest) = given.Jobs.Find(line) is null ? Label(given, line) : (new([]), line);
            List<string> jobs = splitter.Split(rest, onePerLine && rest.Length == line.Length);

            // What follows a label without one of its own goes on with that label's order.
            if (label is { Machine: null, Factory: null } && lines is [.., { Machine: not null } or { Factory: not null }])
            {
                lines[^1].Jobs.AddRange(jobs);
            }
            else if (jobs.Count > 0 || label is not { Machine: null, Factory: null })
            {
                lines.Add(label with { Jobs = jobs, Factory = label.Factory ?? lines.LastOrDefault()?.Factory });
            }
        }

        Add(given, Arrange(given, lines));
    }

    /// <summary>Looks the jobs up and adds them in turn.</summary>
    public static void Add(GivenSchedule given, List<TypedLine> lines)
    {
        bool byNumber = AreNumbers(given, [.. lines.SelectMany(line => line.Jobs, (_, text) => Seated(given, text).Job)]);
        foreach (TypedLine line in lines)
        {
            foreach ((string text, int? unit) in line.Jobs.Select(text => Seated(given, text)))
            {
                if ((byNumber ? Number(text) - 1 : given.Jobs.Find(text) ?? given.Jobs.FindGuarded(text)) is { } job)
                {
                    given.Add(new GivenOperation(job, line.Machine, line.Factory ?? 0) { Unit = unit is null ? line.Unit : UnitOf(given, line, unit.Value) });
                }
                else
                {
                    given.AddUnknown(() => given.Source, text, isJob: true);
                }
            }
        }

        if (given.IsEmpty)
        {
            throw new FlowShopException($"{given.Source}: no job is listed.");
        }
    }

    public static int? Number(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    /// <summary>Parts <c>3@2</c> into the job and the number of its unit.</summary>
    private static (string Job, int? Unit) Seated(GivenSchedule given, string text) =>
        text.LastIndexOf('@') is > 0 and int sign && Number(text[(sign + 1)..]) is { } unit && given.Units.Names.Any() && given.Jobs.Find(text) is null
            ? (text[..sign], unit)
            : (text, null);

    private static int UnitOf(GivenSchedule given, TypedLine line, int number)
    {
        Machine stage = given.Problem.Machines[line.Machine ?? 0];
        return number >= 1 && number <= (stage.Units?.Count ?? 1)
            ? number - 1
            : throw new FlowShopException(Invariant($"{given.Source}: stage {Wording.Quote(stage.Name)} has no machine number {number}."));
    }

    private static bool IsComment(GivenSchedule given, string line) =>
        Titles.Contains(line, StringComparer.OrdinalIgnoreCase) || (line[0] == '#' && !given.Jobs.Names.Any(name => name[0] == '#'));

    /// <summary>Names come first. Numbers count the jobs as the problem lists them, and never mix with names.</summary>
    private static bool AreNumbers(GivenSchedule given, string[] texts)
    {
        int count = given.Problem.Jobs.Count;
        if (texts.Length == 0 || Array.Exists(texts, text => Number(text) is null || given.Jobs.Find(text) is not null))
        {
            return false;
        }

        int[] numbers = [.. texts.Select(text => Number(text)!.Value).Distinct().Order()];
        bool inRange = numbers[0] >= 1 && numbers[^1] <= count;
        if (given.Jobs.Names.Any(name => Number(name) is not null))
        {
            // These could be the names of jobs that are gone, unless they are just 1 to n.
            bool all = inRange && numbers.Length == count;
            given.Notes.AddRange(all ? ["The numbers in the order are not the jobs' names, so they were taken to count the jobs from 1."] : []);
            return all;
        }

        return inRange ? true : throw new FlowShopException(Invariant($"{given.Source}: there is no job number {(numbers[0] < 1 ? numbers[0] : numbers[^1])}. Jobs are numbered from 1 to {count}."));
    }

    private static (TypedLine Label, string Jobs) Label(GivenSchedule given, string line)
    {
        // A machine's name may hold a colon itself.
        for (int colon = line.IndexOf(':', StringComparison.Ordinal), tries = 0; colon > 0 && tries < 8; colon = line.IndexOf(':', colon + 1), tries++)
        {
            (string label, string rest) = (line[..colon].Trim(), line[(colon + 1)..]);
            if (given.Machines.Find(label) is null && given.Units.Find(label) is var (stage, unit))
            {
                return (new([], stage, Unit: unit), rest);
            }

            int? After(params string[] words) => words.Where(word => label.StartsWith(word, StringComparison.OrdinalIgnoreCase)).Select(word => Number(label[word.Length..].Trim())).FirstOrDefault();
            int? factory = After("factory", "line", "f"), machine = given.Machines.Find(label) ?? (After("machine", "m") is { } number && number >= 1 && number <= given.Problem.Machines.Count ? number - 1 : null);
            if (factory is not null && (machine is null || given.Problem.Factories > 1))
            {
                return (new([], Factory: given.Factory(() => given.Source, factory.Value)), rest);
            }

            if (machine is not null || Titles.Contains(label, StringComparer.OrdinalIgnoreCase))
            {
                return (new([], machine), rest);
            }
        }

        return line.IndexOf(": ", StringComparison.Ordinal) is int end and > 0 && !given.Jobs.Names.Any(name => name.Contains(':', StringComparison.Ordinal))
            ? throw new FlowShopException(
                $"{given.Source}: the label {Wording.Quote(line.AsSpan(0, end))} is neither a machine nor a factory. "
                + $"The machines are {Wording.QuoteAll(given.Machines.Names.Concat(given.Units.Names))}.")
            : (new([]), line);
    }

    /// <summary>Lines without labels are one per machine if they repeat the jobs, one per factory if there are factories enough, and else one order.</summary>
    private static List<TypedLine> Arrange(GivenSchedule given, List<TypedLine> lines)
    {
        (int machines, int factories) = (given.Problem.Machines.Count, given.Problem.Factories);
        if (lines.Exists(line => line is not { Machine: null, Factory: null }))
        {
            return lines;
        }

        IEnumerable<string> Jobs(int line) => lines[line].Jobs.Select(text => Seated(given, text).Job);
        if (lines.Count > 1 && lines.TrueForAll(line => line.Jobs.Count > 1) && Jobs(0).Intersect(Jobs(1)).Count() * 2 >= lines[0].Jobs.Count)
        {
            return lines.Count == machines
                ? [.. lines.Select((line, machine) => line with { Machine = machine })]
                : throw new FlowShopException(Invariant($"{given.Source}: there are {lines.Count} orders for {Figures.Count(machines, "machine")}. Give one order, or one per machine, or put the machine's name and a colon before each."));
        }

        if (lines.Count > 1 && lines.Count <= factories)
        {
            return [.. lines.Select((line, factory) => line with { Factory = factory })];
        }

        if (factories > 1)
        {
            given.Notes.Add($"The order names no {Phrase.Factories}, so all its jobs are in {Phrase.Factory} 1. Part their orders with |.");
        }

        return lines;
    }
}
