namespace FlowShop.Referee.Tests;

/// <summary>CP-SAT settles plants that are too large to enumerate. <c>exact</c> must prove the same, and the search must come near.</summary>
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

    /// <summary>These shops are too large for the tree, so the plan is that of the search on sequences.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_search_reaches_the_optimum_of_nearly_all_mixes_with_parallel_machines_and_never_less(bool batches)
    {
        (int solvable, int found) = (0, 0);
        for (int seed = 0; seed < 15; seed++)
        {
            var (random, goal) = (new Random(seed), Goal.Parse(Goals[seed % Goals.Length]));
            Constraints rules = ((RandomPlants.Mix(random) | RandomPlants.Mix(random) | Constraints.Setups) & Modelled) | Constraints.Units;
            Problem problem = RandomPlants.Create(seed, 7, 3, batches ? (rules | Constraints.Batches) & ~Constraints.MaxWait : rules);
            (decimal? optimum, bool proved) = PlantModel.Solve(problem, goal.Ranks[0], passing: true, horizon: RandomPlants.HasHours(problem) ? 600 : 200);
            var options = new SolverOptions { Goal = goal, Iterations = 300, Threads = 1 };
            Assert.True(proved);
            if (optimum is null)
            {
                Assert.Throws<NoScheduleException>(() => Solver.Solve(problem, options));
                continue;
            }

            Result result = Solver.Solve(problem, options);
            Assert.InRange(optimum.Value, result.LowerBound, result.Value);
            (solvable, found) = (solvable + 1, found + (result.Value == optimum ? 1 : 0));
        }

        Assert.True(solvable >= 8 && found >= 0.9 * solvable, $"{found} of {solvable}");
    }
}
