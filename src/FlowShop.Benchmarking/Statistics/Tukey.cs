using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace FlowShop.Benchmarking;

/// <summary>Tukey's honest significant difference for treatments in randomised blocks.</summary>
internal sealed class Tukey
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 128);

    private readonly double standardError;
    private readonly int freedom;

    /// <param name="values">One row per block, one column per treatment; at least two of each.</param>
    public Tukey(IReadOnlyList<double[]> values)
    {
        double[] means = [.. Enumerable.Range(0, values[0].Length).Select(treatment => values.Average(block => block[treatment]))];
        double grand = means.Average(), squares = 0;
        foreach (double[] block in values)
        {
            double effect = block.Average() - grand;
            squares += block.Select((value, treatment) => Math.Pow(value - effect - means[treatment], 2)).Sum();
        }

        Means = means;
        freedom = (values.Count - 1) * (means.Length - 1);
        standardError = Sample.Settle(Math.Sqrt(squares / freedom / values.Count));
    }

    public IReadOnlyList<double> Means { get; }

    /// <summary>The least difference of two means that is significant at 95 %, over all pairs together.</summary>
    public double HonestDifference => standardError * Brent.FindRoot(q => RangeCdf(q, Means.Count, freedom) - 0.95, 1, 100, accuracy: 1e-7);

    /// <summary>The distribution of the studentized range of k means: the range of k normals, over an independent √(χ²/ν).</summary>
    public static double RangeCdf(double q, int means, int freedom)
    {
        double NormalRange(double width) =>
            Integrate(-8, 8, z => means * Normal.PDF(0, 1, z) * Math.Pow(Normal.CDF(0, 1, z) - Normal.CDF(0, 1, z - width), means - 1));

        // The scale s has the density c·s^(ν−1)·exp(−νs²/2), close to 1. Above 20/q the range is surely within q·s.
        double half = freedom / 2.0, logFactor = Math.Log(2) + (half * Math.Log(half)) - SpecialFunctions.GammaLn(half), reach = 7 / Math.Sqrt(freedom);
        double low = Math.Max(0, 1 - reach), high = Math.Clamp(20 / q, low, 1 + reach);
        return Integrate(low, high, s => s > 0 ? Math.Exp(logFactor + ((freedom - 1) * Math.Log(s)) - (half * s * s)) * NormalRange(q * s) : 0)
            + SpecialFunctions.GammaUpperRegularized(half, half * high * high);
    }

    /// <summary>The chance that some two of the means differ by as much as these two, if all treatments are alike.</summary>
    public double P(int first, int second) => Sample.Settle(Math.Abs(Means[first] - Means[second])) switch
    {
        0 => 1,
        _ when standardError == 0 => 0,
        var difference => Math.Clamp(1 - RangeCdf(difference / standardError, Means.Count, freedom), 0, 1),
    };

    private static double Integrate(double low, double high, Func<double, double> function) =>
        (high - low) * Enumerable.Range(0, Rule.Order).Sum(point => Rule.GetWeight(point) * function(low + ((high - low) * Rule.GetAbscissa(point))));
}
