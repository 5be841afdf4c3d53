using static FlowShop.Benchmarking.Summaries;

namespace FlowShop.Benchmarking;

/// <summary>The tables that test configurations against each other. An instance is a block, and its mean deviation over the seeds is one observation.</summary>
internal static class Comparisons
{
    /// <summary>With more configurations than this, each is compared only with the best.</summary>
    private const int MostForAllPairs = 6;

    /// <param name="study">The runs.</param>
    /// <param name="note">Told of whatever the tests leave out, and why.</param>
    public static IEnumerable<ReportTable> Of(Study study, Action<string> note)
    {
        if (Comparable(study, note) is not { } names)
        {
            yield break;
        }

        double[][] blocks = study.Whole.Blocks(names);
        yield return Ranking(names, blocks);
        string pairs = names.Count > MostForAllPairs ? "the best with each other configuration" : "each pair of configurations";
        Column[] columns =
        [
            Column.Size, Column.Configuration, new("other", "Against", Numeric: false), new("difference", "Difference"), new("wins", "Wins"), new("ties", "Ties"),
            new("losses", "Losses"), new("wilcoxon_w", "W"), new("wilcoxon_p", "Wilcoxon p"), new("holm_p", "Holm p"), new("tukey_p", "Tukey p"),
        ];
        yield return new(
            "pairs", "Pairwise tests",
            $"Wilcoxon's two-sided signed-rank test and Tukey's test, for {pairs}. Holm p is Wilcoxon p corrected for the number of pairs; below 0.05, the two differ.",
            columns, [.. Pairs(SizeGroup.All, names, blocks)]);
        if (study.Sizes.Count > 1)
        {
            if (study.Sizes.Where(size => size.Blocks(names).Length < 2).Select(size => size.Size).ToArray() is [_, ..] few)
            {
                note($"No tests within the size{(few.Length > 1 ? "s" : "")} {Some(few)}: they need two instances that all configurations share.");
            }

            Row[] rows = [.. study.Sizes.SelectMany(size => size.Blocks(names) is { Length: > 1 } some ? Pairs(size.Size, names, some) : [])];
            yield return new("pairs", "Pairwise tests by size", "The corrections hold within each size.", columns, rows) { IsDetail = true };
        }
    }

    /// <summary>The configurations to test, or null. Those with the fewest instances give way until the rest have two in common.</summary>
    private static List<string>? Comparable(Study study, Action<string> note)
    {
        int Instances(IEnumerable<Observation> runs) => runs.DistinctBy(run => run.Instance).Count();
        int all = Instances(study.Whole.Observations);
        Dictionary<string, int> reach = study.Labels.Values.ToDictionary(name => name, name => Instances(study.Whole.ByConfiguration[name]));
        string Reach(IEnumerable<string> some) => Some([.. some.Select(name => Invariant($"{name} has {reach[name]:N0}"))]);

        List<string> names = [.. study.Configurations];
        while (names.Count > 1 && study.Whole.Blocks(names).Length < 2)
        {
            names.Remove(names.AsEnumerable().Reverse().MinBy(name => reach[name])!);
        }

        if (names.Count < 2)
        {
            note("No ranking or tests: " + (study.Configurations.Count < 2 ? "they need two configurations with values."
                : all < 2 ? "they need two instances, since the seeds of one count as one observation."
                : $"they need two instances on which the compared configurations all have values. Of {Figures.Count(all, "instance")}, {Reach(reach.Keys)}."));
            return null;
        }

        if (reach.Keys.Except(names).ToArray() is [_, ..] sparse)
        {
            note($"Left out of the ranking and tests, for want of two instances in common with the rest: {Some(sparse)}.");
        }

        if (all - study.Whole.Blocks(names).Length is > 0 and var lacking)
        {
            note($"The ranking and tests leave out {Figures.Count(lacking, "instance")} on which some configuration has no value. "
                + Invariant($"Of {all:N0}, {Reach(names.Where(name => reach[name] < all))}."));
        }

        return names;
    }

    private static ReportTable Ranking(List<string> names, double[][] blocks)
    {
        var friedman = new Friedman(blocks);
        var tukey = new Tukey(blocks);
        double honest = tukey.HonestDifference, best = tukey.Means.Min();
        Row Rank(int index)
        {
            bool tied = Sample.Settle(tukey.Means[index] - best) <= honest;
            string[] cells = [names[index], Percent(tukey.Means[index]), Figures.Fixed(friedman.RankSums[index] / blocks.Length, 2), tied ? "yes" : "no"];
            return new Row([.. cells, Figures.Fixed(friedman.Statistic, 2), Chance(friedman.P), Percent(honest)]) { Strong = tied };
        }

        return new(
            "ranking", "Ranking",
            $"On the {Figures.Count(blocks.Length, "instance")} that all these configurations solved. Friedman p below 0.05 means that they are not all alike. "
            + "Tied means that Tukey's test at 95 % cannot tell the mean from the best: they differ by no more than the HSD.",
            [
                Column.Configuration, new("mean", "Mean"), new("mean_rank", "Mean rank"), new("tied_with_best", "Tied", Numeric: false),
                new("friedman_statistic", "Friedman T"), new("friedman_p", "Friedman p"), new("tukey_hsd", "Tukey HSD"),
            ],
            [.. Enumerable.Range(0, names.Count).OrderBy(index => tukey.Means[index]).Select(Rank)]);
    }

    private static IEnumerable<Row> Pairs(string size, List<string> names, double[][] blocks)
    {
        var tukey = new Tukey(blocks);
        int[] order = [.. Enumerable.Range(0, names.Count).OrderBy(index => tukey.Means[index])];
        var pairs = order.SelectMany((better, rank) => order.Skip(rank + 1).Select(worse =>
        {
            double[] differences = Array.ConvertAll(blocks, block => Sample.Settle(block[better] - block[worse]));
            return (Better: better, Worse: worse, Differences: differences, Test: Wilcoxon.Test(differences));
        })).ToArray();

        // The best is picked from the data, so the correction covers all pairs, also those that are not shown.
        double[] corrected = Sample.Holm([.. pairs.Select(pair => pair.Test.P)]);
        return pairs.Take(names.Count > MostForAllPairs ? names.Count - 1 : pairs.Length).Select((pair, index) => new Row(
            size, names[pair.Better], names[pair.Worse], Percent(pair.Differences.Average()),
            Whole(pair.Differences.Count(difference => difference < 0)), Whole(blocks.Length - pair.Test.Pairs), Whole(pair.Differences.Count(difference => difference > 0)),
            Figures.Text((decimal)pair.Test.Statistic), Chance(pair.Test.P), Chance(corrected[index]), Chance(tukey.P(pair.Better, pair.Worse))));
    }

    private static string Chance(double p) => p < 0.0001 ? "<0.0001" : Figures.Fixed(p, 4);
}
