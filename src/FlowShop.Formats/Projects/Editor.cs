using FlowShop.Explaining;
using FlowShop.Formats.Calendars;

namespace FlowShop.Formats.Projects;

/// <summary>Lays edits over a problem. The file may be newer than they are, so one that has lost its object gets a note.</summary>
internal sealed class Editor(ReadResult read)
{
    private readonly Problem file = read.Problem;

    public List<Message> Notes { get; } = [];

    public List<string> Added { get; } = [];

    /// <summary>The downtime and the overtime that were entered, as flags that a plan can pass on.</summary>
    public List<Setting> Hours { get; } = [];

    public static bool HasJobSetups(Problem problem) => problem.Shop.Stations.SelectMany(stage => stage).Any(station => station.Rules.Setups is not null);

    public Problem Apply(Edits? edits)
    {
        ProblemDefinition definition = file.Definition, unedited = definition;
        definition = edits?.Jobs is { Count: > 0 } jobs ? WithJobs(definition, jobs) : definition;

        // A further machine may have downtime, and downtime may be done without.
        ILookup<bool, AdviceEdit> advice = (edits?.Advice ?? []).ToLookup(edit => edit.Kind == AdviceEdit.NameOf(ChangeKind.ExtraMachine));
        definition = advice[true].Aggregate(definition, WithAdvice);
        definition = (edits?.Downtime ?? []).Aggregate(definition, WithDowntime);
        definition = (edits?.ExtraHours ?? []).Aggregate(definition, WithExtraHours);
        definition = advice[false].Aggregate(definition, WithAdvice);
        return ReferenceEquals(definition, unedited) ? file : new(definition);
    }

    private static bool IsDay(string? text) => text is not null && !CalendarText.HasTime(text) && Figures.Parse(text) is null && text.Length > 0;

    private static DateTime Date(string edit, string text) =>
        CalendarText.Clock(text) is { Year: < 9999 } date ? date : throw new FlowShopException($"{edit}: {Wording.Quote(text)} is not a date.");

    private ProblemDefinition WithDowntime(ProblemDefinition definition, DowntimeEdit edit)
    {
        string place = $"Your downtime of {Wording.Quote(edit.Machine)}";
        if ((Moment(place, edit.From, endOfDay: false), Moment(place, edit.To, endOfDay: true)) is not ({ } from, { } to) || to < from)
        {
            throw new FlowShopException($"{place} needs a start, and an end that is after it.");
        }

        var closed = new TimeInterval(Math.Max(0, from), to);
        string machine = edit.Single == true ? Stages.FirstOf(edit.Machine, definition.Machines!) : edit.Machine;
        Hours.AddRange(to > closed.From ? [Handovers.LastingSettings.Downtime(machine, closed, read.Calendar, file.TimeUnit)] : []);
        return WithHours(definition, machine, place, edit.From, _ => to > closed.From ? [closed] : [], isExtra: false);
    }

    private ProblemDefinition WithAdvice(ProblemDefinition definition, AdviceEdit edit)
    {
        string place = $"The advice {Wording.Quote(edit.Text)}";
        ChangeKind kind = Array.FindAll(Enum.GetValues<ChangeKind>(), each => AdviceEdit.NameOf(each) == edit.Kind) is [var known] ? known
            : throw new FlowShopException($"{place} is of a kind that needs a newer FlowShop.");
        bool isOfJob = kind is ChangeKind.Release or ChangeKind.Predecessor or ChangeKind.Deadline;
        bool isOfShop = kind is ChangeKind.LongerDays or ChangeKind.OneMoreDay;
        bool applies = isOfJob ? definition.Jobs.Any(job => job.Name == edit.Job)
            : edit.Job is null && ((isOfShop && edit.Machine is null) || definition.Machines!.Any(stage => stage.Name == edit.Machine));
        Note(!applies, $"{place} has no effect, since the sheet has no such {(isOfJob ? "job" : "machine")}.");
        IEnumerable<TimeInterval> times = (edit.Downtime ?? []).Select(down =>
            new TimeInterval(Moment(place, down.From, endOfDay: false) ?? 0, Moment(place, down.To, endOfDay: true) ?? 0));
        return applies ? new ShopChange(kind, edit.Machine, edit.Job, edit.Other) { Times = [.. times] }.Apply(definition) : definition;
    }

