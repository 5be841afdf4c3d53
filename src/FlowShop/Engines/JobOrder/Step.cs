using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>A job, and one bit for each lane that runs it now.</summary>
internal readonly unsafe record struct Step(int Job, int Lanes)
{
    /// <summary>Lane l holds bit l.</summary>
    public static TLanes LaneBits<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        TLanes bits = default;
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            ((T*)&bits)[lane] = Lane.From<T>(1L << lane);
        }

        return bits;
    }

    /// <summary>The lanes that run it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Mask<TLanes, T>(TLanes laneBits)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => TLanes.Equal(TLanes.Broadcast(Lane.From<T>(Lanes)) & laneBits, laneBits);
}
