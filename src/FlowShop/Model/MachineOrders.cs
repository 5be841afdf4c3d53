namespace FlowShop;

/// <summary>
/// A solution without its times: the order of the jobs on each machine of each factory. Jobs are indices into
/// <see cref="Problem.Jobs"/>. An order may list a job that skips the machine. Immutable.
/// </summary>
public sealed class MachineOrders
{
    // By factory, then machine. A factory with a single row uses it on every machine.
    private readonly int[][][] rows;

    // By machine, then job: one more than the index of its unit, or 0. Either may end early.
    private readonly int[][] units;
    private readonly Lazy<int[]?[]> common;

    private MachineOrders(int[][][] rows, int[][]? units = null)
    {
        (this.rows, this.units) = (rows, units ?? []);
        common = new(() => Array.ConvertAll(rows, Merge));
    }

    /// <summary>The number of factories that have orders.</summary>
    public int Factories => rows.Length;

    /// <summary>Whether, in each factory, one job order agrees with the orders of all machines.</summary>
    public bool IsPermutation => Array.TrueForAll(common.Value, order => order is not null);

    /// <summary>One job order for all machines.</summary>
    /// <exception cref="FlowShopException">A job is repeated or out of range.</exception>
    public static MachineOrders FromPermutation(IEnumerable<int> order) => FromMachines([order]);

    /// <summary>One job order per machine.</summary>
    /// <exception cref="FlowShopException">There is no order, or a job is repeated or out of range.</exception>
    public static MachineOrders FromMachines(IEnumerable<IEnumerable<int>> orders)
    {
        int[][] copy = [.. orders.Select(order => order.ToArray())];
        if (copy.Length == 0)
        {
            throw new FlowShopException("Give at least one job order.");
        }

        foreach (int[] order in copy)
        {
            var seen = new HashSet<int>(order.Length);
            foreach (int job in order)
            {
                if (job < 0 || job >= Limits.MaxJobs || !seen.Add(job))
                {
                    throw new FlowShopException(Invariant($"Job index {job} is {(seen.Contains(job) ? "listed twice in one order" : "out of range")}."));
                }
            }
        }

        return Wrap(copy);
    }

    /// <summary>The orders of several factories, in turn.</summary>
    /// <exception cref="FlowShopException">There is no factory.</exception>
    public static MachineOrders FromFactories(IEnumerable<MachineOrders> factories)
    {
        MachineOrders[] given = [.. factories];
        int[][][] all = [.. given.SelectMany(factory => factory.rows)];
        MachineOrders[] seated = Array.FindAll(given, factory => factory.units.Length > 0);
        return all.Length == 0 ? throw new FlowShopException("Give the orders of at least one factory.")
            : seated.Length <= 1 ? new(all, seated.SingleOrDefault()?.units)
            : new MachineOrders(all).WithUnits(Enumerable.Reverse(seated).SelectMany(factory => factory.Assignments()));
    }

    /// <summary>
    /// These orders with operations put on units of their stages, in place of any units that they had. A unit takes its jobs in its
    /// stage's order. An operation without a unit goes to the one that would finish it first.
    /// </summary>
    /// <exception cref="FlowShopException">An index is negative, or past the limits of any problem.</exception>
    public MachineOrders WithUnits(IEnumerable<(int Job, int Machine, int Unit)> assignments)
    {
        ArgumentNullException.ThrowIfNull(assignments);
        int[][] chosen = [];
        foreach ((int job, int machine, int unit) in assignments)
        {
            if (unit < 0 || (uint)job >= Limits.MaxJobs || (uint)machine >= Limits.MaxMachines)
            {
                throw new FlowShopException(Invariant($"Unit index {unit} of job {job} on machine {machine} is out of range."));
            }

            chosen = machine < chosen.Length ? chosen : [.. chosen, .. Enumerable.Repeat<int[]>([], machine + 1 - chosen.Length)];
            chosen[machine] = job < chosen[machine].Length ? chosen[machine] : [.. chosen[machine], .. new int[job + 1]];
            chosen[machine][job] = unit + 1;
        }

        return new(rows, chosen);
    }

    /// <summary>The index of the unit that does an operation, or null if the orders do not say.</summary>
    public int? UnitOf(int job, int machine) =>
        (uint)machine < units.Length && (uint)job < units[machine].Length && units[machine][job] is not 0 and int unit ? unit - 1 : null;

    /// <summary>The order on one machine, or over all units of a stage.</summary>
    public IReadOnlyList<int> OnMachine(int machine, int factory = 0) => Array.AsReadOnly(Row(machine, factory));

    /// <summary>The factory's jobs: in their common order if there is one, else in the order in which they first appear along the line.</summary>
    public IReadOnlyList<int> JobOrder(int factory = 0) => Array.AsReadOnly(Jobs(factory));

    /// <summary>Takes ownership of valid orders for one factory: one row per machine, or a single row for all.</summary>
    internal static MachineOrders Wrap(params int[][] orders) => new([orders]);

    /// <summary>The stored order of one machine; the caller must not change it.</summary>
    internal int[] Row(int machine, int factory = 0) => rows[factory][rows[factory].Length == 1 ? 0 : machine];

    /// <summary>As <see cref="JobOrder"/>; the caller must not change it.</summary>
    internal int[] Jobs(int factory = 0) => common.Value[factory] ?? [.. rows[factory].SelectMany(row => row).Distinct()];

    /// <summary>The number of rows stored for a factory: 1 for a permutation given as such.</summary>
    internal int RowCount(int factory) => rows[factory].Length;

    /// <summary>These orders with only some operations, on a line of this many machines.</summary>
    internal MachineOrders Where(int machines, Func<int, int, bool> kept) => new(
        [.. Enumerable.Range(0, Factories).Select(int[][] (factory) =>
            [.. Enumerable.Range(0, machines).Select(machine => Array.FindAll(Row(machine, factory), job => kept(job, machine)))])],
        units);

    /// <summary>The orders of one factory alone.</summary>
    internal MachineOrders Factory(int factory) => Wrap(rows[factory]);

    private IEnumerable<(int Job, int Machine, int Unit)> Assignments() =>
        units.SelectMany((row, machine) => row.Select((unit, job) => (job, machine, Unit: unit - 1))).Where(each => each.Unit != -1);

    /// <summary>A topological order of all the rows' precedences, or null if they have a cycle.</summary>
    private static int[]? Merge(int[][] orders)
    {
        if (Array.TrueForAll(orders, order => order.AsSpan().SequenceEqual(orders[0])))
        {
            return orders[0];
        }

        // A job is free when it is at the front of every order that holds it.
        int size = orders.Max(order => order.Length == 0 ? 0 : order.Max()) + 1;
        int[] holders = new int[size], fronts = new int[size], next = new int[orders.Length];
        foreach (int[] order in orders)
        {
            Array.ForEach(order, job => holders[job]++);
        }

        var free = new Queue<int>();
        void Reach(int row)
        {
            if (next[row] < orders[row].Length && orders[row][next[row]] is int job && ++fronts[job] == holders[job])
            {
                free.Enqueue(job);
            }
        }

        for (int row = 0; row < orders.Length; row++)
        {
            Reach(row);
        }

        var merged = new List<int>();
        while (free.TryDequeue(out int job))
        {
            merged.Add(job);
            for (int row = 0; row < orders.Length; row++)
            {
                if (next[row] < orders[row].Length && orders[row][next[row]] == job)
                {
                    next[row]++;
                    Reach(row);
                }
            }
        }

        return merged.Count == holders.Count(count => count > 0) ? [.. merged] : null;
    }
}
