using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Matches tables of changeovers to a problem's machines, jobs and families. A table for one machine goes before one for all.</summary>
internal sealed class Setups(Instance instance, ReadOptions options)
{
    // A table for all machines is copied to each, so a small file could otherwise ask for gigabytes.
    private const long MaxValues = 1 << 25;
    private const int AllMachines = -1;

    private readonly Dictionary<int, ChangeoverTable> given = [];
    private readonly Dictionary<string, int> indexOf = [];
    private readonly (Target Target, string Name)[] targets = new Stages(instance).Named;
    private readonly string[] machines = [.. new Stages(instance).Named.Select(each => each.Name)];

    /// <summary>Reads a table for the machine that the user, the sheet's name, its corner or its own column names; else for all.</summary>
    public void Add(Sheet sheet, string? machine, List<string> notes)
    {
        var table = new SetupSheet(sheet, notes);
        if (table.Table.Rows.Count == 0)
        {
            return;
        }

        int target = machine is not null ? Machine(machine, sheet.Place) : Named(sheet, table.Corner);
        if (instance.Scale.Unit is not null)
        {
            table.TakeUnitOfHeader();
        }

        var values = new Values(table.Table, table.Changeovers().Select(each => each.Time), options, notes, instance.Scale);
        (bool byFamily, Dictionary<string, int> indices, string[] names) = Match(table, notes);
        IEnumerable<(int Machine, IEnumerable<Changeover> Changeovers)> groups = !table.IsList ? [(target, table.Changeovers())] : table.Changeovers()
            .GroupBy(each => each.Machine is null ? target : Machine(each.Machine, table.Table.Place(each.Time.Row)), (key, group) => (key, group));
        foreach ((int on, IEnumerable<Changeover> changeovers) in groups)
        {
            if (given.TryGetValue(on, out ChangeoverTable? earlier) || (target != AllMachines && on != target))
            {
                string cause = earlier is null ? $"the table is for {Describe(target)}, but lists {Describe(on)}"
                    : $"the setups of {Describe(on)} are also given by {earlier.Place}";
                throw new FlowShopException($"{sheet.Place}: {cause}. Give one table per machine, as in --setups MACHINE=FILE.");
            }

            if ((long)names.Length * names.Length * (on == AllMachines ? instance.Machines.Length : given.Count + 1) > MaxValues)
            {
                throw new FlowShopException(Invariant(
                    $"{sheet.Place}: the setups of all machines together are past the limit of {MaxValues:N0} values from tables. Give them per family."));
            }

            given[on] = Read(table.Table, changeovers, byFamily, label => indices.TryGetValue(label, out int index) ? names[index] : null, values);
            notes.Add($"Changeovers between {(byFamily ? "families" : "jobs")} were read for "
                + $"{Describe(on)}{(table.IsList ? "" : ": the row is the one before, the column the one after")}.");
        }
    }

    public void Apply(List<string> notes)
    {
        var stages = new Stages(instance);
        foreach ((int index, (Target target, _)) in targets.Index())
        {
            if (given.TryGetValue(index, out ChangeoverTable? table) || (target.Unit is null && given.TryGetValue(AllMachines, out table)))
            {
                bool hadOwn = target.Unit is null && (instance.Changeovers.Has(target) || stages[target] is not { Setups: null, FamilySetups: null });
                notes.AddRange(hadOwn ? [$"The problem's own setups of {Describe(index)} were replaced."] : []);
                instance.Changeovers.Set(target, table);
            }
        }
    }

    /// <summary>Spells the labels as the problem does. A fault between labels that it lacks is no error, and leaves that pair without a time.</summary>
    private static ChangeoverTable Read(Table table, IEnumerable<Changeover> changeovers, bool byFamily, Func<string, string?> nameOf, Values values)
    {
        var read = new ChangeoverTable(table.Sheet.Place, byFamily);
        foreach (Changeover each in changeovers)
        {
            (string? from, string? to) = (nameOf(each.From), nameOf(each.To));
            bool used = from is not null && to is not null;
            Cell cell = each.Time.Cell;

            // A dash or "none" is no time. "n/a" may as well mean that the change is not allowed, so it gives no more than a blank.
            decimal? time = cell.Text is "-" or "--" or "–" or "—" || cell.Text.Equals("none", StringComparison.OrdinalIgnoreCase) ? 0
                : from == to && cell.Text is "x" or "X" ? null
                : used || Amount.Parse(cell) is { Value: >= 0 } ? values.Time(each.Time)
                : null;
            if (!read.Add(from ?? read.Label(each.From) ?? each.From, to ?? read.Label(each.To) ?? each.To, time) && used)
            {
                throw new FlowShopException(
                    $"{table.Place(each.Time.Row)}: the changeover from {Wording.Quote(each.From)} to {Wording.Quote(each.To)} is given twice.");
            }
        }

        return read;
    }

