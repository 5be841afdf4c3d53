using static FlowShop.Formats.Tables.ChangeoverTable;

namespace FlowShop.Formats.Tables;

/// <summary>
/// The tables of changeovers that a problem was read with. They give its machines their setups, and do so again when its jobs change.
/// A changeover that can come about and has no time in its table is never free unless the user says so.
/// </summary>
internal sealed class Changeovers
{
    private readonly Dictionary<Target, ChangeoverTable[]> tables = [];
    private readonly HashSet<Message> noted = [];

    /// <summary>For a job that was added later, the job whose changeovers it has.</summary>
    public Dictionary<string, string> Likes { get; } = [];

    public UnlistedChangeover? Unlisted { get; set; }

    /// <summary>Whether the times of a machine's tables add up. If not, the longest counts.</summary>
    public bool AddUp { get; set; }

    public Attributes Attributes => new([.. All.Where(table => table.ByFamily).Select(table => table.Attribute).Distinct()]);

    private IEnumerable<ChangeoverTable> All => tables.Values.SelectMany(each => each);

    public bool Has(Target target) => tables.ContainsKey(target);

    /// <summary>Whether a machine has a table, of its own or of its stage.</summary>
    public bool Covers(Target target) => Has(target) || Has(new(target.Stage));

    /// <summary>A stage's tables take the place of those that its machines had.</summary>
    public void Set(Target target, ChangeoverTable[] own)
    {
        Array.ForEach([.. tables.Keys.Where(other => target.Unit is null && other.Stage == target.Stage)], other => tables.Remove(other));
        tables[target] = own;
    }

    /// <summary>A family as a table spells it; null if none knows it.</summary>
    public string? Family(string name) => All.Where(table => table.ByFamily).Select(table => table.Label(name)).FirstOrDefault(label => label is not null);

    /// <summary>The family of a job that has these texts; null if no table knows any.</summary>
    public string? FamilyOf(IEnumerable<string> labels) => Attributes.FamilyOf(labels, All);

    /// <summary>The problem with the setups of the jobs that it has now.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="coming">How many of its jobs have work to come. The others have only left a machine set up.</param>
    /// <param name="notes">Receives what was assumed.</param>
    public ProblemDefinition Fill(ProblemDefinition problem, int coming, List<Message> notes)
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
        Attributes attributes = Attributes;
        string[] names = [.. instance.JobNames().Select(name => Likes.GetValueOrDefault(name, name))];
        List<ChangeoverGap> gaps = [];
        bool namesNone = false;

        // Without gaps, a table of jobs gives every machine the same times.
        Dictionary<ChangeoverTable, decimal[][]> squares = [];
        foreach ((Target target, ChangeoverTable[] own) in tables.OrderBy(each => each.Key.Unit is not null))
        {
            bool byFamily = own[0].ByFamily;
            string[] keys = byFamily ? [.. instance.Jobs.Select(job => job.Family ?? NoFamily)] : names;
            Target[] stations = target.Unit is not null || stages[target].Units is not { } units ? [target]
                : [.. units.Select((_, unit) => target with { Unit = unit }).Where(unit => !Has(unit))];
            string?[] firsts = Array.ConvertAll(stations, station => First(instance, station, own, keys));
            Func<string, string, decimal>[] times = Array.ConvertAll(own, Func<string, string, decimal> (table) =>
            {
                Dictionary<string, string> labels = keys.Union(firsts.OfType<string>()).ToDictionary(key => key, key => attributes.LabelOf(key, table));
                ChangeoverGap[] lacking = [.. stations.Zip(firsts).SelectMany(each => ChangeoverGap.On(
                    instance, each.First, table, Array.ConvertAll(keys, key => labels[key]), each.Second is null ? null : labels[each.Second], coming))];
                gaps.AddRange(lacking);
                HashSet<(string, string)> open = [.. lacking.Select(gap => (gap.From, gap.To))];
                return byFamily ? (from, to) => Time(table, labels[from], labels[to], open) : (from, to) => Time(table, from, to, open);
            });
            decimal Combined(string from, string to) => times.Aggregate(0m, (sum, time) =>
                time(from, to) is var next && AddUp && sum != Machine.Forbidden && next != Machine.Forbidden ? sum + next : Math.Max(sum, next));
            decimal[][] Square() => Array.ConvertAll(keys, from => Array.ConvertAll(keys, to => times[0](from, to)));
            string[] families = [.. keys.Distinct()];
            Machine setups = byFamily
                ? new() { FamilySetups = ByFamily(families.Union(firsts.OfType<string>()), families, Combined) }
                : new() { Setups = gaps.Count > 0 ? Square() : squares.GetValueOrDefault(own[0]) ?? (squares[own[0]] = Square()) };
            stages.Change(target, machine => machine with { Setups = setups.Setups, FamilySetups = setups.FamilySetups });
            namesNone |= setups.FamilySetups?.Any(row => row.Key == NoFamily || row.Value.ContainsKey(NoFamily)) == true;
        }

        foreach (IGrouping<ChangeoverTable, ChangeoverGap> lacking in gaps.GroupBy(gap => gap.Table))
        {
            Message note = ChangeoverGap.Settle(instance, [.. lacking], Unlisted);
            instance.Notes.AddRange(noted.Add(note) ? [note] : []);
        }

        if (namesNone)
        {
            instance.Jobs = [.. instance.Jobs.Select(job => job with { Family = job.Family ?? NoFamily })];
        }
    }

    private static Dictionary<string, IReadOnlyDictionary<string, decimal>> ByFamily(
        IEnumerable<string> before, string[] after, Func<string, string, decimal> time) =>
        before.Select(from => (From: from, Row: after.Select(to => (to, Time: time(from, to))).Where(each => each.Time != 0).ToDictionary()))
            .Where(each => each.Row.Count > 0).ToDictionary(each => each.From, IReadOnlyDictionary<string, decimal> (each) => each.Row);

    /// <summary>The key of what a machine is set for, which may be a job where the tables have families.</summary>
    private static string? First(Instance instance, Target station, ChangeoverTable[] own, string[] keys) =>
        new Stages(instance)[station].SetFor is not { } first ? null
        : !Array.Exists(own, table => table.ByFamily && table.Label(first) is not null) && Array.IndexOf(instance.JobNames(), first) is >= 0 and int job
            ? keys[job]
        : own[0].ByFamily ? first : null;

    private decimal Time(ChangeoverTable table, string from, string to, HashSet<(string, string)> open) => table[from, to] ?? Unlisted switch
    {
        UnlistedChangeover.Longest when open.Contains((from, to)) => table.Longest,
        UnlistedChangeover.Forbidden when open.Contains((from, to)) => Machine.Forbidden,
        UnlistedChangeover.Longest when from == to && from != NoFamily && table.ByFamily && table.Label(from) is null => table.LongestWithin,
        _ => 0,
    };
}
