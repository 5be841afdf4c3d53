using FlowShop.Runtime;

namespace FlowShop.Drafts;

/// <summary>Working orders: a row per machine, or a single row for all, each with room for every job and the frozen jobs first.</summary>
internal static class MachineRows
{
    /// <summary>A row per machine that holds the frozen jobs.</summary>
    public static int[][] Frozen(DraftSpec spec)
    {
        int[][] rows = Create(spec.Shop.Machines, spec.Shop.Jobs);
        Array.ForEach(rows, row => spec.Frozen[0].CopyTo(row, 0));
        return rows;
    }

    public static int[][] Create(int rows, int jobs) => [.. Enumerable.Range(0, rows).Select(_ => new int[jobs])];

    public static void Copy(int[][] source, int[][] target)
    {
        for (int row = 0; row < target.Length; row++)
        {
            source[row].AsSpan().CopyTo(target[row]);
        }
    }

    public static MachineOrders ToOrders(int[][] rows, int count) => MachineOrders.Wrap(Array.ConvertAll(rows, row => row[..count]));

    /// <summary>Writes the orders into the rows and returns their length. A job that an order leaves out keeps its position from the row above.</summary>
    public static int Fill(int[][] rows, MachineOrders orders, int[] frozen)
    {
        int[] above = [.. frozen.Union(orders.Jobs())];
        int count = above.Length;
        bool[] movable = new bool[rows[0].Length];
        for (int machine = 0; machine < rows.Length; machine++)
        {
            int[] order = rows.Length == 1 ? orders.Jobs() : orders.Row(machine), row = rows[machine];
            Array.Clear(movable);
            Array.ForEach(order, job => movable[job] = true);
            Array.ForEach(frozen, job => movable[job] = false);
            for (int position = 0, next = 0; position < count; position++)
            {
                while (next < order.Length && !movable[order[next]])
                {
                    next++;
                }

                row[position] = movable[above[position]] ? order[next++] : above[position];
            }

            above = row;
        }

        return count;
    }
}