    /// <summary>Whether the labels are families or jobs, the index of each label, and the names that the indices stand for.</summary>
    private (bool ByFamily, Dictionary<string, int> Indices, string[] Names) Match(SetupSheet table, List<string> notes)
    {
        var labels = new Dictionary<string, Row>();
        foreach (Changeover each in table.Changeovers())
        {
            labels.TryAdd(each.From, each.Time.Row);
            labels.TryAdd(each.To, table.IsList ? each.Time.Row : table.Table.Header ?? each.Time.Row);
        }

        if (!table.IsBare)
        {
            FindFamilies(new(labels.Keys, StringComparer.OrdinalIgnoreCase), notes);
        }

        string[] jobs = instance.JobNames(), families = [.. instance.Jobs.Select(job => job.Family).OfType<string>().Distinct()];

        // A machine may still be set for a family that has no job now.
        var stages = new Stages(instance);
        IEnumerable<string> left = targets.Select(each => stages[each.Target].SetFor).OfType<string>().Except(jobs).Where(name => families.Length > 0
            && labels.Keys.Contains(name, StringComparer.OrdinalIgnoreCase));
        families = [.. families, .. left.Except(families, StringComparer.OrdinalIgnoreCase)];
        Dictionary<string, int> Indices(IEnumerable<string> names)
        {
            ILookup<string, (int Index, string Name)> loose = names.Index().ToLookup(name => name.Item, StringComparer.OrdinalIgnoreCase);
            return labels.Keys.Where(loose.Contains).ToDictionary(label => label, label => loose[label].MaxBy(name => name.Name == label).Index);
        }

        Dictionary<string, int> asJobs = table.IsBare ? [] : Indices(jobs), asFamilies = table.IsBare ? [] : Indices(families);
        bool saysFamily = Vocabulary.Words($"{table.Table.Sheet.Name} {string.Join(' ', table.Table.Columns.Take(3).Select(table.Table.Label))}").Exists(word =>
            Vocabulary.Role(word) == ColumnRole.Family);
        bool byFamily = asFamilies.Count > asJobs.Count
            || (asFamilies.Count == asJobs.Count && asFamilies.Count > 0 && (saysFamily || asJobs.Count < jobs.Length));
        bool byName = byFamily || asJobs.Count > 0;
        if (!byName && instance.Unplanned.Count > 0 && labels.Keys.All(label => label.All(char.IsAsciiDigit)))
        {
            throw new FlowShopException(
                $"{table.Table.Sheet.Place}: the table goes by the jobs' places, but some orders are not planned. Label it with the jobs' names.");
        }

        if (!byFamily && asJobs.Count == 0 && Indices(Enumerable.Range(1, jobs.Length).Select(number => Invariant($"{number}"))) is { Count: > 0 } numbered)
        {
            asJobs = numbered;
        }

        byFamily |= asJobs.Count == 0 && families.Length > 0;
        if (!table.IsList && ((table.Size.Rows != table.Size.Columns && !(byName && table.IsLabelled))
            || (!byName && asJobs.Count > 0 && (table.IsBare || asJobs.Count == labels.Count) && table.Size.Rows != jobs.Length)))
        {
            throw new FlowShopException($"{table.Table.Sheet.Place}: "
                + $"the setup matrix has {Wording.Count(table.Size.Rows, "row")} and {Wording.Count(table.Size.Columns, "column")}, " +
                (byFamily ? "but it needs one of each per family." : $"but it needs one of each per job, and there are {Wording.Count(jobs.Length, "job")}."));
        }

        (Dictionary<string, int> indices, string[] known) = byFamily ? (asFamilies, families) : (asJobs, jobs);

        // A standing table may name more than this week has. But a label that is nearly one that it lacks is misspelt.
        string[] absent = [.. labels.Keys.Where(label => !indices.ContainsKey(label))],
            lacking = [.. known.Except(indices.Values.Select(index => known[index]))];
        bool Suspect(string label) => !(byName || (byFamily && !table.IsBare)) || Array.Exists(lacking, name => Resembles(name, label));
        if (labels.FirstOrDefault(label => !indices.ContainsKey(label.Key) && Suspect(label.Key)) is { Key: not null } unknown)
        {
            throw new FlowShopException($"{table.Table.Place(unknown.Value)}: {Wording.Quote(unknown.Key)} is " + (byFamily
                ? $"an unknown family, which no job has. The families are {Wording.QuoteAll(families)}."
                : $"{(families.Length > 0 ? "not a job" : "not a job, and no job has a family")}. The jobs are {Wording.QuoteAll(jobs)}."));
        }

        notes.AddRange(absent.Length > 0
            ? [$"{Wording.QuoteAll(absent)} {(absent.Length == 1 ? "has" : "have")} no job in this plan, so those changeovers were not used."]
            : []);
        return (byFamily, indices, known);
    }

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

