using System.Diagnostics;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Tests.Solving;

/// <summary>What every entry of the catalogue owes its callers, on every variant that it claims.</summary>
public class ContractTests
{
    private static readonly Constraints[] Mixes =
    [
        Constraints.None,
        Constraints.None,
        Constraints.Setups | Constraints.SkippedMachines | Constraints.Releases,
        Constraints.MaxWait | Constraints.Buffers,
        Constraints.MaxIdle | Constraints.MinIdle,
        Constraints.Setups | Constraints.Factories,
        Constraints.Releases | Constraints.MinWait | Constraints.LateMachines,
        Constraints.Buffers | Constraints.SkippedMachines,
    ];

    private static readonly (Constraints Rules, string Goal)[] Plants =
    [
        (Constraints.Units | Constraints.Setups | Constraints.Downtime | Constraints.SkippedMachines, "total-tardiness"),
        (Constraints.Downtime | Constraints.InitialSetups | Constraints.MinWait, "late-jobs"),
        (Constraints.Precedence | Constraints.Batches | Constraints.Setups, "total-setup,makespan"),
        (Constraints.Progress | Constraints.Units | Constraints.Setups, "total-tardiness+2*total-setup"),
    ];

    public static TheoryData<string, bool> Entries =>
    [
        .. from algorithm in Catalogue.Algorithms
           from passing in new[] { false, true }
           where Supported(algorithm.Name, passing).Any()
           select (algorithm.Name, passing),
    ];

    [Theory]
    [MemberData(nameof(Entries))]
    public void The_schedule_is_valid_and_its_value_and_bound_enclose_the_optimum(string algorithm, bool passing)
    {
        int solved = 0;
        foreach (var (problem, objective, optimum) in Cases.Small(passing))
        {
            var options = new SolverOptions { Algorithm = algorithm, Objective = objective, NonPermutation = passing, Iterations = 30, Threads = 1 };
            if (!Catalogue.Find(algorithm).Supports(objective, passing, problem.Constraints))
            {
                Assert.Contains(algorithm, Assert.Throws<FlowShopException>(() => Solver.Solve(problem, options)).Message, StringComparison.Ordinal);
                continue;
            }

            var result = Solver.Solve(problem, options);

            Assert.Empty(Checker.Check(result.Schedule, passing));
            Assert.Equal(LongestPath.Value(problem, objective, result.Schedule.Orders), result.Value);
            Assert.InRange(optimum, result.LowerBound, result.Value);
            Assert.Equal(result.Value, result.History[^1].Value);
            Assert.InRange(result.Iterations, 0, 30);
            solved++;
        }

        Assert.True(solved > 0);
    }

    [Theory]
    [MemberData(nameof(Entries))]
    public void A_seed_gives_one_schedule_on_every_run_and_vector_width(string algorithm, bool passing)
    {
        foreach (var (problem, options) in Shops(algorithm, passing, jobs: passing ? 18 : 37, machines: 7))
        {
            var schedules = VectorWidths.Runnable.Select(width =>
            {
                var request = new Request(problem, options with { Iterations = 24, Threads = 2, Seed = 5 }) { Width = width };
                return Solver.Solve(request, Stopwatch.GetTimestamp(), default).Schedule.Operations;
            }).ToArray();

            Assert.All(schedules, schedule => Assert.Equal(schedules[0], schedule));
        }
    }

    [Theory]
    [MemberData(nameof(Entries))]
    public void Cancelling_returns_the_best_schedule_so_far(string algorithm, bool passing)
    {
        foreach (var (problem, given) in Shops(algorithm, passing, jobs: 120, machines: 25))
        {
            using var later = new CancellationTokenSource();
            var options = given with { TimeLimit = TimeSpan.FromHours(1), Threads = 2, Progress = _ => later.Cancel() };

            var before = Solver.Solve(problem, options with { Progress = null }, new CancellationToken(canceled: true));
            var during = Solver.Solve(problem, options, later.Token);

            Assert.Equal((StopReason.Cancelled, Status.Feasible), (before.StopReason, before.Status));
            Assert.Contains(during.StopReason, new[] { StopReason.Cancelled, StopReason.Finished, StopReason.Proved });
            Assert.Empty(Checker.Check(during.Schedule, passing));
        }
    }

