using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>
/// Moves in one job order under a plant's rules. Calendars and choices of units are no maxima of sums, so the lanes walk on from the
/// window to the order's end. Every order that it is given has each job behind its predecessors. It turns down the moves that would
/// undo that or pass the ceiling, and leaves a whole order past the ceiling to the general timing.
/// </summary>
internal sealed unsafe class PlantKernel<TLanes, T> : LanePricer<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly PlantSetting setting;
    private readonly PlantLine<TLanes, T> line;
    private readonly PrecedenceGuard? guard;
    private readonly Move[] allowed = new Move[TLanes.Count];

    public PlantKernel(PlantSetting setting, PlantTables<T> tables)
        : base(setting.Run.Shop, setting.Criteria)
    {
        (this.setting, line) = (setting, new(setting, tables, Chunk));
        guard = Shop.HasAny(Constraints.Precedence) ? new(Shop.Plant, setting.Frozen) : null;
    }

    private TimedPricer General => field ??= new(setting.Run, setting.Frozen);

    private bool IsLost => (line.Lost & 1) != 0;

    public override long ValueOf(int[] order) => base.ValueOf(order) is long value && !IsLost ? value : General.ValueOf(order);

    public override void Focus(int first, int end) => base.Focus(Shop.HasAny(Constraints.MaxIdle) ? 0 : first, end);

    /// <summary>A call of <see cref="MovePricer.Focus"/> must come before the next pricing.</summary>
    public override MachineOrders ToOrders(int[] order)
    {
        Arrangement arrangement = General.Arrange(order);
        line.Reset();
        foreach (int job in Shop.Plant.Seats > Shop.Machines ? order : [])
        {
            line.RunAny(new(job, -1));
            line.Route.Record(job, arrangement);
        }

        return IsLost ? General.ToOrders(order) : General.ToOrders();
    }

    protected override void TimeAll()
    {
        TimeUntil(Shop.Jobs);
        AddTally();
    }

    protected override long Prepare()
    {
        TimeUntil(Window.First);
        Before.CopyFrom(Totals);
        line.Save();
        guard?.Index(Order, 0, Shop.Jobs);
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PriceVector(ReadOnlySpan<Move> moves, int firstIndex, ReadOnlySpan<long> cutoffs, Span<long> values)
    {
        uint refused = 0;
        for (int lane = 0, first = Window.First; lane < moves.Length; lane++)
        {
            bool allows = guard?.Allows(Order, moves[lane]) != false;
            (allowed[lane], refused) = allows ? (moves[lane], refused) : (new(first, first, first, first), refused | (1u << lane));
        }

        line.Restore();
        Totals.CopyFrom(Before);
        Walk(Plan(allowed, Shop.Jobs));
        AddTally();
        refused |= line.Lost;
        for (int lane = 0, index = firstIndex; lane < moves.Length; lane++, index++)
        {
            Totals.Read(lane, TotalsOf(index));
            values[index] = (refused & (1u << lane)) != 0 ? long.MaxValue : Scorer.Score(TotalsOf(index));
        }
    }

    protected override void Applied(in Move move) => guard?.Index(Order, move.First, move.SecondEnd);

    private void TimeUntil(int end)
    {
        line.Reset();
        Totals.Clear();
        PlanStraight(Order.AsSpan(0, end));
        Walk(Steps + end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(Step* end)
    {
        for (Step* step = Steps; step < end; step += Chunk)
        {
            int count = (int)Math.Min(end - step, Chunk);
            line.Run(step, count, Completions);
            Totals.Join(step, count, Completions);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTally()
    {
        Totals.AddChangeovers(line.Changeovers);
        if (Criteria.Breach is int breach)
        {
            Totals[breach] += line.Breach;
        }
    }
}
