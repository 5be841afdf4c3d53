using System.Text;

namespace FlowShop.Formats.Tables;

/// <summary>Compares names as people mean them: whatever their letter case, accents, width or spacing.</summary>
internal sealed class Spelling : IEqualityComparer<string?>
{
    public static Spelling Alike { get; } = new();

    /// <summary>The names in a list between commas or semicolons. A name that is known may have those in it.</summary>
    public static string[] Listed(string text, Func<string, bool> isKnown)
    {
        const int mostMarksInName = 8;
        int[] cuts = [-1, .. Enumerable.Range(0, text.Length).Where(at => text[at] is ',' or ';'), text.Length];
        string Part(int first, int end) => text[(cuts[first] + 1)..cuts[end]].Trim();
        List<string> names = [];
        for (int first = 0, end; first < cuts.Length - 1; first = end)
        {
            end = Math.Min(first + mostMarksInName, cuts.Length - 1);
            while (end > first + 1 && !isKnown(Part(first, end)))
            {
                end--;
            }

            names.Add(Part(first, end));
        }

        return [.. names.Where(name => name.Length > 0)];
    }

    public bool Equals(string? x, string? y) => string.Equals(Folded(x), Folded(y), StringComparison.OrdinalIgnoreCase);

    public int GetHashCode(string obj) => Folded(obj)!.GetHashCode(StringComparison.OrdinalIgnoreCase);

    private static string? Folded(string? name) => name is null || (Ascii.IsValid(name) && !name.Contains("  ", StringComparison.Ordinal)) ? name
        : string.Join(' ', string.Concat(Lexicon.Narrow(name).Where(letter => !Lexicon.IsAccent(letter)).Select(Lexicon.Plain))
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
