using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>Ruiz and Stützle's iterated greedy on one thread, for any draft. It can be paused and resumed.</summary>
internal sealed class IteratedGreedy
{
    /// <summary>How many slots from their centre neighbouring removals may be.</summary>
    private const int Reach = 2;

    private readonly Worker worker;
    private readonly GreedySettings settings;
    private readonly Draft draft, current;
    private readonly Descent descent, partialDescent;
    private readonly Choice choice;
    private readonly int[] jobs;
    private readonly double begins, ends;

    /// <summary>Begins with complete orders. The temperature falls from now until the share <paramref name="ends"/> of the budget.</summary>
    public IteratedGreedy(Worker worker, Func<Draft> newDraft, MachineOrders start, GreedySettings settings, double ends = 1)
    {
        (this.worker, this.settings, this.ends, begins) = (worker, settings, ends, worker.Fraction);
        choice = new Choice(settings.Ties, worker.Rng);
        (draft, descent) = settings.OwnDescent?.Invoke(worker, choice) ?? (draft = newDraft(), settings.Descent(draft, worker, choice));
        (partialDescent, jobs, current) = (settings.PartialDescent(draft, worker, choice), worker.Run.Spec.MovableJobs(), draft.Clone());
        Adopt(start);
    }

    /// <summary>The least value that this search has met since it last took on a solution.</summary>
    public long BestValue { get; private set; }

    /// <summary>Goes on from another solution.</summary>
    public void Adopt(MachineOrders orders)
    {
        draft.Load(orders);
        worker.Offer(draft);
        descent.Improve();
        BestValue = draft.Value;
        current.CopyFrom(draft);
        worker.Offer(draft);
    }

    /// <summary>Iterates until this share of the worker's budget is spent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Search(double until)
    {
        for (double fraction; !worker.Stopped && (fraction = worker.Fraction) < until; worker.Spend())
        {
            Rebuild();
            descent.Improve();
            BestValue = Math.Min(BestValue, draft.Value);
            worker.Offer(draft);
            double worsening = draft.Value - current.Value, mean = settings.MeanWeight;
            worsening = mean == 0 ? worsening : ((1 - mean) * worsening) + (mean * (draft.MeanValue - current.MeanValue));
            if (worsening <= 0 || worker.Rng.NextDouble() < Math.Exp(-worsening / TemperatureAt(fraction)))
            {
                current.CopyFrom(draft);
            }
            else
            {
                draft.CopyFrom(current);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rebuild()
    {
        int removals = Math.Min(settings.Removals, jobs.Length);
        int? centre = removals > 1 && settings.NeighbourShare > 0 && worker.Rng.NextDouble() < settings.NeighbourShare ? worker.Rng.Next(draft.Length) : null;
        for (int index = 0; index < removals; index++)
        {
            int pick = centre is int slot
                ? jobs.AsSpan().IndexOf(draft.JobAt(Math.Clamp(slot - Reach + worker.Rng.Next((2 * Reach) + 1), 0, draft.Length - 1)))
                : index + worker.Rng.Next(jobs.Length - index);
            (jobs[index], jobs[pick]) = (jobs[pick], jobs[index]);
            draft.Remove(jobs[index]);
        }

        partialDescent.Improve();
        Neh.Insert(draft, jobs.AsSpan(0, removals), choice, worker);
    }

    private double TemperatureAt(double fraction) =>
        settings.Temperature * (1 - ((1 - settings.Cooling) * Math.Clamp((fraction - begins) / (ends - begins), 0, 1)));
}
