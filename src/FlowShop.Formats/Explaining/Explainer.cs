using System.Text.Json;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Explaining;

/// <summary>Puts the explanation of a valid plan into planners' words, with dates where there is a calendar.</summary>
internal sealed class Explainer(Plan plan, SolverOptions? trials = null)
{
    public const string Caveat = "Each change was tried by solving again. Gains count from this plan, and are found, not proved.";

    private const int MostLateJobs = 20, MostNamed = 5;

    private readonly Problem problem = plan.Problem;
    private readonly string inOpenHours = FoldedProblem.HoursOf(plan.Problem.Shop) is null ? "" : " while the shop is open";

    public Explanation Explanation { get; } = new(plan.Schedule, (trials ?? new()) with { Goal = plan.Goal, Start = plan.Start });

    public static string Label(TimeCause cause) => cause switch
    {
        TimeCause.Work => "Being worked on",
        TimeCause.Changeover => "Changeovers",
        TimeCause.Queue => "Queueing behind other jobs",
        TimeCause.Reserved => "Machine kept for a job ahead",
        TimeCause.Blocked => "Machine blocked by a full buffer",
        TimeCause.Closed => "Machine closed or down",
        TimeCause.NoRoom => "No room before closing time",
        TimeCause.Release => "Waiting for its release",
        TimeCause.Predecessor => "Waiting for a predecessor",
        TimeCause.Unavailable => "Machine not yet available",
        TimeCause.MinWait => "Required wait between machines",
        TimeCause.MinIdle => "Machine's rest between jobs",
        TimeCause.MaxWait => "Held back by a maximum wait",
        TimeCause.MaxIdle => "Held back by a maximum idle time",
        TimeCause.Past => "Time already gone by",
        TimeCause.Slack => "Planned later than needed",
    };

    /// <summary>The plan of a remedy, for the changed problem.</summary>
    public Plan PlanOf(Remedy remedy) => new(remedy.Schedule, plan.Goal)
    {
        Start = plan.Start ?? (plan.Goal.Parts().Contains(Objective.MovedOperations) ? plan.Schedule.Orders : null),
        Notes = [$"With this change: {remedy.Description}."],
    };

    public ExplanationView View(int? job = null, Advice? advice = null) => new(
        ExplanationView.FormatName,
        plan.Goal.ToString(),
        Explanation.Values,
        [.. PlanSentences()],
        StageName(Explanation.Bottleneck.Machine),
        [.. Explanation.Loads.Select(stage => new StageLoadView(StageName(stage.Machine), stage.Work, stage.Setup, stage.Open, Math.Round(stage.Load, 4)))],
        [.. Explanation.Shares.Select(share => new GoalShareView(share.Rank, share.Objective?.Name(), JobName(share.Job), Holder(share, null), share.Amount))],
        [.. LatestJobs().Select(LateJob)],
        job is { } asked ? Account(asked) : null,
        advice is null ? null : new(advice.Baseline, [.. advice.Remedies.Select(remedy => View(remedy, job))],
            [.. advice.Notes.Messages().Select(plan.Dated).Sentences()]));

    public IEnumerable<int> LatestJobs() => LateJobs().OrderByDescending(plan.Schedule.Lateness).Take(MostLateJobs);

    public JobAccountView Account(int job) => Account(Explanation.AccountOf(job));

    public string Length(decimal time) =>
        plan.SpanText(time) + (!plan.IsOnTheWall && problem.TimeUnit is { } unit ? $" {Figures.Unit(unit)[..^(time == 1 ? 1 : 0)]}" : "");

