using System.CommandLine;
using FlowShop.Formats;
using FlowShop.Formats.Projects;
using FlowShop.Formats.Replanning;
using static System.FormattableString;

namespace FlowShop.Cli.Commands;

/// <summary><c>flowshop solve</c>: reads a problem, searches, and delivers the best schedule.</summary>
internal sealed class SolveCommand
{
    private const int BarLength = 16;

    private readonly ProblemFlags problem = new();
    private readonly SolverFlags solver = new();
    private readonly ResultFlags results = new();
    private readonly ReplanFlags past = new();
    private readonly Option<string?> start =
        Flags.Text("--start", "SCHEDULE", "The current plan to go on from, with its settings: a schedule file, or an order such as \"C, A, B\".");
    private readonly Option<string?> history = Flags.Text(
        "--history", "FILE", $"Where --carry-over keeps the weeks. The default is NAME{WeekHistory.Ending} beside the old plan, named after the sheet.");
    private readonly NumberFlag freeze = Flags.Whole("--freeze", "N", "Keep the first N jobs of the start order in place.");

    public static Command Create()
    {
        var solve = new SolveCommand();
        var command = new Command("solve", "Find the best schedule, with a bound on how much better one could be. Ctrl-C delivers the best so far.");
        solve.solver.AddTo(command);
        command.AddAll(solve.start, solve.freeze, solve.past.Now, solve.past.Actuals, solve.past.FreezeFor, solve.past.CarryOver, solve.history);
        solve.results.AddTo(command);
        solve.problem.AddTo(command);
        return command.Handle(solve.Run);
    }

    private static string ProgressLine(SolverProgress progress, string goal)
    {
        int done = (int)(Math.Clamp(progress.Fraction, 0, 1) * BarLength);
        return Invariant($"{new string('█', done)}{new string('░', BarLength - done)} {progress.Elapsed.TotalSeconds:0.0} s  ")
            + $"{goal} {Figures.Text(progress.Value)}  bound {Figures.Text(progress.LowerBound)}  (Ctrl-C stops)";
    }

    /// <summary>A saved plan is the start unless another is given, and its frozen jobs stay first unless --freeze says otherwise.</summary>
    private static Fitted PlanOf(ReadResult input, Work saved, MachineOrders? start, bool keepFrozen, SolverOptions options)
    {
        Work work = start is null ? saved : saved with { Plan = Fitting.Named(input.Problem, start) };
        return new Fitting(input).Fit(keepFrozen ? work : work with { Frozen = null }, options);
    }

    /// <summary>The history with the week that has ended, if one has. It is read before the search, so that a fault in it costs no time.</summary>
    private (string Path, WeekHistory Weeks)? History(ParseResult args, GivenProblem given)
    {
        if (!args.GetValue(past.CarryOver) || given.Input.Replan?.Week is not { } week)
        {
            return args.GetValue(history) is null ? null
                : throw new FlowShopException("--history says where --carry-over keeps the weeks, so it needs that flag.");
        }

        string sheet = Path.GetFileName(SettingsFile.PathFor(given.Path == "-" ? "" : given.Path))[..^SettingsFile.Ending.Length];
        string path = args.GetValue(history) ?? Path.Combine(Path.GetDirectoryName(args.GetValue(start) ?? given.Path) ?? "", sheet + WeekHistory.Ending);
        if (!path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            throw new FlowShopException($"--history {path}: the history is kept as .json. For a workbook, run flowshop history with --output.");
        }

        OutputFile.Check(path);
        return (path, (File.Exists(path) ? WeekHistory.Read(path) : new([])).With(week));
    }

    private int Run(ParseResult args, Terminal terminal)
    {
        int? frozen = (int?)freeze.Read(args);
        GivenProblem given = problem.Read(args, terminal, args.GetValue(start));
        Rehearsal.Expect(given.Problem);
        SolverOptions options = solver.Read(args, given) with { Freeze = frozen ?? 0 };
        if (frozen is not null && args.GetValue(past.FreezeFor) is not null)
        {
            throw new FlowShopException("Give either --freeze or --freeze-for.");
        }

        if (given.Input.Saved is not null && args.GetValue(past.CarryOver))
        {
            throw new FlowShopException("--carry-over takes the new week's sheet as the problem. Give the saved plan with --start.");
        }

        bool goesOn = given.Input.Saved is not null && given.Path != "-" && args.GetValue(past.Now) is not null;
        StoredPlan? old = given.PlanIn(args.GetValue(start) ?? (goesOn ? given.Path : null), terminal);
        Replan? savedPast = given.Input.Replan;
        given = past.Read(args, terminal, given, old);
        Replan? asked = given.Input.Replan == savedPast ? null : given.Input.Replan;
        StartInput? current = asked?.Start is { } remaining && (old is null || frozen is null or 0)
            ? new(remaining, [])
            : old?.For(given.Problem).ToStart();
        if (asked is { Start: not null } replan)
        {
            options = options with { FrozenOperations = replan.FrozenOperations };
        }
        else if (given.Input.Saved is { } saved)
        {
            Fitted plan = PlanOf(given.Input, saved.Work, current?.Orders, keepFrozen: frozen is null, options);
            (current, options) = (new(plan.Orders, (current?.Notes ?? []).And(plan.Notes)), options with { Freeze = frozen ?? plan.Freeze });
            options = options with { FrozenOperations = frozen is null ? plan.Held : [] };
        }

        // The input is all read, so from here on Ctrl-C delivers a schedule.
        CancellationToken cancellation = terminal.Cancellation;
        terminal.Notes(current?.Notes ?? []);
        options = options with { Start = current?.Orders };
        string goal = options.For(given.Problem).GoalOf().ToString().Split(',')[0];
        options = options with { Progress = terminal.IsLive ? progress => terminal.Status(ProgressLine(progress, goal)) : null };
        Solver.Validate(given.Problem, options);
        given.Input.NeedPriorities(options.GoalOf());
        results.Check(args, given);
        (string Path, WeekHistory Weeks)? weeks = History(args, given);

        terminal.Status(terminal.IsLive ? given.Heading : null);
        try
        {
            Result result = Solver.Solve(given.Problem, options, cancellation);
            if (weeks is var (path, all))
            {
                terminal.Status(null);
                terminal.Deliver(path, () => all.Write(path));
                terminal.Note($"The history has {Figures.Count(all.Weeks.Count, "week")}. To see it, run: flowshop history {path}");
            }

            return results.Deliver(args, terminal, given, given.PlanOf(result, current?.Notes));
        }
        catch (NoScheduleException failure)
        {
            return results.Deliver(args, terminal, given, given.PlanOf(failure, current?.Notes));
        }
    }
}
