using System.Globalization;
using System.Text;

namespace FlowShop.Formats;

/// <summary>Makes users' text safe to show: nothing in it can move a cursor, colour a terminal or reverse the line.</summary>
internal static class SafeText
{
    /// <summary>The text on one line, with each hidden character spelled out, as in <c>\u001b</c>.</summary>
    public static string Of(string text)
    {
        StringBuilder? safe = null;
        for (int index = 0; index < text.Length; index++)
        {
            char letter = text[index];
            bool unpaired = char.IsSurrogate(letter) && !char.IsSurrogatePair(text, char.IsHighSurrogate(letter) ? index : Math.Max(0, index - 1));
            if (IsHidden(letter) || unpaired)
            {
                safe ??= new StringBuilder().Append(text, 0, index);
                safe.Append(letter is '\t' or '\n' or '\r' ? " " : Spell(letter));
            }
            else
            {
                safe?.Append(letter);
            }
        }

        return safe?.ToString() ?? text;
    }

    public static string Spell(char letter) => Invariant($"\\u{(int)letter:x4}");

    /// <summary>Control characters, line separators, direction overrides and what XML cannot hold.</summary>
    public static bool IsHidden(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069') or '\ufffe' or '\uffff';

    /// <summary>The columns that safe text takes: two for an East Asian letter or an emoji, none for an accent.</summary>
    public static int Width(string text)
    {
        int width = 0;
        foreach (Rune letter in text.EnumerateRunes())
        {
            width += Width(letter);
        }

        return width;
    }

    /// <summary>Safe text cut to a width. The middle goes, since order numbers often differ only at the end.</summary>
    public static string Fit(string text, int width)
    {
        text = Of(text);
        if (Width(text) <= width)
        {
            return text;
        }

        static IEnumerable<Rune> Take(IEnumerable<Rune> letters, int room) => [.. letters.TakeWhile(letter => (room -= Width(letter)) >= 0)];

        Rune[] all = [.. text.EnumerateRunes()];
        int tail = (width - 1) / 2;
        return $"{string.Concat(Take(all, width - 1 - tail))}…{string.Concat(Take(Enumerable.Reverse(all), tail).Reverse())}";
    }

    private static int Width(Rune letter) => letter.Value switch
    {
        < 0x300 => 1,
        (>= 0x1100 and <= 0x115f) or (>= 0x2e80 and <= 0xa4cf) or (>= 0xac00 and <= 0xd7a3) or (>= 0xf900 and <= 0xfaff)
            or (>= 0xff01 and <= 0xff60) or (>= 0x1f300 and <= 0x1faff) or (>= 0x20000 and <= 0x3fffd) => 2,
        _ => Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format ? 0 : 1,
    };
}
