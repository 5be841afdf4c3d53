using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>A temperature that falls geometrically.</summary>
/// <param name="Temperature">The first, in ticks of the objective.</param>
/// <param name="Cooling">The last, as a share of that.</param>
internal record CoolingPlan(double Temperature, double Cooling);

/// <summary>Simulated annealing, for any <see cref="Walk"/>.</summary>
internal static class Annealing
{
    private const int Rounds = 12, Quantiles = 1024;

    /// <summary>A better schedule is handed in after this many iterations, or this share of the cooling, since writing it down is dear.</summary>
    private const double IterationsPerOffer = 64, SharePerOffer = 0.01;

    /// <summary>Evenly spaced quantiles of the exponential distribution.</summary>
    private static readonly double[] Allowances = MakeAllowances();

    /// <summary>A draw from the exponential distribution: by how many temperatures a move may be worse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Allowance(Rng rng) => Allowances[rng.NextBits() % Quantiles];

    /// <summary>
    /// Cools a walk per thread until this share of the budget is spent. Between rounds, the worse half of the threads go on from where
    /// the better half stand.
    /// </summary>
    public static void Search(Run run, Func<Worker, TeamWalk> begin, CoolingPlan plan, double until)
    {
        var walks = new TeamWalk[run.Workers.Length];
        (double began, int rounds) = (run.Lead.Fraction, walks.Length == 1 ? 1 : Rounds);
        for (int round = 1; round <= rounds && run.Lead.HasBudget(until); round++)
        {
            double pause = round == rounds ? until : began + ((until - began) * round / rounds);
            TeamWalk[] ranked = round == 1 ? [] : [.. walks.OrderBy(walk => walk.Value)];
            for (int rank = 0; rank < ranked.Length / 2; rank++)
            {
                ranked[^(rank + 1)].Adopt(ranked[rank].Orders);
            }

            run.Parallel(worker => Cool(worker, walks[worker.Index] ??= begin(worker), plan, (began, until), pause));
        }
    }

    /// <summary>Cools one walk on its own thread, from now until this share of the budget is spent.</summary>
    public static void Cool(Worker worker, Walk walk, CoolingPlan plan, double until) => Cool(worker, walk, plan, (worker.Fraction, until), until);

    /// <summary>Takes a walk through the part of a cooling that lies before a pause.</summary>
    public static void Cool(Worker worker, Walk walk, CoolingPlan plan, (double From, double Until) span, double pause)
    {
        (long Iterations, double Progress, long Value) offered = (worker.Iterations, 0, long.MaxValue);
        bool HasNews() => walk.BestValue < offered.Value && worker.Improves(walk.BestValue);
        for (; worker.HasBudget(pause); worker.Spend())
        {
            double progress = Math.Clamp((worker.Fraction - span.From) / (span.Until - span.From), 0, 1);
            walk.Iterate(plan.Temperature * Math.Pow(plan.Cooling, progress), progress);
            bool isDue = worker.Iterations >= offered.Iterations + IterationsPerOffer || progress >= offered.Progress + SharePerOffer;
            if (HasNews() && (isDue || walk.BestValue <= worker.Run.LowerBound))
            {
                worker.Offer(walk.Best());
                offered = (worker.Iterations, progress, walk.BestValue);
            }
        }

        if (HasNews())
        {
            worker.Offer(walk.Best());
        }
    }

    private static double[] MakeAllowances()
    {
        double[] quantiles = new double[Quantiles];
        for (int index = 0; index < Quantiles; index++)
        {
            quantiles[index] = -Math.Log((index + 0.5) / Quantiles);
        }

        return quantiles;
    }
}
