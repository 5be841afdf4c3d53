namespace FlowShop.Formats.Tables;

/// <summary>All the changeovers that a table gives for a machine, also those of families that have no job now.</summary>
/// <param name="place">Where it came from.</param>
/// <param name="byFamily">Whether its labels are families, and not jobs.</param>
/// <param name="attribute">The column whose values are its labels; null for the jobs' own families or names.</param>
internal sealed class ChangeoverTable(string place, bool byFamily, string? attribute)
{
    /// <summary>The label that stands for every other.</summary>
    public const string Any = "*";

    /// <summary>The family of the jobs that have none, where their changeovers take time.</summary>
    public const string NoFamily = "(no family)";

    private readonly Dictionary<string, Dictionary<string, decimal>> times = [];
    private readonly HashSet<string> labels = new(Spelling.Alike);

    public string Place => place;

    public bool ByFamily => byFamily;

    public string? Attribute => attribute;

    public decimal Longest { get; private set; }

    /// <summary>The longest changeover from a family to itself.</summary>
    public decimal LongestWithin { get; private set; }

    /// <summary>The pairs whose cell says "n/a" or "x", which may mean that the change is not allowed. No rule for any family covers them.</summary>
    public HashSet<(string From, string To)> Crossed { get; } = [];

    /// <summary>
    /// The time of a pair; null if the table gives none. Its own cell goes before a rule for any family, and of two such rules the longer
    /// holds. They do not apply from a family to itself.
    /// </summary>
    public decimal? this[string from, string to] => Listed(from, to)
        ?? ((from == to && from != NoFamily) || !times.ContainsKey(Any) || Crossed.Contains((from, to)) ? null
            : ((decimal?[])[Listed(from, Any), Listed(Any, to)]).Max() ?? Listed(Any, Any));

    /// <summary>A label as the table spells it; null if it has no such label.</summary>
    public string? Label(string name) => times.ContainsKey(name) ? name : labels.TryGetValue(name, out string? label) ? label : null;

    /// <summary>Adds a pair, with or without a time. Returns false if it has a time already.</summary>
    public bool Add(string from, string to, decimal? time)
    {
        Dictionary<string, decimal> row = Row(from);
        Row(to);
        decimal length = time is null or Machine.Forbidden ? 0 : time.Value;
        Longest = Math.Max(Longest, length);
        LongestWithin = Math.Max(LongestWithin, from == to && from != Any ? length : 0);
        return time is null || row.TryAdd(to, time.Value);
    }

    private decimal? Listed(string from, string to) => times.TryGetValue(from, out var row) && row.TryGetValue(to, out decimal time) ? time : null;

    private Dictionary<string, decimal> Row(string label)
    {
        if (!times.TryGetValue(label, out Dictionary<string, decimal>? row))
        {
            row = times[label] = [];
            labels.Add(label);
        }

        return row;
    }
}
