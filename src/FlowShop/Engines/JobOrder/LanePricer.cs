using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>
/// Prices unrelated moves, one in each lane, for any goal. All lanes walk a window together: a lane sits out the jobs that its move
/// takes away, and runs them alone where it puts them. A vector of moves costs a step for each job of the window and each that moves.
/// </summary>
internal abstract unsafe class LanePricer<TLanes, T> : MovePricer
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>The same on every width, so that a seed repeats: narrower vectors walk several times.</summary>
    protected const int Moves = 16;

    /// <summary>So many steps' completions stay in the first cache.</summary>
    private const int CachedSteps = 64;

    private readonly AlignedBuffer<TLanes> completions;
    private readonly AlignedBuffer<Step> steps;

    // By position: the lanes that begin or cease to sit out, and two bits for each lane that runs one of its move's runs there.
    private readonly AlignedBuffer<(int Toggled, uint Runs)> turns;

    // By move of the latest pricing, and last for the schedule as it stands.
    private readonly long[] totals, scores = new long[Moves + 1];
    private readonly Move[] priced = new Move[Moves];
    private bool known;

    protected LanePricer(Shop shop, Criteria criteria)
        : base(shop.Jobs)
    {
        (Shop, Criteria, Scorer, Totals, totals) = (shop, criteria, new(criteria), new(criteria), new long[(Moves + 1) * criteria.All.Length]);
        (Before, steps, turns) = (new(criteria), new(((TLanes.Count + 1) * shop.Jobs) + 1), new(shop.Jobs + 1));
        Chunk = shop.HasAny(Constraints.MaxIdle) ? steps.Length : CachedSteps;
        completions = new(shop.Jobs + Chunk);
    }

    public sealed override int MovesAtOnce => Moves;

    public sealed override int PointsPerTick => Criteria.PointsPerTick;

    public sealed override long Score => scores[Moves];

    protected Shop Shop { get; }

    protected Criteria Criteria { get; }

    protected Scorer Scorer { get; }

    /// <summary>The steps of a walk that are timed in one call. Under an idle limit, the last may delay the first.</summary>
    protected int Chunk { get; }

    /// <summary>Those of the walk so far.</summary>
    protected LaneTotals<TLanes, T> Totals { get; }

    /// <summary>Those of the jobs before the window.</summary>
    protected LaneTotals<TLanes, T> Before { get; }

    /// <summary>The positions that a walk covers.</summary>
    protected (int First, int End) Window { get; private set; }

    /// <summary>Room for a walk of all jobs, and for each lane to run all of them again.</summary>
    protected Step* Steps => steps.Start;

    protected TLanes* Completions => completions.Start;

    public override long ValueOf(int[] order)
    {
        Load(order, 0);
        return Scorer.Value(Evaluate());
    }

    public override void Load(ReadOnlySpan<int> order, long value)
    {
        base.Load(order, value);
        known = false;
    }

    public override void Focus(int first, int end)
    {
        Span<long> own = known ? TotalsOf(Moves) : Evaluate();
        Window = (first, end);
        Scorer.Adapt(own);
        scores[Moves] = Scorer.Score(own) + Prepare();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Price(ReadOnlySpan<Move> moves, ReadOnlySpan<long> cutoffs, Span<long> values)
    {
        for (int done = 0; done < moves.Length; done += TLanes.Count)
        {
            PriceVector(moves.Slice(done, TLanes.Count), done, cutoffs, values);
        }

        moves.CopyTo(priced);
        values.CopyTo(scores);
    }

    public sealed override void Apply(in Move move, long value)
    {
        int index = 0;
        while (scores[index] != value || priced[index] != move)
        {
            index++;
        }

        Applying(move, index);
        scores[Moves] = value;
        TotalsOf(index).CopyTo(TotalsOf(Moves));
        base.Apply(move, Scorer.Value(TotalsOf(index)));
        Applied(move);
    }

    /// <summary>Where the totals after a move of the latest pricing are kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Span<long> TotalsOf(int index) => totals.AsSpan(index * Criteria.All.Length, Criteria.All.Length);

    /// <summary>Times the whole schedule into <see cref="Totals"/>.</summary>
    protected abstract void TimeAll();

    /// <summary>Sums up what lies outside a new <see cref="Window"/>, and returns what a guide of its own adds to the score as it stands.</summary>
    protected abstract long Prepare();

    /// <summary>Writes the score of each move, and the totals of those within their cutoffs.</summary>
    /// <param name="moves">A vector of moves.</param>
    /// <param name="firstIndex">The place of the first among those that are being priced.</param>
    /// <param name="cutoffs">By place.</param>
    /// <param name="values">The scores, by place.</param>
    protected abstract void PriceVector(ReadOnlySpan<Move> moves, int firstIndex, ReadOnlySpan<long> cutoffs, Span<long> values);

    /// <summary>The move that was priced in this place is about to be made on <see cref="MovePricer.Order"/>.</summary>
    protected virtual void Applying(in Move move, int index)
    {
    }

    protected virtual void Applied(in Move move)
    {
    }

    /// <summary>Writes a step in all lanes for each job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void PlanStraight(ReadOnlySpan<int> jobs)
    {
        for (int step = 0; step < jobs.Length; step++)
        {
            steps.Start[step] = new Step(jobs[step], -1);
        }
    }

    /// <summary>Writes the steps of a vector of moves in one job order, from the window's beginning to a position, and returns their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected Step* Plan(ReadOnlySpan<Move> moves, int end)
    {
        (int Toggled, uint Runs)* turn = turns.Start;
        for (int lane = 0; lane < moves.Length; lane++)
        {
            (Move move, int bit) = (moves[lane], 1 << lane);
            turn[move.First].Toggled ^= bit;
            turn[move.FirstEnd].Toggled ^= bit;
            turn[move.Second].Toggled ^= bit;
            turn[move.SecondEnd].Toggled ^= bit;
            turn[move.First].Runs |= (move.Second < move.SecondEnd ? 1u : 0) << (2 * lane);
            turn[move.Second].Runs |= (move.First < move.FirstEnd ? 2u : 0) << (2 * lane);
        }

        (int[] order, int lanes) = (Order, -1);
        Step* step = Steps;
        for (int position = Window.First; ; position++)
        {
            for (uint runs = turn[position].Runs; runs != 0; runs &= runs - 1)
            {
                int run = BitOperations.TrailingZeroCount(runs), bit = 1 << (run >> 1);
                Move move = moves[run >> 1];
                for ((int from, int to) = (run & 1) == 0 ? (move.Second, move.SecondEnd) : (move.First, move.FirstEnd); from < to; from++)
                {
                    *step++ = new Step(order[from], bit);
                }
            }

            lanes ^= turn[position].Toggled;
            turn[position] = default;
            if (position == end)
            {
                return step;
            }

            *step++ = new Step(order[position], lanes);
        }
    }

    private Span<long> Evaluate()
    {
        TimeAll();
        Totals.Read(0, TotalsOf(Moves));
        known = true;
        return TotalsOf(Moves);
    }
}
