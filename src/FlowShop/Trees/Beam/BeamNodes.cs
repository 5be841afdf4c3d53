using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Trees.Beam;

/// <summary>What a node of a beam begins with.</summary>
internal struct BeamHead
{
    /// <summary>The cost so far of a sum, or the bound on a greatest value.</summary>
    public long Value;

    public long End;

    /// <summary>The prices paid for its jobs.</summary>
    public float Carried;

    public int Link;

    /// <summary>The jobs at the front.</summary>
    public int Front;
}

/// <summary>The layout of a beam's nodes: a <see cref="BeamHead"/>, a bit per open slot, and per side a row of gaps and one of idle times.</summary>
internal readonly unsafe struct BeamNodes<T>
    where T : unmanaged
{
    private readonly ReducedShop line;
    private readonly AlignedBuffer<T> loads;
    private readonly int machines, rowsAt;

    public BeamNodes(ReducedShop line, int words)
    {
        (this.line, machines, loads) = (line, line.Machines, new AlignedBuffer<T>(line.Machines));
        rowsAt = sizeof(BeamHead) + (words * sizeof(ulong));
        Bytes = (rowsAt + ((line.IsSum ? 2 : 4) * machines * sizeof(T)) + 15) & -16;
        for (int machine = 0; machine < machines; machine++)
        {
            loads.Start[machine] = Lane.From<T>(line.Loads[machine]);
        }
    }

    public int Bytes { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong* Open(byte* node) => (ulong*)(node + sizeof(BeamHead));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Node(byte* level, int index) => level + ((long)index * Bytes);

    /// <summary>A side's gaps in its own order of the machines; its idle times follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Gaps(byte* node, int side) => (T*)(node + rowsAt) + (2 * side * machines);

    public void PlantRoot(BeamHead* root)
    {
        root->Value = line.Floor;
        root->End = line.Starts[0][^1];
        for (int step = 0; step < machines; step++)
        {
            for (int side = 0; side < (line.IsSum ? 1 : 2); side++)
            {
                Gaps((byte*)root, side)[step] = Lane.From<T>(line.StartGap(side, step));
                Gaps((byte*)root, side)[machines + step] = Lane.From<T>(line.Starts[side][step]);
            }

            root->Value = line.IsSum ? root->Value : Math.Max(root->Value, line.StartTotal(step));
        }
    }

    /// <summary>Each machine's load and idle time, in the order of the front and then in that of the back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Total(byte* node, T* totals)
    {
        T* front = Gaps(node, 0) + machines, back = Gaps(node, 1) + machines, load = loads.Start, mirrored = totals + machines;
        for (nint machine = 0, mirror = machines - 1; mirror >= 0; machine++, mirror--)
        {
            totals[machine] = mirrored[mirror] = Lane.From<T>(Lane.ToLong(load[machine]) + Lane.ToLong(front[machine]) + Lane.ToLong(back[mirror]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long GreatestTotal(byte* node)
    {
        T* front = Gaps(node, 0) + machines, back = Gaps(node, 1) + machines, load = loads.Start;
        long greatest = 0;
        for (nint machine = 0, mirror = machines - 1; mirror >= 0; machine++, mirror--)
        {
            long above = Lane.ToLong(load[machine]) + Lane.ToLong(front[machine]) + Lane.ToLong(back[mirror]) - greatest;
            greatest += above & ~(above >> 63);
        }

        return greatest;
    }

    /// <summary>Whether a node with the same open jobs has no higher value and is hardly later on any machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOutdone(byte* node, byte* twin)
    {
        long lag = 0;
        for (int side = 0; side < (line.IsSum ? 1 : 2); side++)
        {
            T* gaps = Gaps(node, side), twinGaps = Gaps(twin, side);
            long later = 0, latest = long.MinValue;
            for (int step = 0; step < machines; step++)
            {
                later += Lane.ToLong(twinGaps[step]) - Lane.ToLong(gaps[step]);
                latest = Math.Max(latest, later);
            }

            lag += latest;
        }

        return lag <= 0.15 * line.MeanTime && ((BeamHead*)twin)->Value <= ((BeamHead*)node)->Value;
    }
}
