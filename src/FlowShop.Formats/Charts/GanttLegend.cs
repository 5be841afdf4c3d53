using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Charts;

/// <summary>Explains the signs that a Gantt chart uses, and the numbers on its bars.</summary>
internal static class GanttLegend
{
    private const double LineHeight = 20, Sign = 22, Right = Canvas.Width - Canvas.Margin;
    private const int MostFamilies = 40, MostLate = 600;

    public static Canvas Draw(Plan plan, JobLabels labels, GanttBands bands, bool hasLabels, bool hasOverview)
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

        foreach ((int index, string? family) in labels.Families.Take(labels.ByFamily ? MostFamilies : 0).Index())
        {
            Add(true, SafeText.Fit(family ?? "No family", 30), () => canvas.Box(x, y - 7, Sign, 14, labels.ColourOfFamily(index)));
        }

        Add(labels.Families.Count > MostFamilies, Invariant($"and {labels.Families.Count - MostFamilies:N0} more families"), null);
        (x, y) = (Canvas.Margin, labels.ByFamily ? y + LineHeight : y);
        void Bar() => canvas.Box(x, y - 7, Sign, 14, Palette.Jobs[0]);
        bool anyLate = labels.Jobs.Exists(job => job.Lateness > 0);
        Add(plan.CriticalPath.Count > 0, "Critical path", () => canvas.Line(x, y, x + Sign, y, GanttBands.Critical));
        Add(plan.CriticalPath.Any(block => block.Backward), "Critical, held by an idle limit", () =>
            canvas.Line(x, y, x + Sign, y, GanttBands.Backward));
        bool changesOver = plan.Resources.Any(resource => resource.Measures.Setup > 0);
        Add(hasLabels && changesOver, "Setup", () => canvas.Hatch(x, y - 7, Sign, 14));
        Add(hasOverview && changesOver, hasLabels ? "Setup, in the whole plan" : "Setup", () => canvas.Box(x, y - 4, Sign, 8, Palette.Muted));
        Add(bands.ShowsClosed, "Machine closed", () => canvas.Box(x, y - 7, Sign, 14, Palette.Closed));
        Add(plan.Resources.Any(resource => resource.Station.Rules.Downtime.Any(down => down.From < plan.Makespan)), "Downtime", () =>
            canvas.Box(x, y - 7, Sign, 14, Palette.Down));
        Add(plan.Problem.Definition.Now > 0, "Now", () => canvas.Line(x + Sign - 4, y - 8, x + Sign - 4, y + 8, GanttBands.Now));
        Add(hasLabels && plan.Problem.Started.Count > 0, "Has started", () =>
        {
            Bar();
            GanttBands.DrawStarted(canvas, x, y - 7, Sign);
        });
        Add(hasLabels && PlanSummary.PassCount(plan) > 0, "Has just passed another job", () =>
        {
            Bar();
            GanttBands.DrawPass(canvas, x, y - 7, 9);
        });
        Add(labels.Jobs.Exists(job => job.Lateness <= 0), "Due date met", () => DueRow.DrawDue(canvas, x + Sign - 5, y, late: false));
        Add(anyLate, "Due date missed", () => DueRow.DrawDue(canvas, x + Sign - 5, y, late: true));
        Add(labels.Jobs.Exists(job => job.Completion <= job.Job.Deadline), "Deadline met", () => DueRow.DrawDue(canvas, x + Sign - 5, y, false, hard: true));
        Add(labels.Jobs.Exists(job => job.MissesDeadline), "Deadline missed", () => DueRow.DrawDue(canvas, x + Sign - 5, y, true, hard: true));
        Add(hasLabels && labels.Jobs.Exists(job => job.IsLate), "Finishes late", () =>
        {
            Bar();
            DueRow.DrawLateEnd(canvas, x + Sign, y - 7, 14);
        });
        Add(bands.ShowsPauses, "Shop closed: these hours are left out", () => canvas.Line(x + Sign - 4, y - 8, x + Sign - 4, y + 8, GanttBands.Pause));
        Add(hasLabels && !labels.NeedsKey && labels.Prefix.Length > 0, $"Short labels leave out “{SafeText.Fit(labels.Prefix, 30)}”", null);
        canvas.Height = y + LineHeight;
        return canvas;
    }

    /// <summary>Names the late jobs, the latest first, since their signs may stand too close for labels.</summary>
    public static Canvas Late(Plan plan, JobLabels labels, bool withCodes)
    {
        var canvas = new Canvas();
        decimal By(PlannedJob job) => job.MissesDeadline ? job.Completion - job.Job.Deadline!.Value : job.Lateness!.Value;
        PlannedJob[] late = [.. labels.Jobs.Where(job => job.IsLate).OrderByDescending(job => (job.MissesDeadline, By(job)))];
        if (late.Length == 0)
        {
            return canvas;
        }

        string[] texts = [.. late.Take(MostLate).Select(job => (withCodes ? $"{labels.Code(job.Index)} " : "")
            + $"{SafeText.Fit(job.Job.Name, 40)}: +{plan.SpanText(By(job))}{(job.MissesDeadline ? " past its deadline" : "")}")];
        string unit = plan.Calendar is null && plan.Problem.TimeUnit is { } known ? $", in {Figures.Unit(known)}" : "";
        string rest = late.Length > MostLate ? Invariant($"; the {MostLate} latest are here, and all are in the job list") : "";
        canvas.Text(Canvas.Margin, LineHeight / 2, $"{Figures.Count(late.Length, "late job")}{unit}{rest}", new Font(12, Palette.Late, Bold: true));
        double width = Math.Min(Right - Canvas.Margin, texts.Max(text => Canvas.TextWidth(text, 11)) + 14);
        int columns = (int)((Right - Canvas.Margin) / width);
        foreach ((int place, string text) in texts.Index())
        {
            canvas.Text(Canvas.Margin + (place % columns * width), (place / columns * 16) + (1.5 * LineHeight), text, new Font(11));
        }

        canvas.Height = ((texts.Length + columns - 1) / columns * 16) + (2 * LineHeight);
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
