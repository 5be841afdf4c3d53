using FlowShop.Formats.Calendars;

namespace FlowShop.Formats;

/// <summary>A valid schedule to be written, with what is known about it. It may come from a solve or from a planner's own order.</summary>
public sealed class Plan
{
    private Measures? measures;
    private decimal? makespan;

    /// <summary>The plan of a solve.</summary>
    public Plan(Result result)
    {
        ArgumentNullException.ThrowIfNull(result);
        (Schedule, Objective, Result) = (result.Schedule, result.Options.Objective, result);
    }

    /// <summary>The plan of a schedule that was not solved for. It has no bound and no account of a search.</summary>
    /// <exception cref="FlowShopException">The objective needs a due date that some job lacks.</exception>
    public Plan(Schedule schedule, Objective objective = Objective.Makespan)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        (Schedule, Objective) = (schedule, objective);
        if (objective.NeedsDueDates() && schedule.Problem.Jobs.FirstOrDefault(job => job.Due is null) is { } undated)
        {
            throw new FlowShopException($"Objective {objective.Name()} needs a due date for every job, and \"{undated.Name}\" has none.");
        }
    }

    /// <summary>The schedule.</summary>
    public Schedule Schedule { get; }

    /// <summary>The objective that the plan is judged by.</summary>
    public Objective Objective { get; }

    /// <summary>The solve that made the schedule, if one did.</summary>
    public Result? Result { get; }

    /// <summary>With a calendar, clock times are written beside the working times.</summary>
    /// <exception cref="FlowShopException">The problem has no <see cref="Problem.TimeUnit"/>.</exception>
    public WorkCalendar? Calendar
    {
        get;
        init => field = value is null || Problem.TimeUnit is not null
            ? value
            : throw new FlowShopException("Clock times need the unit of the problem's times: seconds, minutes, hours or days.");
    }

    /// <summary>The best published value of a permutation schedule, for comparison.</summary>
    public decimal? BestKnown { get; init; }

    /// <summary>Notes to keep with the plan, such as how its input was read. The solve's own notes follow them.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    internal Problem Problem => Schedule.Problem;

    internal Measures Measures => measures ??= Measures.Of(Schedule);

    /// <summary>The one list that charts and writers go by, in the order of the schedule's operations: factory by factory, and down the line.</summary>
    internal IReadOnlyList<Resource> Resources => field ??= ListResources();

    internal decimal Value => Result?.Value ?? Schedule.ValueOf(Objective)!.Value;

    internal decimal Makespan => makespan ??= Schedule.ValueOf(Objective.Makespan)!.Value;

    internal bool HasDueDates => Problem.Jobs.Any(job => job.Due is not null);

    internal string[] DetailNames => field ??= Writing.JobDetails.Names(Problem);

    /// <summary>Whether the jobs have families that no detail shows already.</summary>
    internal bool ShowsFamilies => Problem.Jobs.Any(job => job.Family is not null && !job.Details.Any(detail => detail.Value == job.Family));

    internal IEnumerable<string> AllNotes => [.. Notes, .. Result?.Notes ?? [], .. CalendarNotes()];

    /// <summary>The resource that does an operation.</summary>
    internal Resource ResourceOf(Operation operation) => Resources[(operation.Factory * Problem.Machines.Count) + operation.Machine];

    /// <summary>The objectives that have a value for this problem.</summary>
    internal IEnumerable<(Objective Objective, decimal Value)> Values()
    {
        for (Objective objective = Objective.Makespan; objective <= Objective.MaxLateness; objective++)
        {
            if (Schedule.ValueOf(objective) is { } value)
            {
                yield return (objective, value);
            }
        }
    }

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
            foreach (int job in Schedule.Orders.JobOrder(factory))
            {
                jobs.Add(new(job, Problem.Jobs[job], factory, jobs.Count + 1, firsts[job].Start, Schedule.Completion(job), Schedule.Lateness(job)));
            }
        }

        return jobs;
    }

    /// <summary>A length of time as a fraction of the makespan.</summary>
    internal double Share(decimal time) => Makespan == 0 ? 0 : (double)(time / Makespan);

    /// <summary>The changeover before the operation with this index in the schedule.</summary>
    internal decimal SetupBefore(int index) =>
        Problem.Constraints.HasFlag(Constraints.Setups) && Schedule.Operations[index] is var operation && index > ResourceOf(operation).First
            ? Problem.Setup(operation.Machine, Schedule.Operations[index - 1].Job, operation.Job)
            : 0;

    /// <summary>The clock time at which a stretch of work starts. One of no length starts where it ends, on the same side of a pause.</summary>
    internal DateTime? StartsAt(decimal start, decimal end) => start == end ? EndsAt(end) : Calendar?.StartOf(start, Problem.TimeUnit!.Value);

    internal DateTime? EndsAt(decimal end) => Calendar?.EndOf(end, Problem.TimeUnit!.Value);

    /// <summary>The last working moment at which the job is on time; null for a due date so far off that it stands for "never".</summary>
    internal DateTime? DueAt(Job job) => job.Due is { } due ? Calendar?.DueOf(due, Problem.TimeUnit!.Value) : null;

    /// <summary>A start as people read it: on the clock if there is one.</summary>
    internal string StartText(decimal start, decimal end) => StartsAt(start, end) is { } clock ? CalendarText.Long(clock) : Figures.Text(start);

    internal string EndText(decimal end) => EndsAt(end) is { } clock ? CalendarText.Long(clock) : Figures.Text(end);

    internal string DueText(Job job) => DueAt(job) is { } clock ? CalendarText.Long(clock) : job.Due is { } due ? Figures.Text(due) : "";

    private List<Resource> ListResources()
    {
        List<Resource> resources = [];
        foreach (MachineMeasures each in Measures.Machines)
        {
            int first = resources is [.., var last] ? last.First + last.Operations.Count : 0;
            resources.Add(new(resources.Count, Problem.Machines[each.Machine].Name, each, first, Schedule.OnMachine(each.Machine, each.Factory)));
        }

        return resources;
    }

    private IEnumerable<string> CalendarNotes()
    {
        const Constraints timeLimits = Constraints.MinIdle | Constraints.MaxIdle | Constraints.MinWait | Constraints.MaxWait;
        if (Calendar is { HasPauses: true } && (Problem.Constraints & timeLimits) != 0)
        {
            yield return "Limits on idle time and waits count working time only: on the clock, a machine or a job also stands while the shop is closed.";
        }

        if (Calendar is { HasPauses: true } && Problem.TimeUnit == TimeUnit.Days)
        {
            yield return $"A day counts as {Figures.Text(Math.Round((decimal)Calendar.TicksOf(TimeUnit.Days) / TimeSpan.TicksPerHour, 2))} working hours.";
        }
    }
}

/// <summary>A job's place in a plan. The position counts from 1, on through the factories.</summary>
internal sealed record PlannedJob(int Index, Job Job, int Factory, int Position, decimal Start, decimal Completion, decimal? Lateness);
