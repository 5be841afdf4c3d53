using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>One changeover as a table gives it. The labels are those of jobs or of families.</summary>
internal readonly record struct Changeover(string? Machine, string From, string To, Field Time)
{
    /// <summary>What a list says that it is a change of, such as the allergen.</summary>
    public string? Kind { get; init; }

    /// <summary>Whether a list says in a column of its own that it is not allowed.</summary>
    public bool IsForbidden { get; init; }
}

/// <summary>A table of changeovers: a matrix with or without labels, or a list of from, to and time.</summary>
internal sealed class SetupSheet
{
    /// <summary>The value of <c>--setup-sheet</c> for no sheet.</summary>
    public const string None = "none";

    private readonly int[] columns;
    private readonly int? machine, kind, verdict, bothWays, from, to;
    private readonly RowTerms? terms;
    private Heading heading;

    public SetupSheet(Sheet sheet, List<Message> notes, IReadOnlyList<ColumnChoice>? choices = null)
    {
        List<Message> found = [];
        Table table = TableFinder.Find(sheet, null, found);
        if (table.Header is null || TableFinder.HasValue(table.Header))
        {
            // A first row of numbers is a header only if it repeats the first column.
            table = TableFinder.Find(sheet, LabelsItself(TableFinder.Find(sheet, false, [])), found = []);
        }

        Table = table;
        notes.AddRange(found);
        (from, to) = (table.Headed(Vocabulary.NamesFrom), table.Headed(Vocabulary.NamesTo));
        IsList = from is not null && to is not null && from != to && !table.Rows.Exists(row => TableFinder.First(row).Text == table.Label(to.Value));
        table.IsFurther = true;
        var roles = new Roles(table, [.. choices?.Where(choice => choice.Role == ColumnRole.Ignore && table.Heads(choice) && IsList) ?? []]);
        if (!IsList && Pairs(roles) is (int before, int after))
        {
            (from, to, IsList) = (before, after, true);
            notes.Add($"Each row was read as the changeover from column {table.Title(before)} to column {table.Title(after)}.");
        }

        if (IsList)
        {
            kind = table.Headed(label => Vocabulary.Is(label, "attributes"));
            verdict = table.Headed(label => Vocabulary.Is(label, "allowed") || Vocabulary.Is(label, "forbidden"));
            verdict = verdict is { } said && table.Cells(said).All(cell => cell.IsBlank || Vocabulary.Truth(cell.Text) is not null) ? verdict : null;
            bothWays = table.Headed(label => Vocabulary.Is(label, "both-ways"));
            terms = new(roles);

            // Where pairs repeat, a further column of names tells whose changeover each is.
            bool repeats = table.Rows.DistinctBy(row => (row[from!.Value].Text, row[to!.Value].Text, row[kind ?? -1].Text)).Count() < table.Rows.Count;
            machine = roles.Single(ColumnRole.Machine) ?? table.Columns.Cast<int?>().FirstOrDefault(column => column != from && column != to && column != kind
                && column != verdict && column != bothWays && !roles.IsEmpty(column!.Value)
                && (Vocabulary.Mentions(table.Label(column.Value), ColumnRole.Machine) || repeats)
                && !roles.IsNumeric(column.Value));
            int[] rest = Array.FindAll(table.Columns, column => column != from && column != to && column != machine && column != kind
                && column != verdict && column != bothWays && roles.Of[column] != ColumnRole.Unit);
            columns = [.. rest.Where(column => roles.Of[column] == ColumnRole.Time || Vocabulary.NamesSetups(table.Label(column)))];
            columns = Array.FindAll(columns, column => Vocabulary.NamesSetups(table.Label(column)) || roles.Stated(column) == ColumnRole.Time) is [int named]
                ? [named]
                : columns;
            if (columns.Length != 1)
            {
                throw new FlowShopException($"{sheet.Place}: a list of changeovers needs one column of times beside "
                    + $"{table.Title(from!.Value)} and {table.Title(to!.Value)}, and may have one of machines.");
            }

            Array.ForEach(table.Columns, column => roles.Of[column] = rest.Except(columns).Contains(column) ? ColumnRole.Ignore : ColumnRole.Time);
            Leftovers = new(roles, TableKind.Other);
        }
        else
        {
            (int side, int[] others) = Sides(table);
            bool labelled = table.Columns.Length > 1
                && (table.Header is not null && (table.Columns.Length > table.Rows.Count || table.Label(side).Length == 0)
                || !(roles.IsNumeric(side) || roles.IsEmpty(side)));
            (from, to, columns) = (labelled ? side : null, null, labelled ? others : table.Columns);
            Corner = labelled ? table.Label(side) : "";

            // The first word of a corner such as "To \ From" is for the rows.
            List<string> corner = Vocabulary.Words(Corner);
            IsTransposed = corner.Find(word => Vocabulary.NamesFrom(word) || ((word.Length > 1 || corner.Count == 2) && Vocabulary.NamesTo(word))) is { } first
                && !Vocabulary.NamesFrom(first)
                && (corner.Count == 1 || corner.Exists(Vocabulary.NamesFrom));
            int[] remarks = !labelled ? [] : Array.FindAll(columns, column => !roles.HasValues(column) && roles.Stated(column) == ColumnRole.Ignore
                && !table.Cells(side).Any(cell => Spelling.Alike.Equals(cell.Text, table.Label(column))));
            columns = [.. columns.Except(remarks)];
            notes.AddRange(remarks.Select(column => Message.Of(MessageCode.Unused, $"Column {table.Title(column)} was not used.")));
        }

        table.CheckWidths(table.Columns.LastOrDefault());
        IEnumerable<string> titles = sheet.Rows.TakeWhile(row => row.Filled == 1).Select(row => TableFinder.First(row).Text).Prepend(sheet.Name ?? "");
        heading = new(IsList ? table.Label(columns[0]) : Corner, ColumnRole.Time, titles.Select(Vocabulary.UnitIn).FirstOrDefault(unit => unit is not null));
    }

