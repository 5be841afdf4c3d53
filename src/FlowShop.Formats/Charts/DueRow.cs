namespace FlowShop.Formats.Charts;

/// <summary>
/// The rows of due dates and of deadlines under the machines. A due date is a diamond and a deadline a square: hollow if it is met, solid
/// if it is missed.
/// </summary>
internal static class DueRow
{
    /// <summary>With up to this many jobs, a line joins each missed due date to its job's completion.</summary>
    private const int MostJoined = 30;

    private const int MostLanes = 5, MostLateLanes = 12;
    private const double LaneHeight = 16;

    public static void DrawDue(Canvas canvas, double x, double y, bool late, bool hard = false, string? tip = null) => canvas.Shape(
        hard ? [(x - 4, y - 4), (x + 4, y - 4), (x + 4, y + 4), (x - 4, y + 4)] : [(x - 4.5, y), (x, y - 4.5), (x + 4.5, y), (x, y + 4.5)],
        late ? Palette.Late : "#fff", late ? Palette.Late : hard ? Palette.Ink : Palette.Muted, tip);

    /// <summary>The sign on the end of a late job's last bar.</summary>
    public static void DrawLateEnd(Canvas canvas, double right, double y, double height) => canvas.Box(right - 2.5, y - 2, 3, height + 2, Palette.Late);

    /// <summary>Draws the rows for which any job has a date, and returns their bottom.</summary>
    public static double Draw(Canvas canvas, Plan plan, JobLabels labels, TimeAxis axis, double top, bool labelled)
    {
        foreach (bool hard in (bool[])[false, true])
        {
            Date[] dates =
            [
                .. from job in labels.Jobs
                   let time = hard ? job.Job.Deadline : job.Job.Due
                   where time is not null
                   orderby time
                   select new Date(job, time!.Value, hard),
            ];
            top = dates.Length > 0 ? DrawRow(canvas, plan, labels, axis, top, dates, labelled) : top;
        }

        return top;
    }

    private static double DrawRow(Canvas canvas, Plan plan, JobLabels labels, TimeAxis axis, double top, Date[] all, bool labelled)
    {
        // A date before time 0 stands at the left edge, and those far past the end are only counted.
        int later = axis.To < plan.Makespan ? 0 : all.Count(date => date.Time > axis.To);
        Date[] jobs = Array.FindAll(all, date => (date.Time >= axis.From || axis.From == 0) && date.Time <= axis.To);
        canvas.Text(axis.Left - 10, top + 14, all[0].Hard ? "Deadline" : "Due", new Font(12, Palette.Muted, "end"));
        canvas.Line(axis.Left, top + 2, TimeAxis.Right, top + 2, new Pen(Palette.Grid));
        int lanes = labelled ? DrawLanes(canvas, plan, labels, axis, top + 14, jobs) : DrawPlain(canvas, axis, top + 14, jobs);
        if (later > 0)
        {
            lanes = jobs.Length == 0 ? 0 : lanes;
            canvas.Text(TimeAxis.Right, top + 14 + (LaneHeight * lanes++), $"{Figures.Count(later, "job")} due later →", Font.Quiet with { Anchor = "end" });
        }

        return top + 6 + (LaneHeight * lanes);
    }

    /// <summary>Puts each label in the first lane with room for it. Late jobs may open more lanes than others. Returns the number of lanes.</summary>
    private static int DrawLanes(Canvas canvas, Plan plan, JobLabels labels, TimeAxis axis, double top, Date[] dates)
    {
        bool joined = labels.Jobs.Count <= MostJoined;
        List<double> free = [];
        List<Date> crowded = [];
        foreach (Date date in dates)
        {
            (PlannedJob job, decimal due, bool late) = (date.Job, date.Time, date.IsMissed);
            string label = (due < axis.From ? "← " : "") + labels.Code(job.Index);
            double x = axis.X(due), reach = late && joined ? Math.Max(x, axis.X(job.Completion)) : x, width = Canvas.TextWidth(label, 11);
            int lane = free.FindIndex(edge => edge <= x - 8 - width);
            if (lane < 0 && !joined && free.Count >= (late ? MostLateLanes : MostLanes))
            {
                crowded.Add(date);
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

            string outcome = late ? $"late by {plan.SpanText(job.Completion - due)}" : "on time";
            DrawDue(canvas, x, y, late, date.Hard, $"{job.Job.Name} {(date.Hard ? "must end by" : "is due")} {plan.DueText(job.Job, due)}: {outcome}");
            canvas.Text(after ? reach + 8 : x - 8, y, label, new Font(11, late ? Palette.Late : Palette.Muted, after ? null : "end"));
        }

        return crowded.Count == 0 ? Math.Max(1, free.Count) : free.Count + DrawPlain(canvas, axis, top + (free.Count * LaneHeight), crowded);
    }

    /// <summary>Signs without labels, the missed ones in a lane of their own, and at most one in three pixels.</summary>
    private static int DrawPlain(Canvas canvas, TimeAxis axis, double top, IEnumerable<Date> dates)
    {
        int lanes = 0;
        foreach (var kind in dates.GroupBy(date => date.IsMissed).OrderBy(kind => kind.Key))
        {
            foreach (Date date in kind.DistinctBy(date => (int)(axis.X(date.Time) / 3)))
            {
                DrawDue(canvas, axis.X(date.Time), top + (lanes * LaneHeight), kind.Key, date.Hard, kind.Key ? date.Job.Job.Name : null);
            }

            lanes++;
        }

        return Math.Max(1, lanes);
    }

    private sealed record Date(PlannedJob Job, decimal Time, bool Hard)
    {
        public bool IsMissed => Job.Completion > Time;
    }
}
