using System.Text;

namespace FlowShop.Formats.Cells;

/// <summary>The first stage of reading a table: bytes to sheets of cells.</summary>
internal static class SheetReader
{
    /// <summary>A workbook's sheets that hold anything, or a text as one sheet. There is at least one.</summary>
    public static IReadOnlyList<Sheet> Read(ReadOnlyMemory<byte> bytes, string source, Encoding? encoding, long maxBytes = InputBytes.Limit)
    {
        InputBytes.CheckSize(bytes.Length, source, maxBytes);
        return InputBytes.IsWorkbook(bytes.Span)
            ? Workbook.Read(bytes, source, maxBytes)
            : [DelimitedText.Read(InputBytes.Decode(bytes.Span, source, encoding), source)];
    }
}
