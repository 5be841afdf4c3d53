using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Sequences;

/// <summary>
/// Keeps the earliest times of a <see cref="SequencePlan"/> under its arcs. After a move it runs along each seat from its first stale
/// operation until an end stays as it was, and marks the operations whose start a new end can change. Seats are taken in the order of
/// the line, and again while a predecessor or a maximum wait points back to an earlier one.
/// </summary>
internal sealed unsafe class Retiming
{
    /// <summary>A move that changes every time more often than this is taken for a circle of operations that wait for each other.</summary>
    private const int MostPasses = 3;

    private readonly SequencePlan plan;
    private readonly OperationTable table;
    private readonly Plant plant;
    private readonly Node* nodes;
    private readonly Sequence[] sequences;
    private readonly AlignedBuffer<long> completions;
    private readonly AlignedBuffer<Change> journal;
    private readonly AlignedBuffer<int> reached, finished;
    private readonly ulong[] staleSeats;
    private readonly Change* full;
    private readonly bool isExact;
    private Change* logged;
    private int* listed;
    private int finishedCount;

    public Retiming(Shop shop, SequencePlan plan, bool isExact)
    {
        this.isExact = isExact;
        this.plan = plan;
        table = plan.Table;
        plant = shop.Plant;
        nodes = plan.Nodes;
        sequences = plan.Sequences;
        int arcs = 0;
        for (int operation = 0; operation < table.Count; operation++)
        {
            arcs += table.Followers(operation).Length + 1;
        }

        // One pass writes each end, and for each an arrival per arc or a completion.
        int pass = table.Count + arcs + shop.Jobs, passes = shop.HasAny(Constraints.Precedence | Constraints.MaxWait) ? MostPasses : 1;
        journal = new((passes + 1) * pass);
        logged = journal.Start;
        full = journal.Start + (passes * pass);
        completions = new(shop.Jobs);
        reached = new(arcs + 1);
        finished = new(passes > 1 ? journal.Length : shop.Jobs);
        staleSeats = new ulong[(sequences.Length + 63) / 64];
    }

    /// <summary>By job, when it ends on the wall.</summary>
    public long* Completions => completions.Start;

    /// <summary>The jobs whose last operation the move has timed again. Some may be listed twice.</summary>
    public ReadOnlySpan<int> Finished => new(finished.Start, finishedCount);

    /// <summary>Times a plan that has just been loaded from the general timing.</summary>
    public void Load(GeneralTiming reference)
    {
        plant.StartedEnd.CopyTo(completions.Span);
        foreach (int cell in reference.Cells)
        {
            nodes[table.At(cell)].End = plan.SequenceOf(table.At(cell)).Open(reference.End(cell));
        }

        // In this order every operation follows those that it waits for. Rules that are not known here drop out of the times.
        foreach (int cell in reference.Cells)
        {
            int operation = table.At(cell);
            Node* node = nodes + operation;
            Sequence sequence = sequences[node->Seat];
            node->Arrival = ArrivalOf(operation);
            node->End = EndOf(node, nodes[node->Previous].End + sequence.MinIdle, sequence.WithoutPause);
            Completions[node->Job] = Math.Max(plant.StartedEnd[node->Job], plan.WallEnd(operation));
        }
    }

