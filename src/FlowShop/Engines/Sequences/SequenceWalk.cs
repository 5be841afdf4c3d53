using System.Runtime.CompilerServices;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Sequences;

/// <summary>
/// The annealing of the order on every seat, and of the seat of every operation, on one thread. A move is made on the plan, dropped if its
/// forecast is bad, and else timed and scored as far as it changes anything. Its settings were fitted on generated plants.
/// </summary>
internal sealed class SequenceWalk : TeamWalk
{
    public const int MovesPerIteration = 256;

    /// <summary>
    /// For this share of the cooling, closed hours are ramps. A cold plan gains little, so the cooling ends warm, and only in the rest of
    /// it does the temperature fall by this further factor.
    /// </summary>
    private const double SoftUntil = 0.9, Quench = 0.1;

    /// <summary>The price of a limit rises and falls by these factors at each outlook, as the plan stands outside or inside, within these bounds.</summary>
    private const double Rise = 1.03, Fall = 0.985, LeastPrice = 4, MostPrice = 1000;

    /// <summary>An outlook serves for so many moves, and one more for each so many operations.</summary>
    private const int MovesPerOutlook = 16, OperationsPerMove = 6;

    private readonly Worker worker;
    private readonly SequenceSetting setting;
    private readonly Role role;
    private readonly SequencePlan plan;
    private readonly Retiming timing;
    private readonly PlanScore score;
    private readonly Outlook outlook;
    private readonly Forecast forecast;
    private readonly PlanMoves moves;
    private readonly PlanRows rows;
    private readonly PlanEvaluator evaluator;
    private readonly Node[] best;
    private readonly int[]? bestOrder;
    private double points, limitPrice = LeastPrice;
    private long value;
    private int untilOutlook;

    public SequenceWalk(Worker worker, SequenceSetting setting, MachineOrders start, Role role)
    {
        (this.worker, this.setting, this.role) = (worker, setting, role);
        Run run = setting.Run;
        plan = new(setting);
        timing = new(run.Shop, plan, setting.IsExact);
        score = new(setting, plan, timing);
        outlook = new(setting, plan, timing, score);
        forecast = new(setting, plan, score);
        moves = SequenceSetting.CountsOnlyLoads(run) ? new LoadMoves(setting, plan, worker.Rng)
            : run.Options.NonPermutation ? new PassingMoves(setting, plan, score, outlook, worker.Rng)
            : new OrderMoves(setting, plan, outlook, worker.Rng);
        rows = new(run.Shop, plan);
        evaluator = new(run, setting.IsExact ? null : PlanEvaluator.SearchRounds);
        best = new Node[plan.All.Length];
        bestOrder = (int[]?)moves.Order?.Clone();
        Adopt(start);
    }

    /// <summary>If set, it hears of every move that is priced.</summary>
    public SelfCheck? SelfCheck { get; init; }

    public override long Value => value;

    public override MachineOrders Orders => evaluator.Solve(Rows).Orders;

    private Arrangement Rows => rows.Of(plan.All, moves.Order);

    public override Solution Best() => evaluator.Solve(rows.Of(best, bestOrder));

    public override void Adopt(MachineOrders orders)
    {
        value = evaluator.Value(setting.Frozen.Load(rows.Arrangement, orders));
        plan.Load(evaluator.Timing);
        timing.Load(evaluator.Timing);
        moves.Load(rows.Arrangement);
        untilOutlook = 0;
        KeepIfBest();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Iterate(double temperature, double progress)
    {
        temperature *= moves.HasOutlook ? Math.Pow(Quench, Math.Max(0, progress - SoftUntil) / (1 - SoftUntil)) : 1;
        for (int left = MovesPerIteration; left > 0 && !worker.Stopped; left--)
        {
            if (untilOutlook-- == 0)
            {
                LookAround(temperature, progress);
            }

            double? received = role.Receive(plan, timing);
            double allowance = received ?? (moves.Make() * temperature * Annealing.Allowance(worker.Rng)), before = points;
            if (plan.HasChanged() && MayPass(allowance, isLikely: received is not null || moves.GoesBack) && Passes(allowance))
            {
                role.Keep((points - before) / temperature);
                score.Commit();
                timing.Commit();
                plan.Commit();
                KeepIfBest();
            }
            else
            {
                score.Undo();
                timing.Undo();
                plan.Undo();
                moves.Undo();
            }
        }
    }

    /// <summary>
    /// Before the move is timed, the score knows what it does to changeovers. Counting moved operations takes longer, so a move must first
    /// pass without that, unless it is likely to: one that goes back to the earlier plan, or that another thread has kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayPass(double allowance, bool isLikely)
    {
        if (!setting.IsExact || !moves.HasOutlook)
        {
            score.CountMoves();
            return true;
        }

        double room = points + allowance - forecast.OfDelays();
        return (isLikely || score.Price() <= room) && (!score.CountMoves() || score.Price() <= room);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Passes(double allowance)
    {
        role.Note(plan, allowance);
        if (!timing.Run())
        {
            return false;
        }

        double priced = score.Price();
        SelfCheck?.Compare(plan, Rows, score.Value());
        if (setting.IsExact && priced > points + allowance)
        {
            return false;
        }

        long reached = setting.IsExact ? score.Value() : evaluator.Value(Rows);
        if (!setting.IsExact && reached - value > allowance)
        {
            return false;
        }

        (points, value) = (priced, reached);
        return true;
    }

    private void LookAround(double temperature, double progress)
    {
        untilOutlook = (moves.HasOutlook ? MovesPerOutlook : MovesPerIteration) + (plan.Table.Count / OperationsPerMove);
        role.CatchUp(plan, timing);
        limitPrice = Math.Clamp(limitPrice * (value >= RankObjective.Broken ? Rise : Fall), LeastPrice, MostPrice);
        points = score.Reset(new(progress, SoftClock: progress < SoftUntil, moves.Softness * temperature, limitPrice));
        if (moves.HasOutlook)
        {
            outlook.Take();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepIfBest()
    {
        if (value < BestValue)
        {
            BestValue = value;
            plan.All.CopyTo(best);
            moves.Order?.CopyTo(bestOrder!, 0);
        }
    }
}
