using FlowShop.Runtime;

namespace FlowShop.Trees.Beam;

/// <summary>
/// Turns a beam's nodes into iterations, and what is left of a budget into a width. Work is counted in operations: a node
/// costs m·(64 + its candidates). The clock is read only if the run has a time limit.
/// </summary>
internal sealed class BeamBudget(Run run, int jobs, int machines, int window)
{
    /// <summary>The operations that make one iteration.</summary>
    public const int Iteration = 400_000;

    private const int Overhead = 64;

    private double unspent;

    // Recent work, and the share of the time limit that it took; older levels fade.
    private double work, time, lastReading;

    /// <summary>Starts the clock of a pass.</summary>
    public void Begin() => (lastReading, work, time) = (run.TimeFraction, work / 2, time / 2);

    /// <summary>Counts a level, in equal shares for all workers.</summary>
    public void Spend(int level, int nodes)
    {
        double done = (double)nodes * machines * (Overhead + Math.Min(window, jobs - level)), reading = run.TimeFraction, kept = 1 - (4.0 / (jobs + 8));
        (work, time, lastReading) = ((kept * work) + done, (kept * time) + reading - lastReading, reading);
        unspent += done / Iteration / run.Workers.Length;
        Lockstep.Spend(run, ref unspent);
    }

    /// <summary>The width at which the levels from this one on end by that share of the budget.</summary>
    public double Width(int level, double until)
    {
        double left = jobs - level, narrowing = Math.Min(left, window);
        double needed = machines * ((left * Overhead) + ((left - narrowing) * window) + (narrowing * (narrowing + 1) / 2));
        double byCount = run.Options.Iterations is { } limit
            ? ((until * limit) - run.Lead.Iterations - unspent) * Iteration * run.Workers.Length
            : double.MaxValue;

        // A pass that the time limit cuts short is worth nothing, so it aims to end a little before.
        double byTime = run.Repeatable || time <= 0 ? double.MaxValue : (Math.Min(until, 0.99) - run.TimeFraction) * work / time;
        return Math.Min(byCount, byTime) / needed;
    }
}
