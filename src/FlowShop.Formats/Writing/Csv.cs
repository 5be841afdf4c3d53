using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace FlowShop.Formats;

/// <summary>Writes CSV that a spreadsheet opens safely.</summary>
internal static partial class Csv
{
    private const string FormulaSigns = "=+-@", Marked = FormulaSigns + "'";

    /// <summary>A row, with its line end. Users' text in it must have passed <see cref="Guard"/>.</summary>
    public static string Line(IEnumerable<string> cells) =>
        string.Join(',', cells.Select(cell => cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell)) + "\n";

    /// <summary>Text as a cell that no spreadsheet takes for a formula and no terminal for a command. Different texts give different cells.</summary>
    public static string Guard(string text)
    {
        StringBuilder? guarded = null;
        for (int index = 0; index < text.Length; index++)
        {
            // Where the list separator is a semicolon, a spreadsheet begins a new cell after one.
            ReadOnlySpan<char> rest = text.AsSpan(index + 1);
            bool spelled = text[index] switch
            {
                ';' => rest.TrimStart(" \"") is [char next, ..] && FormulaSigns.Contains(next, StringComparison.Ordinal),
                '\\' => rest is ['u', ..] && rest.Length > 4 && char.IsAsciiHexDigit(rest[1]),
                char letter => SafeText.IsHidden(letter) || (char.IsWhiteSpace(letter) && (index == 0 || rest.IsEmpty)),
            };
            if (spelled)
            {
                guarded ??= new StringBuilder().Append(text, 0, index);
                guarded.Append(SafeText.Spell(text[index]));
            }
            else
            {
                guarded?.Append(text[index]);
            }
        }

        text = guarded?.ToString() ?? text;
        return text is [char first, ..] && Marked.Contains(first) ? $"'{text}" : text;
    }

    /// <summary>The text that <see cref="Guard"/> made a cell from.</summary>
    public static string Unguard(string cell) => Spelled().Replace(cell is ['\'', char second, ..] && Marked.Contains(second) ? cell[1..] : cell, code =>
    {
        char letter = (char)int.Parse(code.ValueSpan[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return letter is ';' or '\\' || SafeText.IsHidden(letter) || char.IsWhiteSpace(letter) ? letter.ToString() : code.Value;
    });

    [GeneratedRegex(@"\\u[0-9a-f]{4}")]
    private static partial Regex Spelled();
}
