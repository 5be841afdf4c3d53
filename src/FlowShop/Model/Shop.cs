namespace FlowShop;

/// <summary>
/// A problem in whole ticks, as the algorithms see it. A tick is the greatest common divisor of everything that is a
/// time; weights have their own. Limits without effect (waits and a buffer on the last machine) are left out.
/// </summary>
internal sealed class Shop
{
    /// <summary>The constraints that only the <see cref="Plant"/> describes.</summary>
    public const Constraints PlantRules = Constraints.Units | Constraints.Downtime | Constraints.InitialSetups | Constraints.Deadlines
        | Constraints.Precedence | Constraints.Batches | Constraints.Progress;

    private readonly Lazy<Plant> plant;
    private readonly int[] undated;
    private readonly bool[] skips;

    public Shop(ProblemDefinition problem)
    {
        (Jobs, Machines, Factories, Stations) = (problem.Jobs.Count, problem.Machines!.Count, problem.Factories, Station.Of(problem));
        (TickScale time, TickScale weight) = ShopScales.Of(problem, Stations);
        Grid = TimeGrid.Of(problem);
        (Tick, WeightTick, HasUnitTick) = (time.Tick, weight.Tick, time.Tick == Grid.One);
        plant = new(() => new Plant(this, problem, Stations, time));

        Times = new long[Jobs * Machines];
        skips = new bool[Jobs * Machines];
        (Release, Due, Weight) = (new long[Jobs], new long[Jobs], new long[Jobs]);
        undated = [.. Enumerable.Range(0, Jobs).Where(job => problem.Jobs[job].Due is null)];
        bool[] asGiven = Array.ConvertAll(Stations, stage => stage is [{ Stage.Units: null, Timetable: null }]);
        Int128 work = 0;
        for (int job = 0; job < Jobs; job++)
        {
            Job given = problem.Jobs[job];
            (Release[job], Due[job], Weight[job]) = (time.Ticks(given.Release), time.Ticks(given.Due ?? 0), weight.Ticks(given.Weight));
            for (int machine = 0; machine < Machines; machine++)
            {
                decimal? duration = asGiven[machine] ? given.Times[machine] : LeastTime(given, machine);
                skips[Cell(job, machine)] = duration is null;
                work += Times[Cell(job, machine)] = time.Ticks(duration.GetValueOrDefault());
            }
        }

        (MinIdle, MinWait, AvailableFrom) = (new long[Machines], new long[Machines], new long[Machines]);
        (MaxIdle, MaxWait, Buffer, Setups) = (new long?[Machines], new long?[Machines], new int?[Machines], new SetupTable?[Machines]);
        long setupCells = 0;
        Int128 gaps = 0;
        for (int machine = 0; machine < Machines; machine++)
        {
            Machine given = Stations[machine][0].Rules;
            MinIdle[machine] = time.Ticks(given.MinIdle);
            MaxIdle[machine] = given.MaxIdle is { } idle ? time.Ticks(idle) : null;
            AvailableFrom[machine] = time.Ticks(given.AvailableFrom);
            Setups[machine] = SetupTable.Of(Stations[machine][0], problem.Jobs, time, ref setupCells);
            if (machine < Machines - 1)
            {
                MinWait[machine] = time.Ticks(given.MinWait);
                MaxWait[machine] = given.MaxWait is { } wait ? time.Ticks(wait) : null;
                Buffer[machine] = given.Buffer;
            }

            gaps += Jobs * ((Int128)MinIdle[machine] + MinWait[machine] + (Setups[machine]?.Longest ?? 0));
        }

        Constraints = ConstraintsOf(problem);
        Int128 horizon = HasAny(PlantRules) ? Plant.Horizon : work + gaps + Math.Max(Release.Max(), AvailableFrom.Max());
        if (horizon >= Limits.MaxTicks / (HasAny(PlantRules) ? 8 : 1) || (double)horizon * (double)Tick > Limits.MaxTicks)
        {
            throw time.TooLarge();
        }

        (Horizon, MeanTime) = ((long)horizon, (double)work / Times.Length);
        if (undated.Length < Jobs && (long)Int128.Min(horizon + Math.Max(0, Due.Max()), Limits.MaxTicks) is long never)
        {
            Array.ForEach(undated, job => Due[job] = never);
        }

        // Every result reports all objectives as decimals, so each must fit one.
        if (Reach(withDueDates: true) * (double)Tick * TotalWeight() * (double)WeightTick > 1e27)
        {
            throw weight.TooLarge();
        }

        if (HasAny(Constraints.Downtime))
        {
            PlantValidation.RequireRoom(problem, Plant);
        }
    }

