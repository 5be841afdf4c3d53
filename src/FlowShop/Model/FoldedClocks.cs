using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// Takes minimum idle times and waits out of a line on which no job skips a machine. An idle time lengthens every operation of
/// its machine. A wait, less the job's share of that lengthening, then only shifts the clocks of the machines downstream.
/// </summary>
internal static class FoldedClocks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Time(Shop shop, int job, int machine) => shop.Times[shop.Cell(job, machine)] + shop.MinIdle[machine];

    /// <summary>Per machine, and last for completions: how far the true clock is ahead of the folded one.</summary>
    public static long[] Shifts(Shop shop)
    {
        long[] shifts = new long[shop.Machines + 1];
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            shifts[machine + 1] = shifts[machine] + shop.MinWait[machine] - shop.MinIdle[machine];
        }

        return shifts;
    }
}
