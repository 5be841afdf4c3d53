namespace FlowShop.Referee.Tests;

/// <summary>CP-SAT proves the optimum of shops too large to enumerate. <c>exact</c> must prove the same, and <c>auto</c> must reach it.</summary>
public class RefereeTests
{
    private static readonly Objective[] Regular = [Objective.Makespan, Objective.TotalCompletion, Objective.TotalTardiness, Objective.MaxLateness];

    public static TheoryData<Constraints, bool> SingleConstraints
    {
        get
        {
            var cases = new TheoryData<Constraints, bool>();
            foreach (Constraints kind in RandomProblems.Kinds.Prepend(Constraints.None))
            {
                cases.Add(kind, false);
                if (RandomProblems.IsOnePass(kind, nonPermutation: true))
                {
                    cases.Add(kind, true);
                }
            }

            return cases;
        }
    }

    [Fact]
    public void The_model_agrees_with_enumeration()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            bool nonPermutation = seed % 5 == 0;
            Problem problem = RandomProblems.Create(seed, nonPermutation ? 3 : 4, 4, RandomProblems.Mix(new Random(seed), nonPermutation));
            Assert.Equal(BruteForce.Optimum(problem, Regular[seed % 4], nonPermutation), CpSatModel.Optimum(problem, Regular[seed % 4], nonPermutation));
        }
    }

    [Theory]
    [MemberData(nameof(SingleConstraints))]
    public void Each_constraint_alone(Constraints kind, bool nonPermutation)
    {
        foreach (Objective objective in Regular)
        {
            Problem problem = Enumerable.Range(100 * (int)objective, 100).Select(seed => RandomProblems.Create(seed, nonPermutation ? 5 : 6, 4, kind)).First(found => found.Constraints == kind);
            Compare(problem, objective, nonPermutation);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Random_mixes_of_constraints(bool nonPermutation)
    {
        for (int seed = 0; seed < 32; seed++)
        {
            var random = new Random(seed);
            Problem problem = RandomProblems.Create(seed, nonPermutation ? 5 : 6, 3 + random.Next(2), RandomProblems.Mix(random, nonPermutation));
            Compare(problem, Regular[seed % 4], nonPermutation, frozen: problem.Factories == 1 && seed % 5 == 0 ? 2 : 0);
        }
    }

    [Theory]
    [InlineData(5, 5, 10)]
    [InlineData(7, 5, 3)]
    public void Time_couplings_on_every_machine(int jobs, int machines, int count)
    {
        for (int seed = 1; seed <= count; seed++)
        {
            var random = new TaillardRandom(seed * 7_654_321);
            Job[] work = [.. random.Times(jobs, machines, 1, 99).Select(times => new Job { Times = times })];
            IEnumerable<(int One, int Other)> limits = Enumerable.Range(0, machines).Select(_ => (random.Next(1, 99), random.Next(1, 99)));
            var problem = new Problem(work, limits.Select(pair => new Machine { MinIdle = Math.Min(pair.One, pair.Other), MaxIdle = Math.Max(pair.One, pair.Other) }));
            Compare(problem, Objective.Makespan, nonPermutation: true);
        }
    }

    private static void Compare(Problem problem, Objective objective, bool nonPermutation, int frozen = 0)
    {
        decimal optimum = CpSatModel.Optimum(problem, objective, nonPermutation, frozen);
        var options = new SolverOptions
        {
            Objective = objective,
            NonPermutation = nonPermutation,
            Threads = 1,
            Freeze = frozen,
            Start = frozen > 0 ? MachineOrders.FromPermutation(Enumerable.Range(0, frozen)) : null,
        };

        Result exact = Solver.Solve(problem, options with { Algorithm = "exact", Iterations = 1_000_000 });
        Assert.Equal((optimum, optimum), (exact.Value, exact.LowerBound));

        // The result's own check has shown that its bound is no greater than its value.
        Assert.Equal(optimum, Solver.Solve(problem, options with { Iterations = 2000 }).Value);
    }
}
