using FlowShop.Formats.Calendars;
using FlowShop.Formats.Replanning;

namespace FlowShop.Formats.Schedules;

/// <summary>A start or an end as it was given: as a number, as a date, both or neither.</summary>
internal readonly record struct Moment(decimal? Time, DateTime? Clock)
{
    public bool IsGiven => Time is not null || Clock is not null;
}

/// <summary>An operation as it was given. Without a machine, it stands for the job's place on all of them.</summary>
internal readonly record struct GivenOperation(int Job, int? Machine, int Factory, Moment Start = default, Moment End = default)
{
    public int? Unit { get; init; }
}

/// <summary>Gathers what any layout says of a schedule, and makes it into orders to start from or a schedule to check.</summary>
internal sealed class GivenSchedule(Problem problem, string source)
{
    private readonly List<GivenOperation> operations = [];
    private readonly HashSet<string> unknownJobs = [], unknownMachines = [], unknownUnits = [];
    private readonly HashSet<int> stagesOfUnknownUnits = [];
    private string? firstUnknown;

    public Problem Problem => problem;

    public string Source => source;

    public NameIndex Jobs { get; } = new(problem.Jobs.Select(job => job.Name));

    public NameIndex Machines { get; } = new(problem.Machines.Select(machine => machine.Name));

    /// <summary>The machines within stages.</summary>
    public StageUnits Units { get; } = new(problem);

    public List<Message> Notes { get; } = [];

    /// <summary>The goal that the input names, as it is written there.</summary>
    public string? Objective { get; set; }

    /// <summary>Whether its numbers count the time on the wall, and not working time; null if it does not say.</summary>
    public bool? ClockTime { get; set; }

    public IReadOnlyList<GivenOperation> Operations => operations;

    /// <summary>Whether anything was found, even if only names that the problem lacks.</summary>
    public bool IsEmpty => operations.Count == 0 && firstUnknown is null;

    /// <summary>The operations that have started, by job and machine.</summary>
    public Dictionary<(int Job, int Machine), Operation> Past { get; } = problem.Started.ToDictionary(each => (each.Job, each.Machine));

    /// <summary>What else a plan that we wrote says.</summary>
    public PlanRecord Record { get; } = new();

    /// <summary>By job and machine, the unit that it names where the problem has a single machine.</summary>
    public OrderedDictionary<(int Job, int Machine), string> FormerUnits { get; } = [];

    public IReadOnlyCollection<string> UnknownJobs => unknownJobs;

    public IReadOnlyCollection<string> UnknownMachines => unknownMachines;

    /// <summary>The operations that it marks as frozen.</summary>
    public IEnumerable<(int Job, int Machine)> Frozen =>
        from each in Record.Marks
        where each.Mark.State == PlanRecord.Frozen
        let job = Jobs.FindGuarded(each.Job)
        let machine = Machines.FindGuarded(each.Machine) ?? Units.Find(each.Machine)?.Machine
        where job is not null && machine is not null
        select (job.Value, machine.Value);

    public bool IsTimed => operations.Exists(operation => operation.Start.IsGiven);

    /// <summary>Whether it names a machine of a stage that the stage does not have.</summary>
    public bool HasLostUnits(int machine) => stagesOfUnknownUnits.Contains(machine);

    public void Add(GivenOperation operation)
    {
        operations.Add(operations.Count < 2 * Limits.MaxOperations
            ? operation
            : throw new FlowShopException($"{source}: the schedule is past the limit of {Figures.Count(Limits.MaxOperations, "operation")}."));
    }

    /// <summary>
    /// Adds an operation whose names have been looked up. Its place is worded only if something is wrong. A unit may be named beside its
    /// stage or in place of it.
    /// </summary>
    public void Add(
        Func<string> place, (string Name, int? Index) job, (string Name, int? Index)? machine, decimal factory,
        Moment start = default, Moment end = default, string? unit = null)
    {
        (int Machine, int Unit)? on = machine is (string named, null) ? Units.Find(named) : null;
        if (job.Index is not { } index)
        {
            AddUnknown(place, job.Name, isJob: true);
            return;
        }

        if (machine is (string name, null) && on is null)
        {
            AddUnknown(place, name, isJob: false);
            return;
        }

        int? stage = on?.Machine ?? machine?.Index;
        if (!string.IsNullOrWhiteSpace(unit) && stage is { } at && problem.Machines[at] is { Units: { } units } own)
        {
            on = Units.Find(unit) is { } found && found.Machine == at ? found : null;
            if (on is null)
            {
                unknownUnits.Add(unit);
                stagesOfUnknownUnits.Add(at);
                firstUnknown ??= $"{place()}: stage {Wording.Quote(own.Name)} has no machine {Wording.Quote(unit)}. "
                    + $"Its machines are {Wording.QuoteAll(units.Select(each => each.Name))}.";
            }
        }

        if (!string.IsNullOrWhiteSpace(unit) && stage is { } single && problem.Machines[single].Units is null)
        {
            FormerUnits[(index, single)] = unit;
        }

        Add(new GivenOperation(index, stage, Factory(place, factory), start, end) { Unit = on?.Unit });
    }

    public void AddUnknown(Func<string> place, string name, bool isJob)
    {
        (isJob ? unknownJobs : unknownMachines).Add(name);
        firstUnknown ??= $"{place()}: the problem has no {(isJob ? "job" : "machine")} {Wording.Quote(name)}. Its {(isJob ? "jobs" : "machines")} are {Wording.QuoteAll((isJob ? Jobs : Machines).Names)}.";
    }

