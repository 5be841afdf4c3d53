using System.Runtime.CompilerServices;

namespace FlowShop.Families.ParallelMachines;

/// <summary>
/// An order per machine with its times, on one thread. Operations wait only for earlier stages and for their own machine, so no orders
/// make a cycle. After some moves only what they delay or advance is timed again, and all since the last commit can be undone.
/// </summary>
internal sealed class MachinePlan
{
    private const int None = StationTicks.None;

    private readonly Shop shop;
    private readonly StationTicks[] stations;

    // By station: its cells in order, and the positions that are to be timed again.
    private readonly int[][] orders;
    private readonly int[] counts, firstStale, lastStale;

    // By cell, and last by job.
    private readonly int[] stationOf, positionOf, jobOf, above, below, lastCell;
    private readonly long[] ends, setups;
    private readonly List<(int Cell, int Station, int Position)> moved = [];
    private readonly List<(int Cell, long End, long Setup)> retimed = [];
    private readonly List<int> touched = [];

    public MachinePlan(Shop shop)
    {
        (Plant plant, int cells) = (shop.Plant, shop.Times.Length);
        (this.shop, stations, stationOf, positionOf, ends, setups) = (shop, plant.Stations, new int[cells], new int[cells], new long[cells], new long[cells]);
        orders = Array.ConvertAll(stations, station => new int[station.Times.Count(time => time != None)]);
        (counts, firstStale, lastStale) = (new int[stations.Length], new int[stations.Length], new int[stations.Length]);
        int[] ByCell(Func<int, int> of) => [.. Enumerable.Range(0, cells).Select(of)];
        (jobOf, above, below) = (ByCell(cell => cell / shop.Machines), ByCell(cell => plant.Along(cell, -1)), ByCell(cell => plant.Along(cell, 1)));
        lastCell = [.. Enumerable.Range(0, cells).Where(cell => plant.IsPending(cell) && below[cell] == None)];
    }

    /// <summary>All changeover time.</summary>
    public long Setups { get; private set; }

    public int StationOf(int cell) => stationOf[cell];

    public int PositionOf(int cell) => positionOf[cell];

    public long End(int cell) => ends[cell];

    public long Completion(int job) => ends[lastCell[job]];

    public ReadOnlySpan<int> Order(int station) => orders[station].AsSpan(0, counts[station]);

    public bool Suits(int cell, int station) => stations[station].Times[jobOf[cell]] != None;

    /// <summary>Takes on complete orders, with the seats that this timing gave them.</summary>
    public void Load(Arrangement arrangement, GeneralTiming timing)
    {
        Array.Clear(counts);
        Array.Fill(firstStale, int.MaxValue);
        Array.Fill(lastStale, None);
        Setups = 0;
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            foreach (int job in arrangement.Row(machine))
            {
                if ((job * shop.Machines) + machine is int cell && shop.Plant.IsPending(cell))
                {
                    int station = stationOf[cell] = timing.SeatOf(cell);
                    orders[station][positionOf[cell] = counts[station]++] = cell;
                    ends[cell] = timing.End(cell);
                    Setups += setups[cell] = timing.SetupBefore(cell);
                }
            }
        }
    }

    /// <summary>Writes the orders down, one machine after another in each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(Arrangement arrangement)
    {
        Array.Clear(arrangement.Counts);
        for (int station = 0; station < stations.Length; station++)
        {
            (int machine, int unit) = (stations[station].Source.Machine, stations[station].Source.Unit);
            foreach (int cell in Order(station))
            {
                (arrangement.Rows[machine][arrangement.Counts[machine]++], arrangement.Units[cell]) = (jobOf[cell], unit);
            }
        }
    }

    /// <summary>How many of a station's operations ended before this time, at the last commit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int PositionAt(int station, long time)
    {
        (int[] order, int low, int high) = (orders[station], 0, counts[station]);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = ends[order[middle]] < time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Puts an operation at a position on a station that suits it, or else last there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int cell, int station, int position)
    {
        (int from, int was) = (stationOf[cell], positionOf[cell]);
        moved.Add((cell, from, was));
        Touch(from, was + 1);
        Put(cell, station, Math.Clamp(position, 0, counts[station] - (from == station ? 1 : 0)));
        touched.Add(cell);
        Touch(station, positionOf[cell] + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Retime()
    {
        foreach (int cell in touched)
        {
            MarkStale(cell);
        }

        touched.Clear();
        for (int station = 0; station < stations.Length; station++)
        {
            if (lastStale[station] != None)
            {
                Retime(station);
                (firstStale[station], lastStale[station]) = (int.MaxValue, None);
            }
        }
    }

    public void Commit()
    {
        moved.Clear();
        retimed.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        for (int index = moved.Count - 1; index >= 0; index--)
        {
            Put(moved[index].Cell, moved[index].Station, moved[index].Position);
        }

        foreach ((int cell, long end, long setup) in retimed)
        {
            (Setups, ends[cell], setups[cell]) = (Setups + setup - setups[cell], end, setup);
        }

        Commit();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Retime(int index)
    {
        (StationTicks station, int[] order, int position, int last) = (stations[index], orders[index], firstStale[index], lastStale[index]);
        (int before, long free) = position > 0 ? (jobOf[order[position - 1]], ends[order[position - 1]]) : (None, station.Opens);
        for (bool changed = true; position < counts[index] && (changed || position <= last); position++)
        {
            int cell = order[position], job = jobOf[cell], prior = above[cell];
            long setup = station.Setup(before, job), ready = prior == None ? shop.Release[job] : ends[prior] + shop.MinWait[prior - (job * shop.Machines)];
            (before, free) = (job, station.Place(job, Ticks.Larger(ready, station.After(free, setup))).End);
            if ((changed = free != ends[cell]) || setup != setups[cell])
            {
                retimed.Add((cell, ends[cell], setups[cell]));
                (Setups, ends[cell], setups[cell]) = (Setups + setup - setups[cell], free, setup);
                if (below[cell] != None)
                {
                    MarkStale(below[cell]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkStale(int cell)
    {
        (int station, int position) = (stationOf[cell], positionOf[cell]);
        (firstStale[station], lastStale[station]) = ((int)-Ticks.Larger(-firstStale[station], -position), (int)Ticks.Larger(lastStale[station], position));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Touch(int station, int position)
    {
        if (position < counts[station])
        {
            touched.Add(orders[station][position]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Put(int cell, int station, int position)
    {
        int[] order = orders[stationOf[cell]];
        for (int at = positionOf[cell], count = --counts[stationOf[cell]]; at < count; at++)
        {
            positionOf[order[at] = order[at + 1]] = at;
        }

        order = orders[stationOf[cell] = station];
        for (int at = counts[station]++; at > position; at--)
        {
            positionOf[order[at] = order[at - 1]] = at;
        }

        order[positionOf[cell] = position] = cell;
    }
}
