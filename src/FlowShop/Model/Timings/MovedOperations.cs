using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>Counts how far orders have moved from earlier ones. One instance can be reused, on one thread.</summary>
internal sealed class MovedOperations
{
    private const int None = StationTicks.None;

    private readonly Shop shop;

    // By cell: its position in the earlier orders, if they have it, and its factory and unit there.
    private readonly int[] positions, factories, units;

    // By seat, for each length: the least earlier position with which a run of operations in their earlier order ends.
    private readonly List<int>[] runs;

    public MovedOperations(Shop shop, MachineOrders earlier)
    {
        (this.shop, positions, factories, units) = (shop, new int[shop.Times.Length], new int[shop.Times.Length], new int[shop.Times.Length]);
        runs = [.. Enumerable.Range(0, shop.Plant.Seats).Select(_ => new List<int>())];
        Array.Fill(positions, None);
        for (int line = 0; line < earlier.Factories * shop.Machines; line++)
        {
            (int factory, int machine) = Math.DivRem(line, shop.Machines);
            foreach ((int position, int job) in earlier.Row(machine, factory).Index())
            {
                int cell = shop.Cell(job, machine);
                (positions[cell], factories[cell], units[cell]) = (position, factory, earlier.UnitOf(job, machine) ?? None);
            }
        }
    }

    public int Count { get; private set; }

    public void Clear()
    {
        Count = 0;
        Array.ForEach(runs, run => run.Clear());
    }

    /// <summary>Begins a count of one seat alone.</summary>
    public void Clear(int seat)
    {
        Count = 0;
        runs[seat].Clear();
    }

    /// <summary>Takes the pending operations of each seat in their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int cell, int seat)
    {
        if (positions[cell] == None)
        {
            return;
        }

        List<int> run = runs[seat];
        if (factories[cell] != shop.Plant.FactoryAt(seat) || (units[cell] != None && units[cell] != shop.Plant.StationOf(seat).Source.Unit))
        {
            Count++;
        }
        else if (run.Count == 0 || run[^1] < positions[cell])
        {
            run.Add(positions[cell]);
        }
        else
        {
            run[~run.BinarySearch(positions[cell])] = positions[cell];
            Count++;
        }
    }
}
