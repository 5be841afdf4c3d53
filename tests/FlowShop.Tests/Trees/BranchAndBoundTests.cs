using FlowShop.Bounds;
using FlowShop.Engines;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Solving;
using FlowShop.Tests.Drafts;
using FlowShop.Trees;
using FlowShop.Trees.Beam;
using FlowShop.Vectors;

namespace FlowShop.Tests.Trees;

public class BranchAndBoundTests
{
    private static readonly SolverOptions Exact = new() { Algorithm = "exact", Iterations = 1_000_000, Threads = 1 };

    [Theory]
    [MemberData(nameof(SmallCases.Objectives), MemberType = typeof(SmallCases))]
    public void The_tree_alone_finds_and_proves_the_optimum_under_any_constraints(Objective objective)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            Constraints mix = RandomProblems.Mix(random);
            Problem problem = RandomProblems.Create(seed, random.Next(1, mix.HasFlag(Constraints.Factories) ? 5 : 6), random.Next(1, 5), mix);
            SolverOptions options = SmallCases.SometimesFrozen(Exact with { Objective = objective, Threads = 1 + (seed % 5 / 4) }, problem, seed);
            Assert.Equal((seed, SmallCases.Optimum(problem, options)), (seed, Prove(SmallCases.RunOf(problem, options)).Value));
        }
    }

    [Theory]
    [MemberData(nameof(SmallCases.Objectives), MemberType = typeof(SmallCases))]
    public void Dominance_cuts_off_no_optimum(Objective objective)
    {
        foreach ((int seed, Constraints kind) in RandomProblems.Kinds.Concat(RandomProblems.Kinds.Select(kind => kind | Constraints.Setups)).Index())
        {
            Problem problem = RandomProblems.Create(seed, 7, 3, kind);
            Run with = SmallCases.RunOf(problem, Exact with { Objective = objective });
            Run without = SmallCases.RunOf(problem, Exact with { Objective = objective, MemoryLimit = 1 });
            Assert.Equal((kind, Prove(without).Value), (kind, Prove(with).Value));
        }
    }

    [Theory]
    [MemberData(nameof(Lanes.WidthsAndTimes), MemberType = typeof(Lanes))]
    public void The_vector_tree_equals_brute_force_on_every_width_and_lane_type(int width, long longest)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            Problem problem = RandomProblems.Create(seed, 1 + (seed % 5), 1 + (seed % 6), seed % 4 < 2 ? SmallCases.Reducible : Constraints.None, longest);
            SolverOptions options =
                SmallCases.SometimesFrozen(Exact with { Objective = seed % 2 == 0 ? Objective.Makespan : Objective.MaxLateness }, problem, seed);
            Assert.Equal(SmallCases.Optimum(problem, options), Prove(SmallCases.RunOf(problem, options, (VectorWidth)width)).Value);
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(15)]
    [InlineData(62)]
    public void Every_width_and_lane_type_walks_the_same_tree_to_the_published_optimum(int number)
    {
        var walks = (from width in VectorWidths.Runnable
                     from lanes in Enum.GetValues<LaneType>()
                     select Prove(SmallCases.RunOf(Taillard.Instance(number), Exact, width), lanes)).Distinct();
        Assert.Equal(Taillard.BestKnown(number, Objective.Makespan), Assert.Single(walks).Value);
    }

    [Fact]
    public void Threads_that_steal_reach_the_same_proof_and_repeat_it()
    {
        (decimal Value, long Nodes) Walk() => Prove(SmallCases.RunOf(Taillard.Instance(20), Exact with { Threads = 3 }));
        var first = Walk();
        Assert.Equal(Taillard.BestKnown(20, Objective.Makespan), first.Value);
        Assert.Equal(first, Walk());
    }

    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.TotalCompletion)]
    public void Slices_keep_a_true_bound_and_never_claim_a_proof_early(Objective objective)
    {
        Run run = SmallCases.RunOf(Taillard.Instance(21), Exact with { Objective = objective, Threads = 2 });
        run.Lead.Offer(WarmStart.Unsearched(run));

        // The bounds of single machines, on which the trees build.
        run.RaiseBound(LowerBounds.Of(SmallCases.RunOf(run.Request.Problem, run.Options with { NonPermutation = true })));
        long first = run.LowerBound;
        var tree = new BranchAndBound(run);
        for (int slice = 1; slice <= 10; slice++)
        {
            tree.Search(iterations: 20);
            Assert.Equal(20 * slice, run.Lead.Iterations);
            Assert.InRange(run.LowerBound, first + 1, Taillard.BestKnown(21, objective)!.Value - 1);
            Assert.InRange(tree.Progress, 0, 0.5);
        }
    }

    [Fact]
    public void An_interrupted_run_is_not_called_optimal()
    {
        foreach (Objective objective in new[] { Objective.Makespan, Objective.TotalCompletion })
        {
            Result result = Solver.Solve(
                Taillard.Instance(52), Exact with { Objective = objective, Iterations = null, TimeLimit = TimeSpan.FromMilliseconds(150), Threads = 2 });
            Assert.Equal((Status.Feasible, StopReason.TimeLimit), (result.Status, result.StopReason));
            Assert.True(result.LowerBound < Taillard.BestKnown(52, objective));
        }
    }

    [Fact]
    public void A_permutation_proof_raises_no_bound_where_jobs_may_pass()
    {
        Run run = SmallCases.RunOf(Problem.FromTimes([[1, 4, 4, 1], [4, 1, 1, 4]]), new() { NonPermutation = true, Iterations = 100, Threads = 1 });
        run.Lead.Offer(WarmStart.Unsearched(run));
        run.RaiseBound(0);
        var tree = new BranchAndBound(run);
        var beam = new BeamSearch(run);
        tree.Search();
        beam.Search();
        Assert.Equal((true, true, 14, 0), (tree.Complete, beam.Complete, run.Best!.Value, run.LowerBound));
    }

    [Fact]
    public void Johnsons_rule_proves_two_machines_without_a_search()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Problem problem = RandomProblems.Create(seed, 4, 1 + Math.Sign(seed % 8), seed % 2 == 0
                ? Constraints.None
                : SmallCases.Reducible & ~Constraints.Releases);
            SolverOptions options = SmallCases.SometimesFrozen(new() { NonPermutation = seed % 5 == 0 }, problem, seed);
            Run run = SmallCases.RunOf(problem, options);
            Assert.True(TwoMachines.TrySolve(run));
            Assert.Equal(SmallCases.Optimum(problem, options), run.Shop.ToValue(Objective.Makespan, run.LowerBound));
        }

        Result large = Solver.Solve(RandomProblems.Create(1, 5000, 2), Exact);
        Assert.Equal((Status.Optimal, 0), (large.Status, large.Iterations));
    }

    [Fact]
    public void A_tree_that_does_not_fit_the_memory_limit_gives_way_with_a_note()
    {
        Result result = Solver.Solve(Taillard.Instance(51), Exact with { Iterations = 10, MemoryLimit = 10_000 });
        Assert.Contains("memory limit", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    /// <summary>Starts from the worst of incumbents, so that the tree has to find the optimum itself.</summary>
    private static (decimal Value, long Nodes) Prove(Run run, LaneType lanes = LaneType.Bits16)
    {
        run.RaiseBound(LowerBounds.Of(run));
        run.Lead.Offer(WarmStart.Offer(EngineChoice.For(run)) ?? WarmStart.Unsearched(run));
        var tree = new BranchAndBound(run, lanes: lanes);
        tree.Search();
        Result result = Outcome.Of(run.Request, [run], null);
        Assert.Equal(Status.Optimal, result.Status);
        return (result.Value, tree.Nodes);
    }
}
