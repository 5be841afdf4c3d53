using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// The part of a <see cref="Shop"/> that only the general timing reads: its stations, the rules between jobs, and the past.
/// A cell is job · machines + machine. A seat is a station in one factory: factory · stations + station.
/// </summary>
internal sealed class Plant
{
    private const int None = StationTicks.None;

    private readonly Shop shop;
    private readonly Dictionary<int, (int Seat, long Start, long End)> started = [];
    private readonly bool[] pending, whole;
    private int[]? above, below;

    public Plant(Shop shop, ProblemDefinition problem, Station[][] stations, TickScale scale)
    {
        (this.shop, Now) = (shop, scale.Ticks(problem.Now ?? 0));
        FirstStation = new int[shop.Machines + 1];
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            FirstStation[machine + 1] = FirstStation[machine] + stations[machine].Length;
        }

        Stations = InTicks(problem.Jobs, stations, scale);
        whole = Array.ConvertAll(stations, stage => stage[0].Stage.Whole);
        Dictionary<string, int> jobs = problem.Jobs.Index().ToDictionary(job => job.Item.Name, job => job.Index);
        int[][] Named(Func<Job, IReadOnlyList<string>> names) => [.. problem.Jobs.Select(int[] (job) => [.. names(job).Select(name => jobs[name])])];
        (After, Behind, Batches) = (Named(job => job.After), Named(job => job.Behind), [.. problem.Jobs.Select(job => job.Batches)]);
        Deadline = [.. problem.Jobs.Select(job => job.Deadline is { } deadline ? scale.Ticks(deadline) : Limits.MaxTicks)];
        (LastJob, LastEnd, FactoryOf, StartedEnd) = (new int[Seats], new long[Seats], new int[shop.Jobs], new long[shop.Jobs]);
        Array.Fill(LastJob, None);
        Array.Fill(FactoryOf, None);
        foreach (Operation operation in PlantValidation.Resolve(problem).OrderBy(operation => (operation.Start, operation.End)))
        {
            (int seat, long end) = (Seat(operation.Factory, operation.Machine, operation.Unit), scale.Ticks(operation.End));
            started[shop.Cell(operation.Job, operation.Machine)] = (seat, scale.Ticks(operation.Start), end);
            (LastJob[seat], LastEnd[seat]) = (operation.Job, Math.Max(LastEnd[seat], end));
            (FactoryOf[operation.Job], StartedEnd[operation.Job]) = (operation.Factory, Math.Max(StartedEnd[operation.Job], end));
        }

        long[] worked = [.. LastEnd];
        foreach (Operation changeover in PlantValidation.ResolveChangeovers(problem))
        {
            int seat = Seat(changeover.Factory, changeover.Machine, changeover.Unit);
            if (scale.Ticks(changeover.Start) >= worked[seat])
            {
                (LastJob[seat], LastEnd[seat]) = (changeover.Job, StationOf(seat).RestBegins(scale.Ticks(changeover.End)));
            }
        }

        pending = new bool[shop.Times.Length];
        for (int cell = 0; cell < pending.Length; cell++)
        {
            pending[cell] = !shop.Skips(shop.JobOf(cell), shop.MachineOf(cell)) && !started.ContainsKey(cell);
        }