    [Theory]
    [MemberData(nameof(Entries))]
    public void On_a_plant_a_seed_gives_one_valid_schedule_that_a_second_solve_does_not_worsen(string algorithm, bool passing)
    {
        foreach (var (index, (rules, goal)) in Plants.Index())
        {
            var problem = RandomPlants.Create(11 + index, 16, 3, rules);
            var options = new SolverOptions { Algorithm = algorithm, Goal = Goal.Parse(goal), NonPermutation = passing, Iterations = 8, Threads = 2 };
            if (Record.Exception(() => Solver.Validate(problem, options)) is FlowShopException refusal)
            {
                Assert.Contains(algorithm, refusal.Message, StringComparison.Ordinal);
                continue;
            }

            Result[] results = [.. VectorWidths.Runnable.Select(width =>
                Solver.Solve(new Request(problem, options) { Width = width }, Stopwatch.GetTimestamp(), default))];
            Result again = Solver.Solve(problem, options with { Start = results[0].Schedule.Orders, Seed = 2 });
            Result cancelled = Solver.Solve(problem, options, new CancellationToken(canceled: true));

            Assert.All(results, result => Assert.Equal(results[0].Schedule.Operations, result.Schedule.Operations));
            Assert.All([results[0], again, cancelled], result => Assert.Empty(Checker.Check(result.Schedule, result.Options.NonPermutation)));
            Assert.Equal(results[0].Value, again.StartValue);
            Assert.InRange(again.Value, results[0].LowerBound, results[0].Value);
            Assert.InRange(results[0].Iterations, 0, 16);
        }
    }

    [Theory]
    [MemberData(nameof(Entries))]
    public void A_time_limit_ends_the_search_with_a_schedule(string algorithm, bool passing)
    {
        var problem = RandomProblems.Create(2, 150, 25, longest: 99);
        foreach (int milliseconds in new[] { 0, 30 })
        {
            var result = Solver.Solve(problem, Supported(algorithm, passing).First() with { TimeLimit = TimeSpan.FromMilliseconds(milliseconds) });

            Assert.Contains(result.StopReason, new[] { StopReason.TimeLimit, StopReason.Finished });
            Assert.Empty(Checker.Check(result.Schedule, passing));
        }
    }

    [Theory]
    [MemberData(nameof(Entries))]
    public void A_start_is_never_worsened_and_its_frozen_jobs_stay_first(string algorithm, bool passing)
    {
        foreach (var (problem, given) in Shops(algorithm, passing, jobs: 9, machines: 5))
        {
            var options = given with { Iterations = 5, Threads = 2 };
            var good = Solver.Solve(problem, options with { Algorithm = "ig", Iterations = 200 });
            var again = Solver.Solve(problem, options with { Start = good.Schedule.Orders });
            Assert.Equal(good.Value, again.StartValue);
            Assert.True(again.Value <= good.Value);

            int[] start = [8, 7, 6, 5, 4, 3, 2, 1, 0];
            foreach (int freeze in new[] { 3, 8, 9 })
            {
                var schedule = Solver.Solve(problem, options with { Start = MachineOrders.FromPermutation(start), Freeze = freeze }).Schedule;
                for (int machine = 0; machine < 5; machine++)
                {
                    int[] first = [.. start[..freeze].Where(job => problem.Jobs[job].Times[machine] is not null)];
                    Assert.Equal(first, schedule.OnMachine(machine).Select(operation => operation.Job).Take(first.Length));
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Entries))]
    public void The_smallest_shops_and_zero_times_are_solved(string algorithm, bool passing)
    {
        foreach (var options in Supported(algorithm, passing))
        {
            foreach (var (jobs, machines, longest) in new[] { (1, 1, 9), (1, 5, 9), (2, 1, 9), (2, 5, 9), (4, 1, 9), (4, 2, 9), (3, 3, 1), (3, 4, 0) })
            {
                var problem = RandomProblems.Create(jobs, jobs, machines, longest: longest);
                var result = Solver.Solve(problem, options with { Iterations = 10, Threads = 2 });

                Assert.Equal(jobs * machines, result.Schedule.Operations.Count);
                Assert.Equal(LongestPath.Value(problem, options.Objective, result.Schedule.Orders), result.Value);
            }
        }
    }

    /// <summary>A plain shop and constrained ones of each engine that the algorithm supports, with the objectives in turn. The general one gets fewer jobs.</summary>
    private static (Problem Problem, SolverOptions Options)[] Shops(string algorithm, bool passing, int jobs, int machines)
    {
        SolverOptions[] objectives = [.. Supported(algorithm, passing)];
        (Problem, SolverOptions)[] shops =
        [
            .. from mix in Mixes.Index()
               let options = objectives[mix.Index % objectives.Length]
               where Catalogue.Find(algorithm).Supports(options.Objective, passing, mix.Item)
               let onKernels = (passing ? Support.KernelPassing : Support.KernelPermutations).Covers(options.Objective, mix.Item)
               select (RandomProblems.Create(3 + mix.Index, onKernels ? jobs : Math.Max(9, jobs / 4), machines, mix.Item, longest: 99), options),
        ];
        Assert.Contains(shops, shop => shop.Item1.Constraints != Constraints.None);
        return shops;
    }

    private static IEnumerable<SolverOptions> Supported(string algorithm, bool passing) =>
        RandomProblems.Objectives.Where(objective => Catalogue.Find(algorithm).Supports(objective, passing, Constraints.None))
            .Select(objective => new SolverOptions { Algorithm = algorithm, Objective = objective, NonPermutation = passing });
}