    private static string Key(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static string Percent(double fraction) => Invariant($"{100 * fraction:0} %");

    /// <summary>The largest few of some amounts, as in <c>Press (30), Saw (12)</c>.</summary>
    private string Largest(IEnumerable<(string Name, decimal Amount)> amounts, int most = MostNamed, bool areTimes = true)
    {
        (string Name, decimal Amount)[] sums =
            [.. amounts.GroupBy(each => each.Name, each => each.Amount).Select(same => (same.Key, same.Sum())).OrderByDescending(each => each.Item2)];
        return sums is [var only] ? only.Name
            : Wording.List([.. sums.Select(each => $"{each.Name} ({(areTimes ? plan.SpanText(each.Amount) : Figures.Text(each.Amount))})")], most);
    }

    private string? JobName(int? job) => job is { } known ? problem.Jobs[known].Name : null;

    private string StageName(int machine) => problem.Machines[machine].Name;

    private string? Holder(GoalShare share, string? otherwise) => share.Machine is { } machine ? StageName(machine) : otherwise;

    private string StationName(TimePart part) => problem.Shop.Stations[part.Machine][part.Unit].Name;

    /// <summary>A value of one rank, with a unit if it is plain time.</summary>
    private string Amount(int rank, decimal value) => plan.Goal.Ranks[rank] is not [{ Weight: 1, Objective: var only }] ? Figures.Text(value)
        : (only is Objective.LateJobs or Objective.MovedOperations ? Figures.Text(value) : Length(value))
            + (value != 0 && GoalWords.IsWeighted(problem, only) ? " (weighted)" : "");

    private IEnumerable<int> LateJobs() => Enumerable.Range(0, problem.Jobs.Count).Where(job => plan.Schedule.Lateness(job) > 0);

    private IEnumerable<string> PlanSentences()
    {
        foreach ((int rank, decimal value) in Explanation.Values.Index())
        {
            IEnumerable<string> parts = Explanation.Shares.Where(share => share.Rank == rank).GroupBy(share => share.Objective)
                .Select(shares => Holders(shares.Key, [.. shares], alone: plan.Goal.Ranks[rank].Count <= 1));
            yield return string.Join(' ', parts.Prepend($"{GoalWords.Label(plan, rank)}: {Amount(rank, value)}."));
        }

        StageLoad fullest = Explanation.Bottleneck;
        if (fullest.Load > 0)
        {
            string changeovers = fullest.Setup > 0 ? $", changeovers alone for {Percent((double)(fullest.Setup / fullest.Open))}" : "";
            string next = Explanation.Loads.Where(stage => stage != fullest).MaxBy(stage => stage.Load) is { } second
                ? $" Next is {StageName(second.Machine)}, at {Percent(second.Load)}." : "";
            yield return $"The bottleneck is {StageName(fullest.Machine)}. It is busy for {Percent(fullest.Load)} of its open time "
                + $"{(problem.Definition.Now > 0 ? "from now " : "")}until the plan ends{changeovers}.{next}";
        }

        if (plan.HasDueDates)
        {
            int late = LateJobs().Count();
            yield return late == 0 ? "No job is late."
                : Invariant($"{late:N0} of {Figures.Count(problem.Jobs.Count, "job")} {(late == 1 ? "is" : "are")} late.");
        }
    }

    private string Holders(Objective? objective, GoalShare[] shares, bool alone)
    {
        string subject = alone ? "It" : $"{GoalWords.Label(problem, objective!.Value)} adds {Figures.Text(shares.Sum(share => share.Amount))}, and";
        bool chain = objective == Objective.Makespan;
        string names = Largest(
            shares.Select(share => (Holder(share, chain ? $"the wait before {JobName(share.Job)} starts" : JobName(share.Job))!, share.Amount)),
            areTimes: objective is not (null or Objective.LateJobs or Objective.MovedOperations) && plan.Goal.Ranks[shares[0].Rank] is [{ Weight: 1 }]);
        string Last() =>
            $"{JobName(Enumerable.Range(0, problem.Jobs.Count).MaxBy(plan.Schedule.Completion))}, which ends last, at {plan.TimeText(plan.Makespan)}";
        string closed = problem.Shop.HasAny(Constraints.Downtime) ? ", closed hours included," : "";
        return chain ? $"{subject} is set by {Last()}. The chain of operations that leads there spends its time{closed} on {names}."
            : $"{subject} comes from {names}.";
    }

    private CauseTotalView[] Causes(IEnumerable<TimePart> parts) =>
    [
        .. from part in parts
           group part by part.Cause into same
           let time = problem.Shop.Grid.Snap(same.Sum(part => part.Time))
           orderby time descending
           select new CauseTotalView(Key(same.Key), Label(same.Key), time, plan.SpanText(time), Details(same.Key, [.. same])),
    ];

    private string Details(TimeCause cause, TimePart[] parts)
    {
        string places = Largest(parts.Select(part => (StationName(part), part.Time)), most: 3);
        string Jobs() => Largest(parts.Select(part => (JobName(part.OtherJob) ?? "itself", part.Time)));
        return cause switch
        {
            TimeCause.Release => $"until {plan.TimeText(parts.Sum(part => part.Time))}",
            TimeCause.Predecessor => $"for {Jobs()}",
            TimeCause.Queue => $"at {places}; behind {Jobs()}",
            TimeCause.Changeover or TimeCause.Reserved => $"at {places}; for {Jobs()}",
            TimeCause.Blocked => $"at {places}; by {Jobs()}",
            TimeCause.MinWait or TimeCause.Past => $"before {places}",
            _ => $"at {places}",
        };
    }

    /// <summary>Nights and weekends of the whole shop are no wait that a planner could do anything about.</summary>
    private string? LongestWait(JobAccount account)
    {
        decimal allClosed = account.Completion - (FoldedProblem.HoursOf(problem.Shop)?.Open(0, account.Completion) ?? account.Completion);
        decimal Weight(IGrouping<TimeCause, TimePart> same) => same.Sum(part => part.Time) - (same.Key == TimeCause.Closed ? allClosed : 0);
        return account.Parts.Where(part => part.Cause != TimeCause.Work).GroupBy(part => part.Cause).Where(same => Weight(same) > 0).MaxBy(Weight) is { } most
            && Causes(most) is [var total] ? $"{total.Label.ToLowerInvariant()}, {Length(total.Time)}, {total.Text}" : null;
    }

    private LateJobView LateJob(int job)
    {
        (JobAccount account, decimal lateness) = (Explanation.AccountOf(job), plan.Schedule.Lateness(job)!.Value);
        return new(problem.Jobs[job].Name, lateness, plan.SpanText(lateness), account.IsLateAlone, LongestWait(account) ?? $"it never waits{inOpenHours}");
    }

    private JobAccountView Account(JobAccount account)
    {
        (Job job, decimal? lateness) = (problem.Jobs[account.Job], plan.Schedule.Lateness(account.Job));
        string Due(decimal? time) => $"{(plan.DueAt(job, time) is DateOnly ? "on" : "at")} {plan.DueText(job, time)}";
        string due = lateness switch
        {
            null => "It has no due date.",
            0 => "That is just when it is due.",
            _ => $"It is due {Due(job.Due)}, so it is {Length(Math.Abs(lateness.Value))} {(lateness > 0 ? "late" : "early")}.",
        };
        string soonest = plan.TimeText(account.CompletionAlone);
        List<string> sentences =
        [
            $"{job.Name} ends at {plan.TimeText(account.Completion)}. {due}"
                + (job.Deadline is null ? "" : $" Its deadline is {Due(job.Deadline)}."),
            account.IsLateAlone ? $"It would be late even in an empty shop, where it could not end before {soonest}."
                : account.CompletionAlone == account.Completion ? "It would end no sooner in an empty shop."
                : $"In an empty shop it could end at {soonest} at the soonest{(lateness > 0 ? ", which is in time" : "")}.",
        ];
        sentences.AddRange(LongestWait(account) is { } wait ? [$"Its longest wait{inOpenHours}: {wait}."] : []);
        sentences.AddRange(!plan.IsOnTheWall ? [] : [$"Times count from {plan.TimeText(0)}."]);
        TimePartView Part(TimePart part) => new(
            Key(part.Cause), StageName(part.Machine), problem.Machines[part.Machine].Units?[part.Unit].Name, JobName(part.OtherJob), part.Time);
        return new(
            job.Name, account.Completion, plan.SpanText(account.Completion), plan.DateOf(account.Completion), lateness,
            account.CompletionAlone, account.IsLateAlone,
            [.. sentences], Causes(account.Parts), [.. account.Parts.Select(Part)]);
    }

    private RemedyView View(Remedy remedy, int? job)
    {
        Plan changed = PlanOf(remedy);
        List<string> sentences = [];
        if (job is { } asked)
        {
            string state = remedy.Schedule.Lateness(asked) switch { null => "", > 0 and var late => $", {Length(late)} late", _ => ", in time" };
            string gain = remedy.JobGain > 0 ? $"{Length(remedy.JobGain.Value)} sooner" : "no sooner";
            string how = remedy.KeepsOrders ? "With the order as it is, " : "";
            sentences.Add($"{how}{JobName(asked)} ends {gain}, at {changed.TimeText(remedy.Schedule.Completion(asked))}{state}.");
        }

        sentences.AddRange(remedy.Gains is [0, ..] && remedy.Gains.Any(gain => gain != 0) ? [$"{GoalWords.Label(plan, 0)} stays."] : []);
        sentences.AddRange(remedy.Gains.Index().Where(gain => gain.Item != 0).Select(gain =>
            $"{GoalWords.Label(plan, gain.Index)} {(gain.Item > 0 ? "falls" : "rises")} by {Amount(gain.Index, Math.Abs(gain.Item))}"
            + $", to {(plan.Calendar is null ? Figures.Text(remedy.Values[gain.Index]) : Amount(gain.Index, remedy.Values[gain.Index]))}.")
            .DefaultIfEmpty("The goal's value stays."));
        if (remedy.Gains.Index().FirstOrDefault(gain => gain.Item != 0) is (int rank, > 0 and var all) && remedy.OwnGains[rank] is var own && own < all)
        {
            sentences.Add(own > 0 ? $"The change itself gains {Amount(rank, own)} of that, and more search the rest." : "More search alone gains no less.");
        }

        sentences.AddRange(job is null && plan.Calendar is not null ? [$"The plan ends at {changed.TimeText(changed.Makespan)}."] : []);
        string[] newlyLate = [.. remedy.NewlyLate.Select(each => problem.Jobs[each].Name)];
        sentences.AddRange(newlyLate.Length > 0 ? [newlyLate is [var one] ? $"{one} becomes late." : $"These become late: {Wording.List(newlyLate)}."]
            : remedy.Kind == RemedyKind.JobFirst && plan.HasDueDates ? ["No other job becomes late."] : []);
        return new(
            Key(remedy.Kind), remedy.Description, string.Join(' ', sentences), remedy.Helps, remedy.Values, remedy.Gains, remedy.OwnGains, remedy.JobGain,
                newlyLate);
    }
}
