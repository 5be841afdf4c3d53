using System.CommandLine;
using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>The flags that say where a plan goes, and its delivery.</summary>
internal sealed class ResultFlags
{
    private readonly Option<string[]> output =
        Flags.Texts("--output", "FILE", "Also write the schedule as .json, .csv, .xlsx, .svg or .html. May be repeated.");
    private readonly Option<bool> full = Flags.Switch("--full", "Leave nothing out of a large summary, and add researchers' figures to it and to reports.");

    public Option<bool> Json { get; } = Flags.Switch("--json", "Print one JSON document in place of the summary.");

    public void AddTo(Command command) => command.AddAll(Json, output, full);

    /// <summary>Refuses to write over an input.</summary>
    public static void Protect(string input, string output, string whose)
    {
        if (File.Exists(input) && Behind(output) == Behind(input))
        {
            throw new FlowShopException($"Cannot write {output}: it is the {whose} own file.");
        }
    }

    /// <summary>Refuses, before any long work, what could not be delivered after it.</summary>
    public void Check(ParseResult args, GivenProblem given)
    {
        foreach (string path in args.GetValue(output) ?? [])
        {
            ResultWriter.FormatOf(path);
            OutputFile.Check(path);
            Protect(given.Path, path, "problem's");
        }

        if (WorkCalendar.Of(given.Problem) is { } calendar)
        {
            Problem problem = given.Problem;
            decimal busiest = problem.Machines.Index().Max(stage => problem.Jobs.Sum(job => job.Times[stage.Index] ?? 0) / (stage.Item.Units?.Count ?? 1));
            calendar.DateOf(Math.Max(busiest / problem.Factories, problem.Jobs.Max(job => job.Release)), problem.TimeUnit!.Value);
        }
    }

    /// <summary>
    /// Prints the plan, as JSON or a summary, and writes its files. A file that fails costs neither the others nor the printed result.
    /// Returns the exit status, which tells a schedule from a closest plan.
    /// </summary>
    /// <param name="args">The command line.</param>
    /// <param name="terminal">Where to print.</param>
    /// <param name="given">The problem.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="writeJson">Writes the JSON document, if that is not just the schedule.</param>
    public int Deliver(ParseResult args, Terminal terminal, GivenProblem given, Plan plan, Action<Stream>? writeJson = null)
    {
        plan.Full = args.GetValue(full);
        terminal.Status(null);
        terminal.Notes(plan.AllNotes.Skip(plan.Notes.Count).Sentences());
        foreach (string path in args.GetValue(output) ?? [])
        {
            terminal.Deliver(path, () => ResultWriter.Write(plan, path));
        }

        if (!args.GetValue(Json))
        {
            terminal.Out.WriteLine(given.Introduction);
            new Summary(plan, terminal.Out, terminal.Width, plan.Full).Write();
        }
        else if (writeJson is null)
        {
            ResultWriter.Write(plan, ResultFormat.Json, terminal.OutStream);
        }
        else
        {
            writeJson(terminal.OutStream);
        }

        return plan.Conflict is null ? ExitCode.Done : ExitCode.Invalid;
    }

    private static string Behind(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);
}
