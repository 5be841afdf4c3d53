using System.Runtime.CompilerServices;
using FlowShop.Bounds;
using FlowShop.Runtime;

namespace FlowShop.Engines.General;

/// <summary>
/// Bounds a sum for one job order on a line that every job visits in full. The k-th place ends on each machine no sooner than the k
/// shortest jobs could, which gives every job a least cost in every place. The cheapest way to give each job a place is the bound.
/// It needs only that costs rise with time, so a night between two places counts in full.
/// </summary>
internal sealed class PlaceBound
{
    private readonly Shop shop;
    private readonly RankObjective aim;
    private readonly StationTicks[] stations;
    private readonly Assignment[] assignments;

    // The hours of all machines, if they have the same and no wait runs on past them. Places are then timed in open time.
    private readonly Openings? shared;

    // By machine, the jobs from the shortest to the longest.
    private readonly int[][] byTime;
    private readonly int[] open;

    // By place and machine, when the places before it have ended at the soonest; and by open job and place, the job's soonest completion.
    private readonly long[] free, ends, totals, releases;

    public PlaceBound(Run run, StationTicks[] stations)
    {
        (shop, aim, this.stations) = (run.Shop, run.Aim, stations);
        assignments = Array.ConvertAll(aim.Terms, _ => new Assignment(shop.Jobs));
        shared = !shop.HasAny(Constraints.MinWait) && Array.TrueForAll(stations, each => each.Openings == stations[0].Openings) ? stations[0].Openings : null;
        releases = Array.ConvertAll(shop.Release, Counted);
        byTime = [.. stations.Select(int[] (_, machine) => [.. Enumerable.Range(0, shop.Jobs).OrderBy(job => shop.Time(job, machine))])];
        (open, free, ends) = (new int[shop.Jobs], new long[shop.Jobs * shop.Machines], new long[shop.Jobs * shop.Jobs]);
        totals = new long[aim.Terms.Length];
    }

    public static bool Helps(Run run) =>
        !run.Shop.HasAny(Constraints.SkippedMachines) && Array.Exists(run.Aim.Terms, term => term.Form is { IsSum: true, Basis: CostBasis.Jobs });

    /// <param name="placed">A bit for each job of the order's beginning. Some job is left.</param>
    /// <param name="machineEnds">When each machine has done those.</param>
    /// <param name="settled">Their totals.</param>
    /// <param name="next">Gets, for each job that is left, a bound for when it comes next.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Of(ulong placed, ReadOnlySpan<long> machineEnds, ReadOnlySpan<long> settled, Span<long> next)
    {
        int count = 0;
        for (int job = 0; job < shop.Jobs; job++)
        {
            (open[count], count) = (job, count + (int)((~placed >> job) & 1));
        }

        for (int machine = 0; machine < machineEnds.Length; machine++)
        {
            free[machine] = Counted(machineEnds[machine]);
        }

        settled.CopyTo(totals);
        TimePlaces(placed, count);
        for (int index = 0; index < totals.Length; index++)
        {
            if (aim.Terms[index] is { Form.Basis: CostBasis.Jobs, Rising: var costs })
            {
                totals[index] = costs.Join(totals[index], Least(assignments[index], costs, count));
            }
        }

        Span<long> raised = stackalloc long[totals.Length];
        for (int row = 0; row < count; row++)
        {
            for (int index = 0; index < totals.Length; index++)
            {
                raised[index] = totals[index] + (aim.Terms[index].Form is { IsSum: true, Basis: CostBasis.Jobs } ? assignments[index].Regret(row, 0) : 0);
            }

            next[open[row]] = aim.Value(raised, 0);
        }

        return aim.Value(totals, 0);
    }

    private long Counted(long time) => shared?.WorkAt(time) ?? time;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TimePlaces(ulong placed, int count)
    {
        int machines = shop.Machines;
        Span<long> first = stackalloc long[machines], work = stackalloc long[machines], next = stackalloc long[machines];
        Span<int> taken = stackalloc int[machines];
        first.Fill(long.MaxValue);
        for (int place = 0; place < count; place++)
        {
            next.Fill(long.MaxValue);
            for (int index = 0; index < count; index++)
            {
                (int job, long ready, long end) = (open[index], releases[open[index]], 0);
                for (int machine = 0; machine < machines; machine++)
                {
                    long start = Ticks.Larger(ready, free[(place * machines) + machine]);
                    end = After(machine, start, shop.Time(job, machine));
                    (first[machine], next[machine]) = (Ticks.Smaller(first[machine], start), Ticks.Smaller(next[machine], end));
                    ready = end + shop.MinWait[machine];
                }

                ends[(index * count) + place] = shared is null ? end : Math.Min(shop.Horizon, shared.After(0, end));
            }

            for (int machine = 0; machine < machines && place + 1 < count; machine++)
            {
                while (((placed >> byTime[machine][taken[machine]]) & 1) == 1)
                {
                    taken[machine]++;
                }

                work[machine] += shop.Time(byTime[machine][taken[machine]++], machine);
                free[((place + 1) * machines) + machine] = Math.Max(next[machine], After(machine, first[machine], work[machine]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long After(int machine, long start, long work) => shared is not null ? start + work : Math.Min(shop.Horizon, stations[machine].After(start, work));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Least(Assignment assignment, JobCosts costs, int count)
    {
        long last = long.MaxValue;
        for (int index = 0; index < count; index++)
        {
            for (int place = 0; place < count; place++)
            {
                assignment[index, place] = costs.Of(open[index], ends[(index * count) + place]);
            }

            last = Math.Min(last, assignment[index, count - 1]);
        }

        return costs.Form.IsSum ? assignment.Least(count) : last;
    }
}
