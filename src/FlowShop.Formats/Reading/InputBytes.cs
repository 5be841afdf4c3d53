using System.Text;
using System.Text.Unicode;

namespace FlowShop.Formats;

/// <summary>Loads input within the size limit, and decodes text.</summary>
internal static class InputBytes
{
    public const long Limit = 256L << 20;

    public static ReadOnlyMemory<byte> FromFile(string path, long maxBytes = Limit)
    {
        try
        {
            // On Windows, a spreadsheet keeps its file open for writing.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return FromStream(file, path, maxBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            string cause = Directory.Exists(path) ? "this is a folder, not a file."
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "there is no such file."
                : $"the file cannot be read. {error.Message}";
            throw new FlowShopException($"{path}: {cause}", error);
        }
    }

    public static ReadOnlyMemory<byte> FromStream(Stream stream, string name, long maxBytes = Limit)
    {
        long promised = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        CheckSize(promised, name, maxBytes);
        var all = new MemoryStream((int)promised);
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            CheckSize(all.Length + read, name, maxBytes);
            all.Write(buffer, 0, read);
        }

        return all.GetBuffer().AsMemory(0, (int)all.Length);
    }

    public static void CheckSize(long bytes, string name, long maxBytes, string what = "the input is")
    {
        long limit = Math.Min(maxBytes, Limit);
        if (bytes > limit)
        {
            throw new FlowShopException(
                $"{name}: {what} past the limit of {(limit >= 1 << 20 ? Invariant($"{limit >> 20} MB") : Wording.Count(limit, "byte"))}.");
        }
    }

    /// <summary>Whether the bytes start as a zip archive (xlsx) or a compound file (xls) does.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Decodes UTF-8, UTF-16 or UTF-32 with or without a mark, or else a code page, which gets a note.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name, List<string> notes)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePages.Of(bytes, notes),
        };
        if (encoding is not (UnicodeEncoding or UTF32Encoding) && bytes is [0xEF, 0xBB, 0xBF, ..])
        {
            bytes = bytes[3..];
        }

        // DOS ends a text with Ctrl-Z, and some exports pad it with zeros.
        string text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        if (text.Contains('\0', StringComparison.Ordinal) || text.StartsWith("%PDF", StringComparison.Ordinal))
        {
            throw new FlowShopException(
                $"{name}: this is {(bytes is [0x1F, 0x8B, ..] ? "a gzip archive; unpack it first" : "neither text nor a workbook")}. {Wording.WhatWeRead}");
        }

        // The fence of a pasted Markdown block goes, and its first line break stays so that lines keep their numbers.
        if (text is ['`', '`', '`', ..] && text.IndexOf('\n', StringComparison.Ordinal) is int start and > 0)
        {
            text = text[start..].TrimEnd().TrimEnd('`');
        }

        return string.IsNullOrWhiteSpace(text) ? throw new FlowShopException($"{name}: the input is empty.") : text;
    }
}
