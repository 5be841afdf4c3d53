using FlowShop.Drafts;
using FlowShop.Engines.JobOrder;
using FlowShop.Engines.Stages;
using FlowShop.Runtime;
using FlowShop.Tests.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Tests.ParallelMachines;

/// <summary>The kernels for parallel machines against the general timing.</summary>
public class StageKernelTests
{
    private static readonly string[] Goals =
    [
        "makespan", "total-completion", "total-tardiness", "earliness-tardiness", "max-lateness", "late-jobs", "total-setup",
        "makespan+2*total-setup+late-jobs",
    ];

    [Theory]
    [MemberData(nameof(Lanes.WidthsAndTimes), MemberType = typeof(Lanes))]
    public void Each_lane_of_a_plain_line_is_its_order_served_as_it_arrives(int width, long longest)
    {
        foreach (int jobs in (int[])[1, 2, 5, 33, 70, 170, 645])
        {
            var random = new Random(jobs);
            StageLine line = LineOf(RandomStages.Plain(jobs, jobs, [3, 1, 2, 6], longest, shortest: 0), "makespan", width);
            var kernel = OrderKernel.For(line, narrow: longest < 100);
            foreach (bool mirrored in (bool[])[false, true])
            {
                (int[] order, int settled) = (Shuffled(jobs, random), random.Next(jobs));
                Move[] moves = Moves(settled, jobs, random);
                kernel.Mirrored = mirrored;
                kernel.Load(order, settled);
                kernel.Price(moves);
                Assert.Equal(moves.Select(move => Served(line, After(order, move), mirrored)), kernel.Values);

                var schedule = new Arrangement(line.Shop);
                long value = kernel.Dispatch(order, schedule), timed = new PlanEvaluator(line.Run).Value(schedule);
                Assert.True(timed == value || (mirrored && timed < value));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Lanes.Widths), MemberType = typeof(Lanes))]
    public void Each_lane_under_any_rules_has_the_value_of_its_schedule(int width)
    {
        for (int seed = 0; seed < 48; seed++)
        {
            var random = new Random(seed);
            int jobs = 1 + random.Next(seed % 5 == 0 ? 70 : 12);
            Problem problem = RandomStages.Create(seed, jobs, [2, 3, 1, 2], RandomStages.Mix(random), seed % 3 == 0 ? 1L << 33 : 9);
            StageLine line = LineOf(problem, Goals[seed % Goals.Length], width);
            (var kernel, var evaluator, var schedule) = (OrderKernel.For(line), new PlanEvaluator(line.Run), new Arrangement(line.Shop));
            int[] order = Shuffled(jobs, random);
            Move[] moves = Moves(0, jobs, random);
            kernel.Load(order);
            kernel.Price(moves);
            foreach ((Move move, long priced) in moves.Zip(kernel.Values).ToArray())
            {
                Assert.Equal(priced, kernel.Dispatch(After(order, move), schedule));
                Assert.Equal(priced, evaluator.Value(schedule));

                // The machines are those that the general dispatcher chooses.
                Array.Fill(schedule.Units, Arrangement.Free);
                Assert.True(evaluator.Value(schedule) == priced, $"Seed {seed}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Lanes.WidthsAndTimes), MemberType = typeof(Lanes))]
    public void A_solve_is_the_same_on_every_width(int width, long longest)
    {
        Problem[] problems = [RandomStages.Plain(1, 20, [3, 2, 5, 3, 1], longest), RandomStages.Create(2, 18, [2, 3, 2], (Constraints)~0, longest)];
        foreach (Problem problem in problems)
        {
            var options = new SolverOptions { Iterations = 6, Threads = 2 };
            Result On(VectorWidth each) => Solver.Solve(new Request(problem, options) { Width = each }, began: 0, CancellationToken.None);
            Assert.Equal(On(VectorWidth.Bits128).Schedule.Operations, On((VectorWidth)width).Schedule.Operations);
        }
    }

    [Theory]
    [MemberData(nameof(Lanes.WidthsAndTimes), MemberType = typeof(Lanes))]
    public void The_sweep_claims_no_less_than_its_lists_take_and_improves_a_random_order(int width, long longest)
    {
        StageLine line = LineOf(RandomStages.Plain(3, 30, [3, 2, 5, 3], longest), "makespan", width);
        var schedule = new Arrangement(line.Shop);
        long start = OrderKernel.For(line).Dispatch(Shuffled(30, new Random(3)), schedule);
        var sweep = new StageSweep(line.Run.Lead, line, narrow: longest < 100, schedule);
        FlowShop.Search.Annealing.Cool(line.Run.Lead, sweep, new(0.3 * longest, 0.3), until: 1);
        Assert.InRange(sweep.BestValue, line.Run.Best!.Value, start - 1);
    }

    private static StageLine LineOf(Problem problem, string goal, int width) =>
        new(new Run(new Request(problem, new() { Goal = Goal.Parse(goal), Iterations = 3, Threads = 1 }) { Width = (VectorWidth)width }, began: 0));

    private static int[] Shuffled(int jobs, Random random) => [.. Enumerable.Range(0, jobs).OrderBy(_ => random.Next())];

    private static Move[] Moves(int first, int end, Random random) =>
    [
        .. from _ in Enumerable.Range(0, OrderKernel.Batch)
           let cuts = Enumerable.Range(0, 4).Select(cut => random.Next(first, end + 1)).Order().ToArray()
           select new Move(cuts[0], cuts[1], cuts[2], cuts[3]),
    ];

    private static int[] After(int[] order, Move move) =>
    [
        .. order[..move.First], .. order[move.Second..move.SecondEnd], .. order[move.FirstEnd..move.Second],
        .. order[move.First..move.FirstEnd], .. order[move.SecondEnd..],
    ];

    private static long Served(StageLine line, int[] order, bool mirrored)
    {
        long[] ends = new long[order.Length];
        foreach (Stage stage in mirrored ? Enumerable.Reverse(line.Stages) : line.Stages)
        {
            long[] free = new long[stage.Units];
            foreach (int job in order = [.. order.OrderBy(job => ends[job])])
            {
                ends[job] = free[0] = Math.Max(free[0], ends[job]) + stage.Times[job];
                Array.Sort(free);
            }
        }

        return ends.Max();
    }
}
