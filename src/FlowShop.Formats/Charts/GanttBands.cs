using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Charts;

/// <summary>Draws a stretch of time across all machines.</summary>
internal sealed class GanttBands(Plan plan, JobLabels labels)
{
    public static readonly Pen Critical = new(Palette.Ink, 2.5), Backward = Critical with { Dashed = true }, Pause = new(Palette.Muted, 1.2, Dashed: true);

    public static readonly Pen Now = new(Palette.Accent, 2);

    private const int MostPasses = 200_000;

    private readonly Problem problem = plan.Problem;

    // The operations at which a job has just overtaken another.
    private readonly HashSet<(int Job, int Machine)> ahead = PlanSummary.PassCount(plan) == 0 ? [] :
    [
        .. plan.Measures.Passes().Take(MostPasses).Select(pass => (pass.Job, pass.AfterMachine + 1)),
        .. plan.Overtakings.Select(each => (each.Pass.Job, each.Before)),
    ];

    /// <summary>Whether some band has marked where the shop closes.</summary>
    public bool ShowsPauses { get; private set; }

    /// <summary>Whether some band has a machine that is outside its hours while others work.</summary>
    public bool ShowsClosed { get; private set; }

    /// <summary>The sign of a job that has just overtaken another: a dark corner.</summary>
    public static void DrawPass(Canvas canvas, double x, double y, double size) => canvas.Shape([(x, y), (x + size, y), (x, y + size)], Palette.Ink, "none");

    /// <summary>The sign of an operation that has started: a dark line along its top.</summary>
    public static void DrawStarted(Canvas canvas, double x, double y, double width) => canvas.Box(x, y, width, 3, Palette.Accent);

    /// <summary>Every operation as a bar of its own, with a label and a tip. Where its machine is closed, the bar narrows to a thread.</summary>
    public Canvas Detail(TimeAxis axis, string? caption)
    {
        (Canvas canvas, MachineRows rows) = Frame(axis, caption, plan.Resources.Count <= 8 && caption is null ? 38 : 30);
        rows.DrawClosed(canvas, axis);
        double height = rows.RowHeight - 8;
        var shown = new List<(Operation Operation, (double X, double Width)[] Pieces, double Y)>();
        foreach ((int index, Operation operation) in plan.Schedule.Operations.Index())
        {
            (decimal setup, Resource resource) = (plan.SetupBefore(index), plan.ResourceOf(operation));
            double x = axis.X(operation.Start), y = rows.Y(resource) + 3, width = axis.X(operation.End) - x;
            foreach ((double from, double length) in setup > 0 ? Pieces(axis, resource, plan.SetupStart(index), operation.Start) : [])
            {
                canvas.Hatch(from, y + 4, length, height - 8, $"Setup for {problem.Jobs[operation.Job].Name}: {Figures.Text(setup)}");
            }

            if (width > 0 || (operation.Start == operation.End && axis.Meets(operation.Start, operation.End)))
            {
                (double X, double Width)[] pieces = width > 0 ? Pieces(axis, resource, operation.Start, operation.End) : [(x, 0)];
                if (pieces.Sum(piece => piece.Width) < width - 0.5)
                {
                    canvas.Box(x, y + (height / 2) + 1, width, 4, labels.Colour(operation.Job), Tip(operation));
                }

                Array.ForEach(pieces, piece => canvas.Box(piece.X, y, Math.Max(1, piece.Width - 1), height, labels.Colour(operation.Job), Tip(operation)));
                shown.AddRange(pieces.Length > 0 ? [(operation, pieces, y)] : []);
            }
        }

        canvas.Overlay(() =>
        {
            Mark(canvas, axis, rows);
            shown.ForEach(bar => Label(canvas, axis, bar.Operation, bar.Pieces, bar.Y, height));
        });
        canvas.Height = DueRow.Draw(canvas, plan, labels, axis, rows.Bottom, labelled: true) + 14;
        return canvas;
    }

