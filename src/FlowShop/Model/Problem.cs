namespace FlowShop;

/// <summary>A flow shop: jobs, the line of machines that they pass along, and its constraints. Immutable and always valid.</summary>
public sealed class Problem
{
    private readonly ProblemDefinition definition;

    /// <summary>Copies and validates the jobs and machines. Without machines, each column of times gets a plain one.</summary>
    /// <param name="jobs">The jobs.</param>
    /// <param name="machines">The machines, in the order in which jobs visit them.</param>
    /// <param name="factories">The number of identical lines; each job runs wholly in one.</param>
    /// <exception cref="FlowShopException">The data is invalid or past a limit.</exception>
    public Problem(IEnumerable<Job> jobs, IEnumerable<Machine>? machines = null, int factories = 1)
        : this(new ProblemDefinition
        {
            Jobs = [.. jobs ?? throw new ArgumentNullException(nameof(jobs))],
            Machines = machines?.ToArray(),
            Factories = factories,
        })
    {
    }

    /// <summary>Copies and validates a definition.</summary>
    /// <exception cref="FlowShopException">The data is invalid or past a limit.</exception>
    public Problem(ProblemDefinition definition)
    {
        ArgumentNullException.ThrowIfNull(definition);
        if (definition.Goal?.Cost is not null)
        {
            throw new FlowShopException($"The goal \"{definition.Goal}\" is a caller's own cost, which a problem cannot hold. Give it in the solve's options.");
        }

        (IReadOnlyList<Job> jobs, IReadOnlyList<Machine> machines) = ProblemValidation.Freeze(definition);
        (this.definition, Shop) = Rounding.Fit(PlantValidation.Freeze(definition with { Jobs = jobs, Machines = machines }));
        (Jobs, Machines, Started) = (this.definition.Jobs, this.definition.Machines!, Array.AsReadOnly(PlantValidation.Resolve(this.definition)));
        (Factories, Name, TimeUnit) = (definition.Factories, definition.Name, definition.TimeUnit);
        StartedChangeovers = PlantValidation.ResolveChangeovers(this.definition);
        if (Past.WithLostDeadlinesAsDueDates(this) is { } relaxed)
        {
            (Jobs, Shop) = (relaxed, new Shop(this.definition with { Jobs = Past.WithDeadlinesToKeep(relaxed, this.definition.Lost) }));
        }

        // The shop also has deadlines where a machine's hours run out.
        Constraints = Jobs.Any(job => job.Deadline is not null) ? Shop.Constraints : Shop.Constraints & ~Constraints.Deadlines;
    }

    /// <summary>What the problem is made from, to copy it with changes.</summary>
    public ProblemDefinition Definition => definition with { Name = Name, TimeUnit = TimeUnit };

    /// <summary>A label for reports.</summary>
    public string? Name { get; init; }

    /// <summary>The unit of all times, if known.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>The jobs. Everywhere else a job is its index in this list. A deadline that the past has lost is a due date here.</summary>
    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>The machines in line order. Everywhere else a machine is its index in this list.</summary>
    public IReadOnlyList<Machine> Machines { get; }

    /// <summary>The number of identical lines.</summary>
    public int Factories { get; }

    /// <summary>The kinds of constraint present. Waits and a buffer on the last machine do not count, since finished jobs leave.</summary>
    public Constraints Constraints { get; }

    /// <summary>The operations that have begun, by index.</summary>
    public IReadOnlyList<Operation> Started { get; }

    /// <summary>The limits that the past has broken, and what became of them.</summary>
    public IReadOnlyList<string> Notes => field ??= new MessageList(Losses.Of(this).Select(loss => loss.Message));

    internal Shop Shop { get; }

    /// <summary>The problem that a solve has made this one from by lifting limits, or else this one.</summary>
    internal Problem Origin { get => field ?? this; init; }

    /// <summary>The changeovers that have begun, by index and in the order of their starts.</summary>
    internal Operation[] StartedChangeovers { get; }

    /// <summary>A plain flow shop from one row of times per job.</summary>
    /// <exception cref="FlowShopException">The data is invalid or past a limit.</exception>
    public static Problem FromTimes(IEnumerable<IEnumerable<int>> timesByJob) =>
        new(timesByJob.Select(row => new Job { Times = [.. row.Select(time => (decimal?)time)] }));

    /// <summary>The changeover on a machine when job <paramref name="to"/> follows job <paramref name="from"/>, or <see cref="Machine.Forbidden"/>.</summary>
    public decimal Setup(int machine, int from, int to)
    {
        Machine on = Machines[machine];
        if (on.Setups is { } matrix)
        {
            return matrix[from][to];
        }

        return on.FamilySetups is { } table && Jobs[from].Family is { } before && Jobs[to].Family is { } after && table.TryGetValue(before, out var row)
            ? row.GetValueOrDefault(after)
            : 0;
    }

    /// <summary>When a machine, or one unit of a stage, is closed between two times: for downtime, and by its calendar.</summary>
    public IEnumerable<TimeInterval> Closed(int machine, int unit, decimal from, decimal to) => Shop.Stations[machine][unit].Timetable?.Closed(from, to) ?? [];

    /// <summary>When work of this length, as the problem's times count it, is done on a machine or unit if it goes on from a given time.</summary>
    public decimal EndOfWork(int machine, int unit, decimal from, decimal work)
    {
        Station station = Shop.Stations[machine][unit];
        return station.EndOfWork(from, station.OpenTimeOf(work));
    }
}
