using System.Runtime.CompilerServices;
using FlowShop.Drafts;

namespace FlowShop.Engines.Lines.NoWait;

/// <summary>Makespan where every wait is fixed: a position is priced in O(1).</summary>
internal sealed class NoWaitDraft(NoWaitDistances distances, int[] frozenJobs) : PermutationDraft(distances.Shop, frozenJobs)
{
    private readonly long[] prices = new long[distances.Shop.Jobs];

    public NoWaitDistances Distances => distances;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void PriceAll(int job, Span<long> values)
    {
        ReadOnlySpan<int> order = Order;
        long value = Value;
        int before = Frozen > 0 ? order[Frozen - 1] : distances.Depot;
        order = order[Frozen..];
        for (int slot = 0; slot <= order.Length; slot++)
        {
            int behind = slot < order.Length ? order[slot] : distances.Depot;
            values[slot] = value - distances[before, behind] + distances[before, job] + distances[job, behind];
            before = behind;
        }
    }

    public override Placement? Price(int job, in Choice choice)
    {
        PriceAll(job, prices);
        return Choose(prices.AsSpan(0, Length + 1), choice);
    }

    protected override PermutationDraft CreateEmpty() => new NoWaitDraft(distances, FrozenJobs);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override long Evaluate()
    {
        long length = 0;
        int before = distances.Depot;
        foreach (int job in Order)
        {
            length += distances[before, job];
            before = job;
        }

        return length + distances[before, distances.Depot];
    }

    protected override void Replaced()
    {
    }
}
