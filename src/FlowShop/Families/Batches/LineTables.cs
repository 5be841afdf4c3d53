using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Families.Batches;

/// <summary>A shop in the lane type, as all threads' <see cref="LineKernel{TLanes, T}"/>s read it.</summary>
internal sealed unsafe class LineTables<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly AlignedBuffer<Visit> visits;
    private readonly AlignedBuffer<T>[] setups;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LineTables(Shop shop, long horizon)
    {
        (Shop, Horizon, visits, setups) = (shop, horizon, new(shop.Times.Length), new AlignedBuffer<T>[shop.Machines]);
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            setups[machine] = shop.Setups[machine] is { } table ? Columns(table) : default;
            Entries = Math.Max(Entries, (shop.Setups[machine]?.Classes ?? 0) + 1);
        }

        Visit* visit = visits.Start;
        for (int job = 0; job < shop.Jobs; job++)
        {
            for (int machine = 0; machine < shop.Machines; machine++, visit++)
            {
                visit->Time = Lane.From<T>(shop.Skips(job, machine) ? -1 : shop.Time(job, machine));
                if (shop.Setups[machine] is { } table)
                {
                    visit->Class = Lane.From<T>(table.ClassOf[job]);
                    visit->Changeovers = setups[machine].Start + (table.ClassOf[job] * (table.Classes + 1));
                }
            }
        }
    }

    public Shop Shop { get; }

    /// <summary>No time in any permutation's schedule is above this, and the lane type holds a few times as much.</summary>
    public long Horizon { get; }

    /// <summary>The most entries in any <see cref="Visit.Changeovers"/>.</summary>
    public int Entries { get; }

    /// <summary>A job's row, by machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Visit* Visits(int job) => visits.Start + (job * Shop.Machines);

    /// <summary>For each class, the changeovers into it from every class, and last a 0 for a machine that is set for nothing.</summary>
    private static AlignedBuffer<T> Columns(SetupTable table)
    {
        int classes = table.Classes;
        var columns = new AlignedBuffer<T>((classes * (classes + 1)) + LaneTable.Padding);
        for (int from = 0; from < classes; from++)
        {
            for (int to = 0; to < classes; to++)
            {
                columns.Start[(to * (classes + 1)) + from] = Lane.From<T>(table.Between(from, to));
            }
        }

        return columns;
    }

    /// <summary>A job on a machine: its time, which is negative if it skips the machine, and its class of changeover.</summary>
    public struct Visit
    {
        public T Time, Class;

        /// <summary>By the class that the machine is set for; null if it has no changeovers.</summary>
        public T* Changeovers;
    }
}
