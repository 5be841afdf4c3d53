using System.Runtime.CompilerServices;
using FlowShop.Kernels;

namespace FlowShop.Drafts;

/// <summary>
/// One job order in a shop with maximum idle times. Each candidate is a lane that is timed in full, so an insertion is
/// O(n²m) over the lanes; where <see cref="RigidLanes"/> suit the shop it is O(nm).
/// </summary>
internal sealed class CoupledDraft(Shop shop, Objective objective, int[] frozenJobs, VectorWidth width) : PermutationDraft(shop, frozenJobs)
{
    private readonly bool isRigid = RigidLanes.Suits(shop, objective);
    private readonly int[][] rows = [new int[shop.Jobs]];
    private readonly long[] prices = new long[shop.Jobs + 1];
    private OrderInsertion? insertion;
    private RigidLanes? rigid;
    private CoupledSwapLanes? swaps;
    private int vacated;

    private OrderInsertion Insertion => insertion ??= new(Shop, objective, width, Frozen);

    private RigidLanes? Rigid => rigid ??= isRigid ? RigidLanes.Create(Shop, width) : null;

    public override void PriceAll(int job, Span<long> values)
    {
        if (Rigid is { } lanes)
        {
            lanes.PriceAll(Order, job, values[..(Length + 1)]);
        }
        else
        {
            Prepared().PriceAll(job, values[..(Length + 1)]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement? Price(int job, in Choice choice)
    {
        Span<long> values = prices.AsSpan(0, Length + 1);
        if (isRigid)
        {
            PriceAll(job, values);
        }
        else
        {
            Prepared().PriceBest(job, values, keep: 0, long.MaxValue, vacated);
        }

        return Choose(values, choice);
    }

    public override int? FindImprovingSwap(int distance, int firstSlot)
    {
        long value = Value;
        Span<long> values = PriceSwaps(distance, firstSlot, enough: value);
        return values.IndexOfAnyInRange(long.MinValue, value - 1) is >= 0 and int index ? firstSlot + index : null;
    }

    public override Placement? PriceAdjacentSwaps(in Choice choice) =>
        Choose(PriceSwaps(1, 0, enough: long.MinValue), new Choice(Below: Value)) is { } best ? best with { Position = best.Position - Frozen } : null;

    protected override PermutationDraft CreateEmpty() => new CoupledDraft(Shop, objective, FrozenJobs, width);

    protected override long Evaluate()
    {
        Order.CopyTo(rows[0]);
        return Rigid?.Value(Order) ?? Insertion.Orders.Evaluate(rows, Order.Length);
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

    /// <summary>The swaps from this slot on, as many as one call can afford, up to the first batch that has a value below <paramref name="enough"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<long> PriceSwaps(int distance, int firstSlot, long enough)
    {
        OrderGraph graph = Prepared().Orders.Graph;
        swaps ??= CoupledSwapLanes.Create(graph, width, OrderLanes.Narrowest(graph));
        int count = 0, total = Math.Min(Length - distance - firstSlot, Insertion.Affordable);
        for (bool found = false; count < total && !found;)
        {
            Span<long> batch = prices.AsSpan(count, Math.Min(swaps.Count, total - count));
            if (swaps.Price(Order, Frozen + firstSlot + count, distance, batch))
            {
                count += batch.Length;
                found = batch.ContainsAnyExceptInRange(enough, long.MaxValue);
            }
            else
            {
                swaps = CoupledSwapLanes.Create(graph, width, OrderLanes.Safe(graph));
            }
        }

        return prices.AsSpan(0, count);
    }
}
