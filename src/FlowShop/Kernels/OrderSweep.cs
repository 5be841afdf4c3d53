using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Kernels;

/// <summary>
/// Times one machine in every lane at once. All lanes follow the machine's own order, and the inserted job is a masked
/// extra step where a lane's place for it is reached. <c>ready</c> holds a vector per job, as in <see cref="OrderGraph.Advance"/>.
/// </summary>
internal static unsafe class OrderSweep<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>A time in every lane. One too large for 16 bits sticks at the ceiling, as a sum would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes All(long time) => TLanes.Broadcast(Lane.From<T>(sizeof(T) == 2 ? Math.Min(time, ushort.MaxValue) : time));

    /// <summary>An arc's length, which is known to fit, broadcast straight from memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Arc(long* length) => TLanes.Broadcast(BitConverter.IsLittleEndian ? *(T*)length : Lane.From<T>(*length));

    /// <summary>Whether any lane has reached the ceiling of 16 bits, so that its times cannot be trusted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Clipped(TLanes times) => sizeof(T) == 2 && TLanes.Bits(TLanes.Equal(times, All(ushort.MaxValue))) != 0;

    /// <summary>Runs operations that no lane interrupts, on a machine without a maximum idle time. Returns when it is free again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Run(OrderStep* step, OrderStep* end, TLanes* ready, TLanes free)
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

    /// <summary>Times the machine between two cuts, with the job at each lane's place. Returns when it is free again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Advance(OrderGraph graph, int machine, in OrderWindow window, TLanes* places, TLanes* ready, TLanes* freeAfter)
    {
        Shop shop = graph.Shop;
        OrderStep* steps = graph.Steps(machine);
        int job = window.Job, first = graph.IndexAt(machine, window.From), end = graph.IndexAt(machine, window.To);
        int low = graph.IndexAt(machine, window.Low), high = graph.IndexAt(machine, window.High);
        bool visits = !shop.Skips(job, machine), pulled = shop.MaxIdle[machine].HasValue;
        TLanes free = All(graph.Free(machine, first));
        if (visits)
        {
            SetupTable? setups = shop.Setups[machine];
            long gap = shop.Time(job, machine) + shop.MinIdle[machine];
            TLanes own = All(gap), arrival = ready[job], start = default, pending = TLanes.Equal(default, default);
            free = pulled ? Push(steps + first, steps + low, ready, free) : Run(steps + first, steps + low, ready, free);
            for (int index = low; ; index++)
            {
                TLanes later = index < high ? TLanes.Greater(*places, All(steps[index].Position)) : default;
                TLanes here = TLanes.Without(pending, later);
                pending = later;
                if (setups is not null)
                {
                    (long direct, long before, long after) = Setups(setups, steps, index, graph.Count(machine), job);
                    TLanes clipped = sizeof(T) == 2 ? TLanes.Equal(free, All(ushort.MaxValue)) : default;
                    free = TLanes.Add(free - (All(direct) & here), All(before) & here) | clipped;
                    own = All(gap + after);
                }

                free = TLanes.Max(free, arrival & here);
                start |= free & here;
                free = TLanes.Add(free, own & here);
                if (index == high)
                {
                    break;
                }

                TLanes* time = ready + steps[index].Job;
                free = TLanes.Max(free, *time);
                *time = pulled ? free : TLanes.Add(free, Arc(&steps[index].Leave));
                free = TLanes.Add(free, Arc(&steps[index].Gap));
            }

            ready[job] = pulled ? start : TLanes.Add(start, All(graph.Leave(job, machine)));
            first = high;
        }

        if (pulled)
        {
            Push(steps + first, steps + end, ready, free);
            Pull(graph, machine, window, places, ready);
        }
        else
        {
            *freeAfter = Run(steps + first, steps + end, ready, free);
        }
    }

    /// <summary>The setup between the operations around a place, and the two that replace it when the job goes there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (long Direct, long Before, long After) Setups(SetupTable setups, OrderStep* steps, int index, int count, int job) => (
        index > 0 && index < count ? setups[steps[index - 1].Job, steps[index].Job] : 0,
        index > 0 ? setups[steps[index - 1].Job, job] : 0,
        index < count ? setups[job, steps[index].Job] : 0);

    /// <summary>As <see cref="Run"/>, but leaves the starts for <see cref="Pull"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Push(OrderStep* step, OrderStep* end, TLanes* ready, TLanes free)
    {
        for (; step < end; step++)
        {
            TLanes* time = ready + (uint)step->Job;
            *time = free = TLanes.Max(free, *time);
            free = TLanes.Add(free, Arc(&step->Gap));
        }

        return free;
    }

    /// <summary>The backward pass, which delays each operation until the gap behind it is within the maximum idle time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pull(OrderGraph graph, int machine, in OrderWindow window, TLanes* places, TLanes* ready)
    {
        Shop shop = graph.Shop;
        OrderStep* steps = graph.Steps(machine);
        int job = window.Job, end = graph.Count(machine);
        TLanes slack = All(graph.Slack(machine).GetValueOrDefault()), next = default;
        if (!shop.Skips(job, machine))
        {
            SetupTable? setups = shop.Setups[machine];
            int low = graph.IndexAt(machine, window.Low), high = graph.IndexAt(machine, window.High);
            long gap = shop.Time(job, machine) + shop.MinIdle[machine];
            TLanes own = TLanes.Add(All(gap), slack), start = ready[job], pending = TLanes.Equal(default, default);
            next = PullAll(steps + high, steps + end, ready, next, slack);
            for (int index = high; index >= low; index--)
            {
                TLanes here = index > low ? pending & TLanes.Greater(*places, All(steps[index - 1].Position)) : pending;
                TLanes reach = index > 0 ? Arc(&steps[index - 1].Gap) : default;
                pending = TLanes.Without(pending, here);
                if (setups is not null)
                {
                    (long direct, long before, long after) = Setups(setups, steps, index, end, job);
                    reach += (All(before) - All(direct)) & here;
                    own = TLanes.Add(All(gap + after), slack);
                }

                next = TLanes.Max(TLanes.Excess(next, own & here), start & here);
                start = TLanes.Max(start, next & here);
                if (index > 0)
                {
                    TLanes* time = ready + steps[index - 1].Job;
                    next = TLanes.Max(*time, TLanes.Excess(next, TLanes.Add(reach, slack)));
                    *time = TLanes.Add(next, Arc(&steps[index - 1].Leave));
                }
            }

            ready[job] = TLanes.Add(start, All(graph.Leave(job, machine)));
            end = low - 1;
        }

        PullAll(steps, steps + end, ready, next, slack);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes PullAll(OrderStep* first, OrderStep* end, TLanes* ready, TLanes next, TLanes slack)
    {
        for (OrderStep* step = end - 1; step >= first; step--)
        {
            TLanes* time = ready + (uint)step->Job;
            next = TLanes.Max(*time, TLanes.Excess(next, TLanes.Add(Arc(&step->Gap), slack)));
            *time = TLanes.Add(next, Arc(&step->Leave));
        }

        return next;
    }
}

/// <summary>The part of the rows that a batch of candidates changes.</summary>
/// <param name="Job">The job that is inserted.</param>
/// <param name="Low">The first place that any lane gives it.</param>
/// <param name="High">The last such place.</param>
/// <param name="From">A cut at or before the first place.</param>
/// <param name="To">A cut at or behind the last place.</param>
internal readonly record struct OrderWindow(int Job, int Low, int High, int From, int To);
