using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Kernels;

/// <summary>
/// A sequence of jobs, or of pieces of jobs, as one row per machine, with its heads and tails. Column k is the gap
/// before position k. With L the running sum of a row's times, the recurrence C = max(above, left) + p becomes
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
    // L by machine, then a row for each piece's first machine and one for its last, in the column after the piece.
    // L stays at the machine's load for a vector and a column past the end.
    private readonly Grid<T> loads = new(shop.Machines + 2, capacity);
    private readonly Grid<T> times = new(shop.Machines, capacity);
    private readonly Grid<T> heads = new(shop.Machines, capacity);
    private Grid<T>? tails;

    // Heads are up to date in the columns before this one.
    private int firstStaleHead;

    public int Machines { get; } = shop.Machines;

    public int Capacity => capacity;

    public int Length { get; private set; }

    /// <summary>Whether some piece may lack a machine.</summary>
    public bool Split { get; private set; }

    public nint Stride => loads.Stride;

    /// <summary>By position: each piece's time, as of the last <see cref="ScanHeads"/>.</summary>
    public T* Times => times.Start + 1;

    /// <summary>By gap: when the machine finishes the pieces before it. Row −1 holds the release of the job before the gap.</summary>
    public T* Heads => heads.Start;

    /// <summary>By gap: from the machine's start on the next piece to the end.</summary>
    public T* Tails => tails.GetValueOrDefault().Start;

    /// <summary>By position: each piece's first machine.</summary>
    public T* Firsts => loads[Machines] + 1;

    public T* Lasts => loads[Machines + 1] + 1;

    private int Columns => Length + TLanes.Count + 2;

    /// <summary>The lanes whose piece lacks the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Lacking(TLanes firsts, TLanes lasts, TLanes machine) => TLanes.Greater(firsts, machine) | TLanes.Greater(machine, lasts);

    /// <summary>Takes on a sequence; without ranges, of whole jobs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebuild(ReadOnlySpan<int> jobs, ReadOnlySpan<MachineRange> ranges)
    {
        (Length, Split, firstStaleHead) = (jobs.Length, false, 0);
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

            SetRange(position, range);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyFrom(SequenceRows<TLanes, T> other)
    {
        (Length, Split, firstStaleHead) = (other.Length, other.Split, 0);
        nint columns = Columns, stride = Stride, otherStride = other.Stride;
        T* from = other.loads.Start, to = loads.Start;
        for (int row = Machines + 2; row > 0; row--, from += otherStride, to += stride)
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
        ReadOnlySpan<long> own = shop.TimesOf(job);
        nint last = (Columns - position - 1) & -TLanes.Count, stride = Stride;
        T* row = loads.Start + position;
        for (int machine = 0, rows = Machines + 2; machine < rows; machine++, row += stride)
        {
            TLanes time = TLanes.Broadcast(Lane.From<T>(range.Contains(machine) ? own[machine] : 0));
            for (nint column = last; column >= 0; column -= TLanes.Count)
            {
                TLanes.Store(TLanes.Load(row + column) + time, row + column + 1);
            }
        }

        SetRange(position, range);
        (Length, firstStaleHead) = (Length + 1, Math.Min(firstStaleHead, position + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int position, int job, MachineRange range)
    {
        (Length, firstStaleHead) = (Length - 1, Math.Min(firstStaleHead, position + 1));
        ReadOnlySpan<long> own = shop.TimesOf(job);
        nint columns = Columns - position - 1, stride = Stride;
        T* row = loads.Start + position + 1;
        for (int machine = 0, rows = Machines + 2; machine < rows; machine++, row += stride)
        {
            TLanes time = TLanes.Broadcast(Lane.From<T>(range.Contains(machine) ? own[machine] : 0));
            for (nint column = 0; column < columns; column += TLanes.Count)
            {
                TLanes.Store(TLanes.Load(row + column + 1) - time, row + column);
            }
        }
    }

    /// <summary>Brings <see cref="Heads"/> and <see cref="Times"/> up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScanHeads()
    {
        nint first = firstStaleHead & -TLanes.Count, last = Length, stride = Stride;
        T* load = loads.Start, time = times.Start, head = heads.Start, above = head - stride, firsts = Firsts - 1, lasts = Lasts - 1;
        bool split = Split;
        TLanes machine = default, one = TLanes.Broadcast(T.One);
        for (int rows = Machines; rows > 0; rows--, above = head, load += stride, time += stride, head += stride, machine += one)
        {
            TLanes idle = first == 0 ? default : TLanes.Broadcast(head[first - 1] - load[first - 1]);
            for (nint column = first; column <= last; column += TLanes.Count)
            {
                TLanes before = TLanes.Load(load + column - 1), after = TLanes.Load(load + column);
                TLanes wait = TLanes.Excess(TLanes.Load(above + column), before);
                if (split)
                {
                    wait = TLanes.Without(wait, Lacking(TLanes.Load(firsts + column), TLanes.Load(lasts + column), machine));
                }

                wait = TLanes.PrefixMax(wait);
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
        T* load = loads[Machines - 1], tail = Tails + ((Machines - 1) * stride), below = tail + stride, firsts = Firsts, lasts = Lasts;
        bool split = Split;
        TLanes machine = TLanes.Broadcast(Lane.From<T>(Machines - 1)), one = TLanes.Broadcast(T.One);
        for (int rows = Machines; rows > 0; rows--, below = tail, load -= stride, tail -= stride, machine -= one)
        {
            TLanes longest = TLanes.Broadcast(load[length]);
            for (nint column = last; column >= 0; column -= TLanes.Count)
            {
                TLanes exit = TLanes.Add(TLanes.Load(below + column), TLanes.Load(load + column + 1));
                if (split)
                {
                    exit = TLanes.Without(exit, Lacking(TLanes.Load(firsts + column), TLanes.Load(lasts + column), machine));
                }

                exit = TLanes.SuffixMax(exit);
                TLanes.Store(TLanes.Max(exit, longest) - TLanes.Load(load + column), tail + column);
                longest = TLanes.Max(longest, TLanes.BroadcastFirst(exit));
            }
        }

        GC.KeepAlive(this);
    }

    private void SetRange(int position, MachineRange range)
    {
        (Firsts[position], Lasts[position]) = (Lane.From<T>(range.First), Lane.From<T>(range.Last));
        Split |= range.First > 0 || range.Last < Machines - 1;
    }
}
