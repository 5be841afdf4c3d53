using FlowShop.Formats.Replanning;
using FlowShop.Formats.Writing;

namespace FlowShop.Web.Api;

[Description("A schedule in the compact form that a chart needs. Times count from 0, and with clockTime every hour on the wall.")]
internal sealed record Timeline(
    [property: Description(OrderArrays.Meaning)] int[][][] Orders,
    [property: Description(OrderArrays.UnitsMeaning)] int?[][]? Units,
    [property: Description("Per factory, the jobs in the order in which they enter the line.")] IReadOnlyList<IReadOnlyList<int>> Sequences,
    [property: Description("The jobs whose position differs from one machine to another.")] IReadOnlyList<int> Reordered,
    [property: Description("The value of every objective for which there are the due dates, the changeovers or the start.")]
    IReadOnlyDictionary<string, decimal> Values,
    [property: Description("One per machine, or per unit of a stage, factory by factory.")] IReadOnlyList<Lane> Lanes,
    [property: Description("With a calendar, the periods in which any machine is open, to a little past the last operation. Thousands are given as one.")]
    IReadOnlyList<Period>? Periods,
    bool ClockTime,
    [property: Description("The length of a long plan with a calendar, in working days.")] decimal? WorkingDays,
    [property: Description("Set if this is no valid schedule, but only the closest plan.")] ConflictView? Conflict,
    [property: Description("In a re-plan, the jobs that differ from the old plan as it would now run.")] IReadOnlyList<JobChange>? Changes,
    [property: Description("In a re-plan, the old plan as it was written, which the floor has.")] WrittenView? Written,
    [property: Description("The limits that the plan breaks because of the past.")] IReadOnlyList<string> Lost,
    [property: Description("The time by which it passes those that another plan might keep.")] decimal Excess)
{
    public static Timeline Of(Plan plan)
    {
        (Problem problem, MachineOrders orders) = (plan.Problem, plan.Schedule.Orders);
        decimal horizon = Math.Max(plan.Makespan, problem.Definition.Now ?? 0) * 1.02m;
        HashSet<(int, int)> critical = [.. plan.CriticalPath.SelectMany(block => block.Operations).Select(operation => (operation.Job, operation.Machine))];
        HashSet<int> overtaking = [.. plan.Overtakings.SelectMany(each => (int[])[each.Pass.Job, each.Pass.PassedJob])];
        ILookup<int, int> sequences = plan.Jobs().ToLookup(job => job.Factory, job => job.Index);
        (Message[] Limits, decimal Excess) lost = plan.Lost();
        return new(
            OrderArrays.Of(problem, orders),
            OrderArrays.UnitsOf(problem, orders),
            [.. Enumerable.Range(0, problem.Factories).Select(factory => sequences[factory].ToArray())],
            [.. Enumerable.Range(0, problem.Jobs.Count).Where(job => plan.Measures.ChangesPerJob[job] > 0 || overtaking.Contains(job))],
            plan.Values().ToDictionary(each => each.Objective.Name(), each => each.Value),
            [.. plan.Resources.Select(resource => Lane.Of(plan, resource, critical, horizon))],
            Period.Of(plan, horizon),
            plan.Calendar is not null,
            Formats.Calendars.WorkingDays.Of(plan),
            ConflictView.Of(plan),
            plan.Changes?.Jobs,
            plan is { Changes: { } changes, Replan.Written.Count: > 0 } ? new(ChangeSummary.WrittenValues(plan), changes.AgainstWritten) : null,
            [.. lost.Limits.Select(Hosting.Voice.Of)],
            lost.Excess);
    }
}

internal sealed record WrittenView(
    [property: Description("Its values by today's due dates, for the objectives that its times tell.")] IReadOnlyDictionary<string, decimal> Values,
    [property: Description("The jobs that differ from it.")] IReadOnlyList<JobChange> Changes);

[Description("One machine's operations in processing order, as parallel lists.")]
internal sealed record Lane(
    int Factory,
    [property: Description("The place in the line: a machine or a stage.")] int Machine,
    [property: Description("The index among the stage's units; 0 where it has none.")] int Unit,
    string Name,
    int[] Jobs,
    decimal[] Starts,
    decimal[] Ends,
    [property: Description("The changeover before each operation; null if the problem has none.")] decimal[]? Setups,
    [property: Description("When each of those begins, which a pause may put earlier; null if they all end as their operations start.")] decimal[]? SetupStarts,
    [property: Description("When each ends; null if none has begun.")] decimal[]? SetupEnds,
    [property: Description("The places in these lists of the operations on the critical path.")] int[] Critical,
    [property: Description("The places of those that have started.")] int[] Started,
    [property: Description("When it is closed, as [from, to], to a little past the last operation; at most the first 4,000.")] decimal[][] Closed)
{
    private const int MostClosed = 4000;

    public static Lane Of(Plan plan, Resource resource, HashSet<(int Job, int Machine)> critical, decimal horizon)
    {
        int[] Places(Func<Operation, bool> wanted) => [.. resource.Operations.Index().Where(each => wanted(each.Item)).Select(each => each.Index)];
        return new(
            resource.Factory,
            resource.Machine,
            resource.Unit,
            resource.Name,
            [.. resource.Operations.Select(operation => operation.Job)],
            [.. resource.Operations.Select(operation => operation.Start)],
            [.. resource.Operations.Select(operation => operation.End)],
            plan.HasSetups ? [.. resource.Indices.Select(plan.Schedule.SetupBefore)] : null,
            plan.HasSetups && (resource.Closes || plan.Problem.HasBegunChangeovers()) ? [.. resource.Indices.Select(plan.SetupStart)] : null,
            plan.Problem.HasBegunChangeovers() ? [.. resource.Indices.Select(index => plan.Schedule.ChangeoverBefore(index)?.To ?? plan.SetupStart(index))]
                : null,
            Places(operation => critical.Contains((operation.Job, operation.Machine))),
            Places(plan.HasStarted),
            StationView.Pairs(resource.Closed(0, horizon).Take(MostClosed)));
    }
}
