using System.Runtime.CompilerServices;
using FlowShop.Families.Plants;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Families.ParallelMachines;

/// <summary>
/// Anneals the orders of single machines, on one thread: only these reach every schedule where machines differ. An operation moves to about
/// its own time on some machine of its stage, or changes places with one there; and often its job does likewise in other stages.
/// </summary>
internal sealed class MachineAnnealing(Worker worker, StageLine line)
{
    private const int MovesPerIteration = 128, IterationsPerOffer = 64;

    /// <summary>How many positions from its own time an operation mostly moves.</summary>
    private const int Reach = 2;

    private readonly Shop shop = line.Shop;
    private readonly Plant plant = line.Shop.Plant;
    private readonly Aim aim = line.Run.Aim;
    private readonly Rng rng = worker.Rng;
    private readonly Valuer valuer = new(line.Run);
    private readonly MachinePlan plan = new(line.Shop);
    private readonly Arrangement best = new(line.Shop);
    private readonly long[] totals = new long[line.Run.Aim.Terms.Length];
    private readonly int[] cells = [.. Enumerable.Range(0, line.Shop.Times.Length).Where(cell => line.Shop.Plant.IsPending(cell))];
    private readonly double guide = line.SeeksMakespan ? 0.5 : 0;
    private long bestValue;
    private double score;

    /// <summary>Cools from now until this share of the budget is spent.</summary>
    public void Search(Arrangement start, AnnealingSettings settings, double until)
    {
        best.CopyFrom(start);
        bestValue = valuer.Value(best);
        plan.Load(best, valuer.Timing);
        (double began, score) = (worker.Fraction, Score(bestValue));
        for (int waited = 0; worker.HasBudget(until); worker.Spend())
        {
            Iterate(settings.TemperatureAt(worker, began, until));
            if (worker.Improves(bestValue) && (bestValue <= line.Run.LowerBound || ++waited % IterationsPerOffer == 0))
            {
                valuer.Offer(worker, best, valuer.Value(best));
            }
        }

        valuer.Offer(worker, best, valuer.Value(best));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Iterate(double temperature)
    {
        for (int left = MovesPerIteration; left > 0 && !worker.Stopped; left--)
        {
            if (!TryMove(cells[rng.Next(cells.Length)]))
            {
                continue;
            }

            plan.Retime();
            aim.Clear(totals);
            for (int job = 0; job < shop.Jobs; job++)
            {
                aim.AddJob(totals, job, plan.Completion(job));
            }

            aim.Add(totals, CostBasis.Changeovers, plan.Setups);
            long value = aim.Value(totals, breach: 0);
            if (value < bestValue)
            {
                bestValue = value;
                plan.CopyTo(best);
            }

            if (Score(value) is double tried && tried <= score + (temperature * Annealing.Allowance(rng)))
            {
                score = tried;
                plan.Commit();
            }
            else
            {
                plan.Undo();
            }
        }
    }

    /// <summary>For makespan, the mean finish of the last stage's machines guides across the plateaus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Score(long value)
    {
        long finishes = 0;
        for (int station = plant.FirstStation[^2]; guide > 0 && station < plant.Stations.Length; station++)
        {
            finishes += plan.Order(station) is [.., int last] ? plan.End(last) : 0;
        }

        return ((1 - guide) * value) + (guide * finishes / line.Stages[^1].Units);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMove(int cell)
    {
        int machine = cell % shop.Machines, station = plant.FirstStation[machine] + rng.Next(plant.UnitsOf(machine));
        station = plan.Suits(cell, station) ? station : plan.StationOf(cell);
        ReadOnlySpan<int> order = plan.Order(station);
        if (order.IsEmpty)
        {
            plan.Move(cell, station, 0);
            return true;
        }

        int distance = rng.Next(8) == 0 ? order.Length : Reach, position = plan.PositionAt(station, plan.End(cell));
        int low = Math.Max(0, position - distance), other = order[low + rng.Next(Math.Min(order.Length, position + distance + 1) - low)];

        // The spread: this stage alone, the stages up to it, those from it on, or all.
        (bool exchanges, int behind, int spread) = (rng.Next(2) == 0, rng.Next(2), rng.Next(2) * (1 + rng.Next(3)));
        bool moved = false;
        for (int step = spread % 2 == 1 ? -machine : 0, last = spread >= 2 ? shop.Machines - 1 - machine : 0; step <= last && other != cell; step++)
        {
            if (plant.IsPending(cell + step) && plant.IsPending(other + step))
            {
                moved = true;
                Join(cell + step, other + step, exchanges, behind);
            }
        }

        return moved;
    }

    /// <summary>Puts an operation next to another of its stage, or in its place. Where the machine does not suit, it takes that time on its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int cell, int other, bool exchanges, int behind)
    {
        (int own, int was, int station, int position) = (plan.StationOf(cell), plan.PositionOf(cell), plan.StationOf(other), plan.PositionOf(other));
        if (plan.Suits(cell, station))
        {
            plan.Move(cell, station, exchanges ? position : position + behind - (own == station && was < position ? 1 : 0));
        }
        else
        {
            MoveInTime(cell, plan.End(other));
        }

        if (exchanges && plan.Suits(other, own))
        {
            plan.Move(other, own, was);
        }
        else if (exchanges)
        {
            MoveInTime(other, plan.End(cell));
        }
    }

    private void MoveInTime(int cell, long end) =>
        plan.Move(cell, plan.StationOf(cell), plan.PositionAt(plan.StationOf(cell), end) - (plan.End(cell) < end ? 1 : 0));
}
