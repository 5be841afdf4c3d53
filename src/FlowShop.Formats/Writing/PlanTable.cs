using FlowShop.Formats.Calendars;
using FlowShop.Formats.Replanning;

namespace FlowShop.Formats.Writing;

/// <summary>
/// A table about a plan, for any format to lay out. A cell is a string, a decimal, a <see cref="DateTime"/>, a <see cref="DateOnly"/>,
/// a <see cref="Span"/>, a double that stands for a percentage, or null. Rows are made as they are read.
/// </summary>
internal sealed record PlanTable(string[] Header, IEnumerable<object?[]> Rows)
{
    public const string Late = "Late", Utilisation = "Utilisation", BufferSize = "Buffer size";

    /// <summary>The column, and the words in it, that tell a reader that the numbers beside them count closed hours too.</summary>
    public const string Clock = "Clock", ClockTime = "clock time";

    /// <param name="plan">The plan.</param>
    /// <param name="jobs">The jobs to list.</param>
    /// <param name="bothTimes">Whether numbers stand beside dates, or give way to them.</param>
    /// <param name="mostDetails">How many of the jobs' details there is room for.</param>
    public static PlanTable Jobs(Plan plan, IEnumerable<PlannedJob> jobs, bool bothTimes = false, int mostDetails = JobDetails.Most)
    {
        bool clock = plan.Calendar is not null, numbers = bothTimes || !clock, due = plan.HasDueDates;
        return Of(jobs, [
            new("#", job => (decimal)job.Position),
            new("Job", job => job.Job.Name),
            new("Factory", job => job.Factory + 1m, plan.Problem.Factories > 1),
            new("Family", job => job.Job.Family, plan.ShowsFamilies),
            new("Starts at", job => plan.StartsAt(job.Start, job.Completion), clock),
            new("Ends at", job => plan.DateOf(job.Completion), clock),
            new("Due at", job => plan.DueAt(job.Job, job.Job.Due), clock && due),
            new("Deadline at", job => plan.DueAt(job.Job, job.Job.Deadline), clock && plan.HasDeadlines),
            new("Start", job => job.Start, numbers),
            new("Completion", job => job.Completion, numbers),
            new("Due", job => job.Job.Due, numbers && due),
            new("Deadline", job => job.Job.Deadline, numbers && plan.HasDeadlines),
            new("Lateness", job => plan.Span(job.Lateness), due),
            new("Late by", job => job.Lateness > 0 ? plan.SpanText(job.Lateness.Value) : null, plan.IsOnTheWall && numbers && due),
            new(Late, job => job.MissesDeadline ? "past its deadline" : job.Lateness > 0 ? "late" : null, jobs.Any(job => job.IsLate)),
            new("Changes", job => (decimal)plan.Measures.ChangesPerJob[job.Index], plan.Full && plan.Measures.PassCount > 0),
            .. JobDetails.Columns<PlannedJob>(plan.DetailNames.Take(mostDetails), job => job.Job)]);
    }

    public static PlanTable Machines(Plan plan, IEnumerable<Resource> machines) => Of(
        machines,
        new("Factory", machine => machine.Factory + 1m, plan.Problem.Factories > 1),
        new("Stage", machine => machine.Station.Stage.Name, plan.HasUnits),
        new("Machine", machine => machine.Name),
        new("Busy", machine => machine.WorkIn(machine.Measures.Busy)),
        new("Setup", machine => machine.WorkIn(machine.Measures.Setup), plan.HasSetups),
        new("Idle", machine => machine.WorkIn(machine.Measures.Idle)),
        new("Closed", machine => plan.Span(machine.ClosedUntil(plan.Makespan)), plan.HasOwnClosedTime),
        new(Utilisation, machine => plan.Share(machine, machine.Measures.Busy)),
        new(BufferSize, machine => (decimal)machine.Measures.BufferSize));

    /// <summary>The operations with these indices in the schedule, in the columns that <see cref="ScheduleReader"/> reads.</summary>
    public static PlanTable Operations(Plan plan, IEnumerable<int> indices, bool inWorkbook = false)
    {
        (Problem problem, IReadOnlyList<Operation> all) = (plan.Problem, plan.Schedule.Operations);
        return Of(indices, [
            new("Job", index => problem.Jobs[all[index].Job].Name),
            new("Machine", index => problem.Machines[all[index].Machine].Name),
            new("Unit", index => plan.ResourceOf(all[index]) is { Stage: not null } unit ? unit.Name : null, plan.HasUnits),
            new("Factory", index => all[index].Factory + 1m, problem.Factories > 1),
            new("Start", index => all[index].Start),
            new("End", index => all[index].End),
            new("Setup", index => plan.SetupBefore(index), plan.HasSetups),
            new("Setup starts at", index => plan.Schedule.ChangeoverBefore(index) is var (from, to) ? plan.StartsAt(from, to) : null,
                inWorkbook && plan.HasSetups && plan.Calendar is not null),
            new("Starts at", index => plan.StartsAt(all[index].Start, all[index].End), plan.Calendar is not null),
            new("Ends at", index => plan.DateOf(all[index].End), plan.Calendar is not null),
            new(Clock, _ => ClockTime, plan.IsOnTheWall && (plan.Calendar!.HasPauses || plan.HasClosedTime)),
            new("Warning", _ => $"{PlanSummary.NotValid}: only the closest plan", plan.Conflict is not null),
            new("Family", index => problem.Jobs[all[index].Job].Family, inWorkbook && plan.ShowsFamilies),
            .. PastColumns.Of(plan, inWorkbook),
            new("Setup start", index => plan.Schedule.ChangeoverBefore(index)?.From, plan.HasSetups),
            new("Setup end", index => plan.Schedule.ChangeoverBefore(index)?.To, plan.HasSetups),
            .. JobDetails.Columns<int>(plan.DetailNames, index => problem.Jobs[all[index].Job])]);
    }

    /// <summary>A cell as people read it.</summary>
    public static string Text(object? cell) => cell switch
    {
        decimal number => Figures.Text(number),
        DateTime clock => CalendarText.Long(clock),
        DateOnly day => CalendarText.Long(day),
        Span span => span.Words,
        double fraction => Invariant($"{100 * fraction:0.0} %"),
        _ => (string?)cell ?? "",
    };

    /// <summary>Whether a cell stands at the right of its column.</summary>
    public static bool IsFigure(object? cell) => cell is decimal or double or Span;

    public static PlanTable Of<T>(IEnumerable<T> items, params Column<T>[] columns)
    {
        Column<T>[] shown = Array.FindAll(columns, column => column.Shown);
        return new(Array.ConvertAll(shown, column => column.Header), items.Select(item => Array.ConvertAll(shown, column => column.Cell(item))));
    }

    public sealed record Column<T>(string Header, Func<T, object?> Cell, bool Shown = true);
}
