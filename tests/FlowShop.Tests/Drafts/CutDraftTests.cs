using FlowShop.Engines.Lines.Cuts;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

public class CutDraftTests
{
    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.MaxLateness)]
    public void Prices_equal_plain_timing_in_any_mix(Objective objective)
    {
        for (int seed = 0; seed < 150; seed++)
        {
            Constraints mix = (Support.Forward | Constraints.MaxWait) & (seed % 3 == 0 ? Support.Any : (Constraints)new Random(seed).Next());
            var problem = RandomProblems.Create(seed, 1 + (seed % 13), 1 + (seed % 7), mix, longest: seed % 5 == 0 ? 1_000_000_000_000 : 20);
            var spec = DraftChecks.Factory(problem, objective, VectorWidths.Best, frozen: seed % 4 == 1 ? problem.Jobs.Count / 2 : 0);
            DraftChecks.Walk(spec, new CutDraft(problem.Shop, new JobCosts(problem.Shop, objective), spec.Frozen[0]), seed, steps: 8);
        }
    }

    [Fact]
    public void A_long_order_with_releases_and_skips_is_priced_by_cuts() => Assert.IsType<CutDraft>(
        DraftChecks.Factory(RandomProblems.Create(1, 900, 4, Constraints.Releases | Constraints.SkippedMachines), Objective.MaxLateness, VectorWidths.Best)
            .Engine().Line());
}
