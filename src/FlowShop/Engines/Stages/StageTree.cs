using System.Runtime.CompilerServices;
using FlowShop.Engines.General;
using FlowShop.Runtime;

namespace FlowShop.Engines.Stages;

/// <summary>
/// Tries the lists of all stages of a plain line, depth first, on one thread. Of the best schedules it seeks the one with the least sum of
/// starts. There each list is in the order of its starts, and no job starts after another could have been done in its place
/// (Giffler and Thompson 1960). So the stage that could first finish an operation gets its next job, from those that can start before then.
/// </summary>
internal sealed class StageTree
{
    /// <summary>The operations bounded that count as one iteration.</summary>
    private const int WorkPerIteration = 20_000;

    private readonly Worker worker;
    private readonly Shop shop;
    private readonly PlanEvaluator evaluator;
    private readonly Arrangement lists;

    // By stage: when its machines are free, ascending; its last start; and its jobs by rising tails.
    private readonly long[][] free;
    private readonly long[] lastStarts;
    private readonly int[][] byTail;

    // By job: its next stage, and when it arrives there. Tails are by cell.
    private readonly int[] next;
    private readonly long[] ready, heads, tails, least;
    private double until;
    private long cutoff, work;
    private bool complete;

    public StageTree(Worker worker, StageLine line)
    {
        (this.worker, shop, evaluator, lists) = (worker, line.Shop, new PlanEvaluator(line.Run), new Arrangement(line.Shop));
        (free, lastStarts, least) = (Array.ConvertAll(line.Stages, stage => new long[stage.Units]), new long[shop.Machines], new long[shop.Jobs]);
        (next, ready, heads, tails) = (new int[shop.Jobs], new long[shop.Jobs], new long[shop.Jobs], new long[shop.Times.Length]);
        for (int cell = tails.Length - 2; cell >= 0; cell--)
        {
            tails[cell] = shop.MachineOf(cell) == shop.Machines - 1 ? 0 : shop.Times[cell + 1] + tails[cell + 1];
        }

        byTail = [.. line.Stages.Select(int[] (_, machine) => [.. Enumerable.Range(0, shop.Jobs).OrderBy(job => tails[shop.Cell(job, machine)])])];
    }

    public long Nodes { get; private set; }

    /// <summary>The argument needs every operation to take time, and the search recurses once per operation.</summary>
    public static bool Suits(StageLine line) => line.IsPlain && line.Shop.Times.Min() > 0 && GeneralTree.Fits(line.Shop);

    /// <summary>Searches until this share of the budget is spent, and returns the least makespan if that settles the whole tree.</summary>
    public long? Search(double share)
    {
        (until, complete, cutoff) = (share, true, worker.Run.Best?.Value ?? RankObjective.Broken);
        Branch();
        return complete ? cutoff : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Branch()
    {
        (int first, long soonest) = (-1, long.MaxValue);
        for (int job = 0; job < shop.Jobs; job++)
        {
            if (next[job] < shop.Machines && Math.Max(ready[job], free[next[job]][0]) + shop.Time(job, next[job]) is long end && end < soonest)
            {
                (first, soonest) = (job, end);
            }
        }

        if (first < 0)
        {
            cutoff = evaluator.Value(lists);
            evaluator.Offer(worker, lists, cutoff);
            return;
        }

        int machine = next[first], last = lists.Counts[machine] > 0 ? lists.Row(machine)[^1] : -1;
        (long[] machines, long lastStart) = (free[machine], lastStarts[machine]);
        Span<long> was = stackalloc long[Math.Min(machines.Length, shop.Jobs + 1)];
        machines.AsSpan(machines.Length - was.Length).CopyTo(was);
        for (int rank = shop.Jobs - 1; rank >= 0 && soonest > lastStart; rank--)
        {
            int job = byTail[machine][rank];
            (long arrival, long start) = (ready[job], Math.Max(ready[job], machines[0]));
            if (next[job] == machine && start < soonest && (start > lastStart || (start == lastStart && job > last)) && IsOn())
            {
                (next[job], ready[job], lastStarts[machine]) = (machine + 1, start + shop.Time(job, machine), start);
                lists.Rows[machine][lists.Counts[machine]++] = job;
                StageList.Replace(machines, ready[job]);
                if (IsHopeful())
                {
                    Branch();
                }

                was.CopyTo(machines.AsSpan(machines.Length - was.Length));
                (next[job], ready[job], lastStarts[machine]) = (machine, arrival, lastStart);
                lists.Counts[machine]--;
            }
        }
    }

    private bool IsOn()
    {
        Nodes++;
        for (work += shop.Times.Length; work >= WorkPerIteration && complete; work -= WorkPerIteration)
        {
            complete = worker.HasBudget(until);
            worker.Spend(complete ? 1 : 0);
        }

        return complete;
    }

    /// <summary>Bounds each job by its route, and each stage by the least heads and tails that any number of its machines would share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsHopeful()
    {
        ready.CopyTo(heads, 0);
        Span<long> leastTails = stackalloc long[shop.Jobs];
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            (long[] machines, int count, long total) = (free[machine], 0, 0);
            Span<long> firstHeads = least.AsSpan(0, Math.Min(machines.Length, shop.Jobs));
            firstHeads.Fill(-Limits.MaxTicks);
            long opens = Math.Max(machines[0], lastStarts[machine]), longest = machines[^1];
            foreach (int job in byTail[machine])
            {
                if (next[job] <= machine)
                {
                    (int cell, long head) = (shop.Cell(job, machine), Ticks.Larger(heads[job], opens));
                    (heads[job], total, leastTails[count++]) = (head + shop.Times[cell], total + shop.Times[cell], tails[cell]);
                    longest = Ticks.Larger(longest, heads[job] + tails[cell]);
                    StageList.Replace(firstHeads, Ticks.Larger(firstHeads[0], -head));
                }
            }

            bool fits = count == 0;
            for (int used = 0; used < Math.Min(count, firstHeads.Length) && !fits; used++)
            {
                total += Math.Max(machines[used], -firstHeads[^(used + 1)]) + leastTails[used] - (cutoff - 1);
                fits = total <= 0;
            }

            if (!fits || longest >= cutoff)
            {
                return false;
            }
        }

        return true;
    }
}
