using System.Runtime.CompilerServices;
using FlowShop.Kernels;

namespace FlowShop.Drafts;

/// <summary>One job order in a shop with maximum idle times. Each position is a lane that is timed in full: O(n²m) an insertion, over the lanes.</summary>
internal sealed class CoupledDraft(Shop shop, Objective objective, int[] frozenJobs, VectorWidth width) : PermutationDraft(shop, frozenJobs)
{
    private readonly int[][] rows = [new int[shop.Jobs]];
    private readonly long[] prices = new long[shop.Jobs + 1];
    private OrderInsertion? insertion;
    private int vacated;

    private OrderInsertion Insertion => insertion ??= new(Shop, objective, width, Frozen);

    public override void PriceAll(int job, Span<long> values) => Prepared().PriceAll(job, values[..(Length + 1)]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement? Price(int job, in Choice choice)
    {
        Span<long> values = prices.AsSpan(0, Length + 1);
        Prepared().PriceBest(job, values, keep: 0, long.MaxValue, vacated);
        return Choose(values, choice);
    }

    protected override PermutationDraft CreateEmpty() => new CoupledDraft(Shop, objective, FrozenJobs, width);

    protected override long Evaluate()
    {
        Order.CopyTo(rows[0]);
        return Insertion.Orders.Evaluate(rows, Order.Length);
    }

    protected override void Replaced()
    {
    }

    protected override void Removed(int position, int job) => vacated = position - Frozen;

    private OrderInsertion Prepared()
    {
        Order.CopyTo(rows[0]);
        Insertion.Orders.Prepare(rows, Order.Length);
        return Insertion;
    }
}
