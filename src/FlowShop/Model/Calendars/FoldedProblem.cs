namespace FlowShop;

/// <summary>A shop whose machines all keep the same hours, with the hours in which it is closed taken out of its time.</summary>
internal static class FoldedProblem
{
    /// <summary>The hours that all machines keep, if they ever close and always open again; else null.</summary>
    public static Timetable? HoursOf(Shop shop) => shop.Stations[0][0].Hours is { IsAlwaysOpen: false, Weekly.IsNever: false } hours
        && shop.Stations.All(stage => Array.TrueForAll(stage, station => station.Hours.IsSameAs(hours))) && !shop.Plant.RunsOutOfHours ? hours : null;

    /// <summary>Whether any orders give the same schedule in folded time as on the wall.</summary>
    public static bool KeepsRules(Shop shop) =>
        !shop.HasAny(Constraints.MinWait | Constraints.MaxWait) && Array.TrueForAll(shop.Plant.Stations, station => station.Pauses);

    /// <summary>The shop's constraints, less those that folding takes away.</summary>
    public static Constraints ConstraintsOf(Shop shop) =>
        HoursOf(shop) is null || shop.Stations.Any(stage => Array.Exists(stage, station => station.Rules.Downtime.Count > 0))
            ? shop.Constraints
            : shop.Constraints & ~Constraints.Downtime;

    /// <summary>Downtime stays. Waits stay as they are, and so stand still while the shop is closed.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="hours">Its hours.</param>
    /// <param name="grace">What is added to every due date first.</param>
    public static Problem Of(Problem problem, Timetable hours, decimal grace)
    {
        decimal Folded(decimal time) => time < 0 ? time : hours.Open(0, time);
        Machine Opened(Machine machine) => (hours.HasShortDays ? Rounding.MapWork(machine, hours.OpenTimeOf) : machine) with
        {
            Calendar = null,
            ExtraHours = [],
            Units = machine.Units?.Select(unit =>
                (hours.HasShortDays ? Rounding.MapWork(unit, hours.OpenTimeOf) : unit) with { Calendar = null, ExtraHours = [] }).ToArray(),
        };
        Job Graced(Job job) => (hours.HasShortDays ? Rounding.MapWork(job, hours.OpenTimeOf) : job) with { Due = job.Due + grace };
        ProblemDefinition open = problem.Definition with
        {
            Calendar = null,
            Jobs = [.. problem.Jobs.Select(Graced)],
            Machines = [.. problem.Machines.Select(Opened)],
            Precision = hours.HasShortDays ? null : problem.Definition.Precision,
        };
        return new(Moments.Map(open, Folded, Folded));
    }
}
