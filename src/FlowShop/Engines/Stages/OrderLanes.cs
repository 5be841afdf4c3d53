using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Engines.Stages;

/// <summary>The queue of jobs and their arrivals, a vector per position, passes through one stage after another in place.</summary>
internal sealed unsafe class OrderLanes<TLanes, T> : OrderKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly StageLine line;
    private readonly RankObjective aim;
    private readonly StageLanes<TLanes, T>[] stages;
    private readonly AlignedBuffer<TLanes> queue, kept;
    private readonly AlignedBuffer<T> order, releases, bounds;
    private readonly AlignedBuffer<T>[] dues, weights;
    private readonly long[] totals;
    private readonly int jobs, most;
    private int count, settled;

    public OrderLanes(StageLine line)
    {
        Shop shop = line.Shop;
        (this.line, aim, jobs, most) = (line, line.Run.Aim, shop.Jobs, line.Stages.Max(stage => stage.Units));
        stages = [.. line.Stages.Select((stage, machine) => new StageLanes<TLanes, T>(stage, shop.MinWait[machine]))];
        (queue, kept, bounds, totals) = (new(2 * (most + jobs)), new(2 * most * stages.Length), new(4 * Batch), new long[Batch * aim.Terms.Length]);
        (order, releases) = (LaneTable.Of<T>(new long[jobs]), LaneTable.Of<T>(shop.Release));

        // A job leaves the queue with the wait behind its last stage added.
        long Wait(int job) => shop.MinWait[Enumerable.Range(0, shop.Machines).LastOrDefault(machine => !shop.Skips(job, machine))];
        dues = [.. aim.Terms.Select(term => LaneTable.Of<T>([.. term.Costs.Due.Select((due, job) => due + Wait(job))]))];
        weights = [.. aim.Terms.Select(term => LaneTable.Of<T>([.. term.Costs.Due.Select((due, job) => term.Costs.Of(job, due + 1))]))];
    }

    /// <summary>A position's arrival, and then its job. A stage's worth of positions lies before the first.</summary>
    private TLanes* Queue => queue.Start + (2 * most);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(ReadOnlySpan<int> order, int settled = 0)
    {
        Update(order, new(0, 0, 0, order.Length));
        this.settled = 0;
        if (line.IsPlain && settled > 0)
        {
            // The last jobs of a beginning may yet be overtaken, one fewer than there are machines in each stage.
            bounds.Span.Clear();
            Fill(0, 0, count = settled);
            for (int step = 0, done = settled; step < stages.Length && done > 0; done -= StageAt(step++).Units - 1)
            {
                StageLanes<TLanes, T> stage = StageAt(step);
                stage.Open(Queue);
                stage.ServeUniform(Queue, 0, done);
                Copy(Queue + (2 * (done - stage.Units)), kept.Start + (2 * most * step), stage.Units);
            }

            this.settled = settled;
        }

        count = order.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Update(ReadOnlySpan<int> order, in Move move)
    {
        for (int position = move.First; position < move.SecondEnd; position++)
        {
            this.order.Start[position] = Lane.From<T>(order[position]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(ReadOnlySpan<Move> moves)
    {
        T* at = bounds.Start;
        for (int lane = 0; lane < Batch; lane++)
        {
            Move move = lane < moves.Length ? moves[lane] : default;
            (at[lane], at[Batch + lane]) = (Lane.From<T>(move.First), Lane.From<T>(move.FirstEnd));
            (at[(2 * Batch) + lane], at[(3 * Batch) + lane]) = (Lane.From<T>(move.Second), Lane.From<T>(move.SecondEnd));
        }

        for (int lane = 0; lane < moves.Length; lane += TLanes.Count)
        {
            Pass(lane, null);
        }
    }

    public override long Dispatch(ReadOnlySpan<int> order, Arrangement? schedule = null)
    {
        Load(order);
        bounds.Span.Clear();
        schedule?.Clear();
        Pass(0, schedule);
        return Values[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(TLanes* from, TLanes* to, int positions)
    {
        for (int index = 0; index < 2 * positions; index++)
        {
            to[index] = from[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private StageLanes<TLanes, T> StageAt(int step) => stages[Mirrored ? stages.Length - 1 - step : step];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(int lane, Arrangement? schedule)
    {
        Fill(lane, settled, count);
        TLanes setups = default;
        TLanes* finishes = null;
        (int stride, bool sorted) = (0, !line.Shop.HasAny(Constraints.Releases));
        for (int step = 0, first = settled; step < stages.Length; step++, sorted = true)
        {
            StageLanes<TLanes, T> stage = StageAt(step);
            Record(Mirrored ? null : schedule, step);
            if (stage.IsUniform && sorted)
            {
                if (first > 0)
                {
                    Copy(kept.Start + (2 * most * step), Queue + (2 * (first - stage.Units)), stage.Units);
                }
                else
                {
                    stage.Open(Queue);
                }

                stage.ServeUniform(Queue, Math.Max(0, first), count);
                first -= stage.Units - 1;
                finishes = Queue + (2 * (count - stage.Units));
                stride = 2;
            }
            else
            {
                setups += stage.Serve(Queue, count);
                if (schedule is not null)
                {
                    stage.RecordUnits(line.Shop, schedule, step);
                }

                finishes = stage.Free;
                stride = 1;
            }

            Record(Mirrored ? schedule : null, stages.Length - 1 - step);
        }

        Array.Clear(Finishes, lane, TLanes.Count);
        for (int unit = StageAt(stages.Length - 1).Units - 1; unit >= 0; unit--)
        {
            for (int index = 0; index < TLanes.Count; index++)
            {
                Finishes[lane + index] += Lane.ToLong(((T*)(finishes + (stride * unit)))[index]);
            }
        }

        if (line.IsPlain)
        {
            for (int index = 0; index < TLanes.Count; index++)
            {
                Values[lane + index] = Lane.ToLong(((T*)(Queue + (2 * (count - 1))))[index]);
            }
        }
        else
        {
            AddUp(lane, setups);
        }
    }

    /// <summary>Queues each lane's order for the first stage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int lane, int from, int to)
    {
        T* at = bounds.Start + lane;
        TLanes first = TLanes.Load(at), firstEnd = TLanes.Load(at + Batch), second = TLanes.Load(at + (2 * Batch)), end = TLanes.Load(at + (3 * Batch));
        TLanes middle = first + end - second, last = end - firstEnd + first, one = TLanes.Broadcast(T.One), position = TLanes.Broadcast(Lane.From<T>(from));
        bool released = line.Shop.HasAny(Constraints.Releases);
        for (TLanes* entry = Queue + (2 * from), stop = Queue + (2 * to); entry < stop; entry += 2, position += one)
        {
            TLanes shift = TLanes.Select(TLanes.Greater(last, position), firstEnd - middle, (first - last) & TLanes.Greater(end, position));
            shift = TLanes.Without(TLanes.Select(TLanes.Greater(middle, position), second - first, shift), TLanes.Greater(first, position));
            entry[1] = LaneTable.At(order.Start, jobs, position + shift);
            entry[0] = released ? LaneTable.At(releases.Start, jobs, entry[1]) : default;
        }
    }

    /// <summary>The mirrored shop's jobs leave a stage in the reverse of the order in which they truly start there.</summary>
    private void Record(Arrangement? schedule, int machine)
    {
        for (int position = 0; schedule is not null && position < count; position++)
        {
            schedule.Rows[machine][schedule.Counts[machine]++] = (int)Lane.ToLong(*(T*)(Queue + (2 * (Mirrored ? count - 1 - position : position)) + 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUp(int lane, TLanes setups)
    {
        int terms = aim.Terms.Length;
        for (int term = 0; term < terms; term++)
        {
            ObjectiveForm form = aim.Terms[term].Form;
            TLanes total = form.Basis == CostBasis.Changeovers ? setups : form.IsSum ? default : TLanes.Broadcast(T.MinValue);
            for (TLanes* entry = Queue, stop = Queue + (2 * count); entry < stop && form.Basis == CostBasis.Jobs; entry += 2)
            {
                TLanes cost = LaneCost<TLanes, T>.Of(form.Shape, entry[0] - LaneTable.At(dues[term].Start, jobs, entry[1]));
                total = form.IsSum ? total + (cost * LaneTable.At(weights[term].Start, jobs, entry[1])) : TLanes.Max(total, cost);
            }

            TLanes result = total;
            for (int index = 0; index < TLanes.Count; index++)
            {
                totals[(index * terms) + term] = Lane.ToLong(((T*)&result)[index]);
            }
        }

        for (int index = 0; index < TLanes.Count; index++)
        {
            Values[lane + index] = aim.Value(totals.AsSpan(index * terms, terms), breach: 0);
        }
    }
}
