using FlowShop.Drafts;

namespace FlowShop.Tests.Drafts;

/// <summary>Prices each position by timing the whole order with the plain evaluator: O(n²m) an insertion, for any objective and constraint.</summary>
internal sealed class PlainDraft(Shop shop, Objective objective, int[] frozenJobs) : PermutationDraft(shop, frozenJobs)
{
    private readonly Timing timing = new(shop);
    private readonly int[] trial = new int[shop.Jobs];
    private readonly long[] prices = new long[shop.Jobs];

    public override void PriceAll(int job, Span<long> values)
    {
        Span<int> order = trial.AsSpan(0, Order.Length + 1);
        Order.CopyTo(order);
        for (int slot = Length; slot >= 0; slot--)
        {
            order[Frozen + slot] = job;
            values[slot] = ValueOf(order);
            order[Frozen + slot] = slot > 0 ? JobAt(slot - 1) : job;
        }
    }

    public override Placement? Price(int job, in Choice choice)
    {
        PriceAll(job, prices);
        return Choose(prices.AsSpan(0, Length + 1), choice);
    }

    protected override PermutationDraft CreateEmpty() => new PlainDraft(Shop, objective, FrozenJobs);

    protected override long Evaluate() => ValueOf(Order);

    protected override void Replaced()
    {
    }

    private long ValueOf(ReadOnlySpan<int> order)
    {
        timing.Run(order);
        return timing.Value(new JobCosts(Shop, objective), order);
    }
}
