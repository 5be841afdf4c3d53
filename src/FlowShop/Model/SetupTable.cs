namespace FlowShop;

/// <summary>One machine's changeovers in ticks, as a square table over classes of jobs: a class is a job or a family.</summary>
internal sealed class SetupTable
{
    private SetupTable(int[] classOf, int classes, ref long cells)
    {
        Limits.CheckSetupCells(cells += (long)classes * classes);
        ClassOf = classOf;
        Classes = classes;
        Values = new long[classes * classes];
    }

    public int[] ClassOf { get; }

    public int Classes { get; }

    /// <summary>A row per class before the changeover.</summary>
    public long[] Values { get; }

    public long Longest { get; private set; }

    public long this[int from, int to] => Values[(ClassOf[from] * Classes) + ClassOf[to]];

    public static IEnumerable<decimal> ValuesOf(Machine machine) =>
        machine.Setups?.SelectMany(row => row) ?? machine.FamilySetups?.Values.SelectMany(row => row.Values) ?? [];

    /// <summary>The machine's table, or null when all its changeovers take no time. It adds its size to the cells of the tables so far.</summary>
    public static SetupTable? Of(Machine machine, IReadOnlyList<Job> jobs, TickScale scale, ref long cells)
    {
        SetupTable? table = null;
        if (machine.Setups is { } matrix)
        {
            table = new SetupTable([.. Enumerable.Range(0, jobs.Count)], jobs.Count, ref cells);
            for (int from = 0; from < jobs.Count; from++)
            {
                for (int to = 0; to < jobs.Count; to++)
                {
                    table.Set(from, to, from == to ? 0 : scale.Ticks(matrix[from][to]));
                }
            }
        }
        else if (machine.FamilySetups is { } families)
        {
            // Class 0 holds the jobs whose family the machine does not mention.
            Dictionary<string, int> classes = families.Keys.Concat(families.Values.SelectMany(row => row.Keys))
                .Distinct().Index().ToDictionary(family => family.Item, family => family.Index + 1);
            table = new SetupTable([.. jobs.Select(job => job.Family is null ? 0 : classes.GetValueOrDefault(job.Family))], classes.Count + 1, ref cells);
            foreach ((string from, IReadOnlyDictionary<string, decimal> row) in families)
            {
                foreach ((string to, decimal setup) in row)
                {
                    table.Set(classes[from], classes[to], scale.Ticks(setup));
                }
            }
        }

        return table?.Longest > 0 ? table : null;
    }

    private void Set(int from, int to, long ticks)
    {
        Values[(from * Classes) + to] = ticks;
        Longest = Math.Max(Longest, ticks);
    }
}
