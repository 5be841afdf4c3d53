namespace FlowShop.Web.Api;

/// <summary>Machine orders as the API sends and takes them.</summary>
internal static class OrderArrays
{
    public const string Meaning = "Job indices from 0. One entry per factory, each with one order for all machines or one order per machine: [[[2, 0, 1]]].";

    public static MachineOrders ToOrders(int[][][] factories) => Array.Exists(factories, rows => rows is null || Array.Exists(rows, row => row is null))
        ? throw new FlowShopException($"The orders hold a null. {Meaning}")
        : MachineOrders.FromFactories(factories.Select(MachineOrders.FromMachines));

    public static int[][][] Of(Problem problem, MachineOrders orders) =>
    [
        .. Enumerable.Range(0, problem.Factories).Select(int[][] (factory) =>
            factory >= orders.Factories ? [[]]
            : orders.IsPermutation ? [[.. orders.JobOrder(factory)]]
            : [.. Enumerable.Range(0, problem.Machines.Count).Select(machine => orders.OnMachine(machine, factory).ToArray())]),
    ];
}

[Description("The orders that a schedule file or a typed job order holds.")]
internal sealed record GivenOrders(
    [property: Description(OrderArrays.Meaning)] int[][][] Orders,
    [property: Description("The jobs that they leave out. A solve that starts from these orders inserts them.")] IReadOnlyList<int> Missing,
    IReadOnlyList<string> Notes)
{
    public static GivenOrders Of(Problem problem, MachineOrders orders, IReadOnlyList<string> notes)
    {
        int[][][] arrays = OrderArrays.Of(problem, orders);
        return new(arrays, [.. Enumerable.Range(0, problem.Jobs.Count).Except(arrays.SelectMany(rows => rows).SelectMany(row => row))], notes);
    }
}

internal sealed record TimelineRequest([property: Description($"{OrderArrays.Meaning} The default is the order of the file.")] int[][][]? Orders = null);

internal sealed record ScheduleRequest(
    [property: Description($"{OrderArrays.Meaning} The default is the order of the file.")] int[][][]? Orders = null,
    [property: Description("The objective that the file reports.")] string Objective = "makespan");
