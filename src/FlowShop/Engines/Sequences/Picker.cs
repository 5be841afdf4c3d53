using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>Draws what a move is about: an operation, its neighbours in time, its run of like jobs, and a moment to go to.</summary>
internal sealed unsafe class Picker(SequenceSetting setting, SequencePlan plan, PlanScore score, Outlook outlook, Rng rng)
{
    /// <summary>The most places between neighbours.</summary>
    public const int Reach = 12;

    /// <summary>An operation is the one under most pressure among this many, since a gain there helps most jobs.</summary>
    private const int Rivals = 5;

    /// <summary>A costly job is the one that costs most among this many.</summary>
    private const int CostlyRivals = 16;

    /// <summary>A near moment is half a mean operation away, doubled up to this many times. One in <see cref="FarOdds"/> is anywhere in the plan.</summary>
    private const int Doublings = 5;

    /// <summary>A run ends early at each step once in <see cref="RunOdds"/>.</summary>
    private const int FarOdds = 9, RunOdds = 8;

    private readonly Node* nodes = plan.Nodes;
    private readonly int[] free = setting.Free, kindOf = setting.KindOf;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Operation()
    {
        int operation = free[rng.Next(free.Length)];
        for (int left = Rivals - 1; left > 0; left--)
        {
            int rival = free[rng.Next(free.Length)];
            operation += (rival - operation) & -(nodes[rival].Pressure > nodes[operation].Pressure ? 1 : 0);
        }

        return operation;
    }

    /// <summary>The step of a costly job on the operation's machine and in its factory, at any time; else the operation itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Costly(int operation)
    {
        int job = nodes[free[rng.Next(free.Length)]].Job;
        for (int left = CostlyRivals - 1; left > 0; left--)
        {
            int rival = nodes[free[rng.Next(free.Length)]].Job;
            job = score.CostOf(rival) > score.CostOf(job) ? rival : job;
        }

        int step = plan.Table.At(job, plan.Table.MachineOf(operation));
        return step != StationTicks.None && plan.SequenceOf(step).Factory == plan.SequenceOf(operation).Factory ? step : operation;
    }

    /// <summary>A node of a seat a few places from the operation's time. It may be the tail, or held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Neighbour(int operation, int seat)
    {
        bool isOwn = seat == nodes[operation].Seat, later = rng.Next(2) == 0;
        int node = isOwn ? operation : outlook.Find(seat, plan.Sequences[seat].Open(plan.WallEnd(operation)) - (nodes[operation].Time / 2));
        for (int left = rng.Next(1 + rng.Next(Reach)) + (isOwn || !later ? 1 : 0); left > 0; left--)
        {
            if (later ? !plan.IsOperation(node) : nodes[nodes[node].Previous].IsHeld)
            {
                break;
            }

            node = later ? nodes[node].Next : nodes[node].Previous;
        }

        return node;
    }

    /// <summary>Half of the time an operation of a like job on the seat, if there is one not far off; else a <see cref="Neighbour"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Partner(int operation, int seat)
    {
        int start = Neighbour(operation, seat), node = start;
        bool later = rng.Next(2) == 0;
        for (int left = rng.Next(2) * 3 * Reach; left > 0 && plan.IsOperation(node); left--, node = later ? nodes[node].Next : nodes[node].Previous)
        {
            if (node != operation && AreAlike(node, operation))
            {
                return node;
            }
        }

        return start;
    }

    /// <summary>A moment on the wall for an operation to start at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Moment(int operation)
    {
        if (rng.Next(FarOdds) == 0)
        {
            return plan.WallStart(free[rng.Next(free.Length)]);
        }

        long distance = (long)(setting.Time / 2 * (1 << rng.Next(Doublings)) * (1 + rng.NextDouble()));
        return plan.SequenceOf(operation).WallStart(Math.Max(0, nodes[operation].Start + (rng.Next(2) == 0 ? distance : -distance)));
    }

    /// <summary>Fills the front of the space with like operations around one, in their order, and returns that part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> Run(int operation, Span<int> space)
    {
        for (int left = space.Length / 2; left > 0 && plan.IsFree(nodes[operation].Previous) && GoesOn(nodes[operation].Previous, operation); left--)
        {
            operation = nodes[operation].Previous;
        }

        int count = 0;
        do
        {
            space[count++] = operation;
            operation = nodes[operation].Next;
        }
        while (count < space.Length && plan.IsOperation(operation) && GoesOn(operation, space[0]));
        return space[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GoesOn(int one, int other) => AreAlike(one, other) && rng.Next(RunOdds) > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreAlike(int one, int other) => kindOf[nodes[one].Job] == kindOf[nodes[other].Job];
}
