using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Families.General;

/// <summary>
/// A simpler shop that the vector kernels can anneal, many times faster, for a start. Its clock is the open time of the busiest
/// machine, and its jobs have only their free operations. A deadline is a due date with a high weight; rules that point back, and
/// those between jobs, are left out.
/// </summary>
internal static class Sketch
{
    /// <summary>Shorter orders are annealed well enough as they are, and for larger shops a copy takes too long.</summary>
    private const int LeastJobs = 25, MostOperations = 200_000;

    private const int DeadlineWeight = 6;

    private static readonly Support Support = new(
        Support.Convex,
        Support.Forward | Constraints.Downtime | Constraints.InitialSetups | Constraints.Deadlines | Constraints.Precedence | Constraints.Progress);

    /// <summary>The job order that annealing the sketch gives by this share of the budget; null where there is no useful sketch.</summary>
    public static int[]? Anneal(Run run, Pins pins, Func<Run, Family> kernels, double until)
    {
        int[] jobs = [.. Enumerable.Range(0, run.Shop.Jobs).Where(pins.HasFreeWork)];
        double share = until - run.Lead.Fraction;
        if (!Support.Covers(run.Variant) || jobs.Length < LeastJobs || !run.Lead.HasBudget(until) || run.Shop.Times.Length > MostOperations
            || (!run.Objective.IsSum() && run.Shop.HasAny(Constraints.Deadlines))
            || (run.Objective.NeedsDueDates() && Array.TrueForAll(jobs, job => run.Request.Problem.Jobs[job].Due is null)))
        {
            return null;
        }

        var options = new SolverOptions
        {
            Objective = run.Objective,
            TimeLimit = run.SearchTime * share,
            Iterations = (long?)(run.Options.Iterations * share),
            Threads = run.Workers.Length,
            Seed = run.Lead.Rng.Next(int.MaxValue),
        };
        var inner = new Run(new Request(Of(run, pins, jobs), options) { Width = run.Spec.Width }, System.Diagnostics.Stopwatch.GetTimestamp()) { Parent = run };
        Family family = kernels(inner);
        family.Dispatch(until: 0.15);
        AnnealingTeam.Search(family, family.Annealing(), until: 1);
        Array.ForEach(run.Workers, worker => worker.Spend(inner.Workers[worker.Index].Iterations));
        return FirstOrders.Arranged(run, inner.Best!.Orders.Jobs().Select(index => jobs[index]).Union(Enumerable.Range(0, run.Shop.Jobs)), begunFirst: false);
    }

    private static Problem Of(Run run, Pins pins, int[] jobs)
    {
        (Shop shop, Plant plant, IReadOnlyList<Job> given) = (run.Shop, run.Shop.Plant, run.Request.Problem.Jobs);
        var front = new GeneralTiming(shop, mostRounds: 1);
        front.Run(pins.Front);
        static double Openness(StationTicks station) => station.Openings is { Week: > 0 } open ? (double)open.WeekWork / open.Week : 1;
        StationTicks clock = plant.Stations.MaxBy(station => jobs.Sum(job => (double)Math.Max(0, station.Times[job])) / Openness(station))!;
        decimal At(long time) => shop.ToTime(time <= 0 ? time : clock.WorkAt(Math.Min(time, shop.Horizon)));
        decimal Takes(StationTicks station, long work) => shop.ToTime((long)Math.Round(work * Openness(clock) / Openness(station)));
        Job Simple(int job) => new()
        {
            Name = given[job].Name,
            Family = given[job].Family,
            Times = [.. plant.Stations.Select((station, machine) =>
                pins.IsFree((job * shop.Machines) + machine) ? Takes(station, station.Times[job]) : (decimal?)null)],
            Release = At(Math.Max(shop.Release[job], front.Completion(job))),
            Due = given[job].Due is null ? null : At(Math.Min(shop.Due[job], plant.Deadline[job])),
            Weight = given[job].Weight * (given[job].Deadline is null ? 1 : DeadlineWeight),
        };

        long[] free = [.. plant.Stations.Select((station, seat) => Math.Max(station.Opens, plant.LastEnd[seat]))];
        foreach (int cell in front.Cells)
        {
            free[front.SeatOf(cell)] = front.End(cell);
        }

        return new(jobs.Select(Simple), plant.Stations.Select((station, machine) =>
            RootBounds.Forward(station.Source.Rules, given, jobs) with { AvailableFrom = At(free[machine]) }));
    }
}
