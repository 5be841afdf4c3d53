using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.IdleLimits;

/// <summary>Prices swaps of two jobs in a permutation under maximum idle times, with a lane per swap that is timed in full.</summary>
internal abstract class MaxIdleSwapKernel
{
    public abstract int Count { get; }

    public static MaxIdleSwapKernel Create(OperationGraph graph, VectorWidth width, LaneType type) => width.Make(type, new Maker(graph));

    /// <summary>
    /// The values once each position from the first on has changed places with the one that far behind it. The graph must
    /// hold the order. False if the lanes are too narrow.
    /// </summary>
    public abstract bool Price(ReadOnlySpan<int> order, int first, int distance, Span<long> values);

    private sealed class Maker(OperationGraph graph) : IKernelMaker<MaxIdleSwapKernel>
    {
        public MaxIdleSwapKernel Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new MaxIdleSwapKernel<TLanes, T>(graph);
    }
}

/// <remarks>Vectors are kept by position. For each machine the order's arcs are broadcast, and each lane then corrects the few that its swap changes.</remarks>
internal sealed unsafe class MaxIdleSwapKernel<TLanes, T>(OperationGraph graph) : MaxIdleSwapKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Shop shop = graph.Shop;
    private readonly AlignedBuffer<Cell> cells = new(graph.Shop.Jobs);
    private readonly int[] swapped = new int[graph.Shop.Jobs];

    public override int Count => TLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Price(ReadOnlySpan<int> order, int first, int distance, Span<long> values)
    {
        Span<int> jobs = swapped.AsSpan(0, order.Length);
        order.CopyTo(jobs);
        for (int position = 0; position < order.Length; position++)
        {
            cells.Start[position].Ready = MachineSweep<TLanes, T>.All(shop.Release[order[position]]);
        }

        for (int lane = 0; lane < values.Length; lane++)
        {
            ((T*)&cells.Start[first + lane].Ready)[lane] = Lane.From<T>(shop.Release[order[first + lane + distance]]);
            ((T*)&cells.Start[first + lane + distance].Ready)[lane] = Lane.From<T>(shop.Release[order[first + lane]]);
        }

        for (int machine = 0; machine < shop.Machines; machine++)
        {
            Spread(machine, order.Length);
            for (int lane = 0, one = first, other = first + distance; lane < values.Length; lane++, one++, other++)
            {
                (jobs[one], jobs[other]) = (jobs[other], jobs[one]);
                Correct(machine, jobs, one, lane);
                Correct(machine, jobs, other, lane);
                (jobs[one], jobs[other]) = (jobs[other], jobs[one]);
            }

            Time(cells.Start, cells.Start + order.Length, shop.AvailableFrom[machine], graph.Slack(machine));
        }

        return Score(order, first, distance, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Time(Cell* first, Cell* end, long available, long? most)
    {
        TLanes free = MachineSweep<TLanes, T>.All(available), next = default, slack = MachineSweep<TLanes, T>.All(most.GetValueOrDefault());
        for (Cell* cell = first; cell < end; cell++)
        {
            free = TLanes.Max(free, cell->Ready & cell->Visits);
            cell->Ready = TLanes.Max(cell->Ready, TLanes.Add(free, most.HasValue ? default : cell->Leave) & cell->Visits);
            free = TLanes.Add(free, cell->Gap);
        }

        for (Cell* cell = end - 1; most.HasValue && cell >= first; cell--)
        {
            next = MachineSweep<TLanes, T>.Pulled(cell->Ready & cell->Visits, next, cell->Gap, slack & cell->Visits);
            cell->Ready = TLanes.Max(cell->Ready, TLanes.Add(next, cell->Leave) & cell->Visits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(int machine, int length)
    {
        for (int position = 0; graph.Count(machine) < length && position < length; position++)
        {
            (cells.Start[position].Gap, cells.Start[position].Visits) = (default, default);
        }

        for (OperationStep* step = graph.Steps(machine), end = step + graph.Count(machine); step < end; step++)
        {
            Cell* cell = cells.Start + step->Position;
            (cell->Gap, cell->Leave, cell->Visits) =
                (MachineSweep<TLanes, T>.Arc(&step->Gap), MachineSweep<TLanes, T>.Arc(&step->Leave), TLanes.Equal(default, default));
        }
    }

    /// <summary>Rewrites one lane's operation at a position and, where its setup may change, the machine's operation before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correct(int machine, ReadOnlySpan<int> jobs, int position, int lane)
    {
        int job = jobs[position];
        bool visits = !shop.Skips(job, machine);
        ((T*)&cells.Start[position].Visits)[lane] = visits ? T.AllBitsSet : T.Zero;
        ((T*)&cells.Start[position].Leave)[lane] = Lane.From<T>(graph.Leave(job, machine));
        ((T*)&cells.Start[position].Gap)[lane] = Lane.From<T>(visits ? Gap(machine, jobs, position) : 0);
        if (shop.Setups[machine] is not null && Visitor(machine, jobs, position, step: -1) is { } before)
        {
            ((T*)&cells.Start[before].Gap)[lane] = Lane.From<T>(Gap(machine, jobs, before));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Gap(int machine, ReadOnlySpan<int> jobs, int position) =>
        FoldedClocks.Time(shop, jobs[position], machine)
        + (shop.Setups[machine] is { } setups && Visitor(machine, jobs, position, step: 1) is { } next ? setups[jobs[position], jobs[next]] : 0);

    private int? Visitor(int machine, ReadOnlySpan<int> jobs, int position, int step)
    {
        for (position += step; position >= 0 && position < jobs.Length; position += step)
        {
            if (!shop.Skips(jobs[position], machine))
            {
                return position;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Score(ReadOnlySpan<int> order, int first, int distance, Span<long> values)
    {
        bool sum = graph.Objective.IsSum();
        values.Clear();
        for (int position = 0; position < order.Length; position++)
        {
            TLanes* ends = &cells.Start[position].Ready;
            if (MachineSweep<TLanes, T>.Clipped(*ends))
            {
                return false;
            }

            for (int lane = 0; lane < values.Length; lane++)
            {
                int job = order[position == first + lane ? position + distance : position == first + lane + distance ? first + lane : position];
                long cost = graph.Cost(job, Lane.ToLong(((T*)ends)[lane]));
                values[lane] = sum ? values[lane] + cost : Ticks.Larger(values[lane], cost);
            }
        }

        foreach (ref long value in values)
        {
            value -= graph.Offset;
        }

        return true;
    }

    /// <summary>One position in every lane. Where the job skips the machine, the mask and the gap are 0.</summary>
    private struct Cell
    {
        public TLanes Ready, Gap, Leave, Visits;
    }
}
