using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Families.Batches;

/// <summary>Makes the move kernels of one solve, which share their tables.</summary>
internal sealed class MoveKernelMaker(Shop shop, JobCosts costs, long horizon) : IKernelMaker<Func<MovePricer>>
{
    /// <summary>Past these, laying out the tables and tracing a suffix cost more than the lanes bring.</summary>
    private const int MostSetupCells = 1 << 23, MostBufferPlaces = 256;

    private static readonly Support Support = Support.KernelPermutations.Without(Constraints.MaxIdle | Constraints.Factories);

    /// <summary>Null for a shop that it does not price.</summary>
    public static Func<MovePricer>? For(Run run)
    {
        Shop shop = run.Shop;
        if (!Support.Covers(run.Variant) || LineKernel<Lanes1<int>, int>.ClocksOf(shop) - shop.Machines > MostBufferPlaces
            || shop.Setups.Sum(table => table is null ? 0 : (long)table.Classes * table.Classes) > MostSetupCells)
        {
            return null;
        }

        // A traced suffix runs to twice the horizon, and a tangent may lie as far below 0 as the value lies above it.
        var costs = new JobCosts(shop, run.Objective);
        long horizon = PermutationHorizon.Of(shop);
        double reach = horizon + Math.Max(Math.Abs((double)costs.Due.Min()), Math.Abs((double)costs.Due.Max()));
        double largest = reach * Math.Max(4 * shop.Machines, costs.Form.IsSum ? shop.Weight.Sum() : 0);
        return largest >= Limits.MaxTicks ? null
            : run.Request.WidestWidth.Make(largest < int.MaxValue ? LaneType.Bits32 : LaneType.Bits64, new MoveKernelMaker(shop, costs, horizon));
    }

    public Func<MovePricer> Make<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var tables = new LineTables<T>(shop, horizon);
        return () => new MoveKernel<TLanes, T>(tables, costs);
    }
}

