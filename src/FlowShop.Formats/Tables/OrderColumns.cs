using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>The fields that an ERP's export has under names of its own. The header alone could mean something else, so the cells must agree.</summary>
internal static class OrderColumns
{
    private const int Sample = 200;

    /// <summary>Gives a table's columns the roles that no plainer header has taken.</summary>
    public static void Find(Roles roles)
    {
        Table table = roles.Table;
        int[] open = table.Columns.Length > Limits.MaxMachines + 100 ? [] : Array.FindAll(table.Columns, column => roles.Chosen(column) is null);
        HashSet<ColumnRole> taken = [.. table.Columns.Where(column => !roles.IsEmpty(column)).Select(column => roles.Of[column])];
        foreach (int column in open.Where(column => roles.Stated(column) is null or ColumnRole.Ignore))
        {
            string label = table.Label(column);
            if (Role(label, table.Cells(column)) is { } role && (!taken.Contains(role) || (role == ColumnRole.Release && NamesMaterial(label))))
            {
                Array.ForEach([.. roles.With(role).Intersect(open).Where(roles.IsEmpty)], empty => roles.Assume(empty, ColumnRole.Ignore));
                roles.Assume(column, role);
            }
        }

        foreach (int column in open.Where(column => roles.Stated(column) is null or ColumnRole.Ignore or ColumnRole.Quantity))
        {
            string label = table.Label(column);
            if (!roles.IsNumeric(column) && NamesUnit(label)
                && table.Cells(column).Where(cell => !Amount.IsNothing(cell)).Take(Sample).ToArray() is var units
                && 2 * units.Count(cell => RowTerms.IsUnit(cell.Text)) > units.Length)
            {
                roles.Assume(column, ColumnRole.Unit);
            }
        }

        // Beside the order's quantity, a batch size is the product's. So is one in kilograms, beside a time per batch.
        int[] sizes = Array.FindAll(open, column => NamesBatchSize(table.Label(column)) && roles.HasValues(column));
        bool counted = roles.With(ColumnRole.Quantity).Any(column => roles.Chosen(column) is not null || !NamesBatchSize(table.Label(column)));
        foreach (int column in sizes)
        {
            bool batched = Array.Exists(table.Columns, other => other != column && Vocabulary.BasisIn(table.Label(other)) == TimeBasis.Batch);
            if (roles.Of[column] == ColumnRole.Quantity ? counted : batched)
            {
                roles.Assume(column, ColumnRole.ProcessBatch);
                FindMeasuredQuantity(roles, table.Label(column));
            }
        }

        // A batch size without a number says nothing.
        Array.ForEach([.. open.Except(sizes).Where(column => counted && NamesBatchSize(table.Label(column)))], each => roles.Assume(each, ColumnRole.Ignore));
    }

    /// <summary>Takes "Quantity (kg)" for the quantity that fills the batches of this size, if there is no other.</summary>
    public static void FindMeasuredQuantity(Roles roles, string size)
    {
        Table table = roles.Table;
        foreach (int column in roles.With(ColumnRole.Quantity).Length > 0 ? [] : roles.With(ColumnRole.Ignore))
        {
            string label = table.Label(column);
            if (roles.Chosen(column) is null && roles.HasValues(column) && Vocabulary.Is(label, "Quantity") && !NamesBatchSize(label))
            {
                roles.Assume(column,
                    Vocabulary.Bracketed(size) is var unit && (unit is [] || unit.SequenceEqual(Vocabulary.Bracketed(label))) ? ColumnRole.Quantity
                    : throw new FlowShopException(
                        $"{table.Sheet.Place}: {table.Title(column)} and {Wording.Quote(size)} differ in their unit. Give both in one."));
            }
        }
    }

    /// <summary>The role of a column or row whose label names none by itself; null if it has none.</summary>
    public static ColumnRole? Role(string label, IEnumerable<Cell> cells)
    {
        IEnumerable<Cell> filled = cells.Where(cell => !Amount.IsNothing(cell));
        bool Dated() => filled.Any(cell => DateStyle.IsDate(cell) || DateStyle.IsCompact(cell) || DateStyle.IsSerial(cell));
        bool Timed() => filled.Any() && filled.All(Amount.IsValue) && Vocabulary.UnitIn(label) is not null;
        bool Worded() => filled.Any(cell => !Amount.IsValue(cell)) && !Dated();
        bool Ticked() => filled.Any(cell => !Amount.IsValue(cell)) && filled.All(cell => Vocabulary.Truth(cell.Text) is not null);
        return NamesStatus(label) && filled.Any() ? ColumnRole.Status
            : Vocabulary.Has(label, "statuses") && filled.Any(cell => Vocabulary.Is(cell.Text, "status-cancelled")) ? ColumnRole.Status
            : Vocabulary.Is(label, "states") && filled.Any(cell => OrderStatus.Knows(cell.Text)) ? ColumnRole.Status
            : (Vocabulary.Is(label, "status-done") || Vocabulary.Is(label, "status-cancelled") || Vocabulary.Has(label, "status-held")) && Ticked()
                ? ColumnRole.Status
            : (NamesMaterial(label) || Vocabulary.Is(label, "release-dates")) && (Dated() || Timed()) ? ColumnRole.Release
            : Vocabulary.Is(label, "due-dates") && Dated() ? ColumnRole.Due
            : Vocabulary.Hint(label) == ColumnRole.Due && !Vocabulary.Has(label, "not-due") && !NamesStart(label) && Dated() ? ColumnRole.Due
            : Priorities.AreNamed(label) && Worded() ? ColumnRole.Weight
            : Vocabulary.Is(label, "priority-urgent") && Ticked() ? ColumnRole.Weight
            : null;
    }

    /// <summary>German runs words together, as in "Eckstarttermin".</summary>
    public static bool NamesStart(string label) => Vocabulary.Has(label, "begins") || Vocabulary.Key(label).Contains("start", StringComparison.Ordinal);

    /// <summary>Whether a header is that of a unit, as "UoM" and "Base unit" are.</summary>
    public static bool NamesUnit(string label) => Vocabulary.Has(label, "unit-headers") || Lexicon.List("unit-headers").Any(Vocabulary.Key(label).EndsWith);

    /// <summary>Whether a date is the material's. It holds beside an order's own earliest start.</summary>
    public static bool NamesMaterial(string label) =>
        Vocabulary.Is(label, "material-dates") || (Vocabulary.Has(label, "materials") && Vocabulary.Has(label, "arrivals"));

    /// <summary>Whether a quantity is headed as the size of a batch. That is the order's quantity only where nothing else gives one.</summary>
    public static bool NamesBatchSize(string label) => Vocabulary.Is(label, "batch-sizes");

    /// <summary>"Sales order status" is the order's, and "Material status" is not.</summary>
    private static bool NamesStatus(string label) => Vocabulary.Is(label, "statuses") || (Vocabulary.Has(label, "statuses")
        && Vocabulary.Words(label).TrueForAll(word => Lexicon.List("statuses").Contains(word) || Lexicon.List("status-owners").Contains(word)));
}
