using System.Xml.Linq;

namespace FlowShop.Benchmarking;

/// <summary>Draws plots as SVG. Lines differ in their dashes too, so that they can be told apart in print.</summary>
internal static class PlotSvg
{
    private const int Width = 460, Left = 58, Top = 34, PlotWidth = 380, PlotHeight = 210, LegendTop = Top + PlotHeight + 56, LegendLine = 17;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] Dashes = ["none", "7 3", "2 3", "8 3 2 3"];

    public static string Draw(Plot plot)
    {
        double X(double seconds) => Left + (PlotWidth * plot.X(seconds));
        double Y(double deviation) => Top + (PlotHeight * plot.Y(deviation));
        int height = LegendTop + (LegendLine * plot.Curves.Count);
        XElement root = Element(
            "svg", ("viewBox", Invariant($"0 0 {Width} {height}")), ("width", Width), ("height", height), ("role", "img"), ("font-family", "sans-serif"), ("font-size", 12));
        root.Add(new XElement(Svg + "title", $"{Report.PlotTitle}, {plot.Size}"), Element("rect", ("width", Width), ("height", height), ("fill", "#fff")));
        root.Add(Text(plot.Size, Left + (PlotWidth / 2), 20, "middle", ("font-size", 14), ("font-weight", "bold")));
        foreach (decimal tick in plot.Ticks)
        {
            double y = Y((double)tick);
            root.Add(Line([(Left, y), (Left + PlotWidth, y)], tick == 0 ? Palette.Muted : Palette.Grid), Text(Figures.Text(tick), Left - 6, y + 4, "end"));
        }

        for (int decade = plot.Decades.Low; decade <= plot.Decades.High; decade++)
        {
            double x = X(Math.Pow(10, decade));
            root.Add(Line([(x, Top), (x, Top + PlotHeight)], Palette.Grid), Text(Plot.TimeLabel(decade), x, Top + PlotHeight + 17, "middle"));
        }

        root.Add(Text("Seconds", Left + (PlotWidth / 2), Top + PlotHeight + 35, "middle"));
        root.Add(Text("Mean deviation, %", -(Top + (PlotHeight / 2)), 14, "middle", ("transform", "rotate(-90)")));
        foreach ((int index, Curve curve) in plot.Curves.Index())
        {
            string colour = Palette.Curves[curve.Style];
            (string, object)[] stroke = [("stroke-width", 2), ("stroke-dasharray", Dashes[curve.Style % Dashes.Length])];
            (double X, double Y)[] points = [.. curve.Points.Select(point => (X(point.Seconds), Y(point.Deviation)))];
            int legend = LegendTop + (LegendLine * index);
            root.Add(Line(points, colour, stroke), Element("circle", ("cx", Math.Round(points[^1].X, 1)), ("cy", Math.Round(points[^1].Y, 1)), ("r", 3), ("fill", colour)));
            root.Add(Line([(Left, legend - 4), (Left + 28, legend - 4)], colour, stroke), Text(curve.Name, Left + 36, legend, "start"));
        }

        return root.ToString(SaveOptions.DisableFormatting);
    }

    private static XElement Line(IEnumerable<(double X, double Y)> points, string colour, params (string, object)[] more) =>
        Element("polyline", [("points", string.Join(' ', points.Select(point => Invariant($"{point.X:0.#},{point.Y:0.#}")))), ("fill", "none"), ("stroke", colour), .. more]);

    private static XElement Text(string text, double x, double y, string anchor, params (string, object)[] more)
    {
        XElement element = Element("text", [("x", Math.Round(x, 1)), ("y", Math.Round(y, 1)), ("text-anchor", anchor), .. more]);
        element.Add(CsvTable.OneLine(text));
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
