using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

public class FactoriesDraftTests
{
    public static TheoryData<Objective> Objectives => [.. RandomProblems.Objectives];

    [Theory]
    [MemberData(nameof(Objectives))]
    public void Prices_and_values_are_those_of_plain_timing(Objective objective)
    {
        var random = new Random(1);
        for (int seed = 0; seed < 25; seed++)
        {
            Problem problem = RandomProblems.Create(seed, 1 + random.Next(10), 1 + random.Next(4), RandomProblems.Mix(random) | Constraints.Factories);
            var spec = DraftChecks.Factory(problem, objective, VectorWidths.Best, frozen: seed % 2);
            DraftChecks.Walk(spec, spec.Engine().Permutation(), seed, steps: 8);
        }
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void The_price_is_the_least_over_all_factories_and_positions(Objective objective)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var spec = DraftChecks.Factory(RandomProblems.Create(seed, 8, 3, Constraints.Factories | Constraints.Setups), objective, VectorWidths.Best);
            Draft draft = spec.Engine().Permutation();
            for (int job = 0; job < 8; job++)
            {
                MachineOrders orders = draft.ToOrders();
                var factories = Enumerable.Range(0, orders.Factories);
                MachineOrders With(int chosen, int position) => MachineOrders.FromFactories(factories.Select(factory =>
                    factory == chosen
                        ? MachineOrders.Wrap([.. orders.Jobs(factory)[..position], job, .. orders.Jobs(factory)[position..]])
                        : orders.Factory(factory)));
                long least = factories.Min(factory =>
                    Enumerable.Range(0, orders.Jobs(factory).Length + 1).Min(position => Timing.ValueOf(spec.Shop, objective, With(factory, position))));
                draft.InsertBest(job, default);
                Assert.Equal(least, draft.Value);
            }
        }
    }

    [Fact]
    public void Swaps_cross_factories_and_a_placement_outlives_other_prices()
    {
        var spec = DraftChecks.Factory(RandomProblems.Create(3, 9, 3, Constraints.Factories), Objective.TotalCompletion, VectorWidths.Best, frozen: 1);
        Draft draft = spec.Engine().Permutation();
        Array.ForEach(spec.MovableJobs(), draft.Append);
        var rng = new Rng(1);
        for (int step = 0; step < 30; step++)
        {
            int first = rng.Next(8), second = (first + 1 + rng.Next(7)) % 8;
            (int job, int partner) = (draft.JobAt(first), draft.JobAt(second));
            draft.Swap(first, second);
            Assert.Equal((partner, job), (draft.JobAt(first), draft.JobAt(second)));
            DraftChecks.AssertValue(spec, draft);

            draft.Remove(job);
            draft.Remove(partner);
            Placement placement = draft.Price(job, default)!.Value;
            draft.Price(partner, default);
            draft.Insert(job, placement);
            DraftChecks.AssertValue(spec, draft);
            draft.Append(partner);
        }
    }
}
