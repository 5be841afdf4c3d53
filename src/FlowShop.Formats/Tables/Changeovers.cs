namespace FlowShop.Formats.Tables;

/// <summary>
/// The tables of changeovers that a problem was read with. They give its machines their setups, and do so again when its jobs change.
/// A changeover that can come about and has no time in its table is never free unless the user says so.
/// </summary>
internal sealed class Changeovers
{
    /// <summary>The family of the jobs that have none, where their changeovers take time.</summary>
    private const string NoFamily = "(no family)";

    private readonly Dictionary<Target, ChangeoverTable> tables = [];
    private readonly HashSet<string> noted = [];

    /// <summary>For a job that was added later, the job whose changeovers it has.</summary>
    public Dictionary<string, string> Likes { get; } = [];

    public UnlistedChangeover? Unlisted { get; set; }

    public bool Has(Target target) => tables.ContainsKey(target);

    /// <summary>Whether a machine has a table, of its own or of its stage.</summary>
    public bool Covers(Target target) => Has(target) || Has(new(target.Stage));

    /// <summary>A stage's table takes the place of those that its machines had.</summary>
    public void Set(Target target, ChangeoverTable table)
    {
        Array.ForEach([.. tables.Keys.Where(other => target.Unit is null && other.Stage == target.Stage)], other => tables.Remove(other));
        tables[target] = table;
    }

    /// <summary>A family as a table spells it; null if none knows it.</summary>
    public string? Family(string name) =>
        tables.Values.Where(table => table.ByFamily).Select(table => table.Label(name)).FirstOrDefault(label => label is not null);

    /// <summary>The problem with the setups of the jobs that it has now.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="coming">How many of its jobs have work to come. The others have only left a machine set up.</param>
    /// <param name="notes">Receives what was assumed.</param>
    public ProblemDefinition Fill(ProblemDefinition problem, int coming, List<string> notes)
    {
        var instance = new Instance("", problem.Jobs) { Machines = [.. problem.Machines!] };
        Fill(instance, coming);
        notes.AddRange(instance.Notes);
        return problem with { Jobs = instance.Jobs, Machines = instance.Machines };
    }

    /// <exception cref="AmbiguousInputException">A table lacks a changeover that can come about.</exception>
    public void Fill(Instance instance, int coming)
    {
        var stages = new Stages(instance);
        string[] names = [.. instance.JobNames().Select(name => Likes.GetValueOrDefault(name, name))];
        List<Gap> gaps = [];
        foreach ((Target target, ChangeoverTable table) in tables.OrderBy(each => each.Key.Unit is not null))
        {
            string[] keys = table.ByFamily ? [.. instance.Jobs.Select(job => job.Family ?? NoFamily)] : names;
            Target[] stations = target.Unit is not null || stages[target].Units is not { } units ? [target]
                : [.. units.Select((_, unit) => target with { Unit = unit }).Where(unit => !Has(unit))];
            List<Gap> own = [.. stations.SelectMany(station => Gaps(instance, station, table, keys, coming))];
            HashSet<(string, string)> longest = Unlisted == UnlistedChangeover.Longest ? [.. own.Select(gap => (gap.From, gap.To))] : [];
            decimal Time(string from, string to) => table[from, to] ?? (longest.Contains((from, to)) ? table.Longest
                : from == to && table.ByFamily && table.Label(from) is null && Unlisted == UnlistedChangeover.Longest ? table.LongestWithin
                : 0);
            string[] families = [.. keys.Where(key => key != NoFamily || longest.Any(pair => pair.Item1 == key || pair.Item2 == key)).Distinct()];
            IEnumerable<string> firsts = stations.Select(each => First(instance, each, table, keys)).OfType<string>();
            Machine setups = table.ByFamily
                ? new() { FamilySetups = ByFamily(families.Union(firsts), families, Time) }
                : new() { Setups = Array.ConvertAll(keys, from => Array.ConvertAll(keys, to => Time(from, to))) };
            stages.Change(target, machine => machine with { Setups = setups.Setups, FamilySetups = setups.FamilySetups });
            gaps.AddRange(own);
        }

        if (gaps.Count > 0)
        {
            Settle(instance, gaps);
        }
    }

    private static Dictionary<string, IReadOnlyDictionary<string, decimal>> ByFamily(
        IEnumerable<string> before, string[] after, Func<string, string, decimal> time) =>
        before.Select(from => (From: from, Row: after.Where(to => time(from, to) != 0).ToDictionary(to => to, to => time(from, to))))
            .Where(each => each.Row.Count > 0).ToDictionary(each => each.From, IReadOnlyDictionary<string, decimal> (each) => each.Row);

