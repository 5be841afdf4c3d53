using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Vectors;

/// <summary>The vector form of <see cref="JobCosts.OfLateness"/>, for signed lanes.</summary>
internal static class LaneCost<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Of(CostShape shape, TLanes lateness) => Of(shape, lateness, TLanes.Broadcast(T.One));

    /// <summary>Here a late job counts one for each tick, up to the rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Of(CostShape shape, TLanes lateness, TLanes rise) => shape switch
    {
        CostShape.Lateness => lateness,
        CostShape.Tardiness => TLanes.Max(lateness, default),
        CostShape.Deviation => TLanes.Max(lateness, default(TLanes) - lateness),
        CostShape.Late => TLanes.Min(TLanes.Max(lateness, default), rise),
        CostShape.None => default,
    };
}
