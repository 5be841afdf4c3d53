using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>The moves where all machines keep one order: a job goes next to another, in that one's factory, or the two change places.</summary>
internal sealed unsafe class OrderMoves(SequenceSetting setting, SequencePlan plan, Outlook outlook, Rng rng) : PlanMoves
{
    private const int None = StationTicks.None, Reach = 4;

    private readonly Node* nodes = plan.Nodes;
    private readonly OperationTable table = plan.Table;
    private readonly int[] order = new int[setting.Run.Shop.Jobs];

    // The latest move took the job at one position to another, and perhaps that one's job the other way.
    private (int From, int To, bool Swaps) made;

    public override int[] Order => order;

    public override void Load(Arrangement arrangement) => arrangement.Row(0).ToArray().Union(Enumerable.Range(0, order.Length)).ToArray().CopyTo(order, 0);

    public override void Undo() => Reorder(made.To, made.From, made.Swaps);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Make()
    {
        made = default;
        int operation = setting.Free[rng.Next(setting.Free.Length)], job = nodes[operation].Job;
        (int partner, int seat) = Partner(operation);
        int factory = plan.Sequences[seat].Factory, own = plan.SequenceOf(operation).Factory;
        bool hasPartner = plan.IsOperation(partner);
        if (partner == operation || nodes[partner].IsHeld || (factory != own && !setting.MayChangeFactory[job]))
        {
            return 1;
        }

        int from = Array.IndexOf(order, job), to = hasPartner ? Array.IndexOf(order, nodes[partner].Job) : order.Length - 1;
        if (hasPartner && (factory == own || setting.MayChangeFactory[order[to]]) && rng.Next(3) == 0)
        {
            Reorder(from, to, swaps: true);
            Lift(job);
            Lift(order[from]);
            Link(Math.Max(from, to), from > to ? own : factory);
            Link(Math.Min(from, to), from > to ? factory : own);
            return 1;
        }

        // Either side of the partner, as seen once the job has left its place.
        to += hasPartner ? rng.Next(2) - (from < to ? 1 : 0) : 0;
        Reorder(from, to, swaps: false);
        Lift(job);
        Link(to, factory);
        return 1;
    }

    /// <summary>A node near the operation's time on any of its seats, one anywhere, or the one that it followed in the earlier plan.</summary>
    private (int Node, int Seat) Partner(int operation)
    {
        int node = rng.Next(4) == 0 ? setting.Free[rng.Next(setting.Free.Length)] : None;
        GoesBack = setting.Earlier is not null && rng.Next(2) == 0;
        node = GoesBack ? setting.Earlier![operation].Previous : node;
        if (node != None)
        {
            return (nodes[node].Job == nodes[operation].Job ? operation : node, nodes[node].Seat);
        }

        ReadOnlySpan<Mode> modes = table.Modes(operation);
        int seat = modes[rng.Next(modes.Length)].Seat;
        long shift = (long)(setting.Time * Reach * ((2 * rng.NextDouble()) - 1));
        return (outlook.Find(seat, nodes[operation].Start + shift), seat);
    }

    private void Reorder(int from, int to, bool swaps)
    {
        int job = order[from];
        if (swaps)
        {
            order[from] = order[to];
        }
        else if (from < to)
        {
            order.AsSpan((from + 1)..(to + 1)).CopyTo(order.AsSpan(from));
        }
        else
        {
            order.AsSpan(to..from).CopyTo(order.AsSpan(to + 1));
        }

        order[to] = job;
        made = (from, to, swaps);
    }

    private void Lift(int job)
    {
        for ((int operation, int end) = table.Route(job); operation < end; operation++)
        {
            plan.Lift(operation);
        }
    }

    /// <summary>Links each operation of the job at a position in before that of the next job that has one on its seat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Link(int position, int factory)
    {
        for ((int operation, int end) = table.Route(order[position]); operation < end; operation++)
        {
            int machine = table.MachineOf(operation), seat = setting.Run.Shop.Plant.Seat(factory, machine, 0), next = None;
            for (int later = position + 1; later < order.Length && (next == None || nodes[next].Seat != seat); later++)
            {
                next = table.At(order[later], machine);
            }

            plan.Link(operation, seat, next != None && nodes[next].Seat == seat ? next : plan.Sequences[seat].Tail);
        }
    }
}
