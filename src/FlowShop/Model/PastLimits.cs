namespace FlowShop;

/// <summary>
/// The limits that count from the past: the wait behind a started operation, and a seat's idle time until its next. One that the past has
/// broken by itself is dropped. One that a plan has lost gives way to that plan's time.
/// </summary>
internal sealed class PastLimits
{
    private const int None = StationTicks.None;

    private readonly Shop shop;
    private readonly Plant plant;

    public PastLimits(Shop shop, Plant plant, ProblemDefinition problem, TickScale scale)
    {
        (this.shop, this.plant) = (shop, plant);
        Waits = plant.StartedCells.Where(WaitIsBroken).ToDictionary(cell => cell, _ => (long?)null);
        Idles = Enumerable.Range(0, plant.Seats).Where(IdleIsBroken).ToDictionary(seat => seat, _ => (long?)null);
        foreach (LostLimit lost in problem.Lost)
        {
            long? until = lost.Until is { } time ? scale.Ticks(time) : null;
            if (lost.Kind == ViolationKind.MaxWait)
            {
                int job = problem.Jobs.Index().First(each => each.Item.Name == lost.Job).Index;
                Waits.TryAdd(shop.Cell(job, Array.FindIndex(shop.Stations, stage => stage[0].Stage.Name == lost.Machine)), until);
            }
            else if (lost.Kind == ViolationKind.MaxIdle)
            {
                Idles.TryAdd((lost.Factory * plant.Stations.Length) + Array.FindIndex(plant.Stations, station => station.Source.Name == lost.Machine), until);
            }
        }
    }

    /// <summary>The started cells whose maximum wait no longer holds, each with the latest start that holds in its place, if any.</summary>
    public Dictionary<int, long?> Waits { get; }

    /// <summary>The same for the seats whose next maximum idle time no longer holds.</summary>
    public Dictionary<int, long?> Idles { get; }

    /// <summary>The longest wait behind a started cell; null for any.</summary>
    public long? MaxWait(int cell) => Waits.TryGetValue(cell, out long? until) ? until - plant.Started[cell].End : shop.MaxWait[shop.MachineOf(cell)];

    /// <summary>Whether other limits allow all that these do.</summary>
    public bool AreWithin(PastLimits others) =>
        Waits.All(wait => others.Waits.TryGetValue(wait.Key, out long? until) && (until is null || wait.Value is not null))
        && Idles.All(idle => others.Idles.TryGetValue(idle.Key, out long? until) && (until is null || idle.Value is not null));

    private bool WaitIsBroken(int cell)
    {
        (int job, int next, long end) = (shop.JobOf(cell), plant.Along(cell, 1), plant.Started[cell].End);
        return next != None && plant.IsPending(next) && shop.MaxWait[shop.MachineOf(cell)] is { } most
            && Enumerable.Range(plant.Seat(plant.FactoryOf[job], shop.MachineOf(next), 0), plant.UnitsOf(shop.MachineOf(next)))
                .All(seat => plant.StationOf(seat) is var station
                    && (station.Times[job] == None || station.Place(job, Math.Max(Math.Max(plant.Now, plant.LastEnd[seat]), end)).Start > end + most));
    }

    private bool IdleIsBroken(int seat)
    {
        StationTicks station = plant.StationOf(seat);
        long Idle(long until) => station.WorkAt(until) - station.WorkAtEnd(plant.LastEnd[seat]);
        bool Gathers(int job) => plant.Batches[job] == 1 || Enumerable.Range(shop.Cell(job, 0), station.Source.Machine + 1)
            .Any(cell => plant.IsPending(cell) && plant.Along(cell, -1) is not None and int before && !plant.LeavesInBatches(before));
        int[] coming = plant.LastJob[seat] == None || station.MaxIdle is null ? []
            : [.. Enumerable.Range(0, shop.Jobs).Where(job => plant.IsPending(job, station.Source.Machine) && station.Times[job] != None)];
        return coming.Length > 0 && coming.All(job =>
            Math.Max(Idle(plant.Now), Idle(Gathers(job) ? plant.StartedEnd[job] : 0) - station.Setup(plant.LastJob[seat], job)) > station.MaxIdle);
    }
}
