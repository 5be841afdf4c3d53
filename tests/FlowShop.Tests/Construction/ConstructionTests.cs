using static FlowShop.Tests.Solving.SolverTests;

namespace FlowShop.Tests.Construction;

public class ConstructionTests
{
    [Fact]
    public void Neh_gives_the_order_of_the_worked_example()
    {
        var result = Solver.Solve(Examples.SixBySix, With("neh"));

        Assert.Equal([4, 3, 5, 1, 0, 2], result.Schedule.Orders.JobOrder());
        Assert.Equal((43, StopReason.Finished), (result.Value, result.StopReason));
    }

    [Fact]
    public void Passing_beats_every_permutation_in_the_worked_examples()
    {
        Assert.Equal(40, Solver.Solve(Examples.SixBySix, With("neh", "passing=34") with { NonPermutation = true }).Value);
        Assert.Equal(41, BruteForce.Optimum(Examples.SixBySix, Objective.Makespan));
        Assert.Equal(10, Solver.Solve(Examples.TwoByFour, With("neh") with { NonPermutation = true }).Value);
        Assert.Equal(11, Solver.Solve(Examples.TwoByFour, With("neh", "passing=0") with { NonPermutation = true }).Value);
    }

    [Theory]
    [InlineData("br", false)]
    [InlineData("f5", false)]
    [InlineData("r", false)]
    [InlineData("pa", false)]
    [InlineData("pc", false)]
    [InlineData("0", true)]
    [InlineData("ff", true)]
    [InlineData("br", true)]
    [InlineData("f5", true)]
    [InlineData("r", true)]
    [InlineData("pa", true)]
    [InlineData("pc", true)]
    public void Each_member_of_the_br_family_beats_neh_over_ten_instances(string variant, bool passing)
    {
        decimal Total(SolverOptions options) =>
            Enumerable.Range(51, 10).Sum(number => Solver.Solve(Taillard.Instance(number), options with { Iterations = 0 }).Value);

        Assert.True(Total(With("br", $"variant={variant}") with { NonPermutation = passing }) < Total(With("neh")));
    }

    [Fact]
    public void Edd_lists_the_jobs_by_due_date()
    {
        var problem = RandomProblems.Create(1, 20, 3);

        var result = Solver.Solve(problem, With("edd") with { Objective = Objective.MaxLateness });

        Assert.Equal(Enumerable.Range(0, 20).OrderBy(job => problem.Jobs[job].Due), result.Schedule.Orders.JobOrder());
    }

    [Fact]
    public void Lr_follows_the_index_of_Liu_and_Reeves()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var drawn = RandomProblems.Create(seed, 2 + seed, 1 + (seed % 6), longest: 9999);
            var problem = new Problem(drawn.Jobs.Select(job => job with { Weight = 1 }));
            int tries = Math.Min(3, problem.Jobs.Count);

            var result = Solver.Solve(problem, With("lr", $"x={tries}") with { Objective = Objective.TotalCompletion, Iterations = 0 });

            Assert.Equal(Enumerable.Range(0, tries).Min(rank => LongestPath.Value(problem, Objective.TotalCompletion, PlainLr(problem, rank))), result.Value);
        }
    }

    private static MachineOrders PlainLr(Problem problem, int firstRank)
    {
        int n = problem.Jobs.Count, m = problem.Machines.Count;
        double[][] times = [.. problem.Jobs.Select(job => job.Times.Select(time => (double)time!.Value).ToArray())];
        double[] After(double[] loads, double[] own)
        {
            double done = 0;
            return [.. loads.Select((load, i) => done = Math.Max(done, load) + own[i])];
        }

        List<int> order = [], open = [.. Enumerable.Range(0, n)];
        for (double[] loads = new double[m]; open.Count > 0; loads = After(loads, times[order[^1]]))
        {
            int k = order.Count;
            order.Add(open.OrderBy(job =>
            {
                double[] ends = After(loads, times[job]);
                double idle = Enumerable.Range(2, m - 1).Sum(i => Math.Max(0, ends[i - 2] - loads[i - 1]) * m / (i + (k * (m - i) / Math.Max(1.0, n - 2))));
                double[] mean =
                    [.. Enumerable.Range(0, m).Select(i => open.Where(other => other != job).Select(other => times[other][i]).DefaultIfEmpty().Average())];
                return (((n - k - 2) * idle) + ends[^1] + After(ends, mean)[^1], idle);
            }).ElementAt(k == 0 ? firstRank : 0));
            open.Remove(order[^1]);
        }

        return MachineOrders.FromPermutation(order);
    }
}