    public Table Table { get; }

    public bool IsList { get; }

    /// <summary>Whether the rows of a matrix are the job after.</summary>
    public bool IsTransposed { get; }

    /// <summary>A list's further columns.</summary>
    public Leftovers? Leftovers { get; }

    /// <summary>The cell above a matrix's labels, which may name its machine.</summary>
    public string Corner { get; } = "";

    /// <summary>Whether nothing but their positions tells which jobs the rows and columns are.</summary>
    public bool IsBare => from is null && Table.Header is null;

    /// <summary>Whether both the rows and the columns of a matrix have labels of their own.</summary>
    public bool IsLabelled => from is not null && Table.Header is not null;

    /// <summary>The numbers of rows and columns of a matrix.</summary>
    public (int Rows, int Columns) Size => (Table.Rows.Count, columns.Length);

    /// <summary>Whether the sheet's name says that it holds changeovers, or it relates each of some things to the others.</summary>
    public static bool Recognises(Sheet sheet)
    {
        if (Vocabulary.NamesSetups(sheet.Title) && (sheet.Name is not null || sheet.IsJoined))
        {
            return true;
        }

        Table table = TableFinder.Find(sheet, null, []);
        (int side, int[] others) = Sides(table);
        string[] labels = [table.Label(side), .. others.Select(table.Label)];
        return (Array.Exists(labels, Vocabulary.NamesFrom) && Array.Exists(labels, Vocabulary.NamesTo)) || Pairs(new(table, [])) is not null
            || (labels.Length > 2 && labels.Length == table.Rows.Count + 1 && NumberStyle.Either(labels[1]) is null && labels[1].Length > 0
                && table.Cells(side).Select(cell => cell.Text).ToHashSet(Spelling.Alike).SetEquals(labels[1..]))
            || (labels.Length > 2 && Vocabulary.Words(labels[0]) is var corner && corner.Exists(Vocabulary.NamesFrom)
                && (corner.Exists(Vocabulary.NamesTo) || Vocabulary.Is(labels[0], "from")));
    }

