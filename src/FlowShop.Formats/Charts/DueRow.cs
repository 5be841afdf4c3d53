namespace FlowShop.Formats.Charts;

/// <summary>The row of due dates under the machines: a hollow diamond for one that is met, a solid one for one that is missed.</summary>
internal static class DueRow
{
    /// <summary>With up to this many jobs, a line joins each missed due date to its job's completion.</summary>
    private const int MostJoined = 30;

    private const int MostLanes = 5;
    private const double LaneHeight = 16;

    public static void DrawDue(Canvas canvas, double x, double y, bool late, string? tip = null) =>
        canvas.Shape([(x - 4.5, y), (x, y - 4.5), (x + 4.5, y), (x, y + 4.5)], late ? Palette.Late : "#fff", late ? Palette.Late : Palette.Muted, tip);

    /// <summary>The sign on the end of a late job's last bar.</summary>
    public static void DrawLateEnd(Canvas canvas, double right, double y, double height) => canvas.Box(right - 2.5, y - 2, 3, height + 2, Palette.Late);

    /// <summary>Draws the row if any job has a due date, and returns its bottom.</summary>
    public static double Draw(Canvas canvas, Plan plan, JobLabels labels, TimeAxis axis, double top, bool labelled)
    {
        if (!plan.HasDueDates)
        {
            return top;
        }

        // A date before time 0 stands at the left edge, and those far past the end are only counted.
        bool Belongs(decimal due) => ((double)due >= axis.From || axis.From == 0) && (double)due <= axis.To;
        int later = axis.To < (double)plan.Makespan ? 0 : labels.Jobs.Count(job => (double?)job.Job.Due > axis.To);
        PlannedJob[] jobs = [.. labels.Jobs.Where(job => job.Job.Due is { } due && Belongs(due)).OrderBy(job => job.Job.Due)];
        canvas.Text(axis.Left - 10, top + 14, "Due", new Font(12, Palette.Muted, "end"));
        canvas.Line(axis.Left, top + 2, TimeAxis.Right, top + 2, new Pen(Palette.Grid));
        int lanes = labelled ? DrawLanes(canvas, plan, labels, axis, top + 14, jobs) : DrawPlain(canvas, axis, top + 14, jobs);
        if (later > 0)
        {
            lanes = jobs.Length == 0 ? 0 : lanes;
            canvas.Text(TimeAxis.Right, top + 14 + (LaneHeight * lanes++), $"{Figures.Count(later, "job")} due later →", Font.Quiet with { Anchor = "end" });
        }

        return top + 6 + (LaneHeight * lanes);
    }

    /// <summary>Puts each label in the first lane with room for it. Returns the number of lanes.</summary>
    private static int DrawLanes(Canvas canvas, Plan plan, JobLabels labels, TimeAxis axis, double top, PlannedJob[] jobs)
    {
        bool joined = labels.Jobs.Count <= MostJoined;
        List<double> free = [];
        List<PlannedJob> crowded = [];
        foreach (PlannedJob job in jobs)
        {
            (decimal due, bool late) = (job.Job.Due!.Value, job.Lateness > 0);
            string label = ((double)due < axis.From ? "← " : "") + labels.Code(job.Index);
            double x = axis.X(due), reach = late && joined ? Math.Max(x, axis.X(job.Completion)) : x, width = Canvas.TextWidth(label, 11);
            int lane = free.FindIndex(edge => edge <= x - 8 - width);
            if (lane < 0 && !joined && free.Count == MostLanes)
            {
                crowded.Add(job);
                continue;
            }

            if (lane < 0)
            {
                lane = free.Count;
                free.Add(0);
            }

            // A label at the left edge would run into the row's name, so it follows the line instead.
            bool after = x - 8 - width < axis.Left - 8;
            double y = top + (lane * LaneHeight);
            free[lane] = reach + 8 + (after ? width + 4 : 0);
            if (reach > x)
            {
                canvas.Lines([[(x, y), (reach, y)], [(reach, y - 4), (reach, y + 4)]], new Pen(Palette.Late, 1.5));
            }

            DrawDue(
                canvas, x, y, late, $"{job.Job.Name} is due {plan.DueText(job.Job.Due)}: {(late ? $"late by {Figures.Text(job.Lateness!.Value)}" : "on time")}");
            canvas.Text(after ? reach + 8 : x - 8, y, label, new Font(11, late ? Palette.Late : Palette.Muted, after ? null : "end"));
        }

        return crowded.Count == 0 ? Math.Max(1, free.Count) : free.Count + DrawPlain(canvas, axis, top + (free.Count * LaneHeight), crowded);
    }

    /// <summary>Signs without labels, the missed ones in a lane of their own, and at most one in three pixels.</summary>
    private static int DrawPlain(Canvas canvas, TimeAxis axis, double top, IEnumerable<PlannedJob> jobs)
    {
        int lanes = 0;
        foreach (var kind in jobs.GroupBy(job => job.Lateness > 0).OrderBy(kind => kind.Key))
        {
            foreach (double x in kind.Select(job => axis.X(job.Job.Due!.Value)).DistinctBy(x => (int)(x / 3)))
            {
                DrawDue(canvas, x, top + (lanes * LaneHeight), late: kind.Key);
            }

            lanes++;
        }

        return Math.Max(1, lanes);
    }
}
