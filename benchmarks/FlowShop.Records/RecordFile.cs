using FlowShop.Formats;

namespace FlowShop.Records;

/// <summary>A schedule that is better than a table's value. Its orders are <see cref="ShortOrders"/>.</summary>
internal sealed record Record(string Instance, decimal Value, decimal TableValue, string Orders);

/// <summary>The schedules that beat one table of best known values, at most one for an instance.</summary>
internal static class RecordFile
{
    private static readonly string[] Columns = ["instance", "value", "table_value", "orders"];

    public static List<Record> Read(string path) => [.. CsvTable.Parse(path, Files.ReadText(path)).Rows.Select(row =>
    {
        decimal Number(string column) => row.Number(column) ?? throw row.Fault(column, "is not a number");
        return new Record(row["instance"], Number("value"), Number("table_value"), row["orders"]);
    })];

    /// <summary>Adds the runs that beat both the table and the file, and returns how many instances they improve.</summary>
    public static int Keep(string path, string table, IEnumerable<RunRecord> runs)
    {
        var known = new BestKnown([table]);
        Dictionary<string, Record> records = File.Exists(path) ? Read(path).ToDictionary(record => record.Instance) : [];
        HashSet<string> improved = [];
        foreach (RunRecord run in runs)
        {
            if (known.Find(run) is { } reference && reference.Source == Path.GetFileName(table)
                && run.Outcome.Value is { } value && value < reference.Value && (!records.TryGetValue(run.Instance, out Record? kept) || value < kept.Value))
            {
                records[run.Instance] = run.Outcome.Order.Length > 0
                    ? new(run.Instance, value, reference.Value, ShortOrders.Shorten(run.Outcome.Order))
                    : throw new FlowShopException($"The run on {run.Instance} has no job orders. Run the campaign with --save-orders.");
                improved.Add(run.Instance);
            }
        }

        if (improved.Count > 0)
        {
            IEnumerable<string[]> rows = records.Values.OrderBy(record => record.Instance, StringComparer.Ordinal)
                .Select(record => new[] { record.Instance, Figures.Text(record.Value), Figures.Text(record.TableValue), record.Orders });
            Files.Replace(path, CsvTable.Format(rows.Prepend(Columns)));
        }

        return improved.Count;
    }
}
