using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Families.Batches;

/// <summary>Moves in one job order. A vector of them costs a step for each job of the window, and one for each job that moves.</summary>
internal sealed unsafe class OrderMoveKernel<TLanes, T>(LineTables<T> tables, JobCosts costs) : MoveKernel<TLanes, T>(tables, costs)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    // By position: the lanes that begin or cease to sit out, and two bits for each lane that runs one of its move's runs there.
    private readonly AlignedBuffer<(int Toggled, uint Runs)> turns = new(tables.Shop.Jobs + 1);

    public override ReadOnlySpan<int> Row(int machine) => Order;

    public override TLanes* Time(int first, int end)
    {
        PlanStraight(Order.AsSpan(first, end - first));
        Line.Run(Steps, end - first, Completions);
        return Completions;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override TLanes Walk(ReadOnlySpan<Move> moves, int firstIndex, TLanes cost)
    {
        for (Step* step = Steps, end = Plan(moves); step < end; step += Chunk)
        {
            int count = (int)Math.Min(end - step, Chunk);
            Line.Run(step, count, Completions);
            cost = Join(step, count, Completions, cost);
        }

        return cost;
    }

    /// <summary>Writes the steps of a vector of moves, and returns their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Step* Plan(ReadOnlySpan<Move> moves)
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

        (int[] order, int lanes, int end) = (Order, -1, Window.End);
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
}
