using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>One way to do an operation.</summary>
/// <param name="Seat">Where it runs.</param>
/// <param name="Time">Its work there.</param>
/// <param name="Release">It starts no sooner there, because of its job's release and of the past.</param>
internal readonly record struct Mode(int Seat, long Time, long Release);

internal enum ArcKind
{
    /// <summary>The second starts after the first has ended and waited.</summary>
    Wait,

    /// <summary>The two overlap, by <see cref="Plant.Arrival"/>.</summary>
    TransferBatches,

    /// <summary>The second starts after the first has ended, if both run in one factory.</summary>
    WithinFactory,
}

/// <summary>That one operation waits for another: at least so long, and perhaps at most so long.</summary>
internal readonly record struct Arc(int From, int To, long Wait = 0, ArcKind Kind = ArcKind.Wait, long MostWait = Limits.MaxTicks);

/// <summary>
/// The operations that have not started, as data: each has an id, a job, modes and predecessors. A job's operations have consecutive
/// ids, in the order of its route. Whatever the past imposes is in the modes' releases.
/// </summary>
internal sealed class OperationTable
{
    private const int None = StationTicks.None;

    private readonly Shop shop;
    private readonly Plant plant;
    private readonly int[] cells, idOfCell, firstOfJob, firstMode, firstIn, firstOut;
    private readonly Mode[] modes;
    private readonly Arc[] arcsIn, arcsOut;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public OperationTable(Shop shop)
    {
        this.shop = shop;
        plant = shop.Plant;
        idOfCell = new int[shop.Times.Length];
        firstOfJob = new int[shop.Jobs + 1];
        List<int> pending = [];
        for (int cell = 0; cell < idOfCell.Length; cell++)
        {
            idOfCell[cell] = plant.IsPending(cell) ? pending.Count : None;
            if (plant.IsPending(cell))
            {
                pending.Add(cell);
            }

            firstOfJob[shop.JobOf(cell) + 1] = pending.Count;
        }

        cells = [.. pending];
        (firstMode, firstIn, firstOut) = (new int[Count + 1], new int[Count + 1], new int[Count + 1]);
        List<Mode> allModes = [];
        List<Arc> allArcs = [];
        for (int operation = 0; operation < Count; operation++)
        {
            AddModes(operation, allModes);
            AddArcs(operation, allArcs);
            (firstMode[operation + 1], firstIn[operation + 1]) = (allModes.Count, allArcs.Count);
        }

        modes = [.. allModes];
        arcsIn = [.. allArcs];
        arcsOut = ByOrigin(arcsIn, firstOut);
    }

    public int Count => cells.Length;

    /// <summary>The operations whose job is already waiting, and may do so only until a moment.</summary>
    public List<(int Operation, long Start)> LatestStarts { get; } = [];

    public int JobOf(int operation) => shop.JobOf(cells[operation]);

    /// <summary>The machine, or the stage, of its step.</summary>
    public int MachineOf(int operation) => shop.MachineOf(cells[operation]);

    public int CellOf(int operation) => cells[operation];

    /// <summary>The operation in a cell; <see cref="StationTicks.None"/> if the job skips the machine or has started there.</summary>
    public int At(int cell) => idOfCell[cell];

    public int At(int job, int machine) => idOfCell[shop.Cell(job, machine)];

    /// <summary>The ids of a job's operations, from the first up to the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) Route(int job) => (firstOfJob[job], firstOfJob[job + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Mode> Modes(int operation) => modes.AsSpan(firstMode[operation], firstMode[operation + 1] - firstMode[operation]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arc> Predecessors(int operation) => arcsIn.AsSpan(firstIn[operation], firstIn[operation + 1] - firstIn[operation]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arc> Followers(int operation) => arcsOut.AsSpan(firstOut[operation], firstOut[operation + 1] - firstOut[operation]);

