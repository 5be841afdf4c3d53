using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Kernels;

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
    private readonly Block<TLanes> change = new(shop.Machines);
    private Grid<T>? tails;

    // Heads are up to date in the columns before this one.
    private int firstStaleHead;

    public int Machines { get; } = shop.Machines;

    public int Capacity => capacity;

    public int Length { get; private set; }

    public nint Stride => loads.Stride;

    /// <summary>By position: each piece's time, as of the last <see cref="ScanHeads"/>.</summary>
    public T* Times => times.Start + 1;

    /// <summary>By gap: when the machine finishes the pieces before it. Row −1 holds the release of the job before the gap.</summary>
    public T* Heads => heads.Start;

    /// <summary>By gap: from the machine's start on the next piece to the end.</summary>
    public T* Tails => tails.GetValueOrDefault().Start;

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(int position, int job, MachineRange range)
    {
        (Length, firstStaleHead) = (Length + 1, Math.Min(firstStaleHead, position + 1));
        T* first = loads.Start + position;
        SetChange(job, range, 1);
        for (T* column = first + ((Columns - position - 2) & -TLanes.Count); column >= first; column -= TLanes.Count)
        {
            Shift(column, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int position, int job, MachineRange range)
    {
        (Length, firstStaleHead) = (Length - 1, Math.Min(firstStaleHead, position + 1));
        SetChange(job, range, -1);
        for (T* column = loads.Start + position + 2, end = loads.Start + Columns; column <= end; column += TLanes.Count)
        {
            Shift(column, -1);
        }
    }

    /// <summary>Brings <see cref="Heads"/> and <see cref="Times"/> up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScanHeads()
    {
        nint first = firstStaleHead & -TLanes.Count, last = Length, stride = Stride;
        T* load = loads.Start, time = times.Start, head = heads.Start, above = head - stride;
        for (int rows = Machines; rows > 0; rows--, above = head, load += stride, time += stride, head += stride)
        {
            TLanes idle = first == 0 ? default : TLanes.Broadcast(head[first - 1] - load[first - 1]);
            for (nint column = first; column <= last; column += TLanes.Count)
            {
                TLanes before = TLanes.Load(load + column - 1), after = TLanes.Load(load + column);
                TLanes wait = TLanes.PrefixMax(TLanes.Excess(TLanes.Load(above + column), before));
                TLanes.Store(TLanes.Add(after, TLanes.Max(wait, idle)), head + column);
                TLanes.Store(after - before, time + column);
                idle = TLanes.Max(idle, TLanes.BroadcastLast(wait));
            }
        }

        firstStaleHead = Length + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScanTails()
    {
        tails ??= new Grid<T>(Machines, capacity);
        nint length = Length, last = length & -TLanes.Count, stride = Stride;
        T* load = loads[Machines - 1], tail = Tails + ((Machines - 1) * stride), below = tail + stride;
        for (int rows = Machines; rows > 0; rows--, below = tail, load -= stride, tail -= stride)
        {
            TLanes longest = TLanes.Broadcast(load[length]);
            for (nint column = last; column >= 0; column -= TLanes.Count)
            {
                TLanes exit = TLanes.SuffixMax(TLanes.Add(TLanes.Load(below + column), TLanes.Load(load + column + 1)));
                TLanes.Store(TLanes.Max(exit, longest) - TLanes.Load(load + column), tail + column);
                longest = TLanes.Max(longest, TLanes.BroadcastFirst(exit));
            }
        }

        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetChange(int job, MachineRange range, long sign)
    {
        ReadOnlySpan<long> own = shop.TimesOf(job);
        TLanes* times = change.Start;
        for (int machine = 0; machine < own.Length; machine++)
        {
            times[machine] = TLanes.Broadcast(Lane.From<T>(range.Contains(machine) ? sign * own[machine] : 0));
        }
    }

    /// <summary>Moves one vector of every row by a column, and adds the change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(T* cell, nint by)
    {
        nint stride = Stride;
        for (TLanes* time = change.Start, end = time + Machines; time < end; time++, cell += stride)
        {
            TLanes.Store(TLanes.Load(cell) + *time, cell + by);
        }
    }
}
