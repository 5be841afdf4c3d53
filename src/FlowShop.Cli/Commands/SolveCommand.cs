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
        Flags.Text("--start", "SCHEDULE", "The current plan to improve on: a schedule file, or an order such as \"C, A, B\".");
    private readonly NumberFlag freeze = Flags.Whole("--freeze", "N", "Keep the first N jobs of the start order in place.");

    public static Command Create()
    {
        var solve = new SolveCommand();
        var command = new Command("solve", "Find the best schedule, with a bound on how much better one could be. Ctrl-C delivers the best so far.");
        solve.solver.AddTo(command);
        command.AddAll(solve.start, solve.freeze, solve.past.Now, solve.past.Actuals, solve.past.FreezeFor);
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

    private int Run(ParseResult args, Terminal terminal)
    {
        int? frozen = (int?)freeze.Read(args);
        GivenProblem given = problem.Read(args, terminal);
        Rehearsal.Expect(given.Problem);
        SolverOptions options = solver.Read(args, given) with { Freeze = frozen ?? 0 };
        if (frozen is not null && args.GetValue(past.FreezeFor) is not null)
        {
            throw new FlowShopException("Give either --freeze or --freeze-for.");
        }

        bool goesOn = given.Input.Saved is not null && given.Path != "-" && args.GetValue(past.Now) is not null;
        StoredPlan? old = ReplanFlags.Plan(args.GetValue(start) ?? (goesOn ? given.Path : null), given, terminal);
        Replan? savedPast = given.Input.Replan;
        given = past.Read(args, terminal, given, old);
        Replan? asked = given.Input.Replan == savedPast ? null : given.Input.Replan;
        StartInput? current = asked?.Start is { } remaining && (old is null || frozen is null or 0)
            ? new(remaining, [])
            : old?.For(given.Problem).ToStart();
        if (asked is { Start: not null } replan)
        {
            options = options with { Freeze = frozen ?? replan.Freeze };
        }
        else if (given.Input.Saved is { } saved)
        {
            Fitted plan = PlanOf(given.Input, saved.Work, current?.Orders, keepFrozen: frozen is null, options);
            (current, options) = (new(plan.Orders, (current?.Notes ?? []).And(plan.Notes)), options with { Freeze = frozen ?? plan.Freeze });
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

        terminal.Status(terminal.IsLive ? given.Heading : null);
        try
        {
            return results.Deliver(args, terminal, given, given.PlanOf(Solver.Solve(given.Problem, options, cancellation), current?.Notes));
        }
        catch (NoScheduleException failure)
        {
            return results.Deliver(args, terminal, given, given.PlanOf(failure, current?.Notes));
        }
    }
}
