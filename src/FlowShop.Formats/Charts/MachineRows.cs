namespace FlowShop.Formats.Charts;

/// <summary>A chart's rows: one per machine, factory by factory, named in the left margin.</summary>
internal sealed class MachineRows(Problem problem, double top, double rowHeight)
{
    private const double FactoryHeading = 22, NameSize = 12;

    public double Top => top;

    public double RowHeight => rowHeight;

    public double Bottom => Y(problem.Machines.Count - 1, problem.Factories - 1) + rowHeight;

    private double Heading => problem.Factories > 1 ? FactoryHeading : 0;

    /// <summary>Where the plot begins, to the right of the names.</summary>
    public static double Left(Problem problem) =>
        Canvas.Margin + 10 + Math.Clamp(problem.Machines.Max(machine => Canvas.TextWidth(machine.Name, NameSize)), problem.Factories > 1 ? 70 : 40, 170);

    /// <summary>The top of a machine's row.</summary>
    public double Y(int machine, int factory) => top + ((factory + 1) * Heading) + (((factory * problem.Machines.Count) + machine) * rowHeight);

    public void Draw(Canvas canvas, double left)
    {
        int every = (int)Math.Ceiling(13 / rowHeight);
        for (int factory = 0; factory < problem.Factories; factory++)
        {
            if (problem.Factories > 1)
            {
                canvas.Text(Canvas.Margin, Y(0, factory) - 10, Invariant($"Factory {factory + 1}"), new Font(NameSize, Bold: true));
            }

            for (int machine = 0; machine < problem.Machines.Count; machine++)
            {
                double y = Y(machine, factory);
                if (machine % 2 == 0)
                {
                    canvas.Box(left, y, TimeAxis.Right - left, rowHeight, Palette.Stripe);
                }

                if (machine % every == 0)
                {
                    canvas.Text(left - 10, y + (rowHeight / 2), Canvas.Fit(problem.Machines[machine].Name, left - Canvas.Margin - 9, NameSize), new Font(NameSize, Anchor: "end"));
                }
            }
        }
    }
}
