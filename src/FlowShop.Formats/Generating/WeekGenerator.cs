namespace FlowShop.Formats;

/// <summary>
/// Makes shops like a plant's week: orders of very different sizes, in product families whose times are related, with due dates and
/// weights. Every part is drawn whether it is wanted or not, so that weeks of one seed differ only in the parts that were asked for.
/// </summary>
internal sealed class WeekGenerator(GeneratorOptions options, Constraints parts, TaillardRandom random)
{
    public const Constraints Parts =
        Constraints.Setups | Constraints.SkippedMachines | Constraints.Releases | Constraints.Buffers | Constraints.MaxWait | PlantGenerator.Parts;

    private const int JobsPerFamily = 12, FewestFamilies = 4, MostFamilies = 40, UsualSize = 30, LargestSize = 150;
    private const int ShortestSetup = 5, LongestSetup = 45, SetupAllowancePerJob = 12, AllowancePerMachine = 35, LeastWait = 20, LongestWait = 120;

    private static readonly int[] Weights = [1, 1, 1, 2, 5];

    private readonly int families = Math.Min(options.Jobs, Math.Clamp(options.Jobs / JobsPerFamily, FewestFamilies, MostFamilies));

    public Problem Generate()
    {
        decimal?[][] paces = [.. Enumerable.Range(0, families).Select(_ => Paces())];
        Job[] jobs = [.. Enumerable.Range(0, options.Jobs).Select(job => Order(job < families ? job : random.Next(0, families - 1), paces))];
        Machine[] machines = [.. Enumerable.Range(0, options.Machines).Select(Machine)];

        // About how long the week takes.
        decimal span = Enumerable.Range(0, options.Machines).Max(machine => jobs.Sum(job => job.Times[machine] ?? 0))
            + (AllowancePerMachine * options.Machines) + (parts.HasFlag(Constraints.Setups) ? SetupAllowancePerJob * options.Jobs : 0);
        return new(Array.ConvertAll(jobs, job => Dated(job, span)), machines) { Name = Invariant($"week_{options.Jobs}_{options.Machines}_{options.Seed}") };
    }

    private static string Family(int index) => Invariant($"F{index + 1}");

    private decimal Between(decimal low, decimal high) => low + ((high - low) * random.Next(0, 10_000) / 10_000);

    /// <summary>A family's time per unit of size on each machine. It may skip any but the first and the last.</summary>
    private decimal?[] Paces() =>
    [
        .. from machine in Enumerable.Range(0, options.Machines)
           let pace = Between(0.5m, 1.5m)
           let skips = random.Next(1, 5) == 1 && machine > 0 && machine < options.Machines - 1
           select skips && parts.HasFlag(Constraints.SkippedMachines) ? null : (decimal?)pace,
    ];

    private Job Order(int family, decimal?[][] paces)
    {
        // A product of small factors is close to log-normal.
        decimal size = UsualSize;
        for (int factor = 0; factor < 12; factor++)
        {
            size *= Between(0.72m, 1.31m);
        }

        decimal? Time(decimal? pace) => Math.Min(size, LargestSize) * Between(0.7m, 1.3m) * pace is { } time ? Math.Max(1, Math.Round(time)) : null;
        return new() { Family = Family(family), Times = Array.ConvertAll(paces[family], Time) };
    }

    /// <summary>Every other machine has changeovers, and behind every third the jobs must rest, but not for long.</summary>
    private Machine Machine(int index)
    {
        IReadOnlyDictionary<string, decimal> From(int family) =>
            Enumerable.Range(0, families).Where(to => to != family).ToDictionary(Family, _ => (decimal)random.Next(ShortestSetup, LongestSetup));
        Dictionary<string, IReadOnlyDictionary<string, decimal>>? setups = index % 2 == 0 ? Enumerable.Range(0, families).ToDictionary(Family, From) : null;
        int buffer = random.Next(1, 3);
        bool last = index == options.Machines - 1, waits = parts.HasFlag(Constraints.MaxWait) && index % 3 == 1 && !last;
        return new()
        {
            FamilySetups = parts.HasFlag(Constraints.Setups) ? setups : null,
            Buffer = parts.HasFlag(Constraints.Buffers) && !last ? buffer : null,
            MinWait = waits ? LeastWait : 0,
            MaxWait = waits ? LongestWait : null,
        };
    }

    private Job Dated(Job job, decimal span)
    {
        decimal due = Math.Round(span * Between(0.15m, 0.75m)), release = Math.Max(0, Math.Round(due - (span * Between(0.3m, 1))));
        return job with { Due = due, Release = parts.HasFlag(Constraints.Releases) ? release : 0, Weight = Weights[random.Next(0, Weights.Length - 1)] };
    }
}
