using System.Globalization;

namespace FlowShop.Tests.Solving;

/// <summary>
/// Seeded runs across algorithms, objectives and constraints, so that a change to a search's path is never an accident.
/// After a deliberate one, run with <c>FLOWSHOP_PIN=1</c> to write the file again, and read its difference.
/// </summary>
public class PinnedResultsTests
{
    private static readonly string PinFile = Path.Combine(Needs.Root, "tests", "FlowShop.Tests", "Solving", "pinned-results.txt");

    private static readonly string[] Algorithms =
    [
        "auto", "neh", "neh acceleration=ps", "br", "nfs", "edd", "lr", "beam", "ig", "ig form=benavides-ritt", "nfs-ig", "ils", "ils form=benavides-ritt",
        "tabu", "ga", "hyper", "exact",
    ];

    private static readonly Objective[] Objectives =
        [Objective.Makespan, Objective.TotalCompletion, Objective.TotalTardiness, Objective.EarlinessTardiness, Objective.MaxLateness];

    private static readonly string[] PlantAlgorithms = ["auto", "neh", "ig", "anneal"];

    private static readonly string[] PlantGoals =
        ["makespan", "total-tardiness", "late-jobs", "total-setup", "makespan+2*moved-operations", "total-tardiness;makespan"];

    private static readonly OrderedDictionary<string, Constraints> Plants = new()
    {
        ["units"] = Constraints.Units | Constraints.SkippedMachines | Constraints.Releases,
        ["hours"] = Constraints.Downtime | Constraints.InitialSetups | Constraints.MinWait,
        ["links"] = Constraints.Precedence | Constraints.Batches | Constraints.MinIdle,
        ["holds"] = Constraints.Units | Constraints.MaxWait | Constraints.Downtime,
        ["past"] = Constraints.Progress | Constraints.Units | Constraints.Downtime,
        ["sites"] = Constraints.Factories | Constraints.Downtime,
    };

    [Fact]
    public void Seeded_runs_give_the_recorded_schedules_and_bounds()
    {
        string[] pinned = File.Exists(PinFile) ? File.ReadAllLines(PinFile) : [];
        if (Environment.GetEnvironmentVariable("FLOWSHOP_PIN") is not null)
        {
            File.WriteAllLines(PinFile, pinned = [.. Names().Concat(PlantNames()).Select(Solve).OfType<string>()]);
        }

        Assert.True(pinned.Length > 500);
        Assert.Empty(
            pinned.Select(line => (line, now: Solve(line.Split(':')[0]))).Where(run => run.line != run.now).Select(run => $"{run.line} is now {run.now}"));
    }

    /// <summary>Every algorithm on every shop, for makespan and for one other objective in turn.</summary>
    private static IEnumerable<string> Names() =>
        from algorithm in Algorithms.Index()
        from shop in Shops().Keys.Index()
        from kind in new[] { "permutation", "passing" }
        from objective in new[] { Objectives[0], Objectives[1 + ((algorithm.Index + shop.Index) % 4)] }
        select $"{algorithm.Item},{shop.Item},{kind},{objective.Name()}";

    /// <summary>Every plant for every goal by <c>auto</c>, and for one goal in turn by the others. A semicolon parts the ranks of a goal.</summary>
    private static IEnumerable<string> PlantNames() =>
        from algorithm in PlantAlgorithms.Index()
        from plant in Plants.Keys.Index()
        from kind in plant.Item is "hours" or "links" or "sites" ? ["permutation", "passing"] : new[] { "passing" }
        from goal in algorithm.Index == 0 ? PlantGoals : [PlantGoals[(algorithm.Index + plant.Index) % PlantGoals.Length]]
        select $"{algorithm.Item},{plant.Item},{kind},{goal}";

    private static OrderedDictionary<string, Func<Problem>> Shops()
    {
        static Func<Problem> Of(Constraints constraints, int jobs = 26, int machines = 5) => () => RandomProblems.Create(7, jobs, machines, constraints, 60);
        static Func<Problem> All(Machine machine) => () => new(Of(Constraints.None)().Jobs, Enumerable.Repeat(machine, 5));
        return new()
        {
            ["plain"] = Of(Constraints.None, 40, 8),
            ["small"] = Of(Constraints.None, 7, 4),
            ["two-machines"] = Of(Constraints.MinWait, 12, 2),
            ["releases"] = Of(Constraints.Releases),
            ["rests"] = Of(Constraints.MinIdle | Constraints.MinWait | Constraints.LateMachines),
            ["setups"] = Of(Constraints.Setups),
            ["week"] = Of(Constraints.Setups | Constraints.SkippedMachines | Constraints.Releases),
            ["max-idle"] = Of(Constraints.MaxIdle | Constraints.MinIdle),
            ["buffers-waits"] = Of(Constraints.Buffers | Constraints.MaxWait),
            ["factories"] = Of(Constraints.Factories),
            ["factories-setups"] = Of(Constraints.Factories | Constraints.Setups, 9, 3),
            ["no-wait"] = All(new() { MaxWait = 0 }),
            ["no-idle"] = All(new() { MaxIdle = 0 }),
            ["blocking"] = All(new() { Buffer = 0 }),
        };
    }

    private static string? Solve(string name)
    {
        string[] parts = name.Split(','), words = parts[0].Split(' ', '=');
        Problem problem = Plants.TryGetValue(parts[1], out var rules) ? RandomPlants.Create(7, 20, 4, rules | Constraints.Setups) : Shops()[parts[1]]();
        var options = new SolverOptions
        {
            Algorithm = words[0],
            Parameters = words.Length > 1 ? new Dictionary<string, string> { [words[1]] = words[2] } : null,
            NonPermutation = parts[2] == "passing",
            Goal = Goal.Parse(parts[3].Replace(';', ',')),
            Start = parts[3].Contains("moved", StringComparison.Ordinal) ? MachineOrders.FromPermutation(Enumerable.Range(0, problem.Jobs.Count)) : null,
            Iterations = 16,
            Threads = 2,
            TieBreak = false,
            MemoryLimit = 1 << 26,
        };
        if (Record.Exception(() => Solver.Validate(problem, options)) is FlowShopException)
        {
            return null;
        }

        Result result = Solver.Solve(problem, options);
        uint hash = result.Schedule.Operations.Aggregate(0u, (sum, operation) => (sum * 1_000_003) + (uint)operation.Job + ((uint)operation.Start << 8));
        return string.Create(CultureInfo.InvariantCulture, $"{name}: {result.Value} {result.LowerBound} {hash:x8}");
    }
}
