using System.Globalization;
using System.Xml;

namespace FlowShop.Formats.Cells;

/// <summary>
/// What the workbook parser misses in an xlsx sheet. It shows an uncalculated formula or an error that it does not know as blank,
/// which would skip a machine, it knows only one spelling of "hidden", and it misreads times in ISO 8601.
/// </summary>
internal sealed class SheetMarks
{
    private static readonly Cell Uncalculated = new("a formula that was never calculated", CellKind.Error);

    private readonly List<(int First, int Last)> hiddenColumns = [];

    /// <summary>The cells that the parser misreads, by the row's number and the column's index.</summary>
    public Dictionary<(int Row, int Column), Cell> Cells { get; } = [];

    public HashSet<int> HiddenRows { get; } = [];

    /// <summary>Reads a sheet's part.</summary>
    /// <param name="xml">The part.</param>
    /// <param name="stale">Whether the workbook asks to be calculated when it is opened. The scripts that write such files store 0 for every formula.</param>
    public static SheetMarks Read(XmlReader xml, bool stale)
    {
        var marks = new SheetMarks();
        List<(int Row, int Column)> zeros = [];
        (int row, int column, string? type, string? value, bool formula, bool inValue) = (0, -1, null, null, false, false);
        int? Number(string name) => xml.GetAttribute(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;
        bool Hidden() => xml.GetAttribute("hidden") is "true" or "1";
        while (xml.Read())
        {
            value = inValue && xml.NodeType == XmlNodeType.Text ? xml.Value : value;
            inValue = false;
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "col") when Hidden():
                    marks.hiddenColumns.Add(((Number("min") ?? 0) - 1, (Number("max") ?? 0) - 1));
                    break;
                case (XmlNodeType.Element, "row"):
                    (row, column) = (Number("r") ?? row + 1, -1);
                    marks.HiddenRows.UnionWith(Hidden() ? [row] : []);
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r")?.TakeWhile(char.IsAsciiLetter).Aggregate(0, (index, letter) => (index * 26) + letter - 'A' + 1) - 1
                        ?? column + 1;
                    (type, value, formula) = (xml.GetAttribute("t"), null, false);
                    break;
                case (XmlNodeType.Element, "f"):
                    formula = true;
                    break;
                case (XmlNodeType.Element, "v"):
                    // A formula whose result is the empty text has an empty value, and is rightly blank.
                    (inValue, value) = (true, type == "str" ? "" : null);
                    break;
                case (XmlNodeType.EndElement, "c") when type == "e" || (formula && value is null):
                    marks.Cells[(row, column)] = value is null ? Uncalculated : CellPool.Error(value);
                    break;
                case (XmlNodeType.EndElement, "c") when type == "d" && value is not null && Iso(value) is { } dated:
                    marks.Cells[(row, column)] = dated;
                    break;
                case (XmlNodeType.EndElement, "c") when formula && stale:
                    stale = value is "0" or "";
                    zeros.Add((row, column));
                    break;
            }
        }

        zeros.ForEach(stale ? place => marks.Cells[place] = Uncalculated : _ => { });
        return marks;
    }

    public bool HidesColumn(int column) => hiddenColumns.Exists(range => range.First <= column && column <= range.Last);

    /// <summary>A date, or a time as 01:30:00 or PT25H. A workbook knows no time zones, so a date is taken as it is written.</summary>
    private static Cell? Iso(string text) => text is ['P', ..] or ['-', 'P', ..] ? Workbook.Duration(XmlConvert.ToTimeSpan(text))
        : TimeSpan.TryParse(text.TrimStart('T').TrimEnd('Z'), CultureInfo.InvariantCulture, out TimeSpan length) ? Workbook.Duration(length)
        : DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset at) ? Workbook.Date(at.DateTime, null)
        : null;
}
