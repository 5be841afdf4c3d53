using FlowShop.Formats.Calendars;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats;

/// <summary>
/// A schedule to be written, with what is known about it. It may come from a solve or from a planner's own order. It is valid unless
/// it has a <see cref="Conflict"/>, and then every format says so.
/// </summary>
public sealed class Plan
{
    private const int MostOvertakings = 10_000;

    private readonly WorkCalendar? calendar;

    // Set where a problem without dates was given a calendar.
    private readonly WorkingTime? working;
    private Measures? measures;
    private decimal? makespan;

    /// <summary>The plan of a solve.</summary>
    public Plan(Result result)
        : this((result ?? throw new ArgumentNullException(nameof(result))).Schedule, result.Goal) =>
        (Result, Options, Start) = (result, result.Options, result.Options.Start);

    /// <summary>The plan of a schedule that was not solved for, judged by its problem's goal.</summary>
    public Plan(Schedule schedule)
        : this(schedule, (schedule ?? throw new ArgumentNullException(nameof(schedule))).Problem.UsualGoal())
    {
    }

    /// <summary>The plan of a schedule that was not solved for. It has no bound and no account of a search.</summary>
    /// <exception cref="FlowShopException">The objective needs due dates, and no job has one.</exception>
    public Plan(Schedule schedule, Objective objective = Objective.Makespan)
        : this(schedule, Goal.Of(objective))
    {
    }

