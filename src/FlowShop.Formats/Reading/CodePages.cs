using System.Text;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats;

/// <summary>
/// Tells the code page of a table that is not Unicode. A table has too few letters for the statistics of a general detector,
/// so the page that spells the most words that we know wins, and the ranges of the bytes decide among equals.
/// </summary>
internal static class CodePages
{
    private const int Sample = 4096, Central = 1250, Cyrillic = 1251, Western = 1252, Turkish = 1254, Gbk = 936, ShiftJis = 932;

    public static Encoding Of(ReadOnlySpan<byte> bytes, List<string> notes)
    {
        byte[] sample = bytes[..Math.Min(bytes.Length, Sample)].ToArray();
        int page = ((int[])[ByRanges(bytes), Gbk, ShiftJis, Cyrillic, Turkish]).MaxBy(each => KnownWords(Get(each).GetString(sample)));
        string name = page switch { Gbk => "GBK", ShiftJis => "Shift-JIS", _ => Invariant($"Windows-{page}") };
        notes.Add($"The text is not UTF-8 and was read as {name}. If names look wrong, save it as UTF-8.");
        return Get(page);
    }

    private static Encoding Get(int page) => CodePagesEncodingProvider.Instance.GetEncoding(page)!;

    private static int KnownWords(string text) => text.Split([',', ';', '\t', '|', ' ', '\n', '(', '['])
        .Where(cell => !Ascii.IsValid(cell)).Distinct().SelectMany(Lexicon.Words).Count(word =>
            word.Length > (word[0] >= Lexicon.FirstIdeograph ? 1 : 2) && Lexicon.Knows(word));

    private static int ByRanges(ReadOnlySpan<byte> bytes)
    {
        // Where Windows-1250 has the Polish ł, ą, ś, ż and ź, Windows-1252 has signs that seldom stand before a letter.
        ReadOnlySpan<byte> polish = [0xB3, 0xA3, 0xB9, 0xA5, 0x9C, 0x8C, 0xAF, 0x9F, 0x8F];
        bool central = false;
        int high = 0, inLatin = 0, leads = 0, belowCyrillic = 0;
        for (int index = 0; index + 1 < bytes.Length; index++)
        {
            (byte code, byte next) = (bytes[index], bytes[index + 1]);
            if (code >= 0x80)
            {
                bool afterLetter = index > 0 && char.IsAsciiLetter((char)bytes[index - 1]), beforeLetter = char.IsAsciiLetter((char)next) || next >= 0xC0;
                bool frenchLigature = code is 0x9C or 0x8C && next is (byte)'u' or (byte)'i';
                central |= beforeLetter && !frenchLigature && (polish.Contains(code) || (code == 0xBF && afterLetter));
                high++;
                inLatin += next < 0x80 && (index == 0 || bytes[index - 1] < 0x80) ? 1 : 0;
                leads += code is >= 0x81 and <= 0x9F and not (>= 0x91 and <= 0x97) && next >= 0x40 ? 1 : 0;
                belowCyrillic += code is < 0xC0 and not (0xA8 or 0xB8 or 0xB9) ? 1 : 0;
            }
        }

        // Where Windows-1254 has the Turkish ı, ş and ğ, Windows-1252 has letters of languages that also use á, í, ó and ú.
        bool turkish = bytes.ContainsAny<byte>([0xFD, 0xFE, 0xF0, 0xDD, 0xDE]) && !bytes.ContainsAny<byte>([0xE1, 0xED, 0xF3, 0xFA]);

        // Accented Latin letters stand alone among plain ones; the other scripts come in runs.
        return high < 6 || (3 * inLatin > high && 5 * leads < 4 * high) ? (central ? Central : turkish ? Turkish : Western)
            : 5 * leads > high ? ShiftJis
            : 10 * belowCyrillic > high ? Gbk
            : Cyrillic;
    }
}
