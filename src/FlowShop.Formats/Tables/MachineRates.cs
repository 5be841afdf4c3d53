using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Some plants have one rate per machine, whatever the product. Their orders then have only a quantity.</summary>
internal static class MachineRates
{
    /// <summary>The orders with a column of rates for each machine, if they have no times and a sheet of machines has those.</summary>
    /// <param name="orders">The sheet of jobs.</param>
    /// <param name="machines">The sheets of machines.</param>
    /// <param name="used">The header of the rates that were taken.</param>
    public static Sheet Spread(Sheet orders, List<Sheet> machines, out string? used)
    {
        used = null;
        foreach (Roles rated in machines.Select(sheet => new Roles(TableFinder.Find(sheet, null, []), [])))
        {
            Table list = rated.Table;
            if (Rates(rated) is not [int rate] || list.Rows.Count > Limits.MaxMachines || TableFinder.Find(orders, null, []) is not { Header: { } header } table
                || HasTimes(new(table, [])))
            {
                continue;
            }

            used = list.Label(rate);
            int names = rated.With(ColumnRole.Machine).Where(column => !Vocabulary.NamesStage(list.Label(column))).FirstOrDefault(list.Columns[0]);
            string unit = used[Lexicon.Narrow(used).AsSpan().IndexOfAny('(', '[')..];
            List<Row> timed = list.Rows.FindAll(row => !Amount.IsNothing(row[rate]));
            Wording.CheckSize(orders.Place, table.Rows.Count, timed.Count);
            IEnumerable<int> own = Enumerable.Range(0, table.Columns[^1] + 1);
            Row With(Row row, Func<Row, Cell> cell) =>
                new(row.Number, [.. own.Select(column => row[column]), .. timed.Select(cell)]) { IsHidden = row.IsHidden };
            Row headers = With(header, machine => new($"{machine[names].Text} {unit}"));
            return orders with { Rows = [headers, .. table.Rows.Select(row => With(row, machine => machine[rate]))] };
        }

        return orders;
    }

    /// <summary>Whether a list of machines has the rates for orders that have only quantities.</summary>
    public static bool Serve(Roles machines, Roles orders) => Rates(machines).Length == 1 && orders.With(ColumnRole.Quantity).Length > 0 && !HasTimes(orders);

    private static int[] Rates(Roles machines) => Array.FindAll(machines.Table.Columns, column => machines.HasValues(column)
        && machines.Table.Label(column) is var label && Vocabulary.Bracketed(label).Count > 0
        && (Pace.In(label) is not null || Vocabulary.BasisIn(label) == TimeBasis.Piece));

    private static bool HasTimes(Roles roles) =>
        roles.With(ColumnRole.Time).Any(column => Measure.In(roles.Table.Label(column)) is null || roles.PaceOf(column) is not null);
}
