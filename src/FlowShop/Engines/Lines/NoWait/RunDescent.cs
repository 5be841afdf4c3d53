using System.Runtime.CompilerServices;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Lines.NoWait;

/// <summary>
/// For no-wait makespan: lets two neighbouring runs of jobs, of any lengths, change places. That replaces three arcs of
/// the tour and reverses none. As in Lin and Kernighan's method, only likely successors are tried, and only while the
/// arcs so far show a gain.
/// </summary>
internal sealed class RunDescent(NoWaitDraft draft, LikelySuccessors likely, Worker worker) : Descent
{
    private const int Absent = -1;

    private readonly int depot = draft.Distances.Depot;

    // Arc k leads from tour[k] to tour[k + 1]. The tour begins with the last frozen job, or the depot, and ends with the depot.
    private readonly int[] tour = new int[draft.Distances.Depot + 2], order = new int[draft.Distances.Depot];
    private readonly int[] arcInto = new int[draft.Distances.Depot + 1];

    // Per node: its successor when a move from it last failed. It is not tried again until that changes.
    private readonly int[] settled = [.. Enumerable.Repeat(Absent, draft.Distances.Depot + 1)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Improve()
    {
        int frozen = draft.Frozen, arcs = draft.Length + 1;
        (tour[0], tour[arcs]) = (frozen > 0 ? draft.Order[frozen - 1] : depot, depot);
        draft.Order[frozen..].CopyTo(tour.AsSpan(1));
        arcInto.AsSpan().Fill(Absent);
        Index(0, arcs);

        bool moved = false;
        for (int arc = 0, clean = 0; clean < arcs; arc = arc + 1 < arcs ? arc + 1 : 0, clean++)
        {
            if (settled[tour[arc]] == tour[arc + 1])
            {
                continue;
            }

            if (!worker.Stopped && TryMove(arc))
            {
                (moved, clean) = (true, -1);
            }
            else
            {
                settled[tour[arc]] = tour[arc + 1];
            }
        }

        if (moved)
        {
            draft.Order[..frozen].CopyTo(order);
            tour.AsSpan(1, arcs - 1).CopyTo(order.AsSpan(frozen));
            draft.Load(order.AsSpan(0, draft.Order.Length));
        }
    }

    /// <summary>Makes the first gaining move that begins by cutting this arc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMove(int first)
    {
        long firstCut = likely.Cost(tour[first], tour[first + 1]);
        foreach ((int next, long cost) in likely.Of(tour[first]))
        {
            int second = arcInto[next];
            if (cost >= firstCut)
            {
                break;
            }

            if (second == Absent)
            {
                continue;
            }

            long secondCut = firstCut - cost + likely.Cost(tour[second], next);
            foreach ((int after, long secondCost) in likely.Of(tour[second]))
            {
                int third = arcInto[after];
                if (secondCost >= secondCut)
                {
                    break;
                }

                // The three cuts must follow each other round the tour; in the other order they would split it.
                bool inTurn = first < second ? third > second || third < first : third > second && third < first;
                if (third != Absent && inTurn && secondCut - secondCost + likely.Cost(tour[third], after) > likely.Cost(tour[third], tour[first + 1]))
                {
                    int low = Math.Min(first, Math.Min(second, third)), high = Math.Max(first, Math.Max(second, third));
                    Exchange(low, first + second + third - low - high, high);
                    return true;
                }
            }
        }

        return false;
    }

    private void Exchange(int low, int middle, int high)
    {
        Span<int> both = tour.AsSpan(low + 1, high - low);
        both[..(middle - low)].Reverse();
        both[(middle - low)..].Reverse();
        both.Reverse();
        Index(low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Index(int from, int until)
    {
        for (int arc = from; arc < until; arc++)
        {
            arcInto[tour[arc + 1]] = arc;
        }
    }
}
