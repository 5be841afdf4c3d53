using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.Makespan;

/// <summary>
/// Makespans when two neighbours change order after some machine (Benavides and Ritt 2018), with a lane per position.
/// The pair is a, the piece at the position, and b, an inserted job or the next piece. With "ab" for a before b, a
/// longest path of a schedule that is ab up to machine i and ba after it either steps down inside the pair there, or
/// leaves the pair above, or enters it below:
/// <code>
/// max(headAB(i) + tailBA(i+1),  max over h ≤ i of headAB(h) + tail(h),  max over h > i of head(h) + tailBA(h))
/// </code>
/// That is b's anticipation; with a and b exchanged it is b's delay. A change outside a piece's machines, or between the
/// first two or the last two, is never better than one of the pair's two straight orders. Those win ties, so such
/// changes need not be masked out.
/// </summary>
internal sealed unsafe class NeighbourMoves<TLanes, T>(SequenceRows<TLanes, T> rows)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int Turning = 0, BestPassing = 1, FullSwap = 2;

    private readonly Grid<T> summary = new(3, rows.Capacity);
    private readonly Grid<T> anticipated = new(rows.Machines, rows.Capacity);
    private readonly Grid<T> delayed = new(rows.Machines, rows.Capacity);
    private readonly AlignedBuffer<Below> belows = new(rows.Machines);
    private bool turnsKnown;

    /// <summary>The rows have changed.</summary>
    public void Forget() => turnsKnown = false;

    public bool Turns(int position, T makespan)
    {
        MarkTurns(makespan);
        return summary[Turning][position] != T.Zero;
    }

    public long ValueOf(int position, Passing passing, int machine) => Lane.ToLong((passing == Passing.Delayed ? delayed : anticipated)[machine][position]);

    /// <summary>The best anticipation or delay of a job with these times, if it is below the best straight insertion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Placement? PriceInsertion(TLanes* own, int frozen, T straight, in Choice choice)
    {
        if (rows.Machines < 4)
        {
            return null;
        }

        for (nint column = frozen & -TLanes.Count; column < rows.Length; column += TLanes.Count)
        {
            PriceInsertion(own, column);
        }

        T least = Least<TLanes, T>.Value(summary[BestPassing], frozen, rows.Length);
        return least < straight && !(Lane.ToLong(least) >= choice.Below) ? ChoosePassing(frozen, rows.Length, least, choice) : null;
    }

    /// <summary>The best exchange; its value is no less than the makespan if none gains. For pieces it may overestimate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Placement PriceSwaps(int frozen, T makespan, in Choice choice)
    {
        MarkTurns(makespan);
        int end = rows.Length - 1;
        for (nint column = frozen & -TLanes.Count; column < end; column += TLanes.Count)
        {
            TLanes quiet = TLanes.Equal(TLanes.Load(summary[Turning] + column) | TLanes.Load(summary[Turning] + column + 1), default);
            TLanes.Store(TLanes.Broadcast(T.MaxValue), summary[FullSwap] + column);
            TLanes.Store(TLanes.Broadcast(T.MaxValue), summary[BestPassing] + column);
            if (BitOperations.PopCount(TLanes.Bits(quiet)) < TLanes.Count)
            {
                PriceSwaps(column, quiet);
            }
        }

        T bestFull = Least<TLanes, T>.Value(summary[FullSwap], frozen, end);
        T bestPassing = choice.Straight ? T.MaxValue : Least<TLanes, T>.Value(summary[BestPassing], frozen, end);
        return T.Min(bestFull, bestPassing) >= makespan ? new Placement(Lane.ToLong(makespan), frozen)
            : bestPassing < bestFull ? ChoosePassing(frozen, end, bestPassing, choice)
            : new Placement(Lane.ToLong(bestFull), Least<TLanes, T>.Position(summary[FullSwap], frozen, end, bestFull, choice));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Step(TLanes job, TLanes machine, TLanes time) => TLanes.Add(TLanes.Max(job, machine), time);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceInsertion(TLanes* own, nint column)
    {
        nint stride = rows.Stride, cell = column + ((rows.Machines - 1) * stride);
        T* heads = rows.Heads, tails = rows.Tails, times = rows.Times, anticipations = anticipated.Start, delays = delayed.Start;
        Below* below = belows.Start + rows.Machines - 1;
        TLanes tailBA = default, tailB = default, tailAB = default, enterBA = default, enterAB = default;
        for (TLanes* time = own + rows.Machines - 1; time > own + 1; time--, cell -= stride)
        {
            tailBA = Step(tailBA, TLanes.Load(tails + cell), *time);
            tailB = Step(tailB, TLanes.Load(tails + cell + 1), *time);
            tailAB = Step(tailAB, tailB, TLanes.Load(times + cell));
            enterBA = TLanes.Max(enterBA, TLanes.Add(tailBA, TLanes.Load(heads + cell)));
            enterAB = TLanes.Max(enterAB, TLanes.Add(tailB, TLanes.Load(heads + cell + 1)));
            below--;
            (below->TailBA, below->TailAB, below->EnterBA, below->EnterAB) = (tailBA, tailAB, enterBA, enterAB);
        }

        TLanes headB = TLanes.Add(TLanes.Load(heads + column), *own), headAB = TLanes.Add(TLanes.Load(heads + column + 1), *own), headBA = headAB;
        TLanes leaveBA = TLanes.Add(headB, TLanes.Load(tails + column)), leaveAB = TLanes.Add(headAB, TLanes.Load(tails + column + 1));
        TLanes best = TLanes.Broadcast(T.MaxValue);
        for (TLanes* time = own + 1, end = own + rows.Machines - 2; time < end; time++, below++, cell += stride)
        {
            headB = Step(headB, TLanes.Load(heads + cell), *time);
            headAB = Step(headAB, TLanes.Load(heads + cell + 1), *time);
            headBA = Step(headBA, headB, TLanes.Load(times + cell));
            leaveBA = TLanes.Max(leaveBA, TLanes.Add(headB, TLanes.Load(tails + cell)));
            leaveAB = TLanes.Max(leaveAB, TLanes.Add(headAB, TLanes.Load(tails + cell + 1)));
            TLanes anticipation = TLanes.Max(TLanes.Max(leaveAB, below->EnterBA), TLanes.Add(headAB, below->TailBA));
            TLanes delay = TLanes.Max(TLanes.Max(leaveBA, below->EnterAB), TLanes.Add(headBA, below->TailAB));
            TLanes.Store(anticipation, anticipations + cell);
            TLanes.Store(delay, delays + cell);
            best = TLanes.Min(best, TLanes.Min(anticipation, delay));
        }

        TLanes.Store(best, summary[BestPassing] + column);
    }

    /// <summary>Here b is the next piece, so the rows already hold the heads and tails of ab.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceSwaps(nint column, TLanes quiet)
    {
        nint stride = rows.Stride, cell = column + ((rows.Machines - 1) * stride);
        T* heads = rows.Heads, tails = rows.Tails, times = rows.Times, anticipations = anticipated.Start, delays = delayed.Start;
        TLanes tailA = default, tailBA = default, enterBA = default, enterAB = default;
        Below* first = belows.Start, last = first + rows.Machines - 1;
        for (Below* below = last; below >= first; below--, cell -= stride)
        {
            (below->TailBA, below->EnterBA, below->EnterAB) = (tailBA, enterBA, enterAB);
            TLanes head = TLanes.Load(heads + cell);
            tailA = Step(tailA, TLanes.Load(tails + cell + 2), TLanes.Load(times + cell));
            tailBA = Step(tailBA, tailA, TLanes.Load(times + cell + 1));
            enterBA = TLanes.Max(enterBA, TLanes.Add(tailBA, head));
            enterAB = TLanes.Max(enterAB, TLanes.Add(TLanes.Load(tails + cell), head));
        }

        TLanes.Store(Least<TLanes, T>.RuleOut(enterBA, quiet), summary[FullSwap] + column);
        TLanes headB = default, headBA = default, leaveAB = default, leaveBA = default, best = TLanes.Broadcast(T.MaxValue);
        cell = column;
        for (Below* below = first; below < last - 1; below++, cell += stride)
        {
            TLanes headAB = TLanes.Load(heads + cell + 2), tail = TLanes.Load(tails + cell + 2);
            headB = Step(headB, TLanes.Load(heads + cell), TLanes.Load(times + cell + 1));
            headBA = Step(headBA, headB, TLanes.Load(times + cell));
            leaveBA = TLanes.Max(leaveBA, TLanes.Add(headBA, tail));
            leaveAB = TLanes.Max(leaveAB, TLanes.Add(headAB, tail));
            TLanes anticipation = TLanes.Max(TLanes.Max(leaveAB, below->EnterBA), TLanes.Add(headAB, below->TailBA));
            TLanes delay = TLanes.Max(TLanes.Max(leaveBA, below->EnterAB), TLanes.Add(headBA, TLanes.Load(tails + cell + stride)));
            TLanes.Store(anticipation, anticipations + cell);
            TLanes.Store(delay, delays + cell);
            best = TLanes.Min(best, TLanes.Min(anticipation, delay));
        }

        TLanes.Store(Least<TLanes, T>.RuleOut(best, quiet), summary[BestPassing] + column);
    }

    /// <summary>A critical path steps down from machine i inside piece k where head(i, k + 1) + tail(i + 1, k) is the makespan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkTurns(T makespan)
    {
        if (turnsKnown)
        {
            return;
        }

        nint stride = rows.Stride;
        T* heads = rows.Heads + 1, tails = rows.Tails + stride;
        for (nint column = 0; column < rows.Length; column += TLanes.Count)
        {
            TLanes longest = default;
            for (nint cell = column, end = column + ((rows.Machines - 1) * stride); cell < end; cell += stride)
            {
                longest = TLanes.Max(longest, TLanes.Add(TLanes.Load(heads + cell), TLanes.Load(tails + cell)));
            }

            TLanes.Store(TLanes.Equal(longest, TLanes.Broadcast(makespan)), summary[Turning] + column);
        }

        turnsKnown = true;
    }

    /// <summary>Chooses a position that has the value, and then one of its passes that have it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Placement ChoosePassing(int first, int end, T value, in Choice choice)
    {
        int position = Least<TLanes, T>.Position(summary[BestPassing], first, end, value, choice), ties = 0;
        T* anticipations = anticipated.Start + position, delays = delayed.Start + position;
        nint stride = rows.Stride;
        for (int machine = 1; machine < rows.Machines - 2; machine++)
        {
            ties += (anticipations[machine * stride] == value ? 1 : 0) + (delays[machine * stride] == value ? 1 : 0);
        }

        for (int machine = 1, skip = choice.Among(ties); ; machine++)
        {
            if (anticipations[machine * stride] == value && skip-- == 0)
            {
                return new Placement(Lane.ToLong(value), position, Passing.Anticipated, machine);
            }

            if (delays[machine * stride] == value && skip-- == 0)
            {
                return new Placement(Lane.ToLong(value), position, Passing.Delayed, machine);
            }
        }
    }

    /// <summary>What the backward pass leaves for the forward pass at one machine, about the machines after it.</summary>
    private struct Below
    {
        public TLanes TailBA, TailAB, EnterBA, EnterAB;
    }
}
