using FlowShop.Runtime;

namespace FlowShop.Engines.JobOrder;

/// <summary>Job orders by simple rules, each in O(n log n), with every job behind its predecessors.</summary>
internal sealed class FirstOrders(Run run, FrozenOperations frozen)
{
    /// <summary>The jobs for each machine that keep a line busy. Fitted on generated weeks.</summary>
    private const int JobsPerSeat = 8;

    private readonly Shop shop = run.Shop;
    private readonly IReadOnlyList<Job> jobs = run.Request.Problem.Jobs;

    /// <summary>Every job ahead of its predecessors.</summary>
    private int[] Backwards => field ??= [.. Enumerable.Reverse(Precedences.Sorted(jobs))];

    private long[] Deadlines => field ??= PassedOnDeadlines();

    /// <summary>The first is by the jobs' dates.</summary>
    public IEnumerable<int[]> All()
    {
        bool dated = Array.Exists(run.Aim.Terms, term => term.Form.NeedsDueDates);
        IEnumerable<int> all = Enumerable.Range(0, shop.Jobs);
        int[] urgent = [.. all.OrderBy(job => dated ? Math.Min(Deadlines[job], shop.Due[job]) : shop.Release[job])];
        yield return Spaced(urgent);
        if (shop.HasAny(Constraints.Deadlines))
        {
            yield return ByDeadlines(urgent);
        }

        yield return Spaced(all.OrderBy(job => shop.Release[job] + (shop.TotalTime(job) / (shop.Weight[job] + 0.01))));
        for (int window = shop.Jobs; window >= 8 && shop.HasAny(Constraints.Setups); window /= 2)
        {
            yield return Spaced(urgent.Chunk(window).SelectMany(chunk => chunk.GroupBy(job => jobs[job].Family).SelectMany(family => family)));
        }
    }

    /// <summary>The jobs with deadlines first, and then the others as wanted.</summary>
    public int[] ByDeadlines(IEnumerable<int> wanted) => Spaced(wanted.OrderBy(job => Deadlines[job]));

    /// <summary>
    /// As <see cref="Arranged"/>, but a job that must be complete before another starts goes well ahead of it. Right behind it, the other
    /// would hold up the line until that has run empty. It goes at most halfway to the front, where the most urgent jobs are.
    /// </summary>
    public int[] Spaced(IEnumerable<int> wanted)
    {
        (Plant plant, int[] order) = (shop.Plant, [.. wanted]);
        long[] places = new long[shop.Jobs];
        foreach ((int position, int job) in order.Index())
        {
            places[job] = position;
        }

        foreach (int job in Backwards)
        {
            long ahead = Math.Max(places[job] / 2, places[job] - (JobsPerSeat * plant.Seats));
            Array.ForEach(plant.After[job], other => places[other] = Math.Min(places[other], ahead));
            Array.ForEach(plant.Behind[job], other => places[other] = Math.Min(places[other], places[job]));
        }

        return Arranged(order.OrderBy(job => places[job]));
    }

    /// <summary>The jobs with nothing left to place, then those that have begun, the farthest along first, then the others as wanted.</summary>
    public int[] Arranged(IEnumerable<int> wanted, bool begunFirst = true)
    {
        int[] placed = frozen.Placed;
        int Reached(int job) =>
            Enumerable.Range(0, shop.Machines).LastOrDefault(machine => shop.Plant.Started.ContainsKey(shop.Cell(job, machine)), -1);
        wanted = begunFirst && shop.Plant.Started.Count > 0 ? wanted.OrderByDescending(Reached) : wanted;
        return [.. placed, .. Precedences.Sorted(jobs, wanted).Except(placed)];
    }

    /// <summary>A predecessor must be done in time for the jobs that wait for it.</summary>
    private long[] PassedOnDeadlines()
    {
        Plant plant = shop.Plant;
        long[] deadlines = [.. plant.Deadline];
        foreach (int job in shop.HasAny(Constraints.Deadlines) ? Backwards : [])
        {
            Array.ForEach([.. plant.After[job], .. plant.Behind[job]], other =>
                deadlines[other] = Math.Min(deadlines[other], deadlines[job] - shop.TotalTime(job)));
        }

        return deadlines;
    }
}
