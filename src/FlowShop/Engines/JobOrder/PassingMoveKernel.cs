using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>
/// Moves on one order per machine, timed a machine at a time. A focus picks one machine, whose order the moves are drawn in, and each move
/// is made on a range of machines around that one. There its second run goes before the job at its first position, and its first run behind the
/// job at its last. The window widens to positions before and behind which all machines have the same jobs.
/// </summary>
internal sealed unsafe class PassingMoveKernel<TLanes, T>(LineTables<T> tables, Criteria criteria, Rng rng) : MoveKernel<TLanes, T>(tables, criteria)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>In how many of a hundred cases a range runs on to the line's beginning, and to its end. Fitted on generated weeks.</summary>
    private const int ToBeginning = 55, ToEnd = 65;

    /// <summary>A row of all jobs per machine.</summary>
    private readonly int[] rows = new int[tables.Shop.Times.Length];
    private readonly int[] positions = new int[tables.Shop.Jobs];
    private readonly (int First, int Last)[] ranges = new (int, int)[Moves];

    // By job: when it is ready for its next machine, and the lanes that move it, that run jobs before it and that run jobs behind it.
    private readonly AlignedBuffer<TLanes> ready = new(tables.Shop.Jobs);
    private readonly AlignedBuffer<(int Moved, int Before, int Behind)> marks = new(tables.Shop.Jobs);
    private int pivot;

    public override int[] State => rows;

    public override ReadOnlySpan<int> Row(int machine) => rows.AsSpan(machine * Shop.Jobs, Shop.Jobs);

    public override int[] StateOf(MachineOrders orders, int[] frozen)
    {
        int[][] filled = MachineRows.Create(Shop.Machines, Shop.Jobs);
        MachineRows.Fill(filled, orders, frozen);
        int[] state = new int[rows.Length];
        for (int machine = 0; machine < filled.Length; machine++)
        {
            filled[machine].CopyTo(state, machine * Shop.Jobs);
        }

        return state;
    }

    public override MachineOrders ToOrders(int[] order) => MachineOrders.Wrap([.. order.Chunk(Shop.Jobs)]);

    public override void Load(ReadOnlySpan<int> order, long value)
    {
        base.Load(order, value);
        Row(pivot).CopyTo(Order);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Focus(int first, int end)
    {
        Row(pivot = rng.Next(Shop.Machines)).CopyTo(Order);
        for (int position = 0; position < Order.Length; position++)
        {
            positions[Order[position]] = position;
        }

        (int low, int high, int farthest) = (0, 0, -1);
        for (; high < end || farthest >= high; high++)
        {
            low = high <= first && farthest < high ? high : low;
            for (int cell = high; cell < rows.Length; cell += Order.Length)
            {
                farthest = Math.Max(farthest, positions[rows[cell]]);
            }
        }

        base.Focus(low, high);
    }

    public override TLanes* Time(int first, int end)
    {
        Release(first, end);
        for (int machine = 0; machine < Shop.Machines; machine++)
        {
            PlanStraight(Row(machine)[first..end]);
            Line.RunOn(machine, Steps, end - first, ready.Start);
        }

        return Collect(first, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Walk(ReadOnlySpan<Move> moves, int firstIndex)
    {
        (int first, int end) = Window;
        for (int lane = 0; lane < moves.Length; lane++)
        {
            int beginning = rng.Next(100) < ToBeginning ? 0 : rng.Next(pivot + 1);
            ranges[firstIndex + lane] = (beginning, rng.Next(100) < ToEnd ? Shop.Machines - 1 : pivot + rng.Next(Shop.Machines - pivot));
            Toggle(moves[lane], 1 << lane);
        }

        Release(first, end);
        for (int machine = 0; machine < Shop.Machines; machine++)
        {
            int moving = 0;
            for (int lane = 0; lane < moves.Length; lane++)
            {
                moving |= (ranges[firstIndex + lane].First <= machine & machine <= ranges[firstIndex + lane].Last ? 1 : 0) << lane;
            }

            Line.RunOn(machine, Steps, Plan(machine, moves, moving), ready.Start);
        }

        for (int lane = 0; lane < moves.Length; lane++)
        {
            Toggle(moves[lane], 1 << lane);
        }

        PlanStraight(Order.AsSpan(first, end - first));
        Totals.Join(Steps, end - first, Collect(first, end));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Applying(in Move move, int index)
    {
        Toggle(move, 1);
        for (int machine = ranges[index].First; machine <= ranges[index].Last; machine++)
        {
            int cell = (machine * Shop.Jobs) + Window.First;
            foreach (Step step in new Span<Step>(Steps, Plan(machine, new(in move), 1)))
            {
                if ((step.Lanes & 1) != 0)
                {
                    rows[cell++] = step.Job;
                }
            }
        }

        Toggle(move, 1);
    }

    /// <summary>Sets a lane's marks, or clears them again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Toggle(Move move, int bit)
    {
        marks.Start[Order[move.First]].Before ^= bit;
        marks.Start[Order[move.SecondEnd - 1]].Behind ^= bit;
        for (int position = move.First; position < move.FirstEnd; position++)
        {
            marks.Start[Order[position]].Moved ^= bit;
        }

        for (int position = move.Second; position < move.SecondEnd; position++)
        {
            marks.Start[Order[position]].Moved ^= bit;
        }
    }

    /// <summary>Writes a machine's steps, where these lanes make their moves on it, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Plan(int machine, ReadOnlySpan<Move> moves, int moving)
    {
        Step* step = Steps;
        foreach (int job in Row(machine)[Window.First..Window.End])
        {
            (int moved, int before, int behind) = marks.Start[job];
            for (before &= moving; before != 0; before &= before - 1)
            {
                Move move = moves[BitOperations.TrailingZeroCount(before)];
                step = Put(step, move.Second, move.SecondEnd, before & -before);
            }

            *step++ = new Step(job, ~(moved & moving));
            for (behind &= moving; behind != 0; behind &= behind - 1)
            {
                Move move = moves[BitOperations.TrailingZeroCount(behind)];
                step = Put(step, move.First, move.FirstEnd, behind & -behind);
            }
        }

        return (int)(step - Steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Step* Put(Step* step, int first, int end, int bit)
    {
        while (first < end)
        {
            *step++ = new Step(Order[first++], bit);
        }

        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Release(int first, int end)
    {
        foreach (int job in Order.AsSpan(first, end - first))
        {
            ready.Start[job] = LineKernel<TLanes, T>.All(Shop.Release[job]);
        }
    }

    /// <summary>A job is complete when it is ready for nothing more, less the wait behind its last machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes* Collect(int first, int end)
    {
        for (int position = first; position < end; position++)
        {
            int job = Order[position], last = Shop.Machines - 1;
            while (Shop.Skips(job, last))
            {
                last--;
            }

            Completions[position - first] = ready.Start[job] - LineKernel<TLanes, T>.All(Shop.MinWait[last]);
        }

        return Completions;
    }
}
