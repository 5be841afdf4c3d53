using System.Text;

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

    /// <summary>The text of an input. The encoding is for one that is neither UTF-8 nor marked.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name, Encoding? encoding)
    {
        if (bytes is [0x1F, 0x8B, ..] || bytes.StartsWith("%PDF"u8))
        {
            throw new FlowShopException(
                $"{name}: this is {(bytes[0] == 0x1F ? "a gzip archive; unpack it first" : "neither text nor a workbook")}. {Wording.WhatWeRead}");
        }

        string text = TextEncodings.Decode(bytes, name, encoding);

        // The fence of a pasted Markdown block goes, and its first line break stays so that lines keep their numbers.
        if (text is ['`', '`', '`', ..] && text.IndexOf('\n', StringComparison.Ordinal) is int start and > 0)
        {
            text = text[start..].TrimEnd().TrimEnd('`');
        }

        return string.IsNullOrWhiteSpace(text) ? throw new FlowShopException($"{name}: the input is empty.") : text;
    }
}
