using FlowShop.Engines.Lines.AnyObjective;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

public class ConstrainedRecurrenceTests
{
    private const Constraints Elsewhere = Constraints.MaxIdle | Constraints.Factories;

    public static TheoryData<Constraints> Kinds =>
        [.. RandomProblems.Kinds.Where(kind => (kind & Elsewhere) == 0), Constraints.Setups | Constraints.SkippedMachines];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_constraint_prices_as_plain_timing_does_for_every_objective(Constraints kind)
    {
        foreach (Objective objective in RandomProblems.Objectives)
        {
            Check(RandomProblems.Create((int)objective, 21, 6, kind), objective, VectorWidths.Best, frozen: (int)objective % 3);
        }
    }

    [Theory]
    [MemberData(nameof(Lanes.WidthsAndTimes), MemberType = typeof(Lanes))]
    public void Mixes_price_as_plain_timing_does_around_the_lane_boundaries(int width, long longest)
    {
        var random = new Random(width + (int)(longest % 97));
        foreach (int jobs in Lanes.Lengths.Where(jobs => jobs < 40))
        {
            Problem problem = RandomProblems.Create(
                random.Next(), jobs, 1 + random.Next(6), (RandomProblems.Mix(random) | RandomProblems.Mix(random)) & ~Elsewhere, longest);
            problem = problem.Constraints.HasFlag(Constraints.SkippedMachines) ? problem.With(machine => machine with { Buffer = null }) : problem;
            Check(jobs % 3 == 0 ? problem.WithFamilies(jobs) : problem, (Objective)random.Next(5), (VectorWidth)width, frozen: jobs % 4 == 1 ? jobs / 2 : 0);
        }
    }

    [Theory]
    [InlineData(7)]
    [InlineData(19)]
    [InlineData(20)]
    [InlineData(int.MaxValue)]
    public void A_buffer_may_be_as_long_as_the_order_or_longer(int buffer)
    {
        var problem = new Problem(
            Enumerable.Range(0, 20).Select(job => new Job { Times = [1 + (job % 3), 40 + (job * 7 % 11), job % 2] }),
            [new Machine { Buffer = buffer,
                Setups = RandomProblems.Create(1, 20, 4, Constraints.Setups, 2).Machines.First(machine => machine.Setups is not null).Setups }, new(), new()]);
        Check(problem, Objective.TotalCompletion, VectorWidths.Best, frozen: 0);
    }

    [Fact]
    public void Times_around_the_16_bit_ceiling_and_a_maximum_wait_beyond_it_are_exact()
    {
        var random = new Random(1);
        for (int seed = 0; seed < 40; seed++)
        {
            Problem problem = RandomProblems.Create(seed, 8, 3, RandomProblems.Mix(random) & ~Elsewhere, longest: 1_500 + (150 * seed));
            Check(seed % 4 == 0 ? problem.With(machine => machine with { MaxWait = 65_537 }) : problem, (Objective)(seed % 5), VectorWidths.Best, frozen: 0);
        }
    }

    private static void Check(Problem problem, Objective objective, VectorWidth width, int frozen)
    {
        var spec = DraftChecks.Factory(problem, objective, width, frozen);
        var draft = new CandidateDraft(problem.Shop, objective, spec.Frozen[0], width, new ConstrainedRecurrenceMaker(problem.Shop));
        DraftChecks.Walk(spec, draft, problem.Jobs.Count, steps: 3);
        DraftChecks.Neighbourhoods(spec, draft);
    }
}
