using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>The orders in which a construction can take the movable jobs. Among equals, the earlier listed comes first.</summary>
internal static class Priority
{
    public static string[] Names => ["longest", "shortest", "spread", "due", "listed", "random"];

    public static int[] Default(Run run) => Of(run, run.Objective.NeedsDueDates() ? "due" : run.Objective.IsSum() ? "shortest" : "longest");

    public static int[] Of(Run run, string name)
    {
        Shop shop = run.Shop;
        int[] jobs = run.Spec.MovableJobs();
        if (name == "random")
        {
            run.Lead.Rng.Shuffle<int>(jobs);
        }

        return Workable(run, name switch
        {
            "longest" => Neh.LongestFirst(shop, jobs),
            "shortest" =>
                [.. jobs.OrderBy(job => shop.Weight[job] == 0 ? double.MaxValue : (double)(shop.Release[job] + shop.TotalTime(job)) / shop.Weight[job])],
            "spread" => [.. jobs.OrderByDescending(job => MeanPlusDeviation(shop, job))],
            "due" => [.. jobs.OrderBy(job => shop.Due[job])],
            _ => jobs,
        });
    }

    /// <summary>These jobs with each behind its predecessors, so that a construction can always put the next one last.</summary>
    public static int[] Workable(Run run, int[] jobs) =>
        run.Shop.HasAny(Constraints.Precedence) ? [.. Precedences.Sorted(run.Request.Problem.Jobs, jobs).Intersect(jobs)] : jobs;

    /// <summary>The mean of a job's times plus their sample standard deviation (Dong, Huang and Chen 2008).</summary>
    private static double MeanPlusDeviation(Shop shop, int job)
    {
        double mean = (double)shop.TotalTime(job) / shop.Machines, squares = 0;
        foreach (long time in shop.TimesOf(job))
        {
            squares += (time - mean) * (time - mean);
        }

        return mean + Math.Sqrt(squares / Math.Max(1, shop.Machines - 1));
    }
}
