using FlowShop.Baselines;
using FlowShop.Engines.Lines.AnyObjective;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

public class CandidateDraftTests
{
    [Theory]
    [MemberData(nameof(Lanes.WidthsAndTimes), MemberType = typeof(Lanes))]
    public void Prices_equal_plain_timing_for_every_objective_around_every_lane_boundary(int width, long longest)
    {
        foreach (var (index, jobs) in Lanes.Lengths.Index())
        {
            foreach (var objective in RandomProblems.Objectives.Where(objective => jobs < 40 || (int)objective == (index + width) % 5))
            {
                bool releases = objective == Objective.Makespan || (jobs + (int)objective) % 3 == 0;
                var problem = RandomProblems.Create(jobs + width, jobs, 1 + (jobs * 3 % 7), releases ? Constraints.Releases : Constraints.None, longest);
                Check(problem, objective, (VectorWidth)width, frozen: jobs % 4 == 1 ? jobs / 2 : 0);
            }
        }
    }

    [Theory]
    [InlineData(3_000, 1)]
    [InlineData(4_400, 1)]
    [InlineData(5_500, 1)]
    [InlineData(3_000, 700)]
    [InlineData(3_000, 1_000_000)]
    [InlineData(150_000_000, 1)]
    [InlineData(1_000_000_000_000_000, 1)]
    public void Sums_stay_exact_around_the_integer_ceilings(long longest, int weightFactor)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var drawn = RandomProblems.Create(seed, 12, 4, longest: longest);
            var problem = new Problem(drawn.Jobs.Select(job => job with { Weight = (job.Weight * weightFactor) + 1 }));
            Check(problem, (Objective)(1 + (seed % 4)), VectorWidths.Best, frozen: 0);
        }
    }

    [Fact]
    public void The_scalar_forms_equal_plain_timing()
    {
        foreach (var form in Enum.GetValues<Acceleration>())
        {
            for (int seed = 0; seed < 40; seed++)
            {
                var problem = RandomProblems.Create(
                    seed, 1 + (seed % 13), 1 + (seed % 6), form != Acceleration.Fmf && seed % 3 == 0 ? Constraints.Releases : Constraints.None);
                var spec = DraftChecks.Factory(problem, (Objective)(1 + (seed % 4)), VectorWidths.Best, frozen: seed % 2);
                var draft = new ScalarEngine(spec.Run(), form).Line();
                DraftChecks.Walk(spec, draft, seed, steps: 4);
                DraftChecks.Neighbourhoods(spec, draft);
            }
        }
    }

    private static void Check(Problem problem, Objective objective, VectorWidth width, int frozen)
    {
        var spec = DraftChecks.Factory(problem, objective, width, frozen);
        var draft = new CandidateDraft(problem.Shop, objective, spec.Frozen[0], width, new PlainRecurrenceMaker(problem.Shop));
        DraftChecks.Walk(spec, draft, problem.Jobs.Count, steps: 3);
        DraftChecks.Neighbourhoods(spec, draft);
    }
}
