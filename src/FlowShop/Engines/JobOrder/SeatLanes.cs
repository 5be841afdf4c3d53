using System.Numerics;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>One seat in every lane.</summary>
internal struct SeatLanes<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>The work from which it may change over, and the class that it is set for.</summary>
    public TLanes Free, Last;
    public HoursLanes<TLanes, T> Hours;
    public T MinIdle, MinWait;
}
