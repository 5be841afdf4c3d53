using System.Diagnostics;
using FlowShop.Drafts;
using FlowShop.Families;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

public class MovePricerTests
{
    public static TheoryData<Constraints> Mixes =>
    [
        Constraints.None,
        Constraints.Setups,
        Constraints.Setups | Constraints.SkippedMachines | Constraints.Releases,
        Support.Forward,
        Support.Forward | Constraints.MaxWait,
        (Support.Forward & ~Constraints.SkippedMachines) | Constraints.MaxWait | Constraints.Buffers,
        Constraints.Buffers,
        Constraints.MaxIdle,
    ];

    [Theory]
    [InlineData(1, 3, 5, 5, "0 3 4 1 2 5")]
    [InlineData(1, 1, 4, 6, "0 4 5 1 2 3")]
    [InlineData(0, 1, 3, 5, "3 4 1 2 0 5")]
    [InlineData(0, 2, 2, 3, "2 0 1 3 4 5")]
    public void A_move_lets_two_runs_change_places(int first, int firstEnd, int second, int secondEnd, string expected)
    {
        int[] order = [0, 1, 2, 3, 4, 5];
        new Move(first, firstEnd, second, secondEnd).Apply(order, new int[6]);
        Assert.Equal(expected, string.Join(' ', order));
    }

    [Theory]
    [MemberData(nameof(Mixes))]
    public void Moves_are_priced_as_plain_timing_values_them_on_every_width(Constraints mix)
    {
        foreach ((int index, Objective objective) in Support.Convex.Index())
        {
            // Long lines need several vectors of clocks, long times 64 bits, and many classes a longer table.
            foreach (var (jobs, machines, longest) in new[] { (9, 3, 9), (40, 18, 99), (75, 4, 50), (20, 5, 900_000_000) })
            {
                Problem problem = RandomProblems.Create(index + jobs, jobs, machines, mix, longest);
                long[][] scores = [.. VectorWidths.Runnable.Select(width => Walk(problem, objective, width))];
                Assert.All(scores, own => Assert.Equal(scores[0], own));
            }
        }
    }

    /// <summary>Makes random moves in random windows, checks each against plain timing, and returns the scores that it met.</summary>
    private static long[] Walk(Problem problem, Objective objective, VectorWidth width)
    {
        var run = new Run(new Request(problem, new() { Objective = objective, Threads = 1 }) { Width = width }, Stopwatch.GetTimestamp());
        Family family = FamilyChoice.For(run);
        (MovePricer pricer, Rng rng, int jobs) = (family.Moves(), new Rng(3), problem.Jobs.Count);
        long Timed(int[] order) => Timing.ValueOf(problem.Shop, objective, MachineOrders.FromPermutation(order));
        int[] start = [.. Enumerable.Range(0, jobs)];
        Assert.Equal(Timed(start), pricer.ValueOf(start));
        pricer.Load(start, Timed(start));

        var drawer = new MoveDrawer(family.Kinds, rng, 0);
        var met = new List<long>();
        for (int window = 0; window < 6; window++)
        {
            int first = window % 3 == 0 ? 0 : rng.Next(jobs - 2), end = window % 2 == 0 ? jobs : first + 2 + rng.Next(jobs - first - 1);
            pricer.Focus(first, end);
            drawer.Focus(pricer.Order, first, end);
            for (int step = 0; step < 5; step++)
            {
                Move[] moves = [.. Enumerable.Range(0, pricer.MovesAtOnce).Select(_ => drawer.Draw())];
                long[] exact = new long[moves.Length], cut = new long[moves.Length];
                pricer.Price(moves, [.. moves.Select(_ => long.MaxValue)], exact);
                pricer.Price(moves, [.. exact.Select((score, lane) => score - (lane % 2))], cut);
                Assert.All(exact.Index(), lane => Assert.Equal(lane.Item, cut[lane.Index]));

                int chosen = rng.Next(moves.Length);
                int[] before = [.. pricer.Order];
                pricer.Apply(moves[chosen], exact[chosen]);
                drawer.Apply(moves[chosen]);
                Assert.NotEqual(before, pricer.Order);
                Assert.Equal((Timed(pricer.Order), exact[chosen]), (pricer.Value, pricer.Score));
                met.AddRange(exact);
            }
        }

        return [.. met];
    }
}
