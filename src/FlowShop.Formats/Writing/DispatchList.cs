using System.Globalization;
using FlowShop.Formats.Replanning;

namespace FlowShop.Formats.Writing;

/// <summary>A line of a dispatch list: a job's operation, or a changeover for it.</summary>
internal sealed record DispatchRow(Job Job, decimal Start, decimal End, bool IsChangeover, string? Remark);

/// <summary>What a machine's operator needs to know from now on, in the order of the work.</summary>
internal static class DispatchList
{
    public static List<DispatchRow> Rows(Plan plan, Resource machine)
    {
        (Schedule schedule, IReadOnlyList<Job> jobs, decimal now) = (plan.Schedule, plan.Problem.Jobs, plan.Problem.Definition.Now ?? 0);
        List<DispatchRow> rows = [];
        string? setFor = machine.Station.Rules.SetFor;
        void Changeover(Job job, decimal from, decimal to)
        {
            string? between = setFor is not null && job.Family is not null && machine.Station.Rules.Setups is null ? $" {setFor} → {job.Family}" : null;
            rows.AddRange(to > now ? [new(job, from, to, IsChangeover: true, $"Changeover{between}{(from < now ? ", begun" : "")}")] : []);
            setFor = job.Family;
        }

        foreach (int index in machine.Indices)
        {
            Operation operation = schedule.Operations[index];
            Operation? begun = schedule.BegunBefore(index);
            if (begun is { } fact)
            {
                Changeover(jobs[fact.Job], fact.Start, fact.End);
            }

            if (schedule.ChangeoverBefore(index) is var (from, to) && from != begun?.Start)
            {
                Changeover(jobs[operation.Job], from, to);
            }

            string? state = PastColumns.State(plan, operation);
            string? remark = PastColumns.Arriving(plan, operation) is { } arriving ? $"{arriving}{(state is null ? "" : ", ")}{state}" : state;
            rows.AddRange(state == PlanRecord.Done ? [] : [new(jobs[operation.Job], operation.Start, operation.End, IsChangeover: false, remark)]);
            setFor = jobs[operation.Job].Family;
        }

        return rows;
    }

    public static PlanTable Table(Plan plan, IReadOnlyList<DispatchRow> rows)
    {
        // The heading has the year.
        static object? Short(object? cell) => cell switch
        {
            DateTime clock => clock.ToString(clock.Second == 0 ? "ddd MM-dd HH:mm" : "ddd MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            DateOnly day => day.ToString("ddd MM-dd", CultureInfo.InvariantCulture),
            _ => cell,
        };
        PlanTable.Column<DispatchRow> OfWork(PlanTable.Column<DispatchRow> column) => column with { Cell = row => row.IsChangeover ? null : column.Cell(row) };
        PlanTable.Column<DispatchRow>[] fields =
        [
            new("Family", row => row.Job.Family, plan.ShowsFamilies),
            new("Due", row => Short(plan.DueAt(row.Job, row.Job.Due)) ?? row.Job.Due, plan.HasDueDates),
            new("Deadline", row => Short(plan.DueAt(row.Job, row.Job.Deadline)) ?? row.Job.Deadline, plan.HasDeadlines),
            .. JobDetails.Columns<DispatchRow>(plan.DetailNames, row => row.Job),
        ];
        return PlanTable.Of(rows, [
            new("Done", _ => "☐"),
            new("Start", row => Short(plan.StartsAt(row.Start, row.End)) ?? row.Start),
            new("End", row => Short(plan.DateOf(row.End)) ?? row.End),
            new("Job", row => row.Job.Name),
            new("Note", row => row.Remark, rows.Any(row => row.Remark is not null)),
            .. fields.Select(OfWork)]);
    }
}