    internal Plan(Schedule schedule, Goal goal)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        (Schedule, calendar) = (schedule, WorkCalendar.Of(schedule.Problem));
        Goal = goal;
    }

    /// <summary>The closest plan of a solve that found no schedule.</summary>
    public Plan(NoScheduleException failure)
        : this((failure ?? throw new ArgumentNullException(nameof(failure))).Conflict, failure.Options.GoalOf()) => Options = failure.Options;

    /// <summary>The closest plan of orders that have no valid timing.</summary>
    internal Plan(Conflict conflict, Goal goal)
        : this(conflict.Closest, goal) => Conflict = conflict;

    /// <summary>The schedule.</summary>
    public Schedule Schedule { get; }

    /// <summary>What the plan is judged by. Set it only for a schedule that was not solved for. Moved operations need a <see cref="Start"/>.</summary>
    /// <exception cref="FlowShopException">The goal needs due dates, and no job has one.</exception>
    public Goal Goal
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            field = value.Parts().Where(part => part.NeedsDueDates()).ToArray() is [var dated, ..] && !HasDueDates
                ? throw new FlowShopException($"Objective {dated.Name()} needs a due date, and no job has one.")
                : value;
        }
    }

    /// <summary>The objective that the plan is judged by, or the first of several.</summary>
    public Objective Objective => Goal.Parts().FirstOrDefault();

    /// <summary>The earlier plan that moved operations are counted against.</summary>
    public MachineOrders? Start { get; init; }

    /// <summary>Why there is no valid schedule, if there is none. The schedule is then only the closest to one.</summary>
    public Conflict? Conflict { get; }

    /// <summary>The solve that made the schedule, if one did.</summary>
    public Result? Result { get; }

    /// <summary>
    /// With a calendar, dates are written beside the problem's times. The default is the problem's own. The times of a problem without
    /// dates are taken as the calendar's working time.
    /// </summary>
    /// <exception cref="FlowShopException">
    /// The problem has no <see cref="Problem.TimeUnit"/> or has another calendar, or the schedule breaks a rule on the wall.
    /// </exception>
    public WorkCalendar? Calendar
    {
        get => calendar;
        init
        {
            const string advice = "Give it to ReadOptions.Calendar or to the problem, and solve with it.";
            if (value is not null && calendar is null)
            {
                TimeUnit unit = Problem.TimeUnit
                    ?? throw new FlowShopException("Clock times need the unit of the problem's times: seconds, minutes, hours or days.");
                (calendar, working) = (value, new(value.Hours, value.Start, value.Start, unit));
                if (Conflict is null && Checker.Check(working.OnTheWall(Schedule, value.Start, value.Hours), nonPermutation: true) is [var broken, ..])
                {
                    throw new FlowShopException($"The schedule cannot run under this calendar. {broken.Message} {advice}");
                }
            }
            else if (value?.Allows(calendar!) == false)
            {
                throw new FlowShopException($"The problem has another calendar: {calendar}. {advice}");
            }
        }
    }

    /// <summary>The best published value of a permutation schedule, for comparison.</summary>
    public decimal? BestKnown { get; init; }

    /// <summary>Notes to keep with the plan, such as how its input was read. The solve's own notes follow them.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The re-plan whose problem the schedule is for. With it, every format says what has changed against the old plan.</summary>
    public Replan? Replan { get; init; }

    internal PlanChanges? Changes => field ??= Conflict is null ? Replan?.ChangesIn(Schedule) : null;

    /// <summary>The input that the problem was read from. With it, the plan's files pass its settings on to a re-plan.</summary>
    public ReadResult? Input { get; init; }

    /// <summary>The jobs of which the solve had to keep any work ahead in place.</summary>
    internal int[] FrozenJobs => field ??= [.. FrozenCells.Select(Problem.Shop.JobOf).Distinct()];

    /// <summary>The limits that the plan breaks because of the past, in words and with dates.</summary>
    internal IReadOnlyList<Loss> Losses => field ??=
        [.. FlowShop.Losses.Of(Problem, Conflict is null ? Schedule : null).Select(loss => loss with { Message = Dated(loss.Message) })];

    /// <summary>What an earlier search for the same problem has proved, for a plan that has no result.</summary>
    internal (decimal LowerBound, bool IsOptimal)? Proof { get; set; }

    /// <summary>Whether text and reports also give researchers' figures: blocks, the reordering index, iterations.</summary>
    internal bool Full { get; set; }

    /// <summary>Words its notes for those who will read them.</summary>
    internal Func<Message, Message> Worded { get; set; } = note => note;

    /// <summary>The options of the solve, also of one that found no schedule.</summary>
    internal SolverOptions? Options { get; }

    /// <summary>Whether its conflict is that of a search, and not just of its own orders.</summary>
    internal bool WasSearched { get => field || Options is not null; init; }

    /// <summary>The rules that the closest plan breaks.</summary>
    internal IReadOnlyList<Violation> Violations => field ??=
        Conflict is null ? [] : [.. Checker.Check(Schedule, nonPermutation: true).Select(violation => violation.Dated(Problem))];

    internal Problem Problem => Schedule.Problem;

    /// <summary>Whether the problem has dates, so that its times count closed hours too.</summary>
    internal bool IsOnTheWall => Calendar is not null && working is null;

    /// <summary>The plan that charts draw, whose times count closed hours too if there is a calendar.</summary>
    internal Plan Drawn => field ??= working is null ? this : new(working.OnTheWall(Schedule, Calendar!.Start, Calendar.Hours), Goal);

    internal Measures Measures => measures ??= Measures.Of(Schedule);

    /// <summary>The one list that charts and writers go by, in the order of the schedule's operations: factory by factory, and down the line.</summary>
    internal IReadOnlyList<Resource> Resources => field ??= ListResources();

    /// <summary>The value of each rank of the goal.</summary>
    internal IReadOnlyList<decimal> GoalValues => field ??= Result?.Values ?? [.. Goal.ValuesOf(Schedule, Start).Select(value => value
        ?? throw new FlowShopException($"Objective {Objective.MovedOperations.Name()} needs an earlier plan to start from, which it counts against."))];

    internal decimal Value => GoalValues[0];

    /// <summary>The chain of operations that sets the makespan. A plan that breaks rules has none.</summary>
    internal IReadOnlyList<CriticalBlock> CriticalPath => Conflict is null ? Measures.CriticalPath : [];

    /// <summary>The passes over skipped machines, which <see cref="Measures.PassCount"/> leaves out, each with the machine where the order is new.</summary>
    internal IReadOnlyList<(Pass Pass, int Before)> Overtakings => field ??= [.. Overtaking.Of(Schedule).Take(MostOvertakings)];

    internal bool HasUnits => Problem.Machines.Any(machine => machine.Units is not null);

    internal bool HasSetups => (Problem.Constraints & (Constraints.Setups | Constraints.InitialSetups)) != 0 || Problem.StartedChangeovers.Length > 0;

    internal bool HasClosedTime => Resources.Any(resource => resource.Closes);

    internal bool HasDeadlines => Problem.Jobs.Any(job => job.Deadline is not null);

    /// <summary>Whether some machine stands while others may work.</summary>
    internal bool HasOwnClosedTime => FoldedProblem.ConstraintsOf(Problem.Shop).HasFlag(Constraints.Downtime);

    internal decimal Makespan => makespan ??= Schedule.ValueOf(Objective.Makespan)!.Value;

    internal bool HasDueDates => Problem.Jobs.Any(job => job.Due is not null);

    internal string[] DetailNames => field ??= JobDetails.Names(Problem);

    /// <summary>Whether the jobs have families that no detail shows already.</summary>
    internal bool ShowsFamilies => Problem.Jobs.Any(job => job.Family is not null && !job.Details.Any(detail => detail.Value == job.Family));

    internal IReadOnlyList<Message> AllNotes => field ??=
    [
        .. Notes.Messages()
            .Concat((Result?.Notes.Messages().Select(Dated) ?? Losses.Select(loss => loss.Message)).Where(note => !Notes.Contains(note.ToString())))
            .Select(Worded),
    ];

    /// <summary>The sentences of the warnings, or of the other notes.</summary>
    internal string[] NotesOf(bool warnings) => [.. AllNotes.Where(note => note.IsWarning == warnings).Select(note => note.ToString())];

    /// <summary>The operations that the solve had to keep in place.</summary>
    private HashSet<int> FrozenCells => field ??= Options is not { Start: { } start } ? [] :
    [
        .. Enumerable.Range(0, start.Factories).SelectMany(factory => start.Jobs(factory).Take(Options.Freeze)).SelectMany(Problem.Shop.CellsOf)
            .Concat(Options.HeldCells ?? []).Where(cell => Problem.Shop.Plant.IsPending(cell)),
    ];

    /// <summary>By factory and machine, the row of its first unit.</summary>
    private int[] FirstRows => field ??= [.. Resources.Where(resource => resource.Unit == 0).Select(resource => resource.Row)];

    /// <summary>The resource that does an operation.</summary>
    internal Resource ResourceOf(Operation operation) =>
        Resources[FirstRows[(operation.Factory * Problem.Machines.Count) + operation.Machine] + operation.Unit];

    /// <summary>The objectives that say something of this plan.</summary>
    internal IEnumerable<(Objective Objective, decimal Value)> Values()
    {
        foreach (Objective objective in Enum.GetValues<Objective>().Where(each => each != Objective.TotalSetup || HasSetups || Goal.Parts().Contains(each)))
        {
            if (Goal.Of(objective).ValuesOf(Schedule, Start)[0] is { } value)
            {
                yield return (objective, value);
            }
        }
    }

    /// <summary>A message of the library, with dates for its times.</summary>
    internal Message Dated(Message message) => PlanWords.Dated(message, Problem);

    /// <summary>The jobs, factory by factory, in the order in which they enter the line.</summary>
    internal List<PlannedJob> Jobs()
    {
        var firsts = new Operation[Problem.Jobs.Count];
        for (int index = Schedule.Operations.Count - 1; index >= 0; index--)
        {
            firsts[Schedule.Operations[index].Job] = Schedule.Operations[index];
        }

        var jobs = new List<PlannedJob>(firsts.Length);
        for (int factory = 0; factory < Problem.Factories; factory++)
        {
            IEnumerable<int> order = Schedule.Orders.JobOrder(factory);
            foreach (int job in HasUnits ? order.OrderBy(job => firsts[job].Start) : order)
            {
                jobs.Add(new(job, Problem.Jobs[job], factory, jobs.Count + 1, firsts[job].Start, Schedule.Completion(job), Schedule.Lateness(job)));
            }
        }

        return jobs;
    }

    /// <summary>A length of time as a fraction of that for which a resource is open until the plan ends.</summary>
    internal double Share(Resource resource, decimal time) => resource.Station.Open(0, Makespan) is > 0 and var open ? (double)(time / open) : 0;

    /// <summary>The changeover before the operation with this index in the schedule, as the problem states it.</summary>
    internal decimal SetupBefore(int index) => HasSetups ? ResourceOf(Schedule.Operations[index]).WorkIn(Schedule.SetupBefore(index)) : 0;

    /// <summary>When that changeover begins; the operation's own start if there is none.</summary>
    internal decimal SetupStart(int index) => Schedule.ChangeoverBefore(index)?.From ?? Schedule.Operations[index].Start;

    internal bool IsFrozen(in Operation operation) => FrozenCells.Contains(Problem.Shop.Cell(operation.Job, operation.Machine));

    internal bool HasStarted(Operation operation) => Schedule.HasStarted(operation);

    /// <summary>The date of a time; null without a calendar.</summary>
    internal DateTime? DateOf(decimal time) => Calendar?.DateOf(working?.End(time) ?? time, Problem.TimeUnit!.Value);

    /// <summary>The date at which a stretch of work starts.</summary>
    internal DateTime? StartsAt(decimal start, decimal end) =>
        working is null || (start == end && end > 0) ? DateOf(start) : Calendar!.DateOf(working.Start(start, evenAtZero: true), Problem.TimeUnit!.Value);

    /// <summary>A due date or a deadline as a cell: a <see cref="DateOnly"/>, a <see cref="DateTime"/>, or null for none and for "never".</summary>
    internal object? DueAt(Job job, decimal? time) =>
        time is { } due ? Calendar?.DueOf(working?.End(due) ?? due, job.EndOfDay, Problem.TimeUnit!.Value) : null;

    /// <summary>A moment as people read it: as a date if there is one.</summary>
    internal string TimeText(decimal time) => PlanTable.Text(DateOf(time) ?? (object)time);

    internal string DueText(Job job, decimal? time) => PlanTable.Text(DueAt(job, time) ?? time);

    /// <summary>A length of time as a cell, which has words if the plan has dates.</summary>
    internal object? Span(decimal? time) => time is { } length && IsOnTheWall ? new Span(length, Spans.Words(length, Problem.TimeUnit!.Value)) : time;

    internal string SpanText(decimal time) => PlanTable.Text(Span(time));

    private List<Resource> ListResources()
    {
        List<Resource> resources = [];
        foreach (MachineMeasures each in Measures.Machines)
        {
            Station station = Problem.Shop.Stations[each.Machine][each.Unit];
            (int first, int end) = Schedule.RangeOf(station, each.Factory);
            IReadOnlyList<Operation> stage = Schedule.OnMachine(each.Machine, each.Factory);
            resources.Add(new(resources.Count, station, each, first, stage.Count == end - first ? stage : [.. Schedule.All[first..end]]));
        }

        return resources;
    }
}

/// <summary>A job's place in a plan. The position counts from 1, on through the factories.</summary>
internal sealed record PlannedJob(int Index, Job Job, int Factory, int Position, decimal Start, decimal Completion, decimal? Lateness)
{
    public bool MissesDeadline => Completion > Job.Deadline;

    public bool IsLate => Lateness > 0 || MissesDeadline;
}
