using FlowShop.Runtime;

namespace FlowShop.Engines.JobOrder;

/// <summary>Job orders by simple rules, each in O(n log n), with every job behind its predecessors.</summary>
internal static class FirstOrders
{
    /// <summary>The jobs for each machine that keep a line busy. Fitted on generated weeks.</summary>
    private const int JobsPerSeat = 8;

    public static IEnumerable<int[]> Of(Run run, FrozenOperations frozen)
    {
        (Shop shop, IReadOnlyList<Job> jobs, long[] deadlines) = (run.Shop, run.Request.Problem.Jobs, Deadlines(run));
        bool dated = Array.Exists(run.Aim.Terms, term => term.Form.NeedsDueDates);
        IEnumerable<int> all = Enumerable.Range(0, shop.Jobs);
        int[] urgent = [.. all.OrderBy(job => dated ? Math.Min(deadlines[job], shop.Due[job]) : shop.Release[job])];
        yield return Spaced(run, frozen, urgent);
        yield return ByDeadlines(run, frozen, urgent);
        yield return Spaced(run, frozen, all.OrderBy(job => shop.Release[job] + (shop.TotalTime(job) / (shop.Weight[job] + 0.01))));
        for (int window = shop.Jobs; window >= 8 && shop.HasAny(Constraints.Setups); window /= 2)
        {
            yield return Spaced(run, frozen, urgent.Chunk(window).SelectMany(chunk => chunk.GroupBy(job => jobs[job].Family).SelectMany(family => family)));
        }
    }

    /// <summary>The jobs with deadlines first, and then the others as wanted.</summary>
    public static int[] ByDeadlines(Run run, FrozenOperations frozen, IEnumerable<int> wanted)
    {
        long[] deadlines = Deadlines(run);
        return Spaced(run, frozen, wanted.OrderBy(job => deadlines[job]));
    }

    /// <summary>
    /// As <see cref="Arranged"/>, but a job that must be complete before another starts goes well ahead of it. Right behind it, the other
    /// would hold up the line until that has run empty. It goes at most halfway to the front, where the most urgent jobs are.
    /// </summary>
    public static int[] Spaced(Run run, FrozenOperations frozen, IEnumerable<int> wanted)
    {
        (Plant plant, int[] order) = (run.Shop.Plant, [.. wanted]);
        long[] places = new long[run.Shop.Jobs];
        foreach ((int position, int job) in order.Index())
        {
            places[job] = position;
        }

        foreach (int job in Enumerable.Reverse(Precedences.Sorted(run.Request.Problem.Jobs)))
        {
            long ahead = Math.Max(places[job] / 2, places[job] - (JobsPerSeat * plant.Seats));
            Array.ForEach(plant.After[job], other => places[other] = Math.Min(places[other], ahead));
            Array.ForEach(plant.Behind[job], other => places[other] = Math.Min(places[other], places[job]));
        }

        return Arranged(run, frozen, order.OrderBy(job => places[job]));
    }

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

    /// <summary>A predecessor must be done in time for the jobs that wait for it.</summary>
    private static long[] Deadlines(Run run)
    {
        (Shop shop, Plant plant) = (run.Shop, run.Shop.Plant);
        long[] deadlines = [.. plant.Deadline];
        foreach (int job in shop.HasAny(Constraints.Deadlines) ? Enumerable.Reverse(Precedences.Sorted(run.Request.Problem.Jobs)) : [])
        {
            Array.ForEach([.. plant.After[job], .. plant.Behind[job]], other =>
                deadlines[other] = Math.Min(deadlines[other], deadlines[job] - shop.TotalTime(job)));
        }

        return deadlines;
    }
}
