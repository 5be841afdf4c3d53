using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Lines.NoWait;

/// <summary>
/// For each node of a no-wait tour, the few that are likely to follow it. The nearest are a poor guess, since a job with
/// a long first operation is near to all. So each node has a price, from the duals of the assignment relaxation, which
/// is taken off the arcs into it. That changes all tours alike.
/// </summary>
internal sealed class LikelySuccessors
{
    private const int MostSuccessors = 12;

    /// <summary>The most arcs that the assignment may look at. Its prices are of use before it is complete.</summary>
    private const long MaxWork = 1L << 26;

    private const int Free = -1;

    private readonly NoWaitDistances distances;
    private readonly long[] prices;
    private readonly (int Node, long Cost)[] successors;
    private readonly int nodes, each;

    public LikelySuccessors(NoWaitDistances distances, Worker worker)
    {
        (this.distances, nodes, each) = (distances, distances.Depot + 1, Math.Min(MostSuccessors, distances.Depot));
        (prices, successors) = (new long[nodes], new (int, long)[nodes * each]);
        Assign(worker);
        for (int from = 0; from < nodes; from++)
        {
            List(from);
        }
    }

    /// <summary>No tour is shorter: it pays every price once, and leaves every node at no less than its least cost.</summary>
    public long Bound => (long)Enumerable.Range(0, nodes).Aggregate(Int128.Zero, (sum, node) => sum + prices[node] + Of(node)[0].Cost);

    /// <summary>By rising cost.</summary>
    public ReadOnlySpan<(int Node, long Cost)> Of(int from) => successors.AsSpan(from * each, each);

    /// <summary>The arc's length less the price of its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Cost(int from, int to) => distances[from, to] - prices[to];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(int from)
    {
        Span<(int Node, long Cost)> list = successors.AsSpan(from * each, each);
        list.Fill((from, long.MaxValue));
        for (int to = 0; to < nodes; to++)
        {
            long cost = Cost(from, to);
            if (to != from && cost < list[^1].Cost)
            {
                int place = each - 1;
                for (; place > 0 && cost < list[place - 1].Cost; place--)
                {
                    list[place] = list[place - 1];
                }

                list[place] = (to, cost);
            }
        }
    }

    /// <summary>Gives one node after another a successor along a shortest augmenting path, as Jonker and Volgenant do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assign(Worker worker)
    {
        int[] predecessor = new int[nodes], via = new int[nodes], open = [.. Enumerable.Range(0, nodes)];
        long[] reach = new long[nodes];
        Array.Fill(predecessor, Free);
        Array.Fill(prices, long.MaxValue);
        for (int from = 0; from < nodes; from++)
        {
            for (int to = 0; to < nodes; to++)
            {
                prices[to] = from == to ? prices[to] : Math.Min(prices[to], distances[from, to]);
            }
        }

        long work = 0;
        for (int root = 0; root < nodes && work < MaxWork && !worker.Stopped; root++)
        {
            Array.Fill(reach, long.MaxValue);
            int left = nodes, end = Free;
            do
            {
                int from = end == Free ? root : predecessor[end], nearest = 0;
                long offset = end == Free ? 0 : reach[end] - Cost(from, end);
                for (int index = 0; index < left; index++)
                {
                    int to = open[index];
                    if (to != from && offset + Cost(from, to) is long length && length < reach[to])
                    {
                        (reach[to], via[to]) = (length, end);
                    }

                    nearest = reach[to] < reach[open[nearest]] ? index : nearest;
                }

                (end, work) = (open[nearest], work + left--);
                (open[nearest], open[left]) = (open[left], end);
            }
            while (predecessor[end] != Free);

            foreach (int reached in open.AsSpan(left))
            {
                prices[reached] += reach[reached] - reach[end];
            }

            for (; end != Free; end = via[end])
            {
                predecessor[end] = via[end] == Free ? root : predecessor[via[end]];
            }
        }
    }
}
