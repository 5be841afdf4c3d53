using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.Makespan;

/// <summary>
/// Prices moves for the makespan of a plain flow shop, on a sequence of whole jobs or of pieces. Pricing needs a
/// <see cref="Refresh"/> after each change. A value at <see cref="Ceiling"/> only says that the lane type is too narrow.
/// Positions before <c>frozen</c> are never offered.
/// </summary>
internal abstract class MakespanKernel
{
    public abstract long Ceiling { get; }

    public abstract int Length { get; }

    public abstract int Capacity { get; }

    public static MakespanKernel Create(Shop shop, VectorWidth width, LaneType type, int capacity) => width.Make(type, new Maker(shop, capacity));

    public abstract void Rebuild(ReadOnlySpan<int> jobs, ReadOnlySpan<MachineRange> ranges);

    /// <summary>False, with nothing done, if the other has another lane type or is too long.</summary>
    public abstract bool TryCopyFrom(MakespanKernel other);

    public abstract void Insert(int position, int job, MachineRange range);

    public abstract void Remove(int position, int job, MachineRange range);

    /// <summary>Computes heads and tails, and returns the makespan.</summary>
    public abstract long Refresh();

    /// <summary>The best place for a whole job. An anticipation overtakes the piece at its position, and a delay lets that piece pass.</summary>
    public abstract Placement Price(int job, int frozen, in Choice choice);

    /// <summary>The makespan with the job in each gap from <paramref name="frozen"/> on.</summary>
    public abstract void PriceAll(int job, int frozen, Span<long> values);

    /// <summary>What the last pricing with passing found for one place, on a machine from the second to the third last.</summary>
    public abstract long PassingValue(int position, Passing passing, int machine);

    /// <summary>For whole jobs only: the best makespan of each job from position <paramref name="first"/> on when moved elsewhere.</summary>
    public abstract void PriceRelocations(int first, int frozen, Span<long> values);

    /// <summary>For whole jobs only: the first position, from this one on, whose swap at that distance shortens the schedule.</summary>
    public abstract int? FindImprovingSwap(int distance, int first);

    /// <summary>The best exchange of a piece with the next, among the pairs in which a critical path turns.</summary>
    public abstract Placement PriceAdjacentSwaps(int frozen, in Choice choice);

    public abstract bool Turns(int position);

    private sealed class Maker(Shop shop, int capacity) : IKernelMaker<MakespanKernel>
    {
        public MakespanKernel Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new MakespanKernel<TLanes, T>(shop, capacity);
    }
}

