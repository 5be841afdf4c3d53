using System.Globalization;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>How a table lays out its times.</summary>
internal enum TableShape
{
    JobRows,
    MachineRows,

    /// <summary>Each row has a job, a machine and a time.</summary>
    OperationRows,

    /// <summary>Each row is a job, with a machine before each time.</summary>
    Pairs,
}

/// <summary>
/// The third stage of reading: what each column and row of a table holds. The user's choices come first, then the
/// headers, then the cells.
/// </summary>
internal sealed class Roles
{
    private const int MaxDetails = 30, MaxPreviewCells = 50_000;

    private const string Travels = "was not used for planning, and travels with the jobs as text";
    private const string Travel = "were not used for planning, and travel with the jobs as text";

    private readonly Dictionary<int, ColumnRole> chosenRows = [];
    private readonly Dictionary<int, TimeUnit> units = [];
    private readonly Dictionary<int, ColumnRole> bases = [];
    private readonly ColumnRole?[] chosen, headed;
    private readonly (int Values, int Texts)[] counts;

    public Roles(Table table, IReadOnlyList<ColumnChoice> choices)
    {
        Table = table;
        int width = table.Columns.Length > 0 ? table.Columns[^1] + 1 : 0;
        (chosen, headed, counts, Of) = (new ColumnRole?[width], new ColumnRole?[width], new (int, int)[width], new ColumnRole[width]);
        foreach (Row row in table.Rows)
        {
            Cell[] cells = row.Cells;
            for (int column = 0; column < width && column < cells.Length; column++)
            {
                bool value = cells[column].SmallPlusOne > 0 || Amount.IsValue(cells[column]);
                counts[column].Values += value ? 1 : 0;
                counts[column].Texts += value || Amount.IsNothing(cells[column]) ? 0 : 1;
            }
        }

        foreach (int column in table.Columns)
        {
            headed[column] = column == table.Columns[0] ? Vocabulary.Role(table.Label(column))
                ?? Vocabulary.CornerRole(table.Label(column)) : Vocabulary.Role(table.Label(column));
            Of[column] = headed[column] ?? (IsNumeric(column) ? ColumnRole.Time : ColumnRole.Ignore);
        }

        // Alone, a "Deadline" is the due date. Beside one, it is hard.
        if (With(ColumnRole.Due) is [_, _] dates && With(ColumnRole.Deadline) is [] && !choices.Any(choice => choice.Role == ColumnRole.Due)
            && Array.FindAll(dates, column => Vocabulary.Key(table.Label(column)).StartsWith("deadline", StringComparison.Ordinal)) is [int hard])
        {
            headed[hard] = Of[hard] = ColumnRole.Deadline;
        }

        foreach (ColumnChoice choice in choices)
        {
            Choose(choice);
        }

        OrderColumns.Find(this);
    }

    public Table Table { get; }

    /// <summary>The role of each column, by its index.</summary>
    public ColumnRole[] Of { get; }

    /// <summary>The role of each row that holds no times, by its index.</summary>
    public Dictionary<int, ColumnRole> OfRow { get; } = [];

    /// <summary>The column that names each row's stage. It has no role to choose, but is used.</summary>
    public int? Stage { get; set; }

    /// <summary>The role that the user gave to a column.</summary>
    public ColumnRole? Chosen(int column) => chosen[column];

    public ColumnRole? ChosenForRow(int row) => chosenRows.TryGetValue(row, out ColumnRole role) ? role : null;

    /// <summary>The role that the user or the header gives to a column.</summary>
    public ColumnRole? Stated(int column) => chosen[column] ?? headed[column];

    /// <summary>Gives a column a role as if its header had named it.</summary>
    public void Assume(int column, ColumnRole role) => headed[column] = Of[column] = role;

    public bool IsEmpty(int column) => counts[column] == default;

    public bool HasValues(int column) => counts[column].Values > 0;

    /// <summary>Whether at least half of what the column holds are values; the rest are then mistakes.</summary>
    public bool IsNumeric(int column) => counts[column].Values > 0 && counts[column].Values >= counts[column].Texts;

    /// <summary>Whether a column has no numbers, though its role is of no use without them. Priorities may be words.</summary>
    public bool LacksNumbers(int column) => !HasValues(column) && Of[column] switch
    {
        ColumnRole.Weight => IsEmpty(column) || (chosen[column] is null && Vocabulary.Has(Table.Label(column), "weights")),
        var role => role is ColumnRole.Quantity or ColumnRole.ProcessBatch or ColumnRole.Time,
    };

    public int[] With(ColumnRole role) => Array.FindAll(Table.Columns, column => Of[column] == role);

