using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.PerMachine;

/// <summary>The part of the rows that a batch of candidates changes.</summary>
/// <param name="Job">The job that is inserted.</param>
/// <param name="Low">The first place that any lane gives it.</param>
/// <param name="High">The last such place.</param>
/// <param name="From">A cut at or before the first place.</param>
/// <param name="To">A cut at or behind the last place.</param>
internal readonly record struct InsertionWindow(int Job, int Low, int High, int From, int To);

/// <summary>
/// Times one machine in every lane at once. All lanes follow the machine's own order, and the inserted job is a masked
/// extra step where a lane's place for it is reached. <c>ready</c> holds a vector per job, as in <see cref="OperationGraph.Advance"/>.
/// </summary>
/// <remarks>The methods with loops call nothing, since a call would make them keep their vectors in memory.</remarks>
internal static unsafe class MachineSweep<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>A time in every lane. One too large for 16 bits sticks at the ceiling, as a sum would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes All(long time) => TLanes.Broadcast(Lane.From<T>(sizeof(T) == 2 ? time | ((ushort.MaxValue - time) >> 63) : time));

    /// <summary>A length that is known to fit, broadcast straight from memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Arc(long* length) => TLanes.Broadcast(BitConverter.IsLittleEndian ? *(T*)length : Lane.From<T>(*length));

    /// <summary>Whether any lane has reached the ceiling of 16 bits, so that its times cannot be trusted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Clipped(TLanes times) => sizeof(T) == 2 && TLanes.Bits(TLanes.Equal(times, All(ushort.MaxValue))) != 0;

    /// <summary>As <see cref="OperationGraph.Pulled"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Pulled(TLanes start, TLanes next, TLanes gap, TLanes slack) => TLanes.Max(start, TLanes.Excess(next, TLanes.Add(gap, slack)));

    /// <summary>Runs operations that no lane interrupts, on a machine without a maximum idle time. Returns when it is free again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Run(OperationStep* step, OperationStep* end, TLanes* ready, TLanes free)
    {
        for (; step < end; step++)
        {
            TLanes* time = ready + (uint)step->Job;
            free = TLanes.Max(free, *time);
            *time = TLanes.Add(free, Arc(&step->Leave));
            free = TLanes.Add(free, Arc(&step->Gap));
        }

        return free;
    }

    /// <summary>
    /// Times the machine between two cuts, with the job at each lane's place. Without a maximum idle time it leaves when the machine
    /// is free again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Advance(OperationGraph graph, int machine, in InsertionWindow window, TLanes* places, TLanes* ready, TLanes* free)
    {
        graph.Describe(machine, window, out MachineStretch stretch);
        if (stretch.Pulled)
        {
            Push(&stretch, places, ready);
            Pull(&stretch, places, ready);
        }
        else
        {
            Run(&stretch, places, ready, free);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Run(MachineStretch* stretch, TLanes* places, TLanes* ready, TLanes* freeAfter)
    {
        TLanes free = Run(stretch->First, stretch->Low, ready, All(stretch->Free));
        if (stretch->Visits)
        {
            free = Interrupt(stretch, places, ready, free, leaves: TLanes.Equal(default, default));
        }

        *freeAfter = Run(stretch->High, stretch->End, ready, free);
    }

    /// <summary>The forward pass on a machine with a maximum idle time, which leaves the starts for <see cref="Pull"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Push(MachineStretch* stretch, TLanes* places, TLanes* ready)
    {
        TLanes free = PushAll(stretch->First, stretch->Low, ready, All(stretch->Free));
        if (stretch->Visits)
        {
            free = Interrupt(stretch, places, ready, free, leaves: default);
        }

        PushAll(stretch->High, stretch->End, ready, free);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes PushAll(OperationStep* step, OperationStep* end, TLanes* ready, TLanes free)
    {
        for (; step < end; step++)
        {
            TLanes* time = ready + (uint)step->Job;
            *time = free = TLanes.Max(free, *time);
            free = TLanes.Add(free, Arc(&step->Gap));
        }

        return free;
    }

    /// <summary>The forward pass over the places that the lanes give the job. The mask says whether to leave departures or starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Interrupt(MachineStretch* stretch, TLanes* places, TLanes* ready, TLanes free, TLanes leaves)
    {
        PlaceSetups* setups = stretch->Setups;
        TLanes own = Arc(&stretch->Gap), arrival = ready[stretch->Job], start = default, pending = TLanes.Equal(default, default);
        for (OperationStep* step = stretch->Low, high = stretch->High; ; step++)
        {
            TLanes later = TLanes.Greater(*places, TLanes.Broadcast(Lane.From<T>(step < high ? step->Position : short.MaxValue)));
            TLanes here = TLanes.Without(pending, later);
            pending = later;
            if (setups != null)
            {
                TLanes clipped = sizeof(T) == 2 ? TLanes.Equal(free, TLanes.Equal(default, default)) : default;
                free = TLanes.Add(free - (Arc(&setups->Direct) & here), Arc(&setups->Before) & here) | clipped;
                own = Arc(&stretch->Gap) + Arc(&setups->After);
                setups++;
            }

            free = TLanes.Max(free, arrival & here);
            start |= free & here;
            free = TLanes.Add(free, own & here);
            if (step == high)
            {
                ready[stretch->Job] = TLanes.Add(start, Arc(&stretch->Leave) & leaves);
                return free;
            }

            TLanes* time = ready + (uint)step->Job;
            free = TLanes.Max(free, *time);
            *time = TLanes.Add(free, Arc(&step->Leave) & leaves);
            free = TLanes.Add(free, Arc(&step->Gap));
        }
    }

    /// <summary>The backward pass, which delays each operation until the gap behind it is within the maximum idle time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Pull(MachineStretch* stretch, TLanes* places, TLanes* ready)
    {
        OperationStep* first = stretch->First, low = stretch->Low, step = stretch->High;
        TLanes slack = All(stretch->Slack), next = PullAll(step, stretch->End, ready, default, slack);
        if (stretch->Visits)
        {
            PlaceSetups* setups = stretch->Setups == null ? null : stretch->Setups + (step - low);
            TLanes own = TLanes.Add(Arc(&stretch->Gap), slack), start = ready[stretch->Job], pending = TLanes.Equal(default, default);
            for (; step >= low; step--)
            {
                TLanes here = pending & TLanes.Greater(*places, TLanes.Broadcast(Lane.From<T>(step > low ? step[-1].Position : -1))), detour = default;
                pending = TLanes.Without(pending, here);
                if (setups != null)
                {
                    detour = (Arc(&setups->Before) - Arc(&setups->Direct)) & here;
                    own = TLanes.Add(Arc(&stretch->Gap) + Arc(&setups->After), slack);
                    setups--;
                }

                next = TLanes.Max(TLanes.Excess(next, own & here), start & here);
                start = TLanes.Max(start, next & here);
                if (step > first)
                {
                    TLanes* time = ready + (uint)step[-1].Job;
                    next = Pulled(*time, next, Arc(&step[-1].Gap) + detour, slack);
                    *time = TLanes.Add(next, Arc(&step[-1].Leave));
                }
            }

            ready[stretch->Job] = TLanes.Add(start, Arc(&stretch->Leave));
        }

        PullAll(first, step, ready, next, slack);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes PullAll(OperationStep* first, OperationStep* end, TLanes* ready, TLanes next, TLanes slack)
    {
        for (OperationStep* step = end - 1; step >= first; step--)
        {
            TLanes* time = ready + (uint)step->Job;
            next = Pulled(*time, next, Arc(&step->Gap), slack);
            *time = TLanes.Add(next, Arc(&step->Leave));
        }

        return next;
    }
}
