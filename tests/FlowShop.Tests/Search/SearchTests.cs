using FlowShop.Drafts;
using FlowShop.Engines;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Tests.Solving;

using static FlowShop.Tests.Solving.SolverTests;

namespace FlowShop.Tests.Search;

public class SearchTests
{
    [Theory]
    [InlineData("adjacent")]
    [InlineData("screened")]
    [InlineData("swap")]
    public void A_descent_ends_where_no_move_of_its_neighbourhood_gains(string name)
    {
        foreach (var objective in RandomProblems.Objectives)
        {
            var run = RunOf(RandomProblems.Create((int)objective, 35, 5, longest: 99), new() { Objective = objective });
            var draft = EngineChoice.For(run).Line();
            draft.Load(Enumerable.Range(0, 35).ToArray());
            long first = draft.Value, before;
            var descent = Descent.Named(name)(draft, run.Lead, default);
            do
            {
                // Only the swap descent has a cap on its work.
                before = draft.Value;
                descent.Improve();
            }
            while (name == "swap" && draft.Value < before);

            Assert.True(draft.Value < first);
            for (int from = 0; from < 35; from++)
            {
                foreach (int to in Enumerable.Range(0, 35).Where(to => name != "adjacent" || to == from + 1))
                {
                    List<int> order = [.. draft.Order];
                    if (name == "screened")
                    {
                        order.RemoveAt(from);
                        order.Insert(to, draft.Order[from]);
                    }
                    else
                    {
                        (order[from], order[to]) = (order[to], order[from]);
                    }

                    Assert.True(Timing.ValueOf(run.Shop, objective, MachineOrders.FromPermutation(order)) >= draft.Value);
                }
            }
        }
    }

    [Fact]
    public void Every_descent_improves_a_poor_schedule_on_every_kind_of_draft()
    {
        foreach (var (objective, passing) in new[] { (Objective.Makespan, false), (Objective.Makespan, true),
            (Objective.TotalTardiness, false), (Objective.TotalCompletion, true) })
        {
            var run = RunOf(RandomProblems.Create(7, 14, 6, longest: 99), new() { Objective = objective, NonPermutation = passing });
            foreach (string name in Descent.Names.Where(name =>
                name != "none" && !(passing && objective == Objective.Makespan && name.StartsWith("swap", StringComparison.Ordinal))))
            {
                var draft = passing ? EngineChoice.For(run).Passing() : EngineChoice.For(run).Permutation();
                draft.Load(MachineOrders.FromPermutation(Enumerable.Range(0, 14)));
                long before = draft.Value;

                Descent.Named(name)(draft, run.Lead, new Choice(TieBreak.Random, run.Lead.Rng)).Improve();

                Assert.True(draft.Value < before, name);
                Assert.Equal(Timing.ValueOf(run.Shop, objective, draft.ToOrders()), draft.Value);
            }
        }
    }

    [Theory]
    [InlineData("ig", "form=tuned")]
    [InlineData("ig", "form=ruiz-stuetzle")]
    [InlineData("ig", "form=benavides-ritt")]
    [InlineData("ils", "form=tuned")]
    [InlineData("ils", "form=benavides-ritt")]
    public void The_searches_find_the_best_permutation_of_small_shops(string algorithm, string form) =>
        Assert.All(Cases.Small(passing: false), small =>
            Assert.Equal(
                small.Optimum, Solver.Solve(small.Problem, With(algorithm, form) with { Objective = small.Objective, Iterations = 300, Threads = 1 }).Value));

    [Fact]
    public void Iterated_greedy_with_passing_finds_the_best_schedule_of_small_shops()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var problem = RandomProblems.Create(seed, 3, 2 + (seed % 4));

            var result = Solver.Solve(problem, With("ig") with { NonPermutation = true, Iterations = 200, Threads = 1 });

            Assert.Equal(BruteForce.Optimum(problem, Objective.Makespan, nonPermutation: true), result.Value);
        }
    }

    [Theory]
    [InlineData(Objective.TotalCompletion)]
    [InlineData(Objective.TotalTardiness)]
    [InlineData(Objective.EarlinessTardiness)]
    [InlineData(Objective.MaxLateness)]
    public void The_scalar_accelerations_choose_the_same_moves_as_the_vector_kernel(Objective objective)
    {
        var problem = RandomProblems.Create(11, 21, 6, longest: 99);
        IReadOnlyList<Operation> Solve(string form) =>
            Solver.Solve(problem,
                With("ils", $"acceleration={form}", "ties=random") with { Objective = objective, Iterations = 6, Threads = 1 }).Schedule.Operations;

        Assert.All(new[] { "none", "fl", "ps", "fmf" }, form => Assert.Equal(Solve("vector"), Solve(form)));
    }

    [Theory]
    [InlineData(Objective.Makespan, false)]
    [InlineData(Objective.Makespan, true)]
    [InlineData(Objective.TotalCompletion, false)]
    public void Nothing_is_allocated_per_move(Objective objective, bool passing)
    {
        const int iterations = 400;
        var problem = Taillard.Instance(21);
        var run = RunOf(problem, new() { Objective = objective, NonPermutation = passing, Iterations = iterations });
        var engine = EngineChoice.For(run);
        var draft = passing ? engine.Passing() : engine.Permutation();
        draft.Load(MachineOrders.FromPermutation(Enumerable.Range(0, 20)));

        // A new best schedule is copied out, so the worker is given one that cannot be beaten.
        run.Lead.Offer(new Solution(draft.ToOrders(), 1));
        var search = new IteratedGreedy(run.Lead, () => draft, draft.ToOrders(), passing ? engine.PassingGreedy() : engine.PermutationGreedy());
        search.Search(until: 0.5);
        long before = GC.GetAllocatedBytesForCurrentThread();
        search.Search(until: 1);

        Assert.Equal((0, iterations), (GC.GetAllocatedBytesForCurrentThread() - before, run.Iterations));
    }

    private static Run RunOf(Problem problem, SolverOptions options) =>
        new(new Request(problem, options with { Threads = 1, Iterations = options.Iterations ?? 1 }), began: 0);
}
