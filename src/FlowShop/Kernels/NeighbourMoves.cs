using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;

namespace FlowShop.Kernels;

/// <summary>
/// Makespans when two neighbours change order after some machine (Benavides and Ritt 2018), with a lane per position.
/// The pair is a, the piece at the position, and b, an inserted job or the next piece. With "ab" for a before b, a
/// longest path of a schedule that is ab up to machine i and ba after it either steps down inside the pair there, or
/// leaves the pair above, or enters it below:
/// <code>
/// max(headAB(i) + tailBA(i+1),  max over h ≤ i of headAB(h) + tail(h),  max over h > i of head(h) + tailBA(h))
/// </code>
/// That is b's anticipation; with a and b exchanged it is b's delay. The first two and the last two machines keep one
/// order, which loses no optimum.
/// </summary>
internal sealed unsafe class NeighbourMoves<TLanes, T>(SequenceRows<TLanes, T> rows)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int Turning = 0, BestPassing = 1, FullSwap = 2;

    private readonly Grid<T> summary = new(3, rows.Capacity);
    private readonly Grid<T> anticipated = new(rows.Machines, rows.Capacity);
    private readonly Grid<T> delayed = new(rows.Machines, rows.Capacity);
    private readonly Block<Backward> backward = new(rows.Machines);
    private bool turnsKnown;

    /// <summary>The rows have changed.</summary>
    public void Forget() => turnsKnown = false;

    public bool Turns(int position, T makespan)
    {
        MarkTurns(makespan);
        return summary[Turning][position] != T.Zero;
    }

    public long? ValueOf(int position, Passing passing, int machine) =>
        machine >= 1 && machine < rows.Machines - 2 && (passing == Passing.Delayed ? delayed : anticipated)[machine][position] is T value && value != T.MaxValue
            ? Lane.ToLong(value)
            : null;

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
            TLanes full = default, passing = default;
            if (BitOperations.PopCount(TLanes.Bits(quiet)) < TLanes.Count)
            {
                PriceSwaps(column);
                (full, passing) = (TLanes.Load(summary[FullSwap] + column), TLanes.Load(summary[BestPassing] + column));
            }

            TLanes.Store(Least<TLanes, T>.RuleOut(full, quiet), summary[FullSwap] + column);
            TLanes.Store(Least<TLanes, T>.RuleOut(passing, quiet), summary[BestPassing] + column);
        }

        T bestFull = Least<TLanes, T>.Value(summary[FullSwap], frozen, end);
        T bestPassing = choice.Straight ? T.MaxValue : Least<TLanes, T>.Value(summary[BestPassing], frozen, end);
        return T.Min(bestFull, bestPassing) >= makespan ? new Placement(Lane.ToLong(makespan), frozen)
            : bestPassing < bestFull ? ChoosePassing(frozen, end, bestPassing, choice)
            : new Placement(Lane.ToLong(bestFull), Least<TLanes, T>.Position(summary[FullSwap], frozen, end, bestFull, choice));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Step(TLanes job, TLanes machine, TLanes time) => TLanes.Add(TLanes.Max(job, machine), time);

    /// <summary>Here b is a whole job, so a piece's missing machines need no mask: with no time there, it only follows b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceInsertion(TLanes* own, nint column)
    {
        nint stride = rows.Stride, machines = rows.Machines, cell = column + ((machines - 1) * stride);
        T* heads = rows.Heads, tails = rows.Tails, times = rows.Times, anticipations = anticipated.Start, delays = delayed.Start;
        Backward* below = backward.Start;
        TLanes tailBA = default, tailB = default, tailAB = default, enterBA = default, enterAB = default;
        for (nint machine = machines - 1; machine >= 2; machine--, cell -= stride)
        {
            TLanes time = own[machine];
            tailBA = Step(tailBA, TLanes.Load(tails + cell), time);
            tailB = Step(tailB, TLanes.Load(tails + cell + 1), time);
            tailAB = Step(tailAB, tailB, TLanes.Load(times + cell));
            enterBA = TLanes.Max(enterBA, TLanes.Add(tailBA, TLanes.Load(heads + cell)));
            enterAB = TLanes.Max(enterAB, TLanes.Add(tailB, TLanes.Load(heads + cell + 1)));
            Backward* saved = below + machine - 1;
            (saved->TailBA, saved->TailAB, saved->EnterBA, saved->EnterAB) = (tailBA, tailAB, enterBA, enterAB);
        }

        // A change after machine i needs the piece on i and i + 1, and i ≥ 1.
        TLanes one = TLanes.Broadcast(T.One), firstCut = TLanes.Max(one, TLanes.Load(rows.Firsts + column)), lastCut = TLanes.Load(rows.Lasts + column) - one;
        TLanes headB = default, headAB = default, headBA = default, leaveAB = default, leaveBA = default, cut = default, best = TLanes.Broadcast(T.MaxValue);
        cell = column;
        for (TLanes* end = own + machines - 2; own < end; own++, below++, cell += stride, cut += one)
        {
            headB = Step(headB, TLanes.Load(heads + cell), *own);
            headAB = Step(headAB, TLanes.Load(heads + cell + 1), *own);
            headBA = Step(headBA, headB, TLanes.Load(times + cell));
            leaveBA = TLanes.Max(leaveBA, TLanes.Add(headB, TLanes.Load(tails + cell)));
            leaveAB = TLanes.Max(leaveAB, TLanes.Add(headAB, TLanes.Load(tails + cell + 1)));
            TLanes barred = SequenceRows<TLanes, T>.Lacking(firstCut, lastCut, cut);
            TLanes anticipation = Least<TLanes, T>.RuleOut(TLanes.Max(TLanes.Max(leaveAB, below->EnterBA), TLanes.Add(headAB, below->TailBA)), barred);
            TLanes delay = Least<TLanes, T>.RuleOut(TLanes.Max(TLanes.Max(leaveBA, below->EnterAB), TLanes.Add(headBA, below->TailAB)), barred);
            TLanes.Store(anticipation, anticipations + cell);
            TLanes.Store(delay, delays + cell);
            best = TLanes.Min(best, TLanes.Min(anticipation, delay));
        }

        TLanes.Store(best, summary[BestPassing] + column);
    }

    /// <summary>Here b is the next piece, so the rows already hold the heads and tails of ab.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceSwaps(nint column)
    {
        nint stride = rows.Stride, machines = rows.Machines, cell = column + ((machines - 1) * stride);
        T* heads = rows.Heads, tails = rows.Tails, times = rows.Times, anticipations = anticipated.Start, delays = delayed.Start;
        TLanes firstA = TLanes.Load(rows.Firsts + column), lastA = TLanes.Load(rows.Lasts + column);
        TLanes firstB = TLanes.Load(rows.Firsts + column + 1), lastB = TLanes.Load(rows.Lasts + column + 1);
        TLanes one = TLanes.Broadcast(T.One), machine = TLanes.Broadcast(Lane.From<T>(machines - 1));
        TLanes tailA = default, tailBA = default, enterBA = default, enterAB = default;
        Backward* first = backward.Start, end = first + machines;
        for (Backward* saved = end - 1; saved >= first; saved--, cell -= stride, machine -= one)
        {
            (saved->TailBA, saved->EnterBA, saved->EnterAB) = (tailBA, enterBA, enterAB);
            TLanes lacksA = SequenceRows<TLanes, T>.Lacking(firstA, lastA, machine), lacksB = SequenceRows<TLanes, T>.Lacking(firstB, lastB, machine);
            tailA = Step(TLanes.Without(tailA, lacksA), TLanes.Load(tails + cell + 2), TLanes.Load(times + cell));
            tailBA = Step(TLanes.Without(tailBA, lacksB), tailA, TLanes.Load(times + cell + 1));
            enterBA = TLanes.Max(enterBA, TLanes.Add(tailBA, TLanes.Load(heads + cell)));
            enterAB = TLanes.Max(enterAB, TLanes.Add(TLanes.Load(tails + cell), TLanes.Load(heads + cell)));
            (saved->TailA, saved->LacksA, saved->LacksB) = (tailA, lacksA, lacksB);
        }

        TLanes firstShared = TLanes.Max(firstA, firstB), lastShared = TLanes.Min(lastA, lastB);
        TLanes firstCut = TLanes.Max(one, firstShared), lastCut = TLanes.Min(lastShared, TLanes.Broadcast(Lane.From<T>(Math.Max(0, machines - 2)))) - one;
        TLanes headB = default, headBA = default, leaveAB = default, leaveBA = default, cut = default, best = TLanes.Broadcast(T.MaxValue);

        // The full swap is cut between the two: a cut at either end would miss a step down into another piece of a's or b's job.
        TLanes full = Least<TLanes, T>.RuleOut(default, TLanes.Greater(firstShared, lastShared));
        cell = column;
        for (Backward* below = first; below < end; below++, cell += stride, cut += one)
        {
            TLanes headAB = TLanes.Load(heads + cell + 2), tail = TLanes.Load(tails + cell + 2);
            headB = Step(TLanes.Without(headB, below->LacksB), TLanes.Load(heads + cell), TLanes.Load(times + cell + 1));
            headBA = Step(TLanes.Without(headBA, below->LacksA), headB, TLanes.Load(times + cell));
            full = TLanes.Max(full, TLanes.Add(headB, below->TailA));
            leaveBA = TLanes.Max(leaveBA, TLanes.Add(headBA, tail));
            leaveAB = TLanes.Max(leaveAB, TLanes.Add(headAB, tail));
            TLanes barred = SequenceRows<TLanes, T>.Lacking(firstCut, lastCut, cut);
            TLanes anticipation = Least<TLanes, T>.RuleOut(TLanes.Max(TLanes.Max(leaveAB, below->EnterBA), TLanes.Add(headAB, below->TailBA)), barred);
            TLanes delay = Least<TLanes, T>.RuleOut(TLanes.Max(TLanes.Max(leaveBA, below->EnterAB), TLanes.Add(headBA, TLanes.Load(tails + cell + stride))), barred);
            TLanes.Store(anticipation, anticipations + cell);
            TLanes.Store(delay, delays + cell);
            best = TLanes.Min(best, TLanes.Min(anticipation, delay));
        }

        TLanes.Store(full, summary[FullSwap] + column);
        TLanes.Store(best, summary[BestPassing] + column);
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
        TLanes one = TLanes.Broadcast(T.One), longest = TLanes.Broadcast(makespan);
        for (nint column = 0; column < rows.Length; column += TLanes.Count)
        {
            TLanes firsts = TLanes.Load(rows.Firsts + column), lasts = TLanes.Load(rows.Lasts + column) - one, machine = default, turns = default;
            for (nint cell = column, end = column + ((rows.Machines - 1) * stride); cell < end; cell += stride, machine += one)
            {
                TLanes critical = TLanes.Equal(TLanes.Add(TLanes.Load(heads + cell), TLanes.Load(tails + cell)), longest);
                turns |= TLanes.Without(critical, SequenceRows<TLanes, T>.Lacking(firsts, lasts, machine));
            }

            TLanes.Store(turns, summary[Turning] + column);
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

    /// <summary>What the backward pass leaves for the forward pass at one machine. The first four speak of the machines after it.</summary>
    private struct Backward
    {
        public TLanes TailBA, TailAB, EnterBA, EnterAB, TailA, LacksA, LacksB;
    }
}
