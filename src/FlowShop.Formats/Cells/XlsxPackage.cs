using System.IO.Compression;
using System.Xml;

namespace FlowShop.Formats.Cells;

/// <summary>Looks inside an xlsx archive for what the workbook parser does not tell: its unpacked size, and each sheet's <see cref="SheetMarks"/>.</summary>
internal static class XlsxPackage
{
    /// <summary>Refuses an archive that is too large or no workbook. Returns the marks of the sheets that may have any, by name.</summary>
    public static Dictionary<string, SheetMarks> Inspect(Stream stream, string source, long maxBytes)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read);

        // ZipArchive unpacks no more than an entry declares, so the declared sizes are a true bound.
        long unpacked = 0;
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            unpacked += (long)Math.Min((ulong)entry.Length, int.MaxValue);
            InputBytes.CheckSize(unpacked, source, maxBytes, "the workbook unpacks to a size");
        }

        if (archive.GetEntry("[Content_Types].xml") is null || archive.GetEntry("word/document.xml") is not null)
        {
            throw new FlowShopException(archive.GetEntry("content.xml") is null
                ? $"{source}: this archive is not an xlsx workbook. {Wording.WhatWeRead}"
                : $"{source}: this is an OpenDocument file. Save it as xlsx or CSV.");
        }

        ILookup<string?, string?> targets = Attributes(archive.GetEntry("xl/_rels/workbook.xml.rels"), "Relationship", "Id", "Target").ToLookup(pair =>
            pair.First, pair => pair.Second);
        HashSet<ZipArchiveEntry> seen = [];
        ZipArchiveEntry? book = archive.GetEntry("xl/workbook.xml");
        bool stale = Attributes(book, "calcPr", "fullCalcOnLoad", "").Any(found => found.First is "1" or "true");
        Dictionary<string, SheetMarks> marks = [];
        foreach ((string? name, string? id) in Attributes(book, "sheet", "name", "id"))
        {
            foreach (ZipArchiveEntry part in targets[id].Select(target =>
                archive.GetEntry(target is ['/', ..] ? target[1..] : $"xl/{target}")).OfType<ZipArchiveEntry>())
            {
                if (seen.Add(part) ? MayHaveMarks(part) : throw new InvalidDataException("Two sheets share their content."))
                {
                    using XmlReader xml = Open(part);
                    marks[name ?? ""] = SheetMarks.Read(xml, stale);
                }
            }
        }

        return marks;
    }

    private static IEnumerable<(string? First, string? Second)> Attributes(ZipArchiveEntry? part, string element, string first, string second)
    {
        using XmlReader? xml = part is null ? null : Open(part);
        while (xml?.Read() == true)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == element)
            {
                (string? First, string? Second) found = default;
                while (xml.MoveToNextAttribute())
                {
                    found = (xml.LocalName == first ? xml.Value : found.First, xml.LocalName == second ? xml.Value : found.Second);
                }

                yield return found;
            }
        }
    }

    /// <summary>A search of the bytes, which spares most sheets a second parse.</summary>
    private static bool MayHaveMarks(ZipArchiveEntry part)
    {
        const int overlap = 16;
        using Stream stream = part.Open();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = stream.ReadAtLeast(buffer.AsSpan(overlap), buffer.Length - overlap, throwOnEndOfStream: false)) > 0;)
        {
            ReadOnlySpan<byte> chunk = buffer.AsSpan(0, read + overlap);
            if (chunk.IndexOf("/f>"u8) >= 0 || chunk.IndexOf(":f>"u8) >= 0 || chunk.IndexOf("t=\"e\""u8) >= 0 || chunk.IndexOf("t=\"d\""u8) >= 0
                || chunk.IndexOf("hidden=\"true"u8) >= 0)
            {
                return true;
            }

            chunk[^overlap..].CopyTo(buffer);
        }

        return false;
    }

    private static XmlReader Open(ZipArchiveEntry part) => XmlReader.Create(part.Open(), new() { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true });
}
