using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowShop.Exact;

namespace FlowShop.Kernels;

/// <summary>
/// The memory of a beam and the work between its levels. All nodes of a level share one table of candidates, the jobs
/// that any of them has open; they descend from a recent common ancestor, so few lanes are wasted, and no node gathers
/// its own jobs. A node is a <see cref="Head"/>, a bit per open slot, and per side a row of gaps and one of idle times.
/// </summary>
internal sealed unsafe partial class BeamKernel<TLanes, T> : BeamKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int TrailLevels = 16;

    private readonly TreeShop line;
    private readonly int machines, words, rowsAt, nodeBytes;
    private readonly JobColumns<TLanes, T> columns;
    private readonly int[] jobAt;
    private readonly ulong[] leaderOpen;
    private readonly Block<T> loads;

    private Part[] parts = [];
    private int[] queue = [];
    private BeamTrail trail;
    private byte* memory, nodes, children;
    private uint* hashes, childHashes;
    private int slots, queued, level, partCapacity, leaderIndex;

    public BeamKernel(TreeShop line)
    {
        (this.line, machines) = (line, line.Machines);
        words = (Math.Min(line.Jobs, MostColumns) + 63) / 64;
        rowsAt = sizeof(Head) + (words * sizeof(ulong));
        nodeBytes = (rowsAt + ((line.IsSum ? 2 : 4) * machines * sizeof(T)) + 15) & -16;
        columns = new JobColumns<TLanes, T>(line, words * 64);
        (jobAt, movedTo, movedFrom, leaderOpen) = (new int[words * 64], new int[words * 64], new int[words * 64], new ulong[words]);
        (loads, offsets, factors) = (new Block<T>(machines), new Block<T>(words * 64), new Block<T>(4 * machines * TLanes.Count));
        (idlePrices, placedPrices) = (new Block<long>(2 * machines), new Block<double>(words * 64));
        for (int machine = 0; machine < machines; machine++)
        {
            loads.Start[machine] = Lane.From<T>(line.Loads[machine]);
        }
    }

    // Two levels of nodes and hashes, the shortlist, the table of twins and the trail.
    public override int BytesPerNode => (2 * (nodeBytes + sizeof(uint))) + (2 * sizeof(ulong)) + (2 * sizeof(int)) + (TrailLevels * BeamTrail.BytesPerEntry);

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

    public override ReadOnlySpan<int> Candidates => jobAt.AsSpan(0, slots);

    public override void Begin(int[] queue, int window, int capacity, int parts)
    {
        int entries = (TrailLevels * capacity) + line.Jobs + 1;
        long bytes = ((long)capacity * BytesPerNode) + ((line.Jobs + 1L) * BeamTrail.BytesPerEntry);
        PeakBytes = Math.Max(PeakBytes, bytes);
        memory = (byte*)NativeMemory.AlignedAlloc((nuint)bytes, 64);
        nodes = memory;
        children = nodes + ((long)capacity * nodeBytes);
        ulong* keys = (ulong*)(children + ((long)capacity * nodeBytes));
        hashes = (uint*)(keys + (2L * capacity));
        childHashes = hashes + capacity;
        int* twins = (int*)(childHashes + capacity);
        trail = new BeamTrail(twins + (2L * capacity), entries);
        (this.queue, partCapacity, level, moves, leaderIndex, Lossy) = (queue, capacity / parts, 0, 0, 0, window < line.Jobs);
        this.parts = new Part[parts];
        for (int part = 0; part < parts; part++)
        {
            this.parts[part] = new Part(keys + (2L * part * partCapacity), twins + (2L * part * partCapacity), machines, words);
        }

        new Span<byte>(nodes, nodeBytes).Clear();
        for (slots = queued = 0; slots < window; slots++)
        {
            columns.Set(slots, jobAt[slots] = queue[queued++]);
            Open(nodes)[slots / 64] |= 1UL << slots;
        }

        PlantRoot((Head*)nodes);
        hashes[0] = 0;
        this.parts[0].Count = 1;
    }

    public override void End()
    {
        NativeMemory.AlignedFree(memory);
        memory = null;
    }

    public override void Survey(BeamLeader leader, bool bothSides)
    {
        byte* node = Node(nodes, leaderIndex);
        fixed (ulong* open = leaderOpen)
        {
            FollowMoves(node, open);
            (leader.Placed[0], leader.Placed[1], leader.End) = (((Head*)node)->Front, level - ((Head*)node)->Front, ((Head*)node)->End);
            if (!line.IsSum)
            {
                Total(node, parts[0].Totals.Start);
                for (int machine = 0; machine < machines; machine++)
                {
                    leader.Totals[machine] = Lane.ToLong(parts[0].Totals.Start[machine]);
                }
            }

            if (bothSides)
            {
                CompareSides(leader, node, open, parts[0].Totals.Start);
            }
        }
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
        (leaderIndex, level, moves) = (best * partCapacity, level + 1, 0);
        trail.Used += quota * parts.Length;
        foreach (Part part in parts)
        {
            part.Count = part.Made;
        }

        // Lines of descent that stay apart for long can fill the trail, or use up their candidates: then one must do.
        bool starved = queued < line.Jobs && queued - level <= slots / 4;
        if (starved || (trail.Room < (partCapacity * parts.Length) + line.Jobs - level && !CompactTrail()))
        {
            KeepOnlyLeader();
        }

        RetireSlots();
        return true;
    }

    public override int[] BestOrder()
    {
        var best = (Head*)Node(nodes, leaderIndex);
        for (int part = 0; part < parts.Length && level == line.Jobs; part++)
        {
            for (int rank = 0; rank < parts[part].Count; rank++)
            {
                var node = (Head*)Node(nodes, (part * partCapacity) + rank);
                best = node->Value < best->Value ? node : best;
            }
        }

        List<int> front = trail.Jobs(best->Link, 0), back = trail.Jobs(best->Link, 1);
        front.Reverse();
        return [.. front, .. level == line.Jobs ? [] : queue.Except(front).Except(back), .. back];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong* Open(byte* node) => (ulong*)(node + sizeof(Head));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Node(byte* level, int index) => level + ((long)index * nodeBytes);

    /// <summary>A side's gaps in its own order of the machines; its idle times follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Gaps(byte* node, int side) => (T*)(node + rowsAt) + (2 * side * machines);

    private void PlantRoot(Head* root)
    {
        root->Value = line.Floor;
        root->End = line.Starts[0][^1];
        for (int step = 0; step < machines; step++)
        {
            for (int side = 0; side < (line.IsSum ? 1 : 2); side++)
            {
                Gaps((byte*)root, side)[step] = Lane.From<T>(line.StartGap(side, step));
                Gaps((byte*)root, side)[machines + step] = Lane.From<T>(line.Starts[side][step]);
            }

            root->Value = line.IsSum ? root->Value : Math.Max(root->Value, line.StartTotal(step));
        }
    }

    private struct Head
    {
        /// <summary>The cost so far of a sum, or the bound on a greatest value.</summary>
        public long Value;

        public long End;

        /// <summary>The prices paid for its jobs.</summary>
        public float Carried;

        public int Link;

        /// <summary>The jobs at the front.</summary>
        public int Front;
    }

    /// <summary>One thread's share of a level.</summary>
    private sealed class Part(ulong* keys, int* twins, int machines, int words)
    {
        public ulong* Keys => keys;

        /// <summary>By hash of the open set, the first such node that it expanded.</summary>
        public int* Twins => twins;

        /// <summary>The expanded node's totals in the order of each side.</summary>
        public Block<T> Totals { get; } = new(2 * machines);

        /// <summary>The slots that any of its children has open.</summary>
        public Block<ulong> Union { get; } = new(words);

        public int Count { get; set; }

        public int Made { get; set; }

        public ulong BestKey { get; set; }

        public bool Dropped { get; set; }
    }
}