/// <inheritdoc/>
internal sealed unsafe class MakespanKernel<TLanes, T> : MakespanKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Shop shop;
    private readonly SequenceRows<TLanes, T> rows;

    // The priced job's times, one vector per machine, and a straight insertion's makespan by gap.
    private readonly AlignedBuffer<TLanes> own;
    private readonly Grid<T> straight;
    private DistantMoves<TLanes, T>? distant;
    private NeighbourMoves<TLanes, T>? neighbours;
    private T makespan;

    public MakespanKernel(Shop shop, int capacity)
    {
        this.shop = shop;
        rows = new(shop, capacity);
        own = new(shop.Machines);
        straight = new(0, capacity);
    }

    public override long Ceiling => Lane.ToLong(T.MaxValue);

    public override int Length => rows.Length;

    public override int Capacity => rows.Capacity;

    private NeighbourMoves<TLanes, T> Neighbours => neighbours ??= new(rows);

    public override void Rebuild(ReadOnlySpan<int> jobs, ReadOnlySpan<MachineRange> ranges) => rows.Rebuild(jobs, ranges);

    public override bool TryCopyFrom(MakespanKernel other)
    {
        if (other is not MakespanKernel<TLanes, T> source || source.Length > Capacity)
        {
            return false;
        }

        rows.CopyFrom(source.rows);
        return true;
    }

    public override void Insert(int position, int job, MachineRange range) => rows.Insert(position, job, range);

    public override void Remove(int position, int job, MachineRange range) => rows.Remove(position, job, range);

    public override long Refresh()
    {
        rows.Scan();
        neighbours?.Forget();
        makespan = rows.Heads[((rows.Machines - 1) * rows.Stride) + rows.Length];
        return Lane.ToLong(makespan);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement Price(int job, int frozen, in Choice choice)
    {
        PriceStraight(job, frozen);
        T least = Least<TLanes, T>.Value(straight.Start, frozen, rows.Length + 1);
        if (!choice.Straight && Neighbours.PriceInsertion(own.Start, frozen, least, choice) is { } passing)
        {
            return passing;
        }

        // A rejected price draws no random number, so that the draws are the same in every lane type.
        long value = Lane.ToLong(least);
        return new Placement(value, value == Ceiling || value >= choice.Below ? frozen
            : choice.Ties == TieBreak.LeastIdle ? LeastIdle(job, frozen, least)
            : Least<TLanes, T>.Position(straight.Start, frozen, rows.Length + 1, least, choice));
    }

    public override void PriceAll(int job, int frozen, Span<long> values)
    {
        PriceStraight(job, frozen);
        for (int gap = frozen; gap <= rows.Length; gap++)
        {
            values[gap - frozen] = Lane.ToLong(straight.Start[gap]);
        }

        GC.KeepAlive(this);
    }

    public override long PassingValue(int position, Passing passing, int machine) => Neighbours.ValueOf(position, passing, machine);

    public override void PriceRelocations(int first, int frozen, Span<long> values) => (distant ??= new(rows)).PriceRelocations(first, frozen, values);

    public override int? FindImprovingSwap(int distance, int first) => (distant ??= new(rows)).FindSwapBelow(makespan, distance, first);

    public override Placement PriceAdjacentSwaps(int frozen, in Choice choice) => Neighbours.PriceSwaps(frozen, makespan, choice);

    public override bool Turns(int position) => Neighbours.Turns(position, makespan);

    /// <summary>Taillard's acceleration, with a lane per gap: the job's completions f from the heads, then the greatest f + tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceStraight(int job, int frozen)
    {
        ReadOnlySpan<long> times = shop.TimesOf(job);
        TLanes* first = own.Start, end = first + times.Length;
        for (int machine = 0; machine < times.Length; machine++)
        {
            first[machine] = TLanes.Broadcast(Lane.From<T>(times[machine]));
        }

        T* heads = rows.Heads, tails = rows.Tails;
        for (nint column = frozen & -TLanes.Count, last = rows.Length, stride = rows.Stride; column <= last; column += TLanes.Count)
        {
            TLanes done = default, longest = default;
            nint cell = column;
            for (TLanes* time = first; time < end; time++, cell += stride)
            {
                done = TLanes.Add(TLanes.Max(done, TLanes.Load(heads + cell)), *time);
                longest = TLanes.Max(longest, TLanes.Add(done, TLanes.Load(tails + cell)));
            }

            TLanes.Store(longest, straight.Start + column);
        }
    }

    /// <summary>Fernandez-Viagas and Framinan (2014): among tied gaps, the one that delays the next job least, summed over machines 2 to m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LeastIdle(int job, int frozen, T value)
    {
        ReadOnlySpan<long> times = shop.TimesOf(job);
        (long Delay, int Gap) best = (long.MaxValue, frozen);
        for (int gap = frozen; gap <= rows.Length; gap++)
        {
            if (straight.Start[gap] != value)
            {
                continue;
            }

            bool atEnd = gap == rows.Length;
            long done = 0, next = 0, delay = 0;
            nint cell = gap;
            for (int machine = 0; machine < times.Length; machine++, cell += rows.Stride)
            {
                done = Math.Max(done, Lane.ToLong(rows.Heads[cell])) + times[machine];
                next = atEnd ? done : Math.Max(next, done) + Lane.ToLong(rows.Times[cell]);
                delay += machine > 0 ? next - Lane.ToLong(rows.Heads[atEnd ? cell : cell + 1]) : 0;
            }

            best = delay < best.Delay ? (delay, gap) : best;
        }

        return best.Gap;
    }
}
