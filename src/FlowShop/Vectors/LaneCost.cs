using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Vectors;

/// <summary>The vector form of <see cref="JobCosts.OfLateness"/>, for signed lanes.</summary>
internal static class LaneCost<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Of(CostShape shape, TLanes lateness) => shape switch
    {
        CostShape.Lateness => lateness,
        CostShape.Tardiness => TLanes.Max(lateness, default),
        CostShape.Deviation => TLanes.Max(lateness, default(TLanes) - lateness),
        CostShape.Late => default(TLanes) - TLanes.Greater(lateness, default),
        CostShape.None => default,
    };
}
