namespace FlowShop.Formats;

/// <summary>The goal and the rule on passing that fit a planner's orders, where nothing states them.</summary>
internal static class FittingDefaults
{
    private static readonly Goal OnTime = Goal.Parse("total-tardiness,makespan");

    /// <summary>Due dates are there to be met, and a job that skips a machine need not wait for the jobs on it.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="jobs">Those of its jobs that a planner gave, in a table or by hand.</param>
    public static ProblemDefinition WithDefaultsFor(this ProblemDefinition problem, IReadOnlyList<Job> jobs) => problem with
    {
        Goal = problem.Goal ?? (jobs.Any(job => job.Due is not null) ? OnTime : null),
        Passing = problem.Passing ?? (jobs.Any(job => job.Times.Contains(null)) ? true : null),
    };
}
