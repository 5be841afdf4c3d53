using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>Fills lines of a terminal.</summary>
internal static class Wrapping
{
    private const int DeepestIndent = 30;

    /// <summary>Writes the items after a lead, with spaces between them and none broken. Further lines are indented as far as the lead.</summary>
    public static void Wrap(this TextWriter writer, string lead, IEnumerable<string> items, int width)
    {
        int column = SafeText.Width(lead), indent = Math.Min(column, DeepestIndent);
        bool first = true;
        writer.Write(lead);
        foreach (string item in items.Select(SafeText.Of))
        {
            if (!first && column + 1 + SafeText.Width(item) >= width)
            {
                writer.WriteLine();
                writer.Write(new string(' ', indent));
                (column, first) = (indent, true);
            }

            writer.Write(first ? item : " " + item);
            (column, first) = (column + SafeText.Width(item) + (first ? 0 : 1), false);
        }

        writer.WriteLine();
    }
}
