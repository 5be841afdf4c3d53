using FlowShop.Runtime;

namespace FlowShop.Tests.Solving;

public class SolverTests
{
    private static (SolverOptions Options, string Cause)[] BadOptions =>
    [
        (new() { Algorithm = "magic" }, "\"magic\" is not an algorithm"),
        (new() { TimeLimit = TimeSpan.FromSeconds(-1) }, "time limit"),
        (new() { Iterations = -1 }, "iterations"),
        (new() { Threads = 0 }, "threads"),
        (new() { Objective = (Objective)9 }, "not an objective"),
        (new() { Objective = Objective.TotalTardiness }, "needs a due date, and no job has one"),
        (new() { Objective = Objective.MovedOperations }, "needs an earlier plan"),
        (With("ig", "speed=9"), "no parameter \"speed\""),
        (With("ig", "removals=1.5"), "a whole number from 1"),
        (With("ig", "temperature=NaN"), "a number from 0"),
        (With("ig", "descent=up"), "one of: none"),
        (With("neh", "passing=50"), "passing for permutation schedules"),
        (new() { Freeze = 1 }, "needs a start"),
        (new() { Start = MachineOrders.FromPermutation([0, 1]), Freeze = 3 }, "has only 2"),
        (new() { Start = MachineOrders.FromPermutation([6]) }, "out of range"),
        (new() { Start = MachineOrders.FromMachines([[0, 1], [0, 1]]) }, "2 orders for 6 machines"),
        (new() { Start = MachineOrders.FromMachines([[0, 1], [0, 1], [1, 0], [1, 0], [1, 0], [1, 0]]) }, "Jobs pass each other"),
        (new() { Start = MachineOrders.FromMachines([[0, 1], [0, 1], [0], [0, 1], [0, 1], [0, 1]]) }, "machine \"M3\" lacks \"J2\""),
    ];

    [Fact]
    public void Bad_options_are_refused_with_their_cause() => Assert.All(BadOptions, bad =>
        Assert.Contains(bad.Cause, Assert.Throws<FlowShopException>(() => Solver.Validate(Examples.SixBySix, bad.Options)).Message, StringComparison.Ordinal));

    [Theory]
    [InlineData(1, 1, null, "parallel machines", "buffer above 0")]
    [InlineData(2, 0, null, "transfer batches", "buffer")]
    [InlineData(2, null, 3, "transfer batches", "maxWait")]
    public void Combinations_that_nothing_solves_are_refused_by_name(int batches, int? buffer, int? maxWait, string first, string second)
    {
        var press = new Machine { Buffer = buffer, MaxWait = maxWait, Units = batches > 1 ? null : [new() { Name = "A" }, new() { Name = "B" }] };
        var problem = new Problem(Enumerable.Range(1, 4).Select(time => new Job { Times = [time, 4], Batches = batches }), [press, new()]);

        string message = Assert.Throws<FlowShopException>(() => Solver.Solve(problem)).Message;

        Assert.Contains(first, message, StringComparison.Ordinal);
        Assert.Contains(second, message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sum_that_could_overflow_is_refused_while_the_makespan_is_solved()
    {
        var problem = new Problem([new Job { Times = [1e17m], Weight = 1000 }, new Job { Times = [1], Weight = 1 }]);

        Assert.Equal(1e17m + 1, Solver.Solve(problem).Value);
        Assert.Contains("2^62", Assert.Throws<FlowShopException>(() => Solver.Solve(problem, new() { Objective = Objective.TotalCompletion })).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Decimal_times_are_exact()
    {
        var problem = new Problem([new Job { Times = [0.1m, 0.2m], Due = 0.3m, Weight = 1.5m }]);

        var result = Solver.Solve(problem, new() { Objective = Objective.TotalTardiness });

        Assert.Equal((0, Status.Optimal, StopReason.Proved), (result.Value, result.Status, result.StopReason));
        Assert.Equal(0.45m, result.Schedule.ValueOf(Objective.TotalCompletion));
    }

    [Fact]
    public void Scaling_all_times_scales_the_value_exactly()
    {
        var problem = Taillard.Instance(21);
        var scaled = new Problem(problem.Jobs.Select(job => job with { Times = [.. job.Times.Select(time => time * 1_000_000_000)] }));
        var options = new SolverOptions { Iterations = 50, Threads = 1 };

        Assert.Equal(Solver.Solve(problem, options).Value * 1_000_000_000, Solver.Solve(scaled, options).Value);
    }

    [Fact]
    public void The_defaults_are_filled_in_and_iterations_alone_lift_the_time_limit()
    {
        Assert.Equal(TimeSpan.FromSeconds(1), Solver.Solve(Examples.SixBySix, With("neh")).Options.TimeLimit);
        Assert.Equal(TimeSpan.FromSeconds(2), Solver.Solve(Taillard.Instance(81), With("neh")).Options.TimeLimit);

        var result = Solver.Solve(Taillard.Instance(51), With("ig") with { Iterations = 40, Threads = 3 });

        Assert.Equal((null, 120, StopReason.IterationLimit), (result.Options.TimeLimit, result.Iterations, result.StopReason));
    }

    [Fact]
    public void Progress_comes_on_the_calling_thread_with_true_values_and_can_cancel()
    {
        var problem = Taillard.Instance(51);
        var seen = new List<SolverProgress>();
        using var stop = new CancellationTokenSource();
        int thread = Environment.CurrentManagedThreadId;
        void Watch(SolverProgress progress)
        {
            Assert.Equal(thread, Environment.CurrentManagedThreadId);
            seen.Add(progress);
            stop.Cancel();
        }

        var result = Solver.Solve(problem, new() { TimeLimit = TimeSpan.FromHours(1), Progress = Watch }, stop.Token);

        Assert.Equal((StopReason.Cancelled, result.Value), (result.StopReason, seen[^1].Value));
        Assert.All(seen, progress => Assert.Equal(progress.Value, Schedule.FromOrders(problem, progress.Orders)!.ValueOf(Objective.Makespan)));
    }

    [Fact]
    public void An_exception_in_the_progress_callback_ends_the_search_and_reaches_the_caller() =>
        Assert.Throws<TimeoutException>(() =>
            Solver.Solve(Taillard.Instance(51), new() { TimeLimit = TimeSpan.FromHours(1), Progress = _ => throw new TimeoutException() }));

    [Fact]
    public void A_worker_notices_the_time_limit_without_the_calling_thread()
    {
        var run = new Run(new Request(Examples.SixBySix, new() { TimeLimit = TimeSpan.Zero }), began: 0);

        Assert.Contains(true, Enumerable.Range(0, 100).Select(_ => run.Lead.Stopped));
        Assert.Equal(StopReason.TimeLimit, run.StoppedBy);
    }

    [Fact]
    public void Jobs_that_a_start_lacks_are_inserted_and_named()
    {
        var result = Solver.Solve(Examples.SixBySix, new() { Start = MachineOrders.FromPermutation([4, 3, 1, 0, 2]), Iterations = 100 });

        Assert.Equal((43, 41), (result.StartValue, result.Value));
        Assert.Contains(result.Notes, note => note.Contains("\"J6\"", StringComparison.Ordinal));
    }

    internal static SolverOptions With(string algorithm, params string[] settings) =>
        new() { Algorithm = algorithm, Parameters = settings.Select(setting => setting.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]) };
}
