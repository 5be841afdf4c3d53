using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Baselines;

/// <summary>
/// Liu and Reeves's LR(x) for total completion time on one line. With k jobs placed, the next is the one with the least
/// (n − k − 2)·idle + its completion + the completion of an average job after it, where idle time on machine i counts
/// m / (i + k·(m − i)/(n − 2)) times. The index reads the processing times alone; the finished orders are priced in full.
/// </summary>
internal sealed class LiuReeves
{
    private readonly Run run;
    private readonly Shop shop;
    private readonly int[] movable, open;

    // The open jobs' times as a row per machine; then per machine, its load and its open work; then per open job, its rank.
    private readonly double[][] times;
    private readonly double[] loads, work, idleFactors, indices, idles;
    private int count;

    private LiuReeves(Run run)
    {
        (this.run, shop, movable) = (run, run.Shop, run.Spec.MovableJobs());
        int padded = movable.Length + Vector<double>.Count;
        (open, indices, idles) = (new int[movable.Length], new double[padded], new double[padded]);
        times = [.. Enumerable.Range(0, shop.Machines).Select(_ => new double[padded])];
        (loads, work, idleFactors) = (new double[shop.Machines], new double[shop.Machines], new double[shop.Machines]);
    }

    /// <summary>
    /// Completes an order from each of the best first jobs, n/m of them by default, and offers it. Later tries end at a share of the
    /// time limit.
    /// </summary>
    public static void Offer(Engine engine, int? tries, double until)
    {
        Run run = engine.Run;
        var construction = new LiuReeves(run);
        Draft draft = engine.Line();
        int count = Math.Max(1, Math.Min(construction.movable.Length, tries ?? (run.Shop.Jobs / run.Shop.Machines)));
        for (int rank = 0; rank == 0 || (rank < count && !run.Lead.Stopped && run.TimeFraction < until); rank++)
        {
            construction.Build(draft, rank);
            run.Lead.Offer(draft);
        }
    }

    private void Build(Draft draft, int firstRank)
    {
        draft.Clear();
        Array.Clear(loads);
        Array.ForEach(run.Spec.Frozen[0], Advance);
        movable.CopyTo(open, 0);
        count = movable.Length;
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            work[machine] = 0;
            for (int index = 0; index < count; index++)
            {
                work[machine] += times[machine][index] = shop.Time(open[index], machine);
            }
        }

        List<int> order = [];
        while (count > 0 && !run.Lead.Stopped)
        {
            Rank();
            order.Add(Take(count == movable.Length ? Enumerable.Range(0, count).OrderBy(Key).ElementAt(firstRank) : Least()));
        }

        Array.ForEach(Priority.Workable(run, [.. order, .. open[..count]]), draft.Append);
    }

    private (double Index, double Idle, int Job) Key(int index) => (indices[index], idles[index], open[index]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Least()
    {
        int best = 0;
        for (int index = 1; index < count; index++)
        {
            best = indices[index] <= indices[best] && Key(index).CompareTo(Key(best)) < 0 ? index : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank()
    {
        int machines = shop.Machines, placed = shop.Jobs - count;
        for (int machine = 1; machine < machines; machine++)
        {
            idleFactors[machine] = machines / (machine + 1 + (placed * (machines - machine - 1.0) / Math.Max(1, shop.Jobs - 2)));
        }

        double share = 1.0 / Math.Max(1, count - 1);
        for (int index = 0; index < count; index += Vector<double>.Count)
        {
            Vector<double> done = default, average = default, idle = default;
            for (int machine = 0; machine < machines; machine++)
            {
                Vector<double> time = new(times[machine], index), load = new(loads[machine]), start = Vector.MaxNative(done, load);
                idle += (start - load) * idleFactors[machine];
                done = start + time;
                average = Vector.MaxNative(average, done) + ((new Vector<double>(work[machine]) - time) * share);
            }

            ((idle * (count - 2.0)) + done + average).CopyTo(indices, index);
            idle.CopyTo(idles, index);
        }
    }

    private int Take(int index)
    {
        int job = open[index];
        open[index] = open[--count];
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            work[machine] -= times[machine][index];
            times[machine][index] = times[machine][count];
        }

        Advance(job);
        return job;
    }

    private void Advance(int job)
    {
        double done = 0;
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            loads[machine] = done = Math.Max(done, loads[machine]) + shop.Time(job, machine);
        }
    }
}
