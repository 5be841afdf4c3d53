namespace FlowShop.Tests.Model;

public class RoundingTests
{
    [Fact]
    public void Calculated_times_are_rounded_with_a_note()
    {
        var problem = new Problem(
            [new Job { Times = [70 / 60m, null], Due = 1 / 3m, Weight = 2 / 3m }, new Job { Times = [10 / 60m, 2] }],
            [new() { Setups = [[0, 1 / 7m], [1 / 9m, 0]] }, new() { AvailableFrom = 1 / 6m }]);

        Assert.Equal([1.166667m, null], problem.Jobs[0].Times);
        Assert.Equal((0.333333m, 0.66667m, 0.142857m), (problem.Jobs[0].Due, problem.Jobs[0].Weight, problem.Setup(0, 0, 1)));
        Result result = Solver.Solve(problem);
        Assert.Equal(2.166667m, result.Value);
        Assert.Contains("Times were rounded to 6 decimals.", result.Notes);
    }

    [Fact]
    public void Tiny_times_keep_six_digits() =>
        Assert.Equal([0.000000333333m, 0.000000142857m], new Problem([new Job { Times = [1e-6m / 3, 1e-6m / 7] }]).Jobs[0].Times);

    [Fact]
    public void Times_that_fit_stay_exact_unless_a_precision_is_asked_for()
    {
        var problem = new Problem([new Job { Times = [0.123456789012m, 5] }]);

        Assert.Equal((5.123456789012m, null), (Solver.Solve(problem).Value, problem.Definition.Precision));
        Assert.Equal(5.12m, Solver.Solve(new Problem(problem.Definition with { Precision = 2 })).Value);
    }

    [Fact]
    public void Where_only_the_sums_do_not_fit_the_search_is_rounded_and_the_schedule_exact()
    {
        var problem = new Problem([new Job { Times = [200] }, new Job { Times = [0.0416666666666667m] }, new Job { Times = [100] }]);

        Result result = Solver.Solve(problem, new() { Objective = Objective.TotalCompletion });

        Assert.Same(problem, result.Schedule.Problem);
        Assert.Equal((400.1250000000000001m, Status.Optimal), (result.Value, result.Status));
        Assert.Contains(result.Notes, note => note.Contains("search used times rounded to 6", StringComparison.Ordinal));
    }
}
