using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>The buffers of a plant in every lane. Each holds, in falling order, the latest times at which its jobs go on.</summary>
internal sealed unsafe class BufferLanes<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>By factory and machine, where its places begin.</summary>
    private readonly int[] firstPlace;
    private readonly AlignedBuffer<TLanes> places, saved;
    private readonly Shop shop;

    public BufferLanes(Shop shop)
    {
        (this.shop, firstPlace) = (shop, new int[(shop.Factories * shop.Machines) + 1]);
        for (int index = 1; index < firstPlace.Length; index++)
        {
            firstPlace[index] = firstPlace[index - 1] + (Binds((index - 1) % shop.Machines) ? shop.Buffer[(index - 1) % shop.Machines]!.Value : 0);
        }

        (places, saved) = (new(firstPlace[^1]), new(firstPlace[^1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Binds(int machine) => shop.Buffer[machine] < shop.Jobs;

    public void Reset() => places.Span.Clear();

    public void Save() => places.Span.CopyTo(saved.Span);

    public void Restore() => saved.Span.CopyTo(places.Span);

    /// <summary>Adds a job that goes on at this time, and returns when the buffer has room again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Add(int factory, int machine, TLanes leaves)
    {
        int index = (factory * shop.Machines) + machine;
        for (TLanes* place = places.Start + firstPlace[index], end = places.Start + firstPlace[index + 1]; place < end; place++)
        {
            TLanes held = *place;
            *place = TLanes.Max(held, leaves);
            leaves = TLanes.Min(held, leaves);
        }

        return leaves;
    }
}
