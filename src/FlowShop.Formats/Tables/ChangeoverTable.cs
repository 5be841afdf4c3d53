namespace FlowShop.Formats.Tables;

/// <summary>All the changeovers that a table gives for a machine, also those of families that have no job now.</summary>
/// <param name="place">Where it came from.</param>
/// <param name="byFamily">Whether its labels are families, and not jobs.</param>
internal sealed class ChangeoverTable(string place, bool byFamily)
{
    private readonly Dictionary<string, Dictionary<string, decimal>> times = [];
    private readonly HashSet<string> labels = new(StringComparer.OrdinalIgnoreCase);

    public string Place => place;

    public bool ByFamily => byFamily;

    public decimal Longest { get; private set; }

    /// <summary>The longest changeover from a family to itself.</summary>
    public decimal LongestWithin { get; private set; }

    /// <summary>The time of a pair; null if the table gives none.</summary>
    public decimal? this[string from, string to] => times.TryGetValue(from, out var row) && row.TryGetValue(to, out decimal time) ? time : null;

    /// <summary>A label as the table spells it; null if it has no such label.</summary>
    public string? Label(string name) => times.ContainsKey(name) ? name : labels.TryGetValue(name, out string? label) ? label : null;

    /// <summary>Adds a pair, with or without a time. Returns false if it has a time already.</summary>
    public bool Add(string from, string to, decimal? time)
    {
        Dictionary<string, decimal> row = Row(from);
        Row(to);
        Longest = Math.Max(Longest, time ?? 0);
        LongestWithin = Math.Max(LongestWithin, from == to ? time ?? 0 : 0);
        return time is null || row.TryAdd(to, time.Value);
    }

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
