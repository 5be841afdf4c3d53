using System.Runtime.CompilerServices;

namespace FlowShop.Engines.JobOrder;

/// <summary>
/// Turns a schedule's totals into the score that moves are judged by. A deadline or an earlier rank is no wall to the search: passing
/// it has a price, which rises while the search stands outside and falls while it stands inside. So it works along the edge.
/// </summary>
internal sealed class Scorer
{
    // Fitted on generated weeks. A price is in telling changes of the goal for one of the limit; it changes by these factors at each focus.
    private const double FirstPrice = 100, LeastPrice = 0.1, MostPrice = 1e6, Rise = 1.3, Fall = 0.85;

    private readonly Criteria criteria;
    private readonly double[] prices, sums;

    public Scorer(Criteria criteria)
    {
        (this.criteria, sums) = (criteria, new double[criteria.Aim.Rank + 2]);
        prices = Array.ConvertAll(criteria.Limits, limit => FirstPrice * Unit(limit));
    }

    /// <summary>The aim's value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Value(ReadOnlySpan<long> totals) => criteria.Aim.Value(totals, criteria.Breach is int breach ? totals[breach] : 0);

    /// <summary>It never falls when a total rises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Score(ReadOnlySpan<long> totals) => totals.Length == 1 ? totals[0] * criteria.Aim.Terms[0].Factor : Weigh(totals);

    /// <summary>Sets the prices by where the search stands.</summary>
    public void Adapt(ReadOnlySpan<long> totals)
    {
        Weigh(totals);
        for (int index = 0; index < prices.Length; index++)
        {
            Criteria.Limit limit = criteria.Limits[index];
            prices[index] = Math.Clamp(prices[index] * (sums[limit.Group] > limit.Cap ? Rise : Fall), LeastPrice * Unit(limit), MostPrice * Unit(limit));
        }
    }

    private double Unit(Criteria.Limit limit) => (criteria.Heat + 1e-9) / (limit.Heat + 1e-9);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Weigh(ReadOnlySpan<long> totals)
    {
        (Criteria.Criterion[] all, Criteria.Limit[] limits, double[] sums) = (criteria.All, criteria.Limits, this.sums);
        for (int index = 0; index < all.Length; index++)
        {
            sums[all[index].Group] = 0;
        }

        for (int index = 0; index < all.Length; index++)
        {
            sums[all[index].Group] += all[index].Factor * totals[index];
        }

        double score = sums[criteria.Aim.Rank];
        for (int index = 0; index < limits.Length; index++)
        {
            score += prices[index] * double.MaxNative(0, sums[limits[index].Group] - limits[index].Cap);
        }

        return (long)double.ClampNative(score * criteria.PointsPerTick, -Limits.MaxTicks / 2, Limits.MaxTicks / 2);
    }
}
