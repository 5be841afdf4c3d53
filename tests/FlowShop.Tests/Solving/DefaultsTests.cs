namespace FlowShop.Tests;

/// <summary>A problem's own goal and rule on passing, and the note on what passing would save.</summary>
public sealed class DefaultsTests
{
    /// <summary>With passing both are on time and end at 100. With one order the least tardiness is 15, and the least makespan 105.</summary>
    private static readonly ProblemDefinition Week = new()
    {
        Jobs = [new() { Name = "Gate", Times = [5, 90, 5], Due = 100 }, new() { Name = "Bar", Times = [5, null, 5], Release = 10, Due = 30 }],
        Goal = Goal.Parse("total-tardiness,makespan"),
        Passing = true,
    };

    [Fact]
    public void The_problem_s_defaults_hold_until_an_option_is_set_even_to_its_zero_value()
    {
        var problem = new Problem(Week);
        Result result = Solver.Solve(problem);

        Assert.Equal([0, 100], result.Values);
        Assert.Equal((Week.Goal, true), (result.Goal, result.Options.NonPermutation));
        Assert.Equal([100], Solver.Solve(problem, new() { Objective = Objective.Makespan }).Values);
        Assert.Equal([15, 115], Solver.Solve(problem, new() { NonPermutation = false }).Values);
        Assert.Equal([105], Solver.Solve(new(Week with { Goal = null, Passing = null })).Values);
    }

    [Fact]
    public void The_checker_and_an_explanation_go_by_them_too()
    {
        Schedule schedule = Solver.Solve(new(Week)).Schedule;

        Assert.Empty(Checker.Check(schedule));
        Assert.Equal(ViolationKind.Permutation, Assert.Single(Checker.Check(schedule, nonPermutation: false)).Kind);
        Assert.Equal([0, 100], Explanation.Of(schedule).Values);
    }

    [Fact]
    public void Ranks_that_cannot_be_counted_are_left_out()
    {
        Result undated = Solver.Solve(new(Week with { Jobs = [.. Week.Jobs.Select(job => job with { Due = null })] }));

        Assert.Equal("makespan", undated.Goal.ToString());
        Assert.Contains("The problem's goal total-tardiness,makespan cannot be counted here, so the goal is makespan.", undated.Notes);
        Assert.Equal("late-jobs,makespan", Solver.Solve(new(Week with { Goal = Goal.Parse("late-jobs,moved-operations,makespan") })).Goal.ToString());
    }

    [Fact]
    public void A_small_shop_with_skips_is_proved_in_both_ranks_and_is_no_worse_than_with_one_order()
    {
        var random = new Random(5);
        Job Order(int index) => new()
        {
            Times = [random.Next(5, 40), index % 3 == 0 ? null : random.Next(20, 60), random.Next(5, 40), random.Next(5, 40)],
            Due = random.Next(100, 300),
        };
        var problem = new Problem(Week with { Jobs = [.. Enumerable.Range(0, 7).Select(Order)] });
        var options = new SolverOptions { Iterations = 3000, Threads = 1 };
        Result result = Solver.Solve(problem, options);

        Assert.Equal(Status.Optimal, result.Status);
        Assert.Equal(Solver.Solve(problem, options with { Algorithm = "exact" }).Values, result.Values);
        Assert.InRange(result.Value, 0, Solver.Solve(problem, options with { NonPermutation = false }).Value);
    }

    [Fact]
    public void A_problem_cannot_hold_a_caller_s_own_cost() =>
        Assert.Contains("own cost", Assert.Throws<FlowShopException>(() => new Problem(Week with { Goal = Goal.FromCost("fee", (_, end) => end) })).Message);

    [Fact]
    public void A_job_that_passing_is_said_to_save_is_saved_by_some_machine_orders()
    {
        int[][] orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        var random = new Random(3);
        int said = 0, possible = 0;
        for (int round = 0; round < 300; round++)
        {
            decimal? Time(int machine) => machine == 1 ? (random.Next(3) == 0 ? null : random.Next(10, 60)) : random.Next(1, 12);
            var problem = new Problem(Enumerable.Range(0, 3).Select(_ =>
                new Job { Times = [Time(0), Time(1), Time(2)], Release = random.Next(20), Due = random.Next(20, 110) }));
            Result result = Solver.Solve(problem, new() { Objective = Objective.TotalTardiness, Iterations = 20, Threads = 1 });
            int[] late = [.. Enumerable.Range(0, 3).Where(job => result.Schedule.Lateness(job) > 0)];
            int[] savable =
            [
                .. from first in orders
                   from second in orders
                   from third in orders
                   let other = Schedule.FromOrders(problem, MachineOrders.FromMachines([first, second, third]))!
                   where other.ValueOf(Objective.TotalTardiness) < result.Value && Enumerable.Range(0, 3).Except(late).All(job => other.Lateness(job) <= 0)
                   from job in late
                   where other.Lateness(job) <= 0
                   select job,
            ];
            int[] named = [.. late.Where(job =>
                result.Notes.Any(note => note.StartsWith($"Job \"{problem.Jobs[job].Name}\" is late, but", StringComparison.Ordinal)))];

            Assert.Empty(named.Except(savable));
            said += named.Length;
            possible += savable.Length > 0 ? 1 : 0;
        }

        Assert.True(possible >= 10 && said >= 0.8 * possible, $"The note was given for {said} of {possible} shops.");
    }
}
