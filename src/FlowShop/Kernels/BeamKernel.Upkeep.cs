using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Kernels;

// Keeping the table of candidates and the trail small, between levels.
internal sealed unsafe partial class BeamKernel<TLanes, T>
{
    private const int NewJob = -1;

    // How the slots changed since this level's nodes were made.
    private readonly int[] movedTo, movedFrom;
    private int moves;

    /// <summary>Gives each slot that no node has open to the next job in the queue, or else to the last slot's job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RetireSlots()
    {
        for (int word = (slots - 1) / 64; word >= 0; word--)
        {
            ulong closed = slots - (word * 64) >= 64 ? ulong.MaxValue : (1UL << slots) - 1;
            foreach (Part part in parts)
            {
                closed &= ~part.Union.Start[word];
            }

            while (closed != 0)
            {
                int slot = (word * 64) + BitOperations.Log2(closed);
                closed ^= 1UL << slot;
                (movedTo[moves], movedFrom[moves]) = (slot, queued < line.Jobs ? NewJob : --slots);
                columns.Set(slot, jobAt[slot] = queued < line.Jobs ? queue[queued++] : jobAt[slots]);
                moves++;
            }
        }
    }

    /// <summary>A node's open set, in the slots as they are now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowMoves(byte* node, ulong* open)
    {
        for (int word = 0; word < words; word++)
        {
            open[word] = Open(node)[word];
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

    /// <summary>Whether that left room for another level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CompactTrail()
    {
        trail.Unmark();
        for (int part = 0; part < parts.Length; part++)
        {
            for (int rank = 0; rank < parts[part].Count; rank++)
            {
                trail.Keep(((Head*)Node(nodes, (part * partCapacity) + rank))->Link);
            }
        }

        trail.Compact();
        for (int part = 0; part < parts.Length; part++)
        {
            for (int rank = 0; rank < parts[part].Count; rank++)
            {
                var node = (Head*)Node(nodes, (part * partCapacity) + rank);
                node->Link = trail.Place(node->Link);
            }
        }

        return trail.Room >= (partCapacity * parts.Length) + line.Jobs - level;
    }

    private void KeepOnlyLeader()
    {
        Lossy = true;
        for (int part = 0; part < parts.Length; part++)
        {
            parts[part].Count = part * partCapacity == leaderIndex ? 1 : 0;
            new Span<ulong>(Open(Node(nodes, leaderIndex)), words).CopyTo(parts[part].Union.Span);
        }

        CompactTrail();
    }
}
