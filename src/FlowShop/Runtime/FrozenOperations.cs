using System.Runtime.CompilerServices;

namespace FlowShop.Runtime;

/// <summary>The operations that a freeze holds at the front of their machines: the frozen ones, and all that run ahead of them.</summary>
internal sealed class FrozenOperations
{
    private readonly Shop shop;
    private readonly bool[] held;
    private readonly int[] first;

    public FrozenOperations(Run run)
    {
        (shop, held, first, Front) = (run.Shop, new bool[run.Shop.Times.Length], run.Spec.Frozen[0], new Arrangement(run.Shop));
        HashSet<int> frozen = [.. run.Request.Frozen.SelectMany(jobs => jobs).SelectMany(shop.CellsOf), .. run.Request.Pinned];
        if (frozen.Count == 0)
        {
            return;
        }

        (Arrangement start, GeneralTiming timing) = (new Arrangement(shop).Load(run.Options.Start!), new GeneralTiming(shop, mostRounds: 1));
        timing.Run(start);
        bool[] behindOne = new bool[shop.Plant.Seats];
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            foreach (int job in Enumerable.Reverse(start.Row(machine).ToArray()))
            {
                (int cell, int seat) = (shop.Cell(job, machine), timing.SeatOf(shop.Cell(job, machine)));
                bool pending = shop.Plant.IsPending(cell);
                if (held[cell] = pending ? behindOne[seat] |= frozen.Contains(cell) : frozen.Contains(cell))
                {
                    Front.Insert(machine, 0, job);
                    (Front.Units[cell], Front.Factories[job]) = (pending ? shop.Plant.StationOf(seat).Source.Unit : Arrangement.Free, start.Factories[job]);
                }
            }
        }
    }

    /// <summary>The held operations alone.</summary>
    public Arrangement Front { get; }

    /// <summary>The frozen jobs of the first factory, and then all others that have nothing left to place.</summary>
    public int[] Placed => field ??= [.. first.Union(Enumerable.Range(0, shop.Jobs).Where(job => !HasFreeWork(job)))];

    /// <summary>Whether no held operation waits for one that is free, so that they can be timed once and for all.</summary>
    public bool AreSettled => Enumerable.Range(0, held.Length).Where(cell => held[cell] && shop.Plant.IsPending(cell)).All(cell =>
        shop.CellsOf(shop.JobOf(cell)).Take(shop.MachineOf(cell)).All(above => !IsFree(above))
        && shop.Plant.Behind[shop.JobOf(cell)].All(other => !IsFree(shop.Cell(other, shop.MachineOf(cell))))
        && !shop.Plant.After[shop.JobOf(cell)].Any(HasFreeWork));

    public bool Holds(int cell) => held[cell];

    /// <summary>Whether the operation is still to be placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int cell) => shop.Plant.IsPending(cell) && !held[cell];

    public bool HasFreeWork(int job) => shop.CellsOf(job).Any(IsFree);

    /// <summary>Adds an absent job to the end of every row that does not hold it.</summary>
    public void Append(Arrangement arrangement, int job)
    {
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            if (!held[shop.Cell(job, machine)])
            {
                arrangement.Rows[machine][arrangement.Counts[machine]++] = job;
            }
        }
    }

    /// <summary>Loads orders that keep the freeze, with the held operations at the front of each row.</summary>
    public Arrangement Load(Arrangement arrangement, MachineOrders orders)
    {
        arrangement.Load(orders);
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            int[] row = [.. Front.Row(machine), .. Array.FindAll(arrangement.Row(machine).ToArray(), job => !held[shop.Cell(job, machine)])];
            row.CopyTo(arrangement.Rows[machine], 0);
            arrangement.Counts[machine] = row.Length;
            foreach (int job in Front.Row(machine))
            {
                (arrangement.Units[shop.Cell(job, machine)], arrangement.Factories[job]) =
                    (Front.Units[shop.Cell(job, machine)], Front.Factories[job]);
            }
        }

        return arrangement;
    }
}