    /// <summary>Runs of jobs in one colour, with gaps too narrow to see closed up, so that the size does not grow with the jobs.</summary>
    public Canvas Overview(TimeAxis axis, string remark)
    {
        int group = problem.Jobs.Count / problem.Factories <= 100 ? 1 : (int)TimeAxis.RoundStep(problem.Jobs.Count / problem.Factories / 30.0);
        string colours = group > 1 && !labels.ByFamily ? Invariant($", with a colour for each {group} jobs in turn") : "";
        (Canvas canvas, MachineRows rows) = Frame(axis, $"The whole plan{colours}{remark}", Math.Clamp(420 / plan.Resources.Count, 4, 24));
        double inset = rows.RowHeight >= 12 ? 2 : 0.5;
        foreach (Resource resource in plan.Resources)
        {
            // Changeovers are solid here, since hatching would be too fine.
            foreach (int index in resource.Measures.Setup > 0 ? resource.Indices : [])
            {
                double from = axis.X(plan.SetupStart(index)), width = axis.X(plan.Schedule.Operations[index].Start) - from;
                if (width >= 0.6)
                {
                    canvas.Box(from, rows.Y(resource) + (rows.RowHeight / 4), width, rows.RowHeight / 2, Palette.Muted);
                }
            }

            IReadOnlyList<Operation> operations = resource.Operations;
            for (int next = 0; next < operations.Count;)
            {
                string colour = labels.Colour(operations[next].Job, group);
                double from = axis.X(operations[next].Start), to = axis.X(operations[next++].End);
                while (next < operations.Count && axis.X(operations[next].Start) - to < 0.7
                    && (to - from < 0.7 || labels.Colour(operations[next].Job, group) == colour))
                {
                    to = axis.X(operations[next++].End);
                }

                canvas.Box(from, rows.Y(resource) + inset, Math.Max(0.3, to - from), rows.RowHeight - (2 * inset), colour);
            }
        }

        rows.DrawClosed(canvas, axis);
        Mark(canvas, axis, rows);
        canvas.Height = DueRow.Draw(canvas, plan, labels, axis, rows.Bottom, labelled: false) + 14;
        return canvas;
    }

    /// <summary>The parts of a stretch of time that lie on the axis and in which the machine is open. Those that touch are one.</summary>
    private static (double X, double Width)[] Pieces(TimeAxis axis, Resource resource, decimal from, decimal to)
    {
        List<(double X, double Width)> pieces = [];
        foreach (TimeInterval open in axis.Meets(from, to) ? resource.Open(from, to) : [])
        {
            (double left, double right) = (axis.X(open.From), axis.X(open.To));
            if (pieces is [.., var last] && left - last.X - last.Width < 0.3)
            {
                pieces[^1] = (last.X, right - last.X);
            }
            else if (right > left)
            {
                pieces.Add((left, right - left));
            }
        }

        return [.. pieces];
    }

    private (Canvas Canvas, MachineRows Rows) Frame(TimeAxis axis, string? caption, double rowHeight)
    {
        var canvas = new Canvas();
        if (caption is not null)
        {
            canvas.Text(Canvas.Margin, 14, caption, new Font(12, Bold: true));
        }

        var rows = new MachineRows(plan, axis.Height + (caption is null ? 2 : 28), rowHeight);
        rows.Draw(canvas, axis.Left);
        axis.Draw(canvas, rows.Top, rows.Bottom);
        return (canvas, rows);
    }

