using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Matches the labels of some changeovers to a problem's jobs, or to their values in one column.</summary>
internal sealed class ChangeoverLabels
{
    private readonly Dictionary<string, Row> labels = [];
    private readonly Dictionary<string, int> indices;

    /// <param name="table">The sheet.</param>
    /// <param name="changeovers">Those of its changeovers that go by this column.</param>
    /// <param name="attribute">The column; null for the jobs' own families or names.</param>
    /// <param name="instance">The problem.</param>
    /// <param name="notes">Receives the labels that have no job.</param>
    public ChangeoverLabels(SetupSheet table, IEnumerable<Changeover> changeovers, string? attribute, Instance instance, List<Message> notes)
    {
        foreach (Changeover each in changeovers)
        {
            labels.TryAdd(each.From, each.Time.Row);
            labels.TryAdd(each.To, table.IsList ? each.Time.Row : table.Table.Header ?? each.Time.Row);
        }

        string[] jobs = instance.JobNames(), families = Families(instance, attribute, jobs);
        Dictionary<string, int> asJobs = table.IsBare || attribute is not null ? [] : Indices(jobs), asFamilies = table.IsBare ? [] : Indices(families);
        bool saysFamily = Vocabulary.Words($"{table.Table.Sheet.Name} {string.Join(' ', table.Table.Columns.Take(3).Select(table.Table.Label))}")
            .Exists(word => Vocabulary.Role(word) == ColumnRole.Family);
        ByFamily = asFamilies.Count > asJobs.Count || (asFamilies.Count == asJobs.Count && asFamilies.Count > 0 && (saysFamily || asJobs.Count < jobs.Length));
        bool byName = ByFamily || asJobs.Count > 0;
        if (!byName && instance.Unplanned.Count > 0 && labels.Keys.All(label => label.All(char.IsAsciiDigit)))
        {
            throw new FlowShopException(
                $"{table.Table.Sheet.Place}: the table goes by the jobs' places, but some orders are not planned. Label it with the jobs' names.");
        }

        asJobs = byName ? asJobs : Indices(Enumerable.Range(1, jobs.Length).Select(number => Invariant($"{number}")));
        ByFamily |= asJobs.Count == 0 && families.Length > 0;
        if (!table.IsList && ((table.Size.Rows != table.Size.Columns && !(byName && table.IsLabelled))
            || (!byName && asJobs.Count > 0 && (table.IsBare || asJobs.Count == labels.Count) && table.Size.Rows != jobs.Length)))
        {
            throw new FlowShopException($"{table.Table.Sheet.Place}: "
                + $"the setup matrix has {Wording.Count(table.Size.Rows, "row")} and {Wording.Count(table.Size.Columns, "column")}, "
                + (ByFamily ? "but it needs one of each per family."
                    : $"but it needs one of each per job, and there are {Wording.Count(jobs.Length, "job")}."));
        }

        (indices, Names) = ByFamily ? (asFamilies, families) : (asJobs, jobs);

        // A standing table may name more than this week has. But a label that is nearly one that it lacks is misspelt.
        string[] absent = [.. labels.Keys.Where(label => NameOf(label) is null)], lacking = [.. Names.Except(indices.Values.Select(index => Names[index]))];
        if (Array.Find(absent, label => !(byName || (ByFamily && !table.IsBare)) || Array.Exists(lacking, name => Resembles(name, label))) is { } unknown)
        {
            string cause = ByFamily ? $"an unknown family, which no job has. The families are {Wording.QuoteAll(families)}."
                : $"{(families.Length > 0 ? "not a job" : "not a job, and no job has a family")}. The jobs are {Wording.QuoteAll(jobs)}.";
            throw new FlowShopException($"{table.Table.Place(labels[unknown])}: {Wording.Quote(unknown)} is {cause}");
        }

        absent = Array.FindAll(absent, label => !instance.Earlier.HasLabel(label));
        if (absent.Length > 0)
        {
            notes.Add(MessageCode.Unused,
                $"{Wording.QuoteAll(absent)} {(absent.Length == 1 ? "has" : "have")} no job in this plan, so those changeovers were not used.");
        }
    }

    /// <summary>Whether the labels are families, and not jobs.</summary>
    public bool ByFamily { get; }

    /// <summary>The problem's families or jobs.</summary>
    public string[] Names { get; }

    /// <summary>A label as the problem spells it, or the label for any; null if the problem lacks it. A family may itself be called "other".</summary>
    public string? NameOf(string label) => indices.TryGetValue(label, out int index) ? Names[index]
        : label == ChangeoverTable.Any || Vocabulary.Is(label.Trim([.. "()[]<>"]), "any") ? ChangeoverTable.Any
        : null;

    /// <summary>Whether two words differ by no more than a slip of the hand. Numbered names are alike by design.</summary>
    private static bool Resembles(string name, string label)
    {
        (string one, string other) = (Vocabulary.Key(name), Vocabulary.Key(label));
        int start = one.AsSpan().CommonPrefixLength(other),
            end = one[start..].Reverse().Zip(other[start..].Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        (string mine, string theirs) = (one[start..^end], other[start..^end]);
        return one == other || (one.Length >= 4 && !(mine + theirs).Any(char.IsAsciiDigit)
            && (Math.Max(mine.Length, theirs.Length) == 1 || (mine.Length == 2 && mine.SequenceEqual(theirs.Reverse()))));
    }

    /// <summary>The jobs' values, and those that a machine is still set for though no job has them now.</summary>
    private string[] Families(Instance instance, string? attribute, string[] jobs)
    {
        string[] families = [.. Attributes.ValuesOf(instance, attribute).OfType<string>().Distinct()];
        var stages = new Stages(instance);
        IEnumerable<string> left = stages.Named.Select(each => stages[each.Target].SetFor).OfType<string>().Except(jobs)
            .Where(name => families.Length > 0 && labels.Keys.Contains(name, Spelling.Alike));
        return [.. families, .. left.Except(families, Spelling.Alike)];
    }

    private Dictionary<string, int> Indices(IEnumerable<string> names)
    {
        ILookup<string, (int Index, string Name)> loose = names.Index().ToLookup(name => name.Item, Spelling.Alike);
        return labels.Keys.Where(loose.Contains).ToDictionary(label => label, label => loose[label].MaxBy(name => name.Name == label).Index);
    }
}
