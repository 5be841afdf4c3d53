using System.CommandLine;
using FlowShop.Formats;
using FlowShop.Formats.Explaining;
using FlowShop.Formats.Replanning;
using FlowShop.Formats.Schedules;
using FlowShop.Formats.Writing;
using static System.FormattableString;

namespace FlowShop.Cli.Commands;

/// <summary><c>flowshop explain</c>: says what holds a plan and where a job's time went, and tries what would help.</summary>
internal sealed class ExplainCommand
{
    private readonly ProblemFlags problem = new();
    private readonly SolverFlags solver = new();
    private readonly ReplanFlags past = new();
    private readonly Argument<string?> job = new("JOB") { Description = "The name of a job to explain.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> noTrials = Flags.Switch("--no-trials", "Only explain; do not solve again to find what would help.");
    private readonly Option<string?> start = Flags.Text("--start", "SCHEDULE", "The earlier plan, as for check.");
    private readonly NumberFlag freeze = Flags.Whole("--freeze", "N", "Keep the first N jobs of the schedule in place in every trial.");
    private readonly Option<string?> save = Flags.Text("--save", "FOLDER", "Write the changed problem and its plan there, for each change that helps.");
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON document in place of the text.");
    private readonly Option<bool> full = Flags.Switch("--full", "Also list every stage's load, and every part of the job's time.");

    public static Command Create()
    {
        var explain = new ExplainCommand();
        var command = new Command("explain", "Say what holds a plan and why a job is late, and try what would help. Ctrl-C ends the trials.");
        SolverFlags solver = explain.solver;
        solver.Time.Description = "The time limit of all trials together. The default is 10.";
        solver.Iterations.Description = "A budget of work per trial and thread. Given alone, it lifts the time limit and makes the trials repeatable.";
        solver.Objective.Description = "The goal, as for solve. The default is the one that the schedule file names, or else makespan.";
        command.AddAll(solver.Objective, solver.NonPermutation, solver.Permutation, explain.noTrials);
        command.AddAll(solver.Time, solver.Iterations, solver.Threads, solver.Seed);
        command.AddAll(explain.start, explain.past.Now, explain.past.Actuals, explain.freeze, explain.past.FreezeFor);
        command.AddAll(explain.save, explain.json, explain.full);
        explain.problem.AddTo(command);
        command.Add(explain.past.Schedule);
        command.Add(explain.job);
        return command.Handle(explain.Run);
    }

    private static int Find(Problem problem, string name)
    {
        string[] names = [.. problem.Jobs.Select(job => job.Name)];
        return new NameIndex(names).Find(name)
            ?? throw new FlowShopException($"There is no job {Wording.Quote(name)}. The jobs are {Wording.QuoteAll(names)}.");
    }

    /// <summary>The files are numbered as the text numbers the changes.</summary>
    private static void Save(string folder, Explainer explainer, Advice advice, Terminal terminal)
    {
        foreach ((int index, Remedy remedy) in advice.Remedies.Where(remedy => remedy.Helps).Index())
        {
            string stem = Path.Combine(folder, Invariant($"{index + 1}")), changed = $"{stem}-problem.json", plan = $"{stem}-plan.json";
            terminal.Deliver(changed, () => OutputFile.Write(changed, stream => ProblemWriter.Write(remedy.Schedule.Problem, stream)));
            terminal.Deliver(plan, () => ResultWriter.Write(explainer.PlanOf(remedy), plan));
        }
    }

    /// <summary>The schedule, or null after saying why it is invalid.</summary>
    private static ScheduleInput? Checked(GivenSchedule stored, GivenProblem given, bool passing, Terminal terminal)
    {
        Violation broken;
        try
        {
            ScheduleInput input = stored.ToSchedule();
            if (Checker.Check(input.Schedule, passing) is not [var first, ..])
            {
                return input;
            }

            broken = first.Dated(given.Problem);
        }
        catch (InvalidScheduleException invalid)
        {
            broken = invalid.Violation;
        }

        terminal.Fail($"Only a valid schedule can be explained; flowshop check lists what this one breaks. {broken.Message}");
        return null;
    }

    private int Run(ParseResult args, Terminal terminal)
    {
        GivenProblem given = problem.Read(args, terminal, args.GetRequiredValue(past.Schedule));
        SolverOptions options = solver.Read(args, given);
        string? folder = args.GetValue(save);
        if (folder is not null && (args.GetValue(noTrials) || !Directory.Exists(folder)))
        {
            throw new FlowShopException(args.GetValue(noTrials) ? "--save writes what trials find, so it cannot go with --no-trials."
                : $"--save needs a folder that exists, and {Wording.Quote(folder)} is none.");
        }

        StoredPlan own = given.PlanIn(args.GetRequiredValue(past.Schedule), terminal)!;
        StoredPlan? old = given.PlanIn(args.GetValue(start), terminal);
        given = past.ReadFor(args, terminal, given, own, old);
        int? asked = args.GetValue(job) is { } name ? Find(given.Problem, name) : null;
        GivenSchedule stored = own.For(given.Problem);
        if (Checked(stored, given, passing: !args.GetValue(solver.Permutation), terminal) is not { } input)
        {
            return ExitCode.Invalid;
        }

        StartInput? earlier = given.Input.Replan?.Start is { } remaining && old is not null ? new(remaining, []) : old?.For(given.Problem).ToStart();
        terminal.Notes(input.Notes.And(earlier?.Notes));
        Goal goal = args.GetValue(solver.Objective) is null && stored.Objective is { } named
            ? Wording.At("The schedule's objective, which --objective replaces", () => Goal.Parse(named))
            : solver.GoalText(args, given) is null ? given.Problem.UsualGoal(earlier is not null)
            : options.GoalOf();
        bool unmoved = earlier is null && goal.Parts().Contains(Objective.MovedOperations);
        terminal.Notes(unmoved ? ["Without --start, moved operations are counted against the schedule itself."] : []);
        int? count = (int?)freeze.Read(args);
        (int, int)[] kept = count is null && args.GetValue(past.FreezeFor) is null && args.GetValue(past.Now) is null ? [.. stored.Frozen] : [];
        terminal.Notes(kept.Length > 0 && !args.GetValue(noTrials) ? ["The trials keep what the schedule has frozen; --freeze 0 lifts that."] : []);
        options = options with
        {
            Freeze = count ?? 0,
            FrozenOperations = args.GetValue(past.FreezeFor) is { } span ? ReplanReader.Within(span, input.Schedule, given.Input) : kept,
        };
        var explainer = new Explainer(given.PlanOf(input.Schedule, goal, [], earlier?.Orders), options);
        Advice? advice = null;
        if (!args.GetValue(noTrials))
        {
            terminal.Status(terminal.IsLive ? "Trying what would help (Ctrl-C stops)" : null);
            advice = explainer.Explanation.TryChanges(asked, terminal.Cancellation);
            terminal.Status(null);
        }

        if (folder is not null)
        {
            Save(folder, explainer, advice!, terminal);
        }

        ExplanationView view = explainer.View(asked, advice);
        if (args.GetValue(json))
        {
            view.Write(terminal.OutStream);
        }
        else
        {
            terminal.Out.WriteLine(given.Heading);
            new ExplanationText(view, terminal.Out, terminal.Width, args.GetValue(full)).Write();
        }

        return ExitCode.Done;
    }
}
