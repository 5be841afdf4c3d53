namespace FlowShop;

/// <summary>The largest problems that are accepted.</summary>
public static class Limits
{
    /// <summary>No time and no objective value may pass this many ticks, so that sums and differences of two stay exact.</summary>
    internal const long MaxTicks = 1L << 62;

    /// <summary>The most pairs that all the machines' setup tables list together.</summary>
    private const int MaxSetupCells = 1 << 27;

    /// <summary>The most jobs.</summary>
    public static int MaxJobs => 20_000;

    /// <summary>The most machines.</summary>
    public static int MaxMachines => 500;

    /// <summary>The most jobs times machines.</summary>
    public static int MaxOperations => 2_000_000;

    /// <summary>The most factories.</summary>
    public static int MaxFactories => 100;

    /// <summary>The most parallel machines in one stage.</summary>
    public static int MaxUnits => 100;

    /// <summary>The most transfer batches of one job.</summary>
    public static int MaxBatches => 1000;

    /// <summary>Refuses a size that is empty or past a limit. Call it before allocating for a size that a file promises.</summary>
    /// <exception cref="FlowShopException">The size is not accepted.</exception>
    public static void CheckSize(long jobs, long machines)
    {
        if (jobs < 1 || machines < 1)
        {
            throw new FlowShopException($"A problem needs at least one {(jobs < 1 ? "job" : "machine")}.");
        }

        Check(jobs, MaxJobs, "jobs");
        Check(machines, MaxMachines, "machines");
        Check(jobs * machines, MaxOperations, "operations (jobs × machines)");
    }

    internal static void CheckUnitTimes(long cells) => Check(cells, 10 * MaxOperations, "times on parallel machines (jobs × machines of all stages)");

    internal static void CheckSetupCells(long cells) => Check(cells, MaxSetupCells, "values in the machines' setup tables");

    private static void Check(long count, int limit, string what)
    {
        if (count > limit)
        {
            throw new FlowShopException(Invariant($"{count:N0} {what} is past the limit of {limit:N0}."));
        }
    }
}
