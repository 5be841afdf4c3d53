using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>
/// Draws the moves of an annealing within a window of the order. Once jobs stand in batches, a lone job that moves costs two
/// changeovers. So it also moves whole batches, their ends and rows of them, and it aims between batches or at the job's own kind.
/// </summary>
internal sealed class MoveDrawer
{
    private const int MostNeighbours = 4, Remembered = 256;

    // In hundredths, fitted on generated weeks. What moves, if not a lone job; and where there are no batches, how often a lone job does.
    private const int Batch = 32, BatchEnd = 15, Batches = 4, Neighbours = 5, PlainLone = 80;

    // How often a move begins or ends at a lively position, aims at its own kind, and is an exchange.
    private const int Lively = 15, ToOwnKind = 22, Exchanges = 20;

    /// <summary>Each moved job costs a kernel a step, so longer runs are left alone.</summary>
    private const int Longest = 48;

    private readonly JobKinds kinds;
    private readonly Rng rng;
    private readonly bool batches;
    private readonly MoveSieve? sieve;

    // By position: the job's kind, and where its batch begins and ends within the window.
    private readonly int[] kindAt, starts, ends, spare;

    /// <summary>A ring of the positions at which the latest moves that mattered were made.</summary>
    private readonly int[] lively = new int[Remembered];
    private int low, high, noted;

    public MoveDrawer(JobKinds kinds, Rng rng, int frozen)
    {
        int jobs = kinds.Of.Length;
        (this.kinds, this.rng, batches) = (kinds, rng, kinds.FormBatches);
        sieve = batches ? new(rng) : null;
        (kindAt, starts, ends, spare) = (new int[jobs], new int[jobs], new int[jobs], new int[jobs]);
        for (int place = 0; place < Remembered; place++)
        {
            lively[place] = frozen + ((jobs - frozen) * place / Remembered);
        }
    }

    /// <summary>Draws within these positions from now on; there are at least two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Focus(int[] order, int first, int end)
    {
        (low, high) = (first, end);
        for (int position = first; position < end; position++)
        {
            kindAt[position] = kinds.Of[order[position]];
        }

        MarkBatches(first, end);
    }

    public void Apply(in Move move)
    {
        if (batches)
        {
            move.Apply(kindAt, spare);
            MarkBatches(move.First > low ? starts[move.First - 1] : low, move.SecondEnd < high ? ends[move.SecondEnd] : high);
        }
    }

    /// <summary>Remembers where a move changed the score by about the temperature or more.</summary>
    public void Note(in Move move)
    {
        (lively[noted], lively[noted + 1]) = (move.First, move.SecondEnd - 1);
        noted = (noted + 2) % Remembered;
    }

    /// <summary>A position at which a move mattered lately.</summary>
    public int LivelyPosition() => lively[rng.Next(Remembered)];

    /// <summary>Takes note of a move that passed and is not yet made, and that changes the score by so many temperatures.</summary>
    public void Reward(in Move move, double change) => sieve?.Reward(move, AddedBatches(move), change);

    /// <summary>How many more batches the window has after a move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddedBatches(in Move move)
    {
        int before = move.First > low ? kindAt[move.First - 1] : -1, after = move.SecondEnd < high ? kindAt[move.SecondEnd] : -1, old = before, last = before;
        int had = Begins(ref old, move.First, move.FirstEnd) + Begins(ref old, move.FirstEnd, move.Second) + Begins(ref old, move.Second, move.SecondEnd);
        int has = Begins(ref last, move.Second, move.SecondEnd) + Begins(ref last, move.FirstEnd, move.Second) + Begins(ref last, move.First, move.FirstEnd);
        return has + (last != after ? 1 : 0) - had - (old != after ? 1 : 0);
    }

