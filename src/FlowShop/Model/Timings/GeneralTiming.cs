using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// The earliest schedule of any orders under every rule. Each rule says that an operation starts no earlier than some rising
/// function of another's start, so that schedule is the least fixed point: sweep forward, push what a backward rule needs
/// later, and repeat. Deadlines, forbidden changeovers and the past are tested at the end. Orders may lack operations, which
/// then hold nothing back. One instance can be reused, on one thread, and allocates nothing once warm.
/// </summary>
internal sealed class GeneralTiming
{
    private const int None = StationTicks.None;

    /// <summary>How often a sweep may step back within a job before it leaves the rest to the next round.</summary>
    private const int RetriesPerMachine = 64;

    private readonly Shop shop;
    private readonly Plant plant;
    private readonly OperationLinks links;
    private readonly BufferQueues? buffers;
    private readonly long[] starts, ends;
    private readonly int mostRounds;
    private DivergenceTest? divergence;

    /// <param name="shop">The shop.</param>
    /// <param name="mostRounds">After this many rounds it gives up. By default, after some seconds' work.</param>
    public GeneralTiming(Shop shop, int? mostRounds = null)
    {
        (this.shop, plant, links, starts, ends) = (shop, shop.Plant, new OperationLinks(shop), new long[shop.Times.Length], new long[shop.Times.Length]);
        this.mostRounds = mostRounds ?? Math.Max(64, (1 << 25) / shop.Times.Length);
        buffers = shop.HasAny(Constraints.Buffers) ? new BufferQueues(shop, links, starts) : null;
        foreach ((int cell, (_, long start, long end)) in plant.Started)
        {
            (starts[cell], ends[cell]) = (start, end);
        }
    }

    /// <summary>By how much, in all, the times break the rules. If it is above 0 they are the closest that were found.</summary>
    public long Breach { get; private set; }

    /// <summary>Whether the times keep every rule but the upper limits.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>Whether it ran out of rounds, so that a breach proves nothing about these orders.</summary>
    public bool GaveUp { get; private set; }

    /// <summary>The pending operations that were timed.</summary>
    public ReadOnlySpan<int> Cells => links.Order;

    /// <inheritdoc cref="OperationLinks.Seats"/>
    public int SeatOf(int cell) => links.Seats[cell];

    public long Start(int cell) => starts[cell];

    public long End(int cell) => ends[cell];

    /// <summary>The changeover before a pending operation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SetupBefore(int cell) => plant.StationOf(links.Seats[cell]).Setup(JobBefore(cell), shop.JobOf(cell));

    /// <summary>When the last of the job's timed and started operations ends; <see cref="StationTicks.None"/> if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Completion(int job)
    {
        for (int cell = shop.Cell(job, shop.Machines - 1); cell >= shop.Cell(job, 0); cell--)
        {
            if (links.Seats[cell] != None && plant.IsPending(cell))
            {
                return Math.Max(ends[cell], plant.StartedEnd[job]);
            }
        }

        return plant.FactoryOf[job] == None ? None : plant.StartedEnd[job];
    }

    /// <summary>Times the orders, and says whether they keep every rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(Arrangement arrangement)
    {
        links.Link(arrangement);
        GaveUp = false;
        bool settled = IsSettled = Settle(Constraints.MaxWait | Constraints.MaxIdle);

        // The closest times keep the waits if they can, and else no rule that points back.
        if (!settled && !(shop.Constraints.HasFlag(Constraints.MaxIdle | Constraints.MaxWait) && Settle(Constraints.MaxWait)))
        {
            Reset();
            Sweep(closesWaits: false);
        }

        Breach = settled ? Excess(everyRule: false) : Math.Max(1, Excess(everyRule: true));
        return Breach == 0;
    }

    /// <summary>Whether the wait before a pending operation counts from the past, and is too long.</summary>
    public bool WaitsTooLong(int cell) => WaitExcess(cell) > 0 && !plant.IsPending(links.Above[cell]);

