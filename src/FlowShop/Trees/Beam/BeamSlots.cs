using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Trees.Beam;

/// <summary>
/// The table of candidates that all nodes of a level share: the jobs that any of them has open, a lane each. The nodes descend
/// from a recent common ancestor, so few lanes are wasted, and no node gathers its own jobs.
/// </summary>
internal sealed unsafe class BeamSlots<TLanes, T>(ReducedShop line, int words)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int NewJob = -1;

    // How the slots changed since this level's nodes were made.
    private readonly int[] movedTo = new int[words * 64], movedFrom = new int[words * 64];
    private int[] queue = [];
    private int moves, queued;

    public JobColumns<TLanes, T> Columns { get; } = new(line, words * 64);

    /// <summary>By slot.</summary>
    public int[] Jobs { get; } = new int[words * 64];

    public int Count { get; private set; }

    /// <summary>Takes the first jobs of a queue, and opens them in the root.</summary>
    public void Begin(int[] jobs, int window, ulong* open)
    {
        for ((queue, moves, queued, Count) = (jobs, 0, 0, 0); Count < window; Count++)
        {
            Columns.Set(Count, Jobs[Count] = queue[queued++]);
            open[Count / 64] |= 1UL << Count;
        }
    }

    /// <summary>Whether the nodes of this level have few candidates left, although jobs are waiting.</summary>
    public bool Starve(int level) => queued < queue.Length && queued - level <= Count / 4;

    /// <summary>Gives each slot that no node has open to the next job in the queue, or else to the last slot's job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Retire(ReadOnlySpan<ulong> open)
    {
        moves = 0;
        for (int word = (Count - 1) / 64; word >= 0; word--)
        {
            ulong closed = Count - (word * 64) >= 64 ? ulong.MaxValue : (1UL << Count) - 1;
            closed &= ~open[word];
            while (closed != 0)
            {
                int slot = (word * 64) + BitOperations.Log2(closed);
                closed ^= 1UL << slot;
                (movedTo[moves], movedFrom[moves]) = (slot, queued < queue.Length ? NewJob : --Count);
                Columns.Set(slot, Jobs[slot] = queued < queue.Length ? queue[queued++] : Jobs[Count]);
                moves++;
            }
        }
    }

    /// <summary>A node's open set, in the slots as they are now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FollowMoves(byte* node, ulong* open)
    {
        for (int word = 0; word < words; word++)
        {
            open[word] = BeamNodes<T>.Open(node)[word];
        }

        for (int move = 0; move < moves; move++)
        {
            int to = movedTo[move], from = movedFrom[move];
            ulong bit = 1;
            if (from != NewJob)
            {
                bit = (open[from >> 6] >> from) & 1;
                open[from >> 6] &= ~(1UL << from);
            }

            open[to >> 6] |= bit << to;
        }
    }
}
