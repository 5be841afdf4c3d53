namespace FlowShop;

/// <summary>
/// A problem in whole ticks, as the algorithms see it. A tick is the greatest common divisor of everything that is a
/// time; weights have their own. Limits without effect (waits and a buffer on the last machine) are left out.
/// </summary>
internal sealed class Shop
{
    private readonly bool[] skips;
    private readonly bool unitTick;

    public Shop(ProblemDefinition problem)
    {
        Jobs = problem.Jobs.Count;
        Machines = problem.Machines!.Count;
        Factories = problem.Factories;
        (TickScale time, TickScale weight) = Scales(problem);
        (Tick, WeightTick, unitTick) = (time.Tick, weight.Tick, time.Tick == 1);

        Times = new long[Jobs * Machines];
        skips = new bool[Jobs * Machines];
        (Release, Due, Weight) = (new long[Jobs], new long[Jobs], new long[Jobs]);
        Int128 work = 0;
        for (int job = 0; job < Jobs; job++)
        {
            Job given = problem.Jobs[job];
            (Release[job], Due[job], Weight[job]) = (time.Ticks(given.Release), time.Ticks(given.Due ?? 0), weight.Ticks(given.Weight));
            for (int machine = 0; machine < Machines; machine++)
            {
                decimal? duration = given.Times[machine];
                skips[(job * Machines) + machine] = duration is null;
                work += Times[(job * Machines) + machine] = time.Ticks(duration.GetValueOrDefault());
            }
        }

        (MinIdle, MinWait, AvailableFrom) = (new long[Machines], new long[Machines], new long[Machines]);
        (MaxIdle, MaxWait, Buffer, Setups) = (new long?[Machines], new long?[Machines], new int?[Machines], new SetupTable?[Machines]);
        long setupCells = 0;
        Int128 gaps = 0;
        Constraints = Has(skips.Contains(true), Constraints.SkippedMachines)
            | Has(Release.Max() > 0, Constraints.Releases) | Has(Factories > 1, Constraints.Factories);
        for (int machine = 0; machine < Machines; machine++)
        {
            Machine given = problem.Machines[machine];
            MinIdle[machine] = time.Ticks(given.MinIdle);
            MaxIdle[machine] = given.MaxIdle is { } idle ? time.Ticks(idle) : null;
            AvailableFrom[machine] = time.Ticks(given.AvailableFrom);
            Setups[machine] = SetupTable.Of(given, problem.Jobs, time, ref setupCells);
            if (machine < Machines - 1)
            {
                MinWait[machine] = time.Ticks(given.MinWait);
                MaxWait[machine] = given.MaxWait is { } wait ? time.Ticks(wait) : null;
                Buffer[machine] = given.Buffer;
            }

            gaps += Jobs * ((Int128)MinIdle[machine] + MinWait[machine] + (Setups[machine]?.Longest ?? 0));
            Constraints |= ConstraintsOf(machine);
        }

        Int128 horizon = work + gaps + Math.Max(Release.Max(), AvailableFrom.Max());
        if (horizon >= Limits.MaxTicks || (double)horizon * (double)Tick > Limits.MaxTicks)
        {
            throw time.TooLarge();
        }

        Horizon = (long)horizon;
        MeanTime = (double)work / Times.Length;

        // Every result reports all objectives as decimals, so each must fit one.
        if (Reach(withDueDates: true) * (double)Tick * TotalWeight() * (double)WeightTick > 1e27)
        {
            throw weight.TooLarge();
        }
    }

    public int Jobs { get; }

    public int Machines { get; }

    public int Factories { get; }

    public Constraints Constraints { get; }

    public decimal Tick { get; }

    public decimal WeightTick { get; }

    /// <summary>A row of times per job; 0 where the job skips the machine.</summary>
    public long[] Times { get; }

    public long[] Release { get; }

    /// <summary>0 for a job without a due date; an objective that needs them is refused then.</summary>
    public long[] Due { get; }

    public long[] Weight { get; }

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

    public long Time(int job, int machine) => Times[(job * Machines) + machine];

    public ReadOnlySpan<long> TimesOf(int job) => Times.AsSpan(job * Machines, Machines);

    public bool Skips(int job, int machine) => skips[(job * Machines) + machine];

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

    /// <summary>An upper bound on the size of the objective's value in any earliest schedule.</summary>
    public double LargestValue(Objective objective) => Reach(objective.NeedsDueDates()) * (objective.IsSum() ? Math.Max(1, TotalWeight()) : 1);

    public decimal ToTime(long ticks) => unitTick ? ticks : TickScale.Trim(ticks * Tick);

    public decimal ToValue(Objective objective, long ticks) => TickScale.Trim(objective.IsSum() ? ticks * Tick * WeightTick : ticks * Tick);

    private static Constraints Has(bool present, Constraints constraint) => present ? constraint : Constraints.None;

    private static (TickScale Time, TickScale Weight) Scales(ProblemDefinition problem)
    {
        TickScale time = new("times"), weight = new("weights");
        foreach (Job job in problem.Jobs)
        {
            for (int machine = 0; machine < job.Times.Count; machine++)
            {
                time.Include(job.Times[machine]);
            }

            time.Include(job.Release);
            time.Include(job.Due);
            weight.Include(job.Weight);
        }

        foreach (Machine machine in problem.Machines!)
        {
            foreach (decimal? value in (decimal?[])[machine.MinIdle, machine.MaxIdle, machine.MinWait, machine.MaxWait, machine.AvailableFrom])
            {
                time.Include(value);
            }

            foreach (decimal setup in SetupTable.ValuesOf(machine))
            {
                time.Include(setup);
            }
        }

        return (time, weight);
    }

    private Constraints ConstraintsOf(int machine) =>
        Has(MinIdle[machine] > 0, Constraints.MinIdle) | Has(MaxIdle[machine].HasValue, Constraints.MaxIdle)
        | Has(MinWait[machine] > 0, Constraints.MinWait) | Has(MaxWait[machine].HasValue, Constraints.MaxWait)
        | Has(Buffer[machine].HasValue, Constraints.Buffers) | Has(Setups[machine] is not null, Constraints.Setups)
        | Has(AvailableFrom[machine] > 0, Constraints.LateMachines);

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
