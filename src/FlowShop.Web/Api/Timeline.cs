namespace FlowShop.Web.Api;

[Description("A schedule in the compact form that a chart needs. Times count working time from 0.")]
internal sealed record Timeline(
    [property: Description(OrderArrays.Meaning)] int[][][] Orders,
    [property: Description("Per factory, the jobs in the order in which they enter the line.")] IReadOnlyList<IReadOnlyList<int>> Sequences,
    [property: Description("The jobs whose position differs from one machine to another.")] IReadOnlyList<int> Reordered,
    [property: Description("The value of every objective for which the jobs have the due dates.")] IReadOnlyDictionary<string, decimal> Values,
    [property: Description("One per machine, factory by factory.")] IReadOnlyList<Lane> Lanes,
    [property: Description("With a calendar, the working periods to a little past the last operation; null if there are thousands.")]
    IReadOnlyList<Period>? Periods)
{
    public static Timeline Of(Schedule schedule, WorkCalendar? calendar)
    {
        Problem problem = schedule.Problem;
        var plan = new Plan(schedule);
        Measures measures = plan.Measures;
        HashSet<(int, int)> critical = [.. measures.CriticalPath.SelectMany(block => block.Operations).Select(operation => (operation.Job, operation.Machine))];
        return new(
            OrderArrays.Of(problem, schedule.Orders),
            [.. Enumerable.Range(0, problem.Factories).Select(schedule.Orders.JobOrder)],
            [.. Enumerable.Range(0, problem.Jobs.Count).Where(job => measures.ChangesPerJob[job] > 0)],
            plan.Values().ToDictionary(each => each.Objective.Name(), each => each.Value),
            [.. plan.Resources.Select(resource => Lane.Of(plan, resource, critical))],
            calendar is null ? null : Period.Until(schedule.ValueOf(Objective.Makespan)!.Value * 1.02m, calendar, problem.TimeUnit!.Value));
    }
}

[Description("One machine's operations in processing order, as parallel lists.")]
internal sealed record Lane(
    int Factory,
    int Machine,
    int[] Jobs,
    decimal[] Starts,
    decimal[] Ends,
    [property: Description("The changeover before each operation; null if the problem has none.")] decimal[]? Setups,
    [property: Description("The places in these lists of the operations on the critical path.")] int[] Critical)
{
    public static Lane Of(Plan plan, Resource resource, HashSet<(int Job, int Machine)> critical) => new(
        resource.Factory,
        resource.Machine,
        [.. resource.Operations.Select(operation => operation.Job)],
        [.. resource.Operations.Select(operation => operation.Start)],
        [.. resource.Operations.Select(operation => operation.End)],
        plan.Problem.Constraints.HasFlag(Constraints.Setups) ? [.. resource.Indices.Select(plan.SetupBefore)] : null,
        [.. resource.Operations.Index().Where(each => critical.Contains((each.Item.Job, resource.Machine))).Select(each => each.Index)]);
}
