namespace FlowShop.Benchmarking;

/// <summary>A configuration's mean deviation as time passes.</summary>
/// <param name="Name">The configuration.</param>
/// <param name="Style">Its place among the plotted configurations, the same in every plot.</param>
/// <param name="Points">Rising in time.</param>
internal sealed record Curve(string Name, int Style, IReadOnlyList<(double Seconds, double Deviation)> Points);

/// <summary>Quality against time for one size, on a logarithmic time axis.</summary>
internal sealed record Plot(string Size, IReadOnlyList<Curve> Curves)
{
    public const int MostCurves = 8;

    private const int Samples = 40;
    private const double Instant = 1e-4;

    public static string Caption { get; } = Invariant(
        $"Mean deviation of the best schedule so far, from when every run has one until the last run ends. At most {MostCurves} configurations are drawn: ")
        + "those with the least mean deviation, of those whose runs have a history.";

    /// <summary>The powers of ten that enclose all times.</summary>
    public (int Low, int High) Decades { get; } = Enclose(Curves.SelectMany(curve => curve.Points).Select(point => Math.Log10(point.Seconds)), step: 1);

    /// <summary>Round values that enclose all deviations.</summary>
    public IReadOnlyList<decimal> Ticks { get; } = RoundTicks([.. Curves.SelectMany(curve => curve.Points).Select(point => point.Deviation)]);

    public static IEnumerable<Plot> Of(Study study)
    {
        string[] best =
        [
            .. study.Configurations.Where(name => study.Whole.ByConfiguration[name].Any(run => run.Run.Outcome.History.Count > 0))
                .OrderBy(name => study.Whole.ByConfiguration[name].Average(run => run.Deviation)).Take(MostCurves),
        ];
        string[] drawn = [.. study.Configurations.Intersect(best)];
        return from size in study.Sizes
               let curves = drawn.Select((name, style) => Trace(name, style, [.. size.ByConfiguration[name]])).OfType<Curve>().ToArray()
               where curves.Length > 0
               select new Plot(size.Size, curves);
    }

    public static string TimeLabel(int decade) => Figures.Text((decimal)Math.Pow(10, decade));

    /// <summary>From 0 at the left edge to 1 at the right.</summary>
    public double X(double seconds) => (Math.Log10(seconds) - Decades.Low) / (Decades.High - Decades.Low);

    /// <summary>From 0 at the top edge to 1 at the bottom.</summary>
    public double Y(double deviation) => ((double)Ticks[^1] - deviation) / (double)(Ticks[^1] - Ticks[0]);

    private static Curve? Trace(string name, int style, Observation[] runs)
    {
        if (runs.Length == 0 || Array.Exists(runs, run => run.Run.Outcome.History.Count == 0))
        {
            return null;
        }

        double first = Math.Max(Instant, runs.Max(run => run.Run.Outcome.History[0].Seconds));
        double last = Math.Max(first, runs.Max(run => Math.Max(run.Run.Outcome.Seconds, run.Run.Outcome.History[^1].Seconds)));
        double MeanAt(double time) => SizeGroup.PerInstance(runs, run => run.Reference.Deviation(run.Run.Outcome.History.Last(step => step.Seconds <= time).Value)).Average();
        IEnumerable<double> times = Enumerable.Range(0, Samples).Select(sample => Math.Round(first * Math.Pow(last / first, (double)sample / Samples), 4));
        return new Curve(name, style, [.. times.Append(last).Select(time => Math.Clamp(time, first, last)).Distinct().Select(time => (time, MeanAt(time)))]);
    }

    private static decimal[] RoundTicks(double[] values)
    {
        double rough = Math.Max((values.Max() - values.Min()) / 5, Math.Max(0.01, Math.Abs(values.Max()) * 1e-6)), power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
        (int low, int high) = Enclose(values, step);
        return [.. Enumerable.Range(low, high - low + 1).Select(multiple => multiple * (decimal)step)];
    }

    private static (int Low, int High) Enclose(IEnumerable<double> values, double step)
    {
        int low = (int)Math.Floor(values.Min() / step);
        return (low, Math.Max(low + 1, (int)Math.Ceiling(values.Max() / step)));
    }
}
