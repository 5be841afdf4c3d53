using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.Makespan;

/// <summary>
/// A sequence of jobs, or of pieces of jobs, as one row per machine, with its heads and tails. A piece is a job with no
/// time on the machines that it lacks. Column k is the gap before position k. With L the running sum of a row's times,
/// the recurrence C = max(above, left) + p becomes
/// <code>
/// head[i][k] = L[k] + max over c ≤ k of max(0, head[i−1][c] − L[c−1])
/// tail[i][k] = (max over c ≥ k of tail[i+1][c] + L[c+1]) − L[k]
/// </code>
/// and a running maximum takes a few steps for a whole vector. Every machine's load must fit the lane type. In 16 bits
/// heads are exact or at the ceiling, and tails are exact if the makespan is below it.
/// </summary>
internal sealed unsafe class SequenceRows<TLanes, T>(Shop shop, int capacity)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    // L. It stays at the machine's load for a vector and a column past the end.
    private readonly Grid<T> loads = new(shop.Machines, capacity);
    private readonly Grid<T> times = new(shop.Machines, capacity);
    private readonly Grid<T> heads = new(shop.Machines, capacity);
    private readonly Grid<T> tails = new(shop.Machines, capacity);

    // Heads are up to date in the columns before this one.
    private int firstStaleHead;

    public int Machines { get; } = shop.Machines;

    public int Capacity => capacity;

    public int Length { get; private set; }

    public nint Stride => loads.Stride;

    /// <summary>By position: each piece's time, as of the last <see cref="Scan"/>.</summary>
    public T* Times => times.Start + 1;

    /// <summary>By gap: when the machine finishes the pieces before it. Row −1 holds the release of the job before the gap.</summary>
    public T* Heads => heads.Start;

    /// <summary>By gap: from the machine's start on the next piece to the end.</summary>
    public T* Tails => tails.Start;

    private int Columns => Length + TLanes.Count + 2;

    /// <summary>Takes on a sequence; without ranges, of whole jobs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebuild(ReadOnlySpan<int> jobs, ReadOnlySpan<MachineRange> ranges)
    {
        (Length, firstStaleHead) = (jobs.Length, 0);
        for (int position = 0; position < Columns; position++)
        {
            bool real = position < jobs.Length;
            MachineRange range = position < ranges.Length ? ranges[position] : new(0, Machines - 1);
            ReadOnlySpan<long> own = real ? shop.TimesOf(jobs[position]) : default;
            T* cell = loads.Start + position;
            for (int machine = 0; machine < Machines; machine++, cell += Stride)
            {
                cell[1] = real && range.Contains(machine) ? cell[0] + Lane.From<T>(own[machine]) : cell[0];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyFrom(SequenceRows<TLanes, T> other)
    {
        (Length, firstStaleHead) = (other.Length, 0);
        nint columns = Columns, stride = Stride, otherStride = other.Stride;
        T* from = other.loads.Start, to = loads.Start;
        for (int row = Machines; row > 0; row--, from += otherStride, to += stride)
        {
            for (nint column = 0; column < columns; column += TLanes.Count)
            {
                TLanes.Store(TLanes.Load(from + column), to + column);
            }
        }

        GC.KeepAlive(other);
    }

    public void Insert(int position, int job, MachineRange range)
    {
        Length++;
        Shift(position, 1, job, range);
    }

    public void Remove(int position, int job, MachineRange range)
    {
        Length--;
        Shift(position, -1, job, range);
    }

    /// <summary>Brings <see cref="Heads"/>, <see cref="Times"/> and <see cref="Tails"/> up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan()
    {
        // Each row waits for the one before it, so a row of heads and a row of tails take turns to keep the processor busy.
        nint first = firstStaleHead & -TLanes.Count, length = Length, stride = Stride;
        T* load = loads.Start, time = times.Start, head = heads.Start, tail = tails.Start;
        for (nint down = 0, up = (Machines - 1) * stride; up >= 0; down += stride, up -= stride)
        {
            ScanHeads(load + down, head + down - stride, head + down, time + down, first, length);
            ScanTails(load + up, tail + up + stride, tail + up, length);
        }

        firstStaleHead = Length + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ScanHeads(T* load, T* above, T* head, T* time, nint first, nint length)
    {
        TLanes idle = first == 0 ? default : TLanes.Broadcast(head[first - 1] - load[first - 1]);
        for (nint column = first; column <= length; column += TLanes.Count)
        {
            TLanes before = TLanes.Load(load + column - 1), after = TLanes.Load(load + column);
            TLanes wait = TLanes.PrefixMax(TLanes.Excess(TLanes.Load(above + column), before));
            TLanes.Store(TLanes.Add(after, TLanes.Max(wait, idle)), head + column);
            TLanes.Store(after - before, time + column);
            idle = TLanes.Max(idle, TLanes.BroadcastLast(wait));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ScanTails(T* load, T* below, T* tail, nint length)
    {
        TLanes longest = TLanes.Broadcast(load[length]);
        for (nint column = length & -TLanes.Count; column >= 0; column -= TLanes.Count)
        {
            TLanes exit = TLanes.SuffixMax(TLanes.Add(TLanes.Load(below + column), TLanes.Load(load + column + 1)));
            TLanes.Store(TLanes.Max(exit, longest) - TLanes.Load(load + column), tail + column);
            longest = TLanes.Max(longest, TLanes.BroadcastFirst(exit));
        }
    }

    /// <summary>Moves the columns after a position one to the right or left, and adds or subtracts a piece's times. Every store is aligned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int position, nint by, int job, MachineRange range)
    {
        firstStaleHead = Math.Min(firstStaleHead, position + 1);
        nint first = (position + 1) & -TLanes.Count, stride = Stride, extent = (Columns - 1 - first) & -TLanes.Count;
        TLanes moved = Least<TLanes, T>.LanesFrom(position + 1 - first);
        T* row = loads.Start + first;
        ReadOnlySpan<long> own = shop.TimesOf(job);
        for (int machine = 0; machine < own.Length; machine++, row += stride)
        {
            TLanes time = TLanes.Broadcast(Lane.From<T>((uint)(machine - range.First) <= (uint)(range.Last - range.First) ? by * own[machine] : 0));
            TLanes edge = TLanes.Select(moved, TLanes.Load(row - by) + time, TLanes.Load(row));

            // Each vector is read before the one ahead of it is written, so that one loop serves both directions.
            T* cell = row;
            for (T* last = row + extent; cell < last; cell += TLanes.Count)
            {
                TLanes next = TLanes.Load(cell + TLanes.Count - by) + time;
                TLanes.Store(edge, cell);
                edge = next;
            }

            TLanes.Store(edge, cell);
        }
    }
}
