using FlowShop.Samples;

namespace FlowShop.Tests.Solving;

public class OwnAlgorithmTests
{
    [Fact]
    public void The_manual_s_NEH_gives_our_order()
    {
        string example = File.ReadAllText(Path.Combine(Needs.Root, "examples", "Library", "OwnNeh.cs"));
        Assert.Contains(example.Split("\n\n", 2)[1], File.ReadAllText(Path.Combine(Needs.Root, "docs", "library.md")), StringComparison.Ordinal);

        var problem = Taillard.Instance(41);
        Assert.Equal(Solver.Solve(problem, new() { Algorithm = "neh" }).Schedule.Orders.JobOrder(), OwnNeh.Build(problem, Objective.Makespan).JobOrder());
    }

    [Fact]
    public void Prices_changes_and_undoing_agree_with_the_referee()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var (random, objective) = (new Random(seed), RandomProblems.Objectives[seed % 5]);
            var mix = seed % 6 == 0 ? Constraints.MaxIdle | Constraints.MaxWait : seed < 10 ? Constraints.None : RandomProblems.Mix(random);
            var problem = RandomProblems.Create(seed, 7, 4, mix & ~Constraints.Factories);
            var (evaluator, order, history) = (new OrderEvaluator(problem, objective), new List<int>(), new Stack<int[]>());
            decimal? Value(IEnumerable<int> jobs) => LongestPath.Value(problem, objective, MachineOrders.FromPermutation(jobs));
            foreach (int job in RandomProblems.Order(random, 7))
            {
                decimal?[] values = [.. Enumerable.Range(0, order.Count + 1).Select(at => Value([.. order[..at], job, .. order[at..]]))];
                int position = random.Next(order.Count + 1), other = random.Next(order.Count + 1);
                Assert.Equal(values.Min(), evaluator.BestPlace(job).Value);
                Assert.Equal(values[position], evaluator.ValueIfInserted(job, position));
                history.Push([.. order]);
                evaluator.Insert(job, position);
                order.Insert(position, job);

                history.Push([.. order]);
                decimal? promised = job % 2 == 0 ? evaluator.ValueIfSwapped(position, other) : evaluator.ValueIfMoved(position, other);
                if (job % 2 == 0)
                {
                    evaluator.Swap(position, other);
                    (order[position], order[other]) = (order[other], job);
                }
                else
                {
                    evaluator.Move(position, other);
                    order.Remove(job);
                    order.Insert(other, job);
                }

                Assert.Equal(order, evaluator.Order.ToArray());
                Assert.Equal((Value(order), Value(order)), (promised, evaluator.Value));
            }

            history.Push([.. order]);
            Assert.Equal(order[2], evaluator.RemoveAt(2));
            while (evaluator.Undo())
            {
                Assert.Equal(history.Peek(), evaluator.Order.ToArray());
                Assert.Equal(Value(history.Pop()), evaluator.Value);
            }

            Assert.Empty(history);
        }
    }

    [Theory]
    [InlineData(Objective.Makespan, Constraints.None)]
    [InlineData(Objective.TotalTardiness, Constraints.Setups)]
    [InlineData(Objective.LateJobs, Constraints.Downtime | Constraints.Precedence | Constraints.Units | Constraints.MaxWait)]
    public void No_call_allocates_once_warm(Objective objective, Constraints rules)
    {
        var evaluator = new OrderEvaluator(RandomPlants.Create(1, 12, 4, rules), objective);
        int[] all = [.. Enumerable.Range(0, 12)];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            evaluator.Load(all);
            for (int position = 0; position < 12; position++)
            {
                int job = evaluator.RemoveAt(position);
                evaluator.Insert(job, evaluator.BestPlace(job).Position);
                _ = (evaluator.ValueIfMoved(position, 3), evaluator.ValueIfSwapped(position, 5), evaluator.Undo(), evaluator.Undo());
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void A_bad_call_changes_nothing()
    {
        var evaluator = new OrderEvaluator(Examples.SixBySix, Objective.Makespan);
        evaluator.Load([0, 1]);

        Assert.Contains("index 2", Assert.Throws<FlowShopException>(() => evaluator.Load([2, 3, 2])).Message, StringComparison.Ordinal);
        Assert.Throws<FlowShopException>(() => evaluator.Insert(1, 0));
        Assert.Throws<FlowShopException>(() => evaluator.Insert(2, 3));
        evaluator.Insert(2, 2);
        Assert.Equal([0, 1, 2], evaluator.Order.ToArray());
    }

    [Fact]
    public void A_caller_s_own_cost_is_minimised()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var problem = RandomProblems.Create(seed, 5, 3, RandomProblems.Mix(new Random(seed)) & ~Constraints.Factories);
            static decimal Cost(int job, decimal end) => (end * (job + 3) % 17) + (end * end / 7);
            decimal best = BruteForce.Solutions(problem).Select(orders => Schedule.FromOrders(problem, orders)!)
                .Min(schedule => Enumerable.Range(0, 5).Sum(job => Math.Round(Cost(job, schedule.Completion(job)), 6)));

            var result = Solver.Solve(problem, new() { Goal = Goal.FromCost("odd", Cost), Iterations = 200, Threads = 2 });

            Assert.Equal((best, Status.Optimal, "odd"), (result.Value, result.Status, result.Goal.ToString()));
        }

        var negative = new SolverOptions { Goal = Goal.FromCost("gain", (_, end) => -end) };
        Assert.Contains("must be from 0", Assert.Throws<FlowShopException>(() => Solver.Solve(Examples.SixBySix, negative)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_solve_without_a_limit_runs_until_it_is_cancelled()
    {
        using var stop = new CancellationTokenSource();
        void StopPastTheDefault(SolverProgress progress) => stop.CancelAfter(progress.Elapsed.TotalSeconds > 1.2 ? 0 : Timeout.Infinite);
        var options = new SolverOptions { TimeLimit = Timeout.InfiniteTimeSpan, Threads = 1, Progress = StopPastTheDefault };

        var result = await Solver.SolveAsync(Taillard.Instance(51), options, stop.Token);

        Assert.Equal((StopReason.Cancelled, null), (result.StopReason, result.Options.TimeLimit));
        Assert.Equal(StopReason.Proved, Solver.Solve(Examples.SixBySix, options with { Progress = null }).StopReason);
        Assert.Equal(StopReason.Finished, Solver.Solve(Taillard.Instance(51), options with { Algorithm = "neh", Progress = null }).StopReason);
    }
}
