namespace FlowShop.Tests.Model;

public class ChangeoverTests
{
    [Theory]
    [InlineData(12, 9, 12)]
    [InlineData(25, 14, 25)]
    [InlineData(20, 13, 16)]
    public void It_comes_as_late_as_it_can_in_open_hours(int release, int start, int end)
    {
        var problem = new Problem(
            [new() { Name = "A", Times = [2] }, new() { Name = "B", Times = [1], Release = release }],
            [new() { Setups = [[0, 3], [0, 0]], Downtime = [new(16, 24)] }]);
        Schedule schedule = Schedule.FromOrders(problem, MachineOrders.FromPermutation([0, 1]))!;
        Assert.Equal([null, new TimeInterval(start, end)], Enumerable.Range(0, 2).Select(schedule.ChangeoverBefore));
    }

    [Fact]
    public void On_any_plant_it_has_its_whole_time_between_the_operations_and_after_now()
    {
        int seen = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            Problem problem = RandomPlants.Create(seed, 6, 3, RandomPlants.Mix(new Random(seed)) | Constraints.Setups);
            Schedule? schedule = Schedule.FromOrders(problem, MachineOrders.FromFactories(Enumerable.Range(0, problem.Factories).Select(factory =>
                MachineOrders.FromPermutation(Enumerable.Range(0, 6).Where(job => Math.Max(0, problem.Shop.Plant.FactoryOf[job]) == factory)))));
            foreach ((int index, Operation operation) in (schedule?.Operations ?? []).Index().Where(each => !schedule!.HasStarted(each.Item)))
            {
                if (schedule!.ChangeoverBefore(index) is not var (from, to))
                {
                    Assert.Equal(0, schedule.SetupBefore(index));
                    continue;
                }

                decimal closed = problem.Closed(operation.Machine, operation.Unit, from, to).Sum(pause => Math.Min(to, pause.To) - Math.Max(from, pause.From));
                Assert.Equal((seed, schedule.SetupBefore(index)), (seed, to - from - closed));
                Assert.InRange(from, problem.Definition.Now ?? 0, to);
                Assert.InRange(to, from, operation.Start);
                Assert.DoesNotContain(schedule.OnMachine(operation.Machine, operation.Factory), other =>
                    other.Unit == operation.Unit && other.Start < to && other.End > from);
                seen++;
            }
        }

        Assert.True(seen > 200, $"{seen}");
    }
}
