using FlowShop.Solving;

namespace FlowShop.Tests.Solving;

/// <summary>What a solve gives when it has time for little more than one order, as on a very large shop.</summary>
public class FirstPlanTests
{
    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.TotalTardiness)]
    public void Predecessors_do_not_empty_the_line(Objective objective)
    {
        Problem free = Line((job, index) => job with { Due = 10 * index });
        Problem linked = Line((job, index) => job with { Due = 10 * index, After = index % 10 == 9 ? [$"J{index - 1}"] : [] });
        decimal End(Problem problem) =>
            Solver.Solve(problem, new() { Objective = objective, TimeLimit = TimeSpan.Zero }).Schedule.ValueOf(Objective.Makespan)!.Value;

        Assert.InRange(End(linked), 0, 1.2m * End(free));
    }

    [Fact]
    public void Deadlines_are_kept_where_their_jobs_have_only_to_go_first()
    {
        Problem problem = Line((job, index) => job with { Deadline = index % 10 == 9 ? 400 + (3 * index) : null });

        Assert.Empty(Checker.Check(Solver.Solve(problem, new() { TimeLimit = TimeSpan.Zero }).Schedule));
    }

    [Fact]
    public void A_conflict_that_there_is_no_time_to_narrow_names_the_deadline_that_is_missed_most()
    {
        Problem problem = Line((job, index) => job with { Deadline = index == 2000 ? 1 : 20_000 });
        var orders = MachineOrders.FromPermutation(Enumerable.Range(0, problem.Jobs.Count));

        Assert.Equal("J2000", Assert.Single(ConflictSearch.Narrow(Schedule.Closest(problem, orders).Schedule, orders, hasTime: () => false)).Job);
    }

    [Fact]
    public void A_rank_that_there_is_no_time_for_has_its_value_and_is_not_called_proved()
    {
        Problem problem = Line((job, _) => job with { Due = 1_000_000 });
        Result result = Solver.Solve(problem, new() { Goal = Goal.Parse("total-tardiness,makespan"), TimeLimit = TimeSpan.Zero });

        Assert.Equal([0, result.Schedule.ValueOf(Objective.Makespan)!.Value], result.Values);
        Assert.Equal(StopReason.TimeLimit, result.StopReason);
    }

    private static Problem Line(Func<Job, int, Job> change)
    {
        var random = new Random(1);
        return new(Enumerable.Range(0, 3000).Select(index =>
            change(new() { Name = $"J{index}", Times = [.. Enumerable.Range(0, 20).Select(_ => random.Next(5, 16))] }, index)));
    }
}
