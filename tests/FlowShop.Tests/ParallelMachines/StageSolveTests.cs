using FlowShop.Engines;
using FlowShop.Engines.General;
using FlowShop.Engines.JobOrder;
using FlowShop.Engines.Stages;
using FlowShop.Runtime;

namespace FlowShop.Tests.ParallelMachines;

/// <summary>Bounds, proofs and searches for parallel machines, against enumeration and against the other families.</summary>
public class StageSolveTests
{
    private static readonly SolverOptions Brief = new() { Iterations = 40, Threads = 1 };

    [Fact]
    public void The_tree_alone_finds_and_proves_the_optimum_over_all_assignments_and_orders()
    {
        for (int seed = 0; seed < 6; seed++)
        {
            Problem problem = seed % 2 == 0 ? RandomStages.Plain(seed, 3, [2, 1, 2], 9) : RandomStages.Plain(seed, 4, seed % 4 == 1 ? [2, 1] : [1, 2], 9);
            Run run = RunOf(problem, Brief with { Iterations = 1000 });
            Assert.Equal(Optimum(problem, Objective.Makespan), run.Aim.ToValue(new StageTree(run.Lead, new StageLine(run)).Search(1)!.Value));
        }
    }

    [Fact]
    public void The_tree_agrees_with_the_general_one_where_many_times_are_equal()
    {
        for (int seed = 0; seed < 21; seed++)
        {
            Problem problem = RandomStages.Plain(seed, 4, [1 + (seed % 3), 2, 1 + (seed % 7)], longest: 2 + (seed % 5));
            (Run run, Run other) = (RunOf(problem, Brief with { Iterations = 100_000 }), RunOf(problem, Brief with { Iterations = 100_000 }));
            long least = new GeneralTree(other.Lead, new FrozenOperations(other)).Search(1)!.Value;
            Assert.Equal(least, new StageTree(run.Lead, new StageLine(run)).Search(1));
            Assert.True(StageBound.Of(new StageLine(run)) <= least);
        }
    }

    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.MaxLateness)]
    public void The_stage_bound_never_passes_the_optimum_and_often_meets_it(Objective objective)
    {
        int met = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            Problem problem = RandomStages.Create(seed, 3, [2, 1 + (seed % 2)], RandomStages.Mix(new Random(seed)));
            Run run = RunOf(problem, Brief with { Objective = objective });
            (decimal bound, decimal best) = (run.Aim.ToValue(StageBound.Of(new StageLine(run))), Optimum(problem, objective));
            Assert.True(bound <= best, $"Seed {seed}");
            met += bound == best ? 1 : 0;
        }

        Assert.True(met >= 4);
    }

    [Fact]
    public void A_clear_bottleneck_is_proved_by_its_bound() =>
        Assert.Equal(Status.Optimal, Solver.Solve(RandomStages.Plain(1, 60, [5, 5, 2, 5], 99), Brief with { Iterations = 2000 }).Status);

    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.TotalTardiness)]
    public void One_unit_per_stage_is_the_plain_shop_with_passing(Objective objective)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            Problem staged = objective == Objective.Makespan
                ? RandomStages.Plain(seed, 5, [1, 1, 1, 1, 1])
                : RandomStages.Create(seed, 4, [1, 1, 1], Constraints.None);
            var plain = new Problem(staged.Jobs, staged.Machines.Select(machine => machine with { Units = null }));
            SolverOptions options = Brief with { Objective = objective, NonPermutation = true, Algorithm = "exact", Iterations = 100_000 };
            (Result one, Result other) = (Solver.Solve(staged, options), Solver.Solve(plain, options));
            Assert.Equal((other.Value, Status.Optimal, Status.Optimal), (one.Value, one.Status, other.Status));
        }
    }

    [Theory]
    [InlineData("makespan", Constraints.None)]
    [InlineData("makespan", ~Constraints.None)]
    [InlineData("total-tardiness", ~Constraints.None)]
    [InlineData("late-jobs,total-setup", Constraints.Setups | Constraints.Units)]
    public void Iterated_greedy_improves_on_NEH_and_auto_does_too_and_keeps_a_better_start(string goal, Constraints rules)
    {
        Problem problem = rules == Constraints.None ? RandomStages.Plain(5, 24, [3, 3, 3, 3, 3], 99) : RandomStages.Create(5, 24, [3, 2, 3], rules, 30);
        SolverOptions options = Brief with { Goal = Goal.Parse(goal), Iterations = 60 };
        Result By(string algorithm) => Solver.Solve(problem, options with { Algorithm = algorithm });
        (Result neh, Result greedy, Result auto) = (By("neh"), By("ig"), By("auto"));

        // A count of a few late jobs may stay where NEH left it.
        decimal most = neh.Value - (goal.StartsWith("late", StringComparison.Ordinal) ? 0 : 1);
        Assert.True(greedy.Value <= most && auto.Value <= most, $"{neh.Value}, {greedy.Value}, {auto.Value}");
        Assert.True(Solver.Solve(problem, options with { Start = auto.Schedule.Orders, Iterations = 4 }).Value <= auto.Value);
    }

    [Fact]
    public void A_due_date_beyond_32_bits_is_not_missed()
    {
        Problem problem = RandomStages.Plain(1, 5, [2, 2]);
        Problem dated = new(problem.Jobs.Select(job => job with { Due = 1L << 32 }), problem.Machines);
        Assert.Equal(0, OrderKernel.For(new StageLine(RunOf(dated, Brief with { Objective = Objective.LateJobs }))).Dispatch([0, 1, 2, 3, 4]));
    }

    [Fact]
    public void Every_algorithm_that_takes_units_copes_with_odd_shapes()
    {
        Problem[] problems =
        [
            RandomStages.Plain(1, 1, [3, 2]), RandomStages.Plain(2, 14, [40, 1, 20, 2]), RandomStages.Plain(3, 14, [3, 2, 2], longest: 1, shortest: 0),
            RandomStages.Plain(4, 30, [4]), RandomStages.Create(5, 14, [2, 1, 3], ~Constraints.None),
        ];
        foreach (Problem problem in problems)
        {
            foreach (string name in Catalogue.Algorithms.Where(each => each.Supports(Objective.Makespan, nonPermutation: true, problem.Constraints))
                .Select(each => each.Name))
            {
                Result result = Solver.Solve(problem, Brief with { Algorithm = name, Iterations = 5 });
                Assert.Empty(Checker.Check(result.Schedule, nonPermutation: true));
            }
        }
    }

    [Fact]
    public void What_the_kernels_do_not_list_stays_with_the_general_family()
    {
        Problem problem = RandomStages.Plain(1, 5, [2, 2]);
        Problem dated = new(problem.Jobs.Select(job => job with { Deadline = 500 }), problem.Machines);
        Assert.IsType<StagesEngine>(EngineChoice.For(RunOf(problem, Brief)));
        Assert.IsType<GeneralEngine>(EngineChoice.For(RunOf(dated, Brief)));
        Assert.IsType<GeneralEngine>(EngineChoice.For(RunOf(problem, Brief with { Start = Solver.Solve(problem, Brief).Schedule.Orders, Freeze = 1 })));
    }

    private static Run RunOf(Problem problem, SolverOptions options) => new(new Request(problem, options), began: 0);

    private static decimal Optimum(Problem problem, Objective objective)
    {
        (var referee, Run run) = (new PlantReferee(problem), RunOf(problem, Brief with { Objective = objective }));
        (var evaluator, var arrangement) = (new PlanEvaluator(run), new Arrangement(run.Shop));
        Operation[] best = referee.Plans(passing: true).MinBy(plan => evaluator.Value(arrangement.Load(referee.Orders(plan))))!;
        return referee.Value(referee.Timed(best)!, objective);
    }
}
