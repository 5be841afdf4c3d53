namespace FlowShop.Checking;

/// <summary>A schedule that is being checked, and what has been found.</summary>
internal sealed class Inspection(Schedule schedule)
{
    private const int MostViolations = 100;

    public Schedule Schedule => schedule;

    public Problem Problem { get; } = schedule.Problem;

    public Routes Routes => field ??= new(schedule);

    public Dictionary<(int Job, int Machine), Operation> Past { get; } = schedule.Problem.Started.ToDictionary(each => (each.Job, each.Machine));

    public decimal Now { get; } = schedule.Problem.Definition.Now ?? 0;

    public List<Violation> Found { get; } = [];

    /// <summary>The past is fact, so no rule is tested on it.</summary>
    public bool HasStarted(in Operation operation) => Past.Count > 0 && Past.ContainsKey((operation.Job, operation.Machine));

    /// <summary>The last changeover that has begun on a station since a time, if any.</summary>
    public Operation? ChangeoverSince(Station station, int factory, decimal time) => Problem.StartedChangeovers.Cast<Operation?>().LastOrDefault(each =>
        (each!.Value.Factory, each.Value.Machine, each.Value.Unit) == (factory, station.Machine, station.Unit) && each.Value.Start >= time);

    public string NameOf(int job) => Problem.Jobs[job].Name;

    public void Add(ViolationKind kind, in Operation operation, Message message)
    {
        if (Found.Count < MostViolations)
        {
            Add(kind, $"Job \"{NameOf(operation.Job)}\" on machine \"{schedule.StationOf(operation).Name}\": {message}");
        }
    }

    public void Add(ViolationKind kind, Message message)
    {
        if (Found.Count < MostViolations)
        {
            Found.Add(Violation.Of(kind, message));
        }
    }
}
