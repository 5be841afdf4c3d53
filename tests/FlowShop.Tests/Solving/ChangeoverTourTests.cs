namespace FlowShop.Tests.Solving;

public class ChangeoverTourTests
{
    private static readonly SolverOptions Options = new() { Objective = Objective.TotalSetup, Iterations = 1, Threads = 1 };

    [Fact]
    public void A_family_is_visited_twice_where_the_way_round_by_it_is_shorter()
    {
        // To and from white takes 1, and between the colours 50.
        string[] families = ["white", "red", "green", "blue"];
        var setups = families.ToDictionary(from => from, IReadOnlyDictionary<string, decimal> (from) =>
            families.ToDictionary(to => to, to => from == to ? 0 : from == "white" || to == "white" ? 1m : 50));
        var problem = new Problem(
            Enumerable.Range(0, 40).Select(job => new Job { Times = [3, 4], Family = families[job % 4] }),
            [new() { FamilySetups = setups }, new() { FamilySetups = setups }]);
        Assert.True(Solver.Solve(problem, Options) is { Value: 8, LowerBound: 8, Status: Status.Optimal });
    }

    [Theory]
    [InlineData(Constraints.Setups)]
    [InlineData(Constraints.InitialSetups | Constraints.SkippedMachines)]
    [InlineData(Constraints.InitialSetups | Constraints.Progress)]
    public void The_bound_is_never_above_the_best_of_all_orders_and_often_meets_it(Constraints rules)
    {
        int met = 0;
        for (int seed = 0; seed < 30; seed++)
        {
            bool passing = seed % 5 == 0;
            Problem problem = RandomPlants.Create(seed, passing ? 4 : 5, passing ? 2 : 3, rules);
            var referee = new PlantReferee(problem);
            decimal best = referee.Plans(passing).Min(plan => referee.Value(referee.Timed(plan)!, Objective.TotalSetup, plan));
            decimal bound = Solver.Solve(problem, Options with { Algorithm = "neh", NonPermutation = passing }).LowerBound;
            Assert.True(bound <= best, $"Seed {seed}");
            met += bound == best && best > 0 ? 1 : 0;
        }

        Assert.True(met >= 10, $"{met}");
    }
}
