namespace FlowShop.Referee.Tests;

/// <summary>CP-SAT settles plants that are too large to enumerate. <c>exact</c> must prove the same.</summary>
public class PlantRulesTests
{
    private const Constraints Modelled = Constraints.Downtime | Constraints.Deadlines | Constraints.Precedence | Constraints.InitialSetups
        | Constraints.Setups | Constraints.Releases | Constraints.SkippedMachines | Constraints.MinWait | Constraints.MaxWait;

    private static readonly string[] Goals = ["makespan", "total-tardiness", "late-jobs", "total-setup", "max-lateness+2*total-setup"];

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Random_mixes_of_rules_and_goals(bool passing, bool batches)
    {
        int solved = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            var (random, goal) = (new Random(seed), Goal.Parse(Goals[seed % Goals.Length]));
            Constraints rules = (RandomPlants.Mix(random) | RandomPlants.Mix(random) | Constraints.Downtime) & Modelled;
            rules = batches ? (rules | Constraints.Batches) & ~Constraints.MaxWait : rules;
            Problem problem = RandomPlants.Create(seed, passing ? 4 : 6, 3, rules);
            (decimal? optimum, bool proved) = PlantModel.Solve(problem, goal.Ranks[0], passing, horizon: RandomPlants.HasHours(problem) ? 600 : 200);
            var options = new SolverOptions { Goal = goal, NonPermutation = passing, Algorithm = "exact", Iterations = 100_000, Threads = 1 };
            Assert.True(proved);
            if (optimum is null)
            {
                Assert.True(Assert.Throws<NoScheduleException>(() => Solver.Solve(problem, options)).Conflict.IsProved);
                continue;
            }

            Result result = Solver.Solve(problem, options);
            Assert.Equal((seed, optimum.Value, Status.Optimal), (seed, result.Value, result.Status));
            solved++;
        }

        Assert.InRange(solved, 10, 20);
    }
}
