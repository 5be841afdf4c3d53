using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Bounds;

/// <summary>
/// Bounds what the open jobs cost after the work that the lines already have, by looking at one job or one machine at a
/// time. That holds for any orders. Limits that only delay (maximum waits and idle times, buffers) are dropped; a
/// machine's least changeover and rest become part of each operation, and come off its head.
/// </summary>
internal sealed class Relaxation
{
    private readonly Shop shop;
    private readonly JobCosts costs;
    private readonly OneMachine single;
    private readonly SetupFloor?[] setups;
    private readonly long?[] machineEnds;

    // Per job: its times and least waits together, and where the sweep over the machines has got to.
    private readonly long[] lengths;
    private readonly long[] ready;
    private readonly long[] rest;

    public Relaxation(Shop shop, Objective objective)
    {
        (this.shop, costs, single) = (shop, new JobCosts(shop, objective).Rising, new OneMachine(shop));
        setups = Array.ConvertAll(shop.Setups, table => table is null ? null : new SetupFloor(table));
        (lengths, ready, rest, machineEnds) = (new long[shop.Jobs], new long[shop.Jobs], new long[shop.Jobs], new long?[shop.Factories]);
        Loads = new long[shop.Machines];
        long[] times = shop.Times, loads = Loads, waits = shop.MinWait;
        bool skips = shop.HasAny(Constraints.SkippedMachines);
        for (int job = 0, cell = 0; job < lengths.Length; job++)
        {
            long wait = 0;
            for (int machine = 0; machine < loads.Length; machine++, cell++)
            {
                if (!skips || !shop.Skips(job, machine))
                {
                    lengths[job] += wait + times[cell];
                    loads[machine] += times[cell];
                    wait = waits[machine];
                }
            }
        }
    }

    /// <summary>What it holds for, as do the bounds that are built on it.</summary>
    public static Support Support { get; } =
        new(Support.Convex, Support.Forward | Constraints.MaxIdle | Constraints.MaxWait | Constraints.Buffers | Constraints.Factories);

    /// <summary>Per machine, the times of all jobs.</summary>
    public long[] Loads { get; }

    /// <summary>
    /// The machines most worth studying: the first, the last and the busiest. Makespan gains little by it while heads are only the
    /// jobs' own times.
    /// </summary>
    public Func<int, bool> FewMachines()
    {
        int busiest = 0;
        for (int machine = 1; machine < shop.Machines; machine++)
        {
            busiest = Loads[machine] > Loads[busiest] ? machine : busiest;
        }

        bool gains = costs.Form.IsSum || costs.Form.NeedsDueDates || shop.HasAny(Constraints.Releases | Constraints.Factories);
        return machine => gains && (machine == busiest || machine == 0 || machine == shop.Machines - 1);
    }

    /// <summary>A bound on the sum or the greatest of the open jobs' rising costs, in O(nm) and O(n log n) a studied machine.</summary>
    /// <param name="open">At least one job.</param>
    /// <param name="ends">A row per line that takes jobs: when each machine ends its last operation, or null if it has had none.</param>
    /// <param name="studied">Whether a machine gets the costlier bounds.</param>
    /// <param name="enough">It may return as soon as it has this much.</param>
    public long Bound(ReadOnlySpan<int> open, ReadOnlySpan<long?> ends, Func<int, bool> studied, long enough = long.MaxValue)
    {
        Release(open);
        int lines = ends.Length / shop.Machines;
        bool sum = costs.Form.IsSum;
        long bound = long.MinValue, own = costs.Nothing;
        for (int machine = 0; machine < shop.Machines && bound < enough; machine++)
        {
            Visit(machine, open, ends);
            if (!single.Jobs.IsEmpty)
            {
                bound = Math.Max(bound, !sum ? LatestOnMachine(machine, lines, studied(machine)) : studied(machine) ? SumOnMachine(machine, open, lines) : 0);
            }
        }

        foreach (int job in open)
        {
            own = costs.Join(own, OwnCost(job));
        }

        return Math.Max(bound, own);
    }

    /// <summary>Shows each machine in turn, on its own, with arguments as for <see cref="Bound"/>.</summary>
    public void Sweep(ReadOnlySpan<int> open, ReadOnlySpan<long?> ends, Action<OneMachine> look)
    {
        Release(open);
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            Visit(machine, open, ends);
            look(single);
        }
    }

    /// <summary>The job's completion if it came first, as far as the latest sweep has found.</summary>
    public long EarliestEnd(int job) => ready[job] + rest[job];

    private long OwnCost(int job) => costs.Of(job, EarliestEnd(job));

    private void Release(ReadOnlySpan<int> open)
    {
        foreach (int job in open)
        {
            (ready[job], rest[job]) = (shop.Release[job], lengths[job]);
        }
    }

    /// <summary>Takes every open job through the machine as if it came first, and shows them on it alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int machine, ReadOnlySpan<int> open, ReadOnlySpan<long?> ends)
    {
        long? earliest = ends[machine];
        for (int line = 0; line * shop.Machines < ends.Length; line++)
        {
            machineEnds[line] = ends[(line * shop.Machines) + machine];
            earliest = machineEnds[line] is null || machineEnds[line] < earliest ? machineEnds[line] : earliest;
        }

        long[] times = shop.Times, due = costs.Due;
        long free = earliest ?? shop.AvailableFrom[machine], idle = shop.MinIdle[machine], wait = shop.MinWait[machine];
        bool skips = shop.HasAny(Constraints.SkippedMachines), used = earliest.HasValue, lateness = !costs.Form.IsSum;
        int machines = shop.Machines;
        SetupFloor? floor = setups[machine];
        single.Clear();
        foreach (int job in open)
        {
            if (!skips || !shop.Skips(job, machine))
            {
                long time = times[(job * machines) + machine], gap = idle + (floor?.Before(job) ?? 0);
                long head = Math.Max(ready[job], used ? free + gap : free);
                single.Add(job, head - gap, time + gap, rest[job] - time - (lateness ? due[job] : 0));
                ready[job] = head + time + wait;
                rest[job] -= time + wait;
            }
        }
    }

    private long LatestOnMachine(int machine, int lines, bool studied)
    {
        long extra = setups[machine]?.Entries(single.Jobs, lines) ?? 0, bound = single.Load(machineEnds.AsSpan(0, lines), extra);
        return !studied ? bound : Math.Max(Math.Max(bound, single.LongestTailFirst(lines)), lines > 1 ? single.SharedLoad(lines, extra) : bound);
    }

    private long SumOnMachine(int machine, ReadOnlySpan<int> open, int lines)
    {
        long skipping = 0, visiting = 0, dues = 0, lightest = long.MaxValue, lateness = 0;
        foreach (int job in open)
        {
            long weight = shop.Weight[job];
            if (shop.Skips(job, machine))
            {
                skipping += OwnCost(job);
            }
            else if (weight > 0 && costs.Form.NeedsDueDates)
            {
                visiting += OwnCost(job);
                dues += weight * shop.Due[job];
                lightest = Math.Min(lightest, weight);
                lateness += Math.Max(0, EarliestEnd(job) - shop.Due[job]);
            }
        }

        // Tardiness is at least lateness. Or: the least weight pays for the queue, and the rest of each weight for the job alone.
        long bound = single.WeightedEnds(lines) - dues;
        return skipping + (lightest == long.MaxValue ? bound : Math.Max(bound, visiting + (lightest * (single.PairedTardiness(lines) - lateness))));
    }
}
