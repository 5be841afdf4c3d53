namespace FlowShop;

/// <summary>
/// A part of a goal's value. A sum over jobs is shared among the jobs, and the greatest lateness is one job's. Changeovers and moved
/// operations are shared among the stages. So is the makespan, along its critical path, except for the first job's wait for its start.
/// </summary>
public sealed record GoalShare
{
    internal GoalShare(int? job, int? machine, decimal amount) => (Job, Machine, Amount) = (job, machine, amount);

    /// <summary>An index into <see cref="Goal.Ranks"/>.</summary>
    public int Rank { get; internal init; }

    /// <summary>What is counted; null for a caller's own cost.</summary>
    public Objective? Objective { get; internal init; }

    /// <summary>The job that holds it, if a job does.</summary>
    public int? Job { get; }

    /// <summary>The machine or stage that holds it, if no job does.</summary>
    public int? Machine { get; }

    /// <summary>What it adds to the rank's value, with all weights.</summary>
    public decimal Amount { get; internal init; }
}

/// <summary>How full a machine or a stage is from now to the end of the plan, over all its units and factories.</summary>
public sealed record StageLoad
{
    internal StageLoad(int machine, decimal work, decimal setup, decimal open) => (Machine, Work, Setup, Open) = (machine, work, setup, open);

    /// <summary>An index into <see cref="Problem.Machines"/>.</summary>
    public int Machine { get; }

    /// <summary>Its processing time.</summary>
    public decimal Work { get; }

    /// <summary>Its changeover time.</summary>
    public decimal Setup { get; }

    /// <summary>The time for which it is available and open.</summary>
    public decimal Open { get; }

    /// <summary>Work and changeovers as a fraction of the open time.</summary>
    public double Load => Open == 0 ? 0 : Math.Min(1, (double)((Work + Setup) / Open));
}
