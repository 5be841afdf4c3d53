using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>Moves in one job order.</summary>
internal sealed unsafe class OrderMoveKernel<TLanes, T>(LineTables<T> tables, Criteria criteria) : MoveKernel<TLanes, T>(tables, criteria)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    public override ReadOnlySpan<int> Row(int machine) => Order;

    public override TLanes* Time(int first, int end)
    {
        PlanStraight(Order.AsSpan(first, end - first));
        Line.Run(Steps, end - first, Completions);
        return Completions;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Walk(ReadOnlySpan<Move> moves, int firstIndex)
    {
        for (Step* step = Steps, end = Plan(moves, Window.End); step < end; step += Chunk)
        {
            int count = (int)Math.Min(end - step, Chunk);
            Line.Run(step, count, Completions);
            Totals.Join(step, count, Completions);
        }
    }
}
