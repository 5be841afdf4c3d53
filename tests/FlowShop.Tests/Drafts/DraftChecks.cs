using FlowShop.Drafts;
using FlowShop.Evaluation;
using FlowShop.Kernels;
using FlowShop.Solving;

namespace FlowShop.Tests.Drafts;

/// <summary>What every draft must do, checked against the plain evaluator.</summary>
internal static class DraftChecks
{
    public static DraftFactory Factory(Problem problem, Objective objective, VectorWidth width, int frozen = 0) =>
        new(problem.Shop, objective, [[.. Enumerable.Range(0, frozen)], .. Enumerable.Repeat<int[]>([], problem.Factories - 1)], width);

    /// <summary>Builds a schedule, then removes, inserts and copies at random. Every price and value must equal plain timing.</summary>
    public static void Walk(DraftFactory drafts, Draft draft, int seed, int steps)
    {
        var rng = new Rng(seed);
        int[] jobs = drafts.MovableJobs();
        var spare = draft.Clone();
        rng.Shuffle<int>(jobs);
        Array.ForEach(jobs, draft.Append);
        AssertValue(drafts, draft);
        for (int step = 0; step < steps && jobs.Length > 0; step++)
        {
            rng.Shuffle<int>(jobs);
            int[] removed = jobs[..(1 + rng.Next(Math.Min(4, jobs.Length)))];
            Array.ForEach(removed, draft.Remove);
            AssertValue(drafts, draft);
            foreach (int job in removed)
            {
                var placement = draft.Price(job, new Choice(TieBreak.Random, rng))!.Value;
                Assert.Null(draft.Price(job, new Choice(Below: placement.Value)));
                Assert.Equal(placement.Value, draft.Price(job, new Choice(Below: placement.Value + 1))?.Value);
                AssertPrices(drafts, draft, job, placement.Value);
                draft.Insert(job, placement);
                Assert.Equal(placement.Value, draft.Value);
                AssertValue(drafts, draft);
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
    public static void Neighbourhoods(DraftFactory drafts, PermutationDraft draft)
    {
        var plain = Plain(drafts, draft);
        Assert.Equal(plain.PriceAdjacentSwaps(default), draft.PriceAdjacentSwaps(default));
        foreach (int distance in new[] { 1, 2, 3, 17, draft.Length - 1 }.Where(distance => distance > 0))
        {
            for (int? slot = -1; slot is { } from;)
            {
                slot = plain.FindImprovingSwap(distance, from + 1);
                Assert.Equal(slot, draft.FindImprovingSwap(distance, from + 1));
            }
        }

        for (int first = 0; draft.CanScreen && first < draft.Length; first += Draft.ScreenSize)
        {
            (long Value, int? Job) best = (plain.Value, null);
            for (int slot = first; slot < Math.Min(draft.Length, first + Draft.ScreenSize); slot++)
            {
                int job = draft.JobAt(slot);
                plain.Remove(job);
                best = plain.Price(job, new Choice(Below: best.Value)) is { } better ? (better.Value, job) : best;
                plain.Load(draft.Order);
            }

            Assert.Equal(best.Job, draft.Screen(first));
        }
    }

    public static void AssertValue(DraftFactory drafts, Draft draft)
    {
        var orders = draft.ToOrders();
        Assert.Equal(Timing.ValueOf(drafts.Shop, drafts.Objective, orders), draft.Value);
        for (int factory = 0; factory < orders.Factories; factory++)
        {
            Assert.Equal(drafts.Frozen[factory], orders.JobOrder(factory).Take(drafts.Frozen[factory].Length));
        }
    }

    private static void AssertPrices(DraftFactory drafts, Draft draft, int job, long best)
    {
        if (draft is PermutationDraft line)
        {
            long[] expected = new long[line.Length + 1], actual = new long[line.Length + 1];
            Plain(drafts, line).PriceAll(job, expected);
            line.PriceAll(job, actual);
            Assert.Equal(expected, actual);
            Assert.Equal(expected.Min(), best);
            Assert.Equal(line.Frozen + Array.IndexOf(expected, best), line.Price(job, default)?.Position);
        }
    }

    private static PlainDraft Plain(DraftFactory drafts, PermutationDraft draft)
    {
        var plain = new PlainDraft(drafts.Shop, drafts.Objective, draft.Order[..draft.Frozen].ToArray());
        plain.Load(draft.Order);
        return plain;
    }
}
