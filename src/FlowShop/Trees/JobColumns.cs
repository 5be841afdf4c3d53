using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Trees;

/// <summary>
/// Jobs' times with a lane per job, and the sweep that bounds a node's children from them. Slots come in groups of 64,
/// one word of a node's open set. A group is a row of releases, a row per machine and a row of tails, so the back side
/// reads the same rows upwards.
/// </summary>
/// <remarks>
/// A side of a node is kept as gaps: its first machine's end, then how much later each machine ends than the one before.
/// A job then leaves machine i idle for δ(i) = max(0, δ(i−1) + p(i−1) − gap(i)), and the child's bound is the greatest
/// δ(i) + total(i), with total the machine's load and idle time so far.
/// </remarks>
internal readonly unsafe struct JobColumns<TLanes, T>(ReducedShop line, int slots)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    public const int Group = 64;

    private readonly AlignedBuffer<T> cells = new((slots + Group - 1) / Group * Group * (line.Machines + 2));
    private readonly int machines = line.Machines;

    /// <summary>The greatest value that a lane may hold: in the wider types, a sum of two still fits.</summary>
    public static long Ceiling => sizeof(T) == 2 ? ushort.MaxValue : sizeof(T) == 4 ? int.MaxValue / 2 : long.MaxValue / 2;

    /// <summary>The distance from one row to the next on a side.</summary>
    public static int Step(int side) => side == 0 ? Group : -Group;

    /// <summary>One bit for each lane that is at most the limit's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtMost(TLanes value, TLanes limit) => TLanes.Bits(TLanes.Equal(TLanes.Min(value, limit), value));

    /// <summary>A slot's release or tail; the side's machines follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Edge(int slot, int side) => cells.Start + ((slot & -Group) * (machines + 2)) + (slot & (Group - 1)) + (side * (machines + 1) * Group);

    public void Set(int slot, int job)
    {
        T* column = Edge(slot, 0);
        column[0] = Lane.From<T>(line.Edges[0][job]);
        for (int machine = 0; machine < machines; machine++)
        {
            column[(machine + 1) * Group] = Lane.From<T>(line.Times[(job * machines) + machine]);
        }

        column[(machines + 1) * Group] = Lane.From<T>(line.Edges[1][job]);
    }

    /// <summary>Sweeps one vector of children on both sides. The back's gaps are in its own order, the totals in the front's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sweep(int slot, T* frontGaps, T* backGaps, T* totals, out Children front, out Children back)
    {
        T* down = Edge(slot, 0), up = Edge(slot, 1), lastTotal = totals + machines - 1;
        TLanes ahead = TLanes.Load(down), behind = TLanes.Load(up), frontBound = default, backBound = default, frontIdle = default, backIdle = default;
        for (nint step = 0, count = machines; step < count; step++)
        {
            down += Group;
            up -= Group;
            ahead = TLanes.Excess(ahead, TLanes.Broadcast(frontGaps[step]));
            behind = TLanes.Excess(behind, TLanes.Broadcast(backGaps[step]));
            frontBound = TLanes.Max(frontBound, TLanes.Add(ahead, TLanes.Broadcast(totals[step])));
            backBound = TLanes.Max(backBound, TLanes.Add(behind, TLanes.Broadcast(*lastTotal--)));
            frontIdle = TLanes.Add(frontIdle, ahead);
            backIdle = TLanes.Add(backIdle, behind);
            ahead = TLanes.Add(ahead, TLanes.Load(down));
            behind = TLanes.Add(behind, TLanes.Load(up));
        }

        front = new Children(frontBound, frontIdle, TLanes.Add(ahead, TLanes.Load(down + Group)));
        back = new Children(backBound, backIdle, TLanes.Add(behind, TLanes.Load(up - Group)));
    }

    /// <param name="Bound">The greatest total of any machine.</param>
    /// <param name="Idle">The added idle time on all machines. It only breaks ties, so it may overflow.</param>
    /// <param name="Reach">How far the job's end and its edge on the other side pass the side's end so far.</param>
    public readonly record struct Children(TLanes Bound, TLanes Idle, TLanes Reach);
}