    private ProblemDefinition WithExtraHours(ProblemDefinition definition, ExtraHoursEdit edit)
    {
        string place = edit.Machine.Length > 0 ? $"Your overtime of {Wording.Quote(edit.Machine)}" : "Your overtime";
        bool hasShifts = !string.IsNullOrWhiteSpace(edit.Shifts);
        (DateTime from, DateTime? to) = (Date(place, edit.From), edit.To.Length > 0 ? Date(place, edit.To) : null);
        if (!hasShifts && !(CalendarText.HasTime(edit.From) && CalendarText.HasTime(edit.To) && to > from))
        {
            throw new FlowShopException($"{place} needs shifts, or else a start and a later end, each with its time of day.");
        }

        (DateOnly first, DateOnly? last) = (DateOnly.FromDateTime(from), to is { } end ? DateOnly.FromDateTime(end) : null);
        TimeInterval[] Times(Machine on) =>
        [
            .. (hasShifts ? Wording.At(place, () => ExtraHours.Of(edit.Shifts!, first, last, on.Calendar, definition.Calendar)) : [(from, to!.Value)])
                .Select(open => new TimeInterval(Math.Max(0, Time(place, open.From)), Time(place, open.To))).Where(open => open.To > 0),
        ];
        Hours.Add(new("extra-hours", $"{edit.Machine}{(edit.Machine.Length > 0 ? "=" : "")}{edit.From}..{edit.To} {edit.Shifts}".TrimEnd()));
        return WithHours(definition, edit.Machine.Length > 0 ? edit.Machine : null, place, edit.From, Times, isExtra: true);
    }

    /// <summary>Gives hours to the machine or stage of this name, or to all.</summary>
    private ProblemDefinition WithHours(
        ProblemDefinition definition, string? name, string place, string from, Func<Machine, TimeInterval[]> timesOf, bool isExtra)
    {
        Machine[] stages = [.. definition.Machines!];
        var all = Stations.Of(stages).ToArray();
        bool isOfStage = !Array.Exists(all, each => each.Rules.Name == name);
        var targets = all.Where(each => name is null || (isOfStage ? stages[each.Machine].Name : each.Rules.Name) == name)
            .Select(each => (each.Machine, each.Unit, Times: timesOf(each.Rules))).ToList();
        Note(targets.Count == 0, $"{place} has no effect, since the sheet has no such machine.");
        Note(targets.Count > 0 && targets.TrueForAll(each => each.Times.Length == 0),
            $"{place} from {from.Replace('T', ' ')} has no effect, since it holds no time of this plan.");
        targets.ForEach(each => stages[each.Machine] = Stages.WithHours(stages[each.Machine], each.Unit, each.Times, isExtra));
        return definition with { Machines = stages };
    }

    private ProblemDefinition WithJobs(ProblemDefinition definition, IReadOnlyList<JobEdit> edits)
    {
        // Each job with the job of the file whose row and column of a changeover matrix it has.
        List<(Job Job, int Origin)?> jobs = [.. definition.Jobs.Select((job, index) => ((Job, int)?)(job, index))];
        Dictionary<string, int> indexOf = definition.Jobs.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        bool byJob = HasJobSetups(file);
        foreach (JobEdit edit in edits)
        {
            string name = Wording.Quote(edit.Name);
            if (!edit.Added && Added.Contains(edit.Name) && jobs.FindIndex(each => each?.Job.Name == edit.Name) is >= 0 and int own)
            {
                jobs[own] = edit.Cancelled ? null : (Edited(jobs[own]!.Value.Job, edit), jobs[own]!.Value.Origin);
                Added.RemoveAll(each => edit.Cancelled && each == edit.Name);
            }
            else if (indexOf.TryGetValue(edit.Name, out int index))
            {
                Note(edit is { Added: true, Cancelled: false }, $"The order {name} that you added is now in the sheet, whose values are used.");
                jobs[index] = edit.Cancelled ? null : edit.Added ? jobs[index] : (Edited(definition.Jobs[index], edit), index);
            }
            else if (edit is { Added: true, Cancelled: false })
            {
                int like = !byJob ? 0 : Origin(edit, edits, indexOf) ?? throw new FlowShopException(
                    $"The order {name} needs the changeovers of a job of the sheet, which has no job {Wording.Quote(edit.Like)}. "
                    + "Take it back, and add it again.");
                jobs.Add((Edited(new() { Name = edit.Name, Times = new decimal?[file.Machines.Count] }, edit), like));
                Added.Add(edit.Name);
                read.Changeovers.Likes[edit.Name] = byJob ? file.Jobs[like].Name : edit.Name;
            }
            else
            {
                Note(!edit.Cancelled, $"Your edit of {name} has no effect, since the sheet has no such job.");
            }
        }

        (Job Job, int Origin)[] kept = [.. jobs.OfType<(Job, int)>()];
        HashSet<string> names = [.. kept.Select(each => each.Job.Name)];
        Array.ForEach(kept, each => NoteLostLinks(each.Job, names));
        HashSet<string> entered = [.. edits.Where(edit => edit.Added || edit.Due is not null || edit.Times is not null).Select(edit => edit.Name)];
        definition = definition.WithDefaultsFor([.. kept.Select(each => each.Job).Where(job => entered.Contains(job.Name))]);
        ProblemDefinition edited = kept.Length == 0 ? throw new FlowShopException("A plan needs at least one order.")
            : definition.With(Array.ConvertAll(kept, each => (each.Job, (int?)each.Origin)));
        return read.Changeovers.Fill(edited, kept.Length, Notes);
    }