    /// <summary>Whether a sheet of that shape holds changeovers, and not distances, savings or shares.</summary>
    /// <exception cref="AmbiguousInputException">Its numbers would suit, but nothing says what they are.</exception>
    public static bool HoldsChangeovers(Sheet sheet, Instance instance, ReadOptions options)
    {
        if (Vocabulary.NamesSetups(sheet.Title) || (sheet.IsJoined && sheet.Name is null))
        {
            return true;
        }

        var table = new SetupSheet(sheet, []);
        string[] words = [sheet.Title, .. sheet.Rows.TakeWhile(row => !TableFinder.HasValue(row)).Take(5).Select(row => TableFinder.First(row).Text),
            table.IsList ? table.heading.Label : table.Corner];
        HashSet<string> machines = [.. instance.MachineNames().Select(Vocabulary.Key)];
        if (Array.Exists(words, text => Vocabulary.NamesSetups(text) || Vocabulary.Has(text, "transitions") || machines.Contains(Vocabulary.Key(text))))
        {
            return true;
        }

        (Changeover Pair, decimal Size)[] cells = [.. table.Changeovers().Select(each => (each, Amount.Parse(each.Time.Cell)?.Value ?? 0))];
        HashSet<string?> families = new(instance.Jobs.Select(job => job.Family), Spelling.Alike);
        HashSet<string> names =
            new(instance.JobNames().Concat(instance.Jobs.SelectMany(job => job.Details, (_, detail) => detail.Value)), Spelling.Alike);
        bool ofFamilies = Array.Exists(cells, cell => families.Contains(cell.Pair.From));
        bool shares = Array.TrueForAll(cells, cell => cell.Size <= 1) && instance.Jobs.Any(job => job.Times.Any(time => time > 3));
        bool unsuited = Array.Exists(cells, cell => cell.Size < 0 || cell.Pair.Time.Cell.Kind == CellKind.Percent)
            || !(ofFamilies || Array.Exists(cells, cell => names.Contains(cell.Pair.From)));
        bool fromTo = table.Table.Columns.Any(column => Vocabulary.Has(table.Table.Label(column), "from"))
            && table.Table.Columns.Any(column => Vocabulary.Has(table.Table.Label(column), "to"));
        if (unsuited || options.SetupSheets.Count > 0 || (shares && !fromTo))
        {
            instance.Notes.Add($"Nothing says that sheet {Wording.Quote(sheet.Title)} holds changeovers. If it does, name it with {new Flag("setup-sheet")}.");
            return false;
        }

        return ofFamilies || fromTo || Vocabulary.NamesNothing(sheet.Title) ? true : throw new Question(
            $"{sheet.Place}: the sheet has a number for each pair of jobs, but nothing says that they are changeovers.", "setup-sheet", sheet.Title, None)
            .PickingFirst().Asked();
    }

    /// <summary>Makes a header that is only a unit, such as Hours, the unit of the times. Where jobs have none, it just names the column.</summary>
    public void TakeUnitOfHeader() => heading = Vocabulary.Unit(heading.Label) is { } unit ? new(heading.Label, ColumnRole.Time, unit) : heading;