        // A job that has begun has broken, or kept, its rule to come after others.
        After = [.. After.Select(int[] (others, job) => FactoryOf[job] == None ? others : [])];
        StartedCells = [.. started.Keys];
        RunsOutOfHours = Array.Exists(Stations, station =>
            station.Openings is { } open && Math.Max(0, station.Times.Max()) is var most && !open.AlwaysHolds(most, station.Pauses));
        Horizon = RunsOutOfHours ? EndTheHours(scale) : LatestEnd(0, weeksAnOperation: 3);
        PastLimits = new(shop, this, problem, scale);
    }

    public StationTicks[] Stations { get; }

    /// <summary>By machine, with the number of stations at the end.</summary>
    public int[] FirstStation { get; }

    public int Seats => shop.Factories * Stations.Length;

    public long Now { get; }

    /// <summary>No earliest schedule ends later. Past the last irregular date, one never waits a whole week for nothing.</summary>
    public Int128 Horizon { get; }

    /// <summary>
    /// Whether some work fits only in extra hours. If it misses them it runs at a time that no valid schedule reaches, so that time is
    /// every job's <see cref="Deadline"/>.
    /// </summary>
    public bool RunsOutOfHours { get; }

    /// <summary>By job; <see cref="Limits.MaxTicks"/> without one.</summary>
    public long[] Deadline { get; }

    public int[][] After { get; }

    public int[][] Behind { get; }

    public int[] Batches { get; }

    /// <summary>By cell.</summary>
    public IReadOnlyDictionary<int, (int Seat, long Start, long End)> Started => started;

    public int[] StartedCells { get; }

    /// <summary>By seat: the job that it is set up for by the past, if any, and when its rest after that past begins.</summary>
    public int[] LastJob { get; }

    public long[] LastEnd { get; }

    /// <summary>By job: the factory in which it has started, if it has, and when its started operations end.</summary>
    public int[] FactoryOf { get; }

    public long[] StartedEnd { get; }

    public PastLimits PastLimits { get; }

    /// <summary>By cell: <see cref="Along"/> its route, one step back and one on.</summary>
    public (int[] Above, int[] Below) Neighbours => (Steps(ref above, -1), Steps(ref below, 1));

    /// <summary>The part of an operation's work that its first batches take, rounded up or down. A short division is several times faster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long WorkOfBatches(long work, long first, long batches, bool up) => work < uint.MaxValue / Limits.MaxBatches
        ? (uint)((work * first) + (up ? batches - 1 : 0)) / (uint)batches
        : (work / batches * first) + (((work % batches * first) + (up ? batches - 1 : 0)) / batches);

    /// <summary>Whether the job visits the machine and has not started there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsPending(int cell) => pending[cell];

    public bool IsPending(int job, int machine) => pending[shop.Cell(job, machine)];

    public int Seat(int factory, int machine, int unit) => (factory * Stations.Length) + FirstStation[machine] + unit;

    public int FactoryAt(int seat) => seat / Stations.Length;

    public int UnitsOf(int machine) => FirstStation[machine + 1] - FirstStation[machine];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StationTicks StationOf(int seat) => Stations[seat < Stations.Length ? seat : seat % Stations.Length];

    /// <summary>The time on a station of a job that visits its stage, or <see cref="StationTicks.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TimeOn(StationTicks station, int job, int cell) => station.HasShopTimes ? shop.Times[cell] : station.Times[job];

    /// <summary>The job's cell before or after this one along its route, or <see cref="StationTicks.None"/>.</summary>
    public int Along(int cell, int step)
    {
        (int job, int machine) = shop.Split(cell);
        do
        {
            machine += step;
        }
        while (machine >= 0 && machine < shop.Machines && shop.Skips(job, machine));
        return machine >= 0 && machine < shop.Machines ? shop.Cell(job, machine) : None;
    }

    /// <summary>Whether a job goes from one machine to its next in transfer batches, so that the two operations may overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MovesInBatches(int job, int from, int to) => Batches[job] > 1 && !whole[from] && !whole[to];

    /// <summary>Whether the job leaves this cell for its next in transfer batches.</summary>
    public bool LeavesInBatches(int cell) =>
        Along(cell, 1) is not None and int next && MovesInBatches(shop.JobOf(cell), shop.MachineOf(cell), shop.MachineOf(next));

    /// <summary>When a job may start on a station, given its run on the one before: no batch starts before it has ended there and waited.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Arrival(int job, StationTicks from, long start, long end, StationTicks to) =>
        MovesInBatches(job, from.Source.Machine, to.Source.Machine) ? ArrivalInBatches(job, from, start, end, to) : end + shop.MinWait[from.Source.Machine];

    /// <summary>
    /// Later batches arrive no sooner and are needed no sooner, so a range of them cannot ask for more than its last arrival less its
    /// first need. Halving the ranges that could thus looks at few of many batches.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ArrivalInBatches(int job, StationTicks from, long start, long end, StationTicks to)
    {
        long batches = Batches[job], wait = shop.MinWait[from.Source.Machine], work = from.WorkAt(end) - from.WorkAt(start);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        long Arrives(long batch) => to.WorkAt((batch == batches ? end : from.After(start, WorkOfBatches(work, batch, batches, up: true))) + wait);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        long Needed(long batch) => WorkOfBatches(to.Times[job], batch - 1, batches, up: false);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        long Raised(long least, long first, long last, long needed, long arrives)
        {
            if (arrives - needed <= least || first == last)
            {
                return Math.Max(least, arrives - needed);
            }

            long middle = (first + last) / 2;
            return Raised(Raised(least, first, middle, needed, Arrives(middle)), middle + 1, last, Needed(middle + 1), arrives);
        }

        long arrival = Arrives(batches);
        return to.StartAt(Raised(Math.Max(Arrives(1), arrival - Needed(batches)), 1, batches, 0, arrival));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Steps(ref int[]? known, int step)
    {
        if (Volatile.Read(ref known) is not { } steps)
        {
            steps = new int[pending.Length];
            for (int cell = 0; cell < steps.Length; cell++)
            {
                steps[cell] = shop.Skips(shop.JobOf(cell), shop.MachineOf(cell)) ? None : Along(cell, step);
            }

            Volatile.Write(ref known, steps);
        }

        return steps;
    }

    private StationTicks[] InTicks(IReadOnlyList<Job> jobs, Station[][] stations, TickScale scale)
    {
        var openings = stations.SelectMany(stage => stage).Select(station => station.Timetable).OfType<Timetable>().Distinct()
            .ToDictionary(table => table, table => new Openings(table, scale));
        long cells = 0;
        StationTicks Make(Station station)
        {
            Machine rules = station.Rules;
            Openings? open = station.Timetable is { } table ? openings[table] : null;
            long[] times = new long[jobs.Count];
            bool hasShopTimes = true;
            for (int job = 0; job < times.Length; job++)
            {
                long time = station.Stage.Units is null ? (shop.Skips(job, station.Machine) ? None : shop.Time(job, station.Machine))
                    : station.TimeOf(jobs[job]) is { } own ? scale.Ticks(own) : None;
                times[job] = open?.EverHolds(time, rules.Interruptible) == false ? None : time;
                hasShopTimes &= shop.Skips(job, station.Machine) || times[job] == shop.Time(job, station.Machine);
            }

            long[]? first = rules.SetFor is null ? null : [.. Enumerable.Range(0, jobs.Count).Select(job => scale.Ticks(station.Setup(jobs, null, job)))];
            Machine lead = stations[station.Machine][0].Rules;
            bool sharesSetups = rules.Setups == lead.Setups && rules.FamilySetups == lead.FamilySetups;
            return new()
            {
                Source = station,
                Times = times,
                HasShopTimes = hasShopTimes,
                Setups = sharesSetups ? shop.Setups[station.Machine] : SetupTable.Of(station, jobs, scale, ref cells),
                FirstSetups = first?.Max() > 0 ? first : null,
                StandIn = station.StandIn is { } standIn ? scale.Ticks(standIn) : None,
                Opens = Math.Max(Now, scale.Ticks(rules.AvailableFrom)),
                MinIdle = scale.Ticks(rules.MinIdle),
                MaxIdle = rules.MaxIdle is { } most ? scale.Ticks(most) : null,
                Openings = open,
                Pauses = rules.Interruptible,
            };
        }

        return [.. stations.SelectMany(stage => stage).Select(Make)];
    }

    /// <summary>When all work is done, one operation after another, from the last date that the problem names or from a later time.</summary>
    private Int128 LatestEnd(long from, int weeksAnOperation)
    {
        Int128 end = Math.Max(Math.Max(shop.Release.Max(), LastEnd.Max()), Stations.Max(station => Math.Max(station.Opens, station.Openings?.Regular ?? 0)));
        end = Int128.Max(end, from);
        long week = Stations.Max(station => station.Openings?.Week ?? 0);
        foreach (StationTicks station in Stations)
        {
            Int128 gap = station.MinIdle + Math.Max(station.Setups?.Longest ?? 0, station.FirstSetups?.Max() ?? 0);
            Int128 work = station.Times.Aggregate(Int128.Zero, (total, time) => total + gap + Math.Max(0, time));
            end += station.Openings is { Week: > 0 } open ? ((work / open.WeekWork) + 1) * week : work;
        }

        return shop.MinWait.Aggregate(end, (total, wait) => total + (shop.Jobs * ((Int128)wait + ((Int128)weeksAnOperation * week))));
    }

    /// <summary>Sets the time for work that has missed its hours, and returns the horizon.</summary>
    private Int128 EndTheHours(TickScale scale)
    {
        long year = scale.Ticks(shop.Grid.TimeOf(TimeSpan.FromDays(364)));
        Int128 end = 1 + Int128.Min(LatestEnd(0, weeksAnOperation: 3), LatestEnd(0, weeksAnOperation: 0) + year);
        long never = end < Limits.MaxTicks ? (long)end : throw scale.TooLarge();
        foreach (Openings open in Stations.Select(station => station.Openings).OfType<Openings>())
        {
            open.Never = never;
        }

        for (int job = 0; job < Deadline.Length; job++)
        {
            Deadline[job] = Math.Min(Deadline[job], never - 1);
        }

        return LatestEnd(never, weeksAnOperation: 3);
    }
}
