using System.Globalization;

namespace FlowShop.Benchmarking;

/// <summary>Job orders as papers publish them: jobs from 1, " / " between machines unless all share one order, and " | " between factories.</summary>
internal static class OrderText
{
    public static string Format(Schedule schedule) => Format(schedule.Orders, schedule.Problem.Machines.Count);

    public static string Format(MachineOrders orders, int machines)
    {
        static string Jobs(IEnumerable<int> order) => string.Join(' ', order.Select(job => (job + 1).ToString(CultureInfo.InvariantCulture)));
        return string.Join(" | ", Enumerable.Range(0, orders.Factories).Select(factory => orders.IsPermutation
            ? Jobs(orders.JobOrder(factory))
            : string.Join(" / ", Enumerable.Range(0, machines).Select(machine => Jobs(orders.OnMachine(machine, factory))))));
    }

    /// <summary>Reads what this class wrote.</summary>
    public static MachineOrders Parse(string text) => MachineOrders.FromFactories(text.Split('|').Select(factory => MachineOrders.FromMachines(
        factory.Split('/').Select(order => order.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(job => int.Parse(job, CultureInfo.InvariantCulture) - 1)))));
}
