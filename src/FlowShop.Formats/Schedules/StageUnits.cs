namespace FlowShop.Formats.Schedules;

/// <summary>Finds the units of all stages by name, and tells what they can do.</summary>
internal sealed class StageUnits
{
    private readonly Problem problem;
    private readonly Station[] units;
    private readonly NameIndex index;

    public StageUnits(Problem problem)
    {
        this.problem = problem;
        units = [.. problem.Shop.Stations.SelectMany(stage => stage).Where(station => station.Stage.Units is not null)];
        index = new(units.Select(unit => unit.Name));
    }

    public IEnumerable<string> Names => index.Names;

    public (int Machine, int Unit)? Find(string name) => (index.Find(name) ?? index.FindGuarded(name)) is { } at ? (units[at].Machine, units[at].Unit) : null;

    public bool CanDo(int job, int machine, int unit) => problem.Shop.Stations[machine][unit].TimeOf(problem.Jobs[job]) is not null;

    /// <summary>The unit that does an operation, if there is no choice.</summary>
    public int? Only(int job, int machine) => problem.Shop.Stations[machine].Length == 1 ? 0
        : Enumerable.Range(0, problem.Shop.Stations[machine].Length).Where(unit => CanDo(job, machine, unit)).ToArray() is { Length: < 2 } able
            ? able.FirstOrDefault()
            : null;

    /// <summary>When an operation ends that starts then and pauses only while its machine is closed.</summary>
    public decimal End(int job, int machine, int unit, decimal start)
    {
        Station station = problem.Shop.Stations[machine][unit];
        decimal work = station.TimeOf(problem.Jobs[job]) ?? 0;
        return start is >= 0 and < 1e15m ? station.EndOfWork(start, work) : Math.Min(start, long.MaxValue) + work;
    }
}
