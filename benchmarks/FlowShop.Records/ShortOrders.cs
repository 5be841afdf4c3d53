using System.Globalization;

namespace FlowShop.Records;

/// <summary>
/// <see cref="OrderText"/> with each machine after the first written as its changes to the order before. A change is a
/// position from 1, whose job trades places with the next one; the changes are made from left to right. Orders with units stay whole.
/// </summary>
internal static class ShortOrders
{
    public static string Shorten(string orders) => EachLaterMachine(orders, (before, order) =>
    {
        List<int> changes = [];
        for (int position = 0; position < order.Length; position++)
        {
            for (int from = Array.IndexOf(before, order[position], position); from > position; from--)
            {
                Trade(before, from);
                changes.Add(from);
            }
        }

        return changes;
    });

    public static string Expand(string orders) => EachLaterMachine(orders, (before, changes) =>
    {
        Array.ForEach(changes, position => Trade(before, position));
        return before;
    });

    /// <summary>Rewrites each later machine's numbers. The rewriting also turns its first argument into that machine's order.</summary>
    private static string EachLaterMachine(string orders, Func<int[], int[], IEnumerable<int>> rewrite) =>
        orders.Contains('@', StringComparison.Ordinal) ? orders : string.Join(" | ", orders.Split('|').Select(factory =>
    {
        int[][] machines = [.. factory.Split('/').Select(Numbers)];
        int[] current = [.. machines[0]];
        return string.Join(" / ", machines.Select((numbers, machine) => string.Join(' ', machine == 0 ? numbers : rewrite(current, numbers))));
    })).Replace("  ", " ", StringComparison.Ordinal).Trim();

    /// <summary>Units are left out: the tables' stages have identical machines, and each job takes the one that finishes it first.</summary>
    private static int[] Numbers(string text) =>
        [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => int.Parse(word.Split('@')[0], CultureInfo.InvariantCulture))];

    private static void Trade(int[] order, int position) => (order[position - 1], order[position]) = (order[position], order[position - 1]);
}
