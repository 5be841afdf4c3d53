namespace FlowShop.Formats;

/// <summary>Makes random problems as the literature does, from Taillard's generator.</summary>
public static class ProblemGenerator
{
    // The streams of seeds 1, 2 and 3 are multiples of each other and so give correlated times. Taillard's seeds are all far larger.
    private const int LeastUnscrambledSeed = 10_000;

    // As many as the JSON of a problem can hold within the limit on input.
    private const long MaxSetupValues = 1 << 25;

    private static readonly (int Min, int Max)[] CouplingFamilies = [(1, 99), (10, 90), (30, 70), (40, 60), (45, 55)];

    /// <summary>Draws the times, then the idle limits, the due dates, the setups and the parallel machines.</summary>
    /// <exception cref="FlowShopException">An option is out of range, or the size is past a limit.</exception>
    public static Problem Generate(GeneratorOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Generate(options, Invariant($"random_{options.Jobs}_{options.Machines}_{options.Seed}"));
    }

    /// <summary>
    /// The 600 instances of Idzikowski, Rudy and Gnatowski (2021), made one at a time: Taillard's 120 sizes and seeds with
    /// times from 1–99, 10–90, 30–70, 40–60 and 45–55. They are named like <c>tc_10-90_ta001</c>. The idle limits follow
    /// our reading of the paper and may differ from the authors'.
    /// </summary>
    public static IEnumerable<Problem> TimeCouplingSet() =>
        from family in CouplingFamilies
        from number in Enumerable.Range(1, Taillard.Count)
        let size = Taillard.Size(number)
        select Generate(
            new()
            {
                Jobs = size.Jobs,
                Machines = size.Machines,
                Seed = Taillard.Seed(number),
                MinTime = family.Min,
                MaxTime = family.Max,
                TimeCouplings = true,
            },
            Invariant($"tc_{family.Min}-{family.Max}_ta{number:000}"));

    private static Problem Generate(GeneratorOptions options, string name)
    {
        Check(options);
        var random = new TaillardRandom(options.Seed is > 0 and < LeastUnscrambledSeed ? Scrambled(options.Seed) : options.Seed);
        if (options.Week is { } parts)
        {
            return new PlantGenerator(parts, random).AddTo(new WeekGenerator(options, parts, random).Generate());
        }

        IReadOnlyList<IReadOnlyList<decimal?>> times = random.Times(options.Jobs, options.Machines, options.MinTime, options.MaxTime);
        Machine Coupled()
        {
            (int first, int second) = (random.Next(options.MinTime, options.MaxTime), random.Next(options.MinTime, options.MaxTime));
            return new() { MinIdle = Math.Min(first, second), MaxIdle = Math.Max(first, second) };
        }

        Machine[] machines = [.. Enumerable.Range(0, options.Machines).Select(_ => options.TimeCouplings ? Coupled() : new())];
        Job[] jobs = [.. times.Select(row => new Job { Times = row })];
        if (options.TardinessFactor is { } factor)
        {
            // Potts and Van Wassenhove's scheme, as Vallada, Ruiz and Minella (2008) apply it: uniform in P·(1 − T ± R/2).
            decimal bound = MakespanBound(times), low = Math.Ceiling(bound * (1 - factor - (options.DueDateRange / 2)));
            decimal span = Math.Max(0, Math.Floor(bound * (1 - factor + (options.DueDateRange / 2))) - low);
            jobs = Array.ConvertAll(jobs, job => job with { Due = low + Math.Floor(random.Next(0, int.MaxValue - 1) * (span + 1) / int.MaxValue) });
        }

        if (options.MaxSetup is { } longest)
        {
            decimal[] Row(int from) => [.. Enumerable.Range(0, jobs.Length).Select(to => from == to ? 0m : random.Next(1, longest))];
            machines = Array.ConvertAll(machines, machine => machine with { Setups = [.. Enumerable.Range(0, jobs.Length).Select(Row)] });
        }

        var line = new Problem(jobs, machines) { Name = name };
        return options.MaxUnits == 1 ? line : WithUnits(line.Definition, options, random);
    }

