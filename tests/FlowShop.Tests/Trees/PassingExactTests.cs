using FlowShop.Engines;
using FlowShop.Engines.Lines.IdleLimits;
using FlowShop.Runtime;
using FlowShop.Tests.Search;
using FlowShop.Trees.PassingTrees;

namespace FlowShop.Tests.Trees;

public class PassingExactTests
{
    private static readonly (int Jobs, int Machines)[] Sizes = [(1, 3), (2, 6), (3, 4), (3, 4), (3, 5), (4, 3), (4, 2), (5, 2), (5, 1)];

    public static TheoryData<Objective> Objectives => [.. RandomProblems.Objectives];

    [Theory]
    [MemberData(nameof(Objectives))]
    public void The_tree_alone_finds_and_proves_the_optimum_of_enumeration(Objective objective)
    {
        for (int seed = 0; seed < 90; seed++)
        {
            (Problem problem, int frozen) = SmallCase(seed + (1000 * (int)objective));
            long optimum = Enumerate(problem, objective, frozen, nonPermutation: true);
            Run run = CoupledExamples.NewRun(problem, objective, frozen);
            Assert.Equal(optimum, new PassingTree(run.Lead, new PassingBudget(run.Lead, 1), claims: null).Search(long.MaxValue));
            AssertBest(run, optimum);

            // Just above the optimum, a bound that is too high has no slack to hide in.
            run = CoupledExamples.NewRun(problem, objective, frozen);
            Assert.Equal(optimum, new PassingTree(run.Lead, new PassingBudget(run.Lead, 1), claims: null).Search(optimum + 1));
            Assert.False(MaxIdleBound.Of(problem.Shop, objective) > optimum, $"Seed {seed}");
            if (PassingExact.PermutationsSuffice(SmallCases.RunOf(problem, new() { Objective = objective })))
            {
                Assert.Equal(optimum, Enumerate(problem, objective, frozen, nonPermutation: false));
            }

            if (objective == Objective.Makespan)
            {
                run = CoupledExamples.NewRun(problem, objective, frozen);
                Assert.Equal(optimum, PassingBestFirst.Search(run.Lead, new PassingBudget(run.Lead, 1), optimum + 1));
                AssertBest(run, optimum);
            }
        }
    }

