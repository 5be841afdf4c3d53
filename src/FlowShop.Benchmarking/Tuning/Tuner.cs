namespace FlowShop.Benchmarking;

/// <summary>Races real solves. Their values go through the results file, so a tuning that is run again replays its saved runs and goes on.</summary>
internal sealed class Tuner
{
    /// <summary>The cost of a failed run, which is worse than any value.</summary>
    private const double Failed = 1e30;

    private readonly Configuration basis;
    private readonly BenchInstance[] instances;
    private readonly IReadOnlyList<Dimension> space;
    private readonly int seed;

    /// <exception cref="FlowShopException">The solver would refuse the basis, or there is nothing to tune.</exception>
    public Tuner(Configuration basis, IEnumerable<BenchInstance> instances, IReadOnlyList<Dimension> space, int seed)
    {
        (this.basis, this.instances, this.space, this.seed) = (basis, [.. instances], space, seed);
        Campaign.Check(basis, this.instances);
        if (space.Select(dimension => dimension.Name).Concat(basis.Parameters.Keys).CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new FlowShopException($"Parameter \"{repeated}\" is given twice. Either tune it or set it.");
        }

        if (space.Count == 0)
        {
            throw new FlowShopException($"Algorithm \"{basis.Algorithm}\" has no parameter left to tune. Choose another with --algorithm.");
        }

        // A race sees only the first few instances before it drops settings, so they must not all be of one size.
        new Random(seed).Shuffle(this.instances);
    }

    public Configuration Configure(Candidate candidate) =>
        candidate.Values.Aggregate(basis with { Name = candidate.ToString() }, (configuration, pair) => configuration.With(pair.Key, pair.Value));

    /// <param name="runs">The most runs in all.</param>
    /// <param name="results">Where runs are looked up and saved.</param>
    /// <param name="runner">Carries out the others.</param>
    /// <param name="counted">Told of every run that a race uses, saved or new.</param>
    /// <param name="cancellation">Ends the tuning.</param>
    public IAsyncEnumerable<RaceResult> RunAsync(int runs, ResultsFile results, IRunner runner, Action<RunRecord> counted, CancellationToken cancellation)
    {
        async Task<double[]> EvaluateAsync(IReadOnlyList<Candidate> candidates, int step)
        {
            PlannedRun[] planned = [.. candidates.Select(candidate => new PlannedRun(instances[step % instances.Length], Configure(candidate), (long)seed + step))];
            await runner.RunAsync([.. planned.Where(run => results.Find(run.Key) is null)], (run, outcome) => results.Add(run.Record(outcome)), cancellation);
            RunRecord[] saved = Array.ConvertAll(planned, run => results.Find(run.Key)!);
            Array.ForEach(saved, counted);
            return Array.ConvertAll(saved, run => (double?)run.Outcome.Value ?? Failed);
        }

        var race = new IteratedRace(space, Allows, EvaluateAsync, seed);
        return runs >= race.LeastRuns
            ? race.RunAsync(runs)
            : throw new FlowShopException(Invariant($"Tuning {Figures.Count(space.Count, "parameter")} takes at least {race.LeastRuns} runs. Raise --runs."));
    }

    /// <summary>Some values don't go with each other or with the problem; the solver knows which.</summary>
    private bool Allows(Candidate candidate)
    {
        try
        {
            Campaign.Check(Configure(candidate), instances.DistinctBy(instance => instance.Problem.Constraints));
            return true;
        }
        catch (FlowShopException)
        {
            return false;
        }
    }
}
