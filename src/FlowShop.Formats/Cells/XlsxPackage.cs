using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace FlowShop.Formats.Cells;

/// <summary>Looks inside an xlsx archive for what the workbook parser does not tell: its unpacked size, and formulas without a value.</summary>
internal static class XlsxPackage
{
    /// <summary>
    /// Refuses an archive that is too large or no workbook. Returns, by sheet name, the formulas that a script wrote and no
    /// spreadsheet has calculated: the parser shows them as blank, and a blank time would skip a machine.
    /// </summary>
    public static ILookup<string, (int Row, int Column)> Inspect(Stream stream, string source, long maxBytes)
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

        ILookup<string?, string?> targets = Attributes(archive.GetEntry("xl/_rels/workbook.xml.rels"), "Relationship", "Id", "Target").ToLookup(pair => pair.First, pair => pair.Second);
        HashSet<ZipArchiveEntry> seen = [];
        return (
            from sheet in Attributes(archive.GetEntry("xl/workbook.xml"), "sheet", "name", "id")
            from target in targets[sheet.Second]
            let part = archive.GetEntry(target is ['/', ..] ? target[1..] : $"xl/{target}")
            where part is not null && (seen.Add(part) ? HasFormulas(part) : throw new InvalidDataException("Two sheets share their content."))
            from cell in Uncalculated(part!)
            select (Name: sheet.First ?? "", Cell: cell)).ToLookup(found => found.Name, found => found.Cell);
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
    private static bool HasFormulas(ZipArchiveEntry part)
    {
        using Stream stream = part.Open();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = stream.ReadAtLeast(buffer.AsSpan(2), buffer.Length - 2, throwOnEndOfStream: false)) > 0;)
        {
            ReadOnlySpan<byte> chunk = buffer.AsSpan(0, read + 2);
            if (chunk.IndexOf("/f>"u8) >= 0 || chunk.IndexOf(":f>"u8) >= 0)
            {
                return true;
            }

            chunk[^2..].CopyTo(buffer);
        }

        return false;
    }

    private static IEnumerable<(int Row, int Column)> Uncalculated(ZipArchiveEntry part)
    {
        using XmlReader xml = Open(part);
        (string? reference, bool isText, bool formula, bool valued, bool inValue) = (null, false, false, false, false);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == "c")
            {
                (reference, isText, formula, valued) = (xml.GetAttribute("r"), xml.GetAttribute("t") == "str", false, false);
            }
            else if (xml.NodeType == XmlNodeType.EndElement && xml.LocalName == "c" && formula && !valued && reference is not null)
            {
                int digits = reference.AsSpan().IndexOfAnyInRange('0', '9');
                yield return (int.Parse(reference.AsSpan(digits), CultureInfo.InvariantCulture), reference[..digits].Aggregate(0, (column, letter) => (column * 26) + letter - 'A' + 1) - 1);
            }

            // A formula whose result is the empty text has an empty value, and is rightly blank.
            valued |= inValue && xml.NodeType == XmlNodeType.Text;
            inValue = xml.NodeType == XmlNodeType.Element && xml.LocalName == "v";
            valued |= inValue && isText;
            formula |= xml.NodeType == XmlNodeType.Element && xml.LocalName == "f";
        }
    }

    private static XmlReader Open(ZipArchiveEntry part) => XmlReader.Create(part.Open(), new() { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true });
}
