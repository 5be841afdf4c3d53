using FlowShop.Bounds;
using FlowShop.Runtime;

namespace FlowShop.Engines.General;

/// <summary>
/// Tries all orders, units and factories of a small shop, depth first, on one thread. A permutation grows by a job at a time; where
/// jobs pass, one seat after another gets its operations. More operations never make one earlier, so a beginning that is broken, or
/// whose bound is no better than the best schedule, is cut off.
/// </summary>
internal sealed class GeneralTree
{
    /// <summary>The operations timed that count as one iteration.</summary>
    private const int WorkPerIteration = 40_000;

    /// <summary>The search recurses once per operation.</summary>
    private const int MostOperations = 1000;

    private readonly Worker worker;
    private readonly Shop shop;
    private readonly Plant plant;
    private readonly FrozenOperations frozen;
    private readonly PlanEvaluator evaluator;
    private readonly PlantBound? bound;
    private readonly LineFronts? fronts;
    private readonly Arrangement arrangement;
    private readonly bool[] placed;
    private readonly int[] jobs;
    private double until;
    private long cutoff, work;
    private bool complete;

    public GeneralTree(Worker worker, FrozenOperations frozen)
    {
        Run run = worker.Run;
        (this.worker, this.frozen, shop, plant, evaluator) = (worker, frozen, run.Shop, run.Shop.Plant, new PlanEvaluator(run, mostRounds: 1 << 14));
        (bound, arrangement, placed) = (PlantBound.Support.Covers(run.Variant) ? new(run) : null, new Arrangement(shop), new bool[shop.Times.Length]);
        fronts = LineFronts.Fits(run) ? new(run) : null;
        IEnumerable<int> promising = run.Best is { Orders: var best } ? Enumerable.Range(0, best.Factories).SelectMany(best.Jobs) : [];
        jobs = [.. promising.Union(Enumerable.Range(0, shop.Jobs)).Where(frozen.HasFreeWork)];
    }

    /// <summary>Whether any valid schedule will do.</summary>
    public bool TakesFirst { get; init; }

    public long Nodes { get; private set; }

    public static bool Fits(Shop shop) => shop.Times.Length <= MostOperations && shop.Plant.Seats <= MostOperations;

    /// <summary>The decimal logarithm of the number of leaves, roughly.</summary>
    public static double Size(Run run, FrozenOperations frozen)
    {
        Shop shop = run.Shop;
        double Orders(int count, int seats) => Enumerable.Range(seats, count).Sum(factor => Math.Log10(factor));
        return !run.Options.NonPermutation ? Orders(Enumerable.Range(0, shop.Jobs).Count(frozen.HasFreeWork), shop.Factories)
            : Enumerable.Range(0, shop.Machines).Sum(machine => Orders(
                Enumerable.Range(0, shop.Jobs).Count(job => frozen.IsFree(shop.Cell(job, machine))),
                    shop.Plant.UnitsOf(machine) * (machine == 0 ? shop.Factories : 1)));
    }

    /// <summary>
    /// Searches until this share of the budget is spent. If that settles the whole tree it returns the least value, which is
    /// <see cref="RankObjective.Broken"/> where no schedule is valid.
    /// </summary>
    public long? Search(double share)
    {
        (until, complete, cutoff) = (share, true, Math.Min(RankObjective.Broken, worker.Run.Best?.Value ?? RankObjective.Broken));
        arrangement.CopyFrom(frozen.Front);
        if (worker.Run.Options.NonPermutation)
        {
            FillSeat(machine: 0, index: 0, left: Count(0));
        }
        else
        {
            FillLine(factory: 0, jobs.Length);
        }

        return complete ? cutoff : null;
    }

    private int Count(int machine) => jobs.Count(job => frozen.IsFree(shop.Cell(job, machine)));

    private void FillLine(int factory, int left)
    {
        if (left == 0)
        {
            Leaf();
            return;
        }

        foreach (int job in jobs)
        {
            if (!placed[job] && arrangement.Factories[job] is int given && (given == factory || given == Arrangement.Free) && IsOn())
            {
                (placed[job], arrangement.Factories[job]) = (true, factory);
                frozen.Append(arrangement, job);
                if (left == 1 || (fronts?.IsHopeful(jobs.Length - left, job, cutoff) != false && (fronts is { Suffices: true } || IsHopeful())))
                {
                    FillLine(factory, left - 1);
                }

                for (int machine = 0; machine < shop.Machines; machine++)
                {
                    arrangement.Counts[machine]--;
                }

                (placed[job], arrangement.Factories[job]) = (false, given);
            }
        }

        if (factory + 1 < shop.Factories)
        {
            FillLine(factory + 1, left);
        }
    }

    /// <summary>Goes on with one of a stage's seats, counted over all factories, while this many of its operations are left.</summary>
    private void FillSeat(int machine, int index, int left)
    {
        if (left == 0)
        {
            if (machine + 1 < shop.Machines)
            {
                FillSeat(machine + 1, 0, Count(machine + 1));
            }
            else
            {
                Leaf();
            }

            return;
        }

        (int factory, int unit) = Math.DivRem(index, plant.UnitsOf(machine));
        foreach (int job in jobs)
        {
            (int cell, int given) = (shop.Cell(job, machine), arrangement.Factories[job]);
            if (frozen.IsFree(cell) && !placed[cell] && (given == factory || given == Arrangement.Free)
                && plant.StationOf(plant.Seat(0, machine, unit)).Times[job] != StationTicks.None && IsOn())
            {
                (placed[cell], arrangement.Factories[job], arrangement.Units[cell]) = (true, factory, unit);
                arrangement.Rows[machine][arrangement.Counts[machine]++] = job;
                if (IsHopeful())
                {
                    FillSeat(machine, index, left - 1);
                }

                arrangement.Counts[machine]--;
                (placed[cell], arrangement.Factories[job]) = (false, given);
            }
        }

        if (index + 1 < plant.UnitsOf(machine) * shop.Factories)
        {
            FillSeat(machine, index + 1, left);
        }
    }

    private bool IsOn()
    {
        Nodes++;
        for (work += shop.Times.Length + 16; work >= WorkPerIteration && complete; work -= WorkPerIteration)
        {
            complete = worker.HasBudget(until);
            worker.Spend(complete ? 1 : 0);
        }

        return complete &= !worker.Stopped && !(TakesFirst && cutoff < RankObjective.Broken);
    }

    private bool IsHopeful()
    {
        bool valid = evaluator.Timing.Run(arrangement);
        complete &= valid || !evaluator.Timing.GaveUp;
        return valid && !(bound?.Of(evaluator, enough: cutoff) >= cutoff);
    }

    private void Leaf()
    {
        long value = evaluator.Value(arrangement);
        complete &= value < RankObjective.Broken || !evaluator.Timing.GaveUp;
        cutoff = Math.Min(cutoff, value);
        evaluator.Offer(worker, arrangement, value);
    }
}
