using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// One machine's changeovers in ticks, between classes of jobs: a class is a job or a family. It is a square table, unless few of
/// the pairs of many families are listed; then it keeps only those.
/// </summary>
internal sealed class SetupTable
{
    /// <summary>A square of families may have this many cells in any case, and else this many for each listed pair.</summary>
    private const int FreeCells = 4096, CellsPerPair = 4;

    private readonly long[]? square;
    private readonly Dictionary<(int From, int To), long>? listed;

    private SetupTable(int[] classOf, int classes, long pairs, ref long cells)
    {
        Limits.CheckSetupCells(cells += pairs);
        (ClassOf, Classes) = (classOf, classes);
        long size = (long)classes * classes;
        (square, listed) = size <= Math.Max(FreeCells, CellsPerPair * pairs) ? (new long[size], null) : ((long[]?)null, new Dictionary<(int, int), long>());
    }

    public int[] ClassOf { get; }

    public int Classes { get; }

    public long Longest { get; private set; }

    /// <summary>From one job to another.</summary>
    public long this[int from, int to] => Between(ClassOf[from], ClassOf[to]);

    /// <summary>The times of those that are allowed.</summary>
    public static IEnumerable<decimal> ValuesOf(Machine machine) =>
        (machine.Setups?.SelectMany(row => row) ?? machine.FamilySetups?.Values.SelectMany(row => row.Values) ?? []).Where(time => time != Machine.Forbidden);

    /// <summary>The machine's table, or null when all its changeovers take no time. It adds the pairs that it lists to those of the tables so far.</summary>
    public static SetupTable? Of(Station station, IReadOnlyList<Job> jobs, TickScale scale, ref long cells)
    {
        Machine machine = station.Rules;
        SetupTable? table = null;
        if (machine.Setups is { } matrix)
        {
            table = new SetupTable([.. Enumerable.Range(0, jobs.Count)], jobs.Count, (long)jobs.Count * jobs.Count, ref cells);
            for (int from = 0; from < jobs.Count; from++)
            {
                for (int to = 0; to < jobs.Count; to++)
                {
                    table.Set(from, to, from == to ? 0 : scale.Ticks(station.Timed(matrix[from][to])));
                }
            }
        }
        else if (machine.FamilySetups is { } families)
        {
            // Class 0 holds the jobs whose family the machine does not mention.
            Dictionary<string, int> classes = families.Keys.Concat(families.Values.SelectMany(row => row.Keys))
                .Distinct().Index().ToDictionary(family => family.Item, family => family.Index + 1);
            int[] classOf = [.. jobs.Select(job => job.Family is null ? 0 : classes.GetValueOrDefault(job.Family))];

            // A job that the machine is set up for needs no changeover, not even that within its family. So it has a class of its own.
            int[] apart = Array.FindAll(station.Prepared, job => jobs[job].Family is { } own && families.GetValueOrDefault(own)?.GetValueOrDefault(own) > 0);
            int count = classes.Count + 1;
            ILookup<string?, int> further = apart.ToLookup(job => jobs[job].Family, job => classOf[job] = count++);
            table = new SetupTable(classOf, count, families.Values.Sum(row => (long)row.Count), ref cells);
            foreach ((string from, IReadOnlyDictionary<string, decimal> row) in families)
            {
                foreach ((string to, decimal setup) in row)
                {
                    long ticks = scale.Ticks(station.Timed(setup));
                    table.Set(classes[from], classes[to], ticks);
                    if (apart.Length > 0)
                    {
                        table.SetAll([classes[from], .. further[from]], [classes[to], .. further[to]], ticks);
                    }
                }
            }
        }

        return table?.Longest > 0 ? table : null;
    }

    /// <summary>From one class to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Between(int from, int to) => square is { } values ? values[(from * Classes) + to] : Listed(from, to);

    /// <summary>Per class, the least changeover into it from another class that has members; <see cref="Longest"/> if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] LeastEntries(int[] members)
    {
        long[] least = new long[Classes];
        Array.Fill(least, Longest);
        if (listed is not null)
        {
            return LeastListed(members, least);
        }

        for (int from = 0; from < Classes; from++)
        {
            for (int to = 0; members[from] > 0 && to < Classes; to++)
            {
                least[to] = from == to ? least[to] : Math.Min(least[to], Between(from, to));
            }
        }

        return least;
    }

    private long[] LeastListed(int[] members, long[] least)
    {
        int present = members.Count(count => count > 0);
        int[] unlisted = Array.ConvertAll(members, count => count > 0 ? present - 1 : present);
        foreach (((int from, int to), long ticks) in listed!.Where(pair => pair.Key.From != pair.Key.To && members[pair.Key.From] > 0))
        {
            (least[to], unlisted[to]) = (Math.Min(least[to], ticks), unlisted[to] - 1);
        }

        return [.. least.Select((ticks, to) => unlisted[to] > 0 ? 0 : ticks)];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private long Listed(int from, int to) => listed!.TryGetValue((from, to), out long ticks) ? ticks : 0;

    /// <summary>The first of each list is a family's class, and the others are those of single jobs.</summary>
    private void SetAll(int[] before, int[] after, long ticks)
    {
        foreach (int from in before)
        {
            Array.ForEach(Array.FindAll(after, to => to != from || from == before[0]), to => Set(from, to, ticks));
        }
    }

    private void Set(int from, int to, long ticks)
    {
        Longest = Math.Max(Longest, ticks);
        if (square is null)
        {
            listed![(from, to)] = ticks;
        }
        else
        {
            square[(from * Classes) + to] = ticks;
        }
    }
}
