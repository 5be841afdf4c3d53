using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>Moves of one or two jobs, in part or whole.</summary>
internal sealed unsafe class JobMoves(SequenceSetting setting, SequencePlan plan, Picker picker, Placer placer, Rng rng)
{
    private const int None = StationTicks.None;

    /// <summary>How often the rest of a route comes along, and not only what is in the way.</summary>
    private const double WholeRoute = 0.55;

    private readonly Node* nodes = plan.Nodes;
    private readonly OperationTable table = plan.Table;

    /// <summary>Takes an operation to the best other place near a moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(int operation)
    {
        (int factory, int next, long moment) = (plan.SequenceOf(operation).Factory, nodes[operation].Next, picker.Moment(operation));
        plan.Lift(operation);
        Drag(operation, placer.After(operation, factory, moment, avoided: next));
    }

    /// <summary>Lets a job end just by its due date or deadline, or somewhat sooner than it does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hurry(int job)
    {
        int last = table.Route(job).End - 1, factory = plan.SequenceOf(last).Factory, next = nodes[last].Next;
        long moment = setting.Aimed[job] < setting.Reach && rng.Next(2) == 0
            ? setting.Aimed[job]
            : plan.WallEnd(last) - Math.Abs(picker.Moment(last) - plan.WallStart(last));
        if (!nodes[last].IsHeld)
        {
            plan.Lift(last);
            Drag(last, placer.Before(last, factory, moment, avoided: next));
        }
    }

    /// <summary>Lifts two operations, and gives each the best place from the other's time on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trade(int operation, int other)
    {
        if (plan.IsFree(other) && other != operation)
        {
            int factory = plan.SequenceOf(operation).Factory;
            long moment = plan.WallStart(other), otherMoment = plan.WallStart(operation);
            plan.Lift(operation);
            plan.Lift(other);
            Slot slot = placer.After(operation, factory, moment), otherSlot = placer.After(other, factory, otherMoment);
            placer.Drag(other, otherSlot);
            placer.Drag(operation, slot);
        }
    }

    /// <summary>The jobs of two operations change places along the whole line, or now and then only from that machine on, or up to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Swap(int operation, int other, bool mayPart)
    {
        if (plan.IsFree(other) && other != operation)
        {
            int machine = table.MachineOf(operation), part = mayPart ? rng.Next(4) : None;
            Swap(operation, other, first: part == 0 ? machine : 0, end: part == 1 ? machine + 1 : setting.Run.Shop.Machines);
        }
    }

    /// <summary>Takes a whole job to the factory of a seat, alone or in exchange for one from there.</summary>
    public void ChangeFactory(int operation, int seat)
    {
        int job = nodes[operation].Job, other = picker.Neighbour(operation, seat);
        if (setting.MayChangeFactory[job] && plan.IsFree(other) && setting.MayChangeFactory[nodes[other].Job] && rng.Next(2) == 0)
        {
            Swap(operation, other, 0, setting.Run.Shop.Machines);
        }
        else if (setting.MayChangeFactory[job])
        {
            (int first, int end) = table.Route(job);
            long ready = picker.Moment(first);
            for (int moved = first; moved < end; moved++)
            {
                plan.Lift(moved);
                ready = Place(moved, plan.Sequences[seat].Factory, ready);
            }
        }
    }

    /// <summary>Takes an operation, or its whole job, back behind one that it followed in the earlier plan.</summary>
    public void Return(int operation, (int Seat, int Previous)[] earlier)
    {
        (int first, int end) = rng.Next(2) == 0 ? (operation, operation + 1) : table.Route(nodes[operation].Job);
        for (int moved = first; moved < end; moved++)
        {
            (int seat, int before) = earlier[moved];
            if (!nodes[moved].IsHeld && seat != None && plan.Sequences[seat].Factory == plan.SequenceOf(moved).Factory && table.ModeOn(moved, seat) != None)
            {
                // The one before may itself have moved, so now and then it is passed over.
                while (before != None && (nodes[before].Seat != seat || rng.Next(8) == 0))
                {
                    before = earlier[before].Previous;
                }

                plan.Lift(moved);
                plan.Link(moved, seat, plan.FirstUnheld(nodes[before == None ? plan.Sequences[seat].Head : before].Next));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Drag(int operation, Slot slot)
    {
        placer.DragFollowers(operation, slot, wholeRoute: rng.NextDouble() < WholeRoute);
        placer.DragPredecessors(operation, slot, wholeRoute: rng.NextDouble() < WholeRoute);
    }

    /// <summary>Returns when the job is about ready for its next operation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Place(int operation, int factory, long ready) => placer.After(operation, factory, ready).End + plan.SequenceOf(operation).MinWait;

    /// <summary>Where the two cannot simply change places on a machine, each is placed from the other's time on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Swap(int operation, int other, int first, int end)
    {
        int factory = plan.SequenceOf(other).Factory, otherFactory = plan.SequenceOf(operation).Factory;
        long ready = 0, otherReady = 0;
        for (int machine = 0; machine < end; machine++)
        {
            int one = table.At(nodes[operation].Job, machine), two = table.At(nodes[other].Job, machine);
            (long start, long leaves) = one == None ? (0, ready) : (plan.WallStart(one), plan.WallEnd(one) + plan.SequenceOf(one).MinWait);
            (long otherStart, long otherLeaves) = two == None ? (0, otherReady) : (plan.WallStart(two), plan.WallEnd(two) + plan.SequenceOf(two).MinWait);
            bool moves = machine >= first && one != None && !nodes[one].IsHeld, otherMoves = machine >= first && two != None && !nodes[two].IsHeld;
            if (moves && otherMoves && TryExchange(one, two))
            {
                (ready, otherReady) = (otherLeaves, leaves);
                continue;
            }

            if (otherMoves)
            {
                plan.Lift(two);
            }

            if (moves)
            {
                plan.Lift(one);
            }

            ready = moves ? Place(one, factory, Math.Max(ready, otherStart)) : leaves;
            otherReady = otherMoves ? Place(two, otherFactory, Math.Max(otherReady, start)) : otherLeaves;
        }
    }

    /// <summary>Two operations change places, if each can run on the other's seat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryExchange(int one, int other)
    {
        (one, other) = nodes[other].Next == one ? (other, one) : (one, other);
        int seat = nodes[one].Seat, next = nodes[one].Next, otherSeat = nodes[other].Seat, otherNext = nodes[other].Next;
        if (table.ModeOn(one, otherSeat) == None || table.ModeOn(other, seat) == None)
        {
            return false;
        }

        plan.Lift(one);
        plan.Lift(other);
        plan.Link(one, otherSeat, otherNext);
        plan.Link(other, seat, next == other ? one : next);
        return true;
    }
}
