namespace FlowShop.Runtime;

/// <summary>Reads a solve's start, and what of it is frozen.</summary>
internal static class Freezing
{
    /// <summary>The options with the cells of their frozen operations. In one job order, these hold their jobs and all ahead of them.</summary>
    public static SolverOptions WithHeldCells(Problem problem, SolverOptions options)
    {
        if (options is not { FrozenOperations.Count: > 0, HeldCells: null, Start: { } start })
        {
            return options;
        }

        Shop shop = problem.Shop;
        int CellOf((int Job, int Machine) each) => (uint)each.Job < shop.Jobs && (uint)each.Machine < shop.Machines ? shop.Cell(each.Job, each.Machine)
            : throw new FlowShopException(Invariant($"Cannot freeze job {each.Job} on machine {each.Machine}: the problem has no such indices."));
        int[] cells = [.. options.FrozenOperations.Select(CellOf).Where(cell => shop.Plant.IsPending(cell))];
        HashSet<int> jobs = [.. cells.Select(shop.JobOf)];
        int count = Enumerable.Range(0, start.Factories).Max(factory => Array.FindLastIndex(start.Jobs(factory), jobs.Contains) + 1);
        return options.NonPermutation ? options with { HeldCells = cells } : options with { HeldCells = [], Freeze = Math.Max(options.Freeze, count) };
    }

    /// <summary>The start as it binds the work still ahead; per factory the jobs that stay first; or else the cells that keep their places.</summary>
    public static (MachineOrders? Start, int[][] Frozen, int[] Pinned) Of(Problem problem, SolverOptions options)
    {
        (Shop shop, int[][] frozen) = (problem.Shop, [.. Enumerable.Repeat<int[]>([], problem.Factories)]);
        if (options.Start is not { } given)
        {
            return (null, frozen, []);
        }

        bool IsAhead(int job, int machine) => problem.Started.Count > 0 ? shop.Plant.IsPending(job, machine) : !shop.Skips(job, machine);
        MachineOrders start = given.IsPermutation || problem.Started.Count == 0 ? given : given.Where(shop.Machines, IsAhead);
        if (!options.NonPermutation && !start.IsPermutation)
        {
            throw new FlowShopException($"Jobs pass each other in the start schedule. Allow {Phrase.Passing}, or start from one job order.");
        }

        int longest = Enumerable.Range(0, given.Factories).Max(factory => given.Jobs(factory).Length);
        if (longest < options.Freeze)
        {
            throw new FlowShopException(Invariant($"Cannot freeze {options.Freeze} jobs: the start order has only {longest}."));
        }

        int[] held = options.HeldCells ?? [];
        bool even = !shop.HasAny(Constraints.Units) && held.Length == 0;
        for (int factory = 0; factory < start.Factories && options.Freeze > 0; factory++)
        {
            // Where the past has changed the order, the jobs that are now ahead of a frozen one stay so.
            (int[] first, int[] order) = (given.Jobs(factory)[..Math.Min(options.Freeze, given.Jobs(factory).Length)], start.Jobs(factory));
            first = frozen[factory] = options.NonPermutation ? first : order[..(Array.FindLastIndex(order, first.ToHashSet().Contains) + 1)];
            for (int machine = 0; machine < shop.Machines; machine++)
            {
                int[] visitors = Array.FindAll(first, job => IsAhead(job, machine));
                even &= start.Row(machine, factory).Where(job => IsAhead(job, machine)).Take(visitors.Length).SequenceEqual(visitors);
            }
        }

        return even ? (start, frozen, [])
            : (start, Array.ConvertAll(frozen, int[] (_) => []), [.. frozen.SelectMany(jobs => jobs).SelectMany(shop.CellsOf), .. held]);
    }
}