    /// <summary>By machine and unit.</summary>
    public Station[][] Stations { get; }

    /// <summary>All that the arrays here leave out. Those speak of a stage's first unit and of a job's least time.</summary>
    public Plant Plant => plant.Value;

    public bool HasDueDates => undated.Length < Jobs;

    public int Jobs { get; }

    public int Machines { get; }

    public int Factories { get; }

    public Constraints Constraints { get; }

    public TimeGrid Grid { get; }

    /// <summary>In the exact form of the <see cref="Grid"/>.</summary>
    public decimal Tick { get; }

    public bool HasUnitTick { get; }

    /// <summary>The visits of jobs to machines.</summary>
    public int Operations => skips.AsSpan().Count(false);

    /// <summary>The places of one factory's buffers that can fill.</summary>
    public int BufferPlaces => Buffer.Sum(buffer => buffer < Jobs ? buffer.Value : 0);

    public decimal WeightTick { get; }

    /// <summary>A row of times per job; 0 where the job skips the machine.</summary>
    public long[] Times { get; }

    public long[] Release { get; }

    /// <summary>A job without a due date has one that it cannot miss.</summary>
    public long[] Due { get; }

    public long[] Weight { get; private set; }

    public long[] MinIdle { get; }

    public long?[] MaxIdle { get; }

    public long[] MinWait { get; }

    public long?[] MaxWait { get; }

    public int?[] Buffer { get; }

    public long[] AvailableFrom { get; }

    public SetupTable?[] Setups { get; }

    /// <summary>No earliest schedule, for any orders, ends later than this.</summary>
    public long Horizon { get; }

    public double MeanTime { get; }

    /// <summary>
    /// A job's place on a machine, as an index into <see cref="Times"/> and the tables like it. A job's cells are consecutive, in the
    /// order of the line, and loops along a job rely on that.
    /// </summary>
    public int Cell(int job, int machine) => (job * Machines) + machine;

    public int JobOf(int cell) => cell / Machines;

    public int MachineOf(int cell) => cell % Machines;

    public (int Job, int Machine) Split(int cell) => Math.DivRem(cell, Machines);

    /// <summary>Along the line, those of the machines that it skips too.</summary>
    public IEnumerable<int> CellsOf(int job) => Enumerable.Range(Cell(job, 0), Machines);

    public long Time(int job, int machine) => Times[Cell(job, machine)];

    public ReadOnlySpan<long> TimesOf(int job) => Times.AsSpan(Cell(job, 0), Machines);

    public bool Skips(int job, int machine) => skips[Cell(job, machine)];

    public long Setup(int machine, int from, int to) => Setups[machine] is { } table ? table[from, to] : 0;

    /// <summary>Whether the shop has any of these constraints.</summary>
    public bool HasAny(Constraints constraints) => (Constraints & constraints) != 0;

    public long TotalTime(int job)
    {
        long total = 0;
        foreach (long time in TimesOf(job))
        {
            total += time;
        }

        return total;
    }

    /// <summary>The shop as an objective sees it: where due dates count, a job without one weighs nothing.</summary>
    public Shop For(Objective objective)
    {
        if (undated.Length == 0 || !objective.NeedsDueDates())
        {
            return this;
        }

        var copy = (Shop)MemberwiseClone();
        copy.Weight = [.. Weight];
        Array.ForEach(undated, job => copy.Weight[job] = 0);
        return copy;
    }

