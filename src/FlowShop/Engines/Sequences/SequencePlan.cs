using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Sequences;

/// <summary>
/// A plan as a linked list of operations per seat, for one thread. A move lifts operations and links them in elsewhere, each in O(1).
/// The <see cref="Retiming"/> then follows the change, and the move is committed or undone.
/// </summary>
internal sealed unsafe class SequencePlan
{
    private const int None = StationTicks.None;

    private readonly AlignedBuffer<Node> nodes;
    private readonly bool hasBans;
    private (int Id, Node Before)[] saved = new (int, Node)[256];
    private int[] edited = new int[256];
    private int savedCount, editedCount;
    private (long Setups, long Times, long Forbidden) kept;

    public SequencePlan(SequenceSetting setting)
    {
        (Shop shop, OperationTable table) = (setting.Run.Shop, setting.Table);
        (Table, hasBans) = (table, shop.HasAny(Constraints.ForbiddenChangeovers));
        nodes = new(table.Count + (2 * shop.Plant.Seats));
        Nodes = nodes.Start;
        Sequences = new Sequence[shop.Plant.Seats];
        for (int seat = 0; seat < Sequences.Length; seat++)
        {
            Sequence sequence = Sequences[seat] = new(shop, seat, table.Count + (2 * seat), setting.HoursOf(seat));
            int last = shop.Plant.LastJob[seat];
            long opens = sequence.Open(sequence.Station.Opens) - sequence.MinIdle;
            long ended = shop.Plant.LastEnd[seat], free = last == None ? opens : Math.Max(opens, ended < 0 ? ended : sequence.Open(ended));
            Nodes[sequence.Head] = new() { Seat = seat, Job = last, Class = sequence.ClassOf(last), End = free, IsHeld = true };
            Nodes[sequence.Tail] = new() { Seat = seat, Job = None, Class = None, End = Limits.MaxTicks };
        }

        for (int operation = 0; operation < table.Count; operation++)
        {
            bool isHeld = setting.Frozen.Holds(table.CellOf(operation));
            Nodes[operation] = new() { Job = table.JobOf(operation), IsHeld = isHeld, Handover = HandoverOf(shop, operation) };
        }
    }

    public OperationTable Table { get; }

    /// <summary>By operation, and then the head and the tail of each seat.</summary>
    public Node* Nodes { get; }

    public Span<Node> All => nodes.Span;

    /// <summary>By seat.</summary>
    public Sequence[] Sequences { get; }

    /// <summary>The time of all changeovers, and of all operations.</summary>
    public long Setups { get; private set; }

    public long Times { get; private set; }

    /// <summary>The time of those changeovers that are forbidden.</summary>
    public long Forbidden { get; private set; }

