using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

internal static class LineTables
{
    /// <summary>Past this, laying out the tables costs more than the lanes bring.</summary>
    private const int MostSetupCells = 1 << 23;

    public static bool Fit(IEnumerable<SetupTable?> tables) => tables.Sum(table => table is null ? 0 : (long)table.Classes * table.Classes) <= MostSetupCells;
}

/// <summary>A shop in the lane type, as all threads' <see cref="LineKernel{TLanes, T}"/>s read it.</summary>
internal sealed unsafe class LineTables<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly AlignedBuffer<Visit> visits;
    private readonly AlignedBuffer<T>[] setups;
    private readonly int width;

    /// <param name="shop">The shop.</param>
    /// <param name="horizon">See <see cref="Horizon"/>.</param>
    /// <param name="readsBytes">See <see cref="TableForm.ReadsBytes"/>.</param>
    /// <param name="stations">To lay out in place of the machines.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LineTables(Shop shop, long horizon, bool readsBytes, StationTicks[]? stations = null)
    {
        SetupTable?[] tables = stations is null ? shop.Setups : Array.ConvertAll(stations, station => station.Setups);
        (Shop, Horizon, width, visits, setups) = (shop, horizon, tables.Length, new(shop.Jobs * tables.Length), new AlignedBuffer<T>[tables.Length]);
        (int entries, long longest) = (1, 0);
        foreach (SetupTable? table in tables)
        {
            (entries, longest) = (Math.Max(entries, (table?.Classes ?? 0) + 1), Math.Max(longest, table?.Longest ?? 0));
        }

        Setups = TableForm.For(entries, longest, readsBytes);
        for (int place = 0; place < width; place++)
        {
            setups[place] = tables[place] is { } table ? Columns(table) : default;
        }

        Visit* visit = visits.Start;
        for (int job = 0; job < shop.Jobs; job++)
        {
            for (int place = 0; place < width; place++, visit++)
            {
                visit->Time = Lane.From<T>(stations?[place].Times[job] ?? (shop.Skips(job, place) ? -1 : shop.Time(job, place)));
                if (tables[place] is { } table)
                {
                    visit->Class = Lane.From<T>(table.ClassOf[job]);
                    visit->Changeovers = setups[place].Start + (table.ClassOf[job] * (table.Classes + 1));
                    Setups.Set(visit->Changeovers, table.Classes, stations?[place].FirstSetups?[job] ?? 0);
                }
            }
        }
    }

    public Shop Shop { get; }

    /// <summary>No time in any permutation's schedule is above this, and the lane type holds a few times as much.</summary>
    public long Horizon { get; }

    /// <summary>How to read any <see cref="Visit.Changeovers"/>.</summary>
    public TableForm Setups { get; }

    /// <summary>A job's row, by machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Visit* Visits(int job) => visits.Start + (job * width);

    /// <summary>For each class, the changeovers into it from every class, and last a place for the one of a machine's first job.</summary>
    private AlignedBuffer<T> Columns(SetupTable table)
    {
        int classes = table.Classes;
        var columns = new AlignedBuffer<T>((classes * (classes + 1)) + LaneTable.Padding);
        for (int from = 0; from < classes; from++)
        {
            for (int to = 0; to < classes; to++)
            {
                Setups.Set(columns.Start + (to * (classes + 1)), from, table.Between(from, to));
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
