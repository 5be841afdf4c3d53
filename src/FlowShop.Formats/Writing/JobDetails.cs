namespace FlowShop.Formats.Writing;

/// <summary>The jobs' details as columns of text.</summary>
internal static class JobDetails
{
    public const int Most = 40;

    /// <summary>The headers of our own tables, and those that <see cref="ScheduleReader"/> looks for, without spaces and dashes.</summary>
    private static readonly HashSet<string> Taken = new(
        ("# job machine unit factory family setup setupstart setupend start starttime begin startsat end endtime finish endsat "
            + "completion due dueat late lateby lateness changes done paused state now nowat position progress actualstart actualend timeleft quantityleft "
            + "deadline deadlineat clock warning handover setupstartsat").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    /// <summary>The names in the order of the job that has the most.</summary>
    public static string[] Names(Problem problem) =>
        [.. problem.Jobs.OrderByDescending(job => job.Details.Count).SelectMany(job => job.Details, (_, detail) => detail.Key).Distinct().Take(Most)];

    /// <summary>A detail that is called "Start" or "Machine" is marked, so that neither a person nor a reader takes it for the plan's.</summary>
    public static IEnumerable<PlanTable.Column<T>> Columns<T>(IEnumerable<string> names, Func<T, Job> job) => names.Select(name => new PlanTable.Column<T>(
        Taken.Contains(string.Concat(name.Where(letter => letter is not (' ' or '_' or '-')))) ? $"{name} (as given)" : name,
        item => job(item).Details.FirstOrDefault(detail => detail.Key == name).Value));
}
