using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Lines.NoWait;

/// <summary>
/// A shop in which every wait is fixed, as an asymmetric travelling salesman's problem. A job is rigid, so the least time
/// from its start to that of the next job is a constant. The makespan is the length of the tour through a depot that
/// stands for both the beginning and the end.
/// </summary>
internal sealed class NoWaitDistances
{
    /// <summary>Past this many jobs, or this much work, distances are computed when needed, in O(m) each.</summary>
    private const int MaxTableJobs = 2048;
    private const long MaxTableWork = 1L << 26;

    private static readonly Support Support = new(
        [Objective.Makespan],
            Constraints.MaxWait | Constraints.MinWait | Constraints.MinIdle | Constraints.Setups | Constraints.LateMachines | Constraints.Factories);

    // By job and machine, counted from the job's start: when it starts there, and when the machine may begin a setup.
    private readonly long[] starts, frees;
    private readonly long[]? table;
    private readonly bool hasSetups;

    public NoWaitDistances(Shop shop)
    {
        (Shop, Depot, hasSetups) = (shop, shop.Jobs, shop.HasAny(Constraints.Setups));
        (starts, frees) = (new long[shop.Times.Length], new long[shop.Times.Length + shop.Machines]);
        shop.AvailableFrom.CopyTo(frees, shop.Times.Length);
        for (int job = 0, cell = 0; job < shop.Jobs; job++)
        {
            long clock = 0;
            for (int machine = 0; machine < shop.Machines; machine++, cell++)
            {
                (starts[cell], frees[cell]) = (clock, clock + shop.Times[cell] + shop.MinIdle[machine]);
                clock += shop.Times[cell] + shop.MinWait[machine];
            }
        }

        if (shop.Jobs <= MaxTableJobs && (long)shop.Jobs * shop.Times.Length <= MaxTableWork)
        {
            table = new long[(Depot + 1) * (Depot + 1)];
            for (int cell = 0; cell < table.Length; cell++)
            {
                table[cell] = Compute(cell / (Depot + 1), cell % (Depot + 1));
            }
        }
    }

    public Shop Shop { get; }

    /// <summary>The node behind the last job's index.</summary>
    public int Depot { get; }

    public bool HasTable => table is not null;

    public long this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => table is null ? Compute(from, to) : table[(from * (Depot + 1)) + to];
    }

    /// <summary>Whether all waits are fixed, and nothing but its predecessor holds a job back.</summary>
    public static bool Describe(Shop shop, Variant variant) =>
        shop.HasAny(Constraints.MaxWait) && Support.Covers(variant)
        && Enumerable.Range(0, shop.Machines - 1).All(machine => shop.MaxWait[machine] == shop.MinWait[machine]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Compute(int from, int to)
    {
        int machines = Shop.Machines;
        if (to == Depot)
        {
            int last = (from * machines) + machines - 1;
            return from == Depot ? 0 : starts[last] + Shop.Times[last];
        }

        ReadOnlySpan<long> free = frees.AsSpan(from * machines, machines), start = starts.AsSpan(to * machines, machines);
        long distance = 0;
        for (int machine = 0; machine < free.Length; machine++)
        {
            distance = Ticks.Larger(distance, free[machine] + (hasSetups && from != Depot ? Shop.Setup(machine, from, to) : 0) - start[machine]);
        }

        return distance;
    }
}