    /// <summary>The label of what a machine is set for, which may be a job where the table has families.</summary>
    private static string? First(Instance instance, Target station, ChangeoverTable table, string[] keys) =>
        new Stages(instance)[station].SetFor is not { } first ? null
        : (!table.ByFamily || table.Label(first) is null) && Array.IndexOf(instance.JobNames(), first) is >= 0 and int job ? keys[job]
        : table.ByFamily ? first : null;

    /// <summary>The changeovers that can come about on a machine and have no time. A family needs none after itself, but jobs without one may differ.</summary>
    private static IEnumerable<Gap> Gaps(Instance instance, Target station, ChangeoverTable table, string[] keys, int coming)
    {
        var stages = new Stages(instance);
        string machine = stages[station].Name;
        string[] units = [.. (stages[new(station.Stage)].Units ?? []).Select(unit => unit.Name)];
        bool Visits(Job job) => job.Times[station.Stage] is not null && (job.UnitTimes is not { } own || station.Unit is null
            || own.ContainsKey(machine) || !Array.Exists(units, own.ContainsKey));
        string[] visitors = [.. keys.Where((_, job) => Visits(instance.Jobs[job]))];
        string[] after = [.. keys.Where((_, job) => job < coming && Visits(instance.Jobs[job])).Distinct()];
        string? first = First(instance, station, table, keys);
        bool unlike = visitors.Count(key => key == NoFamily) > 1;
        return from before in visitors.Union(first is null ? [] : [first])
               from next in after
               where (before != next || (unlike && next == NoFamily)) && table[before, next] is null
               select new Gap(table, machine, before, next);
    }

    /// <summary>What a table lacks, for a question or a note.</summary>
    private static string Describe(Instance instance, IEnumerable<Gap> gaps)
    {
        Gap first = gaps.First();
        string[] unknown = [.. gaps.SelectMany(gap => (string[])[gap.From, gap.To]).Distinct().Where(label => first.Table.Label(label) is null)];
        string[] named = Array.FindAll(unknown, label => label != NoFamily);
        string kind = first.Table.ByFamily ? (named.Length == 1 ? "family" : "families") : named.Length == 1 ? "job" : "jobs";
        string[] pairs = [.. gaps.Where(gap => !unknown.Contains(gap.From) && !unknown.Contains(gap.To))
            .Select(gap => $"from {Wording.Quote(gap.From)} to {Wording.Quote(gap.To)}").Distinct()];
        IEnumerable<string> loners = instance.JobNames().Where((_, job) => instance.Jobs[job].Family is null or NoFamily);
        string?[] parts =
        [
            named.Length > 0 ? $"does not know the {kind} {Wording.QuoteAll(named)}" : null,
            named.Length < unknown.Length ? $"has no changeovers for jobs without a family ({Wording.QuoteAll(loners)})" : null,
            pairs.Length > 0 ? $"gives no time {Wording.List(pairs, 4)}" : null,
        ];
        return $"{first.Table.Place}: the table of changeovers {string.Join(", and ", parts.OfType<string>())}";
    }

    private void Settle(Instance instance, List<Gap> gaps)
    {
        foreach (IGrouping<ChangeoverTable, Gap> lacking in gaps.GroupBy(gap => gap.Table))
        {
            string cause = Describe(instance, lacking), longest = Figures.Text(lacking.Key.Longest);
            string note = Unlisted switch
            {
                UnlistedChangeover.Longest => $"{cause}. Those changeovers take {longest}, as its longest does.",
                UnlistedChangeover.None => $"{cause}. Those changeovers take no time.",
                _ => throw new AmbiguousInputException(
                    $"{cause} (for {Wording.QuoteAll(lacking.Select(gap => gap.Machine).Distinct())}). Add the times to the table, with 0 where "
                    + $"there is no changeover. Until then, should they take as long as its longest, which is {longest}, or no time? "
                    + "Give --unlisted-changeover longest or --unlisted-changeover none.", "unlisted-changeover", "longest", "none"),
            };
            instance.Notes.AddRange(noted.Add(note) ? [note] : []);
        }

        if (Unlisted == UnlistedChangeover.Longest && gaps.Exists(gap => gap.Table.ByFamily && (gap.From == NoFamily || gap.To == NoFamily)))
        {
            instance.Jobs = [.. instance.Jobs.Select(job => job with { Family = job.Family ?? NoFamily })];
        }
    }

    private sealed record Gap(ChangeoverTable Table, string Machine, string From, string To);
}
