using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.AnyObjective;

/// <summary>A permutation priced with a lane per candidate, for any objective and any recurrence: O(n²m) an insertion before the cuts.</summary>
internal sealed class CandidateDraft(Shop shop, Objective objective, int[] frozenJobs, VectorWidth width, IRecurrenceMaker recurrence)
    : PermutationDraft(shop, frozenJobs)
{
    private readonly CandidateKernel kernel = CandidateKernel.Create(shop, objective, width, recurrence);
    private readonly long[] prices = new long[shop.Jobs];
    private long? refreshed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement? Price(int job, in Choice choice)
    {
        Evaluate();
        long least = kernel.PriceInsertions(job, Frozen, choice.Below - 1 ?? long.MaxValue, onlyBest: true, prices);
        return least >= choice.Below ? null : Choose(prices.AsSpan(0, Length + 1), choice);
    }

    public override void PriceAll(int job, Span<long> values)
    {
        Evaluate();
        kernel.PriceInsertions(job, Frozen, long.MaxValue, onlyBest: false, values);
    }

    public override int? FindImprovingSwap(int distance, int firstSlot) => FindSwapBelow(Evaluate(), distance, firstSlot)?.Position;

    public override Placement? PriceAdjacentSwaps(in Choice choice)
    {
        Placement? best = null;
        while (FindSwapBelow(best?.Value ?? Evaluate(), 1, best?.Position + 1 ?? 0) is { } better)
        {
            best = better;
        }

        return best;
    }

    protected override PermutationDraft CreateEmpty() => new CandidateDraft(Shop, objective, FrozenJobs, width, recurrence);

    protected override long Evaluate() => refreshed ??= kernel.Refresh(Order);

    protected override void Replaced() => Changing().Replaced();

    protected override void Copied(PermutationDraft source) => Changing().Copied(((CandidateDraft)source).kernel);

    protected override void Removed(int position, int job) => Changing().Removed(position, job);

    protected override void Inserted(int position, int job) => Changing().Inserted(position, job);

    protected override void Swapped(int first, int second) => ReplaySwap(first, second);

    private CandidateKernel Changing()
    {
        refreshed = null;
        return kernel;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Placement? FindSwapBelow(long value, int distance, int firstSlot)
    {
        for (int slot = firstSlot; slot + distance < Length;)
        {
            int count = kernel.PriceSwaps(distance, Frozen + slot, value - 1, prices);
            for (int lane = 0; lane < count; lane++, slot++)
            {
                if (prices[lane] < value)
                {
                    return new Placement(prices[lane], slot);
                }
            }
        }

        return null;
    }
}
