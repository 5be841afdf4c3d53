using System.Globalization;
using System.Text;
using FlowShop.Formats.Schedules;

namespace FlowShop.Benchmarking;

/// <summary>
/// Job orders as papers publish them: jobs from 1, " / " between machines unless all share one order, and " | " between factories. In a
/// stage with units, 3@2 is job 3 on unit 2.
/// </summary>
internal static class OrderText
{
    public static string Format(Schedule schedule) => Format(schedule.Orders, schedule.Problem.Machines.Count);

    public static string Format(MachineOrders orders, int machines)
    {
        string Jobs(IEnumerable<int> order, int machine) =>
            string.Join(' ', order.Select(job => orders.UnitOf(job, machine) is { } unit ? Invariant($"{job + 1}@{unit + 1}") : Figures.Text(job + 1)));
        IEnumerable<int> line = Enumerable.Range(0, machines);
        return string.Join(" | ", Enumerable.Range(0, orders.Factories).Select(factory =>
            orders.IsPermutation && !orders.JobOrder(factory).Any(job => line.Any(machine => orders.UnitOf(job, machine) is not null))
                ? Jobs(orders.JobOrder(factory), 0)
                : string.Join(" / ", line.Select(machine => Jobs(orders.OnMachine(machine, factory), machine)))));
    }

    /// <summary>The schedule of someone else's cell: in this form if it is all numbers, and else in any that <c>check</c> reads.</summary>
    /// <exception cref="FlowShopException">It is not an order of the problem's jobs.</exception>
    public static Schedule Read(Problem problem, string text)
    {
        if (!text.All(letter => char.IsAsciiDigit(letter) || letter is ' ' or '/' or '|' or '@'))
        {
            return ScheduleReader.Read(problem, new MemoryStream(Encoding.UTF8.GetBytes(text)), "Its order").Schedule;
        }

        bool IsJob(string word) => word.Split('@') is { Length: <= 2 } parts && Array.TrueForAll(parts, part => TypedOrders.Number(part) >= 1)
            && TypedOrders.Number(parts[0]) <= problem.Jobs.Count;
        if (Array.Find(text.Split([' ', '/', '|'], StringSplitOptions.RemoveEmptyEntries), word => !IsJob(word)) is { } stray)
        {
            throw new FlowShopException(Invariant($"Its order has a job {stray}, but jobs are numbered from 1 to {problem.Jobs.Count}, and units from 1."));
        }

        MachineOrders orders = Parse(text);
        return Schedule.FromOrders(problem, orders)
            ?? throw new FlowShopException($"No timing of its order meets the problem's limits. These clash: {Conflict.Of(problem, orders)}.");
    }

    /// <summary>Reads what this class wrote.</summary>
    public static MachineOrders Parse(string text)
    {
        static int[] Indices(string word) => Array.ConvertAll(word.Split('@'), number => int.Parse(number, CultureInfo.InvariantCulture) - 1);
        int[][][][] factories = Array.ConvertAll(text.Split('|'), factory => Array.ConvertAll(factory.Split('/'), order =>
            Array.ConvertAll(order.Split(' ', StringSplitOptions.RemoveEmptyEntries), Indices)));
        return MachineOrders.FromFactories(factories.Select(rows => MachineOrders.FromMachines(rows.Select(row => row.Select(word => word[0])))))
            .WithUnits(from rows in factories from row in rows.Index() from word in row.Item where word.Length > 1 select (word[0], row.Index, word[1]));
    }
}
