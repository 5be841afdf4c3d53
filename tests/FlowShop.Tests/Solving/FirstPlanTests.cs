using FlowShop.Engines.Sequences;
using FlowShop.Runtime;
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

    [Theory]
    [InlineData(Constraints.None, 0.3, false)]
    [InlineData(Constraints.None, 0.5, true)]
    [InlineData(Constraints.Deadlines, 0.1, false)]
    [InlineData(Constraints.Deadlines, 0.3, true)]
    public void A_plant_with_deadlines_needs_fewer_moves_to_begin_by_dates(Constraints rule, double seconds, bool expected)
    {
        var options = new SolverOptions { TimeLimit = TimeSpan.FromSeconds(seconds), Threads = 1 };
        var run = new Run(new Request(RandomPlants.Create(3, 60, 5, Constraints.Units | rule), options), began: 0);
        Assert.Equal(expected, SequenceSearch.IsThorough(run));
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

    [Fact]
    public void A_budget_too_short_to_shape_a_plant_begins_from_its_best_first_order()
    {
        string[] families = ["A", "B", "C", "D", "E", "F"];
        var setups = families.ToDictionary(
            from => from, IReadOnlyDictionary<string, decimal> (from) => families.Except([from]).ToDictionary(to => to, _ => 40m));
        Problem problem = new(
            Enumerable.Range(0, 1000).Select(job => new Job { Family = families[job * 7 % 11 % 6], Times = [10, 10], Due = 200 + (7 * job) }),
            families.Take(2).Select(stage => new Machine { FamilySetups = setups, Units = [new() { Name = $"{stage}1" }, new() { Name = $"{stage}2" }] }));
        decimal After(long iterations) => Solver.Solve(problem, new() { Objective = Objective.TotalTardiness, Iterations = iterations, Threads = 1 }).Value;

        Assert.InRange(After(25 * 2000 / SequenceWalk.MovesPerIteration), 0, After(1));
    }

    private static Problem Line(Func<Job, int, Job> change)
    {
        var random = new Random(1);
        return new(Enumerable.Range(0, 3000).Select(index =>
            change(new() { Name = $"J{index}", Times = [.. Enumerable.Range(0, 20).Select(_ => random.Next(5, 16))] }, index)));
    }
}
