using System.Runtime.CompilerServices;

namespace FlowShop.Checking;

/// <summary>
/// Clears a large schedule in one pass, in whole ticks, which takes a tenth of the time of an <see cref="Inspection"/>. It can only say
/// that nothing is wrong: whatever it doubts or does not know is inspected. It shares no code with the kernels or the timing.
/// </summary>
internal static class Screening
{
    /// <summary>Fewer operations are inspected in no time.</summary>
    public const int LeastOperations = 50_000;

    /// <summary>The rules under which every operation is still gone through in decimals.</summary>
    public const Constraints Slow = ~Known | Constraints.Buffers;

    private const int MostBounds = 1_000_000;

    private const Constraints Known = Constraints.Releases | Constraints.MinIdle | Constraints.MaxIdle | Constraints.MinWait | Constraints.MaxWait
        | Constraints.Setups | Constraints.SkippedMachines | Constraints.LateMachines | Constraints.Downtime | Constraints.Units
        | Constraints.InitialSetups | Left;

    /// <summary>The rules that are inspected all the same. With transfer batches, so are the waits along a job's route.</summary>
    private const Constraints Left = Constraints.Deadlines | Constraints.Precedence | Constraints.Batches | Constraints.Buffers;

    /// <summary>Whether the schedule surely keeps all other rules, leaving aside whether jobs pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Clears(Schedule schedule)
    {
        Shop shop = schedule.Problem.Shop;
        Plant? plant = shop.HasAny(Shop.PlantRules) ? shop.Plant : null;
        if ((shop.Constraints & ~Known) != 0 || schedule.All.Length != shop.Operations)
        {
            return false;
        }

        // Per job: the machine of its latest operation, and the earliest and the latest start of its next.
        var jobs = new (int Machine, long From, long Until)[shop.Jobs];
        for (int job = 0; job < jobs.Length; job++)
        {
            jobs[job] = (-1, shop.Release[job], long.MaxValue);
        }

        (int machine, int unit, int before, long free, long worked) = (-1, 0, 0, 0, 0);
        (StationTicks? on, long minIdle, long? maxIdle) = (null, 0, null);
        (var tables, var hours) = (new Dictionary<Timetable, long[]>(), default(Hours));
        long last = TicksOf(schedule.ValueOf(Objective.Makespan)!.Value, shop);
        long[] Closed(Timetable table) => tables.GetValueOrDefault(table) ?? (tables[table] =
        [
            .. table.Closed(0, shop.ToTime(last + 1)).SelectMany(closed => (long[])[TicksOf(closed.From, shop), TicksOf(closed.To, shop)]).Take(MostBounds),
        ]);
        foreach (ref readonly Operation operation in schedule.All)
        {
            (int job, bool first) = (operation.Job, operation.Machine != machine || operation.Unit != unit);
            (machine, unit, long start, long end) = (operation.Machine, operation.Unit, TicksOf(operation.Start, shop), TicksOf(operation.End, shop));
            if (first)
            {
                Station station = shop.Stations[machine][unit];
                on = plant?.StationOf(plant.Seat(0, machine, unit));
                free = on?.Opens ?? shop.AvailableFrom[machine];
                (minIdle, maxIdle) = on is null ? (shop.MinIdle[machine], shop.MaxIdle[machine]) : (on.MinIdle, on.MaxIdle);
                long[] bounds = station.Timetable is { } table ? Closed(table) : [];
                hours = new(bounds, station.Rules.Interruptible);
                if (bounds.Length == MostBounds || bounds.Contains(-1))
                {
                    return false;
                }
            }

            long time = on?.Times[job] ?? shop.Time(job, machine);
            if (start < free || time < 0 || shop.Skips(job, machine) || jobs[job].Machine >= machine || start < jobs[job].From || start > jobs[job].Until)
            {
                return false;
            }

            long setup = on?.Setup(first ? StationTicks.None : before, job) ?? (first ? 0 : shop.Setup(machine, before, job));
            worked = first ? hours.OpenBefore(free) : worked;
            long began = hours.OpenBefore(start), idle = began - worked - setup;
            if (end < start || end > last || !hours.Runs(start, end, time) || (first ? idle < 0 : idle < minIdle || idle > maxIdle))
            {
                return false;
            }

            jobs[job] = (machine, plant?.Batches[job] > 1 ? start : end + shop.MinWait[machine], end + shop.MaxWait[machine] ?? long.MaxValue);
            (before, free, worked) = (job, end, began + time);
        }

        return true;
    }

    /// <summary>−1 for a time that is no whole number of ticks within the shop's horizon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long TicksOf(decimal time, Shop shop)
    {
        if (shop.HasUnitTick && time.Scale == 0)
        {
            return (long)time is long whole && whole <= shop.Horizon ? whole : -1;
        }

        double ticks = Math.Round((double)time * (double)shop.Grid.One / (double)shop.Tick);
        return ticks >= 0 && ticks <= shop.Horizon && shop.ToTime((long)ticks) == time ? (long)ticks : -1;
    }

    /// <summary>Walks forward along one machine's time.</summary>
    /// <param name="bounds">When it closes, opens again, closes, and so on.</param>
    /// <param name="pauses">Whether its work may pause.</param>
    private struct Hours(long[] bounds, bool pauses)
    {
        private int next;
        private long closed;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long OpenBefore(long time)
        {
            for (; next < bounds.Length && bounds[next + 1] <= time; next += 2)
            {
                closed += bounds[next + 1] - bounds[next];
            }

            return (next < bounds.Length ? Math.Min(time, bounds[next]) : time) - closed;
        }

        /// <summary>Whether work of this length may start then, and is done just at that end.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Runs(long start, long end, long time)
        {
            long began = OpenBefore(start);
            return (next == bounds.Length || start < bounds[next]) && (end - start == time || (pauses && time > 0))
                && (time == 0 || (OpenBefore(end - 1) == began + time - 1 && OpenBefore(end) == began + time));
        }
    }
}
