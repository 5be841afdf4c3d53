namespace FlowShop.Formats.Charts;

/// <summary>A chart's rows: one per resource, named in the left margin, grouped by stage, under a heading per factory if there are several.</summary>
internal sealed class MachineRows(Plan plan, double top, double rowHeight)
{
    private const double FactoryHeading = 22, NameSize = 12;

    public double Top => top;

    public double RowHeight => rowHeight;

    public double Bottom => Y(plan.Resources[^1]) + rowHeight;

    private double Heading => plan.Problem.Factories > 1 ? FactoryHeading : 0;

    /// <summary>Where the plot begins, to the right of the names.</summary>
    public static double Left(Plan plan) =>
        Canvas.Margin + 10 + Math.Clamp(plan.Resources.Max(each => Canvas.TextWidth(NameOf(each), NameSize)), plan.Problem.Factories > 1 ? 70 : 52, 170);

    /// <summary>The top of a resource's row.</summary>
    public double Y(Resource resource) => top + ((resource.Factory + 1) * Heading) + (resource.Row * rowHeight);

    public double Y(Operation operation) => Y(plan.ResourceOf(operation));

    /// <summary>The top and the bottom of the rows of an operation's stage.</summary>
    public (double Top, double Bottom) Stage(Operation operation)
    {
        double first = Y(operation) - (operation.Unit * rowHeight);
        return (first, first + ((plan.Problem.Machines[operation.Machine].Units?.Count ?? 1) * rowHeight));
    }

    public void Draw(Canvas canvas, double left)
    {
        int every = (int)Math.Ceiling(13 / rowHeight), place = 0;
        foreach (Resource resource in plan.Resources)
        {
            double y = Y(resource);
            place = resource.Row > 0 && plan.Resources[resource.Row - 1].Factory == resource.Factory ? place + 1 : 0;
            if (place == 0 && Heading > 0)
            {
                canvas.Text(Canvas.Margin, y - 10, Invariant($"Factory {resource.Factory + 1}"), new Font(NameSize, Bold: true));
            }

            if (resource.Machine % 2 == 0)
            {
                canvas.Box(left, y, TimeAxis.Right - left, rowHeight, Palette.Stripe);
            }

            if (plan.HasUnits && resource.Unit == 0 && place > 0)
            {
                canvas.Line(Canvas.Margin, y, TimeAxis.Right, y, new Pen(Palette.Muted, 0.6));
            }

            if (place % every == 0)
            {
                string name = Canvas.TextWidth(NameOf(resource), NameSize) < left - Canvas.Margin - 9 ? NameOf(resource) : resource.Name;
                canvas.Text(left - 10, y + (rowHeight / 2), Canvas.Fit(name, left - Canvas.Margin - 9, NameSize), new Font(NameSize, Anchor: "end"));
            }
        }
    }

    /// <summary>Draws when each machine is closed, and over that its downtime. What is too narrow to see is left out.</summary>
    public void DrawClosed(Canvas canvas, TimeAxis axis)
    {
        const double narrowest = 0.4;
        foreach (Resource resource in plan.Resources.Where(resource => resource.Closes))
        {
            foreach ((decimal from, decimal to) in resource.Closed(axis.From, axis.To))
            {
                if (axis.X(to) - axis.X(from) is >= narrowest and var width)
                {
                    canvas.Box(axis.X(from), Y(resource), width, rowHeight, Palette.Closed, width < 4 ? null : Tip(resource, "closed", from, to));
                }
            }

            foreach ((decimal from, decimal to) in resource.Station.Rules.Downtime.Where(down => axis.X(down.To) - axis.X(down.From) >= narrowest))
            {
                double width = axis.X(to) - axis.X(from), inset = Math.Min(3, rowHeight / 8);
                string? tip = Tip(resource, "down", Math.Max(from, axis.From), Math.Min(to, axis.To));
                canvas.Box(axis.X(from), Y(resource) + inset, width, rowHeight - (2 * inset), Palette.Down, tip);
                if (width >= 34 && rowHeight >= 16)
                {
                    canvas.Text(axis.X(from) + (width / 2), Y(resource) + Math.Min(rowHeight / 2, 9), "down", new Font(9, "#fff", "middle"));
                }
            }
        }
    }

    /// <summary>A unit's name, after that of its stage unless it tells that itself.</summary>
    private static string NameOf(Resource resource) =>
        resource.Stage is { } stage && !resource.Name.Contains(stage, StringComparison.OrdinalIgnoreCase) ? $"{stage} · {resource.Name}" : resource.Name;

    private string Tip(Resource resource, string state, decimal from, decimal to) =>
        $"{resource.Name} is {state}: {plan.TimeText(from)} to {plan.TimeText(to)}";
}
