namespace FlowShop.Benchmarking;

/// <summary>One solve of a campaign.</summary>
internal sealed record PlannedRun(BenchInstance Instance, Configuration Configuration, long Seed)
{
    public RunKey Key { get; } = new(Instance.Name, Instance.Fingerprint, Configuration.ToSettings(), Seed);

    public RunRecord Record(RunOutcome outcome) => new()
    {
        Instance = Instance.Name,
        Problem = Instance.Fingerprint,
        Size = Instance.Size,
        Configuration = Configuration.Name,
        Settings = Key.Settings,
        Seed = Seed,
        Reference = Instance.Reference,
        Outcome = outcome,
    };
}

/// <summary>Instances × configurations × seeds, all checked against each other before any run.</summary>
internal sealed class Campaign
{
    private const int MostRuns = 2_000_000;

    /// <exception cref="FlowShopException">The solver would refuse some run.</exception>
    public Campaign(IReadOnlyList<BenchInstance> instances, IEnumerable<Configuration> configurations, int seeds = 1, long firstSeed = 1)
    {
        Instances = instances;
        Configurations = [.. configurations.DistinctBy(configuration => configuration.ToSettings())];
        if (Configurations.CountBy(configuration => configuration.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new FlowShopException($"Two configurations are called \"{repeated}\". Give each its own name.");
        }

        if (seeds < 1 || (double)seeds * instances.Count * Configurations.Count > MostRuns)
        {
            throw new FlowShopException(seeds < 1 ? "The number of seeds must be at least 1." : Invariant($"The campaign is past the limit of {MostRuns:N0} runs. Split it."));
        }

        foreach (Configuration configuration in Configurations)
        {
            Check(configuration, instances);
        }

        // Seeds change slowest and configurations fastest, so a campaign that is cut short still compares like with like.
        Runs =
        [
            .. from seed in Enumerable.Range(0, seeds)
               from instance in instances
               from configuration in Configurations
               select new PlannedRun(instance, configuration, firstSeed + seed),
        ];
    }

    public string? Title { get; init; }

    public IReadOnlyList<BenchInstance> Instances { get; }

    /// <summary>Those given, less any that repeats the settings of an earlier one.</summary>
    public IReadOnlyList<Configuration> Configurations { get; }

    public IReadOnlyList<PlannedRun> Runs { get; }

    /// <exception cref="FlowShopException">The solver would refuse the configuration on one of the instances.</exception>
    public static void Check(Configuration configuration, IEnumerable<BenchInstance> instances)
    {
        foreach (BenchInstance instance in instances)
        {
            try
            {
                SolverOptions options = configuration.ToOptions(instance.Problem, seed: 1);
                bool Lacks(Objective part) => part == Objective.MovedOperations || (part.NeedsDueDates() && instance.Problem.Jobs.All(job => job.Due is null));
                if (configuration.Program is null || configuration.Goal.Parts().Any(Lacks))
                {
                    // Of all that the solver refuses, only a goal that cannot be counted concerns someone's own program.
                    Solver.Validate(instance.Problem, options);
                }
            }
            catch (FlowShopException exception)
            {
                throw new FlowShopException($"Configuration \"{configuration.Name}\" on {instance.Name}: {exception.Message}", exception);
            }
        }
    }

    /// <summary>How many runs there are and, if all have a time limit, how long they may take.</summary>
    public static string Describe(IReadOnlyList<PlannedRun> runs)
    {
        TimeSpan?[] limits = [.. runs.Select(run => run.Configuration.TimeLimit(run.Instance.Size.Jobs, run.Instance.Size.Machines))];
        string time = limits.Length > 0 && !limits.Contains(null) ? $", with time limits that add up to {Figures.Duration(limits.Sum(limit => limit!.Value.TotalSeconds))}" : "";
        return $"{Figures.Count(runs.Count, "run")} to do{time}.";
    }

    /// <summary>This campaign's finished runs, under its own names and references, whatever else the file holds.</summary>
    public List<RunRecord> Finished(ResultsFile results) =>
        [.. Runs.Select(run => results.Find(run.Key) is { } saved ? run.Record(saved.Outcome) : null).OfType<RunRecord>()];
}
