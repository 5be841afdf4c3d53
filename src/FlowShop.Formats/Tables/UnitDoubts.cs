namespace FlowShop.Formats.Tables;

/// <summary>Asks about a column that leaves open what the columns beside it state: its unit, or whether its times are per piece.</summary>
internal static class UnitDoubts
{
    /// <summary>A time that is this many times those per piece is hardly one itself.</summary>
    private const double PerOrderScale = 10;

    /// <summary>Beside a batch size, a time that does not say what it is for may be a batch's as well as a piece's.</summary>
    public static void JudgeBatches(Roles roles, Heading[] headings)
    {
        if (Array.Find(headings, heading => heading.Role == ColumnRole.ProcessBatch) is { } size
            && Array.Find(headings, heading => heading is { Role: ColumnRole.Time, Basis: null }) is { } open)
        {
            string key = open.Key.Value;
            string[] unused = Array.Exists(headings, heading => heading.Basis == TimeBasis.Batch) ? [] : [$"detail={size.Key.Value}"];
            throw roles.Unclear(
                $"the table has {Wording.Quote(size.Label)}, but {Wording.Quote(open.Label)} does not say whether it is per batch, per piece or per order.",
                [$"per-batch={key}", $"time={key}", $"per-order={key}", .. unused]);
        }
    }

    public static void Judge(Roles roles, List<Line> columns)
    {
        Table table = roles.Table;
        List<Line> open = columns.FindAll(line => line.Heading.IsTime && roles.Chosen(line.Index) is null);
        Series Cells(Line line) => Series.OfColumn(roles, line.Index, table.Rows);
        if ((table.Sheet.IsJoined || columns.Exists(line => line.Heading.Role == ColumnRole.Quantity))
            && open.Find(line => line.Heading is { Role: ColumnRole.Time, Pace: null, Unit: null } && Vocabulary.NamesRate(line.Heading.Label)
                && table.Cells(line.Index).Any(cell => Amount.Parse(cell) is { Unit: null, Pace: null })) is { } rate)
        {
            string name = Invariant($"rate=#{rate.Index + 1}"), key = table.Key(rate.Index);
            throw roles.Unclear($"column {table.Title(rate.Index)} sounds like a rate, but does not say in what time.",
                $"{name} (h)", $"{name} (min)", $"time={key}", $"ignore={key}");
        }

        if (columns.Exists(line => line.Heading is { IsTime: true, Unit: not null })
            && open.Find(line =>
                line.Heading.Pace is null && Vocabulary.HasUnknownUnit(line.Heading.Label)
                && table.Cells(line.Index).Any(cell => Amount.Parse(cell) is { Unit: null })) is { } odd)
        {
            string name = Invariant($"{odd.Heading.Role.Name()}=#{odd.Index + 1}");
            throw roles.Unclear(
                $"other columns state their unit, but that of column {table.Title(odd.Index)} is not known.",
                $"{name} (min)", $"{name} (h)", $"{name} (s)", $"{name} (days)", $"ignore={table.Key(odd.Index)}");
        }

        List<Line> times = columns.Exists(line => line.Heading.Role == ColumnRole.Quantity)
            ? columns.FindAll(line => line.Heading is { Role: ColumnRole.Time, Pace: null })
            : [];
        double Size(Line line) => Cells(line).Median * Amount.Seconds(line.Heading.Unit ?? TimeUnit.Minutes);
        double perPiece = times.Where(line => Vocabulary.IsPerOrder(line.Heading.Label) == false).Select(Size).DefaultIfEmpty().Max();
        if (perPiece > 0 && times.Intersect(open).FirstOrDefault(line =>
            Vocabulary.IsPerOrder(line.Heading.Label) is null && Size(line) >= PerOrderScale * perPiece) is { } large)
        {
            throw roles.Unclear(
                $"other columns are per piece, but column {table.Title(large.Index)} does not say so and is far larger.",
                large.Index, ColumnRole.PerOrder, ColumnRole.Time);
        }
    }
}
