using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Stages;

/// <summary>
/// The annealing of one job order, where later stages take the jobs as they arrive. Of a batch of moves, it makes the one
/// that passes by the widest margin.
/// </summary>
internal sealed class DispatchWalk(Worker worker, StageLine line, bool narrow) : Walk
{
    private const int Batch = OrderKernel.Batch, BatchesPerIteration = OrderWalk.MovesPerIteration / Batch;

    /// <summary>How many of a hundred moves may go any distance, and how far the others go. Fitted on generated shops.</summary>
    private const int Far = 70, Reach = 6;

    private const double RaceShare = 0.3;

    private readonly OrderKernel kernel = OrderKernel.For(line, narrow);
    private readonly Rng rng = worker.Rng;
    private readonly PlanEvaluator evaluator = new(line.Run);
    private readonly Move[] moves = new Move[Batch];
    private readonly int[] order = new int[line.Shop.Jobs], best = new int[line.Shop.Jobs], spare = new int[line.Shop.Jobs];
    private readonly Arrangement schedule = new(line.Shop);

    /// <summary>The makespan has wide plateaus, so the mean finish of the last stage's machines has this share of the say.</summary>
    private readonly double finishShare = line.Run.Objective == Objective.Makespan && !line.Run.Variant.Constraints.HasFlag(Variant.Mix) ? 0.5 : 0;

    private double score, perFinish;

    /// <summary>Anneals an order briefly in the shop and in its mirror, and then at length in the better. One is often clearly better.</summary>
    public void Race(int[] jobs, CoolingPlan plan, double until)
    {
        double began = worker.Fraction, trial = RaceShare * (until - began) / 2;
        (int[] Jobs, long Value) forward = Cool(jobs, mirrored: false, plan, began + trial);
        (int[] Jobs, long Value) backward = Cool([.. Enumerable.Reverse(jobs)], mirrored: true, plan, began + (2 * trial));
        Cool(backward.Value < forward.Value ? backward.Jobs : forward.Jobs, backward.Value < forward.Value, plan, until);
    }

    /// <summary>Cools from now until this share of the budget is spent, and returns the best order that it met.</summary>
    public (int[] Jobs, long Value) Cool(int[] jobs, bool mirrored, CoolingPlan plan, double until)
    {
        kernel.Mirrored = mirrored;
        perFinish = finishShare / line.Stages[mirrored ? 0 : ^1].Units;
        jobs.CopyTo(order, 0);
        jobs.CopyTo(best, 0);
        BestValue = kernel.Dispatch(order);
        score = ScoreOf(0);
        Annealing.Cool(worker, this, plan, until);
        return ([.. best], BestValue);
    }

    public override Solution Best() => evaluator.Solve(BestSchedule());

    public Arrangement BestSchedule()
    {
        kernel.Dispatch(best, schedule);
        return schedule;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ScoreOf(int lane) => ((1 - finishShare) * kernel.Values[lane]) + (perFinish * kernel.Finishes[lane]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Iterate(double temperature, double progress)
    {
        // The jobs before the first that moves are dispatched only once.
        int first = line.IsPlain ? Math.Max(0, Math.Min(rng.Next(order.Length + (order.Length / 4)) - (order.Length / 2), order.Length - 2)) : 0;
        kernel.Load(order, first);
        for (int left = BatchesPerIteration; left > 0 && order.Length > 1 && !worker.Stopped; left--)
        {
            for (int lane = 0; lane < Batch; lane++)
            {
                moves[lane] = Draw(first);
            }

            kernel.Price(moves);
            (int chosen, double widest) = (-1, 0);
            for (int lane = 0; lane < Batch; lane++)
            {
                double margin = score - ScoreOf(lane) + (temperature * Annealing.Allowance(rng));
                (chosen, widest) = margin >= widest ? (lane, margin) : (chosen, widest);
                if (kernel.Values[lane] < BestValue)
                {
                    BestValue = kernel.Values[lane];
                    order.CopyTo(best, 0);
                    moves[lane].Apply(best, spare);
                }
            }

            if (chosen >= 0)
            {
                score = ScoreOf(chosen);
                moves[chosen].Apply(order, spare);
                kernel.Update(order, moves[chosen]);
            }
        }
    }

    /// <summary>Two jobs change places, or one moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Move Draw(int first)
    {
        int span = order.Length - first, distance = 1 + rng.Next(rng.Next(100) < Far ? span - 1 : Math.Min(Reach, span - 1));
        int low = first + rng.Next(span - distance), high = low + distance, kind = rng.Next(4);
        return kind < 2 ? new(low, low + 1, high, high + 1) : kind == 2 ? new(low, low + 1, high + 1, high + 1) : new(low, low, high, high + 1);
    }
}
