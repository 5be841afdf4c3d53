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

    public static Phrase HowToChoose { get; } = new("--column ROLE=HEADER gives a column a role", "to use a column in another way, choose a role above it");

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
        var role => role is ColumnRole.Quantity or ColumnRole.ProcessBatch or ColumnRole.Time or ColumnRole.BaseQuantity or ColumnRole.Cycle,
    };

    public int[] With(ColumnRole role) => Array.FindAll(Table.Columns, column => Of[column] == role);

    /// <summary>The one column with this role, if any. The user's choice of one sets the others aside.</summary>
    public int? Single(ColumnRole role)
    {
        int[] all = With(role), kept = Array.Exists(all, column => chosen[column] == role) ? Array.FindAll(all, column => chosen[column] == role) : all;
        if (kept.Length > 1)
        {
            throw Unclear($"the columns {Table.Title(kept[0])} and {Table.Title(kept[1])} both have {PageWords.Role(role)}.",
                [.. kept.Take(8).Select(column => $"{role.Name()}={Table.Key(column)}")]);
        }

        Array.ForEach(all, column => Of[column] = column == kept[0] ? role : ColumnRole.Ignore);
        return kept.Length > 0 ? kept[0] : null;
    }

    /// <summary>The columns with this role: a single one, and the dates of material beside a job's earliest start.</summary>
    public int[] Used(ColumnRole role) => role == ColumnRole.Release && With(role) is var all
        && all.Count(column => !OrderColumns.NamesMaterial(Table.Label(column))) <= 1 ? all : Single(role) is { } one ? [one] : [];

    /// <summary>A question that one of these values of <c>--column</c> settles. The first is suggested.</summary>
    public AmbiguousInputException Unclear(Message cause, params string[] choices) => Ask(cause, choices).PickingFirst().Asked();

    /// <summary>A question that one of these roles for a column settles. The first is suggested.</summary>
    public AmbiguousInputException Unclear(Message cause, int column, params ColumnRole[] likely) => Ask(cause, column, likely).Asked();

    /// <summary>A question that one of these roles for a column or row settles.</summary>
    public AmbiguousInputException Unclear(Message cause, string key, ColumnRole[] likely, IEnumerable<Cell> cells, ColumnRole? pick = null) =>
        (Ask(cause, Choices(key, likely)).Showing(cells) with { Suggested = $"{(pick ?? likely[0]).Name()}={key}" }).Asked();

    /// <summary>An error at a cell, which one of these roles for its column or row settles. The cell may as well be a slip, so none is suggested.</summary>
    public AmbiguousInputException Unclear(Field field, Message cause, params ColumnRole[] likely) =>
        new Question($"{Table.Place(field.Row, field.Column)}: {cause}", "column", Choices(field.Heading.Key.Value, likely)).Asked();

    /// <inheritdoc cref="Unclear(Message, int, ColumnRole[])"/>
    public Question Ask(Message cause, int column, params ColumnRole[] likely) =>
        Ask(cause, Choices(Table.Key(column), likely)).PickingFirst().Showing(Table.Cells(column));

    /// <summary>What the times under a label are for, given the role that the user chose for them. A choice of plain times leaves it to the label.</summary>
    public static TimeBasis? Basis(string label, ColumnRole? choice) => choice switch
    {
        ColumnRole.PerOrder => TimeBasis.Order,
        ColumnRole.PerBatch => TimeBasis.Batch,
        ColumnRole.Time => Vocabulary.BasisIn(label) ?? TimeBasis.Piece,
        _ => Vocabulary.BasisIn(label),
    };

    /// <summary>How a column states its times, if as rates or for several pieces.</summary>
    public Pace? PaceOf(int column) => bases.GetValueOrDefault(column, ColumnRole.Time) switch
    {
        ColumnRole.Time => Pace.In(Table.Label(column)),
        ColumnRole.Rate => Pace.In(Table.Label(column)) is { IsRate: true } stated ? stated : new(null, IsRate: true),
        _ => null,
    };

    public void TakeAsRate(int column) => bases[column] = ColumnRole.Rate;

    /// <summary>What a column's header, and the user, say about its cells.</summary>
    public Heading Heading(int column, TimeUnit? otherwise = null)
    {
        string label = Table.Label(column);
        bool guessed = Of[column] == ColumnRole.Time && Stated(column) is null
            && label.Length > 0 && Vocabulary.Numbered(label) is null && counts[column].Texts > 0;
        Pace? pace = Of[column] == ColumnRole.Time ? PaceOf(column) : null;
        return new(label, Of[column])
        {
            Unit = units.TryGetValue(column, out TimeUnit unit) ? unit
                : pace is { IsRate: true } ? pace.Unit
                : pace?.Unit ?? Vocabulary.UnitIn(label) ?? otherwise,
            Pace = pace,
            Basis = pace?.Basis ?? Basis(label, bases.TryGetValue(column, out ColumnRole basis) ? basis : chosen[column]),
            Key = new(() => Table.Key(column)),
            Number = Invariant($"#{column + 1}"),
            Remedy = guessed && !Vocabulary.NamesProcess(label)
                ? Message.Of($" If the column holds no times, use {Flag.Column(ColumnRole.Ignore, Table.Key(column))}.")
                : null,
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
            bool stays = (Vocabulary.IsTotal(Table.Label(column)) && Measure.In(Table.Label(column)) is null)
                || Table.Sheet.HiddenColumns.Contains(column) || (Table.Rows.Count > 2 && Table.IsCounting(Table.Cells(column)));
            Of[column] = stays || suits?.Invoke(column) == false ? ColumnRole.Ignore : ColumnRole.Detail;
        }

        return With(ColumnRole.Detail);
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
            Place = Table.Sheet.Place,
        };
    }

    private static string[] Choices(string key, ColumnRole[] likely) => [.. likely.Distinct().Select(role => $"{role.Name()}={key}")];

    private Question Ask(Message cause, string[] choices) => new($"{Table.Sheet.Place}: {cause}", "column", choices);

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
            bool isBasis = choice.Role is ColumnRole.PerOrder or ColumnRole.PerBatch or ColumnRole.Rate && bases.TryAdd(column, choice.Role);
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
        if (row >= 0)
        {
            chosenRows[row] = choice.Role;
        }
        else if (!choice.IsStanding)
        {
            string columns = Wording.List([.. Table.Columns.Select(Table.Title)], 20);
            throw new Question($"{Table.Sheet.Place}: {new Phrase("--column", "a correction")} names {Wording.Quote(name)}, but the columns are {columns}.",
                "column")
            {
                Remedy = "",
            }.Asked();
        }
    }
}
