namespace FlowShop.Benchmarking.Tests;

public class StatisticsTests
{
    [Fact]
    public void Wilcoxon_gives_the_exact_chance_for_Darwins_maize()
    {
        var test = Wilcoxon.Test([6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75]);

        Assert.Equal((15, 24), (test.Pairs, test.Statistic));
        Assert.Equal(0.041259765625, test.P, 1e-12);
    }

    [Fact]
    public void Wilcoxon_drops_zero_differences_and_shares_tied_ranks()
    {
        // The ranks are 7, 3, 1.5, 9, none, 4, 8, 6, 1.5 and 5.
        var test = Wilcoxon.Test([15, -7, 5, 20, 0, -9, 17, -12, 5, -10]);

        Assert.Equal((9, 18), (test.Pairs, test.Statistic));
        Assert.Equal(new Wilcoxon(0, 0, 1, 0), Wilcoxon.Test([0, 0, 0.1 + 0.2 - 0.3]));
    }

    [Fact]
    public void Wilcoxon_agrees_with_trying_every_signing_when_there_are_ties()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            double[] given = [.. Enumerable.Range(0, 11).Select(_ => (double)random.Next(-3, 6))], kept = [.. given.Where(value => value != 0)];
            double[] ranks = [.. kept.Select(value => kept.Count(other => Math.Abs(other) < Math.Abs(value)) + ((kept.Count(other => Math.Abs(other) == Math.Abs(value)) + 1) / 2.0))];
            double Distance(Func<int, bool> positive) => Math.Abs(ranks.Select((rank, index) => positive(index) ? rank : -rank).Sum());
            double expected = Enumerable.Range(0, 1 << kept.Length).Average(signs => Distance(index => ((signs >> index) & 1) == 1) >= Distance(index => kept[index] > 0) ? 1.0 : 0);

            Assert.Equal(expected, Wilcoxon.Test(given).P, 1e-12);
        }
    }

    [Fact]
    public void Wilcoxon_on_many_pairs_corrects_for_ties_and_continuity()
    {
        // 73 pairs; the textbook variance n(n+1)(2n+1)/24 − Σ(t³−t)/48 gives z = 2.5038.
        var test = Wilcoxon.Test(Enumerable.Range(0, 80).Select(index => (double)((index * 7 % 11) - 4)));

        Assert.Equal(896.5, test.Statistic);
        Assert.Equal(0.012287040, test.P, 1e-8);
    }

    [Fact]
    public void Friedman_matches_Conovers_example_of_four_grasses_with_ties()
    {
        var test = new Friedman(
        [
            [4, 3, 2, 1], [4, 2, 3, 1], [3, 1.5, 1.5, 4], [3, 1, 2, 4], [4, 2, 1, 3], [2, 2, 2, 4],
            [1, 3, 2, 4], [2, 4, 1, 3], [3.5, 1, 2, 3.5], [4, 1, 3, 2], [4, 2, 3, 1], [3.5, 1, 2, 3.5],
        ]);

        Assert.Equal([38, 23.5, 24.5, 34], test.RankSums);
        Assert.Equal(8.097, test.Statistic, 0.001);
        Assert.Equal(0.04404, test.P, 0.00001);
        Assert.Equal(11.48, test.CriticalDifference(0.05), 0.01);
    }

    [Fact]
    public void Equal_treatments_never_differ_and_a_constant_gap_always_does()
    {
        double[][] equal = [[1, 1, 1], [7, 7, 7]];

        Assert.Equal((0, 1), (new Friedman(equal).Statistic, new Friedman(equal).P));
        Assert.Equal((0, 1), (new Tukey(equal).HonestDifference, new Tukey(equal).P(0, 1)));
        Assert.Equal(0, new Tukey([[1, 2], [7, 8]]).P(0, 1));
    }

    [Theory]
    [InlineData(17.969, 2, 1)]
    [InlineData(5.673, 5, 5)]
    [InlineData(3.877, 3, 10)]
    [InlineData(3.958, 4, 20)]
    [InlineData(4.646, 10, 60)]
    [InlineData(5.126, 20, 120)]
    [InlineData(6.085, 100, 1_000_000)]
    public void The_studentized_range_matches_its_table_at_95_percent(double q, int means, int freedom) => Assert.Equal(0.95, Tukey.RangeCdf(q, means, freedom), 0.0001);

    [Fact]
    public void Tukey_matches_Montgomerys_example_of_four_tips_on_four_coupons()
    {
        var test = new Tukey([[9.3, 9.4, 9.2, 9.7], [9.4, 9.3, 9.4, 9.6], [9.6, 9.8, 9.5, 10.0], [10.0, 9.9, 9.7, 10.2]]);

        Assert.Equal(0.2081, test.HonestDifference, 0.0001);
        Assert.Equal(0.98090, test.P(0, 1), 0.00001);
        Assert.Equal(0.30276, test.P(0, 2), 0.00001);
        Assert.Equal(0.00666, test.P(0, 3), 0.00001);
        Assert.Equal(0.00061, test.P(2, 3), 0.00001);
    }

    [Fact]
    public void Holm_multiplies_by_the_comparisons_left_and_never_falls()
    {
        Assert.Equal([0.03, 0.06, 0.06, 0.02], Sample.Holm([0.01, 0.04, 0.03, 0.005]).Select(Sample.Settle));
        Assert.Equal([1, 1], Sample.Holm([0.7, 0.6]));
    }

    [Fact]
    public void The_interval_matches_Students_sleep_data()
    {
        Assert.Equal(0.87989, Sample.Margin([1.2, 2.4, 1.3, 1.3, 0, 1.0, 1.8, 0.8, 4.6, 1.4])!.Value, 0.00001);
        Assert.Null(Sample.Margin([3]));
    }
}
