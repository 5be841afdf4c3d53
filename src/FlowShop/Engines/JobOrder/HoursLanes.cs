using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>
/// A seat's calendar in every lane. The seat counts in its own open time, <em>work</em>, in which it never closes. The lanes stand within
/// a few closures of each other, so a time is turned into work, or back, by passing all lanes over those few, with no lookup per lane.
/// </summary>
/// <param name="next">Every lane is free only after the closures before this one.</param>
/// <param name="pauses">Whether an operation may be interrupted.</param>
internal unsafe struct HoursLanes<TLanes, T>(Closure<T>* next, bool pauses)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>Times an operation, and returns when it ends. Only one in many gets past the next three closures, which take no branch.</summary>
    /// <param name="free">The work from which the seat is free. The closures before it are left behind.</param>
    /// <param name="set">The work at which the seat is set for the operation.</param>
    /// <param name="ready">The time at which its job is there.</param>
    /// <param name="length">Its length.</param>
    /// <param name="finish">The work at which it ends.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Place(TLanes free, TLanes set, TLanes ready, T length, out TLanes finish)
    {
        Closure<T>* near = next;
        TLanes time = TLanes.Broadcast(length), closed = TLanes.Broadcast(near->Before);
        if (near->Work == T.MaxValue)
        {
            finish = TLanes.Max(set, ready - closed) + time;
            return finish + closed;
        }

        TLanes work = TLanes.Max(TLanes.Broadcast(near[2].Work), ready - TLanes.Broadcast(near[3].Before));
        work = TLanes.Max(TLanes.Broadcast(near[1].Work), TLanes.Min(work, ready - TLanes.Broadcast(near[2].Before)));
        work = TLanes.Max(TLanes.Broadcast(near[0].Work), TLanes.Min(work, ready - TLanes.Broadcast(near[1].Before)));
        finish = TLanes.Max(set, TLanes.Min(work, ready - closed)) + time;
        if (pauses && Lane.ToLong(length) > 0 && !IsAbove(finish, near[3].Work))
        {
            closed = TLanes.IfGreater(finish, TLanes.Broadcast(near[0].Work), TLanes.Broadcast(near[1].Before), closed);
            closed = TLanes.IfGreater(finish, TLanes.Broadcast(near[1].Work), TLanes.Broadcast(near[2].Before), closed);
            return finish + TLanes.IfGreater(finish, TLanes.Broadcast(near[2].Work), TLanes.Broadcast(near[3].Before), closed);
        }

        Advance(free);
        TLanes start = Fit(TLanes.Max(set, WorkAt(ready)), time);
        finish = start + time;
        return EndAt(start, Lane.ToLong(length));
    }

    /// <summary>The work at a time. For a time at which no lane is free yet, it may be too little.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TLanes WorkAt(TLanes time)
    {
        TLanes work = time - TLanes.Broadcast(next->Before);
        for (Closure<T>* closure = next; IsAbove(time, closure->From); closure++)
        {
            work -= TLanes.Min(TLanes.Max(time - TLanes.Broadcast(closure->From), default), TLanes.Broadcast(closure->Length));
        }

        return work;
    }

    /// <summary>The first work, from a start on, at which an operation of this length may begin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TLanes Fit(TLanes start, TLanes length)
    {
        for (Closure<T>* closure = next; !pauses && IsAbove(start + length, closure->Work); closure++)
        {
            var work = TLanes.Broadcast(closure->Work);
            start = TLanes.IfGreater(start + length, work, TLanes.Max(start, work), start);
        }

        return start;
    }

    /// <summary>When an operation ends that begins at this work. One of no length ends when it starts, which is after a closure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TLanes EndAt(TLanes start, long length)
    {
        TLanes end = start + TLanes.Broadcast(Lane.From<T>(length + Lane.ToLong(next->Before)));
        TLanes reach = start + TLanes.Broadcast(Lane.From<T>(Ticks.Larger(length, 1)));
        for (Closure<T>* closure = next; IsAbove(reach, closure->Work); closure++)
        {
            end = TLanes.IfGreater(reach, TLanes.Broadcast(closure->Work), end + TLanes.Broadcast(closure->Length), end);
        }

        return end;
    }

    /// <summary>Leaves behind the closures that all lanes have passed, when they are free from this work on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(TLanes free)
    {
        while (!TLanes.AnyGreater(TLanes.Broadcast(next->Work), free))
        {
            next++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAbove(TLanes lanes, T limit) => TLanes.AnyGreater(lanes, TLanes.Broadcast(limit));
}

/// <summary>A time in which a station is closed. The last four of a list are never reached.</summary>
/// <param name="From">When it begins.</param>
/// <param name="Length">How long it lasts.</param>
/// <param name="Work">The open time before it.</param>
/// <param name="Before">The closed time before it.</param>
internal readonly record struct Closure<T>(T From, T Length, T Work, T Before)
    where T : unmanaged;
