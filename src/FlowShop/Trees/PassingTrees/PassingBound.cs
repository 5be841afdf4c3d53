using System.Runtime.CompilerServices;

namespace FlowShop.Trees.PassingTrees;

/// <summary>
/// Lower bounds for a node of <see cref="PassingNodes"/>. Each job's earliest start is carried down the machines whose
/// orders are open. Whatever its order, a machine ends no sooner than it would serving jobs as they arrive; with a maximum
/// idle time it then starts no sooner than its longest possible run before that. For a maximum objective each machine also
/// gives Carlier's bound: over sets of jobs, the least head plus their times plus the least tail.
/// </summary>
internal sealed class PassingBound
{
    private readonly PassingNodes nodes;
    private readonly Shop shop;
    private readonly long[] heads, sortedHeads, sortedGaps, loads;

    // Per machine: the most that a gap can grow by idling and setting up, or null without a maximum idle time.
    private readonly long?[] stretch;

    // By machine and job: the least time from when the machine is free of the job to the end. And the visitors, longest tail first.
    private readonly long[][] tails;
    private readonly int[][] byTail;
    private readonly long fedEnd;

    public PassingBound(PassingNodes nodes)
    {
        (this.nodes, shop) = (nodes, nodes.Shop);
        (heads, sortedHeads, sortedGaps, loads) = (new long[shop.Jobs], new long[shop.Jobs], new long[shop.Jobs], new long[shop.Jobs]);
        (stretch, tails, byTail) = (new long?[shop.Machines], new long[shop.Machines][], new int[shop.Machines][]);

        // Tails are heads on the mirrored line.
        long[] rest = new long[shop.Jobs];
        for (int machine = shop.Machines - 1; machine >= 0; machine--)
        {
            stretch[machine] = nodes.Graph.Slack(machine) + (shop.Setups[machine]?.Longest ?? 0);
            (long[] gap, ulong visitors) = (nodes.Gap[machine], nodes.Visitors[machine]);
            long[] tail = tails[machine] = new long[shop.Jobs];
            foreach (int job in new JobMask(visitors))
            {
                rest[job] += nodes.Leave[machine][job] - shop.Time(job, machine);
            }

            Raise(machine, visitors, rest, free: 0, end: 0);
            foreach (int job in new JobMask(visitors))
            {
                tail[job] = rest[job] - shop.MinIdle[machine];
                rest[job] = tail[job] + gap[job];
            }

            byTail[machine] = [.. Enumerable.Range(0, shop.Jobs).Where(job => !shop.Skips(job, machine)).OrderByDescending(job => tail[job])];
        }

        fedEnd = shop.AvailableFrom[0] + nodes.Gap[0].Sum() - shop.MinIdle[0] + shop.MinWait[0];
    }

    /// <summary>The bound of an inner node, or any value from the cutoff on. It also raises the state to what it finds implied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Of(int depth, Span<long> state, ulong open, long cutoff)
    {
        (int machine, int position) = nodes.Level(depth);
        bool sum = nodes.Objective.IsSum(), skips = shop.HasAny(Constraints.SkippedMachines);
        long end = Tighten(machine, position, state, open);
        long[] heads = this.heads;
        state[..^1].CopyTo(heads);
        long longest = 0, limit = cutoff > Limits.MaxTicks ? cutoff : cutoff + nodes.Graph.Offset;
        foreach (int job in nodes.Rows[machine].AsSpan(0, position))
        {
            longest = Ticks.Larger(longest, heads[job] + nodes.Gap[machine][job] + tails[machine][job]);
            heads[job] += nodes.Leave[machine][job];
        }

        for (ulong jobs = open; ;)
        {
            if (!sum && jobs != 0 && (longest = Math.Max(longest, Carlier(machine, jobs, end))) >= limit)
            {
                break;
            }

            long[] leave = nodes.Leave[machine];
            foreach (int job in new JobMask(jobs))
            {
                heads[job] += leave[job];
            }

            // The job that ends this machine, one of those open, has yet to pass the next.
            long arrival = end - shop.MinIdle[machine] + shop.MinWait[machine];
            if (++machine == shop.Machines)
            {
                break;
            }

            long last = skips ? 0 : arrival + Least(nodes.Gap[machine], jobs);
            jobs = nodes.Visitors[machine];
            end = Raise(machine, jobs, heads, shop.AvailableFrom[machine], last);
        }

        return sum ? LeastSum() : Math.Max(longest, machine == shop.Machines ? heads.Max() : 0) - nodes.Graph.Offset;
    }