    [Fact]
    public void The_reduced_tree_agrees_with_the_published_one_on_larger_shops()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Problem problem = RandomProblems.Create(
                seed, 4, 4, Constraints.MinIdle | Constraints.MaxIdle | (seed % 2 == 0 ? 0 : RandomProblems.Mix(new Random(seed), true)));
            (Run reduced, Run published) = (CoupledExamples.NewRun(problem), CoupledExamples.NewRun(problem));
            PassingExact.Solve(reduced, EngineChoice.For(reduced));
            AssertBest(reduced, reduced.LowerBound);
            Assert.Equal(reduced.LowerBound, PassingBestFirst.Search(published.Lead, new PassingBudget(published.Lead, 1), reduced.LowerBound + 1));
        }
    }

    [Fact]
    public void The_bound_for_couplings_counts_a_machine_that_must_begin_late()
    {
        // The second machine cannot idle, so it runs from 28 to 31 and the third from 29 to 59. Its load alone gives 41.
        var problem = new Problem(Enumerable.Repeat(new Job { Times = [10, 1, 10] }, 3), [new(), new() { MaxIdle = 0 }, new()]);
        Assert.Equal(59, MaxIdleBound.Of(problem.Shop, Objective.Makespan));
        Assert.Equal(39 + 49 + 59, MaxIdleBound.Of(problem.Shop, Objective.TotalCompletion));
    }

    [Theory]
    [InlineData(1, 1L << 30, false)]
    [InlineData(1, 1, false)]
    [InlineData(3, 1L << 30, false)]
    [InlineData(3, 20_000, true)]
    public void Threads_and_memory_do_not_change_the_optimum(int threads, long memory, bool timed)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            Problem problem = RandomProblems.Create(seed, 6, 4, Constraints.MinIdle | Constraints.MaxIdle);
            Run alone = CoupledExamples.NewRun(problem, Objective.TotalCompletion);
            long optimum = new PassingTree(alone.Lead, new PassingBudget(alone.Lead, 1), claims: null).Search(long.MaxValue);
            var options =
                new SolverOptions { Threads = threads, MemoryLimit = memory, Iterations = 1_000_000, TimeLimit = timed ? TimeSpan.FromHours(1) : null };
            Run run = CoupledExamples.NewRun(problem, Objective.TotalCompletion, options: options);
            int[] claims = new int[36];
            long[] bounds = new long[threads];
            run.Parallel(worker => bounds[worker.Index] = new PassingTree(worker, new PassingBudget(worker, 1), claims).Search(optimum + 20));
            Assert.Equal(optimum, bounds.Min());
            AssertBest(run, optimum);
        }
    }

    [Fact]
    public void A_search_that_is_cut_short_returns_a_schedule_and_a_valid_bound()
    {
        int unproved = 0;
        for (int seed = 0; seed < 10; seed++)
        {
            Problem problem = RandomProblems.Create(seed, 6, 6, Constraints.MinIdle | Constraints.MaxIdle);
            (Run full, Run cut) = (CoupledExamples.NewRun(problem), CoupledExamples.NewRun(problem, options: new() { Iterations = 2, Threads = 2 }));
            PassingExact.Solve(full, EngineChoice.For(full));
            PassingExact.Solve(cut, EngineChoice.For(cut));
            Assert.InRange(full.LowerBound, cut.LowerBound, cut.Best!.Value);
            unproved += cut.LowerBound < cut.Best.Value ? 1 : 0;
        }

        Assert.True(unproved > 2);
    }

    [Fact]
    public void The_best_first_search_is_a_setting_for_non_permutation_makespan_only()
    {
        var options = new SolverOptions { Algorithm = "exact", NonPermutation = true, Iterations = 10_000, Threads = 1 };
        SolverOptions published = options with { Parameters = new Dictionary<string, string> { ["passing-search"] = "best-first" } };
        Result result = Solver.Solve(Examples.TwoByFour, published);
        Assert.Equal((10, 10), (result.Value, result.LowerBound));
        Assert.Equal(Solver.Solve(CoupledExamples.Second, options).Value, Solver.Solve(CoupledExamples.Second, published).LowerBound);
        Assert.Contains("permutation schedules",
            Assert.Throws<FlowShopException>(() => Solver.Validate(Examples.TwoByFour, published with { NonPermutation = false })).Message);
        Assert.Contains("total-completion",
            Assert.Throws<FlowShopException>(() => Solver.Validate(Examples.TwoByFour, published with { Objective = Objective.TotalCompletion })).Message);
    }

    [Fact]
    public void The_best_first_search_stops_with_a_note_when_its_memory_is_full()
    {
        Run run = CoupledExamples.NewRun(
            RandomProblems.Create(1, 8, 6, Constraints.MaxIdle), options: new() { Iterations = 1000, Threads = 1, MemoryLimit = 50_000 });
        Assert.InRange(PassingBestFirst.Search(run.Lead, new PassingBudget(run.Lead, 1), long.MaxValue), 1, run.Shop.Horizon);
        Assert.Contains("memory", Assert.Single(run.Notes).ToString());
    }

    [Fact]
    public void A_shop_too_large_for_the_tree_gets_a_schedule_and_a_note()
    {
        Run run = CoupledExamples.NewRun(RandomProblems.Create(1, 70, 5, Constraints.MaxIdle), options: new() { Iterations = 3, Threads = 1 });
        PassingExact.Solve(run, EngineChoice.For(run));
        AssertBest(run, run.Best!.Value);
        Assert.Contains("56 jobs", Assert.Single(run.Notes).ToString());
    }

    private static (Problem Problem, int Frozen) SmallCase(int seed)
    {
        var random = new Random(seed);
        (int jobs, int machines) = Sizes[seed % Sizes.Length];
        Constraints mix = random.Next(3) == 0 ? Constraints.None : RandomProblems.Mix(random, nonPermutation: true);
        Problem problem = RandomProblems.Create(
            seed, jobs, machines, mix | (random.Next(2) == 0 ? Constraints.MinIdle | Constraints.MaxIdle : 0), random.Next(4) == 0 ? 3 : 30);
        return (problem, random.Next(5) == 0 ? random.Next(jobs + 1) : 0);
    }

    private static long Enumerate(Problem problem, Objective objective, int frozen, bool nonPermutation) =>
        BruteForce.Solutions(problem, nonPermutation)
            .Where(orders => frozen == 0 || Enumerable.Range(0, problem.Machines.Count).All(machine =>
                orders.OnMachine(machine).Take(frozen).SequenceEqual(Enumerable.Range(0, frozen))))
            .Min(orders => Timing.ValueOf(problem.Shop, objective, orders));

    private static void AssertBest(Run run, long value)
    {
        Assert.Equal(value, run.Best!.Value);
        Assert.Equal(run.Shop.ToValue(run.Objective, value), LongestPath.Value(run.Request.Problem, run.Objective, run.Best.Orders));
        Assert.Equal(run.Spec.Frozen[0], run.Best.Orders.OnMachine(run.Shop.Machines - 1).Take(run.Spec.Frozen[0].Length));
    }
}