    /// <summary>The one column with this role, if any. The user's choice of one sets the others aside.</summary>
    public int? Single(ColumnRole role)
    {
        int[] all = With(role), kept = Array.Exists(all, column => chosen[column] == role) ? Array.FindAll(all, column => chosen[column] == role) : all;
        if (kept.Length > 1)
        {
            throw Unclear($"the columns {Table.Title(kept[0])} and {Table.Title(kept[1])} both have the role \"{role.Name()}\".",
                [.. kept.Take(8).Select(column => $"{role.Name()}={Table.Key(column)}")]);
        }

        Array.ForEach(all, column => Of[column] = column == kept[0] ? role : ColumnRole.Ignore);
        return kept.Length > 0 ? kept[0] : null;
    }

    /// <summary>The columns with this role: a single one, and the dates of material beside a job's earliest start.</summary>
    public int[] Used(ColumnRole role) => role == ColumnRole.Release && With(role) is var all
        && all.Count(column => !OrderColumns.NamesMaterial(Table.Label(column))) <= 1 ? all : Single(role) is { } one ? [one] : [];

    /// <summary>A value of <c>--column</c> as it is typed.</summary>
    public static string Flag(string choice) => choice.AsSpan().ContainsAny("# (") ? $"--column \"{choice}\"" : $"--column {choice}";

    /// <summary>An error that one of these values of <c>--column</c> settles.</summary>
    public AmbiguousInputException Unclear(string cause, params string[] choices) =>
        new($"{Table.Sheet.Place}: {cause} Say what is meant with {string.Join(" or ", choices.Select(Flag))}.", "column", choices);

    /// <summary>An error that one of these roles for a column or row settles.</summary>
    public AmbiguousInputException Unclear(string cause, string key, ColumnRole[] likely) =>
        Unclear(cause, [.. likely.Distinct().Select(role => $"{role.Name()}={key}")]);

    /// <summary>An error at a cell, which one of these roles for its column or row settles.</summary>
    public AmbiguousInputException Unclear(Field field, string cause, params ColumnRole[] likely)
    {
        string[] choices = [.. likely.Select(role => $"{role.Name()}={field.Heading.Key.Value}")];
        return new($"{Table.Place(field.Row, field.Column)}: {cause} That takes {string.Join(" or ", choices.Select(Flag))}.", "column", choices);
    }

    /// <summary>What the times under a label are for, given the role that the user chose for them. A choice of plain times leaves it to the label.</summary>
    public static TimeBasis? Basis(string label, ColumnRole? choice) => choice switch
    {
        ColumnRole.PerOrder => TimeBasis.Order,
        ColumnRole.PerBatch => TimeBasis.Batch,
        ColumnRole.Time => Vocabulary.BasisIn(label) ?? TimeBasis.Piece,
        _ => Vocabulary.BasisIn(label),
    };

    /// <summary>What a column's header, and the user, say about its cells.</summary>
    public Heading Heading(int column, TimeUnit? otherwise = null)
    {
        string label = Table.Label(column);
        bool guessed = Of[column] == ColumnRole.Time && Stated(column) is null
            && label.Length > 0 && Vocabulary.Numbered(label) is null && counts[column].Texts > 0;
        return new(label, Of[column])
        {
            Unit = units.TryGetValue(column, out TimeUnit unit) ? unit : Vocabulary.UnitIn(label) ?? otherwise,
            Basis = Basis(label, bases.TryGetValue(column, out ColumnRole basis) ? basis : chosen[column]),
            Key = new(() => Table.Key(column)),
            Number = Invariant($"#{column + 1}"),
            Remedy = guessed && !Vocabulary.NamesProcess(label) ? $" If the column holds no times, use {Flag($"ignore={Table.Key(column)}")}." : "",
        };
    }

    /// <summary>
    /// Lets the headed columns without a use travel with the jobs, and returns all that do. Totals, row numbers and what is hidden
    /// stay behind.
    /// </summary>
    public int[] MarkDetails(Func<int, bool>? suits = null)
    {
        foreach (int column in With(ColumnRole.Ignore).Where(column =>
            chosen[column] is null && column != Stage && HasText(column) && Table.Label(column).Length > 0).Take(MaxDetails))
        {
            bool stays = Vocabulary.IsTotal(Table.Label(column)) || Table.Sheet.HiddenColumns.Contains(column)
                || (Table.Rows.Count > 2 && Table.IsCounting(Table.Cells(column)));
            Of[column] = stays || suits?.Invoke(column) == false ? ColumnRole.Ignore : ColumnRole.Detail;
        }

        return With(ColumnRole.Detail);
    }

