using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Bounds;

/// <summary>
/// Bounds a goal, and tests the deadlines, given some operations that are timed already: by each job alone, and by each stage as a
/// pool of open hours from which the rest of its work must be served. It holds for any orders.
/// </summary>
internal sealed class PlantBound
{
    private const int None = StationTicks.None;

    private readonly Shop shop;
    private readonly Plant plant;
    private readonly RankObjective aim;
    private readonly Soonest soonest;
    private readonly int[] topological;
    private readonly long[] heads, tails, ends, free, totals, alone, times, keys;
    private readonly List<int> open = [], stageSeats = [];
    private readonly PriorityQueue<long, long> longest = new();
    private readonly Func<int, (int, long, long)?> timed;
    private GeneralTiming? timing;

    public PlantBound(Run run)
    {
        (shop, plant, aim, soonest, topological) = (run.Shop, run.Shop.Plant, run.Aim, new Soonest(run.Shop), Precedences.Sorted(run.Request.Problem.Jobs));
        (heads, tails, free) = (new long[shop.Times.Length], new long[shop.Times.Length], new long[plant.Seats]);
        (ends, times, keys, totals, alone) =
            (new long[shop.Jobs], new long[shop.Jobs], new long[shop.Jobs], new long[aim.Terms.Length], new long[aim.Terms.Length]);
        timed = cell => timing!.SeatOf(cell) == None ? null : (timing.SeatOf(cell), timing.Start(cell), timing.End(cell));
        for (int cell = tails.Length - 1; cell >= 0; cell--)
        {
            if (plant.IsPending(cell) && !plant.LeavesInBatches(cell) && plant.Along(cell, 1) is not None and int next && plant.IsPending(next))
            {
                tails[cell] = shop.MinWait[shop.MachineOf(cell)] + shop.Times[next] + tails[next];
            }
        }
    }

    /// <summary>All that it holds for. A rule that only delays may join the list as it is.</summary>
    public static Support Support { get; } = new(
        [.. Support.Convex, Objective.LateJobs, Objective.TotalSetup, Objective.MovedOperations],
        Support.Forward | Shop.PlantRules | Constraints.MaxIdle | Constraints.MaxWait
            | Constraints.Buffers | Constraints.Factories | Constraints.ForbiddenChangeovers | Variant.Mix | Variant.Freeze);

    /// <summary><see cref="RankObjective.Broken"/> if no valid schedule follows.</summary>
    /// <param name="evaluator">It has timed the operations that stand first on their seats.</param>
    /// <param name="setups">By stage, the changeover time that the others need at least; or null.</param>
    /// <param name="allSetups">The same over all stages, if more is known of that.</param>
    /// <param name="enough">It may return as soon as it has this much.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Of(PlanEvaluator evaluator, long[]? setups = null, long allSetups = 0, long enough = RankObjective.Broken)
    {
        timing = evaluator.Timing;
        plant.LastEnd.CopyTo(free, 0);
        foreach (int cell in timing.Cells)
        {
            free[timing.SeatOf(cell)] = timing.End(cell);
        }

        aim.Clear(alone);
        evaluator.AddOperations(alone);
        aim.Add(alone, CostBasis.Changeovers, Math.Max(allSetups, setups?.Sum() ?? 0));
        foreach (int job in topological)
        {
            long ready = 0;
            foreach (int other in plant.After[job])
            {
                ready = Math.Max(ready, ends[other]);
            }

            if ((ends[job] = soonest.End(job, ready, free, timed)) > plant.Deadline[job])
            {
                return RankObjective.Broken;
            }

            soonest.Starts.CopyTo(heads, shop.Cell(job, 0));
            aim.AddLeast(alone, job, ends[job]);
        }

        alone.CopyTo(totals, 0);
        for (int machine = 0; machine < shop.Machines && aim.Value(totals, 0) < enough; machine++)
        {
            if (Open(machine) && !RaiseTotals(machine, setups?[machine] ?? 0))
            {
                return RankObjective.Broken;
            }
        }

        return Math.Min(RankObjective.Broken, aim.Value(totals, 0));
    }

    /// <summary>Lists the stage's untimed jobs and its seats, and makes those free when the first job can be there.</summary>
    private bool Open(int machine)
    {
        open.Clear();
        stageSeats.Clear();
        long first = long.MaxValue;
        for (int job = 0; job < shop.Jobs; job++)
        {
            int cell = shop.Cell(job, machine);
            if (plant.IsPending(cell) && timing!.SeatOf(cell) == None)
            {
                open.Add(job);
                first = Math.Min(first, heads[cell]);
            }
        }

        for (int index = 0; open.Count > 0 && index < shop.Factories * plant.UnitsOf(machine); index++)
        {
            int seat = plant.Seat(index / plant.UnitsOf(machine), machine, index % plant.UnitsOf(machine));
            stageSeats.Add(seat);
            free[seat] = Math.Max(Math.Max(free[seat], first), plant.StationOf(seat).Opens);
        }

        return open.Count > 0;
    }

