using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.IdleLimits;

/// <summary>
/// One job order in a shop with maximum idle times. Each candidate is a lane that is timed in full, so an insertion is
/// O(n²m) over the lanes; where <see cref="NoIdleKernel"/> suit the shop it is O(nm).
/// </summary>
internal sealed class MaxIdleDraft(Shop shop, Objective objective, int[] frozenJobs, VectorWidth width) : PermutationDraft(shop, frozenJobs)
{
    private readonly bool isRigid = NoIdleKernel.Suits(shop, objective);
    private readonly int[][] rows = [new int[shop.Jobs]];
    private readonly long[] prices = new long[shop.Jobs + 1];
    private PerMachineInsertion? insertion;
    private NoIdleKernel? rigid;
    private MaxIdleSwapKernel? swaps;
    private int vacated;

    private PerMachineInsertion Insertion => insertion ??= new(Shop, objective, width, Frozen);

    private NoIdleKernel? Rigid => rigid ??= isRigid ? NoIdleKernel.Create(Shop, width) : null;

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

    protected override PermutationDraft CreateEmpty() => new MaxIdleDraft(Shop, objective, FrozenJobs, width);

    protected override long Evaluate()
    {
        Order.CopyTo(rows[0]);
        return Rigid?.Value(Order) ?? Insertion.Orders.Evaluate(rows, Order.Length);
    }

    protected override void Replaced()
    {
    }

    protected override void Removed(int position, int job) => vacated = position - Frozen;

    private PerMachineInsertion Prepared()
    {
        Order.CopyTo(rows[0]);
        Insertion.Orders.Prepare(rows, Order.Length);
        return Insertion;
    }

    /// <summary>The swaps from this slot on, as many as one call can afford, up to the first batch that has a value below <paramref name="enough"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<long> PriceSwaps(int distance, int firstSlot, long enough)
    {
        OperationGraph graph = Prepared().Orders.Graph;
        swaps ??= MaxIdleSwapKernel.Create(graph, width, InsertionKernel.Narrowest(graph));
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
                swaps = MaxIdleSwapKernel.Create(graph, width, InsertionKernel.Safe(graph));
            }
        }

        return prices.AsSpan(0, count);
    }
}
