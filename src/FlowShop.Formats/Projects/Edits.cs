using FlowShop.Formats.Calendars;

namespace FlowShop.Formats.Projects;

/// <summary>What the planner changed on top of the file. Each kind is a member here and a step of <see cref="Editor.Apply"/>.</summary>
internal sealed record Edits(IReadOnlyList<JobEdit>? Jobs = null);

/// <summary>What differs from the file for one job. What is unset keeps the file's value, and an empty text removes it.</summary>
/// <param name="Name">The job.</param>
/// <param name="Added">Whether the file lacks it.</param>
/// <param name="Cancelled">Whether it is left out.</param>
/// <param name="Times">Its times by machine, in the problem's unit. A null skips the machine.</param>
/// <param name="Due">A number in the problem's unit, a date for the end of that day, or a date with a time.</param>
/// <param name="Release">A number, a date, or a date with a time.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="Family">Its family.</param>
/// <param name="Like">For an added job where changeovers go by job, the job of the file whose changeovers it has.</param>
internal sealed record JobEdit(
    string Name,
    bool Added = false,
    bool Cancelled = false,
    Dictionary<string, decimal?>? Times = null,
    string? Due = null,
    string? Release = null,
    decimal? Weight = null,
    string? Family = null,
    string? Like = null);

/// <summary>Lays edits over a problem. The file may be newer than they are, so one that has lost its object gets a note.</summary>
internal sealed class Editor(ReadResult read, WorkCalendar? calendar)
{
    private readonly Problem file = read.Problem;

    public List<string> Notes { get; } = [];

    public List<string> Added { get; } = [];

    public Problem Apply(Edits? edits)
    {
        ProblemDefinition definition = file.Definition, unedited = definition;
        definition = edits?.Jobs is { Count: > 0 } jobs ? WithJobs(definition, jobs) : definition;
        return ReferenceEquals(definition, unedited) ? file : new(definition);
    }

    private ProblemDefinition WithJobs(ProblemDefinition definition, IReadOnlyList<JobEdit> edits)
    {
        // Each job with the job of the file whose row and column of a changeover matrix it has.
        List<(Job Job, int Origin)?> jobs = [.. definition.Jobs.Select((job, index) => ((Job, int)?)(job, index))];
        Dictionary<string, int> indexOf = definition.Jobs.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        bool byJob = file.Machines.Any(machine => machine.Setups is not null);
        foreach (JobEdit edit in edits)
        {
            string name = Wording.Quote(edit.Name);
            if (indexOf.TryGetValue(edit.Name, out int index))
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
            }
            else
            {
                Note(!edit.Cancelled, $"Your edit of {name} has no effect, since the sheet has no such job.");
            }
        }

        (Job Job, int Origin)[] kept = [.. jobs.OfType<(Job, int)>()];
        return kept.Length == 0 ? throw new FlowShopException("A plan needs at least one order.") : definition with
        {
            Jobs = Array.ConvertAll(kept, each => each.Job),
            Machines = [.. definition.Machines!.Select(machine => machine.Setups is not { } setups ? machine : machine with
            {
                Setups = Array.ConvertAll(kept, from => Array.ConvertAll(kept, to => setups[from.Origin][to.Origin])),
            })],
        };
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
        string[] lost = [.. times.Keys.Except(file.Machines.Select(machine => machine.Name))];
        Note(lost.Length > 0, $"Your times for {Wording.Quote(job.Name)} on {Wording.QuoteAll(lost)} have no effect, since the sheet has no such machine.");
        return job with
        {
            Times = [.. file.Machines.Select((machine, index) => times.TryGetValue(machine.Name, out decimal? time) ? time : job.Times[index])],
            Due = edit.Due is null ? job.Due : Moment(job, edit.Due, endOfDay: true),
            Release = edit.Release is null ? job.Release : Math.Max(0, Moment(job, edit.Release, endOfDay: false) ?? 0),
            Weight = edit.Weight ?? job.Weight,
            Family = edit.Family is null ? job.Family : Family(edit.Family),
        };
    }

    /// <summary>"White" and "white" are one family, as in a sheet.</summary>
    private string? Family(string typed) => typed.Length == 0 ? null
        : file.Jobs.FirstOrDefault(job => typed.Equals(job.Family, StringComparison.OrdinalIgnoreCase))?.Family ?? typed;

    private decimal? Moment(Job job, string text, bool endOfDay)
    {
        if (text.Length == 0 || Figures.Parse(text) is not null)
        {
            return Figures.Parse(text);
        }

        string place = $"Your edit of {Wording.Quote(job.Name)}: {Wording.Quote(text)}";
        DateTime clock = CalendarText.Clock(text) is { Year: < 9999 } date ? date : throw new FlowShopException($"{place} is neither a number nor a date.");
        return calendar?.ToTime(endOfDay && !text.Contains(':', StringComparison.Ordinal) ? clock.AddDays(1) : clock, file.TimeUnit!.Value)
            ?? throw new AmbiguousInputException($"{place} is a date. Say when the plan starts with --start-at.", "start-at") { Table = read.Table };
    }

    private void Note(bool applies, string note)
    {
        if (applies)
        {
            Notes.Add(note);
        }
    }
}
