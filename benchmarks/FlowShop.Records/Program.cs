using FlowShop;
using FlowShop.Records;

try
{
    switch (args)
    {
        case ["keep", string records, string table, _, ..]:
            Console.WriteLine($"{records}: {RecordFile.Keep(records, table, args[3..].SelectMany(ResultsFile.Read))} new or improved.");
            return 0;
        case ["orders", string records, string instance]:
            Record record = RecordFile.Read(records).Find(record => record.Instance == instance) ?? throw new FlowShopException($"{records} has no schedule for \"{instance}\".");

            // The check command parts machines, like factories, by a bar. No table here has both.
            Console.WriteLine(ShortOrders.Expand(record.Orders).Replace('/', '|'));
            return 0;
        default:
            Console.Error.WriteLine("""
                Usage: FlowShop.Records keep RECORDS TABLE RESULTS...   add the runs that beat the table to a file of records
                       FlowShop.Records orders RECORDS INSTANCE         print a record's orders for `flowshop check`
                """);
            return 2;
    }
}
catch (FlowShopException exception)
{
    Console.Error.WriteLine($"error: {exception.Message}");
    return 2;
}