    /// <summary>Follows the plan's edits. False if the operations wait for each other in a circle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run()
    {
        foreach (int node in plan.Edited)
        {
            if (plan.IsOperation(node))
            {
                nodes[node].Arrival = nodes[node].Moved ? ArrivalOf(node) : nodes[node].Arrival;
                Mark(node);
            }
        }

        for (int seat = NextStale(0); seat >= 0; seat = NextStale(seat))
        {
            staleSeats[seat >> 6] &= ~(1UL << seat);
            Sequence sequence = sequences[seat];
            long until = sequence.StaleUntil;
            (sequence.StaleFrom, sequence.StaleUntil) = (long.MaxValue, -Limits.MaxTicks);
            if (logged <= full)
            {
                RunAlong(sequence, until);
            }
        }

        return logged <= full;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit()
    {
        logged = journal.Start;
        finishedCount = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        for (Change* change = logged - 1, first = journal.Start; change >= first; change--)
        {
            *change->Place = change->Before;
        }

        Commit();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long EndOf(Node* node, long free, Openings? withoutPause)
    {
        long start = Ticks.Larger(free + node->Setup, node->Arrival);
        start = withoutPause is null ? start : FirstFit(withoutPause, start, node->Time);
        return start + node->Time;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long FirstFit(Openings hours, long start, long time) => hours.WorkAt(hours.Place(hours.StartAt(start), time, pauses: false).Start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Change* Write(Change* log, long* place, long value)
    {
        log->Place = place;
        log->Before = *place;
        *place = value;
        return log + 1;
    }

    /// <summary>Gives an operation a new arrival, and lists it if the old one or the new one sets its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Change* Arrive(Change* log, int id, Sequence sequence, long arrival)
    {
        Node* node = nodes + id;
        *listed = id;
        listed += (long)((ulong)(node->Start - sequence.Leeway - Ticks.Larger(arrival, node->Arrival) - 1) >> 63);
        return Write(log, &node->Arrival, arrival);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunAlong(Sequence sequence, long until)
    {
        Node* all = nodes;
        int id = sequence.FirstStale, tail = sequence.Tail;
        while (all[id].Previous != sequence.Head && all[all[id].Previous].End == all[id].End)
        {
            id = all[id].Previous;
        }

        Openings? withoutPause = sequence.WithoutPause;
        Change* log = logged;
        listed = reached.Start;
        (long wait, long idle) = (sequence.MinWait, sequence.MinIdle);
        for (long end = all[all[id].Previous].End; id != tail; id = all[id].Next)
        {
            Node* node = all + id;
            end = EndOf(node, end + idle, withoutPause);
            if (end == node->End && !node->Moved)
            {
                if (end > until)
                {
                    break;
                }

                continue;
            }

            log = Write(log, &node->End, end);
            node->Moved = false;
            long wall = sequence.WallEnd(end, node->Time);
            if (node->Handover == Handover.NextStep)
            {
                Sequence next = sequences[node[1].Seat];
                log = Arrive(log, id + 1, next, next.Open(wall + wait));
                continue;
            }

            if (node->Handover == Handover.Completion || table.Route(node->Job).End == id + 1)
            {
                log = Write(log, Completions + node->Job, Ticks.Larger(plant.StartedEnd[node->Job], wall));
                finished.Start[finishedCount++] = node->Job;
            }

            if (node->Handover == Handover.Arcs)
            {
                log = FollowArcs(log, id);
            }
        }

        logged = log;
        for (int* next = reached.Start; next < listed; next++)
        {
            Mark(*next);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private Change* FollowArcs(Change* log, int id)
    {
        foreach (ref readonly Arc arc in table.Followers(id))
        {
            log = Arrive(log, arc.To, plan.SequenceOf(arc.To), ArrivalOf(arc.To));
        }

        return isExact && table.MostWaitFor(id) is not null ? Arrive(log, id - 1, plan.SequenceOf(id - 1), ArrivalOf(id - 1)) : log;
    }

    /// <summary>Every rule that makes an operation wait for its job, or for another job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ArrivalOf(int operation)
    {
        Sequence sequence = plan.SequenceOf(operation);
        long time = table.Modes(operation)[table.ModeOn(operation, nodes[operation].Seat)].Release;
        foreach (ref readonly Arc arc in table.Predecessors(operation))
        {
            long end = plan.WallEnd(arc.From);
            time = Math.Max(time, arc.Kind switch
            {
                ArcKind.Wait => end + arc.Wait,
                ArcKind.WithinFactory => plan.SequenceOf(arc.From).Factory == sequence.Factory ? end : 0,
                ArcKind.TransferBatches =>
                    plant.Arrival(nodes[operation].Job, plan.SequenceOf(arc.From).Station, plan.WallStart(arc.From), end, sequence.Station),
            });
        }

        if (isExact && table.MostWaitFor(operation + 1) is { } most)
        {
            time = Math.Max(time, sequence.Station.StartToEndBy(nodes[operation].Job, plan.WallStart(operation + 1) - most));
        }

        return sequence.Open(time);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(int operation)
    {
        (int seat, long end) = (nodes[operation].Seat, nodes[operation].End);
        Sequence sequence = sequences[seat];
        sequence.StaleUntil = Ticks.Larger(sequence.StaleUntil, end);
        if (end < sequence.StaleFrom)
        {
            (sequence.FirstStale, sequence.StaleFrom) = (operation, end);
            staleSeats[seat >> 6] |= 1UL << seat;
        }
    }

    /// <summary>The first stale seat from this one on, or else the first of all; −1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextStale(int from)
    {
        int word = from >> 6;
        ulong bits = staleSeats[word] & (ulong.MaxValue << from);
        for (int left = staleSeats.Length; bits == 0 && left > 0; left--)
        {
            word = word + 1 < staleSeats.Length ? word + 1 : 0;
            bits = staleSeats[word];
        }

        return bits == 0 ? -1 : (word << 6) + BitOperations.TrailingZeroCount(bits);
    }

    private struct Change
    {
        public long* Place;
        public long Before;
    }
}
