using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using FlowShop.Solving;

namespace FlowShop.Kernels;

// Choosing the best children of a level, and making them. A child is only a key (score, parent, slot) until it survives.
internal sealed unsafe partial class BeamKernel<TLanes, T>
{
    private const int SlotBits = 10;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Expand(int part, Worker worker)
    {
        Part own = parts[part];
        var shortlist = new Shortlist(own.Keys, quota);
        int most = 0;
        foreach (Part other in parts)
        {
            most = Math.Max(most, other.Count);
        }

        new Span<int>(own.Twins, 2 * most).Fill(-1);

        // The best parents go first, which soon makes the threshold tight. Nodes with the same open jobs meet in one part,
        // and once a proof is out of reach those that add little to the first are skipped, which keeps the beam varied.
        for (int rank = 0; rank < most && !worker.Stopped; rank++)
        {
            for (int source = 0; source < parts.Length; source++)
            {
                int index = (source * partCapacity) + rank;
                if (rank < parts[source].Count && ((hashes[index] & 0xFFFF) * parts.Length) >> 16 == part)
                {
                    if (!Lossy || !HasBetterTwin(index, own.Twins + (((ulong)hashes[index] * (ulong)(2 * most)) >> 32)))
                    {
                        ListChildren(Node(nodes, index), index, own.Totals.Start, ref shortlist);
                    }
                }
            }
        }

        shortlist.Finish();
        (own.Made, own.Dropped) = (0, shortlist.Dropped);
        own.Union.Span.Clear();
        for (int rank = 0; rank < shortlist.Count && !worker.Stopped; rank++)
        {
            if (Sse.IsSupported && rank + 8 < shortlist.Count)
            {
                byte* ahead = Node(nodes, (int)((uint)own.Keys[rank + 8] >> SlotBits));
                Sse.Prefetch0(ahead);
                Sse.Prefetch0(ahead + 64);
                Sse.Prefetch0(ahead + 128);
            }

            MakeChild(own.Keys[rank], part, own);
        }

        own.Dropped |= worker.Stopped;
    }

    /// <summary>Whether the first node with the same open jobs has no higher value and is hardly later on any machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasBetterTwin(int index, int* entry)
    {
        if (*entry < 0 || hashes[*entry] != hashes[index])
        {
            *entry = index;
            return false;
        }

        byte* node = Node(nodes, index), twin = Node(nodes, *entry);
        long lag = 0;
        for (int side = 0; side < (line.IsSum ? 1 : 2); side++)
        {
            T* gaps = Gaps(node, side), twinGaps = Gaps(twin, side);
            long later = 0, latest = long.MinValue;
            for (int step = 0; step < machines; step++)
            {
                later += Lane.ToLong(twinGaps[step]) - Lane.ToLong(gaps[step]);
                latest = Math.Max(latest, later);
            }

            lag += latest;
        }

        return lag <= 0.15 * line.MeanTime && ((Head*)twin)->Value <= ((Head*)node)->Value;
    }

    /// <summary>Times a child exactly, and keeps it if it is still under the cutoff.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeChild(ulong key, int part, Part own)
    {
        int parent = (int)((uint)key >> SlotBits), slot = (int)key & (MostColumns - 1), job = jobAt[slot], index = (part * partCapacity) + own.Made;
        byte* from = Node(nodes, parent), child = Node(children, index);
        Unsafe.CopyBlock(child, from, (uint)nodeBytes);
        var head = (Head*)child;
        int side = prices.Side;
        T* row = columns.Edge(slot, side), gaps = Gaps(child, side), idle = gaps + machines;
        long ahead = Lane.ToLong(*row), end = 0;
        for (nint step = 0, count = machines, stride = JobColumns<TLanes, T>.Step(side); step < count; step++)
        {
            row += stride;
            long time = Lane.ToLong(*row), late = ahead - Lane.ToLong(gaps[step]), wait = late & ~(late >> 63), gap = wait - late + time;
            gaps[step] = Lane.From<T>(gap);
            idle[step] = Lane.From<T>(Lane.ToLong(idle[step]) + wait);
            end += gap;
            ahead = wait + time;
        }

        // The loop took the release for a machine before the first, so the first gap lacks it.
        long edge = line.Edges[side][job];
        gaps[0] = Lane.From<T>(Lane.ToLong(gaps[0]) + edge);
        end += edge;
        head->Value = line.IsSum ? head->Value + line.Cost(job, end) : Math.Max(Math.Max(head->Value, end + line.Edges[1 - side][job]), GreatestTotal(child));
        own.Dropped |= line.IsSum && end > JobColumns<TLanes, T>.Ceiling;
        if (head->Value >= cutoff || end > JobColumns<TLanes, T>.Ceiling)
        {
            return;
        }

        int entry = trail.Used + (part * quota) + own.Made;
        trail.Write(entry, head->Link, job, side);
        (head->Link, head->End, head->Front) = (entry, side == 0 ? end : head->End, head->Front + 1 - side);

        // Only differences matter, and small numbers stay exact.
        head->Carried += (float)prices.Placing[job] - ((Head*)Node(nodes, leaderIndex))->Carried;
        childHashes[index] = hashes[parent] + Scatter(job);
        FollowMoves(child, Open(child));
        Open(child)[slot >> 6] ^= 1UL << slot;
        for (int word = 0; word * 64 < slots; word++)
        {
            own.Union.Start[word] |= Open(child)[word];
        }

        own.BestKey = own.Made++ == 0 ? key : own.BestKey;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long GreatestTotal(byte* node)
    {
        T* front = Gaps(node, 0) + machines, back = Gaps(node, 1) + machines, load = loads.Start;
        long greatest = 0;
        for (nint machine = 0, mirror = machines - 1; mirror >= 0; machine++, mirror--)
        {
            long above = Lane.ToLong(load[machine]) + Lane.ToLong(front[machine]) + Lane.ToLong(back[mirror]) - greatest;
            greatest += above & ~(above >> 63);
        }

        return greatest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Scatter(int job)
    {
        ulong mixed = (ulong)(job + 1) * 0x9E3779B97F4A7C15;
        return (uint)(((mixed ^ (mixed >> 29)) * 0xBF58476D1CE4E5B9) >> 32);
    }
}