    /// <summary>The same for the idle time before it.</summary>
    public bool IdlesTooLong(int cell) => links.Before[cell] == None && IdleExcess(cell) > 0;

    /// <summary>The arrangement's orders, with the units and factories of the latest run.</summary>
    public MachineOrders ToOrders(Arrangement arrangement)
    {
        int[] factoryOf = [.. plant.FactoryOf];
        var units = new List<(int Job, int Machine, int Unit)>();
        foreach (int cell in Cells)
        {
            (int job, int machine) = shop.Split(cell);
            factoryOf[job] = plant.FactoryAt(links.Seats[cell]);
            if (plant.StationOf(links.Seats[cell]).Source is { Stage.Units: not null } station)
            {
                units.Add((job, machine, station.Unit));
            }
        }

        int[] Row(int factory, int machine) => Array.FindAll(arrangement.Row(machine).ToArray(), job => factoryOf[job] == factory);
        return MachineOrders.FromFactories(Enumerable.Range(0, shop.Factories).Select(factory =>
            MachineOrders.Wrap([.. Enumerable.Range(0, shop.Machines).Select(machine => Row(factory, machine))]))).WithUnits(units);
    }

    private bool Settle(Constraints pulling)
    {
        (bool waits, bool idles) = (shop.HasAny(pulling & Constraints.MaxWait), shop.HasAny(pulling & Constraints.MaxIdle));
        Reset();
        for (int round = 0; round < mostRounds; round++)
        {
            bool changed = Sweep(waits), pulled = (waits || idles) && PullBack(waits, idles);
            if (!pulled && (!changed || (!waits && buffers is null && !links.IsTangled)))
            {
                return true;
            }

            if ((divergence ??= new(shop)).IsCertain(round, Cells, starts))
            {
                return false;
            }
        }

        GaveUp = true;
        return false;
    }

    private void Reset()
    {
        foreach (int cell in Cells)
        {
            (starts[cell], ends[cell]) = (None, 0);
        }
    }

