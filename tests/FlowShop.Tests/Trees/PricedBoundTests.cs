using FlowShop.Bounds;
using FlowShop.Runtime;

namespace FlowShop.Tests.Trees;

public class PricedBoundTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_never_passes_the_optimum_and_is_close_to_it_on_the_whole(bool passing)
    {
        var random = new Random(5);
        (decimal bounds, decimal optima) = (0, 0);
        for (int seed = 0; seed < 60; seed++)
        {
            Constraints mix = seed % 3 == 0 ? Constraints.None : RandomProblems.Mix(random, passing);
            Problem drawn = RandomProblems.Create(seed, passing || mix.HasFlag(Constraints.Factories) ? 4 : 6, passing ? 3 : 4, mix, seed % 2 == 0 ? 20 : 5000);
            Job[] jobs = [.. drawn.Jobs.Select(job => job with { Due = job.Due / 4, Weight = job.Weight * 0.7m })];
            var problem = new Problem(drawn.Definition with { Jobs = jobs });
            Objective objective = seed % 5 == 4 ? Objective.EarlinessTardiness : seed % 5 == 3 ? Objective.LateJobs : Objective.TotalTardiness;
            var run = new Run(new Request(problem, new() { Objective = objective, NonPermutation = passing, Iterations = 10_000, Threads = 1 }), began: 0);
            run.Lead.Offer(FlowShop.Search.WarmStart.Unsearched(run));

            PricedBound.Raise(run, share: 1);

            (decimal bound, decimal optimum) = (run.Shop.ToValue(objective, run.LowerBound), BruteForce.Optimum(problem, objective, passing));
            Assert.InRange(bound, 0, optimum);
            (bounds, optima) = mix == Constraints.None ? (bounds + bound, optima + optimum) : (bounds, optima);
        }

        Assert.InRange(bounds / optima, 0.7m, 1);
    }

    [Fact]
    public void Judging_any_prices_in_coarse_cells_never_gives_more_than_judging_each_tick()
    {
        var random = new Random(6);
        for (int seed = 0; seed < 40; seed++)
        {
            Shop shop = RandomProblems.Create(seed, 30, 3, Support.Forward, longest: 99).Shop;
            var routes = new PricedRoutes(shop, new JobCosts(shop, Objective.TotalCompletion), span: 2000);
            double[] Prices() =>
                [.. Enumerable.Range(0, PricedRoutes.Buckets).Select(bucket => (PricedRoutes.Buckets - bucket) * 0.02 * (1 + random.NextDouble()))];
            double[][] prices = [Prices(), new double[PricedRoutes.Buckets], Prices()];

            Assert.InRange(PricedBound.At(routes, prices, cells: 1)!.Value, 1, PricedBound.At(routes, prices, cells: int.MaxValue)!.Value);
        }
    }
}
