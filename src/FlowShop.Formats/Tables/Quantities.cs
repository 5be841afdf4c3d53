namespace FlowShop.Formats.Tables;

/// <summary>Tells how much of an order's time is left on each of its table's machines when it has fewer pieces. Fixed times stay whole.</summary>
internal sealed class Quantities(string[] columns, Dictionary<string, Lot> lots)
{
    public static Quantities None { get; } = new([], []);

    /// <param name="instance">An instance whose machines are still the columns of its table.</param>
    public static Quantities Of(Instance instance) => instance.Lots.Count != instance.Jobs.Count ? None : new(
        instance.MachineNames(),
        instance.JobNames().Zip(instance.Lots).Where(job => job.Second.Quantity is not null || job.Second.Shares.Count > 0).DistinctBy(job => job.First)
            .ToDictionary());

    /// <summary>The share of its time on a machine or its stage that this share of an order takes. Without more knowledge, it is that share.</summary>
    public decimal ShareOfTime(string job, Station on, decimal share)
    {
        int column = Math.Max(Array.IndexOf(columns, on.Name), Array.IndexOf(columns, on.Stage.Name));
        column = column >= 0 ? column : Array.FindIndex(columns, name => on.Name.StartsWith(name + " ", StringComparison.Ordinal));
        if (column < 0 || !lots.TryGetValue(job, out Lot? lot) || lot.Total()[column] is not (> 0 and var whole))
        {
            return share;
        }

        Extent Part(Extent extent) => extent with { Value = extent.Value * share };
        return (lot with { Quantity = Part(lot.Quantity ?? new(1, null, "")), Extents = [.. lot.Extents.Select(Part)] }).Total()[column]!.Value / whole;
    }
}
