using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FlowShop.Benchmarking;

/// <summary>What the tests share.</summary>
internal static class Sample
{
    /// <summary>Half the width of the 95 % interval for the mean, by Student's t; null for fewer than two values.</summary>
    public static double? Margin(IReadOnlyList<double> values) =>
        values.Count < 2 ? null : StudentT.InvCDF(0, 1, values.Count - 1, 0.975) * values.StandardDeviation() / Math.Sqrt(values.Count);

    /// <summary>Ranks from 1. Values that differ only by rounding are tied, and share their mean rank.</summary>
    public static double[] Ranks(IEnumerable<double> values) => values.Select(Settle).Ranks(RankDefinition.Average);

    public static double Settle(double value) => Math.Round(value, 9);

    /// <summary>Holm's step-down correction, which holds the chance of any false finding among all the comparisons.</summary>
    public static double[] Holm(IReadOnlyList<double> chances)
    {
        double[] corrected = new double[chances.Count];
        double floor = 0;
        foreach ((int rank, int index) in Enumerable.Range(0, chances.Count).OrderBy(index => chances[index]).Index())
        {
            corrected[index] = floor = Math.Max(floor, Math.Min(1, (chances.Count - rank) * chances[index]));
        }

        return corrected;
    }
}
