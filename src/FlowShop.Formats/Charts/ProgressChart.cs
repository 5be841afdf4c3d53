namespace FlowShop.Formats.Charts;

/// <summary>The best value against the time of the search, above the lower bound. Time is logarithmic, since most gains come early.</summary>
internal static class ProgressChart
{
    private const double Top = 14, Bottom = 214, Right = TimeAxis.Right;

    public static Canvas Draw(Result result)
    {
        var canvas = new Canvas { Height = Bottom + 30 };
        IReadOnlyList<Improvement> history = result.History.Count > 0 ? result.History : [new(result.Elapsed, result.Value)];
        double worst = (double)history[0].Value, best = (double)result.Value, bound = (double)result.LowerBound;

        // A bound far below would flatten the steps, so it is then only named.
        bool showsBound = worst == best || best - bound <= 3 * (worst - best);
        double low = showsBound ? bound : best, pad = Math.Max(worst > low ? 0.08 * (worst - low) : 1, Math.Abs(worst) * 1e-9);
        (low, worst) = (low - pad, worst + pad);
        decimal[] levels = [.. TimeAxis.RoundValues(low, worst, (worst - low) / 6)];
        double left = Canvas.Margin + 10 + levels.Select(level => Canvas.TextWidth(Figures.Text(level), 11)).Append(40).Max();
        double last = Math.Max(result.Elapsed.TotalSeconds, 0.01), first = Math.Clamp(history[0].Elapsed.TotalSeconds / 1.2, 0.0005, last / 6);
        double X(double seconds) => left + ((Right - left) * Math.Log(Math.Clamp(seconds, first, last) / first) / Math.Log(last / first));
        double Y(double value) => Bottom - ((Bottom - Top) * (value - low) / (worst - low));

        foreach (decimal level in levels)
        {
            canvas.Line(left, Y((double)level), Right, Y((double)level), new Pen(Palette.Grid));
            canvas.Text(left - 10, Y((double)level), Figures.Text(level), Font.Quiet with { Anchor = "end" });
        }

        for (decimal seconds = TimeAxis.RoundStep(first); (double)seconds <= last; seconds = TimeAxis.RoundStep((double)seconds * 1.5))
        {
            canvas.Line(X((double)seconds), Top, X((double)seconds), Bottom + 3, new Pen(Palette.Grid));
            canvas.Text(X((double)seconds), Bottom + 13, $"{Figures.Text(seconds)} s", Font.Quiet with { Anchor = "middle" });
        }

        if (showsBound)
        {
            canvas.Line(left, Y(bound), Right, Y(bound), new Pen(Palette.Muted, 1.2, Dashed: true));
        }

        canvas.Text(left + 6, (showsBound ? Y(bound) : Bottom) - 9, $"Lower bound {Figures.Text(result.LowerBound)}{(showsBound ? "" : " ↓")}", Font.Quiet);
        var steps = new List<(double X, double Y)>();
        foreach ((int index, Improvement step) in history.Index())
        {
            double until = index + 1 < history.Count ? history[index + 1].Elapsed.TotalSeconds : last;
            steps.AddRange([(X(step.Elapsed.TotalSeconds), Y((double)step.Value)), (X(until), Y((double)step.Value))]);
        }

        canvas.Lines([[.. steps]], new Pen(Palette.Accent, 2));
        canvas.Text(Right - 4, Y(best) - 10, Figures.Text(result.Value), new Font(12, Palette.Accent, "end", Bold: true));
        return canvas;
    }
}
