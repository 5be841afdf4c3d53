using System.CommandLine;
using FlowShop.Formats;
using FlowShop.Formats.Replanning;
using FlowShop.Formats.Writing;

namespace FlowShop.Cli.Commands;

/// <summary><c>flowshop check</c>: tests a schedule against a problem, and values it.</summary>
internal sealed class CheckCommand
{
    private readonly ProblemFlags problem = new();
    private readonly SolverFlags solver = new();
    private readonly ResultFlags results = new();
    private readonly ReplanFlags past = new();
    private readonly Option<string?> start =
        Flags.Text("--start", "SCHEDULE", "The earlier plan, which moved operations are counted against and which all went to until --now.");

    public static Command Create()
    {
        var check = new CheckCommand();
        var command = new Command("check", "Test a schedule or a job order against a problem, and value it. Exits with 1 if it is invalid.");
        command.AddAll(check.solver.Objective, check.solver.NonPermutation, check.solver.Permutation, check.start, check.past.Now, check.past.Actuals);
        check.results.AddTo(command);
        check.problem.AddTo(command);
        command.Add(check.past.Schedule);
        return command.Handle(check.Run);
    }

    /// <summary>The verdict, and all that the JSON of a valid schedule, or of an order that no timing fits, has.</summary>
    private static void WriteJson(Stream stream, IReadOnlyList<Violation> violations, Plan? plan)
    {
        using var json = new JsonLines(stream);
        json.Open('{');
        json.Optional("format", plan is not { Conflict: null } ? null : ScheduleJson.Format);
        json.Key("valid").Flag(violations.Count == 0);
        ScheduleJson.WriteViolations(violations, json);
        if (plan is not null)
        {
            ScheduleJson.WriteFields(plan, json);
        }

        json.Close();
    }

    private int Run(ParseResult args, Terminal terminal)
    {
        GivenProblem given = problem.Read(args, terminal, args.GetRequiredValue(past.Schedule), takesAims: false);
        SolverOptions options = solver.Read(args, given);
        results.Check(args, given);
        StoredPlan own = given.PlanIn(args.GetRequiredValue(past.Schedule), terminal)!;
        StoredPlan? old = args.GetValue(start) is { } path ? StoredPlan.Of(path, given.Input.Encoding) : null;
        Goal Judge(bool hasStart, string? named = null) =>
            solver.GoalText(args, given) is null ? given.Problem.UsualGoal(hasStart, named) : options.GoalOf();
        ScheduleInput input;
        try
        {
            given = past.ReadFor(args, terminal, given, own, old);
            input = own.For(given.Problem).ToSchedule();
        }
        catch (InvalidScheduleException invalid)
        {
            Plan? closest = invalid.Conflict is { } conflict ? new(conflict, Judge(hasStart: false)) : null;
            return Reject(args, terminal, given, [invalid.Violation, .. closest?.Violations ?? []], closest);
        }

        StartInput? earlier = given.Input.Replan?.Start is { } remaining ? new(remaining, []) : old?.For(given.Problem).ToStart();
        IReadOnlyList<string> notes = input.Notes.And(earlier?.Notes);
        terminal.Notes(notes);
        Plan plan = given.PlanOf(input.Schedule, Judge(earlier is not null, own.For(given.Problem).Objective), notes, earlier?.Orders);
        _ = plan.Value;
        if (Checker.Check(input.Schedule, options.For(given.Problem).NonPermutation) is { Count: > 0 } violations)
        {
            return Reject(args, terminal, given, [.. violations.Select(violation => violation.Dated(given.Problem))]);
        }

        int status = results.Deliver(args, terminal, given, plan, stream => WriteJson(stream, [], plan));
        terminal.Out.Write(args.GetValue(results.Json) ? "" : $"{terminal.Out.NewLine}The schedule is valid.{terminal.Out.NewLine}");
        return status;
    }

    private int Reject(ParseResult args, Terminal terminal, GivenProblem given, IReadOnlyList<Violation> violations, Plan? closest = null)
    {
        if (violations.Any(violation => violation.Kind == ViolationKind.Permutation))
        {
            terminal.Note("--non-permutation allows jobs to pass each other.");
        }

        if (args.GetValue(results.Json))
        {
            WriteJson(terminal.OutStream, violations, closest);
            return ExitCode.Invalid;
        }

        terminal.Out.WriteLine(given.Introduction);
        terminal.Out.WriteLine();
        foreach (Violation violation in violations)
        {
            terminal.Out.WriteLine(SafeText.Of(violation.Message));
        }

        terminal.Out.WriteLine();
        terminal.Out.WriteLine("The schedule is invalid.");
        return ExitCode.Invalid;
    }
}
