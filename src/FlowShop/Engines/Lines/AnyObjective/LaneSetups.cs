using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.AnyObjective;

/// <summary>A vector per machine, this far apart.</summary>
internal readonly unsafe struct LaneRows<T>(T* first, nint stride)
    where T : unmanaged
{
    public T* First => first;

    public nint Stride => stride;
}

/// <summary>
/// The setups of a <see cref="ConstrainedRecurrence{TLanes, T}"/>. While a lane follows the base order, its setups are a row by
/// position. After a jump or a foreign job it is astray on each machine until its next visit there, and that setup is
/// looked up lane by lane.
/// </summary>
internal sealed unsafe class LaneSetups<TLanes, T>(Shop shop)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int None = -1;

    private readonly int[] machines = [.. Enumerable.Range(0, shop.Machines).Where(machine => shop.Setups[machine] is not null)];

    // By position: the setup before the job, and its class, or none if it skips the machine. By gap: the last visitor's class.
    private readonly Grid<T> rows = new(shop.Machines, shop.Jobs);
    private readonly Grid<int> visitors = new(shop.Machines, shop.Jobs), lastVisitors = new(shop.Machines, shop.Jobs);

    // By machine: one bit for each lane that is astray, the classes that those lanes saw last, and the setups looked up.
    private readonly uint[] astray = new uint[shop.Machines];
    private readonly AlignedBuffer<int> lasts = new(shop.Machines * TLanes.Count);
    private readonly AlignedBuffer<T> found = new(shop.Machines * TLanes.Count);
    private uint anyAstray;

    /// <summary>The position that lane 0 would run next if it went on along the base order.</summary>
    private int expected;

    private static uint AllLanes => (uint)((1UL << TLanes.Count) - 1);

    /// <summary>Takes on a base order that is new from this position on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebase(ReadOnlySpan<int> order, int first)
    {
        bool skips = shop.HasAny(Constraints.SkippedMachines);
        foreach (int machine in machines)
        {
            (SetupTable table, int[] classOf) = (shop.Setups[machine]!, shop.Setups[machine]!.ClassOf);
            int* visitor = visitors[machine], lastVisitor = lastVisitors[machine];
            T* row = rows[machine];
            int last = lastVisitor[first] = first == 0 ? None : lastVisitor[first];
            for (int position = first; position < order.Length; position++)
            {
                int own = visitor[position] = skips && shop.Skips(order[position], machine) ? None : classOf[order[position]];
                row[position] = last == None || own == None ? T.Zero : Lane.From<T>(table.Between(last, own));
                lastVisitor[position + 1] = last = own == None ? last : own;
            }
        }
    }

    public void Begin(int position)
    {
        Array.Clear(astray);
        (anyAstray, expected) = (0, position);
    }

    /// <summary>Whether these lanes have the base order's setups ahead of them from this position on.</summary>
    public bool Follows(int position, uint lanes) => position == expected && (anyAstray & lanes) == 0;

    /// <summary>The setups before a job that is not in the base order, which all lanes then run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneRows<T> BeforeJob(int job)
    {
        foreach (int machine in machines)
        {
            if (shop.Skips(job, machine))
            {
                continue;
            }

            (SetupTable table, int own) = (shop.Setups[machine]!, shop.Setups[machine]!.ClassOf[job]);
            int* last = Stray(machine);
            T* setup = found.Start + (machine * TLanes.Count);
            for (int lane = 0; lane < TLanes.Count; lane++)
            {
                setup[lane] = last[lane] == None ? T.Zero : Lane.From<T>(table.Between(last[lane], own));
            }

            new Span<int>(last, TLanes.Count).Fill(own);
        }

        return new(found.Start, TLanes.Count);
    }

    /// <summary>The setups before the base order's jobs from this position on, which the lanes then run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneRows<T> BeforePosition(int position)
    {
        LaneRows<T> setups = Follows(position, AllLanes) ? new(rows.Start + position, rows.Stride) : LookUp(position);
        expected = position + 1;
        return setups;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LaneRows<T> LookUp(int position)
    {
        uint stillAstray = 0;
        foreach (int machine in machines)
        {
            SetupTable table = shop.Setups[machine]!;
            int* last = position == expected ? lasts.Start + (machine * TLanes.Count) : Stray(machine), visitor = visitors[machine] + position;
            T* setup = found.Start + (machine * TLanes.Count);
            TLanes.Store(TLanes.Load(rows[machine] + position), setup);
            uint left = astray[machine];
            for (uint lanes = left; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                if (visitor[lane] != None)
                {
                    setup[lane] = last[lane] == None ? T.Zero : Lane.From<T>(table.Between(last[lane], visitor[lane]));
                    left ^= 1u << lane;
                }
            }

            stillAstray |= astray[machine] = left;
        }

        anyAstray = stillAstray;
        return new(found.Start, TLanes.Count);
    }

    /// <summary>Makes all lanes stray from the base order on a machine, and returns the classes that they saw last there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int* Stray(int machine)
    {
        int* last = lasts.Start + (machine * TLanes.Count), inBase = lastVisitors[machine] + expected;
        for (uint lanes = AllLanes & ~astray[machine]; lanes != 0; lanes &= lanes - 1)
        {
            last[BitOperations.TrailingZeroCount(lanes)] = inBase[BitOperations.TrailingZeroCount(lanes)];
        }

        anyAstray = astray[machine] = AllLanes;
        return last;
    }
}