    /// <summary>Every cell of the table. Where a matrix lacks labels on one side it has those of the other, and a bare one has numbers from 1.</summary>
    /// <param name="onlyEdges">Whether a matrix's first row and column will do, which have all its labels.</param>
    public IEnumerable<Changeover> Changeovers(bool onlyEdges = false)
    {
        string Label(Row row, int column) => Table.OneLine(row[column].Text);
        string[] after = IsList ? [] : [.. columns.Select((column, index) => Table.Header is not null
            ? Table.Label(column)
            : from is { } names && index < Table.Rows.Count ? Label(Table.Rows[index], names) : Invariant($"{index + 1}"))];
        bool unlabelled = !IsList && from is { } first && Table.Rows.Count == after.Length && Table.Cells(first).All(cell => cell.IsBlank);
        foreach ((int index, Row row) in Table.Rows.Index())
        {
            string before = from is { } names && !unlabelled ? Label(row, names) : index < after.Length ? after[index] : Invariant($"{index + 1}");
            string? Text(int? column) => column is { } filled && !row[filled].IsBlank ? Label(row, filled) : null;
            (string? on, string? of) = (Text(machine), Text(kind));
            bool goesBack = Text(bothWays) is { } answer && Vocabulary.Truth(answer) == true;
            for (int place = 0; place < (onlyEdges && index > 0 ? Math.Min(1, columns.Length) : columns.Length); place++)
            {
                var time = new Field(row, columns[place], heading);
                Changeover each = to is { } next ? new(on, before, Label(row, next), terms!.InUnit(time)) { Kind = of, IsForbidden = Forbids(row) }
                    : IsTransposed ? new(on, after[place], before, time)
                    : new(on, before, after[place], time);
                yield return each;
                if (goesBack && each.From != each.To)
                {
                    yield return each with { From = each.To, To = each.From };
                }
            }
        }
    }

    private bool Forbids(Row row) =>
        verdict is { } column && !row[column].IsBlank && Vocabulary.Truth(row[column].Text) != Vocabulary.Is(Table.Label(column), "allowed");

    /// <summary>Two neighbouring columns that hold the same names, each several times over and beside numbers, as a list of changeovers has them.</summary>
    private static (int From, int To)? Pairs(Roles roles)
    {
        Table table = roles.Table;
        int[] names = Array.FindAll(table.Columns, column => !roles.IsEmpty(column) && table.Rows.TrueForAll(row => !row[column].IsBlank));
        foreach ((int left, int right) in table.Columns.Length is >= 3 and <= 8 && table.Rows.Count >= 2 ? names.Zip(names.Skip(1)) : [])
        {
            HashSet<string> before = [.. table.Cells(left).Select(cell => cell.Text)], after = [.. table.Cells(right).Select(cell => cell.Text)];
            bool numbered = table.Cells(left).All(Amount.IsValue), listed = !numbered
                || (table.Rows.Count > table.Columns.Length && table.Rows.Count >= before.Count * (before.Count - 1) && before.SetEquals(after));
            if (listed && before.Count > 1 && 2 * before.Count(after.Contains) > Math.Max(before.Count, after.Count)
                && table.Rows.Exists(row => row[left].Text != row[right].Text)
                && (before.Count < table.Rows.Count || table.Columns.Length == 3)
                && Array.Exists(table.Columns, column => column > right && roles.IsNumeric(column))
                && (!numbered || table.Columns.Count(roles.IsNumeric) == 3))
            {
                return (left, right);
            }
        }

        return null;
    }

    /// <summary>The column that would label a matrix's rows, and the others. It is the first, unless the last one repeats their headers.</summary>
    private static (int Labels, int[] Others) Sides(Table table)
    {
        int[] all = table.Columns;
        HashSet<string> headers = new(all.Select(table.Label), Spelling.Alike);
        bool Labels(int column) => table.Cells(column).Take(all.Length).Any(cell => !cell.IsBlank && !Amount.IsValue(cell) && headers.Contains(cell.Text));
        return all.Length == 0 ? (0, []) : all.Length > 2 && !Labels(all[0]) && Labels(all[^1]) ? (all[^1], all[..^1]) : (all[0], all[1..]);
    }

    /// <summary>Whether the first row repeats the first column, beside a corner that is no number.</summary>
    private static bool LabelsItself(Table table) =>
        table.Rows.Count > 1 && !Amount.IsValue(table.Rows[0][table.Columns[0]])
        && table.Columns[1..].Select(column => table.Rows[0][column].Text).ToHashSet() is var labels && labels.Count == table.Columns.Length - 1
        && labels.Overlaps(table.Cells(table.Columns[0]).Skip(1).Select(cell => cell.Text))
        && (labels.SetEquals(table.Cells(table.Columns[0]).Skip(1).Select(cell => cell.Text)) || labels.Any(label => !Amount.IsValue(new(label))));
}
