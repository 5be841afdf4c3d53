using FlowShop.Drafts;
using FlowShop.Engines.JobOrder;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

public class MovePricerTests
{
    public static TheoryData<Constraints, bool> Mixes =>
    [
        (Constraints.None, false),
        (Constraints.None, true),
        (Constraints.Setups, false),
        (Support.Forward, false),
        (Support.Forward, true),
        (Support.Forward | Constraints.MaxWait, false),
        ((Support.Forward & ~Constraints.SkippedMachines) | Constraints.MaxWait | Constraints.Buffers, false),
        (Constraints.Buffers, false),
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
    public void Moves_are_priced_as_plain_timing_values_them_on_every_width(Constraints mix, bool passing)
    {
        foreach ((int index, Objective objective) in Support.Convex.Append(Objective.LateJobs).Index())
        {
            // Long lines need several vectors of clocks, long times 64 bits, and many classes a longer table.
            foreach (var (jobs, machines, longest) in new[] { (9, 3, 9), (40, 18, 99), (75, 4, 50), (20, 5, 900_000_000) })
            {
                Problem problem = RandomProblems.Create(index + jobs, jobs, machines, mix, longest);
                problem = jobs == 40 && mix.HasFlag(Constraints.Setups) ? WithFamilies(problem, 3 + (7 * index)) : problem;
                long[][] scores = [.. VectorWidths.Runnable.Select(width => Walk(problem, objective, passing, width))];
                Assert.All(scores, own => Assert.Equal(scores[0], own));
            }
        }
    }

    private static Problem WithFamilies(Problem problem, int count)
    {
        string[] names = [.. Enumerable.Range(0, count).Select(family => $"F{family}")];
        var random = new Random(count);
        IReadOnlyDictionary<string, decimal> Row(string from) => names.ToDictionary(to => to, _ => (decimal)random.Next(50));
        return new(
            problem.Jobs.Select((job, index) => job with { Family = names[index % count] }),
            problem.Machines.Select(machine => machine with { Setups = null, FamilySetups = random.Next(2) == 0 ? names.ToDictionary(f => f, Row) : null }));
    }

    /// <summary>Makes random moves in random windows, checks each against plain timing, and returns the scores that it met.</summary>
    private static long[] Walk(Problem problem, Objective objective, bool passing, VectorWidth width)
    {
        var run = new Run(new Request(problem, new() { Objective = objective, NonPermutation = passing, Threads = 1 }) { Width = width }, began: 0);
        (Rng rng, int jobs) = (new Rng(3), problem.Jobs.Count);
        MovePricer pricer = MoveKernelMaker.For(run, passing)!(passing ? rng : null);
        long Timed(int[] state) => Timing.ValueOf(problem.Shop, objective, pricer.ToOrders(state));
        int[] start = [.. Enumerable.Range(0, pricer.State.Length).Select(cell => cell % jobs)];
        Assert.Equal(Timed(start), pricer.ValueOf(start));
        pricer.Load(start, Timed(start));

        var drawer = new MoveDrawer(new JobKinds(problem.Shop), rng, 0);
        var met = new List<long>();
        for (int window = 0; window < 6; window++)
        {
            int first = window % 3 == 2 ? 0 : rng.Next(jobs - 2);
            int end = window % 4 == 3 ? jobs : first + 2 + rng.Next(Math.Min(passing ? 8 : jobs, jobs - first - 1));
            pricer.Focus(first, end);
            drawer.Focus(pricer.Order, first, end);
            for (int step = 0; step < 5; step++)
            {
                Move[] moves = [.. Enumerable.Range(0, pricer.MovesAtOnce).Select(_ => drawer.Draw())];
                long[] exact = new long[moves.Length], cut = new long[moves.Length];
                pricer.Price(moves, [.. moves.Select(_ => long.MaxValue)], exact);
                if (!passing)
                {
                    // A shortcut that overestimates would show as another score.
                    pricer.Price(moves, [.. exact.Select((score, lane) => score - (lane % 2))], cut);
                    Assert.Equal(exact, cut);
                }

                int chosen = rng.Next(moves.Length);
                int[] before = [.. pricer.Order];
                pricer.Apply(moves[chosen], exact[chosen]);
                drawer.Apply(moves[chosen]);
                Assert.NotEqual(before, pricer.Order);
                Assert.Equal((Timed(pricer.State), exact[chosen]), (pricer.Value, pricer.Score));
                met.AddRange(exact);
            }
        }

        return [.. met];
    }
}