    /// <summary>False if the stage cannot meet the deadlines.</summary>
    private bool RaiseTotals(int machine, long setups)
    {
        for (int index = 0; index < totals.Length; index++)
        {
            if (aim.Terms[index] is { Form.Basis: CostBasis.Jobs, Rising: var costs })
            {
                totals[index] = Math.Max(totals[index], !costs.Form.IsSum ? Latest(machine, costs.Due, setups)
                    : costs.Form.IsConvex ? alone[index] + Queueing(machine, costs)
                    : LateWeight(machine, costs));
            }
        }

        return !shop.HasAny(Constraints.Deadlines) || Latest(machine, plant.Deadline, setups) <= 0;
    }

    /// <summary>Sorts the open jobs' times by when each must leave the stage to be on time.</summary>
    private int ByUrgency(int machine, long[] due, JobCosts? weighted = null)
    {
        int count = 0;
        foreach (int job in open)
        {
            if (weighted is null || WeightOf(weighted, job) > 0)
            {
                (keys[count], times[count++]) = (due[job] - tails[shop.Cell(job, machine)], shop.Time(job, machine));
            }
        }

        Array.Sort(keys, times, 0, count);
        return count;
    }

    /// <summary>The greatest lateness: all jobs that are due by some date are served no sooner than the stage has worked that long.</summary>
    private long Latest(int machine, long[] due, long setups)
    {
        (int count, long work, long latest) = (ByUrgency(machine, due), 0, long.MinValue);
        for (int index = 0; index < count && keys[index] < Limits.MaxTicks / 2; index++)
        {
            work += times[index] + (index == count - 1 ? setups : 0);
            latest = latest == long.MinValue || work > Capacity(keys[index] + latest) ? Math.Max(latest, Served(work) - keys[index]) : latest;
        }

        return latest;
    }

    /// <summary>What queueing adds to a sum: the k-th job is served no sooner than the k shortest, and the least weight pays for that.</summary>
    private long Queueing(int machine, JobCosts costs)
    {
        (int count, long work, long lateness, long lightest) = (ByUrgency(machine, costs.Due, costs), 0, 0, long.MaxValue);
        Array.Sort(times, 0, count);
        for (int index = 0; index < count; index++)
        {
            lateness += (work += times[index]) > Capacity(keys[index]) ? Math.Max(0, Served(work) - keys[index]) : 0;
        }

        foreach (int job in open)
        {
            (lightest, lateness) = WeightOf(costs, job) is > 0 and long weight
                ? (Math.Min(lightest, weight), lateness - Math.Max(0, ends[job] - costs.Due[job]))
                : (lightest, lateness);
        }

        return lateness > 0 ? lightest * lateness : 0;
    }

    /// <summary>Moore and Hodgson's rule gives the fewest late jobs, and they weigh no less than the lightest.</summary>
    private long LateWeight(int machine, JobCosts costs)
    {
        (int count, long work, int late) = (ByUrgency(machine, costs.Due, costs), 0, 0);
        longest.Clear();
        for (int index = 0; index < count; index++)
        {
            longest.Enqueue(times[index], -times[index]);
            (work, late) = (work += times[index]) > Capacity(keys[index]) ? (work - longest.Dequeue(), late + 1) : (work, late);
        }

        count = 0;
        foreach (int job in open)
        {
            count += (times[count] = WeightOf(costs, job)) > 0 ? 1 : 0;
        }

        Array.Sort(times, 0, count);
        return times.Take(late).Sum();
    }

    private static long WeightOf(JobCosts costs, int job) => costs.Of(job, costs.Due[job] + 1);

    /// <summary>The open time of the stage's seats until then.</summary>
    private long Capacity(long time)
    {
        long work = 0;
        foreach (int seat in stageSeats)
        {
            work += time > free[seat] && plant.StationOf(seat) is var station ? station.WorkAt(Math.Min(time, shop.Horizon)) - station.WorkAt(free[seat]) : 0;
            work = Math.Min(work, Limits.MaxTicks);
        }

        return work;
    }

    /// <summary>When the stage can have done this much work.</summary>
    private long Served(long work)
    {
        (long low, long high) = (long.MaxValue, long.MaxValue);
        foreach (int seat in stageSeats)
        {
            (low, high) = (Math.Min(low, plant.StationOf(seat).After(free[seat], work / stageSeats.Count)),
                Math.Min(high, plant.StationOf(seat).After(free[seat], work)));
        }

        while (low < high)
        {
            long middle = low + ((high - low) / 2);
            (low, high) = Capacity(middle) >= work ? (low, middle) : (middle + 1, high);
        }

        return high;
    }
}
