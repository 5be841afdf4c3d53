using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Engines.JobOrder;

/// <summary>Tells the moves that would put a job ahead of its predecessor. Jobs with nothing left to place may stand anywhere.</summary>
internal sealed class PrecedenceGuard
{
    private readonly int[][] earlier, later;
    private readonly int[] positions;

    public PrecedenceGuard(Plant plant, FrozenOperations frozen)
    {
        bool[] movable = [.. Enumerable.Range(0, plant.After.Length).Select(frozen.HasFreeWork)];
        earlier = [.. movable.Select(int[] (moves, job) => moves ? [.. plant.After[job].Union(plant.Behind[job]).Where(other => movable[other])] : [])];
        ILookup<int, int> waiting = earlier.SelectMany((others, job) => others.Select(other => (other, job))).ToLookup(pair => pair.other, pair => pair.job);
        (later, positions) = ([.. movable.Select(int[] (_, job) => [.. waiting[job]])], new int[movable.Length]);
    }

    /// <summary>Takes note of these positions of the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Index(int[] order, int first, int end)
    {
        for (int position = first; position < end; position++)
        {
            positions[order[position]] = position;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Allows(int[] order, in Move move) =>
        !Meets(order.AsSpan(move.First..move.FirstEnd), later, move.FirstEnd, move.SecondEnd)
        && !Meets(order.AsSpan(move.Second..move.SecondEnd), earlier, move.First, move.Second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Meets(ReadOnlySpan<int> jobs, int[][] partners, int first, int end)
    {
        foreach (int job in jobs)
        {
            foreach (int other in partners[job])
            {
                if (positions[other] >= first && positions[other] < end)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
