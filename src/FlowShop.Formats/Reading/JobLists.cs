namespace FlowShop.Formats;

/// <summary>Gives a problem other jobs.</summary>
internal static class JobLists
{
    /// <summary>The problem with these jobs, without links to others and without the past of others.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="jobs">Each job with the index of the one whose row and column of a changeover matrix it has. Without one, it has zeros.</param>
    public static ProblemDefinition With(this ProblemDefinition problem, IReadOnlyList<(Job Job, int? Origin)> jobs)
    {
        HashSet<string> names = [.. jobs.Select(each => each.Job.Name)];
        decimal[][]? Matrix(IReadOnlyList<IReadOnlyList<decimal>>? setups) => setups is null ? null
            : [.. jobs.Select(decimal[] (from) => [.. jobs.Select(to => from.Origin is { } row && to.Origin is { } column ? setups[row][column] : 0)])];
        Job Linked(Job job) => job.After.Count + job.Behind.Count == 0 ? job
            : job with { After = [.. job.After.Where(names.Contains)], Behind = [.. job.Behind.Where(names.Contains)] };
        return problem with
        {
            HasLostJobs = true,
            Jobs = [.. jobs.Select(each => Linked(each.Job))],
            Machines = [.. problem.Machines!.Select(machine => machine with
            {
                Setups = Matrix(machine.Setups),
                Units = machine.Units?.Select(unit => unit with { Setups = Matrix(unit.Setups) }).ToArray(),
            })],
            Started = [.. problem.Started.Where(fact => names.Contains(fact.Job))],
            StartedChangeovers = [.. problem.StartedChangeovers.Where(fact => names.Contains(fact.Job))],
            Lost = [.. problem.Lost.Where(limit => limit.Job is null || names.Contains(limit.Job))],
        };
    }

    /// <summary>The problem without the changeovers of families that have left it, which a file may not name.</summary>
    public static ProblemDefinition WithoutLostFamilies(this ProblemDefinition problem)
    {
        if (!problem.HasLostJobs)
        {
            return problem;
        }

        HashSet<string?> known = ProblemValidation.Families(problem.Jobs, problem.Machines!);
        Dictionary<string, IReadOnlyDictionary<string, decimal>>? Known(IReadOnlyDictionary<string, IReadOnlyDictionary<string, decimal>>? table) =>
            table?.Where(row => known.Contains(row.Key))
                .ToDictionary(row => row.Key, IReadOnlyDictionary<string, decimal> (row) => row.Value.Where(to => known.Contains(to.Key)).ToDictionary());
        return problem with
        {
            Machines = [.. problem.Machines!.Select(machine => machine with
            {
                FamilySetups = Known(machine.FamilySetups),
                Units = machine.Units?.Select(unit => unit with { FamilySetups = Known(unit.FamilySetups) }).ToArray(),
            })],
        };
    }

    /// <summary>The problem with those of its jobs that stay, and further ones behind them.</summary>
    public static ProblemDefinition With(this ProblemDefinition problem, Func<Job, bool> stays, IEnumerable<Job> further) => problem.With(
        [.. problem.Jobs.Index().Where(job => stays(job.Item)).Select(job => (job.Item, (int?)job.Index)), .. further.Select(job => (job, (int?)null))]);
}
