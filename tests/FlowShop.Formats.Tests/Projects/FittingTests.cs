using FlowShop.Formats.Projects;

namespace FlowShop.Formats.Tests;

public sealed class FittingTests
{
    [Theory]
    [InlineData(Objective.Makespan, 0)]
    [InlineData(Objective.TotalCompletion, 4)]
    public void New_jobs_go_where_a_solve_inserts_them(Objective objective, int freeze)
    {
        Problem problem = Taillard.Instance(1);
        string[] names = [.. problem.Jobs.Take(15).Select(job => job.Name)];
        var options = new SolverOptions { Objective = objective, Iterations = 0, Threads = 1 };

        Fitted fitted = FittingOf(problem).Fit([[names]], null, [names[..freeze]], frozenFirst: true, options);

        Result solved = Solver.Solve(
            problem, options with { Start = MachineOrders.FromPermutation(Enumerable.Range(0, 15)), Freeze = freeze }, TestContext.Current.CancellationToken);
        Assert.Equal(solved.StartValue, Schedule.FromOrders(problem, fitted.Orders)!.ValueOf(objective));
        Assert.Equal([15, 16, 17, 18, 19], fitted.Inserted);
    }

    /// <summary>Whatever was saved, for whichever jobs and lines, a solve can start from the result, with the frozen jobs frozen.</summary>
    [Fact]
    public void Any_saved_orders_fit_any_problem()
    {
        var random = new Random(20);
        for (int trial = 0; trial < 300; trial++)
        {
            (int jobs, int lines, int savedLines) = (random.Next(1, 8), random.Next(1, 4), random.Next(1, 4));
            var problem = new Problem(
                Enumerable.Range(0, jobs).Select(_ => new Job { Times = [random.Next(9), random.Next(3) == 0 ? null : random.Next(9), random.Next(9)] }),
                factories: lines);
            string[] Some() => [.. Enumerable.Range(1, 9).Where(_ => random.Next(3) > 0).OrderBy(_ => random.Next()).Select(job => $"J{job}")];
            string[][][] orders = [.. Enumerable.Range(0, savedLines).Select(_ => Enumerable.Range(0, random.Next(4)).Select(_ => Some()).ToArray())];
            string[][] frozen = [.. Enumerable.Range(0, random.Next(3)).Select(_ => Some().Take(2).ToArray())];
            var options = new SolverOptions { NonPermutation = lines == 1 && random.Next(2) == 0 };

            Fitted fitted = FittingOf(problem).Fit(orders, null, frozen, frozenFirst: true, options);

            Solver.Validate(problem, options with { Start = fitted.Orders, Freeze = fitted.Freeze });
            Assert.Empty(Checker.Check(Schedule.FromOrders(problem, fitted.Orders)!, options.NonPermutation));
            string[] first = [.. Enumerable.Range(0, lines).SelectMany(line => fitted.Orders.JobOrder(line).Take(fitted.Freeze)).Select(job => $"J{job + 1}")];
            Assert.Empty(frozen.SelectMany(names => names).Intersect(problem.Jobs.Select(job => job.Name)).Except(first));
        }
    }

    private static Fitting FittingOf(Problem problem) => new(new ReadResult { Problem = problem, Layout = "", InstanceName = "" });
}
