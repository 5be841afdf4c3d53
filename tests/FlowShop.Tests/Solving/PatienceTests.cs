using FlowShop.Runtime;
using FlowShop.Solving;

namespace FlowShop.Tests.Solving;

/// <summary>The default budget of a plant. Its decisions are tested on given values, so that no test depends on the machine's speed.</summary>
public class PatienceTests
{
    private static readonly Problem Plant = RandomPlants.Create(3, 50, 5, Constraints.Units | Constraints.Setups);

    [Theory]
    [InlineData(0.3, null, 900L, 1.2)]
    [InlineData(0.3, 1000L, 1000L, 1.2)]
    [InlineData(4.8, 1000L, 1000L, 19.2)]
    [InlineData(6, 1000L, 995L, null)]
    [InlineData(6, 1000L, 980L, 24.0)]
    [InlineData(6, -1000L, -1020L, 24.0)]
    [InlineData(6, RankObjective.Broken + 1000, RankObjective.Broken + 900, 24.0)]
    [InlineData(6, RankObjective.Broken + 1000, RankObjective.Broken + 999, null)]
    [InlineData(6, RankObjective.Broken + 1000, 5000L, 24.0)]
    [InlineData(10, 1000L, 900L, 60.0)]
    [InlineData(60, 1000L, 500L, null)]
    public void Another_round_follows_while_the_last_one_paid_or_the_plant_is_barely_searched(double end, long? before, long after, double? next)
    {
        Run[] earlier = before is { } value ? [RunWith(value)] : [];
        Assert.Equal(next, Patience.NextEnd(TimeSpan.FromSeconds(end), earlier, [RunWith(after)])?.TotalSeconds);
    }

    [Theory]
    [InlineData(20, 0.3, true)]
    [InlineData(20, 1.2, false)]
    [InlineData(21, 1.2, true)]
    [InlineData(400, 7, true)]
    [InlineData(400, 8, false)]
    public void The_least_time_on_a_plateau_goes_by_the_size_of_the_plant(int jobs, double end, bool goesOn)
    {
        Run[] round = [RunWith(1000, RandomPlants.Create(3, jobs, 5, Constraints.Units | Constraints.Setups))];
        Assert.Equal(goesOn, Patience.NextEnd(TimeSpan.FromSeconds(end), round, round) is not null);
    }

    [Fact]
    public void A_proved_rank_leaves_the_decision_to_the_next()
    {
        Run proved = RunWith(7);
        proved.RaiseBound(7);
        Assert.NotNull(Patience.NextEnd(TimeSpan.FromSeconds(6), [proved, RunWith(100)], [proved, RunWith(90)]));
        Assert.Null(Patience.NextEnd(TimeSpan.FromSeconds(6), [RunWith(7), RunWith(100)], [RunWith(7), RunWith(90)]));
    }

    [Theory]
    [InlineData(7, 900L, false)]
    [InlineData(9, 900L, true)]
    [InlineData(9, 999L, false)]
    public void A_search_was_still_improving_if_its_last_fifth_paid(int second, long value, bool expected)
    {
        Run run = RunWith(value);
        run.Recall([(TimeSpan.FromSeconds(1), 1000), (TimeSpan.FromSeconds(second), value)]);
        Assert.Equal(expected, Patience.WasImproving(run));
    }

    [Fact]
    public void Only_auto_on_a_plant_without_a_budget_may_take_a_minute()
    {
        TimeSpan? Limit(Problem problem, SolverOptions options) => Solver.Solve(problem, options, new CancellationToken(canceled: true)).Options.TimeLimit;
        Assert.Equal(TimeSpan.FromSeconds(60), Limit(Plant, new()));
        Assert.Equal(TimeSpan.FromSeconds(1), Limit(Plant, new() { Algorithm = "ig" }));
        Assert.Equal(TimeSpan.FromSeconds(1), Limit(RandomProblems.Create(1, 20, 5), new()));
        Assert.Null(Limit(Plant, new() { Iterations = 5 }));
    }

    [Fact]
    public void Progress_and_history_run_on_across_the_rounds()
    {
        List<SolverProgress> reports = [];
        using var enough = new CancellationTokenSource();
        void Hear(SolverProgress report)
        {
            reports.Add(report);
            if (report.Elapsed > TimeSpan.FromSeconds(0.8))
            {
                enough.Cancel();
            }
        }

        Result result = Solver.Solve(Plant, new() { Objective = Objective.TotalCompletion, Threads = 1, Progress = Hear }, enough.Token);

        Assert.All(reports.Zip(reports.Skip(1)), pair => Assert.True(
            pair.Second.Value <= pair.First.Value && pair.Second.Fraction >= pair.First.Fraction && pair.Second.Iterations >= pair.First.Iterations));
        Assert.Equal(result.Value, reports[^1].Value);
        Assert.True(result.History[0].Value >= reports[0].Value);
    }

    private static Run RunWith(long value, Problem? plant = null)
    {
        plant ??= Plant;
        var run = new Run(new Request(plant, new() { TimeLimit = TimeSpan.FromSeconds(10), Threads = 1 }), began: 0);
        run.Lead.Offer(new Solution(MachineOrders.FromPermutation(Enumerable.Range(0, plant.Jobs.Count)), value));
        return run;
    }
}
