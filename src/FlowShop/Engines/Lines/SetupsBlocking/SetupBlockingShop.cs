using FlowShop.Runtime;

namespace FlowShop.Engines.Lines.SetupsBlocking;

/// <summary>
/// A shop whose makespan can be priced from heads and tails, reduced to times, setups and each machine's earliest start.
/// Either no machine blocks or all do.
/// </summary>
/// <remarks>
/// Clocks are <see cref="FoldedClocks"/>. But a job that blocks its machine occupies it while it waits, so there a minimum
/// wait lengthens the operation instead.
/// </remarks>
internal sealed class SetupBlockingShop
{
    /// <summary>The most values in the table of setups by pair of classes.</summary>
    private const long MaxPairCells = 1L << 25;

    /// <summary>The most values in a table of setups between every job and every class.</summary>
    private const long MaxLaneCells = 1L << 24;

    private const Constraints Folding = Constraints.Setups | Constraints.MinWait | Constraints.LateMachines | Constraints.Factories;

    private static readonly Support Support = new([Objective.Makespan], Folding | Constraints.MinIdle, Folding | Constraints.Buffers);

    private readonly long[] added;
    private readonly bool mirrored;

    private SetupBlockingShop(Shop shop, bool blocks, bool mirrored = false)
    {
        (Shop, Blocks, this.mirrored) = (shop, blocks, mirrored);
        added = blocks ? shop.MinWait : shop.MinIdle;
        long[] shifts = blocks || mirrored ? new long[shop.Machines + 1] : FoldedClocks.Shifts(shop);
        (Available, Offset) = (new long[shop.Machines], shifts[^1]);
        for (int machine = 0; machine < shop.Machines && !mirrored; machine++)
        {
            Available[machine] = Math.Max(0, shop.AvailableFrom[machine] - shifts[machine]);
        }

        (ClassOf, Members) = Classify(shop);
    }

    public Shop Shop { get; }

    public bool Blocks { get; }

    public long[] Available { get; }

    /// <summary>What to add to a makespan of the folded shop.</summary>
    public long Offset { get; }

    /// <summary>Jobs of one class have the same setups on every machine.</summary>
    public int[] ClassOf { get; }

    /// <summary>One job of each class.</summary>
    public int[] Members { get; }

    /// <summary>Whether the tables that a lane per job needs are small enough.</summary>
    public bool FitsJobLanes => !Shop.HasAny(Constraints.Setups) || (long)Shop.Jobs * Members.Length * Shop.Machines <= MaxLaneCells;

    private double LongestSetup => Shop.Setups.Max(table => table?.Longest ?? 0);

    /// <summary>The shop folded, or null if it does not fold.</summary>
    public static SetupBlockingShop? Of(Shop shop, Variant variant)
    {
        bool blocks = shop.HasAny(Constraints.Buffers);
        if (!Support.Covers(variant) || (blocks && shop.Buffer.SkipLast(1).Any(buffer => buffer != 0)))
        {
            return null;
        }

        var folded = new SetupBlockingShop(shop, blocks);
        return (long)folded.Members.Length * folded.Members.Length * shop.Machines <= MaxPairCells ? folded : null;
    }

    /// <summary>The line seen from its end and backward in time, without its late machines.</summary>
    public SetupBlockingShop Mirrored() => new(Shop, Blocks, mirrored: true);

    public long Time(int job, int machine) => Shop.Time(job, Along(machine)) + added[Along(machine)];

    public long Setup(int machine, int from, int to) => mirrored ? Shop.Setup(Along(machine), to, from) : Shop.Setup(machine, from, to);

    /// <summary>No job adds more idle, setup and blocked time, over all machines.</summary>
    public double MostWaste() => Shop.Machines * (Available.Max() + LongestSetup + Enumerable.Range(0, Shop.Jobs).Max(Shop.TotalTime) + added.Sum());

    /// <summary>
    /// No path through the jobs, and one of them twice, is longer. A path has one setup a job, and one operation for each
    /// job and each machine that it moves on by.
    /// </summary>
    public double LongestPath() =>
        Available.Max() + ((Shop.Jobs + Shop.Machines + 1) * (Shop.Times.Max() + (double)added.Max())) + ((Shop.Jobs + 1) * LongestSetup);

    private static (int[] ClassOf, int[] Members) Classify(Shop shop)
    {
        int[] classOf = new int[shop.Jobs];
        var split = new Dictionary<(int, int), int>();
        foreach (SetupTable table in shop.Setups.OfType<SetupTable>())
        {
            split.Clear();
            for (int job = 0; job < shop.Jobs; job++)
            {
                (int, int) key = (classOf[job], table.ClassOf[job]);
                split.TryAdd(key, split.Count);
                classOf[job] = split[key];
            }
        }

        int[] members = new int[Math.Max(1, split.Count)];
        for (int job = 0; job < shop.Jobs; job++)
        {
            members[classOf[job]] = job;
        }

        return (classOf, members);
    }

    private int Along(int machine) => mirrored ? Shop.Machines - 1 - machine : machine;
}
