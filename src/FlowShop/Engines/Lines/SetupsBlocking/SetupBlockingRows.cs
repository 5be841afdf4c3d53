using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.SetupsBlocking;

/// <summary>
/// The heads and tails of an order in a folded shop, with a lane per machine. A cut is the place before a position: its
/// heads say when each machine is free of the jobs before it, and its tails how long it is from the next start on each
/// machine to the end. Neither holds the setup across the cut.
/// </summary>
/// <remarks>
/// With W(i) a job's work before machine i, it starts there at W(i) + max over h ≤ i of (head(h) + setup(h) − W(h)): a
/// prefix maximum. The machine is free again at the job's end or, under blocking, at its start on the next machine.
/// </remarks>
internal sealed unsafe class SetupBlockingRows<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly SetupBlockingTables<TLanes, T> tables;
    private readonly AlignedBuffer<T> heads, tails, spill = new(TLanes.Count);
    private readonly AlignedBuffer<int> classes;
    private readonly int stride;

    // Tails are stored by their distance from the end, so a change leaves those behind it in place.
    private int count, validHeads, validTails;

    public SetupBlockingRows(SetupBlockingTables<TLanes, T> tables)
    {
        this.tables = tables;
        Shop shop = tables.Folded.Shop;
        stride = tables.Stride;
        (heads, tails) = (new(((shop.Jobs + 1) * stride) + TLanes.Count), new(((shop.Jobs + 1) * stride) + TLanes.Count));
        classes = new(shop.Jobs + 2);
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            Heads(0)[machine] = Lane.From<T>(tables.Folded.Available[machine]);
        }
    }

    /// <summary>The class at each position, from −1 to the one behind the last job.</summary>
    public int* Classes => classes.Start + 1;

    /// <summary>The heads after one more job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Forward(SetupBlockingTables<TLanes, T> tables, T* head, T* setup, T* work, T* next)
    {
        nint shift = tables.Shift, width = tables.Width;
        T* real = tables.Real;
        TLanes delay = default;
        for (nint machine = 0; machine < width; machine += TLanes.Count)
        {
            delay = Delay(delay, head + machine, setup + machine, real + machine, work + machine);
            TLanes.Store(delay + TLanes.Load(work + machine + 1 - shift), next + machine - shift);
        }
    }

    public T* Heads(int cut) => heads.Start + TLanes.Count + (cut * stride);

    public T* Tails(int cut) => tails.Start + TLanes.Count + ((count - cut) * stride);

    /// <summary>The order changed, but for this many of its first and of its last jobs.</summary>
    public void Keep(int first, int last) => (validHeads, validTails) = (Math.Min(validHeads, first), Math.Min(validTails, last));

    public void CopyFrom(SetupBlockingRows<TLanes, T> source)
    {
        (validHeads, validTails) = (source.validHeads, source.validTails);
        source.heads.Span[..(TLanes.Count + ((validHeads + 1) * stride))].CopyTo(heads.Span);
        source.tails.Span[..(TLanes.Count + ((validTails + 1) * stride))].CopyTo(tails.Span);
        GC.KeepAlive(source);
    }

    /// <summary>Makes all rows true of the order. Heads and tails take turns, since each is one chain of dependent steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh(ReadOnlySpan<int> order)
    {
        count = order.Length;
        int[] classOf = tables.Folded.ClassOf;
        int* at = Classes;
        at[-1] = at[count] = tables.Edge;
        for (int position = 0; position < order.Length; position++)
        {
            at[position] = classOf[order[position]];
        }

        for (int front = validHeads, back = count - 1 - validTails; front < count || back >= 0; front++, back--)
        {
            if (front < count)
            {
                Forward(tables, Heads(front), tables.Setups(at[front - 1], at[front]), tables.WorkBefore(order[front]), Heads(front + 1));
            }

            if (back >= 0)
            {
                Backward(Tails(back + 1), tables.Setups(at[back], at[back + 1]), tables.WorkBefore(order[back]), Tails(back));
            }
        }

        validHeads = validTails = count;
    }

    /// <summary>The makespan with an absent job at each cut from this one on. The rows must be fresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(int job, int firstCut, Span<long> values)
    {
        int own = tables.Folded.ClassOf[job], shift = tables.Shift, width = tables.Width, last = count;
        long offset = tables.Folded.Offset;
        int* at = Classes;
        T* work = tables.WorkBefore(job), done = work + 1 - shift, real = tables.Real, lanes = spill.Start;
        for (int cut = firstCut; cut <= last; cut++)
        {
            T* head = Heads(cut), setupIn = tables.Setups(at[cut - 1], own), tail = Tails(cut) - shift, setupOut = tables.Setups(own, at[cut]) - shift;
            TLanes delay = default, longest = default;
            for (nint machine = 0; machine < width; machine += TLanes.Count)
            {
                delay = Delay(delay, head + machine, setupIn + machine, real + machine, work + machine);
                TLanes rest = TLanes.Load(tail + machine) + (TLanes.Load(setupOut + machine) & TLanes.Load(real - shift + machine));
                longest = TLanes.Max(longest, delay + TLanes.Load(done + machine) + rest);
            }

            TLanes.Store(TLanes.SuffixMax(longest), lanes);
            values[cut - firstCut] = Lane.ToLong(*lanes) + offset;
        }

        GC.KeepAlive(this);
    }

    /// <summary>For one vector of machines, how much later a job starts than it would in an empty shop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Delay(TLanes above, T* head, T* setup, T* real, T* work) => TLanes.Max(
        TLanes.BroadcastLast(above),
        TLanes.PrefixMax(TLanes.Excess(TLanes.Load(head) + (TLanes.Load(setup) & TLanes.Load(real)), TLanes.Load(work))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Backward(T* tail, T* setup, T* work, T* previous)
    {
        nint shift = tables.Shift, width = tables.Width;
        T* real = tables.Real;
        TLanes total = TLanes.Broadcast(work[width]), delay = default;
        for (nint machine = width - TLanes.Count; machine >= 0; machine -= TLanes.Count)
        {
            nint freed = machine - shift;
            TLanes rest = TLanes.Load(tail + freed) + (TLanes.Load(setup + freed) & TLanes.Load(real + freed));
            delay = TLanes.Max(TLanes.BroadcastFirst(delay), TLanes.SuffixMax(TLanes.Excess(rest, total - TLanes.Load(work + freed + 1))));
            TLanes.Store(delay + total - TLanes.Load(work + machine), previous + machine);
        }
    }
}
