namespace FlowShop.Formats.Charts;

/// <summary>Each job as a line down the machines: it slopes while the job is worked on and runs level while it waits. Lines cross where jobs pass.</summary>
internal static class FlowLineChart
{
    private const int MostLines = 120;

    /// <summary>One job in this many is drawn.</summary>
    public static int Every(Problem problem) => (int)Math.Max(1, TimeAxis.RoundStep((double)problem.Jobs.Count / problem.Factories / MostLines));

    public static Canvas Draw(Plan plan)
    {
        Problem problem = plan.Problem;
        var canvas = new Canvas();
        var labels = new JobLabels(plan);
        decimal end = plan.Makespan > 0 ? plan.Makespan : 1;
        var axis = new TimeAxis(plan, new(plan.Schedule, end), 0, end, MachineRows.Left(plan));
        var rows = new MachineRows(plan, axis.Height + 2, Math.Clamp(400 / plan.Resources.Count, 4, 44));
        rows.Draw(canvas, axis.Left);
        if (!plan.HasUnits)
        {
            // In a stage, a line crosses all its machines, also those that are closed.
            rows.DrawClosed(canvas, axis);
        }

        axis.Draw(canvas, rows.Top, rows.Bottom);

        int every = Every(problem);
        PlannedJob[] jobs = [.. labels.Jobs.Where(job => (job.Position - 1) % every == 0)];
        HashSet<int> drawn = [.. jobs.Select(job => job.Index)];
        ILookup<int, Operation> routes = plan.Schedule.Operations.Where(operation => drawn.Contains(operation.Job)).ToLookup(operation => operation.Job);
        double[] free = new double[problem.Factories];
        foreach (PlannedJob job in jobs.OrderBy(job => job.Completion))
        {
            (double X, double Y)[] points = [.. routes[job.Index].SelectMany(operation => new[]
            {
                (axis.X(operation.Start), rows.Stage(operation).Top),
                (axis.X(operation.End), rows.Stage(operation).Bottom),
            })];

            // The job colours are light, so a dark edge keeps a thin line visible, in print too.
            bool few = jobs.Length <= 40 * problem.Factories;
            canvas.Lines([points], new Pen(few ? Palette.Muted : Palette.Accent, few ? 3.6 : 0.9), few ? null : job.Job.Name);
            canvas.Lines(few ? [points] : [], new Pen(labels.Colour(job.Index), 2.6), job.Job.Name);
            string code = labels.Code(job.Index);
            double half = Canvas.TextWidth(code, 11) / 2;
            if (points[^1].X - half >= free[job.Factory])
            {
                double below = rows.Y(plan.Resources.Last(resource => resource.Factory == job.Factory)) + rows.RowHeight;
                canvas.Text(points[^1].X, below + 10, code, new Font(11, Anchor: "middle"));
                free[job.Factory] = points[^1].X + half + 4;
            }
        }

        canvas.Height = rows.Bottom + 24;
        return canvas;
    }
}
