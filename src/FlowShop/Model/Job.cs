namespace FlowShop;

/// <summary>A job that passes along the line of machines.</summary>
public sealed record Job
{
    /// <summary>A name unique among the jobs. A <see cref="Problem"/> calls unnamed jobs J1, J2 and so on.</summary>
    public string Name { get; init; } = "";

    /// <summary>One time per machine. <c>null</c> skips the machine; 0 queues for it and passes in no time.</summary>
    public required IReadOnlyList<decimal?> Times { get; init; }

    /// <summary>The job's earliest start.</summary>
    public decimal Release { get; init; }

    /// <summary>The soft due date, which may be negative. A job without one is never late and never early.</summary>
    public decimal? Due { get; init; }

    /// <summary>The job's factor in every sum objective.</summary>
    public decimal Weight { get; init; } = 1;

    /// <summary>The job's key in <see cref="Machine.FamilySetups"/>.</summary>
    public string? Family { get; init; }

    /// <summary>
    /// Texts that travel with the job to the job list and the dispatch lists, such as its customer. Names are unique. They change no
    /// schedule.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> Details { get; init; } = [];

    /// <summary>
    /// Times by the name of a unit. Of a stage that has any of its units here, only those can do the job, and a
    /// <see cref="Problem"/> sets the stage's entry of <see cref="Times"/> to the least of them.
    /// </summary>
    public IReadOnlyDictionary<string, decimal>? UnitTimes { get; init; }

    /// <summary>The job is complete by then, or there is no schedule.</summary>
    public decimal? Deadline { get; init; }

    /// <summary>Whether a due date or a deadline at midnight was given as the day that ends then, and is shown so. It changes no schedule.</summary>
    public bool EndOfDay { get; init; }

    /// <summary>The names of the jobs that are complete before this one starts.</summary>
    public IReadOnlyList<string> After { get; init; } = [];

    /// <summary>The names of the jobs that this one follows: in each stage that both visit in one factory, it starts only when they have ended there.</summary>
    public IReadOnlyList<string> Behind { get; init; } = [];

    /// <summary>The lot moves on in this many equal transfer batches, so that its operations overlap.</summary>
    public int Batches { get; init; } = 1;
}
