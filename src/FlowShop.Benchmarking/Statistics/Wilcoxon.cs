using MathNet.Numerics.Distributions;

namespace FlowShop.Benchmarking;

/// <summary>Wilcoxon's two-sided signed-rank test on paired differences.</summary>
/// <param name="Pairs">The differences that are not zero; the others are dropped, as Wilcoxon did.</param>
/// <param name="Statistic">The lesser of the rank sums of the positive and the negative differences.</param>
/// <param name="P">The chance of a statistic as small if neither side is better.</param>
/// <param name="Lean">The rank sum of the positive differences less that of the negative ones.</param>
internal readonly record struct Wilcoxon(int Pairs, double Statistic, double P, double Lean)
{
    private const int MostExactPairs = 50;

    public static Wilcoxon Test(IEnumerable<double> differences)
    {
        double[] kept = [.. differences.Where(difference => Sample.Settle(difference) != 0)];
        double[] ranks = Sample.Ranks(kept.Select(Math.Abs));
        double total = ranks.Sum(), positive = ranks.Where((_, index) => kept[index] > 0).Sum(), statistic = Math.Min(positive, total - positive);

        // The variance Σr²/4 allows for ties; the 0.5 is the continuity correction.
        double tail = kept.Length <= MostExactPairs
            ? ExactTail(ranks, statistic)
            : Normal.CDF(total / 2, Math.Sqrt(ranks.Sum(rank => rank * rank) / 4), statistic + 0.5);
        return new(kept.Length, statistic, Math.Min(1, 2 * tail), (2 * positive) - total);
    }

    /// <summary>The share of all signings of these ranks whose positive sum is at most the statistic. Doubled, tied ranks are whole too.</summary>
    private static double ExactTail(double[] ranks, double statistic)
    {
        double[] chance = new double[(int)(2 * statistic) + 1];
        chance[0] = 1;
        foreach (int rank in ranks.Select(rank => (int)(2 * rank)))
        {
            for (int sum = chance.Length - 1; sum >= 0; sum--)
            {
                chance[sum] = (chance[sum] + (sum >= rank ? chance[sum - rank] : 0)) / 2;
            }
        }

        return chance.Sum();
    }
}
