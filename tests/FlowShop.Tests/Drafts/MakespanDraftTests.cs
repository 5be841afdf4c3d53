using FlowShop.Drafts;
using FlowShop.Engines;
using FlowShop.Engines.Lines.Makespan;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

public class MakespanDraftTests
{
    [Theory]
    [MemberData(nameof(Lanes.WidthsAndTimes), MemberType = typeof(Lanes))]
    public void Prices_equal_plain_timing_around_every_lane_boundary(int width, long longest)
    {
        foreach (int jobs in Lanes.Lengths)
        {
            var problem = RandomProblems.Create(jobs, jobs, 1 + (jobs % 7), longest: longest);
            var spec = DraftChecks.Factory(problem, Objective.Makespan, (VectorWidth)width, frozen: jobs % 3 == 0 ? jobs / 2 : 0);
            var draft = Assert.IsType<MakespanDraft>(spec.Engine().Line());
            DraftChecks.Walk(spec, draft, jobs, steps: 5);
            draft.Load(Enumerable.Range(0, jobs).ToArray());
            DraftChecks.Neighbourhoods(spec, draft);
        }
    }

    [Theory]
    [MemberData(nameof(Lanes.Widths), MemberType = typeof(Lanes))]
    public void Values_stay_exact_on_both_sides_of_the_integer_ceilings(int width)
    {
        foreach (long ceiling in new long[] { short.MaxValue, ushort.MaxValue, int.MaxValue })
        {
            for (int seed = 0; seed < 40; seed++)
            {
                // Each machine's load is near nine tenths of the ceiling or less, and the makespans lie around it.
                var problem = RandomProblems.Create(seed, 12, 5, longest: ceiling / (7 + (seed % 4)));
                var spec = DraftChecks.Factory(problem, Objective.Makespan, (VectorWidth)width);
                DraftChecks.Walk(spec, spec.Engine().Line(), seed, steps: 4);
                DraftChecks.Walk(spec, spec.Engine().Passing(), seed, steps: 4);
            }
        }
    }

    [Theory]
    [InlineData(65_534)]
    [InlineData(65_535)]
    [InlineData(65_536)]
    public void A_makespan_at_the_16_bit_ceiling_is_exact(int makespan)
    {
        var problem = Problem.FromTimes([[30_000, makespan - 30_001], [1, 1]]);
        Assert.Equal(makespan, Solver.Solve(problem, new() { Algorithm = "neh" }).Value);
    }

    [Fact]
    public void The_ff_tie_break_takes_the_tied_place_that_delays_the_next_job_least()
    {
        int decided = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var problem = RandomProblems.Create(seed, 9, 4, longest: 6);
            int[] rest = [.. Enumerable.Range(0, 8)];
            var before = LongestPath.Starts(problem, MachineOrders.FromPermutation(rest))!;
            var places = Enumerable.Range(0, 9).Select(gap =>
            {
                var orders = MachineOrders.FromPermutation([.. rest[..gap], 8, .. rest[gap..]]);
                var after = LongestPath.Starts(problem, orders)!;
                (int now, int then) = gap < 8 ? (gap, gap) : (8, 7);
                decimal delay = Enumerable.Range(1, 3).Sum(machine =>
                    after[now, machine] + problem.Jobs[now].Times[machine]!.Value - before[then, machine] - problem.Jobs[then].Times[machine]!.Value);
                return (Value: LongestPath.Value(problem, Objective.Makespan, orders), Delay: delay, Gap: gap);
            }).ToArray();
            var draft = EngineChoice.For(new Run(new Request(problem, new() { Objective = Objective.Makespan }), began: 0)).Line();
            draft.Load(rest);

            Assert.Equal(places.Min().Gap, draft.Price(8, new Choice(TieBreak.LeastIdle))?.Position);
            decided += places.Min().Gap == places.MinBy(place => place.Value).Gap ? 0 : 1;
        }

        Assert.True(decided > 10);
    }

    [Fact]
    public void A_path_turns_in_a_job_exactly_where_lengthening_two_of_its_operations_adds_both_to_the_makespan()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var problem = RandomProblems.Create(seed, 18, 4);
            var orders = MachineOrders.FromPermutation(Enumerable.Range(0, 18));
            var draft = EngineChoice.For(new Run(new Request(problem, new() { Objective = Objective.Makespan }), began: 0)).Line();
            draft.Load(orders);
            for (int job = 0; job < 18; job++)
            {
                bool turns = Enumerable.Range(0, 3).Any(machine => LongestPath.Value(
                    new Problem(problem.Jobs.Select((other, index) => index != job ? other : other with
                    {
                        Times = [.. other.Times.Select((time, on) => on == machine || on == machine + 1 ? time + 0.25m : time)],
                    })),
                    Objective.Makespan,
                    orders) == problem.Shop.ToTime(draft.Value) + 0.5m);
                Assert.Equal(turns, draft.Turns(job));
            }
        }
    }
}
