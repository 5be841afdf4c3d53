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
    private readonly Dictionary<int, ColumnRole> chosenRows = [];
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
            headed[column] = column == table.Columns[0] ? Vocabulary.Role(table.Label(column)) ?? Vocabulary.CornerRole(table.Label(column)) : Vocabulary.Role(table.Label(column));
            Of[column] = headed[column] ?? (IsNumeric(column) ? ColumnRole.Time : ColumnRole.Ignore);
        }

        foreach (ColumnChoice choice in choices)
        {
            Choose(choice);
        }
    }

    public Table Table { get; }

    /// <summary>The role of each column, by its index.</summary>
    public ColumnRole[] Of { get; }

    /// <summary>The role that the user gave to a column.</summary>
    public ColumnRole? Chosen(int column) => chosen[column];

    public ColumnRole? ChosenForRow(int row) => chosenRows.TryGetValue(row, out ColumnRole role) ? role : null;

    /// <summary>The role that the user or the header gives to a column.</summary>
    public ColumnRole? Stated(int column) => chosen[column] ?? headed[column];

    public bool IsEmpty(int column) => counts[column] == default;

    public bool HasValues(int column) => counts[column].Values > 0;

    /// <summary>Whether at least half of what the column holds are values; the rest are then mistakes.</summary>
    public bool IsNumeric(int column) => counts[column].Values > 0 && counts[column].Values >= counts[column].Texts;

    public int[] With(ColumnRole role) => Array.FindAll(Table.Columns, column => Of[column] == role);

    /// <summary>The one column with this role, if any. The user's choice of one sets the others aside.</summary>
    public int? Single(ColumnRole role)
    {
        int[] all = With(role), kept = Array.Exists(all, column => chosen[column] == role) ? Array.FindAll(all, column => chosen[column] == role) : all;
        if (kept.Length > 1)
        {
            throw Unclear($"the columns {Table.Title(kept[0])} and {Table.Title(kept[1])} both have the role \"{role.Name()}\".", [.. kept.Take(8).Select(column => $"{role.Name()}={Table.Key(column)}")]);
        }

        Array.ForEach(all, column => Of[column] = column == kept[0] ? role : ColumnRole.Ignore);
        return kept.Length > 0 ? kept[0] : null;
    }

    /// <summary>An error that one of these values of <c>--column</c> settles.</summary>
    public AmbiguousInputException Unclear(string cause, params string[] choices) =>
        new($"{Table.Sheet.Place}: {cause} Say what is meant with {string.Join(" or ", choices.Select(choice => $"--column {(choice.Contains('#', StringComparison.Ordinal) ? $"\"{choice}\"" : choice)}"))}.", "column", choices);

    /// <summary>Notes every column that has content and no use.</summary>
    public void NoteUnused(List<string> notes, bool canChoose = true)
    {
        string[] unused = [.. With(ColumnRole.Ignore).Select(Table.Title)];
        if (unused.Length > 0)
        {
            notes.Add($"{(unused.Length == 1 ? "Column" : "Columns")} {Wording.List(unused, 30)} {(unused.Length == 1 ? "was" : "were")} not used{(canChoose ? "; --column ROLE=HEADER gives a column a role" : "")}.");
        }
    }

    private void Choose(ColumnChoice choice)
    {
        string name = choice.Column.Trim(), key = Vocabulary.Key(name);
        int[] found = Array.FindAll(Table.Columns, column => Table.Label(column).Equals(name, StringComparison.OrdinalIgnoreCase));
        if (found.Length == 0 && int.TryParse(name.AsSpan().TrimStart('#'), NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            found = Array.FindAll(Table.Columns, column => column == number - 1);
        }
        else if (found.Length == 0 && key.Length > 0)
        {
            found = Array.FindAll(Table.Columns, column => Vocabulary.Key(Table.Label(column)) == key);
        }

        Array.ForEach(found, column => chosen[column] = Of[column] = choice.Role);
        if (found.Length > 0)
        {
            return;
        }

        int row = Table.Rows.FindIndex(each => TableFinder.First(each).Text.Equals(name, StringComparison.OrdinalIgnoreCase));
        chosenRows[row] = row >= 0 ? choice.Role
            : throw new AmbiguousInputException($"{Table.Sheet.Place}: --column names {Wording.Quote(name)}, but the columns are {Wording.List([.. Table.Columns.Select(Table.Title)], 20)}.", "column");
    }
}