    /// <summary>Draws the pauses, the present moment, and the critical path as a line under its blocks that steps from machine to machine.</summary>
    private void Mark(Canvas canvas, TimeAxis axis, MachineRows rows)
    {
        decimal[] pauses = axis.Pauses();
        ShowsPauses |= pauses.Length > 0;
        ShowsClosed |= plan.Resources.Any(resource => axis.Shows(resource.Station.Hours));
        canvas.Lines(pauses.Select(time => new[] { (axis.X(time), rows.Top), (axis.X(time), rows.Bottom) }), Pause);
        if (problem.Definition.Now is > 0 and decimal now && axis.Meets(now, now))
        {
            canvas.Line(axis.X(now), rows.Top - 3, axis.X(now), rows.Bottom + 2, Now);
        }

        double Under(Operation operation) => rows.Y(operation) + rows.RowHeight - Math.Min(3.5, rows.RowHeight / 8);
        List<(double, double)[]> forward = [], backward = [], steps = [];
        Operation? before = null;
        foreach (CriticalBlock block in plan.CriticalPath)
        {
            (Operation first, Operation last) = (block.Operations[0], block.Operations[^1]);
            (decimal start, decimal end) = block.Backward ? (last.Start, first.End) : (first.Start, last.End);
            if (axis.Meets(start, end))
            {
                (block.Backward ? backward : forward).Add([(axis.X(start), Under(first)), (axis.X(end), Under(first))]);
            }

            // Down the line the path leaves an operation at its end; up the line, over a full buffer or a limited wait, at its start.
            if (before is { } exit && (first.Machine > exit.Machine ? exit.End : exit.Start) is var time && axis.Meets(time, time))
            {
                steps.Add([(axis.X(time), Under(exit)), (axis.X(time), Under(first)), (axis.X(Math.Clamp(time, first.Start, first.End)), Under(first))]);
            }

            before = last;
        }

        canvas.Lines(steps, Critical with { Width = 1 });
        canvas.Lines(forward, rows.RowHeight >= 12 ? Critical : Critical with { Width = 1.5 });
        canvas.Lines(backward, rows.RowHeight >= 12 ? Backward : Backward with { Width = 1.5 });
    }

    private void Label(Canvas canvas, TimeAxis axis, Operation operation, (double X, double Width)[] pieces, double y, double height)
    {
        (double x, double width) = pieces.MaxBy(piece => piece.Width);
        (double middle, double level) = (x + ((width - 1) / 2), y + (height / 2));
        string name = problem.Jobs[operation.Job].Name;
        if (labels.NeedsKey && height >= 28 && Canvas.TextWidth(name, 10) * 0.95 <= width)
        {
            canvas.Text(middle, level - 6, labels.Code(operation.Job), new Font(11, Anchor: "middle", Bold: true));
            canvas.Text(middle, level + 6, name, new Font(10, Anchor: "middle"));
        }
        else if (labels.Label(operation.Job, width - 2, 11) is { } label)
        {
            canvas.Text(middle, level, label, new Font(11, Anchor: "middle", Bold: labels.NeedsKey && height >= 28));
        }
        else if (width >= 8 && Canvas.TextWidth(labels.Code(operation.Job), 9) <= height)
        {
            canvas.Text(middle, level, labels.Code(operation.Job), new Font(9, Anchor: "middle", Upright: true));
        }

        if (ahead.Contains((operation.Job, operation.Machine)))
        {
            DrawPass(canvas, pieces[0].X, y, Math.Clamp(pieces[0].Width - 1, 5, 9));
        }

        foreach ((double from, double length) in plan.HasStarted(operation) ? pieces : [])
        {
            DrawStarted(canvas, from, y, Math.Max(1, length - 1));
        }

        if (operation.End == plan.Schedule.Completion(operation.Job) && axis.Meets(operation.End, operation.End)
            && (plan.Schedule.Lateness(operation.Job) > 0 || operation.End > problem.Jobs[operation.Job].Deadline))
        {
            DueRow.DrawLateEnd(canvas, pieces[^1].X + Math.Max(1, pieces[^1].Width - 1), y, height);
        }
    }

    private string Tip(Operation operation) =>
        $"{problem.Jobs[operation.Job].Name} on {plan.ResourceOf(operation).Name}: "
        + $"{plan.TimeText(operation.Start)} to {plan.TimeText(operation.End)}";
}
