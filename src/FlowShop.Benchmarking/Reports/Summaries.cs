using MathNet.Numerics.Statistics;

namespace FlowShop.Benchmarking;

/// <summary>The tables that describe each configuration on its own.</summary>
internal static class Summaries
{
    private const int MostFailuresShown = 20, MostNamed = 4;

    public static IEnumerable<ReportTable> Of(Study study) => [Settings(study), Deviations(study), Reordering(study), Instances(study), Failures(study)];

    public static string Percent(double? value) => value is { } number ? Figures.Fixed(number, 3) : "";

    public static string Whole(long count) => Figures.Text(count);

    /// <summary>The first few, and how many more there are.</summary>
    public static string Some(IReadOnlyList<string> items) =>
        string.Join("; ", items.Take(MostNamed)) + (items.Count > MostNamed ? Invariant($" and {items.Count - MostNamed:N0} more") : "");

    private static ReportTable Settings(Study study) => new(
        "configurations", "Configurations", "", [Column.Configuration, new("settings", "Settings", Numeric: false)],
        [.. study.Labels.Select(label => new Row(label.Value, label.Key.ToString()))]);

    private static ReportTable Deviations(Study study)
    {
        static string[] Describe(IEnumerable<Observation> runs)
        {
            double[] all = [.. runs.Select(run => run.Deviation)], means = SizeGroup.PerInstance(runs, run => run.Deviation);
            return
            [
                Whole(means.Length), Whole(all.Length), Percent(all.Min()), Percent(means.Average()), Percent(Sample.Margin(means.Length > 1 ? means : all)),
                Percent(all.Median()), Percent(all.Max()), Figures.Fixed(runs.Average(run => run.Run.Outcome.Seconds), 3),
                runs.Average(run => run.Run.Outcome.Iterations) is { } iterations ? Figures.Fixed(iterations, 0) : "",
            ];
        }

        return new(
            "deviation", "Deviation from the reference, %",
            "Least, median and greatest are over the runs. The mean and its 95 % confidence interval are over the instances, or over the seeds of a lone instance.",
            [
                Column.Size, Column.Configuration, new("instances", "Instances"), new("runs", "Runs"), new("least", "Least"), new("mean", "Mean"), new("margin_95", "±95 %"),
                new("median", "Median"), new("greatest", "Greatest"), new("seconds", "Seconds"), new("iterations", "Iterations"),
            ],
            [.. study.Groups.SelectMany(group => Rows(study, group, Describe, markBest: true))]);
    }

    private static ReportTable Reordering(Study study) => new(
        "reordering", "Reordering and buffers",
        "Reordering is the number of pairs of jobs that change order between neighbouring machines, in % of n(m-1). A schedule's buffer is the most jobs that ever wait behind one machine.",
        [Column.Size, Column.Configuration, new("reordering", "Reordering"), new("mean_buffer", "Mean buffer"), new("greatest_buffer", "Greatest buffer")],
        [
            .. study.Groups.SelectMany(group => Rows(study, group, runs => runs.Average(run => run.Run.Outcome.Buffer) is { } buffer
                ? [Percent(runs.Average(run => run.Run.Outcome.Reordering)), Figures.Fixed(buffer, 2), Whole(runs.Max(run => run.Run.Outcome.Buffer) ?? 0)]
                : null)),
        ])
    {
        IsDetail = !study.Labels.Keys.Any(settings => settings.NonPermutation),
    };

    private static ReportTable Instances(Study study) => new(
        "instances", "Values by instance", "",
        [
            new("instance", "Instance", Numeric: false), Column.Configuration, new("reference", "Reference"), new("best_value", "Best"), new("mean_value", "Mean"),
            new("mean", "Deviation"), new("runs", "Runs"), new("optimal", "Proved"),
        ],
        [
            .. from observation in study.Whole.Observations
               group observation by observation.Instance into instance
               from runs in instance.GroupBy(run => run.Configuration)
               select new Row(
                   instance.Key.Name, runs.Key, Figures.Text(runs.First().Reference.Value), Figures.Text(runs.Min(run => run.Value)),
                   Figures.Fixed(runs.Average(run => (double)run.Value), 1), Percent(runs.Average(run => run.Deviation)), Whole(runs.Count()),
                   Whole(runs.Count(run => run.Run.Outcome.IsOptimal))),
        ])
    {
        IsDetail = true,
    };

    private static ReportTable Failures(Study study) => new(
        "failures", "Failed runs", Invariant($"They are in no other table. The first {MostFailuresShown} are shown; the results file has all."),
        [new("instance", "Instance", Numeric: false), Column.Configuration, new("seed", "Seed"), new("error", "Error", Numeric: false)],
        [.. study.Failures.Take(MostFailuresShown).Select(run => new Row(run.Instance, study.Labels[run.Settings], Whole(run.Seed), run.Outcome.Error))]);

    private static IEnumerable<Row> Rows(Study study, SizeGroup group, Func<IEnumerable<Observation>, string[]?> figures, bool markBest = false)
    {
        double Mean(IEnumerable<Observation> runs) => Sample.Settle(SizeGroup.PerInstance(runs, run => run.Deviation).Average());
        double? best = markBest && group.ByConfiguration.Count > 1 ? group.ByConfiguration.Min(Mean) : null;
        foreach (string configuration in study.Configurations.Where(group.ByConfiguration.Contains))
        {
            if (figures(group.ByConfiguration[configuration]) is { } cells)
            {
                yield return new Row([group.Size, configuration, .. cells]) { Strong = best == Mean(group.ByConfiguration[configuration]) };
            }
        }
    }
}
