using System.Globalization;
using System.Text;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Charts;

/// <summary>
/// A strip of SVG, as wide as every chart and as tall as what was drawn on it. It uses attributes and no style sheet, so
/// that office programs and pages with a strict content policy show it alike.
/// </summary>
internal sealed class Canvas
{
    public const double Width = 1200, Margin = 20;

    private readonly StringBuilder body = new();

    public double Height { get; set; }

    /// <summary>A generous estimate, since the reader's font is unknown.</summary>
    public static double TextWidth(string text, double size) => SafeText.Width(text) * size * 0.6;

    public static string Fit(string text, double width, double size) => SafeText.Fit(text, Math.Max(1, (int)(width / (size * 0.6))));

    /// <summary>One SVG element with the strips one below the other.</summary>
    public static void WriteSvg(TextWriter writer, string title, params IReadOnlyList<Canvas> strips)
    {
        double height = Math.Ceiling(strips.Sum(strip => strip.Height)), top = 0;
        writer.Write(Invariant($"""<svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}" """));
        writer.Write($"""role="img" aria-label="{Markup.Escape(title)}" """);
        writer.Write($"""font-family="Segoe UI, Helvetica, Arial, sans-serif" font-size="11" fill="{Palette.Ink}">""" + "\n");
        writer.Write("""<rect width="100%" height="100%" fill="#fff"/>""" + "\n");
        foreach (Canvas strip in strips)
        {
            writer.Write(Invariant($"<g transform=\"translate(0 {top:0.#})\">\n"));
            writer.Write(strip.body);
            writer.Write("</g>\n");
            top += strip.Height;
        }

        writer.Write("</svg>\n");
    }

    public void Box(double x, double y, double width, double height, string fill, string? tip = null)
    {
        body.Append(CultureInfo.InvariantCulture, $"<rect x=\"{x:0.#}\" y=\"{y:0.#}\" width=\"{width:0.#}\" height=\"{height:0.#}\" fill=\"{fill}\"");
        End("rect", tip);
    }

    /// <summary>A box of diagonal lines. They are drawn one by one, since a pattern would need an id that is unique in the page.</summary>
    public void Hatch(double x, double y, double width, double height, string? tip = null)
    {
        Box(x, y, width, height, Palette.Grid, tip);
        var lines = new List<(double, double)[]>();
        for (double reach = 3; width > 2 && reach < width + height; reach += 5)
        {
            lines.Add([(x + Math.Max(0, reach - height), y + Math.Min(reach, height)), (x + Math.Min(reach, width), y + Math.Max(0, reach - width))]);
        }

        Lines(lines, new Pen(Palette.Muted, 0.9));
    }

    public void Line(double fromX, double fromY, double toX, double toY, Pen pen) => Lines([[(fromX, fromY), (toX, toY)]], pen);

    /// <summary>Open lines through their points, as one element.</summary>
    public void Lines(IEnumerable<(double X, double Y)[]> lines, Pen pen, string? tip = null)
    {
        string path = string.Concat(lines.Select(Path));
        if (path.Length > 0)
        {
            body.Append(CultureInfo.InvariantCulture,
                $"<path d=\"{path}\" fill=\"none\" stroke=\"{pen.Colour}\" stroke-width=\"{pen.Width}\"{(pen.Dashed ? " stroke-dasharray=\"4 3\"" : "")}");
            End("path", tip);
        }
    }

    public void Shape((double X, double Y)[] corners, string fill, string outline, string? tip = null)
    {
        body.Append(CultureInfo.InvariantCulture, $"<path d=\"{Path(corners)}Z\" fill=\"{fill}\" stroke=\"{outline}\"");
        End("path", tip);
    }

    /// <summary>Text whose middle is at height y.</summary>
    public void Text(double x, double y, string text, Font font)
    {
        double drop = font.Size * 0.35;
        _ = font.Upright
            ? body.Append(CultureInfo.InvariantCulture, $"<text transform=\"translate({x + drop:0.#} {y:0.#})rotate(-90)\"")
            : body.Append(CultureInfo.InvariantCulture, $"<text x=\"{x:0.#}\" y=\"{y + drop:0.#}\"");
        body.Append(font.Anchor is null ? "" : $" text-anchor=\"{font.Anchor}\"")
            .Append(font.Size == 11 ? "" : Invariant($" font-size=\"{font.Size}\""))
            .Append(font.Colour is null ? "" : $" fill=\"{font.Colour}\"")
            .Append(font.Bold ? " font-weight=\"600\"" : "")
            .Append('>').Append(Markup.Escape(text)).Append("</text>\n");
    }

    /// <summary>Draws in a group that lets the pointer through to the tips of what lies beneath.</summary>
    public void Overlay(Action draw)
    {
        body.Append("<g pointer-events=\"none\">\n");
        draw();
        body.Append("</g>\n");
    }

    private static string Path((double X, double Y)[] points) =>
        string.Concat(points.Select((point, index) => Invariant($"{(index == 0 ? 'M' : 'L')}{point.X:0.#} {point.Y:0.#}")));

    private void End(string element, string? tip) => body.Append(tip is null ? "/>\n" : $"><title>{Markup.Escape(tip)}</title></{element}>\n");
}

internal readonly record struct Pen(string Colour, double Width = 1, bool Dashed = false);

/// <summary>How text is set. The anchor is <c>middle</c>, <c>end</c>, or null for the start.</summary>
internal readonly record struct Font(double Size, string? Colour = null, string? Anchor = null, bool Bold = false, bool Upright = false)
{
    public static Font Quiet => new(11, Palette.Muted);
}
