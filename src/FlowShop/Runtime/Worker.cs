namespace FlowShop.Runtime;

/// <summary>Complete orders and their value in ticks.</summary>
internal sealed record Solution(MachineOrders Orders, long Value);

/// <summary>One thread's part of a run: its random numbers, its budget and its best solution.</summary>
internal sealed class Worker(Run run, int index)
{
    private const int QuestionsPerClockReading = 16;

    private bool proved;
    private int questions;

    public Run Run => run;

    public int Index => index;

    public Rng Rng { get; } = new(run.Options.Seed, index);

    public long Iterations { get; private set; }

    public Solution? Best { get; private set; }

    /// <summary>Whether to return now: time is up, the caller cancelled, or there is a proof. Cheap enough to ask after every move.</summary>
    public bool Stopped
    {
        get
        {
            // The caller's thread keeps the time, but a slow progress callback or a busy machine can hold it up.
            if (++questions % QuestionsPerClockReading == 0)
            {
                run.StopIfOutOfTime();
            }

            return run.Stopped || proved;
        }
    }

    /// <summary>The share of this worker's budget that is spent: by the clock, by iterations, or the larger if both are limited.</summary>
    public double Fraction => Math.Max(run.TimeFraction, run.Options.Iterations is { } limit ? (limit == 0 ? 1 : (double)Iterations / limit) : 0);

    /// <summary>Whether to begin another iteration in a phase that ends at this share of the budget.</summary>
    public bool HasBudget(double until = 1) => !Stopped && Fraction < until;

    /// <summary>Where a phase ends that takes this share of what is left of the budget, up to an end.</summary>
    public double Share(double share, double until = 1) => Fraction is var now && share < 1 ? now + (share * (until - now)) : until;

    /// <summary>Counts finished iterations.</summary>
    public void Spend(long iterations = 1) => Iterations += iterations;

    public void Offer(Solution solution)
    {
        if (Improves(solution.Value))
        {
            Best = solution;
            proved = solution.Value <= run.LowerBound;
            run.Publish(solution);
        }
    }

    public bool Improves(long value) => Best is null || value < Best.Value;
}
