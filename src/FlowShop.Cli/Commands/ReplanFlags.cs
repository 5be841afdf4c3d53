using System.CommandLine;
using FlowShop.Formats;
using FlowShop.Formats.Replanning;

namespace FlowShop.Cli.Commands;

/// <summary>The flags that give a problem its past.</summary>
internal sealed class ReplanFlags
{
    public Option<string?> Now { get; } = Flags.Text(
        "--now", "WHEN", "Plan from this moment, as in \"2027-03-02 10:00\", 480 or now. Until then, all went to the old plan.");

    public Option<string[]> Actuals { get; } = Flags.Texts(
        "--actuals", "FILE", "What really happened: a table of job, machine, status, start, end, and time or quantity left. May be repeated.");

    public Option<string?> FreezeFor { get; } = Flags.Text(
        "--freeze-for", "SPAN", "Keep in place the operations that the old plan would begin within this time after now, as in 2h.");

    public Option<bool> CarryOver { get; } = Flags.Switch(
        "--carry-over", "Begin a new week from the old plan: finished orders leave for the history, and the others go on beside the sheet's.");

    /// <summary>For the commands that judge a schedule.</summary>
    public Argument<string> Schedule { get; } =
        new("SCHEDULE") { Description = "A file that solve wrote, - for standard input, or an order such as \"C, A, B\" or \"3 1 2\"." };

    /// <summary>The problem that a schedule is judged in. Until now, all went to the earlier plan if there is one, and else to the schedule.</summary>
    public GivenProblem ReadFor(ParseResult args, Terminal terminal, GivenProblem given, StoredPlan own, StoredPlan? earlier) =>
        earlier is not null && args.GetValue(Now) is not null ? Read(args, terminal, given, earlier) : Read(args, terminal, given, own, asStored: true);

    /// <summary>The problem with the past that the flags and the old plan give it, if any. It prints what was assumed.</summary>
    public GivenProblem Read(ParseResult args, Terminal terminal, GivenProblem given, StoredPlan? old, bool asStored = false)
    {
        var options = new ReplanOptions
        {
            Now = args.GetValue(Now),
            Actuals = [.. (args.GetValue(Actuals) ?? []).Select(TableSource.Load)],
            FreezeFor = asStored ? null : args.GetValue(FreezeFor),
            CarryOver = args.GetValue(CarryOver),
        };

        // A saved plan brings its own past, with the old plan that its changes are told against.
        bool asSaved = given.Input.Replan is not null && old is null && options is { Now: null, Actuals.Count: 0, FreezeFor: null, CarryOver: false };
        if (asSaved || ReplanReader.Read(given.Input, options, old, asStored) is not { } replan)
        {
            return given;
        }

        terminal.Notes(replan.Notes);
        return given with { Input = given.Input.With(replan) };
    }
}
