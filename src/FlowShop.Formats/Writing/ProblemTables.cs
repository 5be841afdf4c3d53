using FlowShop.Formats.Calendars;

namespace FlowShop.Formats.Writing;

/// <summary>The tables in which <c>show</c> prints a problem. Each machine of a stage has a column and a row of its own.</summary>
internal sealed class ProblemTables(Problem problem)
{
    private readonly WorkCalendar? calendar = WorkCalendar.Of(problem);

    /// <summary>Each machine with the rules that hold for it, its stage's included.</summary>
    public (int Stage, Machine Rules)[] Machines { get; } =
        [.. problem.Machines.SelectMany((stage, index) => (stage.Units?.Select(unit => unit.Within(stage)) ?? [stage]).Select(rules => (index, rules)))];

    public PlanTable Jobs(int mostJobs, int mostMachines)
    {
        IReadOnlyList<Job> jobs = problem.Definition.Jobs;
        PlanTable.Column<Job> Given(string header, Func<Job, object?> value, object? usual = null) =>
            new(header, value, jobs.Any(job => !Equals(value(job), usual)));
        return PlanTable.Of(
            jobs.Take(mostJobs),
            [
                new("Job", job => job.Name),
                .. Machines.Take(mostMachines).Select(machine => new PlanTable.Column<Job>(machine.Rules.Name, job => Time(job, machine) ?? (object)"–")),
                Given("Release", job => job.Release > 0 ? At(job.Release) : null),
                Given("Due", job => DueAt(job, job.Due)),
                Given("Deadline", job => DueAt(job, job.Deadline)),
                Given("Weight", job => job.Weight, 1m),
                Given("Family", job => job.Family),
                Given("After", job => string.Join(", ", job.After), ""),
                Given("Behind", job => string.Join(", ", job.Behind), ""),
                Given("Batches", job => (decimal)job.Batches, 1m),
                .. JobDetails.Columns<Job>(JobDetails.Names(problem), job => job),
            ]);
    }

    /// <summary>Null if no machine has a rule.</summary>
    public PlanTable? Rules(int most)
    {
        PlanTable.Column<(int Stage, Machine Rules)> Rule(string header, Func<Machine, object?> value) =>
            new(header, machine => value(machine.Rules), Array.Exists(Machines, machine => value(machine.Rules) is not (null or 0m)));
        PlanTable table = PlanTable.Of(
            Machines.Take(most),
            new("Machine", machine => machine.Rules.Name),
            new("Stage", machine => problem.Machines[machine.Stage].Name, problem.Machines.Any(stage => stage.Units is not null)),
            Rule("Available from", machine => machine.AvailableFrom > 0 ? At(machine.AvailableFrom) : null),
            Rule("Min idle", machine => machine.MinIdle),
            Rule("Max idle", machine => machine.MaxIdle is { } limit ? Figures.Text(limit) : null),
            Rule("Min wait", machine => machine.MinWait),
            Rule("Max wait", machine => machine.MaxWait is { } limit ? Figures.Text(limit) : null),
            Rule("Buffer", machine => machine.Buffer is { } limit ? Figures.Text(limit) : null),
            Rule("Setups", machine => machine.Setups is not null ? "by job" : machine.FamilySetups is not null ? "by family" : null),
            Rule("Set for", machine => machine.SetFor),
            Rule("Whole lot", machine => machine.Whole && problem.Constraints.HasFlag(Constraints.Batches) ? "yes" : null),
            Rule("May pause", machine => machine.Interruptible ? null : "no"));
        return table.Header.Length > 1 ? table : null;
    }

    /// <summary>The machines that have hours of their own, in words.</summary>
    public IEnumerable<string> Hours(int most) => Machines.Take(most).Where(machine => machine.Rules.Calendar is not null)
        .Select(machine => SafeText.Of($"{machine.Rules.Name}: {CalendarText.Words(machine.Rules.Calendar)}"));

    public PlanTable? Downtime(int most) => Intervals("Downtime of", machine => machine.Downtime, most);

    public PlanTable? ExtraHours(int most) => Intervals("Extra hours of", machine => machine.ExtraHours, most);

    public PlanTable? Started(int most) => Spans(
        [.. problem.Definition.Started.Take(most).Select(started => (started.Unit ?? started.Machine, started.Job, started.Start, started.End))], "Started on");

    public string? Now => problem.Definition.Now is { } now ? PlanTable.Text(At(now)) : null;

    private PlanTable? Intervals(string header, Func<Machine, IEnumerable<TimeInterval>> of, int most) =>
        Spans([.. Machines.SelectMany(machine => of(machine.Rules).Select(span => (machine.Rules.Name, "", span.From, span.To))).Take(most)], header);

    private PlanTable? Spans((string Machine, string Job, decimal From, decimal To)[] spans, string header) => spans.Length == 0 ? null : PlanTable.Of(
        spans,
        new(header, span => span.Machine),
        new("Job", span => span.Job, spans[0].Job.Length > 0),
        new("From", span => At(span.From)),
        new("To", span => At(span.To)));

    private decimal? Time(Job job, (int Stage, Machine Rules) machine) =>
        job.UnitTimes is { } own && problem.Machines[machine.Stage].Units?.Any(unit => own.ContainsKey(unit.Name)) == true
            ? (own.TryGetValue(machine.Rules.Name, out decimal time) ? time : null)
            : job.Times[machine.Stage];

    private object? DueAt(Job job, decimal? time) => calendar?.DueOf(time, job.EndOfDay, problem.TimeUnit!.Value) ?? time;

    private object At(decimal time) => calendar?.TryDateOf(time, problem.TimeUnit!.Value) ?? (object)time;
}
