using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Stages;

/// <summary>One stage in lanes. It serves a queue of arrivals and jobs, and leaves in its place the queue for the next stage.</summary>
internal sealed unsafe class StageLanes<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly StationTicks[] stations;
    private readonly AlignedBuffer<T>[] times, setups;
    private readonly AlignedBuffer<T> kindOf, choices;

    // By machine: when it is free, and then the row of its table of changeovers that holds.
    private readonly AlignedBuffer<TLanes> state;
    private readonly int jobs, kinds;
    private readonly long wait;
    private readonly bool closes;

    public StageLanes(Stage stage, long wait)
    {
        (stations, this.wait, jobs, kinds) = (stage.Stations, wait, stage.Times.Length, stage.Examples.Length);
        (Units, IsUniform, state, kindOf) = (stage.Units, stage.IsUniform, new(2 * stage.Units), LaneTable.Of<T>([.. stage.KindOf.Select(kind => (long)kind)]));
        (choices, closes) = (new(jobs + Lane.MostLanes), Array.Exists(stations, station => station.Openings is not null));
        AlignedBuffer<T> TimesOn(StationTicks station) => LaneTable.Of<T>(Array.ConvertAll(station.Times, time => time == StationTicks.None ? Never : time));
        times = IsUniform ? [.. Enumerable.Repeat(TimesOn(stations[0]), Units)] : Array.ConvertAll(stations, TimesOn);
        setups = Array.ConvertAll(stations, station =>
            LaneTable.Of<T>([.. stage.Examples.Prepend(StationTicks.None).SelectMany(before => stage.Examples.Select(job => station.Setup(before, job)))]));
    }

    public int Units { get; }

    public bool IsUniform { get; }

    /// <summary>By machine, when <see cref="Serve"/> left it free.</summary>
    public TLanes* Free => state.Start;

    /// <summary>The time of a job on a machine that cannot do it. Three of them and the horizon fit a lane of 32 or 64 bits.</summary>
    private static long Never => 1L << ((8 * sizeof(T)) - 3);

    /// <summary>Puts the times at which the machines open before the queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(TLanes* queue)
    {
        for (int unit = 1; unit <= Units; unit++)
        {
            queue[-2 * unit] = TLanes.Broadcast(Lane.From<T>(stations[0].Opens));
        }
    }

    /// <summary>
    /// With k identical machines, the k latest ends so far are the times at which they are free. So the job k places ahead in the sorted
    /// queue frees the next machine, and a job overtakes at most k − 1 others: one short insertion both dispatches and sorts.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ServeUniform(TLanes* queue, int from, int to)
    {
        T* table = times[0].Start;
        TLanes* entry = queue + (2 * from), stop = queue + (2 * to);
        (int length, nint back) = (jobs, 2 * Units);
        TLanes soonest = entry[-back];
        for (TLanes* front = entry - back + 2; entry < stop; entry += 2, front += 2)
        {
            TLanes job = entry[1];
            soonest = TLanes.Add(TLanes.Max(entry[0], soonest), LaneTable.At(table, length, job));
            if (back == 6)
            {
                Order(entry, ref soonest, ref job);
                Order(entry - 2, ref soonest, ref job);
            }
            else
            {
                for (TLanes* place = entry; place > front; place -= 2)
                {
                    Order(place, ref soonest, ref job);
                }
            }

            front[0] = soonest;
            front[1] = job;
        }
    }

    /// <summary>Tries every machine for each job, and returns the time of the changeovers.</summary>
    public TLanes Serve(TLanes* queue, int count) => closes ? Serve<WithDowntime>(queue, count) : Serve<AlwaysOpen>(queue, count);

    /// <summary>Writes down the machines that <see cref="Serve"/> chose in the first lane.</summary>
    public void RecordUnits(Shop shop, Arrangement schedule, int machine)
    {
        foreach ((int position, int job) in schedule.Row(machine).ToArray().Index())
        {
            schedule.Units[shop.Cell(job, machine)] = (int)Lane.ToLong(choices.Start[position]);
        }
    }

    /// <summary>A call in the loop would cost every shop its registers, so it is compiled apart for those with downtime.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes Serve<THours>(TLanes* queue, int count)
        where THours : struct
    {
        TLanes* free = state.Start, rows = free + Units;
        for (int unit = 0; unit < Units; unit++)
        {
            free[unit] = TLanes.Broadcast(Lane.From<T>(stations[unit].Opens));
            rows[unit] = default;
        }

        TLanes total = default, one = TLanes.Broadcast(T.One);
        TLanes waited = TLanes.Broadcast(Lane.From<T>(wait)), never = TLanes.Broadcast(Lane.From<T>(Never));
        for (TLanes* entry = queue, stop = queue + (2 * count); entry < stop; entry += 2)
        {
            // A job that no machine takes skips the stage.
            TLanes job = entry[1], ready = entry[0], kind = kinds > 0 ? LaneTable.At(kindOf.Start, jobs, job) : default;
            TLanes least = never, end = ready - waited, chosen = default(TLanes) - one, changeover = default, index = default;
            for (int unit = 0; unit < Units; unit++, index += one)
            {
                TLanes time = LaneTable.At(times[unit].Start, jobs, job);
                TLanes setup = kinds > 0 ? LaneTable.At(setups[unit].Start, (kinds + 1) * kinds, rows[unit] + kind) : default;
                TLanes ends = typeof(THours) == typeof(AlwaysOpen) || stations[unit].Openings is null
                    ? TLanes.Max(ready, free[unit] + setup) + time
                    : EndInOpenHours(unit, ready, setup, time);
                TLanes better = TLanes.Greater(least, ends);
                least = TLanes.Min(least, ends);
                end = TLanes.Select(better, ends, end);
                chosen = TLanes.Select(better, index, chosen);
                changeover = TLanes.Select(better, setup, changeover);
            }

            TLanes row = (kind + one) * TLanes.Broadcast(Lane.From<T>(kinds));
            index = default;
            for (int unit = 0; unit < Units; unit++, index += one)
            {
                TLanes takes = TLanes.Equal(chosen, index);
                free[unit] = TLanes.Select(takes, end, free[unit]);
                rows[unit] = TLanes.Select(takes, row, rows[unit]);
            }

            TLanes.Store(chosen, choices.Start + ((entry - queue) >> 1));
            total += changeover;
            end += waited;
            TLanes* place = entry;
            for (; place > queue && TLanes.Bits(TLanes.Greater(place[-2], end)) != 0; place -= 2)
            {
                Order(place, ref end, ref job);
            }

            place[0] = end;
            place[1] = job;
        }

        return total;
    }

    /// <summary>Of a job and the one before a place, leaves the later there and carries on with the other. Equals keep their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Order(TLanes* place, ref TLanes end, ref TLanes job)
    {
        TLanes ahead = place[-2], other = place[-1], later = TLanes.Max(ahead, end), stays = TLanes.IfEqual(later, end, job, other);
        place[0] = later;
        place[1] = stays;
        end = TLanes.Min(ahead, end);
        job = job + other - stays;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private TLanes EndInOpenHours(int unit, TLanes ready, TLanes setup, TLanes time)
    {
        (Openings open, bool pauses) = (stations[unit].Openings!, stations[unit].Pauses);
        T* work = (T*)&time, free = (T*)(state.Start + unit);
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            if (Lane.ToLong(work[lane]) != Never)
            {
                long start = Math.Max(Lane.ToLong(((T*)&ready)[lane]), open.After(Lane.ToLong(free[lane]), Lane.ToLong(((T*)&setup)[lane])));
                work[lane] = Lane.From<T>(open.Place(start, Lane.ToLong(work[lane]), pauses).End);
            }
        }

        return time;
    }

    private struct AlwaysOpen;

    private struct WithDowntime;
}
