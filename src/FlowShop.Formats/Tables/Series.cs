using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>The first cells of a column or row that may hold times, as evidence of what it is.</summary>
internal sealed class Series
{
    private const int Sample = 200;

    private Series(int index, string label, IEnumerable<Cell> cells)
    {
        (Index, Label, Cells) = (index, label, [.. cells.Take(Sample)]);
        List<double> sizes = [];
        HasUnit = Vocabulary.UnitIn(label) is not null || Vocabulary.IsPerOrder(label) is not null || Pace.In(label) is not null;
        foreach (Cell cell in Cells)
        {
            if (cell.SmallPlusOne > 0)
            {
                sizes.Add(cell.SmallPlusOne - 1);
            }
            else if (Amount.Parse(cell) is { } amount)
            {
                sizes.Add((double)amount.Value);
                HasUnit |= amount.Unit is not null;
            }
        }

        sizes.Sort();
        Sizes = [.. sizes];
    }

    /// <summary>The column's index, or the row's in its table.</summary>
    public int Index { get; }

    public string Label { get; }

    /// <summary>What messages call it, such as <c>column "Paint"</c>.</summary>
    public required string Title { get; init; }

    /// <summary>The title at the start of a sentence.</summary>
    public string Subject => char.ToUpperInvariant(Title[0]) + Title[1..];

    /// <summary>What <c>--column</c> calls it.</summary>
    public required string Key { get; init; }

    public Cell[] Cells { get; }

    /// <summary>Its numbers, from the smallest up.</summary>
    public double[] Sizes { get; }

    public double Median => Sizes.Length > 0 ? Sizes[Sizes.Length / 2] : 0;

    /// <summary>Whether its label or its cells say that they are times.</summary>
    public bool HasUnit { get; }

    public bool IsChosen { get; init; }

    /// <summary>The due date or the quantity, if that parts it from most other times. It may also follow the quantity directly.</summary>
    public ColumnRole? Behind { get; init; }

    public bool IsBelowGap { get; init; }

    public static Series OfColumn(Roles roles, int column, IEnumerable<Row> rows, ColumnRole? behind = null) =>
        new(column, roles.Table.Label(column), rows.Select(row => row[column]))
        {
            Title = $"column {roles.Table.Title(column)}",
            Key = roles.Table.Key(column),
            IsChosen = roles.Stated(column) is not null,
            Behind = behind,
        };

    public static Series OfRow(Roles roles, int index, string label, int[] columns)
    {
        Table table = roles.Table;
        Row row = table.Rows[index];
        return new(index, label, columns.Select(column => row[column]))
        {
            Title = label.Length > 0 ? Invariant($"row {row.Number} ({Wording.Quote(label)})") : Invariant($"row {row.Number}"),
            Key = table.Key(row),
            IsChosen = roles.ChosenForRow(index) is not null,
            IsBelowGap = index >= table.Appendix,
        };
    }
}
