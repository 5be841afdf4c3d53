using System.Runtime.CompilerServices;

namespace FlowShop.Engines.Sequences;

/// <summary>
/// What a pass from the end of the plan tells about where a move may go: each node's slack and pressure, and an index of each seat by
/// time. It is taken now and then, so it grows stale; it only proposes, and never prices.
/// </summary>
internal sealed unsafe class Outlook
{
    /// <summary>Times that are within this many mean operations of each other share their pressure.</summary>
    private const double Blur = 1.5;

    private readonly SequenceSetting setting;
    private readonly SequencePlan plan;
    private readonly Retiming timing;
    private readonly PlanScore score;
    private readonly Node* nodes;

    // By operation: its latest start on the wall, and the part of its pressure that falls on its arrival.
    private readonly long[] latest;
    private readonly float[] passed;

    // By seat, and then by bucket of its open time: the first node that ends in the bucket or later.
    private readonly Index[] indices;
    private readonly int[] hints;

    public Outlook(SequenceSetting setting, SequencePlan plan, Retiming timing, PlanScore score)
    {
        (this.setting, this.plan, this.timing, this.score) = (setting, plan, timing, score);
        nodes = plan.Nodes;
        latest = new long[plan.Table.Count];
        Array.Fill(latest, Limits.MaxTicks);
        passed = new float[plan.Table.Count];
        indices = new Index[plan.Sequences.Length];
        hints = new int[(4 * plan.Table.Count) + (2 * indices.Length)];
    }

    public void Take()
    {
        long value = score.Value();
        for (int seat = indices.Length - 1, used = 0; seat >= 0; seat--)
        {
            used += MakeIndex(seat, used, LookBack(plan.Sequences[seat], value));
        }
    }

    /// <summary>The first node of a seat that ends after this open time; its tail if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int seat, long time)
    {
        ref Index index = ref indices[seat];
        int bucket = index.First + (int)Math.Clamp((time - index.From) >> index.Shift, 0, index.Last), node = hints[bucket];
        while (nodes[node].Seat != seat)
        {
            node = hints[++bucket];
        }

        while (nodes[node].End <= time)
        {
            node = nodes[node].Next;
        }

        while (nodes[node].Previous is int before && nodes[before].End > time && plan.IsOperation(before))
        {
            node = before;
        }

        return node;
    }

    /// <summary>Returns the number of the seat's operations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LookBack(Sequence sequence, long value)
    {
        long blur = 1 + (long)(Blur * setting.Time), limit = Limits.MaxTicks;
        float pressure = 0, perBlur = 0.5f / blur, perSlope = (float)(0.5 / blur / setting.Slope);
        int count = 0;
        for (int id = nodes[sequence.Tail].Previous; id != sequence.Head; id = nodes[id].Previous, count++)
        {
            Node* node = nodes + id;
            long due = setting.Reach;
            foreach (ref readonly Arc arc in plan.Table.Followers(id))
            {
                due = Math.Min(due, latest[arc.To] - arc.Wait + (arc.Kind == ArcKind.TransferBatches ? node->Time : 0));
                pressure += passed[arc.To];
            }

            if (plan.Table.Route(node->Job).End == id + 1)
            {
                long end = timing.Completions[node->Job], open = node->End;
                double slope = score.Change(node->Job, sequence.WallStart(open + blur)) - score.Change(node->Job, sequence.WallStart(Math.Max(0, open - blur)));
                pressure += (float)Math.Max(0, slope) * perSlope;
                due = Math.Min(due, Math.Max(end, setting.FreeUntil(node->Job, value)));
            }

            limit = Math.Min(limit, sequence.Open(due));
            node->Slack = Math.Max(0, limit - node->End);
            node->Pressure = pressure;
            limit -= node->Time;
            latest[id] = sequence.WallStart(limit);
            limit -= node->Setup + sequence.MinIdle;
            passed[id] = pressure * Math.Clamp(0.5f + (perBlur * (node->Arrival - nodes[node->Previous].End - node->Setup)), 0, 1);
            pressure -= passed[id];
        }

        return count;
    }

    /// <summary>Returns the number of hints that it wrote, the last of which is the tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MakeIndex(int seat, int first, int count)
    {
        Sequence sequence = plan.Sequences[seat];
        long from = nodes[sequence.Head].End, span = nodes[nodes[sequence.Tail].Previous].End - from;
        int shift = count == 0 ? 0 : 1 + (int)long.Log2(span / (4 * count)), last = (int)(span >> shift) + 1;
        indices[seat] = new(from, first, last, shift);
        for (int bucket = 0, node = nodes[sequence.Head].Next; bucket <= last; bucket++)
        {
            while (nodes[node].End - from < (long)bucket << shift)
            {
                node = nodes[node].Next;
            }

            hints[first + bucket] = node;
        }

        return last + 1;
    }

    private readonly record struct Index(long From, int First, int Last, int Shift);
}