    /// <summary>A move that changes the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Move Draw()
    {
        Move move;
        do
        {
            move = DrawAny();
        }
        while (sieve is not null && !sieve.Keeps(move, AddedBatches(move)));
        return move;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Move DrawAny()
    {
        (int[] starts, int[] ends, int low, int high) = (this.starts, this.ends, this.low, this.high);
        while (true)
        {
            // Two draws hold all the small choices.
            ulong bits = rng.NextBits(), more = rng.NextBits();
            int at = low + Part(ref bits, high - low, 16), target = low + Part(ref bits, high - low, 16);
            if (Part(ref more, 100, 7) < Lively)
            {
                int hot = lively[Part(ref more, Remembered, 8)] - 3 + Part(ref more, 7, 5);
                hot = (uint)(hot - low) < (uint)(high - low) ? hot : at;
                (at, target) = Part(ref more, 2, 1) == 0 ? (hot, target) : (target, hot);
            }

            (int first, int end) = Run(at, Part(ref bits, 100, 8), Part(ref bits, 2 * MostNeighbours, 3));
            bool own = batches & Part(ref bits, 100, 7) < ToOwnKind, snaps = batches & !own;
            int aim = Part(ref bits, 100, 7);
            if (own)
            {
                target = Nearest(kindAt[at], target);
                target = starts[target] + Part(ref more, ends[target] - starts[target], 10);
            }

            (int other, int otherEnd) = snaps ? (starts[target], ends[target]) : (target, target + 1);
            if (aim < Exchanges)
            {
                if ((otherEnd <= first || other >= end) && end - first + otherEnd - other <= Longest)
                {
                    return other < first ? new Move(other, otherEnd, first, end) : new Move(first, end, other, otherEnd);
                }
            }
            else if (((aim & 1) == 0 ? other : otherEnd) is int before && (before < first | before > end) && end - first <= Longest)
            {
                return Move.Shift(first, end, before);
            }
        }
    }

    /// <summary>1 if these positions begin a batch behind a job of the last kind, which they then replace; else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Begins(ref int last, int first, int end)
    {
        int begins = first < end && last != kindAt[first] ? 1 : 0;
        last = first < end ? kindAt[end - 1] : last;
        return begins;
    }

    /// <summary>Takes the lowest bits off a draw, as a number below the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Part(ref ulong bits, int count, int width)
    {
        int part = (int)(((bits & ((1UL << width) - 1)) * (ulong)count) >> width);
        bits >>= width;
        return part;
    }

    /// <summary>The job at a position, its batch, one of that batch's ends, a few batches or a few neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int First, int End) Run(int at, int shape, int size)
    {
        if (shape >= (batches ? Neighbours + Batch + BatchEnd + Batches : 100 - PlainLone))
        {
            return (at, at + 1);
        }

        if (!batches || shape < Neighbours)
        {
            return (at, Math.Min(high, at + 2 + (size / 3)));
        }

        (int first, int end) = (starts[at], ends[at]);
        for (int more = shape < Neighbours + Batches ? 1 + (size / 3) : 0; more > 0 && end < high; more--)
        {
            end = ends[end];
        }

        return shape < Neighbours + Batches + Batch ? (first, end) : (size & 1) == 0 ? (first, at + 1) : (at, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkBatches(int first, int end)
    {
        (int[] kindAt, int[] starts, int[] ends) = (this.kindAt, this.starts, this.ends);
        int start = starts[first] = first, stop = ends[end - 1] = end;
        for (int ahead = first + 1, back = end - 2; ahead < end; ahead++, back--)
        {
            // Without branches, which the processor could not foresee.
            starts[ahead] = start += (ahead - start) * (kindAt[ahead] == kindAt[ahead - 1] ? 0 : 1);
            ends[back] = stop += (back + 1 - stop) * (kindAt[back] == kindAt[back + 1] ? 0 : 1);
        }
    }

    /// <summary>The next job of a kind from the position on, or else the last before it. The window holds one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Nearest(int kind, int position) => kindAt.AsSpan(position, high - position).IndexOf(kind) is >= 0 and int ahead
        ? position + ahead
        : low + kindAt.AsSpan(low, position - low).LastIndexOf(kind);
}
