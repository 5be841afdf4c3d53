namespace FlowShop.Formats.Charts;

/// <summary>Explains the signs that a Gantt chart uses, and the numbers on its bars.</summary>
internal static class GanttLegend
{
    private const double LineHeight = 20, Sign = 22, Right = Canvas.Width - Canvas.Margin;

    public static Canvas Draw(Plan plan, JobLabels labels, GanttBands bands, bool hasLabels)
    {
        var canvas = new Canvas();
        double x = Canvas.Margin, y = LineHeight / 2;
        void Add(bool applies, string text, Action? drawSign)
        {
            if (applies)
            {
                double indent = drawSign is null ? 0 : Sign + 6, width = indent + (0.9 * Canvas.TextWidth(text, 11));
                (x, y) = x + width > Right ? (Canvas.Margin, y + LineHeight) : (x, y);
                drawSign?.Invoke();
                canvas.Text(x + indent, y, text, Font.Quiet);
                x += width + 18;
            }
        }

        void Bar() => canvas.Box(x, y - 7, Sign, 14, Palette.Jobs[0]);
        bool anyLate = labels.Jobs.Exists(job => job.Lateness > 0);
        Add(plan.CriticalPath.Count > 0, "Critical path", () => canvas.Line(x, y, x + Sign, y, GanttBands.Critical));
        Add(plan.CriticalPath.Any(block => block.Backward), "Critical, held by an idle limit (L-block)", () =>
            canvas.Line(x, y, x + Sign, y, GanttBands.Backward));
        Add(hasLabels && plan.Resources.Any(resource => resource.Measures.Setup > 0), "Setup", () => canvas.Hatch(x, y - 7, Sign, 14));
        Add(hasLabels && plan.Measures.PassCount > 0, "Has just passed another job", () =>
        {
            Bar();
            GanttBands.DrawPass(canvas, x, y - 7, 9);
        });
        Add(labels.Jobs.Exists(job => job.Lateness <= 0), "Due date met", () => DueRow.DrawDue(canvas, x + Sign - 5, y, late: false));
        Add(anyLate, "Due date missed", () => DueRow.DrawDue(canvas, x + Sign - 5, y, late: true));
        Add(hasLabels && anyLate, "Finishes late", () =>
        {
            Bar();
            DueRow.DrawLateEnd(canvas, x + Sign, y - 7, 14);
        });
        Add(bands.ShowsPauses, "Shop closed: work pauses", () => canvas.Line(x + Sign - 4, y - 8, x + Sign - 4, y + 8, GanttBands.Pause));
        Add(hasLabels && !labels.NeedsKey && labels.Prefix.Length > 0, $"Short labels leave out “{SafeText.Fit(labels.Prefix, 30)}”", null);
        canvas.Height = y + LineHeight;
        return canvas;
    }

    public static Canvas Key(JobLabels labels)
    {
        var canvas = new Canvas();
        double swatch = Canvas.TextWidth(Figures.Text(labels.Jobs.Count), 11) + 10;
        double wanted = swatch + 20 + Math.Min(260, labels.Jobs.Max(job => Canvas.TextWidth(job.Job.Name, 11)));
        int most = (int)((Right - Canvas.Margin) / wanted), lines = (labels.Jobs.Count + most - 1) / most, columns = (labels.Jobs.Count + lines - 1) / lines;
        double width = Math.Min((Right - Canvas.Margin) / columns, wanted + 30);
        foreach ((int rank, PlannedJob job) in labels.Jobs.Index())
        {
            double x = Canvas.Margin + (rank % columns * width), y = (rank / columns * LineHeight) + (LineHeight / 2);
            canvas.Box(x, y - 8, swatch, 16, labels.Colour(job.Index));
            canvas.Text(x + (swatch / 2), y, labels.Code(job.Index), new Font(11, Anchor: "middle"));
            canvas.Text(x + swatch + 6, y, Canvas.Fit(job.Job.Name, width - swatch - 12, 11), new Font(11));
        }

        canvas.Height = (lines * LineHeight) + 14;
        return canvas;
    }
}
