using System.Runtime.CompilerServices;

namespace FlowShop.Engines.Sequences;

/// <summary>
/// Guesses what a move's delays cost before they are followed, in the time of its edits. Only the moved operations are timed. Each
/// operation that they push or pull is priced by its pressure, and each moved job by its own completion.
/// </summary>
internal sealed unsafe class Forecast(SequenceSetting setting, SequencePlan plan, PlanScore score)
{
    /// <summary>What a tick counts per unit of pressure if it is later, and if it is sooner; and what a tick past the slack counts on top.</summary>
    private const float Later = 0.8f, Sooner = 0.9f, Overrun = 1;

    private readonly Node* nodes = plan.Nodes;
    private readonly OperationTable table = plan.Table;
    private readonly (long Move, long End)[] guesses = new (long, long)[plan.Table.Count];
    private readonly long[] priced = new long[plan.Table.Count];
    private long move;
    private float cost;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OfDelays()
    {
        move++;
        cost = 0;
        double own = 0;
        foreach (int id in plan.Edited)
        {
            if (!plan.IsOperation(id) || priced[id] == move)
            {
                continue;
            }

            Node* node = nodes + id;
            priced[id] = move;
            if (!node->Moved)
            {
                Shift(node, Ticks.Larger(EndOf(node->Previous) + node->Setup + plan.SequenceOf(id).MinIdle, node->Arrival) - node->Start);
                continue;
            }

            long end = plan.SequenceOf(id).WallEnd(EndOf(id), node->Time);
            own += table.Route(node->Job).End == id + 1 ? score.Change(node->Job, end) : 0;
            foreach (ref readonly Arc arc in table.Followers(id))
            {
                Node* follower = nodes + arc.To;
                if (!follower->Moved && arc.Kind != ArcKind.TransferBatches)
                {
                    long free = Ticks.Smaller(follower->Start, nodes[follower->Previous].End + follower->Setup);
                    Shift(follower, Ticks.Larger(free, plan.SequenceOf(arc.To).Open(end + arc.Wait)) - follower->Start);
                }
            }
        }

        return own + (cost * setting.Slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(Node* node, long delay)
    {
        float later = Ticks.Larger(0, delay);
        cost += (((Later * later) - (Sooner * (later - delay))) * node->Pressure) + (Overrun * float.MaxNative(0, later - node->Slack));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long EndOf(int id) => !nodes[id].Moved ? nodes[id].End : guesses[id].Move == move ? guesses[id].End : Guess(id);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Guess(int id)
    {
        Node* node = nodes + id;
        Sequence sequence = plan.SequenceOf(id);
        guesses[id] = (move, node->End);
        long ready = table.Modes(id)[0].Release;
        foreach (ref readonly Arc arc in table.Predecessors(id))
        {
            long time = nodes[arc.From].Time, end = EndOf(arc.From) - (arc.Kind == ArcKind.TransferBatches ? time : 0);
            ready = Math.Max(ready, plan.SequenceOf(arc.From).WallEnd(end, time) + arc.Wait);
        }

        return guesses[id].End = Ticks.Larger(EndOf(node->Previous) + node->Setup + sequence.MinIdle, sequence.Open(ready)) + node->Time;
    }
}
