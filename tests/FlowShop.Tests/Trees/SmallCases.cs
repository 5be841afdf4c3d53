using System.Diagnostics;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Tests.Trees;

/// <summary>Seeded solves that brute force can settle.</summary>
internal static class SmallCases
{
    public const Constraints Reducible = Constraints.Releases | Constraints.LateMachines | Constraints.MinIdle | Constraints.MinWait;

    public static TheoryData<Objective> Objectives => [.. RandomProblems.Objectives];

    public static Run RunOf(Problem problem, SolverOptions options, VectorWidth? width = null) =>
        new(new Request(problem, options) { Width = width ?? VectorWidths.Best }, Stopwatch.GetTimestamp());

    /// <summary>On every third seed, freezes one or two jobs of a random start.</summary>
    public static SolverOptions SometimesFrozen(SolverOptions options, Problem problem, int seed)
    {
        int[] order = RandomProblems.Order(new Random(seed), problem.Jobs.Count);
        int lines = Math.Min(problem.Factories, 1 + (seed % 2));
        var start = MachineOrders.FromFactories(Enumerable.Range(0, problem.Factories).Select(factory =>
            MachineOrders.FromPermutation(order.Where((_, position) => position % lines == factory))));
        return seed % 3 == 0 ? options with { Start = start, Freeze = Math.Min(start.JobOrder().Count, 1 + (seed / 6 % 2)) } : options;
    }

    /// <summary>The least value of any schedule that keeps the frozen jobs first.</summary>
    public static decimal Optimum(Problem problem, SolverOptions options)
    {
        int[][] frozen = new Request(problem, options).Frozen;
        bool Keeps(MachineOrders orders) => frozen.Index().All(line => Enumerable.Range(0, problem.Machines.Count)
            .All(machine => orders.OnMachine(machine, line.Index).Take(line.Item.Length).SequenceEqual(line.Item)));
        return BruteForce.Solutions(problem, options.NonPermutation).Where(Keeps).Min(orders => LongestPath.Value(problem, options.Objective, orders))!.Value;
    }
}
