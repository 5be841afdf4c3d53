using FlowShop.Drafts;

namespace FlowShop.Engines.Stages;

/// <summary>A job order for the first stage, after which jobs are served as they arrive: the form in which NEH and iterated greedy are published.</summary>
internal sealed class DispatchedDraft(StageLine line) : Draft
{
    private readonly int[] order = new int[line.Shop.Jobs];
    private readonly Move[] moves = new Move[OrderKernel.Batch];
    private int count;
    private long? value;

    public override int Length => count;

    public override long Value => value ??= count == 0 ? 0 : Kernel.Dispatch(order.AsSpan(0, count));

    private OrderKernel Kernel => field ??= OrderKernel.For(line);

    public override int JobAt(int slot) => order[slot];

    public override void Clear() => (count, value) = (0, null);

    /// <summary>Only a job order is taken from them, so the value may change.</summary>
    public override void Load(MachineOrders orders)
    {
        Clear();
        Array.ForEach([.. orders.Row(0).Union(orders.Jobs())], Append);
    }

    public override MachineOrders ToOrders()
    {
        (var schedule, var timing) = (new Arrangement(line.Shop), new GeneralTiming(line.Shop));
        Kernel.Dispatch(order.AsSpan(0, count), schedule);
        timing.Run(schedule);
        return timing.ToOrders(schedule);
    }

    public override Draft Clone()
    {
        var clone = new DispatchedDraft(line);
        clone.CopyFrom(this);
        return clone;
    }

    public override void CopyFrom(Draft other)
    {
        var source = (DispatchedDraft)other;
        source.order.CopyTo(order, 0);
        (count, value) = (source.count, source.value);
    }

    public override void Append(int job) => (order[count++], value) = (job, null);

    public override void Remove(int job)
    {
        int position = Array.IndexOf(order, job, 0, count);
        Array.Copy(order, position + 1, order, position, --count - position);
        value = null;
    }

    public override Placement? Price(int job, in Choice choice)
    {
        (Placement best, int ties, order[count]) = (new Placement(long.MaxValue, 0), 0, job);
        Kernel.Load(order.AsSpan(0, count + 1));
        for (int first = 0; first <= count; first += moves.Length)
        {
            int size = Math.Min(moves.Length, count + 1 - first);
            for (int lane = 0; lane < size; lane++)
            {
                moves[lane] = new(first + lane, first + lane, count, count + 1);
            }

            Kernel.Price(moves.AsSpan(0, size));
            for (int lane = 0; lane < size; lane++)
            {
                long priced = Kernel.Values[lane];
                ties = priced < best.Value ? 1 : priced == best.Value ? ties + 1 : ties;
                bool drawn = priced == best.Value && choice.Among(ties) == ties - 1;
                best = priced < best.Value || drawn ? new(priced, first + lane) : best;
            }
        }

        return best.Value >= choice.Below ? null : best;
    }

    public override void Insert(int job, in Placement placement)
    {
        Array.Copy(order, placement.Position, order, placement.Position + 1, count++ - placement.Position);
        (order[placement.Position], value) = (job, null);
    }

    public override void Swap(int first, int second) => (order[first], order[second], value) = (order[second], order[first], null);
}
