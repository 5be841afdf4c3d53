namespace FlowShop.Tests.Solving;

/// <summary>Shops whose machines all keep one calendar, which are searched with their closed hours folded away.</summary>
public class FoldTests
{
    private static readonly string[] Goals =
    [
        "makespan", "total-tardiness", "total-completion", "max-lateness", "late-jobs,makespan", "total-tardiness,makespan", "earliness-tardiness",
        "total-setup,total-tardiness",
    ];

    public static TheoryData<Constraints> Rules =>
    [
        Constraints.None, Constraints.Releases | Constraints.Setups, Constraints.MinWait, Constraints.MaxWait, Constraints.MaxIdle | Constraints.MinIdle,
        Constraints.Buffers | Constraints.SkippedMachines, Constraints.Batches | Constraints.Precedence, Constraints.Progress | Constraints.LateMachines,
    ];

    [Theory]
    [MemberData(nameof(Rules))]
    public void The_optimum_on_the_wall_is_found_and_proved(Constraints rules)
    {
        for (int seed = 0; seed < 2 * Goals.Length; seed++)
        {
            (Problem problem, bool passing) = (Dated(RandomPlants.Create(seed, 4, 2, rules), seed), seed >= Goals.Length);
            (var referee, var goal) = (new PlantReferee(problem), Goal.Parse(Goals[seed % Goals.Length]));
            decimal[]? best = referee.Plans(passing).Select(referee.Timed).OfType<Operation[]>()
                .Select(timed => goal.Ranks.Select(rank => referee.Value(timed, rank[0].Objective)).ToArray()).MinBy(values => (values[0], values[^1]));
            Result Solve() => Solver.Solve(problem, new() { Goal = goal, NonPermutation = passing, Iterations = 3000, Threads = 1 });
            if (best is null)
            {
                Assert.Throws<NoScheduleException>(Solve);
                continue;
            }

            Result result = Solve();
            Assert.Equal((seed, string.Join(' ', best), Status.Optimal), (seed, string.Join(' ', result.Values), result.Status));
        }
    }

    /// <summary>With seven jobs, the tree's dominance and its bound by places both cut off much.</summary>
    [Theory]
    [InlineData(Constraints.Releases)]
    [InlineData(Constraints.Setups | Constraints.InitialSetups | Constraints.MinIdle)]
    [InlineData(Constraints.MinWait | Constraints.LateMachines | Constraints.Downtime)]
    [InlineData(Constraints.SkippedMachines | Constraints.Setups)]
    public void A_longer_line_is_proved_at_the_best_of_all_its_orders(Constraints rules)
    {
        for (int seed = 0; seed < Goals.Length; seed++)
        {
            (Problem problem, var goal) = (Dated(RandomPlants.Create(seed + 20, 7, 3, rules), seed), Goal.Parse(Goals[seed]));
            decimal[]? best = BruteForce.Permutations([.. Enumerable.Range(0, 7)])
                .Select(order => Schedule.FromOrders(problem, MachineOrders.FromPermutation(order))).OfType<Schedule>()
                .Select(schedule => goal.Ranks.Select(rank => schedule.ValueOf(rank[0].Objective)!.Value).ToArray()).MinBy(values => (values[0], values[^1]));
            Result Solve() => Solver.Solve(problem, new() { Goal = goal, Algorithm = "exact", Iterations = 3000, Threads = 1 });
            if (best is null)
            {
                Assert.Throws<NoScheduleException>(Solve);
                continue;
            }

            Result result = Solve();
            Assert.Equal((seed, string.Join(' ', best), Status.Optimal), (seed, string.Join(' ', result.Values), result.Status));
        }
    }

    [Theory]
    [InlineData("auto", false)]
    [InlineData("auto", true)]
    [InlineData("ig", false)]
    [InlineData("neh", false)]
    public void The_makespan_is_searched_just_as_without_a_calendar(string algorithm, bool passing)
    {
        Problem plain = RandomPlants.Create(5, 40, 8, Constraints.None);
        var options = new SolverOptions { Algorithm = algorithm, NonPermutation = passing, Iterations = 30, Threads = 1 };
        (Result undated, Result dated) = (Solver.Solve(plain, options), Solver.Solve(Dated(plain, 0), options));

        Assert.Equal(undated.Schedule.Operations.Select(each => each.Job), dated.Schedule.Operations.Select(each => each.Job));
        decimal Working(decimal time) => time - dated.Schedule.Problem.Closed(0, 0, 0, time).Sum(closed => closed.To - closed.From);
        Assert.Equal((undated.Value, undated.LowerBound), (Working(dated.Value), Working(dated.LowerBound)));
    }

    /// <summary>With one interval in memory for each shift until then, this would take gigabytes.</summary>
    [Fact]
    public void A_holiday_far_ahead_costs_nothing()
    {
        string shifts = string.Join(',', Enumerable.Range(0, 24).Select(hour => $"{hour}:00-{hour}:20"));
        MachineUnit Unit(int index) => new() { Calendar = new() { Shifts = shifts, Holidays = $"2200-01-{1 + (index % 28):00}" } };
        long before = GC.GetAllocatedBytesForCurrentThread();
        var problem = new Problem(new ProblemDefinition
        {
            Jobs = [new() { Times = [50] }, new() { Times = [30] }],
            Machines = [new() { Units = [.. Enumerable.Range(0, 100).Select(Unit)] }],
            StartAt = new DateTime(2027, 3, 1),
            TimeUnit = TimeUnit.Minutes,
        });

        Assert.Equal(130, Solver.Solve(problem, new() { Iterations = 1, Threads = 1 }).Value);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000_000);
    }

    private static Problem Dated(Problem problem, int seed) => new(problem.Definition with
    {
        ClockTime = true,
        Calendar = new() { Shifts = ((string[])["6-14", "22-6", "2-20"])[seed % 3], WorkDays = "mon-fri" },
        Jobs = [.. problem.Jobs.Select(job => job with { Due = job.Due * 3 })],
    });
}
