using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class GeneratorTests
{
    private static readonly GeneratorOptions Ta001 = new() { Jobs = 20, Machines = 5, Seed = 873654221 };

    [Fact]
    public void Taillards_seed_gives_his_instance() => Assert.Equal(Show(Taillard.Instance(1)), Show(ProblemGenerator.Generate(Ta001)));

    [Fact]
    public void Due_dates_are_set_from_Taillards_lower_bound()
    {
        // 1232 is the bound that Taillard published for ta001.
        Assert.All(ProblemGenerator.Generate(Ta001 with { TardinessFactor = 0, DueDateRange = 0 }).Jobs, job => Assert.Equal(1232, job.Due));
        decimal[] dues = [.. ProblemGenerator.Generate(Ta001 with { TardinessFactor = 0.4m, DueDateRange = 0.5m }).Jobs.Select(job => job.Due!.Value)];
        Assert.InRange(dues.Min(), 1232 * 0.35m, 1232 * 0.45m);
        Assert.InRange(dues.Max(), 1232 * 0.75m, 1232 * 0.85m);
    }

    [Fact]
    public void Setups_fill_their_range_and_leave_the_rest_alone()
    {
        GeneratorOptions options = Ta001 with { TardinessFactor = 0.2m, TimeCouplings = true };
        Problem problem = ProblemGenerator.Generate(options with { MaxSetup = 9 });
        Assert.Equal(Show(ProblemGenerator.Generate(options)), Show(problem));
        Assert.Equal(Enumerable.Range(0, 10).Select(time => (decimal)time), problem.Machines[4].Setups!.SelectMany(row => row).Distinct().Order());
        Assert.Equal(20, problem.Machines[4].Setups!.Sum(row => row.Count(time => time == 0)));
    }

    [Fact]
    public void Neighbouring_small_seeds_give_unrelated_times()
    {
        static double[] Times(int seed) =>
            [.. ProblemGenerator.Generate(new() { Jobs = 2000, Machines = 1, Seed = seed }).Jobs.Select(job => (double)job.Times[0]!.Value - 50)];
        (double[] first, double[] second) = (Times(1), Times(2));
        Assert.InRange(first.Zip(second).Sum(pair => pair.First * pair.Second) / first.Sum(time => time * time), -0.1, 0.1);
    }

    [Fact]
    public void The_time_coupling_set_has_five_families_of_Taillards_sizes()
    {
        Problem[] set = [.. ProblemGenerator.TimeCouplingSet()];
        Assert.Equal(600, set.DistinctBy(problem => problem.Name).Count());
        Assert.Equal(Taillard.Instance(7).Jobs[3].Times, set[6].Jobs[3].Times);
        foreach ((int family, (int low, int high)) in new[] { (1, 99), (10, 90), (30, 70), (40, 60), (45, 55) }.Index())
        {
            Problem last = set[(120 * family) + 119];
            decimal?[] times = [.. last.Jobs.SelectMany(job => job.Times)];
            Assert.Equal(($"tc_{low}-{high}_ta120", 10_000, low, high), (last.Name, times.Length, times.Min(), times.Max()));
            Assert.All(last.Machines, machine => Assert.True(low <= machine.MinIdle && machine.MaxIdle <= high));
        }

        // The two draws that follow the hundred times of ta001.
        var random = new TaillardRandom(Ta001.Seed);
        random.Times(20, 5, 1, 99);
        Assert.Equal(new decimal[] { random.Next(1, 99), random.Next(1, 99) }.Order(), [set[0].Machines[0].MinIdle, set[0].Machines[0].MaxIdle!.Value]);
    }

    [Fact]
    public void Stages_keep_the_times_and_draw_their_machines()
    {
        Problem equal = ProblemGenerator.Generate(Ta001 with { MinUnits = 2, MaxUnits = 4 });
        Assert.Equal(Taillard.Instance(1).Jobs[3].Times, equal.Jobs[3].Times);
        Assert.All(equal.Machines, stage => Assert.InRange(stage.Units!.Count, 2, 4));
        Problem unequal = ProblemGenerator.Generate(Ta001 with { MinUnits = 3, MaxUnits = 3, UnequalUnits = true });
        Assert.InRange(unequal.Jobs.Sum(job => job.UnitTimes!.Count), 200, 299);
        Refused(() => ProblemGenerator.Generate(Ta001 with { MaxUnits = 101 }), "limit of 100");
    }

    [Fact]
    public void A_week_has_the_rules_that_are_asked_for_and_a_schedule_that_meets_its_deadlines()
    {
        const Constraints all = Constraints.Setups | Constraints.Units | Constraints.Downtime | Constraints.InitialSetups | Constraints.Deadlines
            | Constraints.Precedence | Constraints.Batches;
        for (int seed = 1; seed <= 5; seed++)
        {
            Problem week = ProblemGenerator.Generate(new() { Jobs = 30, Machines = 5, Seed = seed, Week = all });
            Assert.Equal((all, true, 3), (week.Constraints, week.Definition.ClockTime, week.Jobs.Count(job => job.Deadline is not null)));
            Assert.NotNull(Schedule.FromOrders(week, MachineOrders.FromPermutation(Enumerable.Range(0, 30).OrderBy(job => week.Jobs[job].Due))));
            Problem batched = ProblemGenerator.Generate(new() { Jobs = 30, Machines = 5, Seed = seed, Week = Constraints.Batches });
            Assert.Equal(week.Jobs.Select(job => job.Batches), batched.Jobs.Select(job => job.Batches));
        }
    }

    [Fact]
    public void Options_out_of_range_are_refused()
    {
        Refused(() => ProblemGenerator.Generate(Ta001 with { Jobs = 1_000_000_000 }), "20,000");
        Refused(() => ProblemGenerator.Generate(Ta001 with { MinTime = 9, MaxTime = 3 }), "9 to 3");
        Refused(() => ProblemGenerator.Generate(Ta001 with { Seed = 0 }), "seed");
        Refused(() => ProblemGenerator.Generate(Ta001 with { TardinessFactor = 2 }), "tardiness factor");
        Refused(() => ProblemGenerator.Generate(Ta001 with { Jobs = 20_000, MaxSetup = 9 }), "limit");
    }
}
