using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowShop.Benchmarking;

/// <summary>Friedman's test of k treatments ranked within each of b blocks, with ties, as in Conover, Practical Nonparametric Statistics (1999), section 5.8.</summary>
internal sealed class Friedman
{
    private readonly int blocks, treatments;
    private readonly double squares;

    /// <param name="values">One row per block, one column per treatment.</param>
    public Friedman(IReadOnlyList<double[]> values)
    {
        double[][] ranks = [.. values.Select(Sample.Ranks)];
        (blocks, treatments) = (values.Count, values[0].Length);
        RankSums = [.. Enumerable.Range(0, treatments).Select(treatment => ranks.Sum(block => block[treatment]))];
        squares = ranks.Sum(block => block.Sum(rank => rank * rank));
        double expected = blocks * (treatments + 1) / 2.0, spread = squares - (expected * treatments * (treatments + 1) / 2);
        Statistic = spread == 0 ? 0 : (treatments - 1) * RankSums.Sum(sum => (sum - expected) * (sum - expected)) / spread;
    }

    public IReadOnlyList<double> RankSums { get; }

    /// <summary>It follows χ² with k − 1 degrees of freedom if the treatments are alike.</summary>
    public double Statistic { get; }

    public double P => SpecialFunctions.GammaUpperRegularized((treatments - 1) / 2.0, Statistic / 2);

    /// <summary>By how much two rank sums must differ for their treatments to differ at this level, once the test itself has rejected.</summary>
    public double CriticalDifference(double level)
    {
        int freedom = (blocks - 1) * (treatments - 1);
        return StudentT.InvCDF(0, 1, freedom, 1 - (level / 2)) * Math.Sqrt(2 * Math.Max(0, (blocks * squares) - RankSums.Sum(sum => sum * sum)) / freedom);
    }
}
