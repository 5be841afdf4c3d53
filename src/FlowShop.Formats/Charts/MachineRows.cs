namespace FlowShop.Formats.Charts;

/// <summary>A chart's rows: one per resource, named in the left margin, under a heading per factory if there are several.</summary>
internal sealed class MachineRows(Plan plan, double top, double rowHeight)
{
    private const double FactoryHeading = 22, NameSize = 12;

    public double Top => top;

    public double RowHeight => rowHeight;

    public double Bottom => Y(plan.Resources[^1]) + rowHeight;

    private double Heading => plan.Problem.Factories > 1 ? FactoryHeading : 0;

    /// <summary>Where the plot begins, to the right of the names.</summary>
    public static double Left(Plan plan) =>
        Canvas.Margin + 10 + Math.Clamp(plan.Resources.Max(resource => Canvas.TextWidth(resource.Name, NameSize)), plan.Problem.Factories > 1 ? 70 : 40, 170);

    /// <summary>The top of a resource's row.</summary>
    public double Y(Resource resource) => top + ((resource.Factory + 1) * Heading) + (resource.Row * rowHeight);

    public double Y(Operation operation) => Y(plan.ResourceOf(operation));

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

            if (place % 2 == 0)
            {
                canvas.Box(left, y, TimeAxis.Right - left, rowHeight, Palette.Stripe);
            }

            if (place % every == 0)
            {
                canvas.Text(left - 10, y + (rowHeight / 2), Canvas.Fit(resource.Name, left - Canvas.Margin - 9, NameSize), new Font(NameSize, Anchor: "end"));
            }
        }
    }
}
