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

    private const int MostBounds = 1_000_000;

    private const Constraints Known = Constraints.Releases | Constraints.MinIdle | Constraints.MaxIdle | Constraints.MinWait | Constraints.MaxWait
        | Constraints.Setups | Constraints.SkippedMachines | Constraints.LateMachines | Constraints.Downtime;

    /// <summary>Whether the schedule surely keeps all rules, leaving aside whether jobs pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Clears(Schedule schedule)
    {
        Shop shop = schedule.Problem.Shop;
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

        (int machine, int before, long free, long worked) = (-1, 0, 0, 0);
        (var tables, var hours) = (new Dictionary<Timetable, long[]>(), default(Hours));
        long last = TicksOf(schedule.ValueOf(Objective.Makespan)!.Value, shop);
        long[] Closed(Timetable table) => tables.GetValueOrDefault(table) ?? (tables[table] =
        [
            .. table.Closed(0, shop.ToTime(last + 1)).SelectMany(closed => (long[])[TicksOf(closed.From, shop), TicksOf(closed.To, shop)]).Take(MostBounds),
        ]);
        foreach (ref readonly Operation operation in schedule.All)
        {
            (int job, bool first) = (operation.Job, operation.Machine != machine);
            (machine, long start, long end) = (operation.Machine, TicksOf(operation.Start, shop), TicksOf(operation.End, shop));
            if (first)
            {
                (Station station, free) = (shop.Stations[machine][0], 0);
                long[] bounds = station.Timetable is { } table ? Closed(table) : [];
                hours = new(bounds, station.Rules.Interruptible);
                if (bounds.Length == MostBounds || bounds.Contains(-1))
                {
                    return false;
                }
            }

            if (start < Math.Max(free, shop.AvailableFrom[machine]) || shop.Skips(job, machine)
                || jobs[job].Machine >= machine || start < jobs[job].From || start > jobs[job].Until)
            {
                return false;
            }

            long time = shop.Time(job, machine), began = hours.OpenBefore(start), idle = first ? 0 : began - worked - shop.Setup(machine, before, job);
            if (end < start || end > last || !hours.Runs(start, end, time) || (!first && (idle < shop.MinIdle[machine] || idle > shop.MaxIdle[machine])))
            {
                return false;
            }

            jobs[job] = (machine, end + shop.MinWait[machine], end + shop.MaxWait[machine] ?? long.MaxValue);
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