    /// <summary>An added job may be like one that was added before it.</summary>
    private static int? Origin(JobEdit edit, IEnumerable<JobEdit> edits, Dictionary<string, int> indexOf)
    {
        string? like = edit.Like;
        foreach (JobEdit earlier in edits.Reverse())
        {
            like = earlier.Name == like && !indexOf.ContainsKey(like) ? earlier.Like : like;
        }

        return like is not null && indexOf.TryGetValue(like, out int index) ? index : null;
    }

    private Job Edited(Job job, JobEdit edit)
    {
        Dictionary<string, decimal?> times = edit.Times ?? [];
        string place = $"Your edit of {Wording.Quote(job.Name)}";
        string[] lost = [.. times.Keys.Except(file.Shop.Stations.SelectMany(stage => stage).SelectMany(on => (string[])[on.Name, on.Stage.Name]))];
        Note(lost.Length > 0, $"Your times for {Wording.Quote(job.Name)} on {Wording.QuoteAll(lost)} have no effect, since the sheet has no such machine.");
        return WithTimes(job, times) with
        {
            Deadline = edit.Deadline is null ? job.Deadline : Moment(place, edit.Deadline, endOfDay: true),
            EndOfDay = IsDay(edit.Due) || IsDay(edit.Deadline) || (job.EndOfDay && (edit.Due is null || (edit.Deadline is null && job.Deadline is not null))),
            After = edit.After ?? job.After,
            Batches = edit.Batches ?? job.Batches,
            Due = edit.Due is null ? job.Due : Moment(place, edit.Due, endOfDay: true),
            Release = edit.Release is null ? job.Release : Math.Max(0, Moment(place, edit.Release, endOfDay: false) ?? 0),
            Weight = edit.Weight ?? job.Weight,
            Family = edit.Family is null ? job.Family : Family(edit.Family),
        };
    }

    /// <summary>A stage's time holds on all its machines. A machine's time changes that machine alone.</summary>
    private Job WithTimes(Job job, Dictionary<string, decimal?> times)
    {
        (decimal?[] byStage, Dictionary<string, decimal> byUnit) = ([.. job.Times], job.UnitTimes?.ToDictionary() ?? []);
        foreach ((int index, Machine stage) in file.Machines.Index())
        {
            string[] units = [.. (stage.Units ?? []).Select(unit => unit.Name)];
            if (times.TryGetValue(stage.Name, out decimal? whole))
            {
                byStage[index] = whole;
                Array.ForEach(units, unit => byUnit.Remove(unit));
            }

            if (Array.Exists(units, times.ContainsKey))
            {
                decimal? others = Array.Exists(units, byUnit.ContainsKey) ? null : byStage[index];
                decimal?[] each = Array.ConvertAll(units, unit =>
                    times.TryGetValue(unit, out decimal? time) ? time : byUnit.TryGetValue(unit, out decimal old) ? old : others);
                byUnit = byUnit.ExceptBy(units, pair => pair.Key)
                    .Concat(units.Zip(each).Where(pair => pair.Second is not null).Select(pair => KeyValuePair.Create(pair.First, pair.Second!.Value)))
                    .ToDictionary();
                byStage[index] = each.Min();
            }
        }

        return job with { Times = byStage, UnitTimes = byUnit.Count > 0 ? byUnit : null };
    }

    /// <summary>No job waits for one that is gone.</summary>
    private void NoteLostLinks(Job job, HashSet<string> names)
    {
        string[] gone = [.. job.After.Concat(job.Behind).Where(name => !names.Contains(name)).Distinct()];
        Note(gone.Length > 0, $"{Wording.Quote(job.Name)} no longer waits for {Wording.QuoteAll(gone)}, which the plan does not have.");
    }

    /// <summary>"White" and "white" are one family, as in a sheet.</summary>
    private string? Family(string typed) => typed.Length == 0 ? null
        : file.Jobs.FirstOrDefault(job => typed.Equals(job.Family, StringComparison.OrdinalIgnoreCase))?.Family ?? read.Changeovers.Family(typed) ?? typed;

    private decimal? Moment(string edit, string text, bool endOfDay)
    {
        if (text.Length == 0 || Figures.Parse(text) is not null)
        {
            return Figures.Parse(text) is { } number && Numbers.Fits(number) && read.Numbers is { } numbers
                ? (endOfDay ? numbers.End(number) : numbers.Start(number))
                : Figures.Parse(text);
        }

        DateTime clock = Date(edit, text);
        return Time($"{edit}: {Wording.Quote(text)}", endOfDay && !CalendarText.HasTime(text) ? clock.AddDays(1) : clock);
    }

    private decimal Time(string place, DateTime clock) => read.Calendar?.ToTime(clock, file.TimeUnit!.Value)
        ?? throw new AmbiguousInputException([ReadingOptions.NeedsStart(place)]) { Table = read.Table };

    private void Note(bool applies, Message note)
    {
        if (applies)
        {
            Notes.Add(note);
        }
    }
}
