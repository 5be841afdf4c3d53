using System.CommandLine;
using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>The flags that say what to solve for and how. A command adds all of them or only some; one that it leaves out keeps its default.</summary>
internal sealed class SolverFlags
{
    private const decimal TenYears = 315_576_000;

    public Option<string?> Objective { get; } = Flags.Text(
        "--objective",
        "GOAL",
        $"What to minimise: {ObjectiveNames()}. Rank several as late-jobs,makespan, or weigh them as total-tardiness+3*total-setup. "
        + "The default is the problem's goal: total-tardiness,makespan for a table with due dates, and else makespan. Campaigns default to makespan.");

    public Option<bool> NonPermutation { get; } = Flags.Switch("--non-permutation", "Let jobs pass each other between machines.");

    public Option<bool> Permutation { get; } =
        Flags.Switch("--permutation", "Keep one job order on all machines. Without either flag, jobs may pass if some job of a table skips a machine.");

    public Option<string?> Algorithm { get; } =
        Flags.Text("--algorithm", "NAME", $"One of: {string.Join(", ", Catalogue.Algorithms.Select(algorithm => algorithm.Name))}. The default is auto.");

    public Option<string[]> Set { get; } =
        Flags.Texts("--set", "KEY=VALUE", "Set a parameter of the algorithm; `flowshop algorithms NAME` lists them. May be repeated.");

    public NumberFlag Time { get; } = Flags.Number(
        "--time",
        "SECONDS",
        "The time limit. By default a plant is searched while that pays, up to 60 s, and a plain line for jobs × machines ms, from 1 s to 30 s.",
        most: TenYears);

    public NumberFlag Iterations { get; } = Flags.Whole(
        "--iterations", "N", "A budget of work per thread. Given alone, it lifts the time limit and makes the result repeatable.", most: long.MaxValue);

    public NumberFlag Threads { get; } = Flags.Whole("--threads", "N", "How many threads search. The default is one per core.", least: 1);

    public NumberFlag Seed { get; } = Flags.Whole("--seed", "N", "The seed of all random choices. The default is 1.", long.MinValue, long.MaxValue);

    public NumberFlag Memory { get; } =
        Flags.Whole("--memory", "MB", "The memory that tree searches may hold. The default is 1024, or a quarter of what is available.", least: 1);

    public void AddTo(Command command) => command.AddAll(Objective, NonPermutation, Permutation, Algorithm, Set, Time, Iterations, Threads, Seed, Memory);

    public SolverOptions Read(ParseResult args)
    {
        var parameters = new Dictionary<string, string>();
        foreach ((string key, string value) in args.Pairs(Set))
        {
            if (!parameters.TryAdd(key, value))
            {
                throw new FlowShopException($"--set gives \"{key}\" twice.");
            }
        }

        var defaults = new SolverOptions();
        return new SolverOptions
        {
            Algorithm = Catalogue.Find(args.GetValue(Algorithm) ?? defaults.Algorithm).Name,
            Parameters = parameters,
            TimeLimit = Time.Read(args) is { } seconds ? TimeSpan.FromTicks((long)(seconds * TimeSpan.TicksPerSecond)) : null,
            Iterations = (long?)Iterations.Read(args),
            Threads = (int?)Threads.Read(args),
            Seed = (long?)Seed.Read(args) ?? defaults.Seed,
            MemoryLimit = (long?)Memory.Read(args) << 20,
        }.WithGoal(args.GetValue(Objective)).WithPassing(Passing(args));
    }

    /// <summary>As the flags say, and for the rest as a saved plan does. A budget or a method that is given replaces the plan's as a whole.</summary>
    public SolverOptions Read(ParseResult args, GivenProblem problem)
    {
        SolverOptions given = Read(args);
        if (problem.Input.Saved?.Work.Search is not { } search)
        {
            return given;
        }

        SolverOptions saved = search.ToOptions();
        SolverOptions budget = given is { TimeLimit: null, Iterations: null } ? saved : given;
        SolverOptions method = args.GetValue(Algorithm) is null && given.Parameters is { Count: 0 } ? saved : given;
        return given.WithGoal(GoalText(args, problem)).WithPassing(Passing(args) ?? search.NonPermutation) with
        {
            Algorithm = method.Algorithm,
            Parameters = method.Parameters,
            TimeLimit = budget.TimeLimit,
            Iterations = budget.Iterations,
            Threads = given.Threads ?? saved.Threads,
            Seed = Seed.Read(args) is null ? saved.Seed : given.Seed,
        };
    }

    /// <summary>The goal that the flag or a saved plan chooses, if any.</summary>
    public string? GoalText(ParseResult args, GivenProblem problem) => args.GetValue(Objective) ?? problem.Input.Saved?.Work.Search?.Objective;

    private bool? Passing(ParseResult args) => (args.GetValue(NonPermutation), args.GetValue(Permutation)) switch
    {
        (true, true) => throw new FlowShopException("Give either --permutation or --non-permutation."),
        (false, false) => null,
        (bool passing, _) => passing,
    };

    private static string ObjectiveNames()
    {
        var names = new List<string>();
        foreach (Objective objective in Enum.GetValues<Objective>())
        {
            names.Add(objective.Name());
        }

        return string.Join(", ", names);
    }
}
