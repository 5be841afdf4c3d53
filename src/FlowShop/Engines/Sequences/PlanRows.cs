using System.Runtime.CompilerServices;

namespace FlowShop.Engines.Sequences;

/// <summary>Writes the nodes of a <see cref="SequencePlan"/>, or a copy of them, as the rows that the general timing reads.</summary>
internal sealed class PlanRows(Shop shop, SequencePlan plan)
{
    private readonly PriorityQueue<int, long> fronts = new();

    public Arrangement Arrangement { get; } = new(shop);

    /// <summary>Each row has the one job order, or else its seats' operations by their starts and then the jobs that have none there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Arrangement Of(ReadOnlySpan<Node> nodes, int[]? order)
    {
        Arrangement.Clear();
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            int[] row = Arrangement.Rows[machine];
            for (int job = 0, count = Merge(nodes, machine); count < row.Length; job++)
            {
                if (!shop.Plant.IsPending(job, machine))
                {
                    row[count++] = job;
                }
            }

            Arrangement.Counts[machine] = row.Length;
            order?.CopyTo(row, 0);
        }

        return Arrangement;
    }

    /// <summary>Returns the number of the machine's operations.</summary>
    private int Merge(ReadOnlySpan<Node> nodes, int machine)
    {
        for (int seat = 0; seat < shop.Factories * shop.Plant.UnitsOf(machine); seat++)
        {
            fronts.Enqueue(plan.Sequences[shop.Plant.Seat(seat % shop.Factories, machine, seat / shop.Factories)].Head, long.MinValue);
        }

        int count = 0;
        while (fronts.TryDequeue(out int id, out _))
        {
            Sequence sequence = plan.Sequences[nodes[id].Seat];
            if (plan.IsOperation(id))
            {
                Arrangement.Rows[machine][count++] = nodes[id].Job;
                Arrangement.Units[plan.Table.CellOf(id)] = sequence.Station.Source.Unit;
                Arrangement.Factories[nodes[id].Job] = sequence.Factory;
            }

            if (nodes[id].Next is int next && next != sequence.Tail)
            {
                fronts.Enqueue(next, sequence.WallStart(nodes[next].Start));
            }
        }

        return count;
    }
}
