using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace FlowShop.Formats;

/// <summary>Turns bytes into text, strictly: as UTF-8, as a byte order mark says, or in the encoding that the user has named.</summary>
internal static class TextEncodings
{
    public const string Option = "encoding";

    private const int PreviewLines = 3, PreviewWidth = 90;

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

    // A StreamReader that finds a mark turns to an encoding that hides bad bytes. The mark of UTF-32 begins with that of UTF-16.
    private static readonly Encoding[] Marked =
        [Strict(Encoding.UTF32), Strict(new UTF32Encoding(bigEndian: true, byteOrderMark: true)), Strict(Encoding.Unicode), Strict(Encoding.BigEndianUnicode)];

    /// <summary>The encodings that a question offers.</summary>
    public static IReadOnlyList<string> Usual { get; } =
    [
        "windows-1252", "windows-1250", "windows-1251", "windows-1253", "windows-1254", "windows-1255", "windows-1256", "windows-1257", "windows-1258",
        "windows-874", "shift_jis", "gbk", "big5", "ks_c_5601-1987", "ibm850", "macintosh", "utf-16", "utf-16be", "utf-32",
    ];

    /// <summary>The encoding with this name, or this number of a code page.</summary>
    public static Encoding Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name, CultureInfo.InvariantCulture, out int page) && page > 0 ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name.Trim());
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new FlowShopException($"There is no encoding {Wording.Quote(name)}. The usual ones are: {string.Join(", ", Usual)}.", error);
        }
    }

    /// <summary>
    /// Decodes a file. The named encoding is for those that are neither UTF-8 nor marked, so one name serves a command that also reads
    /// the files that we write.
    /// </summary>
    /// <exception cref="AmbiguousInputException">The bytes are no text in that encoding.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes, string name, Encoding? named, Message? remedy = null)
    {
        Encoding? marked = MarkOf(bytes);
        bool claimsUtf8 = bytes.StartsWith(StrictUtf8.Preamble);
        bytes = bytes[((claimsUtf8 ? StrictUtf8 : marked)?.Preamble.Length ?? 0)..];
        Encoding encoding = marked ?? (named is null || IsUtf8(bytes) ? StrictUtf8 : Strict(named));
        if (TextOf(bytes, encoding, out int line) is { } text)
        {
            return text;
        }

        string place = Invariant($"{name}, line {line}");
        if (marked is not null)
        {
            throw new FlowShopException(
                $"{place}: this is not {marked.WebName.ToUpperInvariant()}, as the file's byte order mark says. Save it again as UTF-8.");
        }

        List<(string Choice, string Preview)> choices = Choices(bytes);
        var flag = new Flag(Option);
        if (choices.Count == 0)
        {
            throw new FlowShopException(
                $"{place}: this is not UTF-8. The file has zero bytes, so under any usual {flag} it is neither text nor a workbook. {Wording.WhatWeRead}");
        }

        remedy ??= claimsUtf8
            ? Message.Of($"The file is marked as UTF-8, so type that line again. Use {flag} only if the mark is wrong.")
            : Message.Of($"Save it as UTF-8, or name its encoding, such as windows-1252, with {flag}.");
        Message cause = encoding.CodePage == StrictUtf8.CodePage
            ? Message.Of($"{place}: this is not UTF-8. {remedy}")
            : Message.Of($"{place}: the file is not UTF-8, and this line is not {encoding.WebName}. Name the right encoding with {flag}.");
        throw new Question(cause, Option, choices.ConvertAll(each => each.Choice))
        {
            Previews = choices.ConvertAll(each => each.Preview),
            Remedy = "",
        }.Asked();
    }

    /// <summary>The encoding whose byte order mark the bytes begin with, if that is UTF-16 or UTF-32.</summary>
    public static Encoding? MarkOf(ReadOnlySpan<byte> bytes)
    {
        foreach (Encoding encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        return null;
    }

    /// <summary>UTF-16 without a mark may be valid UTF-8 but for its zeros, and so is ISO 2022, which is ASCII with escapes.</summary>
    public static bool IsUtf8(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) && !bytes.TrimEnd((byte)0).Contains((byte)0) && !(bytes.IndexOf("\e$"u8) >= 0 && Ascii.IsValid(bytes));

    public static ReadOnlySpan<byte> WithoutMark(ReadOnlySpan<byte> utf8) => utf8 is [0xEF, 0xBB, 0xBF, ..] ? utf8[3..] : utf8;

    private static Encoding Strict(Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        return strict;
    }

    /// <summary>The text, or null and the line of the first byte that is none.</summary>
    private static string? TextOf(ReadOnlySpan<byte> bytes, Encoding strict, out int line)
    {
        static int LineAfter(ReadOnlySpan<char> text) => 1 + text.Count('\n') + text.Count('\r') - text.Count("\r\n");
        try
        {
            // DOS ends a text with Ctrl-Z, and some exports pad it with zeros.
            string text = strict.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
            int zero = text.IndexOf('\0', StringComparison.Ordinal);
            line = zero < 0 ? 0 : LineAfter(text.AsSpan(0, zero));
            return zero < 0 ? text : null;
        }
        catch (DecoderFallbackException error)
        {
            line = LineAfter(Encoding.GetEncoding(strict.CodePage).GetString(bytes[..Math.Clamp(error.Index, 0, bytes.Length)]).Split('\0', 2)[0]);
            return null;
        }
    }

    /// <summary>The usual encodings in which the bytes are text. Nearly any bytes are UTF-16, but then have no line break.</summary>
    private static List<(string Choice, string Preview)> Choices(ReadOnlySpan<byte> bytes)
    {
        List<(string, string)> choices = [];
        foreach (string choice in Usual)
        {
            Encoding encoding = Strict(Find(choice));
            if (TextOf(bytes, encoding, out _) is { } text && (encoding is not (UnicodeEncoding or UTF32Encoding) || text.AsSpan().ContainsAny('\n', '\r')))
            {
                choices.Add((choice, Preview(text)));
            }
        }

        return choices;
    }

    /// <summary>The first lines that each bring a new letter from outside ASCII, or else the first line.</summary>
    private static string Preview(string text)
    {
        List<string> lines = [];
        HashSet<char> seen = [];
        foreach (Range range in text.AsSpan().SplitAny('\n', '\r'))
        {
            ReadOnlySpan<char> line = text.AsSpan(range);
            int at = line.IndexOfAnyExceptInRange('\0', '\u007F');
            if (at >= 0 && line.ToString().Any(letter => !char.IsAscii(letter) && !seen.Contains(letter)))
            {
                seen.UnionWith(line.ToString());
                lines.Add(at < PreviewWidth / 2 ? line.ToString() : $"…{line[(at - (PreviewWidth / 4))..]}");
            }

            if (lines.Count == PreviewLines)
            {
                break;
            }
        }

        return string.Join('\n', lines.DefaultIfEmpty(string.Concat(text.TakeWhile(letter => letter is not ('\n' or '\r')))).Select(line =>
            SafeText.Of(line.Length <= PreviewWidth ? line : $"{line[..PreviewWidth]}…")));
    }
}