    /// <summary>An upper bound on the size of the objective's value in any earliest schedule.</summary>
    public double LargestValue(Objective objective) => objective.Form() is var form && form.Basis == CostBasis.Moves ? Times.Length
        : (form.Shape == CostShape.Late ? 1 : Reach(form.NeedsDueDates)) * (form is { IsSum: true, Basis: CostBasis.Jobs } ? Math.Max(1, TotalWeight()) : 1);

    public decimal ToTime(long ticks) => HasUnitTick ? ticks : Grid.Written(ticks * Tick);

    /// <summary>The ticks in a time, with any fraction of one.</summary>
    public decimal InTicks(decimal time) => Grid.Exact(time) / Tick;

    /// <summary>What one tick of an objective's value stands for, in exact form.</summary>
    public decimal StepOf(Objective objective) => objective.Form() is var form && form.Basis == CostBasis.Moves ? Grid.One
        : (form.Shape == CostShape.Late ? Grid.One : Tick) * (form is { IsSum: true, Basis: CostBasis.Jobs } ? WeightTick : 1);

    public decimal ToValue(Objective objective, long ticks) => Grid.Written(ticks * StepOf(objective));

    private static Constraints Has(bool present, Constraints constraint) => present ? constraint : Constraints.None;

    private decimal? LeastTime(Job job, int machine) => Stations[machine].Min(station => station.TimeOf(job));

    private Constraints ConstraintsOf(ProblemDefinition problem)
    {
        Station[] all = [.. Stations.SelectMany(stage => stage)];
        bool units = Array.Exists(all, station => station.Stage.Units is not null), closes = Array.Exists(all, station => station.Timetable is not null);
        Constraints Rule(Func<Machine, bool> present, Constraints constraint) => Has(all.Any(station => present(station.Rules)), constraint);
        return Has(Release.Max() > 0, Constraints.Releases)
            | Rule(rules => rules.MinIdle > 0, Constraints.MinIdle)
            | Rule(rules => rules.MaxIdle is not null, Constraints.MaxIdle)
            | Has(MinWait.Max() > 0, Constraints.MinWait)
            | Has(MaxWait.Max() is not null, Constraints.MaxWait)
            | Has(Buffer.Max() is not null, Constraints.Buffers)
            | Has(units ? Plant.Stations.Any(station => station.Setups is not null) : Setups.Any(table => table is not null), Constraints.Setups)
            | Has(all.Any(station => station.StandIn is not null), Constraints.ForbiddenChangeovers)
            | Has(skips.Contains(true), Constraints.SkippedMachines)
            | Rule(rules => rules.AvailableFrom > 0, Constraints.LateMachines)
            | Has(Factories > 1, Constraints.Factories)
            | Has(units, Constraints.Units)
            | Has(closes, Constraints.Downtime)
            | Has(all.Any(station => station.Rules.SetFor is not null) && Plant.Stations.Any(station => station.FirstSetups is not null),
                Constraints.InitialSetups)
            | Has(problem.Jobs.Any(job => job.Deadline is not null) || (closes && Plant.RunsOutOfHours), Constraints.Deadlines)
            | Has(problem.Jobs.Any(job => job.After.Count + job.Behind.Count > 0), Constraints.Precedence)
            | Has(problem.Jobs.Any(job => job.Batches > 1), Constraints.Batches)
            | Has(problem.Now > 0 || problem.Started.Count > 0, Constraints.Progress);
    }

    /// <summary>The farthest that a completion time can be from 0, or from a due date.</summary>
    private double Reach(bool withDueDates) => withDueDates ? Math.Max((double)Horizon - Due.Min(), Due.Max()) : Horizon;

    private double TotalWeight()
    {
        double total = 0;
        foreach (long weight in Weight)
        {
            total += weight;
        }

        return total;
    }
}
