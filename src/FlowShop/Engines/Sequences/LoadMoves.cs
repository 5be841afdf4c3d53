using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>
/// The moves where each job has one operation and only the seats' loads count, so that an operation may go anywhere in a sequence. A
/// move lifts short strings from a few seats that suit each other's work, and puts each operation where it adds least, with a price on
/// loads above the best makespan. That is Christiaens and Vanden Berghe's string removal (2020), made for vehicles.
/// </summary>
internal sealed unsafe class LoadMoves(SequenceSetting setting, SequencePlan plan, Rng rng) : PlanMoves
{
    /// <summary>A further string is taken from one of a lifted operation's <see cref="Rivals"/> quickest seats.</summary>
    private const int MostStrings = 4, LongestString = 2, Rivals = 6;

    /// <summary>A tick above the makespan costs this many ticks of work, doubled up to three times. A seat is overlooked this often.</summary>
    private const float Overload = 1, Blink = 0.02f;

    private readonly Node* nodes = plan.Nodes;
    private readonly OperationTable table = plan.Table;
    private readonly int[] lifted = new int[MostStrings * LongestString];
    private readonly long[] room = new long[plan.Sequences.Length];
    private readonly int[][] quickest = new int[plan.Table.Count][];

    public override bool HasOutlook => false;

    public override double Softness => 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Make()
    {
        long makespan = 0;
        foreach (Sequence sequence in plan.Sequences)
        {
            makespan = Math.Max(makespan, sequence.WallEnd(nodes[nodes[sequence.Tail].Previous].End, time: 1));
        }

        for (int seat = 0; seat < room.Length; seat++)
        {
            Sequence sequence = plan.Sequences[seat];
            room[seat] = sequence.Open(makespan - 1) - nodes[nodes[sequence.Tail].Previous].End;
        }

        int count = Ruin();
        rng.Shuffle(lifted.AsSpan(0, count));
        float overload = Overload * (1 << rng.Next(4));
        foreach (int operation in lifted.AsSpan(0, count))
        {
            Insert(operation, overload);
        }

        return 1;
    }

    /// <summary>The operation's modes, the quickest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int[] Quickest(int operation) => quickest[operation] ??= Sorted(operation);

    private int[] Sorted(int operation)
    {
        Mode[] modes = [.. table.Modes(operation)];
        return [.. Enumerable.Range(0, modes.Length).OrderBy(index => modes[index].Time)];
    }

    /// <summary>Lifts the strings, and returns the number of their operations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Ruin()
    {
        int count = 0, operation = setting.Free[rng.Next(setting.Free.Length)], rival = setting.Free[rng.Next(setting.Free.Length)];
        operation = room[nodes[rival].Seat] < room[nodes[operation].Seat] ? rival : operation;
        for (int strings = 1 + rng.Next(MostStrings); strings > 0; strings--)
        {
            long before = plan.Setups + plan.Times;
            int seat = nodes[operation].Seat, next = operation;
            for (int length = 1 + rng.Next(LongestString); length > 0 && plan.IsOperation(next) && !nodes[next].IsHeld; length--)
            {
                lifted[count++] = next;
                next = nodes[next].Next;
                plan.Lift(lifted[count - 1]);
            }

            room[seat] += before - plan.Setups - plan.Times;

            // The next string is on a seat that is quick for one of these.
            int guest = lifted[rng.Next(count)];
            int[] modes = Quickest(guest);
            operation = AnyOn(table.Modes(guest)[modes[rng.Next(1 + rng.Next(Math.Min(Rivals, modes.Length)))]].Seat);
        }

        return count;
    }

    /// <summary>One of a seat's operations, or its tail if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AnyOn(int seat)
    {
        Sequence sequence = plan.Sequences[seat];
        int count = 0, node = nodes[sequence.Head].Next;
        for (int next = node; next != sequence.Tail; next = nodes[next].Next)
        {
            count++;
        }

        for (int left = rng.Next(count); left > 0; left--)
        {
            node = nodes[node].Next;
        }

        return node;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Insert(int operation, float overload)
    {
        ReadOnlySpan<Mode> modes = table.Modes(operation);
        int job = nodes[operation].Job, bestMode = 0, bestNext = 0;
        long bestWork = 0;
        float least = float.PositiveInfinity;
        foreach (int index in Quickest(operation))
        {
            (int seat, long time, _) = modes[index];
            if (time >= least)
            {
                break;
            }

            if (time + (overload * Math.Max(0, time - room[seat])) < least && (least == float.PositiveInfinity || rng.NextDouble() >= Blink))
            {
                (int next, long setups) = LeastChangeover(job, plan.Sequences[seat]);
                if (time + setups + (overload * Math.Max(0, time + setups - room[seat])) is float cost && cost < least)
                {
                    least = cost;
                    (bestMode, bestNext, bestWork) = (index, next, time + setups);
                }
            }
        }

        plan.Link(operation, modes[bestMode], bestNext);
        room[modes[bestMode].Seat] -= bestWork;
    }

    /// <summary>The node before which a job adds least to a seat's changeovers, and what it adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Next, long Setups) LeastChangeover(int job, Sequence sequence)
    {
        int own = sequence.ClassOf(job), best = sequence.Tail;
        long least = long.MaxValue;
        for (int next = sequence.Tail; !nodes[next].IsHeld; next = nodes[next].Previous)
        {
            Node* behind = nodes + next;
            long added = sequence.Setup(nodes[behind->Previous].Class, job, own) + sequence.Setup(own, behind->Job, behind->Class) - behind->Setup;
            best += (next - best) & -(added < least ? 1 : 0);
            least = Math.Min(least, added);
        }

        return (best, least);
    }
}
