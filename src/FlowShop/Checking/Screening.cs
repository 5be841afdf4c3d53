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

    private const Constraints Known = Constraints.Releases | Constraints.MinIdle | Constraints.MaxIdle | Constraints.MinWait | Constraints.MaxWait
        | Constraints.Setups | Constraints.SkippedMachines | Constraints.LateMachines;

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

        (int machine, int before, long free) = (-1, 0, 0);
        foreach (ref readonly Operation operation in schedule.All)
        {
            (int job, bool first) = (operation.Job, operation.Machine != machine);
            (machine, long start, long end) = (operation.Machine, TicksOf(operation.Start, shop), TicksOf(operation.End, shop));
            long idle = first ? 0 : start - free - shop.Setup(machine, before, job);
            if (start < shop.AvailableFrom[machine] || end < 0 || end - start != shop.Time(job, machine) || shop.Skips(job, machine)
                || jobs[job].Machine >= machine || start < jobs[job].From || start > jobs[job].Until
                || (!first && (idle < shop.MinIdle[machine] || idle > shop.MaxIdle[machine])))
            {
                return false;
            }

            jobs[job] = (machine, end + shop.MinWait[machine], end + shop.MaxWait[machine] ?? long.MaxValue);
            (before, free) = (job, end);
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
}
