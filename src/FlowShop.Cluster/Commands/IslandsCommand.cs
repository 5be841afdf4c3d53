using System.CommandLine;
using FlowShop.Cli;
using FlowShop.Formats;

namespace FlowShop.Cluster;

internal sealed class IslandsCommand
{
    private readonly ProblemFlags problem = new();
    private readonly SolverFlags solver = new();
    private readonly ResultFlags results = new();
    private readonly ServerFlags server = new();
    private readonly Option<string?> start = Flags.Text("--start", "SCHEDULE", "A schedule for all islands to start from.");

    private readonly NumberFlag
        freeze = Flags.Whole("--freeze", "N", "Keep the first N jobs of the start in place."),
        islands = Flags.Whole("--islands", "N", "How many searches go at once. The default is one per core of the workers.", 1, Islands.Most),
        rounds = Flags.Whole("--rounds", "N", "Into how many rounds the budget is split. The default is 10, or one a minute if that is more.", least: 1);

    public static Command Create()
    {
        var solve = new IslandsCommand();
        var command = new Command("solve", "Run one long search as islands, which all go on from the best schedule of each round. Ctrl-C delivers the best so far.");
        solve.solver.Time.Description = "The time limit of the whole search. It or --iterations is required.";
        solve.solver.Threads.Description = "How many threads each island has. The default is 1.";
        solve.solver.AddTo(command);
        command.AddAll(solve.islands, solve.rounds, solve.start, solve.freeze, solve.server.HeartbeatTimeout);
        solve.results.AddTo(command);
        solve.problem.AddTo(solve.server.AddTo(command));
        return command.HandleAsync(solve.RunAsync);
    }

    private static void Show(Islands state, Terminal terminal)
    {
        string line = Invariant($"{Figures.Count(state.Count, "island")}, {state.RoundsDone} of {Figures.Count(state.Rounds, "round")} done")
            + (state is { Value: { } value, LowerBound: { } bound } ? $" in {Figures.Duration(state.Seconds)}: value {Figures.Text(value)}, bound {Figures.Text(bound)}" : "");
        if (terminal.IsLive)
        {
            terminal.Status(line);
        }
        else
        {
            terminal.Error.WriteLine(line);
        }
    }

    private async Task<int> RunAsync(ParseResult args, Terminal terminal)
    {
        SolverOptions options = solver.Read(args);
        if (options is { TimeLimit: null, Iterations: null })
        {
            throw new FlowShopException("Give the search a budget: --time SECONDS or --iterations N.");
        }

        GivenProblem given = problem.Read(args, terminal, args.GetValue(start));
        StartInput? current = args.GetValue(start) is { } source ? given.PlanIn(source, terminal)!.For(given.Problem).ToStart() : null;
        terminal.Notes(current?.Notes ?? []);
        options = (options with { Start = current?.Orders, Freeze = (int?)freeze.Read(args) ?? 0 }).For(given.Problem);
        Solver.Validate(given.Problem, options);
        results.Check(args, given);

        var search = new IslandSearch(await server.ConnectAsync(args, terminal), given.Problem, options, terminal.Note)
        {
            Count = (int?)islands.Read(args),
            Rounds = (int?)rounds.Read(args),
            HeartbeatTimeout = server.ReadHeartbeatTimeout(args),
            Progress = state => Show(state, terminal),
        };
        try
        {
            return results.Deliver(args, terminal, given, given.PlanOf(await search.SolveAsync(terminal.Cancellation), current?.Notes));
        }
        catch (NoScheduleException failure)
        {
            return results.Deliver(args, terminal, given, given.PlanOf(failure, current?.Notes));
        }
    }
}