    /// <summary>
    /// Idzikowski, Rudy and Gnatowski's makespan bound: over the machines, the time so far, each open operation with its
    /// minimum idle time, and the least time on each later machine. No idle time is charged before a first operation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Published(int depth, ReadOnlySpan<long> state, ulong open)
    {
        int current = nodes.Level(depth).Machine;
        long longest = 0, later = 0;
        for (int machine = shop.Machines - 1; machine >= current; machine--)
        {
            long load = machine == current ? state[^1] : 0, least = long.MaxValue;
            foreach (int job in new JobMask(machine == current ? open : nodes.Visitors[machine]))
            {
                load += nodes.Gap[machine][job];
            }

            for (int job = 0; job < shop.Jobs; job++)
            {
                least = Math.Min(least, shop.Time(job, machine));
            }

            longest = Math.Max(longest, nodes.Visitors[machine] == 0 ? 0 : load - shop.MinIdle[machine] + later);
            later += least;
        }

        return longest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Least(ReadOnlySpan<long> times, ulong jobs)
    {
        long least = long.MaxValue;
        foreach (int job in new JobMask(jobs))
        {
            least = -Ticks.Larger(-least, -times[job]);
        }

        return least;
    }

    /// <summary>
    /// Raises the open jobs to the machine's next possible start, and pulls the placed ones after them. Returns when the machine is
    /// done at best.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Tighten(int machine, int position, Span<long> state, ulong open)
    {
        long end = Raise(machine, open, state, state[^1], nodes.Fed && machine == 1 ? fedEnd + Least(nodes.Gap[1], open) : 0);
        if (position > 0 && stretch[machine] is { } most)
        {
            int last = nodes.Rows[machine][position - 1];
            state[last] = Math.Max(state[last], Least(state, open) - nodes.Gap[machine][last] - most);
            nodes.PullBack(machine, position - 1, state);
        }

        return end;
    }

    /// <summary>
    /// Raises the jobs' times to their earliest starts on the machine. Returns when it is free of them at best, which is no sooner
    /// than <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Raise(int machine, ulong jobs, Span<long> times, long free, long end)
    {
        long[] gap = nodes.Gap[machine], sorted = sortedHeads, gaps = sortedGaps;
        int count = 0;
        foreach (int job in new JobMask(jobs))
        {
            int at = count++;
            for (; at > 0 && sorted[at - 1] > times[job]; at--)
            {
                (sorted[at], gaps[at]) = (sorted[at - 1], gaps[at - 1]);
            }

            (sorted[at], gaps[at]) = (times[job], gap[job]);
        }

        long time = free, load = 0;
        for (int index = 0; index < count; index++)
        {
            time = Ticks.Larger(time, sorted[index]) + gaps[index];
            load += gaps[index];
        }

        end = Math.Max(end, time);
        if (count > 0 && stretch[machine] is { } most && (double)most * (count - 1) <= end)
        {
            free = Math.Max(free, end - load - (most * (count - 1)));
        }

        foreach (int job in new JobMask(jobs))
        {
            times[job] = Ticks.Larger(times[job], free);
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Carlier(int machine, ulong jobs, long end)
    {
        (long[] gap, long[] tail) = (nodes.Gap[machine], tails[machine]);

        // Takes the jobs by falling tail. Per job taken: its head, and that head plus the times of all taken with no smaller head.
        long[] taken = sortedHeads, ends = sortedGaps;
        long longest = 0, least = 0;
        int count = 0;
        foreach (int job in byTail[machine])
        {
            if ((jobs & (1UL << job)) == 0)
            {
                continue;
            }

            long head = heads[job], own = head + gap[job], latest = 0;
            for (int index = 0; index < count; index++)
            {
                long behind = (head - taken[index]) >> 63;
                own += loads[index] & behind;
                latest = Ticks.Larger(latest, ends[index] += gap[job] & ~behind);
            }

            (taken[count], ends[count], loads[count]) = (head, own, gap[job]);
            count++;
            least = tail[job];
            longest = Ticks.Larger(longest, Ticks.Larger(latest, own) + least);
        }

        return Math.Max(longest, end + least);
    }

    /// <summary>Each job at its earliest completion. Earliness is left out, since a later completion may lessen it.</summary>
    private long LeastSum()
    {
        long total = 0;
        for (int job = 0; job < shop.Jobs; job++)
        {
            total += nodes.Graph.Cost(job, nodes.Graph.Costs.Form.IsRegular ? heads[job] : Math.Max(heads[job], shop.Due[job]));
        }

        return total;
    }
}
