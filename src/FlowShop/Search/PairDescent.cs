using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>Benavides and Ritt (2018): takes two neighbours out, puts one after the other at its best place, and keeps a strict gain.</summary>
internal sealed class PairDescent(Draft draft, Worker worker, Choice choice, PairDescent.Pairs which) : Descent
{
    private readonly Draft before = draft.Clone();
    private (int First, int Second)[] pairs = [];

    public enum Pairs
    {
        /// <summary>Pa: all pairs in random order, again while that gains.</summary>
        All,

        /// <summary>Pc: as Pa, for the pairs in which a critical path steps down a machine.</summary>
        Critical,

        /// <summary>R: one pass, over the pairs from the first slot and then those from the second.</summary>
        OnePass,
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Improve()
    {
        before.CopyFrom(draft);
        long atStart, value = draft.Value;
        do
        {
            atStart = value;
            foreach ((int first, int second) in ListPairs())
            {
                if (worker.Stopped)
                {
                    return;
                }

                draft.Remove(first);
                draft.Remove(second);
                draft.InsertBest(first, choice);
                if (draft.Price(second, choice with { Below = value }) is { } placement)
                {
                    draft.Insert(second, placement);
                    before.CopyFrom(draft);
                    value = placement.Value;
                }
                else
                {
                    draft.CopyFrom(before);
                }
            }
        }
        while (value < atStart && which != Pairs.OnePass);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<(int First, int Second)> ListPairs()
    {
        if (pairs.Length < draft.Length)
        {
            pairs = new (int, int)[2 * draft.Length];
        }

        int count = 0;
        for (int parity = 0; parity < 2; parity++)
        {
            for (int slot = parity; slot + 1 < draft.Length; slot += 2)
            {
                if (which != Pairs.Critical || draft.Turns(slot) || draft.Turns(slot + 1))
                {
                    pairs[count++] = (draft.JobAt(slot), draft.JobAt(slot + 1));
                }
            }
        }

        worker.Rng.Shuffle(pairs.AsSpan(0, which == Pairs.OnePass ? 0 : count));
        return pairs.AsSpan(0, count);
    }
}
