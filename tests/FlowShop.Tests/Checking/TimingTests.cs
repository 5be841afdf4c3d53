namespace FlowShop.Tests.Checking;

public class TimingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Earliest_starts_equal_the_longest_paths_under_any_constraints(bool passing)
    {
        int timed = 0, contradictory = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            var mix = (Constraints)random.Next((int)Constraints.Factories);
            mix &= mix.HasFlag(Constraints.Buffers) ? ~Constraints.SkippedMachines : mix;
            var problem = RandomProblems.Create(seed, 1 + random.Next(6), 1 + random.Next(4), mix);
            var orders = MachineOrders.FromMachines(
                Enumerable.Range(0, passing ? problem.Machines.Count : 1).Select(_ => RandomProblems.Order(random, problem.Jobs.Count)));

            var expected = LongestPath.Starts(problem, orders);
            var schedule = Schedule.FromOrders(problem, orders);

            Assert.Equal(expected is null, schedule is null);
            if (schedule is null)
            {
                contradictory++;
                continue;
            }

            timed++;
            Assert.All(schedule.Operations, operation => Assert.Equal(expected![operation.Job, operation.Machine], operation.Start));
            Assert.Empty(Checker.Check(schedule, passing));
            foreach (var objective in RandomProblems.Objectives)
            {
                Assert.Equal(LongestPath.Value(problem, objective, orders), schedule.ValueOf(objective));
                if (Timing.Handles(problem.Shop, orders))
                {
                    Assert.Equal(schedule.ValueOf(objective), problem.Shop.ToValue(objective, Timing.ValueOf(problem.Shop, objective, orders)));
                }
            }
        }

        Assert.True(timed > 500 && contradictory > 5, $"{timed} timed, {contradictory} contradictory");
    }

    [Fact]
    public void No_operation_of_an_earliest_schedule_can_start_sooner()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var problem = RandomProblems.Create(seed, 5, 3, (Constraints)random.Next((int)Constraints.Factories));
            if (Schedule.FromOrders(problem, MachineOrders.FromPermutation(RandomProblems.Order(random, 5))) is not { } schedule)
            {
                continue;
            }

            Assert.Empty(Checker.Check(schedule));
            foreach (var moved in schedule.Operations)
            {
                var sooner = new Schedule(problem, schedule.Operations.Select(operation =>
                    operation == moved ? moved with { Start = moved.Start - 0.5m, End = moved.End - 0.5m } : operation));
                bool sameOrder = sooner.Operations.Select(operation => operation.Job).SequenceEqual(schedule.Operations.Select(operation => operation.Job));
                Assert.True(!sameOrder || Checker.Check(sooner).Count > 0, $"seed {seed}: {moved}");
            }
        }
    }
}
