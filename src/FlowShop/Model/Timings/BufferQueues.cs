using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>A machine is free once all but its buffer's worth of the jobs that it has finished have started their next operation.</summary>
internal sealed class BufferQueues(Shop shop, OperationLinks links, long[] starts)
{
    private const int None = StationTicks.None;

    private readonly Plant plant = shop.Plant;

    // By seat: when the jobs that may still be waiting go on, and when the last of the others did. By cell: that time as it was reached.
    private readonly PriorityQueue<long, long>[] waiting = [.. Enumerable.Range(0, shop.Plant.Seats).Select(_ => new PriorityQueue<long, long>())];
    private readonly long[] freed = new long[shop.Plant.Seats], free = new long[shop.Times.Length];

    /// <summary>Begins a sweep, with the jobs that the past has left behind each seat.</summary>
    public void Clear()
    {
        Array.ForEach(waiting, queue => queue.Clear());
        Array.Clear(freed);
        foreach (int cell in plant.StartedCells)
        {
            Finish(cell);
        }
    }

    /// <summary>Takes the operations of each seat in their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reach(int cell)
    {
        if (links.Before[cell] != None)
        {
            Finish(links.Before[cell]);
        }

        free[cell] = freed[links.Seats[cell]];
    }

    /// <summary>When the changeover for an operation that has been reached may begin.</summary>
    public long FreeFor(int cell) => free[cell];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(int cell)
    {
        if (shop.Buffer[shop.MachineOf(cell)] is { } room && links.Below[cell] is int next
            && next != None && plant.IsPending(next) && links.Seats[next] != None)
        {
            int seat = links.Seats[cell];
            waiting[seat].Enqueue(starts[next], starts[next]);
            freed[seat] = waiting[seat].Count > room ? Math.Max(freed[seat], waiting[seat].Dequeue()) : freed[seat];
        }
    }
}