    /// <summary>Due dates shrink with the load of the stage that has the fewest machines.</summary>
    private static Problem WithUnits(ProblemDefinition line, GeneratorOptions options, TaillardRandom random)
    {
        Machine Stage(Machine machine) => machine with
        {
            Units = PlantValidation.Units(new() { Units = new MachineUnit[random.Next(options.MinUnits, options.MaxUnits)] }, machine.Name),
        };
        Machine[] stages = [.. line.Machines!.Select(Stage)];
        Limits.CheckUnitTimes((long)line.Jobs.Count * stages.Sum(stage => stage.Units!.Count));
        decimal own = line.Jobs.Average(job => job.Times.Sum() ?? 0), fewest = stages.Min(stage => stage.Units!.Count);
        IEnumerable<Job> jobs = line.Jobs.Select(job => job.Due > own ? job with { Due = Math.Floor(own + ((job.Due.Value - own) / fewest)) } : job);
        jobs = options.UnequalUnits ? jobs.Select(job => PlantGenerator.WithUnequalTimes(job, stages, random)) : jobs;
        return new(line with { Machines = stages, Jobs = [.. jobs] });
    }

    private static void Check(GeneratorOptions options)
    {
        Limits.CheckSize(options.Jobs, options.Machines);
        string? fault = options switch
        {
            _ when options.MinTime < 0 || options.MaxTime < options.MinTime =>
                Invariant($"The range of times is {options.MinTime} to {options.MaxTime}; it must run upward from 0 or more."),
            { Week: { } parts } when (parts & ~WeekGenerator.Parts) != 0 =>
                $"A week cannot have {parts & ~WeekGenerator.Parts}. It takes any of: {WeekGenerator.Parts}.",
            { Week: not null } when options with { Seed = 1, Week = null } != new GeneratorOptions { Jobs = options.Jobs, Machines = options.Machines } =>
                "A week has its own times, due dates and setups. Give only its size and its seed.",
            { Week: { } parts } when parts.HasFlag(Constraints.InitialSetups) && !parts.HasFlag(Constraints.Setups) =>
                "A week's machines can be set for a family only if it has setups.",
            _ when options.MinUnits < 1 || options.MaxUnits < options.MinUnits || options.MaxUnits > Limits.MaxUnits => Invariant(
                $"The range of machines per stage is {options.MinUnits} to {options.MaxUnits}; it must run upward from 1 to the limit of {Limits.MaxUnits}."),
            { UnequalUnits: true, MaxUnits: 1 } => "Unequal machines need stages with several.",
            { TardinessFactor: < 0 or > 1 } => Invariant($"The tardiness factor is {options.TardinessFactor}; it must be from 0 to 1."),
            { DueDateRange: < 0 or > 2 } => Invariant($"The due date range is {options.DueDateRange}; it must be from 0 to 2."),
            { MaxSetup: < 1 } => Invariant($"The longest setup is {options.MaxSetup}; it must be at least 1."),
            { MaxSetup: not null } when (long)options.Jobs * options.Jobs * options.Machines > MaxSetupValues =>
                Invariant($"Setups for {options.Jobs} jobs on {options.Machines} machines are past the limit of {MaxSetupValues:N0} generated values."),
            _ => null,
        };
        if (fault is not null)
        {
            throw new FlowShopException(fault);
        }
    }

    /// <summary>
    /// Taillard's bound: the longest job, or a machine's load with the least time before and after it. It is fixed here, since a
    /// better bound would move the due dates.
    /// </summary>
    private static decimal MakespanBound(IReadOnlyList<IReadOnlyList<decimal?>> times)
    {
        decimal[] before = new decimal[times.Count], after = [.. times.Select(row => row.Sum() ?? 0)];
        decimal bound = after.Max();
        for (int machine = 0; machine < times[0].Count; machine++)
        {
            decimal head = before.Min(), load = 0;
            for (int job = 0; job < times.Count; job++)
            {
                decimal time = times[job][machine] ?? 0;
                (load, before[job], after[job]) = (load + time, before[job] + time, after[job] - time);
            }

            bound = Math.Max(bound, head + load + after.Min());
        }

        return bound;
    }

    /// <summary>Two rounds of multiplying and folding, which leave no linear relation between seeds.</summary>
    internal static int Scrambled(int seed)
    {
        ulong bits = (ulong)seed * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15;
        return 1 + (int)((bits >> 33) % (int.MaxValue - 1));
    }
}