    /// <summary>The index of a factory that is numbered from 1.</summary>
    public int Factory(Func<string> place, decimal number) => number >= 1 && number <= problem.Factories && decimal.IsInteger(number)
        ? (int)number - 1
        : throw new FlowShopException(
            $"{place()}: there is no {Phrase.Factory} {number}. The problem has {problem.Factories}, numbered from 1; "
                + $"{new Flag("factories")} sets their number.");

    public StartInput ToStart()
    {
        if (operations.Count == 0)
        {
            throw new FlowShopException(firstUnknown ?? $"{source}: no job is listed.");
        }

        if (unknownJobs.Count > 0)
        {
            Notes.Add($"Jobs of the start order that are not in the problem were dropped: {Wording.QuoteAll(unknownJobs)}.");
        }

        if (unknownMachines.Count > 0)
        {
            Notes.Add($"Machines of the start order that are not in the problem were dropped: {Wording.QuoteAll(unknownMachines)}.");
        }

        if (unknownUnits.Count > 0)
        {
            Notes.Add($"Work on machines that their stages no longer have goes to others: {Wording.QuoteAll(unknownUnits)}.");
        }

        return new(new GivenOrders(this, InTimeOrder()).Orders(strict: false), Notes.Sentences());
    }

    /// <param name="calendar">For the dates of a schedule whose problem has none.</param>
    public ScheduleInput ToSchedule(WorkCalendar? calendar = null)
    {
        if (firstUnknown is not null)
        {
            throw new FlowShopException(firstUnknown);
        }

        if (operations.Count > 0 && !IsTimed)
        {
            MachineOrders orders = new GivenOrders(this, operations).Orders(strict: true);
            return new(Schedule.FromOrders(problem, orders) ?? throw InvalidScheduleException.Of(Conflict.Of(problem, orders)!), Notes.Sentences());
        }

        var clock = new PlanClock(this, calendar);
        if (clock.CountsWorkingTime && WorkCalendar.Of(problem) is { HasPauses: true } && operations.Exists(operation => operation.Start.Clock is null))
        {
            Notes.Add("The schedule's numbers were read as the shop's working time.");
        }

        if (!clock.HasDates && operations.Exists(operation => operation.Start.Clock is not null))
        {
            Notes.Add($"The schedule's clock times were not checked; that needs {new Flag("start-at")} and the calendar.");
        }

        if (operations.Exists(operation => !operation.End.IsGiven))
        {
            Notes.Add("Operations without an end were taken to last their processing time.");
        }

        Operation[] unlisted = [.. problem.Started.ExceptBy(operations.Select(each => (each.Job, each.Machine ?? 0)), each => (each.Job, each.Machine))];
        if (unlisted.Length > 0)
        {
            Notes.Add($"The schedule leaves out {Figures.Count(unlisted.Length, "started operation")}, taken as the problem has them.");
        }

        Operation[] timed = [.. unlisted, .. operations.Select(operation => Timed(operation, clock))];
        return new(Record.InWrittenOrder(this, Wording.At(source, () => new Schedule(problem, timed))), Notes.Sentences());
    }

    /// <summary>Operations at the same time keep the order in which they were listed.</summary>
    public IEnumerable<GivenOperation> InTimeOrder() =>
        !IsTimed ? operations
        : operations.TrueForAll(operation => operation.Start.Time is not null) ? operations.OrderBy(operation => operation.Start.Time).ThenBy(operation => operation.End.Time)
        : operations.TrueForAll(operation => operation.Start.Clock is not null) ? operations.OrderBy(operation => operation.Start.Clock).ThenBy(operation => operation.End.Clock)
        : throw new FlowShopException($"{Place(operations.Find(operation => operation.Start.Time is null))} has no start as a number, while other operations have one.");

    private Operation Timed(GivenOperation given, PlanClock clock)
    {
        (int job, int machine) = (given.Job, given.Machine!.Value);
        Operation? fact = Past.TryGetValue((job, machine), out Operation started) ? started : null;
        int unit = given.Unit ?? fact?.Unit ?? Units.Only(job, machine)
            ?? throw new FlowShopException($"{Place(given)} does not say which machine of the stage does it. Name that under \"unit\".");
        decimal start = Time(given, given.Start, isStart: true, clock);
        decimal end = !given.End.IsGiven ? fact?.End ?? Units.End(job, machine, unit, start)
            : given.End == given.Start ? start
            : Time(given, given.End, isStart: false, clock);
        return new(job, machine, start, end, given.Factory) { Unit = unit };
    }

    private decimal Time(GivenOperation given, Moment moment, bool isStart, PlanClock clock)
    {
        string what = isStart ? "start" : "end";
        if (!clock.HasDates || moment.Clock is not { } date)
        {
            return clock.TimeOf(moment.Time ?? throw new FlowShopException(moment.IsGiven
                ? Message.Of($"{Place(given)} has only a clock time for its {what}. Give the calendar with {new Flag("start-at")}.")
                : $"{Place(given)} has no {what}, while other operations have one."), isStart);
        }

        return problem.TimeUnit is null
            ? throw new FlowShopException($"{source}: clock times need the unit of the problem's times. Give {new Flag("time-unit")}.")
            : moment.Time is not { } number ? clock.TimeOf(date)
            : clock.Agreed(number, date, isStart) ?? throw new InvalidScheduleException(ViolationKind.Duration,
                $"{Place(given)} has its {what} at {Figures.Text(number)} and at {CalendarText.Long(date)}, "
                + $"but by this calendar that clock time is {Figures.Text(clock.NumberOf(date))}.");
    }

    private string Place(GivenOperation operation) =>
        $"{source}: job {Wording.Quote(problem.Jobs[operation.Job].Name)} on machine {Wording.Quote(problem.Machines[operation.Machine ?? 0].Name)}";
}
