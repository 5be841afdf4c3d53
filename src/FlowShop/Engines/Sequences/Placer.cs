using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>When an operation is expected to run, on the wall.</summary>
internal readonly record struct Slot(long Start, long End);

/// <summary>
/// Finds a lifted operation a seat and a place near a time, and lets the operations that it waits for, or that wait for it, give way.
/// It weighs the work that a place adds, how far it pushes the next operation, and how far it lies from the time, with some noise.
/// </summary>
internal sealed unsafe class Placer(SequenceSetting setting, SequencePlan plan, Outlook outlook, Rng rng)
{
    private const int None = StationTicks.None;

    /// <summary>What a place costs per tick by which it pushes the next operation: in any case, per unit of its pressure, and past its slack.</summary>
    private const float Push = 2.5f, Pressed = 1.5f, Overrun = 6;

    /// <summary>What it costs per tick of work and per tick from the wanted time, and its most noise in mean operations.</summary>
    private const float Work = 3, Distance = 0.7f, Noise = 1.8f;

    /// <summary>
    /// On each seat the two nearest places are tried, and then one beside a like job, if there is one within so many more. With all
    /// of those places, operations drift to where the plan is loose.
    /// </summary>
    private const int LikeReach = 5;

    /// <summary>A move drags no more operations along once it has edited this many nodes beyond its own route.</summary>
    private const int MostEdits = 120;

    private readonly Node* nodes = plan.Nodes;
    private readonly OperationTable table = plan.Table;
    private readonly float noise = Noise * (float)setting.Time / 1024;
    private readonly int mostEdits = MostEdits + (6 * setting.Run.Shop.Machines);

    /// <summary>Links a lifted operation in so that it starts soon after a moment, and not before the node to avoid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Slot After(int operation, int factory, long moment, int avoided = None) => Place(operation, factory, moment, forward: true, avoided);

    /// <summary>Links a lifted operation in so that it ends shortly before a moment.</summary>
    public Slot Before(int operation, int factory, long moment, int avoided = None) => Place(operation, factory, moment, forward: false, avoided);

    /// <summary>Moves the followers that would start before an operation has ended, or all the rest of its route, to just behind it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DragFollowers(int operation, Slot slot, bool wholeRoute)
    {
        foreach (ref readonly Arc arc in table.Followers(operation))
        {
            long ready = arc.Wait + (arc.Kind == ArcKind.TransferBatches ? slot.Start + ((slot.End - slot.Start) / 4) : slot.End);
            bool all = wholeRoute && nodes[arc.To].Job == nodes[operation].Job;
            if (CanDrag(arc.To) && (all || (plan.WallStart(arc.To) is long start && (start < ready || start - slot.End > arc.MostWait))))
            {
                int factory = plan.SequenceOf(arc.To).Factory;
                plan.Lift(arc.To);
                DragFollowers(arc.To, After(arc.To, factory, ready), all);
            }
        }
    }

    /// <summary>Moves the predecessors that would end after an operation starts, or all its route so far, to just before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DragPredecessors(int operation, Slot slot, bool wholeRoute)
    {
        foreach (ref readonly Arc arc in table.Predecessors(operation))
        {
            long due = (arc.Kind == ArcKind.TransferBatches ? slot.End - ((slot.End - slot.Start) / 4) : slot.Start) - arc.Wait;
            bool all = wholeRoute && nodes[arc.From].Job == nodes[operation].Job;
            if (CanDrag(arc.From) && (all || (plan.WallEnd(arc.From) is long end && (end > due || slot.Start - end > arc.MostWait))))
            {
                int factory = plan.SequenceOf(arc.From).Factory;
                plan.Lift(arc.From);
                DragPredecessors(arc.From, Before(arc.From, factory, due), all);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drag(int operation, Slot slot)
    {
        DragFollowers(operation, slot, wholeRoute: false);
        DragPredecessors(operation, slot, wholeRoute: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanDrag(int operation) => nodes[operation] is { IsHeld: false, Moved: false, Seat: not None } && plan.Edited.Length < mostEdits;

    /// <summary>A place is named by the node behind it. This is the next one along the seat, or none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Beyond(int place, bool forward) => forward
        ? plan.IsOperation(place) ? nodes[place].Next : None
        : nodes[nodes[place].Previous].IsHeld ? None : nodes[place].Previous;

    /// <summary>The first place beyond this one that has just passed a job of this class, or none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BesideLike(int place, bool forward, int wanted)
    {
        for (int left = LikeReach; left > 0 && (place = Beyond(place, forward)) != None; left--)
        {
            if (nodes[forward ? nodes[place].Previous : place].Class == wanted)
            {
                return place;
            }
        }

        return None;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Slot Place(int operation, int factory, long moment, bool forward, int avoided)
    {
        ReadOnlySpan<Mode> modes = table.Modes(operation);
        int job = nodes[operation].Job, bestMode = None, bestNext = 0;
        long bestStart = 0;
        float least = float.PositiveInfinity;
        for (int index = 0; index < modes.Length; index++)
        {
            ref readonly Mode mode = ref modes[index];
            Sequence sequence = plan.Sequences[mode.Seat];
            if (sequence.Factory != factory || Work * mode.Time >= least)
            {
                continue;
            }

            long wanted = sequence.Open(Math.Max(Math.Min(moment, setting.Reach), forward ? mode.Release : 0)) - (forward ? 0 : mode.Time);
            int next = plan.FirstUnheld(outlook.Find(mode.Seat, wanted)), own = sequence.ClassOf(job);
            ulong bits = rng.NextBits();
            for (int tried = 0; next != None; tried++, bits >>= 10)
            {
                Node* behind = nodes + next, before = nodes + behind->Previous;
                long into = sequence.Setup(before->Class, job, own), outOf = sequence.Setup(own, behind->Job, behind->Class);
                long room = behind->Start - outOf - mode.Time;
                long start = Ticks.Larger(before->End + into, forward ? wanted : Ticks.Smaller(wanted, room));
                float push = Ticks.Larger(0, start - room);
                float cost = (push * (Push + (Pressed * behind->Pressure))) + (Overrun * float.MaxNative(0, push - behind->Slack))
                    + (Work * (into + outOf - behind->Setup + mode.Time)) + (Distance * Math.Abs(start - wanted + (forward ? mode.Time : 0)))
                    + (noise * (int)(bits & 1023)) + (next == avoided ? 1e30f : 0);
                if (cost < least)
                {
                    least = cost;
                    (bestMode, bestNext, bestStart) = (index, next, start);
                }

                next = tried == 0 ? Beyond(next, forward) : tried == 1 && sequence.Station.Setups is not null ? BesideLike(next, forward, own) : None;
            }
        }

        plan.Link(operation, modes[bestMode], bestNext);
        Sequence chosen = plan.SequenceOf(operation);
        return new(chosen.WallStart(bestStart), chosen.WallEnd(bestStart + modes[bestMode].Time, modes[bestMode].Time));
    }
}
