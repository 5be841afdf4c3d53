using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>
/// A line in every lane. Each step offers the same job to all lanes, and a mask says which of them run it. So lanes can follow
/// unrelated orders of the same jobs, and no time is ever gathered.
/// </summary>
/// <remarks>
/// The state of a line is its <em>clocks</em>: when each machine is free, and when each of the jobs that last entered a buffer leaves it.
/// Beside those it has the class that each machine is set for.
/// </remarks>
internal sealed unsafe class LineKernel<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int Unlimited = -1;

    private readonly LineTables<T> tables;
    private readonly Shop shop;
    private readonly bool onlyForward;
    private readonly AlignedBuffer<Station> stations;
    private readonly AlignedBuffer<TLanes> queues;
    private readonly TLanes laneBits = Step.LaneBits<TLanes, T>();

    public LineKernel(LineTables<T> tables)
    {
        (this.tables, shop) = (tables, tables.Shop);
        onlyForward = !shop.HasAny(Constraints.MinIdle | Constraints.MinWait | Constraints.MaxWait | Constraints.Buffers);
        Clocks = shop.Machines + shop.BufferPlaces;
        (stations, queues) = (new(shop.Machines), new(Clocks - shop.Machines));
        TLanes* queue = queues.Start;
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            Station* station = stations.Start + machine;
            station->Unset = shop.Setups[machine]?.Classes ?? 0;
            station->MinIdle = Lane.From<T>(shop.MinIdle[machine]);
            station->MinWait = Lane.From<T>(shop.MinWait[machine]);
            station->MaxWait = Lane.From<T>(Math.Min(shop.MaxWait[machine] ?? long.MaxValue, Lane.ToLong(T.MaxValue) / 2));
            station->Buffer = shop.Buffer[machine] is int buffer && buffer < shop.Jobs ? buffer : Unlimited;
            station->Queue = queue;
            queue += Math.Max(0, station->Buffer);
        }
    }

    public int Clocks { get; }

    /// <summary>The time of the changeovers since it was reset or restored.</summary>
    public TLanes Changeovers { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes All(long ticks) => TLanes.Broadcast(Lane.From<T>(ticks));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes* Clock(int clock) => clock < stations.Length ? &stations.Start[clock].Free : queues.Start + (clock - stations.Length);

    /// <summary>Puts every lane before the first job.</summary>
    public void Reset()
    {
        Forget();
        for (int machine = 0; machine < stations.Length; machine++)
        {
            stations.Start[machine].Free = All(shop.AvailableFrom[machine]);
        }
    }

    /// <summary>Sets every clock to 0, and every machine for nothing.</summary>
    public void Forget()
    {
        queues.Span.Clear();
        Changeovers = default;
        for (Station* station = stations.Start, end = station + stations.Length; station < end; station++)
        {
            station->Free = default;
            station->Last = All(station->Unset);
        }
    }

    /// <summary>Writes the first lane's clocks, and then its machines' classes.</summary>
    public void Save(T* state)
    {
        for (int clock = 0; clock < Clocks; clock++)
        {
            state[clock] = *(T*)Clock(clock);
        }

        for (int machine = 0; machine < stations.Length; machine++)
        {
            state[Clocks + machine] = *(T*)&stations.Start[machine].Last;
        }
    }

    /// <summary>Puts every lane in a saved state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restore(T* state)
    {
        Changeovers = default;
        for (int machine = 0; machine < stations.Length; machine++)
        {
            stations.Start[machine].Free = TLanes.Broadcast(state[machine]);
            stations.Start[machine].Last = TLanes.Broadcast(state[Clocks + machine]);
        }

        for (int place = 0; place < queues.Length; place++)
        {
            queues.Start[place] = TLanes.Broadcast(state[stations.Length + place]);
        }
    }

    /// <summary>Adds to each machine's clock its changeover to the visit given for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ChangeOver(LineTables<T>.Visit* visit)
    {
        for (Station* station = stations.Start, end = station + stations.Length; station < end; station++, visit++)
        {
            if (visit->Changeovers != null)
            {
                TLanes changeover = tables.Setups.At(visit->Changeovers, station->Last);
                station->Free += changeover;
                Changeovers += changeover;
            }
        }
    }

    /// <summary>Runs each step's job in the lanes of its bits, and writes its completion in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(Step* steps, int count, TLanes* completions)
    {
        if (onlyForward)
        {
            RunForward(steps, count, completions);
        }
        else
        {
            RunWithLimits(steps, count, completions);
        }
    }

    /// <summary>Runs the steps on one machine. A job's entry says when it is ready for that machine, and afterwards for its next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RunOn(int machine, Step* step, int count, TLanes* ready)
    {
        Station* station = stations.Start + machine;
        (TLanes free, TLanes idle, TLanes wait) = (station->Free, TLanes.Broadcast(station->MinIdle), TLanes.Broadcast(station->MinWait));
        (TLanes laneBits, TableForm setups, int machines) = (this.laneBits, tables.Setups, stations.Length);
        LineTables<T>.Visit* visits = tables.Visits(0) + machine;
        TLanes changeovers = Changeovers;
        for (Step* last = step + count; step < last; step++)
        {
            LineTables<T>.Visit* visit = visits + (step->Job * machines);
            if (Lane.ToLong(visit->Time) >= 0)
            {
                TLanes mask = step->Mask<TLanes, T>(laneBits), own = ready[step->Job], set = free;
                if (visit->Changeovers != null)
                {
                    TLanes changeover = Changed(station, visit, setups, mask);
                    set += changeover;
                    changeovers += changeover & mask;
                }

                TLanes finish = TLanes.Max(own, set) + TLanes.Broadcast(visit->Time);
                ready[step->Job] = TLanes.Select(mask, finish + wait, own);
                free = TLanes.Select(mask, finish + idle, free);
            }
        }

        station->Free = free;
        Changeovers = changeovers;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Changed(Station* station, LineTables<T>.Visit* visit, TableForm setups, TLanes mask)
    {
        TLanes last = station->Last;
        station->Last = TLanes.Select(mask, TLanes.Broadcast(visit->Class), last);
        return setups.At(visit->Changeovers, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunForward(Step* step, int count, TLanes* completions)
    {
        Station* first = stations.Start, end = first + stations.Length;
        (TLanes laneBits, long[] releases, TableForm setups) = (this.laneBits, shop.Release, tables.Setups);
        for (Step* last = step + count; step < last; step++)
        {
            TLanes mask = step->Mask<TLanes, T>(laneBits), ready = All(releases[step->Job]), changeovers = default;
            LineTables<T>.Visit* visit = tables.Visits(step->Job);
            for (Station* station = first; station < end; station++, visit++)
            {
                if (Lane.ToLong(visit->Time) >= 0)
                {
                    TLanes free = station->Free, set = free;
                    if (visit->Changeovers != null)
                    {
                        TLanes changeover = Changed(station, visit, setups, mask);
                        set += changeover;
                        changeovers += changeover;
                    }

                    ready = TLanes.Max(ready, set) + TLanes.Broadcast(visit->Time);
                    station->Free = TLanes.Select(mask, ready, free);
                }
            }

            *completions++ = ready;
            Changeovers += changeovers & mask;
        }
    }

    /// <summary>A job is timed down the line, and then up it again for the maximum waits and buffers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunWithLimits(Step* step, int count, TLanes* completions)
    {
        Station* first = stations.Start, end = first + stations.Length;
        (TLanes laneBits, long[] releases, TableForm setups) = (this.laneBits, shop.Release, tables.Setups);
        for (Step* last = step + count; step < last; step++)
        {
            TLanes mask = step->Mask<TLanes, T>(laneBits), ready = All(releases[step->Job]), done = default, next = default, changeovers = default;
            LineTables<T>.Visit* visit = tables.Visits(step->Job);
            for (Station* station = first; station < end; station++, visit++)
            {
                if (Lane.ToLong(visit->Time) >= 0)
                {
                    TLanes set = station->Free;
                    if (visit->Changeovers != null)
                    {
                        TLanes changeover = Changed(station, visit, setups, mask);
                        set += changeover;
                        changeovers += changeover;
                    }

                    station->End = done = TLanes.Max(ready, set) + TLanes.Broadcast(visit->Time);
                    ready = done + TLanes.Broadcast(station->MinWait);
                }
            }

            *completions++ = done;
            Changeovers += changeovers & mask;
            for (Station* station = end - 1; station >= first; station--)
            {
                if (Lane.ToLong((--visit)->Time) >= 0)
                {
                    TLanes finish = TLanes.Max(station->End, next - TLanes.Broadcast(station->MaxWait)), free = finish + TLanes.Broadcast(station->MinIdle);
                    if (station->Buffer != Unlimited)
                    {
                        // The machine is free once the job that is a buffer's length ahead has left the buffer.
                        TLanes left = next;
                        for (TLanes* place = station->Queue, full = place + station->Buffer; place < full; place++)
                        {
                            TLanes held = *place;
                            *place = TLanes.Select(mask, left, held);
                            left = held;
                        }

                        free = TLanes.Max(free, left);
                    }

                    station->Free = TLanes.Select(mask, free, station->Free);
                    next = finish - TLanes.Broadcast(visit->Time);
                }
            }
        }
    }

    private struct Station
    {
        public TLanes Free, Last, End;

        /// <summary>When the last <see cref="Buffer"/> jobs start on the next machine, the latest first.</summary>
        public TLanes* Queue;
        public T MinIdle, MinWait, MaxWait;
        public int Unset, Buffer;
    }
}