    /// <summary>How long its job may wait for an operation after the one before; null if there is no limit, or no such operation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? MostWaitFor(int operation) => operation < Count && Predecessors(operation) is [{ MostWait: < Limits.MaxTicks } arc, ..] ? arc.MostWait : null;

    /// <summary>The index among its <see cref="Modes"/> of the one on this seat, or <see cref="StationTicks.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ModeOn(int operation, int seat)
    {
        ReadOnlySpan<Mode> own = Modes(operation);
        int index = Math.Min(own.Length - 1, seat - own[0].Seat);
        while (index >= 0 && own[index].Seat != seat)
        {
            index--;
        }

        return Math.Max(None, index);
    }

    private static Arc[] ByOrigin(Arc[] arcs, int[] first)
    {
        foreach (Arc arc in arcs)
        {
            first[arc.From + 1]++;
        }

        for (int index = 1; index < first.Length; index++)
        {
            first[index] += first[index - 1];
        }

        var sorted = new Arc[arcs.Length];
        int[] next = [.. first];
        foreach (Arc arc in arcs)
        {
            sorted[next[arc.From]++] = arc;
        }

        return sorted;
    }

    private void AddModes(int operation, List<Mode> all)
    {
        (int job, int machine) = shop.Split(cells[operation]);
        for (int factory = 0; factory < shop.Factories; factory++)
        {
            for (int unit = 0; unit < plant.UnitsOf(machine) && (plant.FactoryOf[job] == None || plant.FactoryOf[job] == factory); unit++)
            {
                int seat = plant.Seat(factory, machine, unit);
                if (plant.StationOf(seat).Times[job] is not None and long time)
                {
                    all.Add(new(seat, time, plant.Started.Count == 0 ? shop.Release[job] : ReleaseAfterThePast(cells[operation], seat)));
                }
            }
        }
    }

    private long ReleaseAfterThePast(int cell, int seat)
    {
        (int job, int machine) = shop.Split(cell);
        int above = plant.Along(cell, -1);
        long release = shop.Release[job];
        if (plant.Started.TryGetValue(above, out var before))
        {
            release = Math.Max(release, plant.Arrival(job, plant.StationOf(before.Seat), before.Start, before.End, plant.StationOf(seat)));
        }

        foreach (int other in plant.Behind[job])
        {
            bool isAhead = plant.Started.TryGetValue(shop.Cell(other, machine), out var ahead) && plant.FactoryAt(ahead.Seat) == plant.FactoryAt(seat);
            release = isAhead ? Math.Max(release, ahead.End) : release;
        }

        foreach (int other in above == None ? plant.After[job] : [])
        {
            release = Math.Max(release, plant.StartedEnd[other]);
        }

        return release;
    }

    private void AddArcs(int operation, List<Arc> all)
    {
        (int job, int machine) = shop.Split(cells[operation]);
        int above = plant.Along(cells[operation], -1);
        if (operation > firstOfJob[job])
        {
            // The past may have left out a step, which is then still to come before this one, with no wait between them.
            int from = MachineOf(operation - 1);
            ArcKind kind = plant.MovesInBatches(job, from, machine) ? ArcKind.TransferBatches : ArcKind.Wait;
            all.Add(above != cells[operation - 1] ? new(operation - 1, operation)
                : new(operation - 1, operation, shop.MinWait[from], kind, shop.MaxWait[from] ?? Limits.MaxTicks));
        }

        if (plant.Started.TryGetValue(above, out var before) && plant.PastLimits.MaxWait(above) is { } most)
        {
            LatestStarts.Add((operation, before.End + most));
        }

        foreach (int other in plant.Behind[job])
        {
            if (At(other, machine) is not None and int ahead)
            {
                all.Add(new(ahead, operation, Kind: ArcKind.WithinFactory));
            }
        }

        foreach (int other in above == None ? plant.After[job] : [])
        {
            if (Route(other) is var route && route.First < route.End)
            {
                all.Add(new(route.End - 1, operation));
            }
        }
    }
}
