using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// Working orders for any shop: a row of jobs per stage, over all its units and factories, and where each operation runs. A
/// row may list jobs that have nothing to do there, so that a position means the same in all rows.
/// </summary>
internal sealed class Arrangement
{
    /// <summary>A unit or a factory that is left to the <see cref="Dispatcher"/>.</summary>
    public const int Free = -1;

    private const int JobsAtOnce = 8, LeastLarge = 1 << 14;

    private readonly Shop shop;

    public Arrangement(Shop shop)
    {
        (this.shop, Counts, Units, Factories) = (shop, new int[shop.Machines], new int[shop.Times.Length], new int[shop.Jobs]);
        Rows = [.. Enumerable.Range(0, shop.Machines).Select(_ => new int[shop.Jobs])];
        Clear();
    }

    public int[][] Rows { get; }

    public int[] Counts { get; }

    /// <summary>By cell.</summary>
    public int[] Units { get; }

    /// <summary>By job.</summary>
    public int[] Factories { get; }

    public Span<int> Row(int machine) => Rows[machine].AsSpan(0, Counts[machine]);

    /// <summary>
    /// Writes the pending cells so that each comes after those before it in its row and in its job, and returns their number. Equal rows
    /// are taken a few jobs at a time, whose cells then stay in the cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ListCells(int[] cells)
    {
        int count = 0, step = cells.Length >= LeastLarge && HasEqualRows() ? JobsAtOnce : shop.Jobs;
        Plant plant = shop.Plant;
        for (int first = 0; first < shop.Jobs; first += step)
        {
            for (int machine = 0; machine < Rows.Length; machine++)
            {
                foreach (int job in Row(machine)[Math.Min(first, Counts[machine])..Math.Min(first + step, Counts[machine])])
                {
                    if (plant.IsPending(job, machine))
                    {
                        cells[count++] = shop.Cell(job, machine);
                    }
                }
            }
        }

        return count;
    }

    public void Clear()
    {
        Array.Clear(Counts);
        Array.Fill(Units, Free);
        shop.Plant.FactoryOf.CopyTo(Factories, 0);
    }

    public void CopyFrom(Arrangement other)
    {
        other.Counts.CopyTo(Counts, 0);
        other.Units.CopyTo(Units, 0);
        other.Factories.CopyTo(Factories, 0);
        for (int machine = 0; machine < Rows.Length; machine++)
        {
            other.Row(machine).CopyTo(Rows[machine]);
        }
    }

    /// <summary>Takes on valid orders of some or all jobs. If one job order agrees with all their rows, every row becomes that.</summary>
    public Arrangement Load(MachineOrders given)
    {
        Clear();
        MachineOrders orders = shop.Plant.Started.Count > 0 ? given.Where(shop.Machines, shop.Plant.IsPending) : given;
        int[] marks = new int[shop.Jobs];
        for (int factory = 0, mark = 0; factory < orders.Factories; factory++)
        {
            int[] jobs = orders.Jobs(factory), above = jobs;
            bool common = orders.Factory(factory).IsPermutation;
            for (int machine = 0; machine < shop.Machines; machine++)
            {
                // A job that the order leaves out keeps its position from the row above.
                (int[] order, int[] row, int next) = (common ? jobs : orders.Row(machine, factory), new int[jobs.Length], 0);
                mark++;
                Array.ForEach(order, job => marks[job] = mark);
                for (int position = 0; position < jobs.Length; position++)
                {
                    int job = row[position] = marks[above[position]] == mark ? order[next++] : above[position];
                    (Rows[machine][Counts[machine]++], Factories[job]) = (job, factory);
                    if (orders.UnitOf(job, machine) is { } unit)
                    {
                        Units[shop.Cell(job, machine)] = unit;
                    }
                }

                above = row;
            }
        }

        return this;
    }

    public void Insert(int machine, int position, int job)
    {
        Row(machine)[position..].CopyTo(Rows[machine].AsSpan(position + 1));
        Rows[machine][position] = job;
        Counts[machine]++;
    }

    /// <summary>Takes a job out of a row, and returns where it stood.</summary>
    public int Remove(int machine, int job)
    {
        int position = Row(machine).IndexOf(job);
        Row(machine)[(position + 1)..].CopyTo(Rows[machine].AsSpan(position));
        Counts[machine]--;
        return position;
    }

    private bool HasEqualRows() => Enumerable.Range(1, Rows.Length - 1).All(machine => Row(machine).SequenceEqual(Row(0)));
}
