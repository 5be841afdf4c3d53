using FlowShop.Drafts;
using FlowShop.Engines.Lines.NoWait;
using FlowShop.Engines.Lines.SetupsBlocking;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

public class ConstrainedMakespanTests
{
    private const Constraints Folding = Constraints.MinWait | Constraints.LateMachines;

    private static readonly (int Jobs, int Machines)[] Sizes = [(1, 2), (2, 3), (7, 2), (9, 16), (6, 33), (37, 5), (45, 3)];

    public static MatrixTheoryData<string, long> Cases => new(["gaps", "setups", "families", "blocking", "blocking setups"], [20, 100_000, 1L << 40]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Heads_and_tails_price_as_plain_timing_does(string kind, long longest)
    {
        foreach (((int jobs, int machines), int seed) in Sizes.Select((size, index) => (size, index)))
        {
            Problem problem = Create(kind, seed, jobs, machines, longest);
            Assert.NotNull(SetupBlockingShop.Of(problem.Shop, new(Objective.Makespan, false, problem.Constraints)));
            foreach (VectorWidth width in VectorWidths.Runnable)
            {
                var spec = DraftChecks.Factory(problem, Objective.Makespan, width, frozen: seed % 2 * jobs / 3);
                DraftChecks.Walk(spec, SetupBlockingEngine.For(spec.Run())!.Line(), seed, steps: 6);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_screen_finds_the_best_move_and_the_same_on_every_width(string kind, long longest)
    {
        foreach (((int jobs, int machines), int seed) in Sizes.Select((size, index) => (size, index)))
        {
            Problem problem = Create(kind, seed, jobs, machines, longest);
            List<int>[] descents =
                [.. VectorWidths.Runnable.Select(width => Descend(DraftChecks.Factory(problem, Objective.Makespan, width, frozen: seed % 2 * 2 % jobs), seed))];
            Assert.All(descents, moves => Assert.Equal(descents[0], moves));
        }
    }

    [Fact]
    public void Makespans_around_the_16_bit_ceiling_are_exact()
    {
        foreach (int time in new[] { 4_000, 4_090, 4_100, 4_700 })
        {
            var problem = Problem.FromTimes(Enumerable.Range(0, 12).Select(job => new[] { time - job, time, time - (job % 3) })).Blocking();
            var spec = DraftChecks.Factory(problem, Objective.Makespan, VectorWidths.Best);
            DraftChecks.Walk(spec, spec.Engine().Line(), time, steps: 5);
            Descend(spec, time);
        }
    }

    [Theory]
    [InlineData(Constraints.None)]
    [InlineData(Constraints.Setups)]
    [InlineData(Folding | Constraints.MinIdle | Constraints.Setups)]
    public void No_wait_distances_price_as_plain_timing_does(Constraints more)
    {
        foreach (((int jobs, int machines), int seed) in Sizes.Select((size, index) => (size, index)))
        {
            var spec = DraftChecks.Factory(
                RandomProblems.Create(seed, jobs, machines, more).NoWait(), Objective.Makespan, VectorWidths.Best, frozen: seed % 2 * jobs / 3);
            DraftChecks.Walk(spec, Assert.IsType<NoWaitDraft>(spec.Engine().Line()), seed, steps: 10);
        }
    }

    [Fact]
    public void A_no_wait_shop_too_large_for_a_table_is_priced_all_the_same()
    {
        var spec = DraftChecks.Factory(RandomProblems.Create(1, 2100, 3).NoWait(), Objective.Makespan, VectorWidths.Best);
        var draft = Assert.IsType<NoWaitDraft>(spec.Engine().Line());
        Assert.False(draft.Distances.HasTable);
        for (int job = 2050; job < 2100; job++)
        {
            draft.InsertBest(job, default);
            DraftChecks.AssertValue(spec, draft);
        }
    }

    private static Problem Create(string kind, int seed, int jobs, int machines, long longest) => kind switch
    {
        "gaps" => RandomProblems.Create(seed, jobs, machines, Folding | Constraints.MinIdle, longest),
        "setups" => RandomProblems.Create(seed, jobs, machines, Folding | Constraints.MinIdle | Constraints.Setups, longest),
        "families" => RandomProblems.Create(seed, jobs, machines, Folding, longest).WithFamilies(seed),
        "blocking" => RandomProblems.Create(seed, jobs, machines, Folding, longest).Blocking(),
        _ => RandomProblems.Create(seed, jobs, machines, Folding | Constraints.Setups, longest).Blocking(),
    };

    /// <summary>Descends on most of the jobs. At each step the best of the screen's jobs must gain as much as any job does when priced alone.</summary>
    private static List<int> Descend(DraftSpec spec, int seed)
    {
        PermutationDraft draft = SetupBlockingEngine.For(spec.Run())!.Line();
        int[] jobs = spec.MovableJobs();
        new Rng(seed).Shuffle<int>(jobs);
        Array.ForEach(jobs[(jobs.Length / 6 * (seed % 3))..], draft.Append);
        var trial = draft.Clone();
        long BestValue(int job)
        {
            trial.CopyFrom(draft);
            trial.Remove(job);
            return trial.Price(job, default)!.Value.Value;
        }

        var moves = new List<int>();
        while (draft.Length > 0)
        {
            int[] found = [.. Enumerable.Range(0, draft.Length).Where(slot => slot % Draft.ScreenSize == 0).Select(draft.Screener!.Screen).OfType<int>()];
            Assert.All(found, job => Assert.True(BestValue(job) < draft.Value));
            Assert.Equal(Enumerable.Range(0, draft.Length).Min(slot => BestValue(draft.JobAt(slot))), found.Select(BestValue).Append(draft.Value).Min());
            if (found.Length == 0)
            {
                break;
            }

            moves.AddRange(found);
            draft.Remove(found[^1]);
            draft.InsertBest(found[^1], default);
        }

        return moves;
    }
}
