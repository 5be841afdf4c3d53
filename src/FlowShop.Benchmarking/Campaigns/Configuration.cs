using System.IO.Enumeration;
using System.Text.Json.Serialization;

namespace FlowShop.Benchmarking;

/// <summary>One way of solving, to be compared with others: an algorithm, its parameters and its budget.</summary>
internal sealed record Configuration
{
    private const int MostCombinations = 10_000;

    /// <summary>The label in reports.</summary>
    public required string Name { get; init; }

    public required string Algorithm { get; init; }

    public IReadOnlyDictionary<string, string> Parameters { get; init; } = new Dictionary<string, string>();

    /// <summary>Null with a <see cref="Mix"/>, so that a worker that does not know those cannot take the run for another.</summary>
    public Objective? Objective { get; init; } = FlowShop.Objective.Makespan;

    /// <summary>A ranked or weighted goal, as text.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Mix { get; init; }

    [JsonIgnore]
    public Goal Goal => Objective is { } single ? Goal.Of(single) : Goal.Parse(Mix!);

    public bool NonPermutation { get; init; }

    public Budget Budget { get; init; } = new();

    public int Threads { get; init; } = 1;

    /// <summary>Someone's own solver, in place of the algorithm.</summary>
    public OwnProgram? Program { get; init; }

    /// <summary>Those whose names match a pattern with wildcards; all of them if there is no pattern.</summary>
    public static IReadOnlyList<Configuration> Pick(IReadOnlyList<Configuration> all, IReadOnlyList<string> patterns)
    {
        static bool Matches(Configuration configuration, string pattern) => FileSystemName.MatchesSimpleExpression(pattern, configuration.Name);
        return patterns.FirstOrDefault(pattern => !all.Any(configuration => Matches(configuration, pattern))) is { } unmatched
            ? throw new FlowShopException($"No configuration is called \"{unmatched}\". There are: {string.Join("; ", all.Select(configuration => configuration.Name))}.")
            : [.. all.Where(configuration => patterns.Count == 0 || patterns.Any(pattern => Matches(configuration, pattern)))];
    }

    /// <summary>One configuration for each combination of the parameters' values. A name gains the values that vary.</summary>
    public IReadOnlyList<Configuration> Sweep(IEnumerable<KeyValuePair<string, string[]>> values)
    {
        List<Configuration> all = [this];
        foreach ((string name, string[] choices) in values)
        {
            if (choices.Length == 0 || (long)all.Count * choices.Length > MostCombinations)
            {
                throw new FlowShopException(choices.Length == 0
                    ? $"Parameter \"{name}\" has no value."
                    : Invariant($"The values of the parameters make more than {MostCombinations:N0} combinations."));
            }

            all = [.. all.SelectMany(_ => choices, (before, choice) => before.With(name, choice) with { Name = choices.Length > 1 ? $"{before.Name} {name}={choice}" : before.Name })];
        }

        return all;
    }

    public Configuration With(Goal goal) => this with { Objective = goal.Objective, Mix = goal.Objective is null ? goal.ToString() : null };

    public Configuration With(string parameter, string value) => this with { Parameters = new Dictionary<string, string>(Parameters) { [parameter] = value } };

    /// <summary>All that decides a run besides its problem and seed, spelled one way only.</summary>
    public RunSettings ToSettings() => new(
        Program is null ? Algorithm.ToLowerInvariant() : CsvTable.OneLine(Name),
        Program is not null ? RunSettings.CommandPrefix + Program : string.Join(' ', Parameters.OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => $"{pair.Key}={(Figures.Parse(pair.Value) is { } number ? Figures.Text(number) : pair.Value)}")),
        Mix ?? Objective!.Value.Name(),
        NonPermutation,
        (Program is null ? Budget : Budget with { Iterations = null }).ToString(),
        Threads);

    /// <summary>A program's iterations cannot be counted, so it always has a time limit: without one in the budget, the solver's default.</summary>
    public TimeSpan? TimeLimit(int jobs, int machines) =>
        Budget.TimeLimit(jobs, machines) ?? (Program is null ? null : TimeSpan.FromMilliseconds(Math.Clamp((long)jobs * machines, 1000, 30_000)));

    /// <summary>A tie-break would spend time on what a campaign does not measure.</summary>
    public SolverOptions ToOptions(Problem problem, long seed) => new SolverOptions
    {
        Algorithm = Algorithm,
        Parameters = Parameters,
        TieBreak = false,
        NonPermutation = NonPermutation,
        TimeLimit = Budget.TimeLimit(problem.Jobs.Count, problem.Machines.Count),
        Iterations = Budget.Iterations,
        Threads = Threads,
        Seed = seed,
    }.WithGoal(Mix ?? Objective!.Value.Name()).AsTrial();
}
