using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using FlowShop.Solving;

namespace FlowShop.Kernels;

// Scoring the children of a level, a lane each, and making the best. A child is only a key (score, parent, slot) until it survives.
internal sealed unsafe partial class BeamKernel<TLanes, T>
{
    private const int SlotBits = 10;
    private const int MachinesPerCheck = 6;

    // The level's prices, in whole units of a lane. Per side and machine the factors are two vectors: the price of idle
    // time, and the most idle time whose price fits a lane.
    private readonly Block<T> offsets, factors;
    private readonly Block<long> idlePrices;
    private readonly Block<double> placedPrices;
    private readonly double[] leastOffset = new double[2];
    private BeamPrices prices = null!;
    private double unitsPerPrice, origin;
    private long delayPrice, delayCap, cutoff;
    private int quota;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prepare(BeamPrices prices, int width, long cutoff)
    {
        long ceiling = JobColumns<TLanes, T>.Ceiling;
        (this.prices, this.cutoff) = (prices, line.IsSum ? cutoff : Math.Min(cutoff, ceiling));
        quota = Math.Clamp((width + parts.Length - 1) / parts.Length, 1, partCapacity);
        double total = prices.Delay;
        foreach (double price in prices.Idle[prices.Side ?? 0])
        {
            total += price;
        }

        // The wider types do not saturate, so there the capped idle times must also fit together.
        double units = Math.Clamp(ceiling / Math.Max(prices.Range, 1), 8, 4096);
        long Cap(long price) => sizeof(T) == 2 ? ceiling / Math.Max(price, 1) : ceiling / (4 * ((long)units + 2));
        unitsPerPrice = units / total;
        delayPrice = (long)Math.Round(prices.Delay * unitsPerPrice);
        for (int side = 0; side < (line.IsSum ? 1 : 2); side++)
        {
            // Neighbouring machines idle together, so each passes its rounding error on to the next.
            double error = 0.5;
            for (int step = 0; step < machines; step++)
            {
                error += prices.Idle[side][step] * unitsPerPrice;
                long price = idlePrices.Start[(side * machines) + step] = (long)error;
                error -= price;
                price += line.IsSum && step == machines - 1 ? delayPrice : 0;
                T* factor = factors.Start + (2 * ((side * machines) + step) * TLanes.Count);
                TLanes.Store(TLanes.Broadcast(Lane.From<T>(price)), factor);
                TLanes.Store(TLanes.Broadcast(Lane.From<T>(Cap(price))), factor + TLanes.Count);
            }

            if ((prices.Side ?? side) == side)
            {
                PriceSlots(side, sizeof(T) == 2 ? ceiling : ceiling / 4);
            }
        }

        delayCap = Cap(delayPrice);
        fixed (ulong* open = leaderOpen)
        {
            origin = Score(Node(nodes, leaderIndex), open) + leastOffset[prices.Side ?? 0];
        }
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

        // The best parents go first, which soon makes the threshold tight. Nodes with the same open jobs meet in one part.
        for (int rank = 0; rank < most && !worker.Stopped; rank++)
        {
            for (int source = 0; source < parts.Length; source++)
            {
                int index = (source * partCapacity) + rank;
                if (rank < parts[source].Count && ((hashes[index] & 0xFFFF) * parts.Length) >> 16 == part)
                {
                    byte* node = Node(nodes, index);
                    FollowMoves(Open(node));
                    if (!Lossy || !HasBetterTwin(index, own.Twins + (((ulong)hashes[index] * (ulong)(2 * most)) >> 32)))
                    {
                        ListChildren(node, index, own.Totals.Start, ref shortlist);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceSlots(int side, long most)
    {
        double[] placing = prices.Placing[side];
        double least = double.MaxValue;
        foreach (int job in Candidates)
        {
            least = placing[job] < least ? placing[job] : least;
        }

        leastOffset[side] = least * unitsPerPrice;
        for (int slot = 0; slot < slots; slot++)
        {
            offsets.Start[(side * words * 64) + slot] = Lane.From<T>(Math.Min(most, (long)((placing[jobAt[slot]] - least) * unitsPerPrice)));
            placedPrices.Start[slot] = prices.Placed[jobAt[slot]];
        }
    }

    /// <summary>A node's score at this level's prices, up to a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Score(byte* node, ulong* open)
    {
        var head = (Head*)node;
        double score = IdlePrice(node, 0);
        if (!line.IsSum)
        {
            return score + IdlePrice(node, 1) + ((double)delayPrice * head->Value) + (head->Carried * unitsPerPrice);
        }

        double cost = head->Value;
        for (int word = 0; word * 64 < slots; word++)
        {
            double* placed = placedPrices.Start + (word * 64);
            for (ulong more = leaderOpen[word] & ~open[word], fewer = open[word] & ~leaderOpen[word]; (more | fewer) != 0; more &= more - 1, fewer &= fewer - 1)
            {
                cost += (more == 0 ? 0 : placed[BitOperations.TrailingZeroCount(more)]) - (fewer == 0 ? 0 : placed[BitOperations.TrailingZeroCount(fewer)]);
            }
        }

        return score + ((double)delayPrice * head->End) + (cost * unitsPerPrice);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double IdlePrice(byte* node, int side)
    {
        T* idle = Gaps(node, side) + machines;
        long* price = idlePrices.Start + (side * machines);
        long exact = 0;
        double large = 0;
        for (nint step = 0, count = machines; step < count; step++)
        {
            if (sizeof(T) == 8)
            {
                large += (double)price[step] * Lane.ToLong(idle[step]);
            }
            else
            {
                exact += price[step] * Lane.ToLong(idle[step]);
            }
        }

        return exact + large;
    }

    /// <summary>Each machine's load and idle time, in the order of the front and then in that of the back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Total(byte* node, T* totals)
    {
        T* front = Gaps(node, 0) + machines, back = Gaps(node, 1) + machines, load = loads.Start, mirrored = totals + machines;
        for (nint machine = 0, mirror = machines - 1; mirror >= 0; machine++, mirror--)
        {
            totals[machine] = mirrored[mirror] = Lane.From<T>(Lane.ToLong(load[machine]) + Lane.ToLong(front[machine]) + Lane.ToLong(back[mirror]));
        }
    }

    /// <summary>Whether an earlier node with the same open jobs is all but sure to do as well.</summary>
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

        return lag <= Tune.Values[0] * line.MeanTime;
    }

    /// <summary>The side with fewer children under the cutoff; among equals, that with the higher bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TighterSide(byte* node, ulong* open, T* totals, long below)
    {
        T* bounds = stackalloc T[2 * Lane.MostLanes];
        TLanes limit = TLanes.Broadcast(Lane.From<T>(Math.Max(0, below - 1)));
        int surplus = 0;
        double higher = 0;
        for (int slot = 0; slot < slots; slot += TLanes.Count)
        {
            ulong lanes = (open[slot >> 6] >> slot) & ((1UL << TLanes.Count) - 1);
            if (lanes != 0)
            {
                columns.Sweep(slot, Gaps(node, 0), Gaps(node, 1), totals, out var ahead, out var behind);
                TLanes front = ahead.Bound, back = behind.Bound;
                surplus += BitOperations.PopCount(lanes & JobColumns<TLanes, T>.AtMost(front, limit)) - BitOperations.PopCount(lanes & JobColumns<TLanes, T>.AtMost(back, limit));
                TLanes.Store(front, bounds);
                TLanes.Store(back, bounds + Lane.MostLanes);
                for (; lanes != 0; lanes &= lanes - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(lanes);
                    higher += Lane.ToLong(bounds[lane]) - Lane.ToLong(bounds[Lane.MostLanes + lane]);
                }
            }
        }

        return surplus > 0 || (surplus == 0 && higher < 0) ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void ListChildren(byte* node, int index, T* totals, ref Shortlist shortlist)
    {
        var head = (Head*)node;
        ulong* open = Open(node);
        double score = Score(node, open) - origin;
        if (head->Value >= cutoff || score + Math.Min(leastOffset[prices.Side ?? 0], leastOffset[prices.Side ?? 1]) > shortlist.Limit())
        {
            return;
        }

        if (!line.IsSum)
        {
            Total(node, totals);
        }

        int side = head->Side = prices.Side ?? TighterSide(node, open, totals, cutoff);
        score += leastOffset[side];
        TLanes limit = TLanes.Broadcast(Lane.From<T>((long)Math.Clamp(shortlist.Limit() - score, 0, JobColumns<TLanes, T>.Ceiling)));
        T* scores = stackalloc T[2 * Lane.MostLanes];
        for (int slot = 0; slot < slots; slot += 2 * TLanes.Count)
        {
            ulong lanes = (open[slot >> 6] >> slot) & (ulong.MaxValue >> (64 - (2 * TLanes.Count)));
            lanes = lanes == 0 ? 0
                : line.IsSum ? Sweep<byte>(head, slot, lanes, limit, totals, scores)
                : Sweep<long>(head, slot, lanes, limit, totals + (side * machines), scores);
            for (; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                shortlist.Add(Shortlist.Rank(score + Lane.ToLong(scores[lane])) | ((uint)index << SlotBits) | (uint)(slot + lane));
            }
        }
    }

    /// <summary>
    /// Scores two vectors of children, and returns those of the lanes that are within the limit and the cutoff. Scores only
    /// grow along the machines, so it stops once no lane is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Sweep<TBounded>(Head* head, int slot, ulong lanes, TLanes limit, T* totals, T* scores)
        where TBounded : unmanaged
    {
        int side = head->Side;
        T* row = columns.Edge(slot, side), gaps = Gaps((byte*)head, side), offset = offsets.Start + (side * words * 64) + slot;
        T* factor = factors.Start + (2 * side * machines * TLanes.Count);
        TLanes lowScore = TLanes.Load(offset), highScore = TLanes.Load(offset + TLanes.Count), low = TLanes.Load(row), high = TLanes.Load(row + TLanes.Count);
        TLanes own = TLanes.Broadcast(Lane.From<T>(head->Value)), lowBound = own, highBound = own;
        for (nint step = 0, stride = JobColumns<TLanes, T>.Step(side); step < machines;)
        {
            if (((JobColumns<TLanes, T>.AtMost(lowScore, limit) | (JobColumns<TLanes, T>.AtMost(highScore, limit) << TLanes.Count)) & lanes) == 0)
            {
                return 0;
            }

            for (nint check = Math.Min(machines, step + MachinesPerCheck); step < check; step++, factor += 2 * TLanes.Count)
            {
                row += stride;
                TLanes gap = TLanes.Broadcast(gaps[step]), price = TLanes.Load(factor), cap = TLanes.Load(factor + TLanes.Count);
                low = TLanes.Excess(low, gap);
                high = TLanes.Excess(high, gap);
                lowScore = TLanes.Add(lowScore, TLanes.Min(low, cap) * price);
                highScore = TLanes.Add(highScore, TLanes.Min(high, cap) * price);
                if (sizeof(TBounded) > 1)
                {
                    TLanes total = TLanes.Broadcast(totals[step]);
                    lowBound = TLanes.Max(lowBound, TLanes.Add(low, total));
                    highBound = TLanes.Max(highBound, TLanes.Add(high, total));
                }

                low = TLanes.Add(low, TLanes.Load(row));
                high = TLanes.Add(high, TLanes.Load(row + TLanes.Count));
            }
        }

        if (sizeof(TBounded) > 1)
        {
            TLanes price = TLanes.Broadcast(Lane.From<T>(delayPrice)), cap = TLanes.Broadcast(Lane.From<T>(delayCap)), highest = TLanes.Broadcast(Lane.From<T>(cutoff - 1));
            lowScore = TLanes.Add(lowScore, TLanes.Min(lowBound - own, cap) * price);
            highScore = TLanes.Add(highScore, TLanes.Min(highBound - own, cap) * price);
            lanes &= JobColumns<TLanes, T>.AtMost(lowBound, highest) | (JobColumns<TLanes, T>.AtMost(highBound, highest) << TLanes.Count);
        }

        TLanes.Store(lowScore, scores);
        TLanes.Store(highScore, scores + TLanes.Count);
        return lanes & (JobColumns<TLanes, T>.AtMost(lowScore, limit) | (JobColumns<TLanes, T>.AtMost(highScore, limit) << TLanes.Count));
    }

    /// <summary>Times a child exactly, and keeps it if it is still under the cutoff.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeChild(ulong key, int part, Part own)
    {
        int parent = (int)((uint)key >> SlotBits), slot = (int)key & (MostColumns - 1), job = jobAt[slot], index = (part * partCapacity) + own.Made;
        byte* from = Node(nodes, parent), child = Node(children, index);
        Unsafe.CopyBlock(child, from, (uint)nodeBytes);
        var head = (Head*)child;
        int side = head->Side;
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
        head->Carried += (float)prices.Placing[side][job] - ((Head*)Node(nodes, leaderIndex))->Carried;
        childHashes[index] = hashes[parent] + Scatter(job);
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
