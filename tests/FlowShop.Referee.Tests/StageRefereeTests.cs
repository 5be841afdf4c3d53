namespace FlowShop.Referee.Tests;

/// <summary>CP-SAT proves the optimum of shops with parallel machines that are too large to enumerate.</summary>
public class StageRefereeTests
{
    private const Constraints Modelled =
        Constraints.Units | Constraints.Setups | Constraints.InitialSetups | Constraints.SkippedMachines | Constraints.Releases | Constraints.MinWait;

    [Fact]
    public void Identical_machines_are_proved_at_the_same_makespan()
    {
        for (int seed = 0; seed < 4; seed++)
        {
            Problem problem = RandomStages.Plain(seed, 6, [2, 2 + (seed % 2), 2, 3 - (seed % 3)], longest: 30);
            Result result = Solver.Solve(problem, new() { Algorithm = "exact", Iterations = 100_000, Threads = 1 });
            Assert.Equal(Optimum(problem, Objective.Makespan), (result.Value, result.Status == Status.Optimal));
        }
    }

    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.TotalCompletion)]
    [InlineData(Objective.TotalTardiness)]
    public void The_search_reaches_the_optimum_of_unequal_machines_and_its_bound_stays_below(Objective objective)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            Problem problem = RandomStages.Create(seed, 5, [2, 3, 2], Modelled, longest: 20);
            Result result = Solver.Solve(problem, new() { Objective = objective, Iterations = 600, Threads = 1 });
            Assert.Equal(Optimum(problem, objective), (result.Value, result.LowerBound <= result.Value));
        }
    }

    private static (decimal?, bool) Optimum(Problem problem, Objective objective) =>
        PlantModel.Solve(problem, Goal.Of(objective).Ranks[0], passing: true, horizon: 1500);
}
