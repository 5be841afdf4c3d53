using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Solving;
using FlowShop.Tests.Drafts;
using FlowShop.Trees;
using FlowShop.Trees.Beam;
using FlowShop.Vectors;

namespace FlowShop.Tests.Trees;

public class BeamSearchTests
{
    private static readonly SolverOptions Beam = new() { Algorithm = "beam", Iterations = 1_000_000, Threads = 1 };

    [Theory]
    [MemberData(nameof(Lanes.WidthsAndTimes), MemberType = typeof(Lanes))]
    public void An_unlimited_beam_equals_brute_force_on_every_width_and_lane_type(int width, long longest)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed + (100 * width));
            Problem problem =
                RandomProblems.Create(seed, random.Next(1, 6), random.Next(1, 9), seed % 2 == 0 ? SmallCases.Reducible : Constraints.None, longest);
            SolverOptions options = SmallCases.SometimesFrozen(Beam with { Objective = (Objective)(seed % 5) }, problem, seed);
            Result result = Solver.Solve(SmallCases.RunOf(problem, options, (VectorWidth)width).Request, System.Diagnostics.Stopwatch.GetTimestamp(), default);
            Assert.Equal((seed, SmallCases.Optimum(problem, options), Status.Optimal), (seed, result.Value, result.Status));
        }
    }

    [Theory]
    [MemberData(nameof(SmallCases.Objectives), MemberType = typeof(SmallCases))]
    public void Every_width_chooses_the_same_order(Objective objective)
    {
        foreach ((int jobs, long longest) in new[] { (17, 20), (33, 100_000), (65, 10_000_000_000), (150, 99) })
        {
            Problem problem = RandomProblems.Create(jobs, jobs, 9, jobs == 33 ? SmallCases.Reducible : Constraints.None, longest);
            Assert.Single(VectorWidths.Runnable.Select(width =>
                OrderOf(Solver.Solve(SmallCases.RunOf(problem, Beam with { Objective = objective, Iterations = 8 }, width).Request, System.Diagnostics.Stopwatch.GetTimestamp(), default)))
                    .Distinct());
        }
    }

    [Theory]
    [InlineData(Objective.Makespan, 1.015)]
    [InlineData(Objective.TotalCompletion, 1.008)]
    public void Threads_share_a_wide_beam_and_repeat_it(Objective objective, double within)
    {
        SolverOptions options = Beam with { Objective = objective, Iterations = 600, Threads = 3 };
        Result first = Solver.Solve(Taillard.Instance(51), options);
        Assert.Equal(OrderOf(first), OrderOf(Solver.Solve(Taillard.Instance(51), options)));
        Assert.InRange(first.Iterations, 1500, 1800);
        Assert.InRange(first.Value / Taillard.BestKnown(51, objective)!.Value, 1, (decimal)within);
        Assert.Equal(Status.Feasible, first.Status);
    }

    [Theory]
    [MemberData(nameof(SmallCases.Objectives), MemberType = typeof(SmallCases))]
    public void More_jobs_than_candidates_wait_their_turn(Objective objective)
    {
        Run run = SmallCases.RunOf(RandomProblems.Create(3, BeamKernel.MostColumns + 300, 6), Beam with { Objective = objective });
        var beam = new BeamSearch(run);
        long dispatched = beam.Best.Value;
        beam.Search(mostWidth: 4);
        Assert.Equal(Timing.ValueOf(run.Shop, objective, beam.Last.Orders), beam.Last.Value);
        Assert.Equal(Enumerable.Range(0, run.Shop.Jobs), beam.Last.Orders.JobOrder().Order());

        // On weighted earliness and tardiness of this size, the guide is known to lose to the due-date order.
        Assert.True(beam.Last.Value < dispatched || objective == Objective.EarlinessTardiness);
        Assert.Equal(Status.Feasible, Outcome.Of(run.Request, [run], null).Status);
    }

    [Fact]
    public void A_beam_that_cannot_beat_the_incumbent_still_hands_back_a_good_order()
    {
        Run run = SmallCases.RunOf(Taillard.Instance(11), Beam);
        run.Lead.Offer(WarmStart.Unsearched(run));
        new BranchAndBound(run, proves: false).Search();
        var beam = new BeamSearch(run, proves: false);
        long dispatched = beam.Best.Value;
        beam.Pass(16);
        Assert.Equal(20, beam.Last.Orders.JobOrder().Distinct().Count());
        Assert.InRange(beam.Last.Value, run.Best!.Value, dispatched - 1);
    }

    [Fact]
    public void The_memory_limit_caps_the_width()
    {
        const long limit = 200_000;
        Run run = SmallCases.RunOf(Taillard.Instance(81), Beam with { MemoryLimit = limit });
        var beam = new BeamSearch(run);
        beam.Pass(1_000_000);
        Assert.InRange(beam.PeakBytes, limit * 0.99, limit);
        Assert.InRange(beam.Nodes, 100, 100L * beam.MostWidth);
    }

    [Fact]
    public void A_stopped_pass_ends_with_a_whole_schedule_and_no_proof()
    {
        Run run = SmallCases.RunOf(Taillard.Instance(1), Beam);
        var beam = new BeamSearch(run);
        run.Stop(StopReason.Cancelled);
        beam.Pass(1000);
        Assert.False(beam.Complete);
        Assert.Equal(Enumerable.Range(0, 20), beam.Last.Orders.JobOrder().Order());
    }

    [Fact]
    public unsafe void A_shortlist_keeps_the_least_keys_with_the_best_first()
    {
        var random = new Random(1);
        foreach (int wanted in Lanes.Lengths)
        {
            ulong[] keys = [.. Enumerable.Range(0, 50 + wanted).Select(index => Shortlist.Rank(random.Next(-20, 20)) | (uint)index)];
            var buffer = new AlignedBuffer<ulong>(2 * wanted);
            var shortlist = new Shortlist(buffer.Start, wanted);
            foreach (ulong key in keys)
            {
                shortlist.Add(key);
            }

            shortlist.Finish();
            ulong[] kept = buffer.Span[..shortlist.Count].ToArray();
            Assert.Equal(keys.Order().Take(wanted), kept.Order());
            Assert.Equal(keys.Min(), kept[0]);
            Assert.True(Shortlist.Rank(shortlist.Limit()) > kept.Max());
            GC.KeepAlive(buffer);
        }
    }

    private static string OrderOf(Result result) => string.Join(' ', result.Schedule.Orders.JobOrder());
}
