using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Trees.Beam;

/// <summary>The memory of a beam: two levels of nodes, the making of one from the other, and the trail that leads to them.</summary>
internal sealed unsafe class BeamLevelKernel<TLanes, T> : BeamKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int TrailLevels = 16;

    private readonly ReducedShop line;
    private readonly int machines, words;
    private readonly BeamNodes<T> layout;
    private readonly BeamSlots<TLanes, T> slots;
    private readonly BeamScoreKernel<TLanes, T> scores;
    private readonly BeamChildKernel<TLanes, T> sweeps;
    private Part[] parts = [];
    private int[] queue = [];
    private BeamTrail trail;
    private byte* memory, nodes, children;
    private uint* hashes, childHashes;
    private int level, partCapacity, leaderIndex, quota;

    public BeamLevelKernel(ReducedShop line)
    {
        (this.line, machines, words) = (line, line.Machines, (Math.Min(line.Jobs, MostColumns) + 63) / 64);
        (layout, slots) = (new(line, words), new(line, words));
        scores = new(line, layout, slots);
        sweeps = new(line, layout, slots, scores);
    }

    // Two levels of nodes and hashes, the shortlist, the table of twins and the trail.
    public override int BytesPerNode => (2 * (layout.Bytes + sizeof(uint))) + (2 * sizeof(ulong)) + (2 * sizeof(int)) + (TrailLevels * BeamTrail.BytesPerEntry);

    public override int Count
    {
        get
        {
            int count = 0;
            foreach (Part part in parts)
            {
                count += part.Count;
            }

            return count;
        }
    }

    public override ReadOnlySpan<int> Candidates => slots.Jobs.AsSpan(0, slots.Count);

    public override void Begin(int[] queue, int window, int capacity, int parts)
    {
        int entries = (TrailLevels * capacity) + line.Jobs + 1;
        long bytes = ((long)capacity * BytesPerNode) + ((line.Jobs + 1L) * BeamTrail.BytesPerEntry);
        PeakBytes = Math.Max(PeakBytes, bytes);
        memory = (byte*)NativeMemory.AlignedAlloc((nuint)bytes, 64);
        nodes = memory;
        children = nodes + ((long)capacity * layout.Bytes);
        ulong* keys = (ulong*)(children + ((long)capacity * layout.Bytes));
        hashes = (uint*)(keys + (2L * capacity));
        childHashes = hashes + capacity;
        int* twins = (int*)(childHashes + capacity);
        trail = new BeamTrail(twins + (2L * capacity), entries);
        (this.queue, partCapacity, level, leaderIndex, Lossy) = (queue, capacity / parts, 0, 0, window < line.Jobs);
        this.parts = new Part[parts];
        for (int part = 0; part < parts; part++)
        {
            this.parts[part] = new Part(keys + (2L * part * partCapacity), twins + (2L * part * partCapacity), machines, words);
        }

        new Span<byte>(nodes, layout.Bytes).Clear();
        slots.Begin(queue, window, BeamNodes<T>.Open(nodes));
        layout.PlantRoot((BeamHead*)nodes);
        hashes[0] = 0;
        this.parts[0].Count = 1;
    }

    public override void End()
    {
        NativeMemory.AlignedFree(memory);
        memory = null;
    }

    public override void Survey(BeamLeader leader, bool bothSides) =>
        scores.Survey(leader, layout.Node(nodes, leaderIndex), level, parts[0].Totals.Start, bothSides);

    public override void Prepare(BeamPrices prices, int width, long cutoff)
    {
        quota = Math.Clamp((width + parts.Length - 1) / parts.Length, 1, partCapacity);
        scores.Prepare(prices, cutoff, layout.Node(nodes, leaderIndex));
    }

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
                        sweeps.ListChildren(layout.Node(nodes, index), index, own.Totals.Start, ref shortlist);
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
                byte* ahead = layout.Node(nodes, (int)((uint)own.Keys[rank + 8] >> SlotBits));
                Sse.Prefetch0(ahead);
                Sse.Prefetch0(ahead + 64);
                Sse.Prefetch0(ahead + 128);
            }

            MakeChild(own.Keys[rank], part, own);
        }

        own.Dropped |= worker.Stopped;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Advance()
    {
        int best = -1;
        for (int part = 0; part < parts.Length; part++)
        {
            Lossy |= parts[part].Dropped;
            best = parts[part].Made > 0 && (best < 0 || parts[part].BestKey < parts[best].BestKey) ? part : best;
        }

        if (best < 0)
        {
            return false;
        }

        byte* parents = nodes;
        uint* parentHashes = hashes;
        nodes = children;
        children = parents;
        hashes = childHashes;
        childHashes = parentHashes;
        (leaderIndex, level) = (best * partCapacity, level + 1);
        trail.Used += quota * parts.Length;
        foreach (Part part in parts)
        {
            part.Count = part.Made;
        }

        // Lines of descent that stay apart for long can fill the trail, or use up their candidates: then one must do.
        if (slots.Starve(level) || (trail.Room < (partCapacity * parts.Length) + line.Jobs - level && !CompactTrail()))
        {
            KeepOnlyLeader();
        }

        Span<ulong> open = parts[0].Union.Span;
        for (int cell = words; cell < parts.Length * words; cell++)
        {
            open[cell % words] |= parts[cell / words].Union.Start[cell % words];
        }

        slots.Retire(open);
        return true;
    }

    public override int[] BestOrder()
    {
        var best = (BeamHead*)layout.Node(nodes, leaderIndex);
        for (int part = 0; part < parts.Length && level == line.Jobs; part++)
        {
            for (int rank = 0; rank < parts[part].Count; rank++)
            {
                var node = (BeamHead*)layout.Node(nodes, (part * partCapacity) + rank);
                best = node->Value < best->Value ? node : best;
            }
        }

        List<int> front = trail.Jobs(best->Link, 0), back = trail.Jobs(best->Link, 1);
        front.Reverse();
        return [.. front, .. level == line.Jobs ? [] : queue.Except(front).Except(back), .. back];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Scatter(int job)
    {
        ulong mixed = (ulong)(job + 1) * 0x9E3779B97F4A7C15;
        return (uint)(((mixed ^ (mixed >> 29)) * 0xBF58476D1CE4E5B9) >> 32);
    }

    /// <summary>Whether the first node with the same open jobs outdoes this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasBetterTwin(int index, int* entry)
    {
        if (*entry < 0 || hashes[*entry] != hashes[index])
        {
            *entry = index;
            return false;
        }

        return layout.IsOutdone(layout.Node(nodes, index), layout.Node(nodes, *entry));
    }

    /// <summary>Times a child exactly, and keeps it if it is still under the cutoff.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeChild(ulong key, int part, Part own)
    {
        int parent = (int)((uint)key >> SlotBits), slot = (int)key & (MostColumns - 1), job = slots.Jobs[slot], index = (part * partCapacity) + own.Made;
        byte* from = layout.Node(nodes, parent), child = layout.Node(children, index);
        Unsafe.CopyBlock(child, from, (uint)layout.Bytes);
        var head = (BeamHead*)child;
        int side = scores.Prices.Side;
        T* row = slots.Columns.Edge(slot, side), gaps = layout.Gaps(child, side), idle = gaps + machines;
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
        head->Value = line.IsSum
            ? head->Value + line.Cost(job, end)
            : Math.Max(Math.Max(head->Value, end + line.Edges[1 - side][job]), layout.GreatestTotal(child));
        own.Dropped |= line.IsSum && end > JobColumns<TLanes, T>.Ceiling;
        if (head->Value >= scores.Cutoff || end > JobColumns<TLanes, T>.Ceiling)
        {
            return;
        }

        int entry = trail.Used + (part * quota) + own.Made;
        trail.Write(entry, head->Link, job, side);
        (head->Link, head->End, head->Front) = (entry, side == 0 ? end : head->End, head->Front + 1 - side);

        // Only differences matter, and small numbers stay exact.
        head->Carried += (float)scores.Prices.Placing[job] - ((BeamHead*)layout.Node(nodes, leaderIndex))->Carried;
        childHashes[index] = hashes[parent] + Scatter(job);
        slots.FollowMoves(child, BeamNodes<T>.Open(child));
        BeamNodes<T>.Open(child)[slot >> 6] ^= 1UL << slot;
        for (int word = 0; word * 64 < slots.Count; word++)
        {
            own.Union.Start[word] |= BeamNodes<T>.Open(child)[word];
        }

        own.BestKey = own.Made++ == 0 ? key : own.BestKey;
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
                trail.Keep(((BeamHead*)layout.Node(nodes, (part * partCapacity) + rank))->Link);
            }
        }

        trail.Compact();
        for (int part = 0; part < parts.Length; part++)
        {
            for (int rank = 0; rank < parts[part].Count; rank++)
            {
                var node = (BeamHead*)layout.Node(nodes, (part * partCapacity) + rank);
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
            new Span<ulong>(BeamNodes<T>.Open(layout.Node(nodes, leaderIndex)), words).CopyTo(parts[part].Union.Span);
        }

        CompactTrail();
    }

    /// <summary>One thread's share of a level.</summary>
    private sealed class Part(ulong* keys, int* twins, int machines, int words)
    {
        public ulong* Keys => keys;

        /// <summary>By hash of the open set, the first such node that it expanded.</summary>
        public int* Twins => twins;

        /// <summary>The expanded node's totals in the order of each side.</summary>
        public AlignedBuffer<T> Totals { get; } = new(2 * machines);

        /// <summary>The slots that any of its children has open.</summary>
        public AlignedBuffer<ulong> Union { get; } = new(words);

        public int Count { get; set; }

        public int Made { get; set; }

        public ulong BestKey { get; set; }

        public bool Dropped { get; set; }
    }
}
