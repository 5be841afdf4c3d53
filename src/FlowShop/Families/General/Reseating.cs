using System.Runtime.CompilerServices;
using FlowShop.Families.Plants;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Families.General;

/// <summary>
/// Anneals what a job order does not say: the order on single machines where jobs may pass, units, and factories. Every move is
/// timed in full.
/// </summary>
internal sealed class Reseating(Worker worker, Pins pins, AnnealingSettings settings)
{
    private const int MovesPerIteration = 64, Reach = 4;

    private readonly Shop shop = worker.Run.Shop;
    private readonly Plant plant = worker.Run.Shop.Plant;
    private readonly Rng rng = worker.Rng;
    private readonly bool passing = worker.Run.Options.NonPermutation;
    private readonly Valuer valuer = new(worker.Run);
    private readonly Arrangement current = new(worker.Run.Shop), trial = new(worker.Run.Shop);
    private readonly Arrangement? earlier = worker.Run.Aim.Counts(CostBasis.Moves) ? new Arrangement(worker.Run.Shop).Load(worker.Run.Options.Start!) : null;
    private readonly int[] cells = [.. Enumerable.Range(0, worker.Run.Shop.Times.Length).Where(pins.IsFree)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Search(MachineOrders start, double until)
    {
        (double began, long value) = (worker.Fraction, Load(start));
        for (; cells.Length > 0 && worker.HasBudget(until); worker.Spend())
        {
            double temperature = settings.TemperatureAt(worker, began, until);
            for (int left = MovesPerIteration; left > 0 && !worker.Stopped; left--)
            {
                trial.CopyFrom(current);
                Change(cells[rng.Next(cells.Length)]);
                if (valuer.Value(trial) is long tried && tried - value <= -temperature * Math.Log(1 - rng.NextDouble()))
                {
                    valuer.Offer(worker, trial, value = tried);
                    Seat(trial);
                    current.CopyFrom(trial);
                }
            }
        }
    }

    /// <summary>Where jobs pass, each row is put in the order of its starts, so that neighbours in it are neighbours in time.</summary>
    private long Load(MachineOrders start)
    {
        long value = valuer.Value(pins.Load(current, start));
        valuer.Offer(worker, current, value);
        Seat(current);
        for (int machine = 0; passing && valuer.Timing.Breach == 0 && machine < shop.Machines; machine++)
        {
            long last = 0;
            Span<int> row = current.Row(machine)[pins.Front.Counts[machine]..];
            (int Job, long Start)[] keyed = Array.ConvertAll(row.ToArray(), job =>
                (job, last = plant.IsPending(job, machine) ? valuer.Timing.Start((job * shop.Machines) + machine) : last));
            keyed.OrderBy(each => each.Start).Select(each => each.Job).ToArray().CopyTo(row);
        }

        return value;
    }

    /// <summary>Writes down what the dispatcher chose.</summary>
    private void Seat(Arrangement arrangement)
    {
        foreach (int cell in shop.HasAny(Constraints.Units | Constraints.Factories) ? cells : [])
        {
            int seat = valuer.Timing.SeatOf(cell);
            (arrangement.Units[cell], arrangement.Factories[cell / shop.Machines]) = (plant.StationOf(seat).Source.Unit, plant.FactoryAt(seat));
        }
    }

    private void Change(int cell)
    {
        (int job, int machine) = Math.DivRem(cell, shop.Machines);
        Span<int> row = trial.Row(machine)[pins.Front.Counts[machine]..];
        int position = row.IndexOf(job), kind = rng.Next(8);
        int other = row[rng.Next(4) == 0 ? rng.Next(row.Length) : Math.Clamp(position - Reach + rng.Next((2 * Reach) + 1), 0, row.Length - 1)];
        bool behind = row.IndexOf(other) > position;
        if (earlier is not null && rng.Next(2) == 0 && earlier.Row(machine).IndexOf(job) is >= 0 and int was && earlier.Counts[machine] > 1)
        {
            // Back beside its neighbour, and onto its unit, in the earlier plan.
            (other, behind, kind) = (earlier.Row(machine)[was > 0 ? was - 1 : 1], was > 0, 7 - rng.Next(3));
            trial.Units[cell] = earlier.Units[cell];
        }

        if (kind < 3 && plant.UnitsOf(machine) > 1)
        {
            ChangeUnit(cell, (other * shop.Machines) + machine, exchanges: kind == 0);
        }

        if (kind is 2 or 3 && shop.Factories > 1)
        {
            ChangeFactory(job, other, exchanges: kind == 2);
        }

        // On the whole line, on this machine, from it on or up to it.
        (int first, int last) = !passing || kind >= 6 ? (0, shop.Machines - 1)
            : kind < 3 ? (machine, machine)
            : kind < 5 ? (machine, shop.Machines - 1)
            : (0, machine);
        bool frees = kind >= 3 && earlier is null && rng.Next(2) == 0;
        for (int at = first; at <= last && other != job; at++)
        {
            if (!pins.Holds((job * shop.Machines) + at) && !pins.Holds((other * shop.Machines) + at)
                && trial.Row(at).Contains(job) && trial.Row(at).Contains(other))
            {
                trial.Remove(at, job);
                trial.Insert(at, trial.Row(at).IndexOf(other) + (behind ? 1 : 0), job);
                trial.Units[(job * shop.Machines) + at] = frees ? Arrangement.Free : trial.Units[(job * shop.Machines) + at];
            }
        }
    }

    private void ChangeUnit(int cell, int partner, bool exchanges)
    {
        int machine = cell % shop.Machines, own = trial.Units[cell];
        bool Can(int at, int unit) => unit >= 0 && plant.Stations[plant.FirstStation[machine] + unit].Times[at / shop.Machines] != StationTicks.None;
        int unit = exchanges && pins.IsFree(partner) ? trial.Units[partner] : rng.Next(plant.UnitsOf(machine));
        if (Can(cell, unit))
        {
            trial.Units[cell] = unit;
            trial.Units[partner] = exchanges && pins.IsFree(partner) && Can(partner, own) ? own : trial.Units[partner];
        }
    }

    private void ChangeFactory(int job, int partner, bool exchanges)
    {
        int own = trial.Factories[job];
        if (pins.Front.Factories[job] == Arrangement.Free)
        {
            trial.Factories[job] = exchanges ? trial.Factories[partner] : rng.Next(shop.Factories);
            trial.Factories[partner] = exchanges && pins.Front.Factories[partner] == Arrangement.Free ? own : trial.Factories[partner];
        }
    }
}
