using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Engines.JobOrder;

/// <summary>Prices the moves of a job order by timing each in full, under every rule. The dispatcher chooses units and factories.</summary>
internal sealed class TimedPricer(Run run, FrozenOperations frozen, int mostRounds = PlanEvaluator.SearchRounds) : MovePricer(run.Shop.Jobs)
{
    private readonly Arrangement arrangement = new(run.Shop);
    private readonly PlanEvaluator evaluator = new(run, mostRounds);
    private readonly int[] trial = new int[run.Shop.Jobs], spare = new int[run.Shop.Jobs];

    // The order whose times the timing still holds after it was valued, if any.
    private int[] timed = [];

    /// <summary>It holds the times of the latest order.</summary>
    public GeneralTiming Timing => evaluator.Timing;

    public override long ValueOf(int[] order)
    {
        long value = Time(order);
        timed = [.. order];
        return value;
    }

    public override void Price(ReadOnlySpan<Move> moves, ReadOnlySpan<long> cutoffs, Span<long> values)
    {
        Order.CopyTo(trial, 0);
        moves[0].Apply(trial, spare);
        values[0] = Time(trial);
    }

    public override MachineOrders ToOrders(int[] order)
    {
        if (!order.AsSpan().SequenceEqual(timed))
        {
            Time(order);
        }

        return Timing.ToOrders(arrangement);
    }

    /// <summary>The schedule of what was arranged last.</summary>
    public MachineOrders ToOrders()
    {
        Timing.Run(arrangement);
        return Timing.ToOrders(arrangement);
    }

    /// <summary>The value of an order of some or all jobs.</summary>
    public long Time(ReadOnlySpan<int> order) => evaluator.Value(Arrange(order));

    /// <summary>Lays out an order behind the held operations. The caller may go on to choose units and factories in it.</summary>
    public Arrangement Arrange(ReadOnlySpan<int> order)
    {
        timed = [];
        arrangement.CopyFrom(frozen.Front);
        foreach (int job in order)
        {
            frozen.Append(arrangement, job);
        }

        return arrangement;
    }
}
