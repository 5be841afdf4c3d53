using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// Tells when rounds of pushing operations later will never settle. Past the last irregular date the rules are the same a
/// period later: a week, or without calendars a tick. So once all that has moved since some round has moved by a period,
/// pushed by nothing but each other, it will do so again for ever.
/// </summary>
internal sealed class DivergenceTest(Shop shop)
{
    private readonly long period = Math.Max(1, shop.Plant.Stations.Max(station => station.Openings?.Week ?? 0));
    private readonly long regular = shop.Plant.Stations.Max(station => station.Openings?.Regular ?? 0);

    // The starts before and after the round that the others are compared with. That is round 1, 2, 4 and so on.
    private readonly long[] before = new long[shop.Times.Length], after = new long[shop.Times.Length];

    /// <summary>Takes the starts after each round, counted from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsCertain(int round, ReadOnlySpan<int> cells, long[] starts)
    {
        bool certain = round > 2 && !int.IsPow2(round);
        foreach (int cell in cells)
        {
            if (starts[cell] > shop.Horizon)
            {
                return true;
            }

            certain &= starts[cell] == before[cell] || (after[cell] >= regular && starts[cell] - after[cell] >= period);
        }

        if (int.IsPow2(round))
        {
            starts.CopyTo(after, 0);
        }

        if (int.IsPow2(round + 1))
        {
            starts.CopyTo(before, 0);
        }

        return certain;
    }
}