    /// <summary>Applies the forward rules to every operation, and says whether that moved any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Sweep(bool closesWaits)
    {
        ReadOnlySpan<int> order = Cells;
        bool changed = false;
        buffers?.Clear();
        for (int index = 0, reached = 0, retries = 0; index < order.Length; index++)
        {
            int cell = order[index];
            if (index >= reached)
            {
                (reached, retries) = (index + 1, RetriesPerMachine * shop.Machines);
                buffers?.Reach(cell);
            }

            changed |= Raise(cell, Earliest(cell));
            if (closesWaits && CloseWait(cell))
            {
                changed = true;
                index -= index > 0 && order[index - 1] == links.Above[cell] && starts[cell] <= shop.Horizon && retries-- > 0 ? 2 : 0;
            }
        }

        return changed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PullBack(bool waits, bool idles)
    {
        ReadOnlySpan<int> order = Cells;
        bool changed = false;
        for (int index = order.Length - 1; index >= 0; index--)
        {
            int cell = order[index], before = links.Before[cell];
            if (idles && before != None && IdleExcess(cell) is > 0 and long excess)
            {
                StationTicks station = plant.StationOf(links.Seats[cell]);
                changed |= Raise(before, station.StartAt(station.WorkAt(starts[before]) + excess));
            }

            changed |= waits && CloseWait(cell);
        }

        return changed;
    }

    /// <summary>Every rule that makes an operation wait for another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Earliest(int cell)
    {
        (int job, int seat, int before) = (shop.JobOf(cell), links.Seats[cell], JobBefore(cell));
        StationTicks station = plant.StationOf(seat);
        long setup = station.Setup(before, job), time = Math.Max(shop.Release[job], station.ReadyAt(before, EndBefore(cell), setup));
        if (buffers?.FreeFor(cell) is > 0 and long free)
        {
            time = Math.Max(time, station.After(free, setup));
        }

        int above = links.Above[cell];
        if (above != None && links.Seats[above] != None && starts[above] != None)
        {
            time = Math.Max(time, plant.Arrival(job, plant.StationOf(links.Seats[above]), starts[above], ends[above], station));
        }

        // The past may have left out a step, which is then still to come before this one.
        for (; above != None && !plant.IsPending(above); above = links.Above[above])
        {
            time = links.Above[above] is int step && step != None && plant.IsPending(step) && links.Seats[step] != None ? Math.Max(time, ends[step]) : time;
        }

        foreach (int other in plant.Behind[job])
        {
            int ahead = shop.Cell(other, shop.MachineOf(cell));
            time = links.Seats[ahead] != None && plant.FactoryAt(links.Seats[ahead]) == plant.FactoryAt(seat) ? Math.Max(time, ends[ahead]) : time;
        }

        foreach (int other in above == None ? plant.After[job] : [])
        {
            time = Math.Max(time, Completion(other));
        }

        return time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Raise(int cell, long time)
    {
        if (time <= starts[cell])
        {
            return false;
        }

        StationTicks station = plant.StationOf(links.Seats[cell]);
        (starts[cell], ends[cell]) = station.PlaceWork(plant.TimeOn(station, shop.JobOf(cell), cell), time);
        return true;
    }

    /// <summary>Delays the job's operation before this one until the wait between them is within its maximum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CloseWait(int cell) => WaitExcess(cell) is > 0 and long excess && links.Above[cell] is int above && plant.IsPending(above)
        && Raise(above, plant.StationOf(links.Seats[above]).StartToEndBy(shop.JobOf(cell), ends[above] + excess));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long WaitExcess(int cell) =>
        links.Above[cell] is int above && above != None && links.Seats[above] != None
            && (plant.IsPending(above) ? shop.MaxWait[shop.MachineOf(above)] : plant.PastLimits.MaxWait(above)) is { } most
            ? starts[cell] - ends[above] - most
            : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long IdleExcess(int cell) => plant.StationOf(links.Seats[cell]) is not { MaxIdle: { } most } station || JobBefore(cell) == None ? 0
        : links.Before[cell] == None && plant.PastLimits.Idles.TryGetValue(links.Seats[cell], out long? until) ? starts[cell] - until ?? 0
        : station.WorkAt(starts[cell]) - station.WorkAtEnd(EndBefore(cell)) - SetupBefore(cell) - most;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int JobBefore(int cell) => links.Before[cell] is int before && before != None ? shop.JobOf(before) : plant.LastJob[links.Seats[cell]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long EndBefore(int cell) => links.Before[cell] is int before && before != None ? ends[before] : plant.LastEnd[links.Seats[cell]];

    /// <summary>By how much the upper limits are passed, or all rules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Excess(bool everyRule)
    {
        long total = 0;
        void Add(long excess) => total = Math.Min(Limits.MaxTicks / 2, total + Math.Max(0, excess));
        buffers?.Clear();
        bool pastLimits = shop.HasAny(Constraints.MaxWait | Constraints.MaxIdle) && plant.LastJob.AsSpan().ContainsAnyExcept(None);
        foreach (int cell in everyRule || pastLimits ? Cells : [])
        {
            buffers?.Reach(cell);
            Add(everyRule ? Earliest(cell) - starts[cell] : 0);
            Add(WaitExcess(cell));
            Add(IdleExcess(cell));
        }

        foreach (int cell in shop.HasAny(Constraints.ForbiddenChangeovers) ? Cells : [])
        {
            Add(plant.StationOf(links.Seats[cell]).Breach(SetupBefore(cell)));
        }

        for (int job = 0; shop.HasAny(Constraints.Deadlines) && job < shop.Jobs; job++)
        {
            Add(Completion(job) - plant.Deadline[job]);
        }

        return total;
    }
}
