using FlowShop.Bounds;
using FlowShop.Engines;
using FlowShop.Runtime;
using FlowShop.Tests.Drafts;

namespace FlowShop.Tests.Trees;

public class LowerBoundsTests
{
    [Theory]
    [MemberData(nameof(SmallCases.Objectives), MemberType = typeof(SmallCases))]
    public void No_bound_passes_the_optimum_and_many_reach_it(Objective objective)
    {
        int reached = 0;
        for (int seed = 0; seed < 240; seed++)
        {
            var random = new Random(seed);
            bool passing = seed % 4 == 1;
            Problem problem = RandomProblems.Create(
                seed, random.Next(1, passing ? 4 : 5), random.Next(1, 5), RandomProblems.Mix(random, passing), seed % 7 == 0 ? 1_000_000_000_000_000 : 20);
            SolverOptions options = SmallCases.SometimesFrozen(new() { Objective = objective, NonPermutation = passing }, problem, seed);
            decimal optimum = SmallCases.Optimum(problem, options), bound = Bound(problem, options);
            Assert.True(bound <= optimum, $"Seed {seed}: bound {bound}, optimum {optimum}.");
            reached += bound == optimum ? 1 : 0;
        }

        Assert.InRange(reached, 40, 240);
    }

    [Theory]
    [InlineData(Objective.Makespan, 0.83)]
    [InlineData(Objective.TotalCompletion, 0.8)]
    public void Bounds_of_the_built_in_instances_lie_a_little_under_the_published_values(Objective objective, double share)
    {
        for (int number = 1; number <= Taillard.Count; number++)
        {
            decimal known = Taillard.BestKnown(number, objective)!.Value;
            Assert.InRange(Bound(Taillard.Instance(number), new() { Objective = objective }), known * (decimal)share, known);
        }
    }

    [Theory]
    [InlineData(Objective.TotalCompletion)]
    [InlineData(Objective.TotalTardiness)]
    public void The_blend_of_machines_stays_under_the_optimum_and_often_beats_each_machine(Objective objective)
    {
        int better = 0;
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            Problem problem = RandomProblems.Create(seed, 5, random.Next(2, 6), seed % 2 == 0 ? RandomProblems.Mix(random) : Constraints.None);
            problem = new Problem(problem.Jobs.Select(job => job with { Due = job.Due - 40 }), problem.Machines, problem.Factories);
            SolverOptions options = SmallCases.SometimesFrozen(new() { Objective = objective }, problem, seed);
            (Shop shop, Run run) = (problem.Shop, SmallCases.RunOf(problem, options));
            var (prefix, relaxation) = (new Prefix(shop, objective, run.Request.Frozen), new Relaxation(shop, objective));

            long blended = new BlendedBound(shop, objective, relaxation, prefix.Open, prefix.Ends).Search(40);

            Assert.True(shop.ToValue(objective, prefix.Cost + blended) <= SmallCases.Optimum(problem, options), $"Seed {seed}.");
            better += blended > relaxation.Bound(prefix.Open, prefix.Ends, _ => true) ? 1 : 0;
        }

        Assert.InRange(better, 15, 120);
    }

    [Fact]
    public void The_no_wait_bound_stays_under_the_optimum_and_often_reaches_it()
    {
        int reached = 0;
        for (int seed = 0; seed < 90; seed++)
        {
            Constraints others = seed % 2 == 0 ? Constraints.Setups | Constraints.MinWait | Constraints.MinIdle | Constraints.LateMachines : Constraints.None;
            Problem problem = RandomProblems.Create(seed, 1 + (seed % 5), 2 + (seed % 4), others).NoWait();
            SolverOptions options = SmallCases.SometimesFrozen(new(), problem, seed);
            decimal optimum = SmallCases.Optimum(problem, options), bound = Bound(problem, options);
            Assert.True(bound <= optimum, $"Seed {seed}: bound {bound}, optimum {optimum}.");
            reached += bound == optimum ? 1 : 0;
        }

        Assert.InRange(reached, 45, 90);
        Assert.InRange(Bound(Taillard.Instance(1).NoWait(), new()), 1470, 1486);
    }

    [Fact]
    public void A_bound_that_assumes_one_order_is_not_used_where_jobs_may_pass()
    {
        var problem = Problem.FromTimes([[1, 4, 4, 1], [4, 1, 1, 4]]);
        Assert.Equal(14, Bound(problem, new()));
        Assert.InRange(Bound(problem, new() { NonPermutation = true }), 11, 12);
    }

    [Fact]
    public void Every_family_but_the_first_needs_a_changeover()
    {
        string[] families = ["red", "white", "blue"];
        var machine = new Machine
        {
            FamilySetups = families.ToDictionary(from => from, from =>
                (IReadOnlyDictionary<string, decimal>)families.Where(to => to != from).ToDictionary(to => to, _ => 10m)),
        };
        var problem = new Problem(Enumerable.Range(0, 9).Select(job => new Job { Times = [1], Family = families[job % 3] }), [machine]);
        Assert.Equal(29, Bound(problem, new()));
    }

    [Fact]
    public void One_machine_without_releases_is_bounded_exactly()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Problem problem = RandomProblems.Create(seed, 5, 1);
            Assert.All([Objective.TotalCompletion, Objective.MaxLateness], objective =>
                Assert.Equal(BruteForce.Optimum(problem, objective), Bound(problem, new() { Objective = objective })));
        }
    }

    private static decimal Bound(Problem problem, SolverOptions options)
    {
        Run run = SmallCases.RunOf(problem, options);
        return run.Shop.ToValue(run.Objective, Math.Max(EngineChoice.For(run).Bound(), EngineChoice.For(run).StrongBound()));
    }
}
