using FlowShop.Runtime;

namespace FlowShop.Engines.JobOrder;

/// <summary>Job orders by simple rules, each in O(n log n), with every job behind its predecessors.</summary>
internal static class FirstOrders
{
    public static IEnumerable<int[]> Of(Run run, FrozenOperations frozen)
    {
        (Shop shop, Plant plant, IReadOnlyList<Job> jobs) = (run.Shop, run.Shop.Plant, run.Request.Problem.Jobs);
        bool dated = Array.Exists(run.Aim.Terms, term => term.Form.NeedsDueDates);

        // A predecessor must be done in time for the jobs that wait for it.
        long[] deadlines = [.. plant.Deadline];
        foreach (int job in Enumerable.Reverse(Precedences.Sorted(jobs)))
        {
            Array.ForEach([.. plant.After[job], .. plant.Behind[job]], other =>
                deadlines[other] = Math.Min(deadlines[other], deadlines[job] - shop.TotalTime(job)));
        }

        IEnumerable<int> all = Enumerable.Range(0, shop.Jobs);
        int[] urgent = [.. all.OrderBy(job => dated ? Math.Min(deadlines[job], shop.Due[job]) : shop.Release[job])];
        yield return Arranged(run, frozen, urgent);
        yield return Arranged(run, frozen, urgent.OrderBy(job => deadlines[job]));
        yield return Arranged(run, frozen, all.OrderBy(job => shop.Release[job] + (shop.TotalTime(job) / (shop.Weight[job] + 0.01))));
        for (int window = shop.Jobs; window >= 8 && shop.HasAny(Constraints.Setups); window /= 2)
        {
            yield return Arranged(run, frozen, urgent.Chunk(window).SelectMany(chunk => chunk.GroupBy(job => jobs[job].Family).SelectMany(family => family)));
        }
    }

    /// <summary>The second of these orders, in which the jobs with deadlines come first.</summary>
    public static int[] ByDeadlines(Run run, FrozenOperations frozen) => Of(run, frozen).ElementAt(1);

    /// <summary>The jobs with nothing left to place, then those that have begun, the farthest along first, then the others as wanted.</summary>
    public static int[] Arranged(Run run, FrozenOperations frozen, IEnumerable<int> wanted, bool begunFirst = true)
    {
        (Shop shop, int[] placed) = (run.Shop, frozen.Placed);
        int Reached(int job) =>
            Enumerable.Range(0, shop.Machines).LastOrDefault(machine => shop.Plant.Started.ContainsKey(shop.Cell(job, machine)), -1);
        return [.. placed,
            .. Precedences.Sorted(run.Request.Problem.Jobs, begunFirst && shop.Plant.Started.Count > 0
                ? wanted.OrderByDescending(Reached)
                : wanted).Except(placed)];
    }
}
