using System.Diagnostics;
using FlowShop.Drafts;
using FlowShop.Engines;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Tests.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Tests.Search;

public class ConstrainedSolveTests
{
    private static readonly SolverOptions Greedy = new() { Algorithm = "ig", Iterations = 300, Threads = 1 };

    public static TheoryData<string> Kinds =>
    [
        .. RandomProblems.Kinds.Where(kind => kind != Constraints.MaxIdle).Select(kind => kind.ToString()),
        "blocking", "blocking with setups", "no-wait", "no-wait factories", "families", "mix",
    ];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Iterated_greedy_finds_the_optimum_of_a_small_shop_for_every_objective(string kind)
    {
        foreach (Objective objective in RandomProblems.Objectives)
        {
            Problem problem = Create(kind, seed: (int)objective, jobs: 5);
            Result result = Solver.Solve(problem, Greedy with { Objective = objective });
            Assert.Equal(BruteForce.Optimum(problem, objective), result.Value);
            Assert.Equal(result.Value, LongestPath.Value(problem, objective, result.Schedule.Orders));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Replanning_keeps_the_frozen_jobs_inserts_the_new_and_finds_the_best_such_schedule(string kind)
    {
        foreach (Objective objective in new[] { Objective.Makespan, Objective.TotalTardiness })
        {
            Problem problem = Create(kind, seed: 7, jobs: 5);
            int[][] start = problem.Factories > 1 ? [[3, 0], [4]] : [[3, 0, 4]];
            MachineOrders Orders(IEnumerable<int[]> lines) => MachineOrders.FromFactories(lines.Select(MachineOrders.FromPermutation));
            bool KeepsFirst(MachineOrders orders) => start.Index().All(line => orders.JobOrder(line.Index).Take(1).SequenceEqual(line.Item[..1]));
            Result result = Solver.Solve(problem, Greedy with
            {
                Objective = objective,
                Start = Orders([.. start, .. Enumerable.Repeat<int[]>([], problem.Factories - start.Length)]),
                Freeze = 1,
            });

            Assert.True(KeepsFirst(result.Schedule.Orders));
            Assert.Equal(BruteForce.Solutions(problem).Where(KeepsFirst).Min(orders => LongestPath.Value(problem, objective, orders)), result.Value);
            Assert.True(result.Value <= result.StartValue);
            Assert.Contains(result.Notes, note => note.Contains("J2", StringComparison.Ordinal) && note.Contains("J3", StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("Setups")]
    [InlineData("Factories")]
    [InlineData("blocking")]
    [InlineData("blocking with setups")]
    [InlineData("no-wait")]
    [InlineData("Buffers")]
    public void A_longer_search_behind_frozen_jobs_is_the_same_on_every_width(string kind)
    {
        Problem problem = Create(kind, seed: 2, jobs: 38);
        var lines = Enumerable.Range(0, problem.Factories).Select(factory => MachineOrders.FromPermutation(factory == 0 ? [9, 5, 30, 1] : []));
        SolverOptions options = Greedy with { Iterations = kind == "Buffers" ? 5 : 400, Threads = 2, Start = MachineOrders.FromFactories(lines), Freeze = 3 };
        int[][] orders = [.. VectorWidths.Runnable.Where(width => width != VectorWidth.Bits512 || width == VectorWidths.Best).Select(width =>
        {
            MachineOrders found = Solver.Solve(new Request(problem, options) { Width = width }, Stopwatch.GetTimestamp(), default).Schedule.Orders;
            return Enumerable.Range(0, found.Factories).SelectMany(found.JobOrder).ToArray();
        })];
        Assert.Equal([9, 5, 30], orders[0][..3]);
        Assert.All(orders, order => Assert.Equal(orders[0], order));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Moves_and_descents_allocate_nothing_once_warm(string kind)
    {
        var run = new Run(new Request(Create(kind, seed: 3, jobs: 12), Greedy), Stopwatch.GetTimestamp());
        var engine = EngineChoice.For(run);
        var (choice, settings, draft) = (new Choice(TieBreak.Random, run.Lead.Rng), engine.PermutationGreedy(), engine.Permutation());
        (draft, Descent descent) = settings.OwnDescent?.Invoke(run.Lead, choice) ?? (draft, settings.Descent(draft, run.Lead, choice));
        Array.ForEach(run.Spec.MovableJobs(), draft.Append);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int job = 0; job < 12; job++)
            {
                draft.Remove(job);
                draft.Append(job);
                descent.Improve();
                draft.Remove(11 - job);
                draft.InsertBest(11 - job, choice);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, Math.Min(Allocated(), Math.Min(Allocated(), Allocated())));
    }

    private static Problem Create(string kind, int seed, int jobs)
    {
        Problem With(Constraints constraints) => RandomProblems.Create(seed, jobs, 4, constraints);
        return kind switch
        {
            "blocking" => With(Constraints.None).Blocking(),
            "blocking with setups" => With(Constraints.Setups | Constraints.MinWait | Constraints.LateMachines).Blocking(),
            "no-wait" => With(Constraints.Setups).NoWait(),
            "no-wait factories" => With(Constraints.Factories).NoWait(),
            "families" => With(Constraints.MinIdle | Constraints.MinWait).WithFamilies(seed),
            "mix" => With(RandomProblems.Mix(new Random(seed)) & ~Constraints.MaxIdle),
            _ => With(Enum.Parse<Constraints>(kind)),
        };
    }
}