/// <summary>
/// Prices unrelated moves, one in each lane. All lanes walk the window together. A lane sits out the jobs that its move takes away,
/// and runs them alone where it puts them, so a vector of moves costs one walk and a step for each moved job.
/// </summary>
internal sealed unsafe class MoveKernel<TLanes, T> : MovePricer
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>The same on every width, so that a seed repeats: narrower vectors walk several times.</summary>
    private const int Moves = 16;

    /// <summary>The steps that are timed in one call: their completions stay in the first cache.</summary>
    private const int Chunk = 64;

    private readonly LineKernel<TLanes, T> line;
    private readonly SuffixKernel<TLanes, T> suffix;
    private readonly SlackGuide<TLanes, T> guide;
    private readonly JobCosts costs;
    private readonly long[] weights;
    private readonly AlignedBuffer<T> start;
    private readonly AlignedBuffer<TLanes> completions = new(Chunk), results = new(3);
    private readonly AlignedBuffer<Step> steps;

    // By position: the lanes that begin or cease to sit out, and two bits for each lane that runs one of its move's runs there.
    private readonly AlignedBuffer<Turn> turns;
    private readonly Move[] priced = new Move[Moves];
    private readonly long[] charges = new long[Moves];
    private TLanes startCost;
    private long charge;
    private int first, end;

    public MoveKernel(LineTables<T> tables, JobCosts costs)
        : base(tables.Shop.Jobs)
    {
        (this.costs, weights, line) = (costs, tables.Shop.Weight, new(tables));
        (suffix, guide, start) = (new(line, tables, costs), new(tables.Shop, costs.Form.IsSum), new(line.Clocks + tables.Shop.Machines));
        (steps, turns) = (new(((TLanes.Count + 1) * Order.Length) + 1), new(Order.Length + 1));
    }

    public override int MovesAtOnce => Moves;

    public override long Score => Value + charge;

    private TLanes Nothing => costs.Form.IsSum ? default : TLanes.Broadcast(T.MinValue);

    public override long ValueOf(int[] order)
    {
        line.Reset();
        *results.Start = RunInAllLanes(order, Nothing);
        return Lane.ToLong(*(T*)results.Start);
    }

    public override void Focus(int first, int end)
    {
        (this.first, this.end) = (first, end);
        line.Reset();
        startCost = RunInAllLanes(Order.AsSpan(0, first), Nothing);
        line.Save(start.Start);
        RunInAllLanes(Order.AsSpan(first, end - first), Nothing);
        suffix.Take(Order.AsSpan(end));
        charge = guide.Aim(suffix);
    }

    public override void Apply(in Move move, long value)
    {
        int index = 0;
        while (priced[index] != move)
        {
            index++;
        }

        charge = charges[index];
        base.Apply(move, value - charge);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(ReadOnlySpan<Move> moves, ReadOnlySpan<long> cutoffs, Span<long> values)
    {
        (bool exact, bool bounded) = (suffix.IsExact, suffix.HasBound);
        for (int done = 0; done < moves.Length; done += TLanes.Count)
        {
            line.Restore(start.Start);
            results.Start[0] = Run(Plan(moves.Slice(done, TLanes.Count)), startCost);
            results.Start[1] = suffix.Estimate(results.Start[0]);
            results.Start[2] = guide.Overruns(line);
            for (int lane = 0; lane < TLanes.Count; lane++)
            {
                priced[done + lane] = moves[done + lane];
                long own = charges[done + lane] = guide.Charge(((T*)(results.Start + 2))[lane]);
                long estimate = Lane.ToLong(((T*)(results.Start + 1))[lane]);
                values[done + lane] = own + (exact || (bounded && estimate + own > cutoffs[done + lane])
                    ? estimate
                    : Lane.ToLong(((T*)results.Start)[lane]) + suffix.Cost(lane));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes RunInAllLanes(ReadOnlySpan<int> jobs, TLanes cost)
    {
        for (int step = 0; step < jobs.Length; step++)
        {
            steps.Start[step] = new Step(jobs[step], -1);
        }

        return Run(jobs.Length, cost);
    }

    /// <summary>Writes the steps of a vector of moves, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Plan(ReadOnlySpan<Move> moves)
    {
        Turn* turn = turns.Start;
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
        Step* step = steps.Start;
        for (int position = first; ; position++)
        {
            for (uint runs = turn[position].Runs; runs != 0; runs &= runs - 1)
            {
                int run = BitOperations.TrailingZeroCount(runs), bit = 1 << (run / 2);
                Move move = moves[run / 2];
                for ((int from, int to) = run % 2 == 0 ? (move.Second, move.SecondEnd) : (move.First, move.FirstEnd); from < to; from++)
                {
                    *step++ = new Step(order[from], bit);
                }
            }

            lanes ^= turn[position].Toggled;
            turn[position] = default;
            if (position == end)
            {
                return (int)(step - steps.Start);
            }

            *step++ = new Step(order[position], lanes);
        }
    }

    /// <summary>Times the steps, and joins their jobs' costs to each lane's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes Run(int count, TLanes cost)
    {
        (long[] due, CostShape shape, bool sum) = (costs.Due, costs.Form.Shape, costs.Form.IsSum);
        for (Step* step = steps.Start; count > 0; count -= Chunk)
        {
            line.Run(step, Math.Min(count, Chunk), completions.Start);
            TLanes laneBits = LineKernel<TLanes, T>.LaneBits;
            for (TLanes* completion = completions.Start, last = completion + Math.Min(count, Chunk); completion < last; completion++, step++)
            {
                TLanes own = LaneCost<TLanes, T>.Of(shape, *completion - LineKernel<TLanes, T>.All(due[step->Job]));
                own = sum ? cost + (own * LineKernel<TLanes, T>.All(weights[step->Job])) : TLanes.Max(cost, own);
                cost = TLanes.Select(LineKernel<TLanes, T>.Mask(step, laneBits), own, cost);
            }
        }

        return cost;
    }

    private struct Turn
    {
        public int Toggled;
        public uint Runs;
    }
}
