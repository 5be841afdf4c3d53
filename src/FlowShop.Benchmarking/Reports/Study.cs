namespace FlowShop.Benchmarking;

/// <summary>A run that has a value, with the label of its configuration and its reference.</summary>
internal sealed record Observation(RunRecord Run, string Configuration, Reference Reference, decimal Value)
{
    public double Deviation => Reference.Deviation(Value);

    public (string Name, string Problem, string Objective) Instance => Study.InstanceOf(Run);
}

/// <summary>The observations of one size, or of all.</summary>
internal sealed record SizeGroup(string Size, IReadOnlyList<Observation> Observations)
{
    public const string All = "all";

    public ILookup<string, Observation> ByConfiguration { get; } = Observations.ToLookup(observation => observation.Configuration);

    /// <summary>One figure per instance: the mean over its seeds. Instances, not runs, are the independent units.</summary>
    public static double[] PerInstance(IEnumerable<Observation> observations, Func<Observation, double> figure) =>
        [.. observations.GroupBy(observation => observation.Instance, (_, runs) => runs.Average(figure))];

    /// <summary>For each instance on which all these configurations have a value, their mean deviations.</summary>
    public double[][] Blocks(IReadOnlyList<string> configurations) =>
    [
        .. Observations.GroupBy(observation => observation.Instance, (_, runs) => runs.ToLookup(run => run.Configuration, run => run.Deviation))
            .Where(deviations => configurations.All(deviations.Contains))
            .Select(deviations => configurations.Select(configuration => deviations[configuration].Average()).ToArray()),
    ];
}

/// <summary>Runs sorted for analysis. Runs with different settings never share a label.</summary>
internal sealed class Study
{
    private const string BestOfRuns = "the best of these runs";

    private readonly RunRecord[] runs;
    private readonly Observation[] observations;

    public Study(IEnumerable<RunRecord> given)
    {
        runs = [.. given];
        var taken = new HashSet<string>();
        foreach (IGrouping<RunSettings, RunRecord> alike in runs.GroupBy(run => run.Settings))
        {
            string name = alike.First().Configuration + (alike.Any(run => run.IsUnchecked) ? " (unchecked)" : "");
            Labels[alike.Key] = Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? name : Invariant($"{name} ({copy})")).First(taken.Add);
        }

        // All runs on an instance are measured from one reference, the one that was saved last.
        RunRecord[] valued = [.. runs.Where(run => run.Outcome.Value is not null)];
        var references = valued.GroupBy(InstanceOf).ToDictionary(
            instance => instance.Key,
            instance => instance.Select(run => run.Reference).LastOrDefault(reference => reference is not null) ?? new(instance.Min(run => run.Outcome.Value!.Value), BestOfRuns));
        observations = [.. valued.Select(run => new Observation(run, Labels[run.Settings], references[InstanceOf(run)], run.Outcome.Value!.Value))];
        Sizes =
        [
            .. observations.GroupBy(observation => observation.Run.Size).OrderBy(size => size.Key)
                .Select(size => new SizeGroup(size.Key is var (jobs, machines) ? Invariant($"{jobs}x{machines}") : "unknown", [.. size])),
        ];
        Whole = new SizeGroup(SizeGroup.All, observations);
        Configurations = [.. Labels.Values.Where(Whole.ByConfiguration.Contains)];
    }

    public OrderedDictionary<RunSettings, string> Labels { get; } = [];

    /// <summary>The labels of the configurations that have a value.</summary>
    public IReadOnlyList<string> Configurations { get; }

    public IReadOnlyList<SizeGroup> Sizes { get; }

    public SizeGroup Whole { get; }

    /// <summary>Each size, and then all together if there are several.</summary>
    public IEnumerable<SizeGroup> Groups => Sizes.Count > 1 ? [.. Sizes, Whole] : Sizes;

    public IEnumerable<RunRecord> Failures => runs.Where(run => run.Outcome.Value is null);

    public static (string Name, string Problem, string Objective) InstanceOf(RunRecord run) => (run.Instance, run.Problem, run.Settings.Objective);

    /// <summary>What a reader must know to judge the figures.</summary>
    public IEnumerable<string> Notes()
    {
        Reference[] references = [.. observations.DistinctBy(observation => observation.Instance).Select(observation => observation.Reference)];
        int failed = runs.Length - observations.Length;
        yield return $"{Figures.Count(runs.Length, "run")}{(failed > 0 ? Invariant($", of which {failed:N0} failed") : "")}.";
        if (references.Length > 0)
        {
            yield return $"Reference: {string.Join("; ", references.CountBy(reference => reference.Source).Select(source => $"{source.Key} ({Figures.Count(source.Value, "instance")})"))}.";
        }

        if (references.Count(reference => reference.Value == 0) is > 0 and var zeros)
        {
            yield return $"The reference is 0 on {Figures.Count(zeros, "instance")}. There a run that misses it counts 100 %, so prefer the median.";
        }

        (string, Func<RunOutcome, string>)[] origins = [("Version", outcome => outcome.Version), ("Machine", outcome => outcome.Machine)];
        foreach ((string heading, Func<RunOutcome, string> origin) in origins)
        {
            if (runs.Select(run => origin(run.Outcome)).Where(text => text.Length > 0).Distinct().ToArray() is { Length: > 0 } all)
            {
                yield return $"{heading}{(all.Length > 1 ? "s" : "")}: {Summaries.Some(all)}.";
            }
        }
    }
}
