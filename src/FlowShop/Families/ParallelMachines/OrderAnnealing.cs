using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Families.Plants;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Families.ParallelMachines;

/// <summary>Anneals one job order under a dispatch rule, on one thread. Of a batch of moves, it makes the one that passes by the widest margin.</summary>
internal sealed class OrderAnnealing(Worker worker, StageLine line, JobKinds kinds, bool narrow)
{
    private const int Batch = OrderKernel.Batch, BatchesPerIteration = Annealing.MovesPerIteration / Batch;

    /// <summary>A better order is offered when the search has spent this many iterations since the last, for that costs about as much as one.</summary>
    private const int IterationsPerOffer = 64;

    /// <summary>How many of a hundred moves may go any distance, and how far the others go. Fitted on generated shops.</summary>
    private const int Far = 70, Reach = 6;

    private const double RaceShare = 0.3;

    private readonly OrderKernel kernel = OrderKernel.For(line, narrow);
    private readonly MoveDrawer? drawer = line.Shop.HasAny(Constraints.Setups) && kinds.FormBatches ? new(kinds, worker.Rng, 0) : null;
    private readonly Rng rng = worker.Rng;
    private readonly Valuer valuer = new(line.Run);
    private readonly Move[] moves = new Move[Batch];
    private readonly int[] order = new int[line.Shop.Jobs], best = new int[line.Shop.Jobs], spare = new int[line.Shop.Jobs];
    private double score, guide, perFinish;
    private long bestValue;

    /// <summary>The schedule of the best order of the latest search.</summary>
    public Arrangement Schedule { get; } = new(line.Shop);

    /// <summary>Gives each start a short search, and the best of them a long one. One rule is often clearly better for a shop.</summary>
    public void Race(RuledOrder[] starts, AnnealingSettings settings, double until)
    {
        (double began, double each) = (worker.Fraction, RaceShare * (until - worker.Fraction) / starts.Length);
        RuledOrder won = starts.Select((start, index) => Search(start, settings, began + (each * (index + 1)))).MinBy(found => found.Value)!;
        Search(won, settings, until);
    }

    /// <summary>Cools from now until this share of the budget is spent, and returns the best order that it met.</summary>
    private RuledOrder Search(RuledOrder start, AnnealingSettings settings, double until)
    {
        // The makespan has wide plateaus, so the mean finish of the last stage's machines shares the say with it.
        (kernel.Rule, guide) = (start.Rule, line.SeeksMakespan ? 0.5 : 0);
        perFinish = guide / line.Stages[start.Rule.Mirrored ? 0 : ^1].Units;
        start.Jobs.CopyTo(order, 0);
        start.Jobs.CopyTo(best, 0);
        (bestValue, score) = (kernel.Dispatch(order), ScoreOf(0));
        double began = worker.Fraction;
        for (long offered = worker.Iterations; order.Length > 1 && worker.HasBudget(until); worker.Spend())
        {
            Iterate(settings.TemperatureAt(worker, began, until));
            if (worker.Improves(bestValue) && (bestValue <= line.Run.LowerBound || worker.Iterations >= offered + IterationsPerOffer))
            {
                offered = Offer();
            }
        }

        Offer();
        return new(start.Rule, [.. best], bestValue);
    }

    private long Offer()
    {
        kernel.Dispatch(best, Schedule);
        valuer.Offer(worker, Schedule, valuer.Value(Schedule));
        return worker.Iterations;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ScoreOf(int lane) => ((1 - guide) * kernel.Values[lane]) + (perFinish * kernel.Finishes[lane]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Iterate(double temperature)
    {
        // The jobs before the first that moves are dispatched only once.
        int first = line.IsPlain ? Math.Clamp(rng.Next(order.Length + (order.Length / 4)) - (order.Length / 2), 0, order.Length - 2) : 0;
        kernel.Load(order, first);
        drawer?.Focus(order, first, order.Length);
        for (int left = BatchesPerIteration; left > 0 && !worker.Stopped; left--)
        {
            for (int lane = 0; lane < Batch; lane++)
            {
                moves[lane] = drawer?.Draw() ?? Draw(first);
            }

            kernel.Price(moves);
            (int chosen, double widest) = (-1, 0);
            for (int lane = 0; lane < Batch; lane++)
            {
                double margin = score - ScoreOf(lane) + (temperature * Annealing.Allowance(rng));
                (chosen, widest) = margin >= widest ? (lane, margin) : (chosen, widest);
                if (kernel.Values[lane] < bestValue)
                {
                    bestValue = kernel.Values[lane];
                    order.CopyTo(best, 0);
                    moves[lane].Apply(best, spare);
                }
            }

            if (chosen >= 0)
            {
                score = ScoreOf(chosen);
                moves[chosen].Apply(order, spare);
                kernel.Update(order, moves[chosen]);
                drawer?.Apply(moves[chosen]);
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

/// <summary>A job order, the rule that makes a schedule of it, and that schedule's value.</summary>
internal sealed record RuledOrder(DispatchRule Rule, int[] Jobs, long Value = long.MaxValue);
