using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>
/// Gives a problem's machines their tables of changeovers. A machine may have one table for each column that tables go by, and its own goes
/// before one for its stage or for all that goes by the same.
/// </summary>
internal sealed class Setups(Instance instance, ReadOptions options)
{
    // A table for all machines is copied to each, so a small file could otherwise ask for gigabytes.
    private const long MaxValues = 1 << 25;
    private const int AllMachines = -1;

    private readonly List<(int Machine, ChangeoverTable Table)> given = [];
    private readonly Dictionary<string, int[]> indicesOf = [];
    private readonly (Target Target, string Name)[] targets = new Stages(instance).Named;
    private readonly string[] machines = [.. new Stages(instance).Named.Select(each => each.Name)];

    /// <summary>Reads a table for the machines that the user, the sheet's name, its corner or its own column names; else for all.</summary>
    public void Add(Sheet sheet, string? machine, List<Message> notes)
    {
        var table = new SetupSheet(sheet, notes, options.Columns);
        if (table.Table.Rows.Count == 0)
        {
            return;
        }

        int[] owners = machine is not null ? Machines(machine, sheet.Place) : Named(sheet, table.Corner);
        if (instance.Scale.Unit is not null)
        {
            table.TakeUnitOfHeader();
        }

        instance.Leftovers.AddRange(table.Leftovers is { } leftovers ? [leftovers] : []);
        var values = new Values(table.Table, table.Changeovers().Select(each => each.Time), options, notes, instance.Scale);
        IEnumerable<Changeover>[] parts = !table.IsList ? [table.Changeovers()] : [.. Singly(table).GroupBy(each => (each.Machine, each.Kind))];
        foreach (IGrouping<string?, IEnumerable<Changeover>> alike in parts.GroupBy(part => AttributeOf(part, table)))
        {
            var labels = new ChangeoverLabels(table, table.IsList ? alike.SelectMany(part => part) : table.Changeovers(onlyEdges: true), alike.Key, instance,
                notes);
            if (alike.Key is { } column)
            {
                notes.Add($"Its labels are the values of column {Wording.Quote(column)}, which was therefore taken for the jobs' family.");
            }

            IEnumerable<(int Machine, IEnumerable<Changeover> Changeovers)> shares = alike.SelectMany(part => part.First() is { Machine: { } named } first
                ? Machines(named, table.Table.Place(first.Time.Row))
                : owners, (part, on) => (on, part)).GroupBy(each => each.on, (on, same) => (on, same.SelectMany(each => each.part)));
            foreach ((int on, IEnumerable<Changeover> changeovers) in shares)
            {
                Check(sheet, on, owners, labels, alike.Key);
                given.Add((on, Read(table.Table, changeovers, labels, alike.Key, values)));
                string way = table.IsList ? ""
                    : table.IsTransposed ? ": as its corner says, the column is the one before, the row the one after"
                    : ": the row is the one before, the column the one after";
                notes.Add($"Changeovers between {(labels.ByFamily ? "families" : "jobs")} were read for {Describe(on)}{way}.");
            }
        }
    }

    public void Apply(List<Message> notes)
    {
        var stages = new Stages(instance);
        foreach ((int index, (Target target, _)) in targets.Index())
        {
            int stage = Array.FindIndex(targets, each => each.Target == new Target(target.Stage));
            ChangeoverTable[] all = [.. ((int[])[index, stage, AllMachines])
                .SelectMany(on => given.Where(each => each.Machine == on), (_, each) => each.Table)];
            if (all.Length == 0 || (target.Unit is not null && !given.Exists(each => each.Machine == index)))
            {
                continue;
            }

            bool hadOwn = target.Unit is null && (instance.Changeovers.Has(target) || stages[target] is not { Setups: null, FamilySetups: null });
            notes.AddRange(hadOwn ? [$"The problem's own setups of {Describe(index)} were replaced."] : []);
            ChangeoverTable[] own = all[0].ByFamily ? [.. all.Where(table => table.ByFamily).DistinctBy(table => table.Attribute)] : all[..1];
            instance.Changeovers.Set(target, own);
            if (own.Length > 1)
            {
                notes.Add(options.ChangeoversAddUp == true ? $"The times of the {own.Length} tables of changeovers for {Describe(index)} add up."
                    : Message.Of($"Of the {own.Length} tables of changeovers for {Describe(index)}, the longest time counts; "
                        + $"{new Flag("changeovers", "sum")} adds them up."));
            }
        }
    }

    /// <summary>Spells the labels as the problem does. A fault between labels that it lacks is no error, and leaves that pair without a time.</summary>
    private static ChangeoverTable Read(Table table, IEnumerable<Changeover> changeovers, ChangeoverLabels labels, string? attribute, Values values)
    {
        var read = new ChangeoverTable(table.Sheet.Place, labels.ByFamily, attribute);
        foreach (Changeover each in changeovers)
        {
            (string? before, string? after) = (labels.NameOf(each.From), labels.NameOf(each.To));
            (string from, string to) = (before ?? read.Label(each.From) ?? each.From, after ?? read.Label(each.To) ?? each.To);
            bool used = before is not null && after is not null;
            Cell cell = each.Time.Cell;

            // A dash or "none" is no time. "n/a" or a cross may as well mean that the change is not allowed, so it gives no more than a blank.
            bool isWord = cell.SmallPlusOne == 0 && !cell.IsBlank;
            bool isFree = isWord && (cell.Text is "-" or "--" or "–" or "—" || cell.Text.Equals("none", StringComparison.OrdinalIgnoreCase));
            bool crossed = isWord && !isFree && (Amount.IsNothing(cell) || cell.Text is "x" or "X" or "×");
            decimal? time = each.IsForbidden ? Machine.Forbidden
                : isFree ? 0
                : crossed ? null
                : isWord && (cell.Text == "∞" || Vocabulary.Is(cell.Text, "forbidden")) ? (from == to && !labels.ByFamily ? 0 : Machine.Forbidden)
                : used || Amount.Parse(cell) is { Value: >= 0 } ? values.Time(each.Time)
                : null;
            if (crossed)
            {
                read.Crossed.Add((from, to));
            }

            if (!read.Add(from, to, time) && used)
            {
                throw new FlowShopException(
                    $"{table.Place(each.Time.Row)}: the changeover from {Wording.Quote(each.From)} to {Wording.Quote(each.To)} is given twice.");
            }
        }

        return read;
    }

