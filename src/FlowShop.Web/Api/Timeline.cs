namespace FlowShop.Web.Api;

[Description("A schedule in the compact form that a chart needs. Times count working time from 0.")]
internal sealed record Timeline(
    [property: Description(OrderArrays.Meaning)] int[][][] Orders,
    [property: Description("Per factory, the jobs in the order in which they enter the line.")] IReadOnlyList<IReadOnlyList<int>> Sequences,
    [property: Description("The jobs whose position differs from one machine to another.")] IReadOnlyList<int> Reordered,
    [property: Description("The value of every objective for which the jobs have the due dates.")] IReadOnlyDictionary<string, decimal> Values,
    [property: Description("One per machine, factory by factory.")] IReadOnlyList<Lane> Lanes,
    [property: Description("With a calendar, the working periods to a little past the last operation; null if there are thousands.")] IReadOnlyList<Period>? Periods)
{
    public static Timeline Of(Schedule schedule, WorkCalendar? calendar)
    {
        Problem problem = schedule.Problem;
        var measures = Measures.Of(schedule);
        HashSet<(int, int)> critical = [.. measures.CriticalPath.SelectMany(block => block.Operations).Select(operation => (operation.Job, operation.Machine))];
        IEnumerable<int> factories = Enumerable.Range(0, problem.Factories);
        return new(
            OrderArrays.Of(problem, schedule.Orders),
            [.. factories.Select(schedule.Orders.JobOrder)],
            [.. Enumerable.Range(0, problem.Jobs.Count).Where(job => measures.ChangesPerJob[job] > 0)],
            Enum.GetValues<Objective>().Where(objective => schedule.ValueOf(objective) is not null).ToDictionary(Objectives.Name, objective => schedule.ValueOf(objective)!.Value),
            [.. factories.SelectMany(factory => Enumerable.Range(0, problem.Machines.Count).Select(machine => Lane.Of(schedule, factory, machine, critical)))],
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
    public static Lane Of(Schedule schedule, int factory, int machine, HashSet<(int Job, int Machine)> critical)
    {
        IReadOnlyList<Operation> operations = schedule.OnMachine(machine, factory);
        int[] jobs = [.. operations.Select(operation => operation.Job)];
        return new(
            factory,
            machine,
            jobs,
            [.. operations.Select(operation => operation.Start)],
            [.. operations.Select(operation => operation.End)],
            schedule.Problem.Constraints.HasFlag(Constraints.Setups) ? [.. jobs.Select((job, index) => index == 0 ? 0 : schedule.Problem.Setup(machine, jobs[index - 1], job))] : null,
            [.. Enumerable.Range(0, jobs.Length).Where(index => critical.Contains((jobs[index], machine)))]);
    }
}
