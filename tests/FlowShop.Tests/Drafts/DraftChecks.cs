using FlowShop.Drafts;
using FlowShop.Engines;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

/// <summary>What every draft must do, checked against the plain evaluator.</summary>
internal static class DraftChecks
{
    private static readonly System.Runtime.CompilerServices.ConditionalWeakTable<DraftSpec, Run> Runs = [];

    public static DraftSpec Factory(Problem problem, Objective objective, VectorWidth width, int frozen = 0)
    {
        int[][] first = [[.. Enumerable.Range(0, frozen)], .. Enumerable.Repeat<int[]>([], problem.Factories - 1)];
        var run = new Run(new Request(problem, new() { Objective = objective, Threads = 1 }) { Width = width, Frozen = first }, began: 0);
        Runs.Add(run.Spec, run);
        return run.Spec;
    }

    /// <summary>The run behind a spec that <see cref="Factory"/> made.</summary>
    public static Run Run(this DraftSpec spec) => Runs.GetValue(spec, _ => throw new InvalidOperationException());

    public static Engine Engine(this DraftSpec spec) => EngineChoice.For(spec.Run());

    /// <summary>Builds a schedule, then removes, inserts and copies at random. Every price and value must equal plain timing.</summary>
    public static void Walk(DraftSpec spec, Draft draft, int seed, int steps)
    {
        var rng = new Rng(seed);
        int[] jobs = spec.MovableJobs();
        var spare = draft.Clone();
        rng.Shuffle<int>(jobs);
        Array.ForEach(jobs, draft.Append);
        AssertValue(spec, draft);
        for (int step = 0; step < steps && jobs.Length > 0; step++)
        {
            rng.Shuffle<int>(jobs);
            int[] removed = jobs[..(1 + rng.Next(Math.Min(4, jobs.Length)))];
            Array.ForEach(removed, draft.Remove);
            AssertValue(spec, draft);
            foreach (int job in removed)
            {
                var placement = draft.Price(job, new Choice(TieBreak.Random, rng))!.Value;
                Assert.Null(draft.Price(job, new Choice(Below: placement.Value)));
                Assert.Equal(placement.Value, draft.Price(job, new Choice(Below: placement.Value + 1))?.Value);
                AssertPrices(spec, draft, job, placement.Value);
                draft.Insert(job, placement);
                Assert.Equal(placement.Value, draft.Value);
                AssertValue(spec, draft);
            }

            if (step % 3 == 0)
            {
                spare.CopyFrom(draft);
                (draft, spare) = (spare, draft);
            }
            else if (step % 7 == 1)
            {
                draft.Load(draft.ToOrders());
            }
        }
    }

    /// <summary>The swap and screening methods of a complete permutation draft must choose as plain timing does.</summary>
    public static void Neighbourhoods(DraftSpec spec, PermutationDraft draft)
    {
        var plain = Plain(spec, draft);
        Assert.Equal(plain.PriceAdjacentSwaps(default), draft.PriceAdjacentSwaps(default));
        foreach (int distance in new[] { 1, 2, 3, 17, draft.Length - 1 }.Where(distance => distance > 0))
        {
            for (int? slot = -1; slot is { } from;)
            {
                slot = plain.FindImprovingSwap(distance, from + 1);
                Assert.Equal(slot, draft.FindImprovingSwap(distance, from + 1));
            }
        }

        for (int first = 0; draft.Screener is not null && first < draft.Length; first += Draft.ScreenSize)
        {
            (long Value, int? Job) best = (plain.Value, null);
            for (int slot = first; slot < Math.Min(draft.Length, first + Draft.ScreenSize); slot++)
            {
                int job = draft.JobAt(slot);
                plain.Remove(job);
                best = plain.Price(job, new Choice(Below: best.Value)) is { } better ? (better.Value, job) : best;
                plain.Load(draft.Order);
            }

            Assert.Equal(best.Job, draft.Screener.Screen(first));
        }
    }

    public static void AssertValue(DraftSpec spec, Draft draft)
    {
        var orders = draft.ToOrders();
        Assert.Equal(Timing.ValueOf(spec.Shop, spec.Objective, orders), draft.Value);
        for (int factory = 0; factory < orders.Factories; factory++)
        {
            Assert.Equal(spec.Frozen[factory], orders.JobOrder(factory).Take(spec.Frozen[factory].Length));
        }
    }

    private static void AssertPrices(DraftSpec spec, Draft draft, int job, long best)
    {
        if (draft is PermutationDraft line)
        {
            long[] expected = new long[line.Length + 1], actual = new long[line.Length + 1];
            Plain(spec, line).PriceAll(job, expected);
            line.PriceAll(job, actual);
            Assert.Equal(expected, actual);
            Assert.Equal(expected.Min(), best);
            Assert.Equal(line.Frozen + Array.IndexOf(expected, best), line.Price(job, default)?.Position);
        }
    }

    private static PlainDraft Plain(DraftSpec spec, PermutationDraft draft)
    {
        var plain = new PlainDraft(spec.Shop, spec.Objective, draft.Order[..draft.Frozen].ToArray());
        plain.Load(draft.Order);
        return plain;
    }
}
