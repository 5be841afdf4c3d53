using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>Moves of operations that follow each other on a seat, and stay together.</summary>
internal sealed unsafe class RunMoves(SequencePlan plan, Picker picker, Placer placer, Outlook outlook, Rng rng)
{
    private const int None = StationTicks.None, LongestRun = 16, LongestShift = 6;

    private readonly Node* nodes = plan.Nodes;
    private readonly OperationTable table = plan.Table;
    private readonly int[] space = new int[LongestRun], otherSpace = new int[LongestRun];

    /// <summary>Puts an operation, alone or with its run, a few places away on a seat, or next to a like one there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(int operation, int seat)
    {
        Span<int> run = picker.Run(operation, space.AsSpan(0, rng.Next(3) == 0 ? 1 : LongestRun));
        int next = picker.Partner(operation, seat);
        next = plan.IsOperation(next) && rng.Next(2) == 0 ? nodes[next].Next : next;
        long freed = 0;
        foreach (int member in run)
        {
            if (member == next || nodes[next].IsHeld || table.ModeOn(member, seat) == None)
            {
                return;
            }

            freed += nodes[member].Seat == seat && nodes[member].End < nodes[next].End ? nodes[member].Time : 0;
        }

        Lift(run);
        long free = Math.Max(0, nodes[nodes[next].Previous].End - freed);
        foreach (int member in run)
        {
            // The node that was next may have been dragged away.
            free = LinkAndDrag(member, seat, next, free);
            next = nodes[member].Next;
        }
    }

    /// <summary>Takes a run to the best place for its first operation near another moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(int operation)
    {
        Span<int> run = picker.Run(operation, space.AsSpan(0, LongestShift));
        (int factory, long moment) = (plan.SequenceOf(operation).Factory, picker.Moment(operation));
        Lift(run);
        Slot slot = placer.After(run[0], factory, moment);
        placer.Drag(run[0], slot);
        int seat = nodes[run[0]].Seat, last = run[0];
        long free = plan.Sequences[seat].Open(slot.End);
        foreach (int member in run[1..])
        {
            if (table.ModeOn(member, seat) == None)
            {
                placer.Drag(member, placer.After(member, factory, slot.End));
                continue;
            }

            free = LinkAndDrag(member, seat, nodes[last].Next, free);
            last = member;
        }
    }

    /// <summary>The operation's seat and another exchange what they do for a while.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Exchange(int operation, int seat)
    {
        int own = nodes[operation].Seat, next = picker.Run(operation, space)[0], count = 0, otherCount = 0;
        int otherNext = outlook.Find(seat, plan.Sequences[seat].Open(plan.WallStart(next)) + (nodes[next].Time / 4));
        for (int most = 1 + rng.Next(Picker.Reach); count < most && plan.IsOperation(next) && table.ModeOn(next, seat) != None; next = nodes[next].Next)
        {
            space[count++] = next;
        }

        if (seat == own || count == 0 || nodes[otherNext].IsHeld)
        {
            return;
        }

        long until = plan.Sequences[seat].Open(plan.WallEnd(space[count - 1]));
        while (otherCount < LongestRun && plan.IsOperation(otherNext) && table.ModeOn(otherNext, own) != None
            && nodes[otherNext].End - (nodes[otherNext].Time / 2) < until)
        {
            otherSpace[otherCount++] = otherNext;
            otherNext = nodes[otherNext].Next;
        }

        Transfer(space.AsSpan(0, count), seat, otherNext);
        Transfer(otherSpace.AsSpan(0, otherCount), own, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lift(ReadOnlySpan<int> run)
    {
        foreach (int member in run)
        {
            plan.Lift(member);
        }
    }

    /// <summary>Links a lifted operation in on a seat that is free at about this open time, and returns when it is free again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long LinkAndDrag(int operation, int seat, int next, long free)
    {
        plan.Link(operation, seat, next);
        Sequence sequence = plan.Sequences[seat];
        long start = free + nodes[operation].Setup, time = nodes[operation].Time;
        placer.Drag(operation, new(sequence.WallStart(start), sequence.WallEnd(start + time, time)));
        return start + time;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transfer(ReadOnlySpan<int> run, int seat, int next)
    {
        foreach (int member in run)
        {
            plan.Lift(member);
            plan.Link(member, seat, next);
        }
    }
}