    /// <summary>The nodes that the move has put behind another than before. Some may be listed twice.</summary>
    public ReadOnlySpan<int> Edited => edited.AsSpan(0, editedCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOperation(int node) => node < Table.Count;

    /// <summary>Whether a node is an operation that may move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int node) => IsOperation(node) && !Nodes[node].IsHeld;

    /// <summary>The first node from this one on before which an operation may go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstUnheld(int node)
    {
        while (Nodes[node].IsHeld)
        {
            node = Nodes[node].Next;
        }

        return node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sequence SequenceOf(int node) => Sequences[Nodes[node].Seat];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WallStart(int operation) => SequenceOf(operation).WallStart(Nodes[operation].Start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WallEnd(int operation) => SequenceOf(operation).WallEnd(Nodes[operation].End, Nodes[operation].Time);

    /// <summary>Takes on the seats and the orders of the timing's latest run. Its nodes then need their times.</summary>
    public void Load(GeneralTiming timing)
    {
        foreach (Sequence sequence in Sequences)
        {
            (Nodes[sequence.Head].Next, Nodes[sequence.Tail].Previous) = (sequence.Tail, sequence.Head);
        }

        (Setups, Times, Forbidden) = (0, 0, 0);
        foreach (int cell in timing.Cells)
        {
            int operation = Table.At(cell), seat = timing.SeatOf(cell);
            Link(operation, seat, Sequences[seat].Tail);
            Nodes[operation].Moved = false;
            Commit();
        }
    }

    /// <summary>Takes on the nodes of another plan, between the moves of both.</summary>
    public void CopyFrom(SequencePlan other)
    {
        other.All.CopyTo(All);
        (Setups, Times, Forbidden) = (other.Setups, other.Times, other.Forbidden);
        Commit();
    }

    /// <summary>Takes an operation out of its sequence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lift(int operation)
    {
        Node* node = Save(operation), before = Save(node->Previous), behind = Save(node->Next);
        long setup = Sequences[node->Seat].Setup(before->Class, behind->Job, behind->Class);
        Setups += setup - behind->Setup - node->Setup;
        if (hasBans && Sequences[node->Seat].Station is var station)
        {
            Forbidden += station.Breach(setup) - station.Breach(behind->Setup) - station.Breach(node->Setup);
        }

        Times -= node->Time;
        behind->Setup = setup;
        (before->Next, behind->Previous) = (node->Next, node->Previous);
        node->Seat = None;
        Edit(node->Next);
    }

    /// <summary>Puts a lifted operation before a node of one of its seats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Link(int operation, int seat, int next) => Link(operation, Table.Modes(operation)[Table.ModeOn(operation, seat)], next);

    /// <summary>Puts a lifted operation before a node of the mode's seat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Link(int operation, in Mode mode, int next)
    {
        Sequence sequence = Sequences[mode.Seat];
        Node* node = Save(operation), behind = Save(next), before = Save(behind->Previous);
        node->Seat = mode.Seat;
        node->Time = mode.Time;
        node->End = before->End;
        node->Moved = true;
        node->Class = sequence.ClassOf(node->Job);
        node->Setup = sequence.Setup(before->Class, node->Job, node->Class);
        long setup = sequence.Setup(node->Class, behind->Job, behind->Class);
        Setups += node->Setup + setup - behind->Setup;
        if (hasBans && sequence.Station is var station)
        {
            Forbidden += station.Breach(node->Setup) + station.Breach(setup) - station.Breach(behind->Setup);
        }

        Times += mode.Time;
        behind->Setup = setup;
        (node->Previous, node->Next) = (behind->Previous, next);
        before->Next = behind->Previous = operation;
        Edit(operation);
        Edit(next);
    }

    /// <summary>Whether the move has left any operation in another place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasChanged()
    {
        // A lifted operation is saved before it leaves its place.
        foreach (ref readonly (int Id, Node Before) each in saved.AsSpan(0, savedCount))
        {
            if (each.Before is { Moved: false, Seat: not None } && Nodes[each.Id].Moved && Nodes[each.Id].Previous != each.Before.Previous)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit()
    {
        (savedCount, editedCount) = (0, 0);
        kept = (Setups, Times, Forbidden);
    }

    /// <summary>Takes back the move's links. Its times have been taken back already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        for (int index = savedCount - 1; index >= 0; index--)
        {
            Nodes[saved[index].Id] = saved[index].Before;
        }

        (Setups, Times, Forbidden) = kept;
        Commit();
    }

    private Handover HandoverOf(Shop shop, int operation)
    {
        int job = Table.JobOf(operation), next = operation + 1;
        if (Table.MostWaitFor(operation) is not null || Table.Followers(operation).Length != (Table.Route(job).End == next ? 0 : 1))
        {
            return Handover.Arcs;
        }

        if (Table.Route(job).End == next)
        {
            return Handover.Completion;
        }

        bool isPlain = Table.Predecessors(next) is [var arc] && arc == new Arc(operation, next, shop.MinWait[Table.MachineOf(operation)])
            && Table.MostWaitFor(next + 1) is null;
        foreach (Mode mode in Table.Modes(next))
        {
            isPlain &= mode.Release == shop.Release[job];
        }

        return isPlain ? Handover.NextStep : Handover.Arcs;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Node* Save(int id)
    {
        if (savedCount == saved.Length)
        {
            Array.Resize(ref saved, 2 * savedCount);
            Array.Resize(ref edited, 2 * savedCount);
        }

        ref (int Id, Node Before) entry = ref saved[savedCount++];
        entry.Id = id;
        entry.Before = Nodes[id];
        return Nodes + id;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Edit(int id) => edited[editedCount++] = id;
}