    /// <summary>Notes every column that has content and no use in the plan, and every hidden one that has a use.</summary>
    public void NoteUnused(List<string> notes, bool canChoose = true)
    {
        void Note(IEnumerable<int> columns, string one, string several)
        {
            if (columns.Select(Table.Title).ToArray() is { Length: > 0 } titles)
            {
                notes.Add(titles.Length == 1 ? $"Column {titles[0]} {one}." : $"Columns {Wording.List(titles, 30)} {several}.");
            }
        }

        string remedy = canChoose ? "; --column ROLE=HEADER gives a column a role" : "";
        Note(With(ColumnRole.Ignore).Where(column => column != Stage), $"was not used{remedy}", $"were not used{remedy}");
        Note(With(ColumnRole.Detail).Where(column => chosen[column] is null),
            Travels + remedy, Travel + remedy);
        Note(Table.Columns.Where(column => Of[column] != ColumnRole.Ignore && Table.Sheet.HiddenColumns.Contains(column)),
            "is hidden, and was read like the others; --column ignore=HEADER leaves it out",
                "are hidden, and were read like the others; --column ignore=HEADER leaves one out");
    }

    /// <summary>Takes a column that has found a use after all out of the note on those that only travel.</summary>
    public static void NoteUsed(string title, List<string> notes)
    {
        notes.RemoveAll(note => note.StartsWith($"Column {title} {Travels}", StringComparison.Ordinal));
        for (int index = 0; index < notes.Count; index++)
        {
            if (notes[index].Split($" {Travel}", 2) is [['C', 'o', 'l', 'u', 'm', 'n', 's', ' ', .. var titles], string rest])
            {
                string left = $", {titles}".Replace($", {title}", "", StringComparison.Ordinal).TrimStart(',', ' ');
                notes[index] = left.Contains("\", \"", StringComparison.Ordinal) ? $"Columns {left} {Travel}{rest}" : $"Column {left} {Travels}{rest}";
            }
        }
    }

    public TablePreview Preview(int rows)
    {
        ColumnRole Shown(int column) =>
            column == Stage ? ColumnRole.Step
            : bases.TryGetValue(column, out ColumnRole basis) ? basis : Of[column] == ColumnRole.Detail ? chosen[column] ?? ColumnRole.Ignore : Of[column];
        List<Row> shown = [.. Table.Rows.Take(Math.Min(rows, Math.Max(12, MaxPreviewCells / Math.Max(1, Table.Columns.Length))))];
        return new()
        {
            Columns = [.. Table.Columns.Select(column => new TableColumn(column + 1, Table.Label(column), Shown(column)))],
            Cells = shown.ConvertAll(row => Array.ConvertAll(Table.Columns, column => row[column].Shown)),
            Rows = [.. shown.Select((row, index) => new TableRow(row.Number, ChosenForRow(index) ?? OfRow.GetValueOrDefault(index, ColumnRole.Time)))],
            Details = [.. With(ColumnRole.Detail).Select(column => column + 1)],
            RowCount = Table.Rows.Count,
            HasHeader = Table.Header is not null,
            Sheet = Table.Sheet.Name,
        };
    }

    /// <summary>"None" or a dash in every row is no value, but may still be the label of a changeover.</summary>
    private bool HasText(int column) => !IsEmpty(column)
        || Table.Cells(column).Any(cell => headed[column] == ColumnRole.Ignore ? !cell.IsBlank : cell.Text.Equals("none", StringComparison.OrdinalIgnoreCase));

    private void Choose(ColumnChoice choice)
    {
        static int? Number(ReadOnlySpan<char> text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
        string name = choice.Column.Trim();
        int[] found = Table.Find(name);
        if (found.Length == 0 && Number(Vocabulary.WithoutUnit(name).TrimStart('#')) is { } number)
        {
            found = Array.FindAll(Table.Columns, column => column == number - 1);
        }

        foreach (int column in found)
        {
            bases.Remove(column);
            bool isBasis = choice.Role is ColumnRole.PerOrder or ColumnRole.PerBatch && bases.TryAdd(column, choice.Role);
            chosen[column] = Of[column] = isBasis ? ColumnRole.Time : choice.Role;
            if (Vocabulary.UnitIn(name) is { } unit)
            {
                units[column] = unit;
            }
        }

        if (found.Length > 0)
        {
            return;
        }

        int row = Table.Rows.FindIndex(each => TableFinder.First(each).Text.Equals(name, StringComparison.OrdinalIgnoreCase));
        row = row < 0 && name is ['r' or 'R', 'o', 'w', .. var rest] && Number(rest.Trim()) is { } line
            ? Table.Rows.FindIndex(each => each.Number == line)
            : row;
        chosenRows[row] = row >= 0 ? choice.Role : throw new AmbiguousInputException(
            $"{Table.Sheet.Place}: --column names {Wording.Quote(name)}, but the columns are {Wording.List([.. Table.Columns.Select(Table.Title)], 20)}.",
                "column");
    }
}
