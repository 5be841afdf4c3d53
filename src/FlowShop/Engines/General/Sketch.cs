using System.Diagnostics;
using FlowShop.Bounds;
using FlowShop.Engines.JobOrder;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.General;

/// <summary>
/// A simpler shop that anneals several times faster, for a start where the budget is short. Its clock is the open time of the busiest
/// machine, its jobs have only their free operations, and a forbidden changeover is merely very long.
/// </summary>
internal static class Sketch
{
    /// <summary>Shorter orders are annealed well enough as they are, and for larger shops a copy takes too long.</summary>
    private const int LeastJobs = 25, MostOperations = 200_000;

    /// <summary>How many stand-in times a forbidden changeover takes.</summary>
    private const int Deterrent = 8;

    private static readonly Support Support = new(
        Criteria.Objectives,
        Support.Forward | Constraints.Downtime | Constraints.InitialSetups | Constraints.Deadlines | Constraints.Progress
        | Constraints.ForbiddenChangeovers | Variant.Mix);

    /// <summary>The job order that annealing the sketch gives by this share of the budget; null where there is no useful sketch.</summary>
    public static int[]? Anneal(Run run, FrozenOperations frozen, Func<Run, Engine> kernels, double until)
    {
        int[] jobs = [.. Enumerable.Range(0, run.Shop.Jobs).Where(frozen.HasFreeWork)];
        double share = until - run.Lead.Fraction;
        if (!Helps(run, jobs) || !run.Lead.HasBudget(until))
        {
            return null;
        }

        var options = new SolverOptions
        {
            Goal = run.Request.Goal.First,
            TimeLimit = run.SearchTime * share,
            Iterations = (long?)(run.Options.Iterations * share),
            Threads = run.Workers.Length,
            Seed = run.Lead.Rng.Next(int.MaxValue),
        };
        var inner = new Run(new Request(Of(run, frozen, jobs), options) { Width = run.Request.Width }, Stopwatch.GetTimestamp()) { Parent = run };
        Engine engine = kernels(inner);
        engine.Dispatch(until: 0.15);
        OrderWalk.Search(engine, engine.Annealing(), until: 1);
        Array.ForEach(run.Workers, worker => worker.Spend(inner.Workers[worker.Index].Iterations));
        return new FirstOrders(run, frozen).Arranged(inner.Best!.Orders.Jobs().Select(index => jobs[index]), begunFirst: false);
    }

    private static bool Helps(Run run, int[] jobs) =>
        Support.Covers(run.Variant) && run.Aim.Rank == 0 && Criteria.Suit(run.Aim) && jobs.Length >= LeastJobs && run.Shop.Times.Length <= MostOperations
        && (run.Shop.HasAny(Constraints.ForbiddenChangeovers)
            || (run.Shop.HasAny(Shop.PlantRules & ~Constraints.Deadlines) && GoalTuning.Thoroughness(run) <= 1))
        && (!Array.Exists(run.Aim.Terms, term => term.Form.NeedsDueDates) || Array.Exists(jobs, job => run.Request.Problem.Jobs[job].Due is not null));

    private static Problem Of(Run run, FrozenOperations frozen, int[] jobs)
    {
        (Shop shop, Plant plant, IReadOnlyList<Job> given) = (run.Shop, run.Shop.Plant, run.Request.Problem.Jobs);
        var front = new GeneralTiming(shop, mostRounds: 1);
        front.Run(frozen.Front);
        StationTicks clock = plant.Stations.MaxBy(station => jobs.Sum(job => (double)Math.Max(0, station.Times[job])) / station.Openness)!;
        decimal At(long time) => shop.ToTime(time <= 0 ? time : clock.WorkAt(Math.Min(time, shop.Horizon)));
        decimal Takes(StationTicks station, long work) => shop.ToTime((long)Math.Round(work * clock.Openness / station.Openness));
        Job Simple(int job) => new()
        {
            Name = given[job].Name,
            Family = given[job].Family,
            Times = [.. plant.Stations.Select((station, machine) =>
                frozen.IsFree(shop.Cell(job, machine)) ? Takes(station, station.Times[job]) : (decimal?)null)],
            Release = At(Math.Max(shop.Release[job], front.Completion(job))),
            Due = given[job].Due is null ? null : At(shop.Due[job]),
            Deadline = given[job].Deadline is null ? null : At(plant.Deadline[job]),
            Weight = given[job].Weight,
        };

        long[] free = [.. plant.Stations.Select((station, seat) => Math.Max(station.Opens, plant.LastEnd[seat]))];
        foreach (int cell in front.Cells)
        {
            free[front.SeatOf(cell)] = front.End(cell);
        }

        return RootBounds.Simpler(run.Request.Problem, jobs.Select(Simple), plant.Stations.Select((station, machine) =>
            RootBounds.Forward(station.Source.Rules, given, jobs, Deterrent * station.Source.StandIn) with { AvailableFrom = At(free[machine]) }));
    }
}