    /// <summary>Where jobs have no family, the column whose values label the table is the family.</summary>
    private void FindFamilies(HashSet<string> labels, List<string> notes)
    {
        if (instance.Jobs.Any(job => job.Family is { } family && (labels.Contains(family) || !Amount.IsNothing(new(family))))
            || instance.JobNames().All(labels.Contains))
        {
            return;
        }

        (string? column, int matches) = instance.Jobs.SelectMany(job => job.Details).Where(detail =>
            labels.Contains(detail.Value)).CountBy(detail => detail.Key)
            .DefaultIfEmpty().MaxBy(count => count.Value);

        // Numbers and dashes match by chance, so it takes most of the jobs.
        bool worded = labels.Any(label => label.Any(char.IsLetter) && !Amount.IsNothing(new(label))
            && instance.Jobs.Any(job => job.Details.Any(detail => detail.Key == column && labels.Comparer.Equals(detail.Value, label))));
        if ((worded || 2 * matches > instance.Jobs.Count) && matches > instance.JobNames().Count(labels.Contains))
        {
            string? Family(Job job) => job.Details.FirstOrDefault(detail => detail.Key == column).Value is { } text
                ? labels.TryGetValue(text, out string? label) ? label
                : text : null;
            instance.Jobs = [.. instance.Jobs.Select(job => job with { Family = Family(job) })];
            instance.Table = instance.Table is not { } table ? null
                : table with { Columns = [.. table.Columns.Select(each => each.Header == column ? each with { Role = ColumnRole.Family } : each)] };
            Roles.NoteUsed(Wording.Quote(column), instance.Notes);
            notes.Add($"Its labels are the values of column {Wording.Quote(column)}, which was therefore taken for the jobs' family.");
        }
    }

    /// <summary>The machine in a name such as "Setups Paint", or in the corner.</summary>
    private int Named(Sheet sheet, string corner)
    {
        string rest = Vocabulary.WithoutSetupWords(sheet.Name ?? "");
        foreach (string key in (string[])[rest, Vocabulary.WithoutSetupWords(corner)])
        {
            if (key.Length > 0
                && Array.FindIndex(machines, name => Vocabulary.Key(name) == key || Vocabulary.WithoutSetupWords(name) == key) is int machine and >= 0)
            {
                return machine;
            }
        }

        return rest.Length == 0 || !Vocabulary.NamesSetups(sheet.Name!) ? AllMachines : throw new FlowShopException(
            $"{sheet.Place}: the sheet's name has no machine in it. Call it \"Setups\" for all machines, or add one of {Wording.QuoteAll(machines)}.");
    }

    private int Machine(string name, string place) => indexOf.TryGetValue(name, out int known) ? known
        : indexOf[name] = new Stages(instance).Find(name) is [Target found]
            ? Array.FindIndex(targets, each => each.Target == found)
            : throw new Stages(instance).Unknown(name, place);

    private string Describe(int machine) => machine == AllMachines ? "all machines" : $"machine {Wording.Quote(machines[machine])}";
}
