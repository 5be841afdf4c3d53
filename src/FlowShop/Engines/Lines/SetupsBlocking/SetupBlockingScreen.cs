using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.SetupsBlocking;

/// <summary>
/// Finds the best move of many jobs at once in a folded shop, with a lane per removed job. A forward sweep carries each
/// lane's own heads and joins them to the order's tails at every later cut; a backward sweep mirrors it.
/// </summary>
/// <remarks>
/// Each cut needs the setups between its two neighbours and every lane's job. Those are contiguous only for jobs of
/// consecutive indices, so with setups the batches are dealt by job index and not by slot.
/// </remarks>
internal sealed unsafe class SetupBlockingScreen<TLanes, T>(SetupBlockingTables<TLanes, T> tables, SetupBlockingRows<TLanes, T> rows)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int Absent = -1;

    private readonly int machines = tables.Folded.Shop.Machines;

    // A vector per machine. The state has a vector of zeros at either end.
    private readonly AlignedBuffer<T> state = new((tables.Folded.Shop.Machines + 2) * TLanes.Count), times = new(tables.Folded.Shop.Machines * TLanes.Count);
    private readonly AlignedBuffer<T> positions = new(TLanes.Count), makespans = new(TLanes.Count);
    private readonly int[] positionOf = new int[Lane.RoundUp(tables.Folded.Shop.Jobs)];

    private interface ISwitch
    {
        static abstract bool IsOn { get; }
    }

    /// <summary>As <see cref="IScreen.Screen"/>. The rows must be fresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? Screen(ReadOnlySpan<int> order, int frozen, int firstSlot, long value)
    {
        (long Makespan, int Position) best = (value - tables.Folded.Offset, Absent);
        if (!tables.HasSetups)
        {
            for (int first = frozen + firstSlot; first < Math.Min(order.Length, frozen + firstSlot + Draft.ScreenSize); first += TLanes.Count)
            {
                for (int lane = 0; lane < TLanes.Count; lane++)
                {
                    positionOf[lane] = first + lane < order.Length ? first + lane : Absent;
                }

                ScreenVector(order, frozen, 0, ref best);
            }
        }
        else
        {
            positionOf.AsSpan().Fill(Absent);
            for (int position = frozen; position < order.Length; position++)
            {
                positionOf[order[position]] = position;
            }

            // A partial order has fewer batches of slots than of jobs, so a call may take several of the latter.
            for (int batch = firstSlot & -Draft.ScreenSize; batch < positionOf.Length; batch += Lane.RoundUp(order.Length - frozen))
            {
                for (int firstJob = batch; firstJob < batch + Draft.ScreenSize; firstJob += TLanes.Count)
                {
                    ScreenVector(order, frozen, firstJob, ref best);
                }
            }
        }

        return best.Position == Absent ? null : order[best.Position];
    }

    /// <summary>Screens the jobs whose positions stand in <see cref="positionOf"/> from this index on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScreenVector(ReadOnlySpan<int> order, int frozen, int index, ref (long Makespan, int Position) best)
    {
        int first = order.Length, last = Absent;
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            int position = positionOf[index + lane];
            positions.Start[lane] = Lane.From<T>(position);
            if (position != Absent)
            {
                (first, last) = (Math.Min(first, position), Math.Max(last, position));
                T* source = tables.Times(order[position]), column = times.Start + lane;
                for (nint machine = 0; machine < machines; machine++)
                {
                    column[machine * TLanes.Count] = source[machine];
                }
            }
        }

        if (last == Absent)
        {
            return;
        }

        TLanes.Store(TLanes.Broadcast(T.MaxValue), makespans.Start);
        switch (tables.Folded.Blocks, tables.HasSetups)
        {
            case (false, false):
                BothWays<Off, Off>(order, frozen, first, last, index);
                break;
            case (false, true):
                BothWays<Off, On>(order, frozen, first, last, index);
                break;
            case (true, false):
                BothWays<On, Off>(order, frozen, first, last, index);
                break;
            default:
                BothWays<On, On>(order, frozen, first, last, index);
                break;
        }

        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            (long makespan, int position) = (Lane.ToLong(makespans.Start[lane]), positionOf[index + lane]);
            if (position != Absent && (makespan < best.Makespan || (makespan == best.Makespan && position < best.Position)))
            {
                best = (makespan, position);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BothWays<TBlocks, TSetups>(ReadOnlySpan<int> order, int frozen, int first, int last, int firstJob)
        where TBlocks : struct, ISwitch
        where TSetups : struct, ISwitch
    {
        Sweep<TBlocks, TSetups, On>(order, first + 1, order.Length, firstJob);
        Sweep<TBlocks, TSetups, Off>(order, last - 1, frozen - 1, firstJob);
    }

    /// <summary>
    /// Steps every lane over the positions from one up to another, and tries the lane's job beyond each. A lane holds
    /// nothing of use until the sweep has passed its job's own position.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Sweep<TBlocks, TSetups, TForward>(ReadOnlySpan<int> order, int from, int until, int firstJob)
        where TBlocks : struct, ISwitch
        where TSetups : struct, ISwitch
        where TForward : struct, ISwitch
    {
        int step = TForward.IsOn ? 1 : -1;
        nint firstMachine = TForward.IsOn ? 0 : machines - 1, endMachine = TForward.IsOn ? machines : -1;
        int* classes = rows.Classes;
        T* own = state.Start + TLanes.Count, ownTimes = times.Start;
        TLanes removed = TLanes.Load(positions.Start), least = TLanes.Load(makespans.Start), live = default;
        for (int position = from; position != until; position += step)
        {
            int here = classes[position], next = classes[position + step];
            T* time = tables.Times(order[position]), setup = SetupsAlong<TForward>(classes[position - step], here);
            TLanes joining = TLanes.Equal(removed, TLanes.Broadcast(Lane.From<T>(position - step)));
            if (TLanes.Bits(joining) != 0)
            {
                // The lane starts from the order's own row, corrected so that adding the others' setup gives the one that bridges its job.
                live |= joining;
                T* row = TForward.IsOn
                    ? rows.Heads(position - 1)
                    : rows.Tails(position + 2), bridge = SetupsAlong<TForward>(classes[position - (2 * step)], here);
                for (nint machine = firstMachine; machine != endMachine; machine += step)
                {
                    T start = TSetups.IsOn
                        ? Lane.From<T>(Lane.ToLong(row[machine]) + Lane.ToLong(bridge[machine]) - Lane.ToLong(setup[machine]))
                        : row[machine];
                    TLanes.Store(TLanes.Select(joining, TLanes.Broadcast(start), TLanes.Load(own + (machine * TLanes.Count))), own + (machine * TLanes.Count));
                }
            }

            T* shared = TForward.IsOn ? rows.Tails(position + 1) : rows.Heads(position);
            T* near = !TSetups.IsOn ? null : TForward.IsOn ? tables.Into(firstJob, here) : tables.OutOf(firstJob, here);
            T* far = !TSetups.IsOn ? null : TForward.IsOn ? tables.OutOf(firstJob, next) : tables.Into(firstJob, next);
            TLanes free = TBlocks.IsOn ? Ready<TSetups>(own, setup, firstMachine) : default, moved = default, rest = default, longest = default;
            for (nint machine = firstMachine, lanes = machine * TLanes.Count; machine != endMachine; machine += step, lanes += step * TLanes.Count)
            {
                free = TBlocks.IsOn
                    ? TLanes.Max(free + TLanes.Broadcast(time[machine]), Ready<TSetups>(own, setup, machine + step))
                    : TLanes.Max(free, Ready<TSetups>(own, setup, machine)) + TLanes.Broadcast(time[machine]);
                TLanes.Store(free, own + lanes);

                // Under blocking, the moved job's start here is when it frees the machine before.
                TLanes start = TLanes.Max(moved, TSetups.IsOn ? free + TLanes.Load(near + lanes) : free);
                longest = TBlocks.IsOn ? TLanes.Max(longest, start + rest) : longest;
                moved = start + TLanes.Load(ownTimes + lanes);
                rest = TSetups.IsOn ? TLanes.Broadcast(shared[machine]) + TLanes.Load(far + lanes) : TLanes.Broadcast(shared[machine]);
                longest = TBlocks.IsOn ? longest : TLanes.Max(longest, moved + rest);
            }

            least = TLanes.Select(live, TLanes.Min(least, TLanes.Max(longest, moved + rest)), least);
        }

        TLanes.Store(least, makespans.Start);
        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Ready<TSetups>(T* own, T* setup, nint machine)
        where TSetups : struct, ISwitch =>
        TSetups.IsOn ? TLanes.Load(own + (machine * TLanes.Count)) + TLanes.Broadcast(setup[machine]) : TLanes.Load(own + (machine * TLanes.Count));

    /// <summary>The setups between two classes, given in the order in which the sweep meets them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* SetupsAlong<TForward>(int met, int next)
        where TForward : struct, ISwitch => TForward.IsOn ? tables.Setups(met, next) : tables.Setups(next, met);

    private readonly struct On : ISwitch
    {
        public static bool IsOn => true;
    }

    private readonly struct Off : ISwitch
    {
        public static bool IsOn => false;
    }
}
