using FlowShop.Runtime;

namespace FlowShop.Bounds;

/// <summary>The bounds of the general engine that are worked out once.</summary>
internal static class RootBounds
{
    /// <summary>Changeovers are studied between at most this many kinds of job, and a relaxed shop is built up to this many operations.</summary>
    private const int MostKinds = 300, MostOperations = 200_000;

    /// <summary>The rules that only delay, and that a relaxed shop can do without.</summary>
    private static readonly Support Relaxable = new(
        Support.Convex,
        Support.Forward | Constraints.MaxIdle | Constraints.MaxWait | Constraints.Buffers | Constraints.Factories | Constraints.Downtime
        | Constraints.InitialSetups | Constraints.Deadlines | Constraints.Precedence | Constraints.ForbiddenChangeovers | Variant.Freeze);

    public static long Of(Run run, FrozenOperations frozen, ChangeoverTour[] tours)
    {
        if (!PlantBound.Support.Covers(run.Variant))
        {
            return GeneralBound.Of(run);
        }

        var front = new PlanEvaluator(run, mostRounds: null);
        if (!front.Timing.Run(frozen.Front))
        {
            return front.Timing.GaveUp ? GeneralBound.Of(run) : RankObjective.Broken;
        }

        var bound = new PlantBound(run);
        long[] setups = [.. Enumerable.Range(0, run.Shop.Machines).Select(machine => Changeovers(run, frozen, machine))];
        return Math.Max(bound.Of(front, setups, tours.Sum(tour => tour.Time)), Relaxed(run) ?? long.MinValue);
    }

    /// <summary>The machine with only the rules that point forward and ignore the clock, for some of the jobs.</summary>
    /// <param name="machine">Its rules.</param>
    /// <param name="jobs">All the jobs.</param>
    /// <param name="kept">Those that stay.</param>
    /// <param name="forbidden">The time of a forbidden changeover, if it has any. No valid schedule holds one, so any time leaves a relaxation.</param>
    public static Machine Forward(Machine machine, IReadOnlyList<Job> jobs, int[] kept, decimal? forbidden)
    {
        machine = forbidden is { } time ? Rounding.MapSetups(machine, setup => setup == Machine.Forbidden ? time : setup) : machine;
        HashSet<string?> families = [.. kept.Select(job => jobs[job].Family)];
        return new()
        {
            MinIdle = machine.MinIdle,
            MinWait = machine.MinWait,
            AvailableFrom = machine.AvailableFrom,
            Setups = machine.Setups is { } matrix ? Array.ConvertAll(kept, from => Array.ConvertAll(kept, to => matrix[from][to])) : null,
            FamilySetups = machine.FamilySetups?.Where(row => families.Contains(row.Key)).ToDictionary(
                row => row.Key, IReadOnlyDictionary<string, decimal> (row) => row.Value.Where(to => families.Contains(to.Key)).ToDictionary()),
        };
    }

    /// <summary>A shop that never closes, whose times are written as those of a problem are.</summary>
    public static Problem Simpler(Problem problem, IEnumerable<Job> jobs, IEnumerable<Machine> machines) => new(new ProblemDefinition
    {
        Jobs = [.. jobs],
        Machines = [.. machines],
        Factories = problem.Factories,
        StartAt = problem.Definition.StartAt,
        TimeUnit = problem.Shop.Grid.Unit,
    });

    /// <summary>
    /// Every kind of job is entered once from another kind, or from what a seat is set for. A seat's first changeover may be done before any job
    /// arrives, so one kind a seat is left out.
    /// </summary>
    private static long Changeovers(Run run, FrozenOperations frozen, int machine)
    {
        (Shop shop, Plant plant, IReadOnlyList<Job> all) = (run.Shop, run.Shop.Plant, run.Request.Problem.Jobs);
        StationTicks[] stations = plant.Stations[plant.FirstStation[machine]..plant.FirstStation[machine + 1]];
        bool byFamily = Array.TrueForAll(stations, station => station.Source.Rules.Setups is null);
        int[] kinds = !Array.Exists(stations, station => station.Setups is not null) ? []
            : [.. Enumerable.Range(0, shop.Jobs).Where(job =>
                frozen.IsFree(shop.Cell(job, machine))).DistinctBy(job => byFamily ? all[job].Family : all[job].Name)];
        return kinds.Length is < 2 or > MostKinds ? 0
            : kinds.Select(to => kinds.Where(from => from != to).Min(from => stations.Min(station => station.Setup(from, to))))
                .Order().SkipLast(stations.Length * shop.Factories).Sum();
    }

    /// <summary>The kernels' bound for the shop without the rules that they do not know.</summary>
    private static long? Relaxed(Run run)
    {
        Problem problem = run.Request.Problem;
        if (!Relaxable.Covers(run.Variant) || run.Shop.Times.Length > MostOperations || run.Shop.Stations.Any(stage => stage[0].Hours.HasShortDays))
        {
            return null;
        }

        int[] all = [.. Enumerable.Range(0, problem.Jobs.Count)];
        Job Plain(Job job) => new() { Name = job.Name, Times = job.Times, Release = job.Release, Due = job.Due, Weight = job.Weight, Family = job.Family };
        IEnumerable<Machine> machines = problem.Machines.Zip(run.Shop.Stations, (machine, stage) => Forward(machine, problem.Jobs, all, stage[0].StandIn));
        Problem relaxed = Simpler(problem, problem.Jobs.Select(Plain), machines);
        Objective rising = run.Objective.Form().IsRegular ? run.Objective : Objective.TotalTardiness;
        var other = new Run(
            new Request(relaxed, new() { Objective = rising, NonPermutation = run.Options.NonPermutation, Threads = 1, Iterations = 0 }), began: 0);
        return (long)Math.Ceiling(LowerBounds.Of(other) * other.Aim.Step / run.Aim.Step);
    }
}
