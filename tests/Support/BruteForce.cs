namespace FlowShop.Testing;

/// <summary>Optima by trying everything: up to about 7 jobs for permutations, and 3×4 or 4×3 where jobs may pass.</summary>
internal static class BruteForce
{
    public static decimal Optimum(Problem problem, Objective objective, bool nonPermutation = false) =>
        Solutions(problem, nonPermutation).Min(orders => LongestPath.Value(problem, objective, orders))!.Value;

    public static IEnumerable<MachineOrders> Solutions(Problem problem, bool nonPermutation = false)
    {
        int[][] orders = [.. Permutations([.. Enumerable.Range(0, problem.Jobs.Count)])];
        return nonPermutation
            ? Tuples(orders, problem.Machines.Count).Select(MachineOrders.FromMachines)
            : orders.SelectMany(order => Cuts(order, problem.Factories)).Select(parts =>
                MachineOrders.FromFactories(parts.Select(MachineOrders.FromPermutation)));
    }

    public static IEnumerable<int[]> Permutations(int[] items) =>
        items.Length <= 1 ? [items] : items.SelectMany(first => Permutations([.. items.Where(item => item != first)]).Select(rest => (int[])[first, .. rest]));

    private static IEnumerable<int[][]> Tuples(int[][] choices, int length) =>
        length == 0 ? [[]] : Tuples(choices, length - 1).SelectMany(rest => choices.Select(choice => (int[][])[choice, .. rest]));

    private static IEnumerable<int[][]> Cuts(int[] order, int parts) =>
        parts == 1 ? [[order]]
            : Enumerable.Range(0, order.Length + 1).SelectMany(cut => Cuts(order[cut..], parts - 1).Select(rest => (int[][])[order[..cut], .. rest]));
}
