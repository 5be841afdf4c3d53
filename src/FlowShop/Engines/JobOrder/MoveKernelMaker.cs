using System.Numerics;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>Makes the move kernels of one solve, which share their tables. Given random numbers, a kernel lets jobs pass.</summary>
internal sealed class MoveKernelMaker(Shop shop, Criteria criteria, long horizon) : IKernelMaker<Func<Rng?, MovePricer>>
{
    /// <summary>Past this, tracing a suffix costs more than the lanes bring.</summary>
    private const int MostBufferPlaces = 256;

    private const Constraints Goals = Constraints.Deadlines | Variant.Mix;

    private static readonly Support Permutations = new Support(Criteria.Objectives, [.. ConstraintSets.OnePass.Select(mix => mix | Goals)])
        .Without(Constraints.MaxIdle | Constraints.Factories);

    private static readonly Support Passing = new(Criteria.Objectives, Support.Forward | Goals);

    /// <summary>Null for a solve that it does not price.</summary>
    public static Func<Rng?, MovePricer>? For(Run run, bool passing)
    {
        Shop shop = run.Shop;
        if (!(passing ? Passing : Permutations).Covers(run.Variant) || !Criteria.Suit(run.Aim)
            || shop.BufferPlaces > MostBufferPlaces || !LineTables.Fit(shop.Setups))
        {
            return null;
        }

        long horizon = passing ? shop.Horizon + shop.MinIdle.Max() : PermutationHorizon.Of(shop);
        var criteria = new Criteria(run, breaks: shop.HasAny(Constraints.Deadlines), horizon);
        return criteria.LaneType is { } type ? run.Request.WidestWidth.Make(type, new MoveKernelMaker(shop, criteria, horizon)) : null;
    }

    public Func<Rng?, MovePricer> Make<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var tables = new LineTables<T>(shop, horizon, TableForm.ReadsBytes<TLanes, T>());
        return rng => rng is null ? new OrderMoveKernel<TLanes, T>(tables, criteria) : new PassingMoveKernel<TLanes, T>(tables, criteria, rng);
    }
}
