namespace FlowShop;

/// <summary>A limit on the times in a permutation's schedule, for a line without maximum idle times. It is far below <see cref="Shop.Horizon"/>.</summary>
internal static class PermutationHorizon
{
    /// <summary>Unless maximum waits lead it back, a path has one operation, gap and setup for each job and each machine that it moves on by.</summary>
    public static long Of(Shop shop) => shop.MinIdle.Max() + (long)Int128.Min(
        shop.Horizon,
        shop.HasAny(Constraints.MaxWait) ? Int128.MaxValue
            : Math.Max(shop.Release.Max(), shop.AvailableFrom.Max())
                + ((shop.Jobs + shop.Machines) * ((Int128)shop.Times.Max() + shop.MinWait.Max()))
                + (shop.Jobs * ((Int128)shop.MinIdle.Max() + shop.Setups.Max(table => table?.Longest ?? 0))));
}
