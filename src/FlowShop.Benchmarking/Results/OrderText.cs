using System.Globalization;
using System.Text;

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

    /// <summary>The schedule of someone else's cell: in this form if it is all numbers, and else in any that <c>check</c> reads.</summary>
    /// <exception cref="FlowShopException">It is not an order of the problem's jobs.</exception>
    public static Schedule Read(Problem problem, string text)
    {
        if (!text.All(letter => char.IsAsciiDigit(letter) || letter is ' ' or '/' or '|'))
        {
            return ScheduleReader.Read(problem, new MemoryStream(Encoding.UTF8.GetBytes(text)), "Its order").Schedule;
        }

        string[] jobs = text.Split([' ', '/', '|'], StringSplitOptions.RemoveEmptyEntries);
        return Array.Find(jobs, job => !(Figures.Parse(job) is { } number && number >= 1 && number <= problem.Jobs.Count)) is { } stray
            ? throw new FlowShopException(Invariant($"Its order has a job {stray}, but jobs are numbered from 1 to {problem.Jobs.Count}."))
            : Schedule.FromOrders(problem, Parse(text)) ?? throw new FlowShopException("No timing of its order meets the problem's limits.");
    }

    /// <summary>Reads what this class wrote.</summary>
    public static MachineOrders Parse(string text) => MachineOrders.FromFactories(text.Split('|').Select(factory => MachineOrders.FromMachines(
        factory.Split('/').Select(order => order.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(job => int.Parse(job, CultureInfo.InvariantCulture) - 1)))));
}
