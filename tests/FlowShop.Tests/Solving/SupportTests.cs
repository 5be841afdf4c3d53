using FlowShop.Bounds;
using FlowShop.Engines;
using FlowShop.Engines.General;
using FlowShop.Engines.JobOrder;
using FlowShop.Runtime;

namespace FlowShop.Tests.Solving;

/// <summary>Support is opt-in.</summary>
public class SupportTests
{
    private const Constraints Unlisted = (Constraints)(1 << 24);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_constraint_that_nobody_lists_reaches_only_the_general_path_and_bound(bool passing)
    {
        int weaker = 0;
        foreach (var (index, kind) in RandomPlants.Kinds.Prepend(Constraints.None).Index())
        {
            foreach (int machines in new[] { 2, 4 })
            {
                var problem = RandomPlants.Create(index, 30, machines, kind & ~(Constraints.Deadlines | Constraints.ForbiddenChangeovers));
                var options = new SolverOptions { Objective = (Objective)(index % 7), NonPermutation = passing, Iterations = 2, Threads = 1, TieBreak = false };
                var usual = new Request(problem, options);
                var request = new Request(problem, options) { Variant = usual.Variant with { Constraints = problem.Constraints | Unlisted } };
                var run = new Run(request, began: 0);
                var engine = EngineChoice.For(run);

                Assert.IsType<GeneralEngine>(engine);
                Assert.IsType<GeneralDraft>(passing ? engine.Passing() : engine.Permutation());
                Assert.IsType<TimedPricer>(engine.Moves());
                Assert.Equal(GeneralBound.Of(run), engine.Bound());
                Assert.Equal(GeneralBound.Of(run), LowerBounds.Of(run));
                foreach (string algorithm in new[] { "auto", "exact" })
                {
                    var result = Solver.Solve(new Request(problem, options with { Algorithm = algorithm }) { Variant = request.Variant }, 0, default);
                    Assert.Equal(run.Aim.ToValue(GeneralBound.Of(run)), result.LowerBound);
                }

                weaker += GeneralBound.Of(run) < EngineChoice.For(new Run(usual, began: 0)).Bound() ? 1 : 0;
            }
        }

        Assert.True(weaker >= 10, $"The usual bound is stronger on only {weaker} shops, so the comparison shows little.");
    }

    [Fact]
    public void Only_algorithms_on_the_seam_accept_it() => Assert.Equal(
        new HashSet<string> { "auto", "neh", "br", "edd", "lr", "ig", "anneal", "ils", "exact" },
        Catalogue.Algorithms.Where(algorithm =>
            algorithm.Supports(Objective.TotalTardiness, false, Unlisted) || algorithm.Supports(Objective.Makespan, true, Unlisted))
            .Select(algorithm => algorithm.Name).ToHashSet());
}
