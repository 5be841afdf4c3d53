using FlowShop.Runtime;

namespace FlowShop.Tests.Search;

/// <summary>The worked examples of Idzikowski, Rudy and Gnatowski (2021), and runs for tests that drive a search themselves.</summary>
internal static class CoupledExamples
{
    public static Problem First { get; } = Shop([2, 1, 2, 1, 3, 1, 5], [1, 2, 1, 2, 1, 1, 2], [2, 2, 3, 2, 1, 0, 0]);

    public static MachineOrders FirstOrders { get; } = Orders("12345", "24351", "12354");

    public static Problem Second { get; } = Shop([2, 1, 4, 2, 3, 1, 3], [1, 2, 1, 2, 1, 1, 2], [2, 4, 2, 1, 2, 2, 2]);

    public static MachineOrders SecondOrders { get; } = Orders("12345", "21435", "21354");

    public static Run NewRun(Problem problem, Objective objective = Objective.Makespan, int frozen = 0, SolverOptions? options = null) => new(
        new Request(problem, (options ?? new() { Iterations = 1_000_000, Threads = 1 }) with
        {
            Objective = objective,
            NonPermutation = true,
            Freeze = frozen,
            Start = frozen > 0 ? MachineOrders.FromPermutation(Enumerable.Range(0, frozen)) : null,
        }),
        System.Diagnostics.Stopwatch.GetTimestamp());

    /// <summary>Each machine is its five times, then its minimum and maximum idle time.</summary>
    private static Problem Shop(params int[][] machines) => new(
        Enumerable.Range(0, 5).Select(job => new Job { Times = [.. machines.Select(machine => (decimal?)machine[job])] }),
        machines.Select(machine => new Machine { MinIdle = machine[5], MaxIdle = machine[6] }));

    private static MachineOrders Orders(params string[] rows) => MachineOrders.FromMachines(rows.Select(row => row.Select(job => job - '1')));
}
