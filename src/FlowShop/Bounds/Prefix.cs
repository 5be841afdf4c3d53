namespace FlowShop.Bounds;

/// <summary>What the frozen jobs leave to the others.</summary>
internal sealed class Prefix
{
    public Prefix(Shop shop, Objective objective, int[][] frozen)
    {
        Ends = new long?[shop.Factories * shop.Machines];
        JobCosts settled = SettledPart(shop, objective);
        Cost = settled.Nothing;
        bool[] placed = new bool[shop.Jobs];
        Timing? timing = null;
        for (int factory = 0; factory < frozen.Length; factory++)
        {
            if (frozen[factory].Length > 0)
            {
                timing ??= new Timing(shop);
                timing.Run(frozen[factory]);
                Cost = settled.Join(Cost, timing.Value(settled, frozen[factory]));
                foreach (int job in frozen[factory])
                {
                    placed[job] = true;
                    for (int machine = 0; machine < shop.Machines; machine++)
                    {
                        ref long? end = ref Ends[(factory * shop.Machines) + machine];
                        end = shop.Skips(job, machine) ? end : timing.End(job, machine);
                    }
                }
            }
        }

        var open = new List<int>(shop.Jobs);
        for (int job = 0; job < placed.Length; job++)
        {
            if (!placed[job])
            {
                open.Add(job);
            }
        }

        Open = [.. open];
    }

    /// <summary>The other jobs, in index order.</summary>
    public int[] Open { get; }

    /// <summary>A row per factory: when each machine ends its last frozen operation, or null if it has none.</summary>
    public long?[] Ends { get; }

    /// <summary>The least that the frozen jobs cost.</summary>
    public long Cost { get; }

    /// <summary>What later jobs cannot lower: under maximum idle times they may delay a job and so undo its earliness.</summary>
    public static JobCosts SettledPart(Shop shop, Objective objective) =>
        shop.HasAny(Constraints.MaxIdle) ? new JobCosts(shop, objective).Rising : new JobCosts(shop, objective);
}