    /// <summary>A list's rows, with one for each name where a cell has several, as in "white, red".</summary>
    private IEnumerable<Changeover> Singly(SetupSheet list)
    {
        HashSet<string?> known = new(instance.Jobs.SelectMany(job => job.Details.Select(each => each.Value).Append(job.Name).Append(job.Family)),
            Spelling.Alike);
        string[] Names(string label, Row row) => label.Length == 0
            ? throw new FlowShopException($"{list.Table.Place(row)}: the changeover lacks what it is from or to. Name that, or write \"any\".")
            : !known.Contains(label) && Spelling.Listed(label, known.Contains) is var parts && parts.Any(known.Contains) ? parts
            : [label];
        return from each in list.Changeovers()
               from before in Names(each.From, each.Time.Row)
               from after in Names(each.To, each.Time.Row)
               select each with { From = before, To = after };
    }

    /// <summary>The column that some changeovers go by. Those whose labels have no job this week go by what the rest of their sheet does.</summary>
    private string? AttributeOf(IEnumerable<Changeover> part, SetupSheet table)
    {
        static HashSet<string> Labels(IEnumerable<Changeover> changeovers) =>
            new(changeovers.Select(each => each.From).Distinct().Concat(changeovers.Select(each => each.To).Distinct()), Spelling.Alike);
        if (table.IsBare || instance.Jobs.All(job => job.Details.Count == 0))
        {
            return null;
        }

        HashSet<string> labels = Labels(part);
        string? named = instance.Jobs.SelectMany(job => job.Details).FirstOrDefault(detail => Spelling.Alike.Equals(detail.Key, part.First().Kind)).Key;
        return named ?? Attributes.Find(instance, labels)
            ?? (Attributes.Own(instance, labels) > 0 ? null : Attributes.Find(instance, Labels(table.Changeovers())));
    }

    private void Check(Sheet sheet, int on, int[] owners, ChangeoverLabels labels, string? attribute)
    {
        ChangeoverTable? earlier = given.Find(each =>
            each.Machine == on && (each.Table.Attribute == attribute || !labels.ByFamily || !each.Table.ByFamily)).Table;
        if (earlier is not null || (owners is not [AllMachines] && !owners.Contains(on)))
        {
            string cause = earlier is null ? $"the table is for {Describe(owners[0])}, but lists {Describe(on)}"
                : $"the setups of {Describe(on)} are also given by {earlier.Place}";
            throw new FlowShopException($"{sheet.Place}: {cause}. Give one table per machine{new Phrase(", as in --setups MACHINE=FILE", "")}.");
        }

        if ((long)labels.Names.Length * labels.Names.Length * (on == AllMachines ? instance.Machines.Length : given.Count + 1) > MaxValues)
        {
            throw new FlowShopException(
                $"{sheet.Place}: the setups of all machines together are past the limit of {MaxValues:N0} values from tables. Give them per family.");
        }
    }

    /// <summary>The machine in a name such as "Setups Paint", or the machines in the corner. A name such as "Setups Allergen" has a column instead.</summary>
    private int[] Named(Sheet sheet, string corner)
    {
        string rest = Vocabulary.WithoutSetupWords(sheet.Name ?? "");
        int Index(string key) =>
            key.Length == 0 ? -1 : Array.FindIndex(machines, name => Vocabulary.Key(name) == key || Vocabulary.WithoutSetupWords(name) == key);
        string[] columns = [.. instance.Jobs.SelectMany(job => job.Details, (_, detail) => detail.Key).Distinct().Select(Vocabulary.WithoutSetupWords), ""];
        int[] listed = [.. Spelling.Listed(corner, name => Index(Vocabulary.Key(name)) >= 0).Select(Vocabulary.WithoutSetupWords).Select(Index)];
        int[] named = [.. columns.SelectMany(column => (string[])[rest.StartsWith(column, StringComparison.Ordinal) ? rest[column.Length..] : "",
            rest.EndsWith(column, StringComparison.Ordinal) ? rest[..^column.Length] : ""]).Select(Index).Where(index => index >= 0).Take(1)];
        return named.Length > 0 ? named
            : listed.Length > 0 && !listed.Contains(-1) ? listed
            : columns.Contains(rest) || !Vocabulary.NamesSetups(sheet.Name!) ? [AllMachines]
            : throw new FlowShopException(
                $"{sheet.Place}: the sheet's name has no machine in it. Call it \"Setups\" for all machines, or add one of {Wording.QuoteAll(machines)}.");
    }

    private int[] Machines(string names, Message place) => indicesOf.TryGetValue(names, out int[]? known) ? known
        : indicesOf[names] = names == ChangeoverTable.Any || (Vocabulary.Is(names, "any") && !machines.Contains(names, Spelling.Alike)) ? [AllMachines]
            : [.. new Stages(instance).Need(names, place).Select(found => Array.FindIndex(targets, each => each.Target == found))];

    private string Describe(int machine) => machine == AllMachines ? "all machines" : $"machine {Wording.Quote(machines[machine])}";
}
