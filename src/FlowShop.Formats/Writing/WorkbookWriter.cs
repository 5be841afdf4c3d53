using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace FlowShop.Formats.Writing;

/// <summary>
/// Streams tables into an xlsx file (ECMA-376), a row at a time. A plan may have ten million cells, which most libraries would hold in
/// memory. SpreadCheetah 1.29 streams too, but cannot repeat a header on every printed page, fit a sheet to the paper or number its pages,
/// and dispatch lists are printed. Text goes in as shared strings, which are never formulas.
/// </summary>
internal sealed class WorkbookWriter(Stream stream) : IDisposable
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml";
    private const int LongestSheetName = 31, LongestText = 32_767, RowsMeasured = 500, NarrowestColumn = 9, WidestColumn = 60;

    // The entries of cellXfs are in the order of the enum Style.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}">
        <numFmts count="3"><numFmt numFmtId="164" formatCode="ddd\ yyyy\-mm\-dd\ hh:mm"/><numFmt numFmtId="165" formatCode="0.0%"/>
        <numFmt numFmtId="166" formatCode="ddd\ yyyy\-mm\-dd"/></numFmts>
        <fonts count="3"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><color rgb="FFFFFFFF"/><name val="Calibri"/></font>
        <font><b/><sz val="16"/><name val="Calibri"/></font></fonts>
        <fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
        <fill><patternFill patternType="solid"><fgColor rgb="FF1F3A5F"/></patternFill></fill></fills>
        <borders count="1"><border/></borders>
        <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
        <cellXfs count="10"><xf/><xf numFmtId="49" applyNumberFormat="1" quotePrefix="1"/>
        <xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="165" applyNumberFormat="1"/>
        <xf fontId="1" fillId="2" applyFont="1" applyFill="1" applyAlignment="1"><alignment wrapText="1"/></xf>
        <xf fontId="2" applyFont="1" quotePrefix="1"/>
        <xf applyAlignment="1"><alignment horizontal="left"/></xf>
        <xf numFmtId="164" applyNumberFormat="1" applyAlignment="1"><alignment horizontal="left"/></xf>
        <xf numFmtId="49" applyNumberFormat="1" quotePrefix="1" applyAlignment="1"><alignment wrapText="1"/></xf>
        <xf numFmtId="166" applyNumberFormat="1"/></cellXfs>
        <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """;

    private readonly ZipArchive zip = new(stream, ZipArchiveMode.Create, leaveOpen: true);
    private readonly List<(string Name, bool IsTable)> sheets = [];
    private readonly Dictionary<string, int> strings = [];

    private enum Style
    {
        Number,
        Text,
        Clock,
        Percent,
        Header,
        Title,
        LeftNumber,
        LeftClock,
        LongText,
        Day,
    }

    /// <summary>Adds a sheet of labels and values under a title.</summary>
    public void AddPage(string name, string title, IEnumerable<object?[]> rows) => AddSheet(SheetName(name), [title], rows, [24, 30, 50], pane: null);

    /// <summary>Adds a sheet whose header stays in view, on screen and on every printed page.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="table">Its table.</param>
    /// <param name="pinsFirstColumn">Whether the first column stays in view too.</param>
    /// <param name="hides">Whether a row is hidden, by its index below the header.</param>
    /// <param name="hidden">The headers of the columns that are hidden.</param>
    public void AddTable(string name, PlanTable table, bool pinsFirstColumn = false, Func<int, bool>? hides = null, string[]? hidden = null)
    {
        int[] widths = Array.ConvertAll(table.Header, header => Math.Clamp(SafeText.Width(header) + 3, NarrowestColumn, WidestColumn));
        foreach (object?[] row in table.Rows.Take(RowsMeasured))
        {
            for (int column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Clamp(SafeText.Width(PlanTable.Text(row[column])) + 3, widths[column], WidestColumn);
            }
        }

        string pane = pinsFirstColumn ? "xSplit=\"1\" topLeftCell=\"B2\" activePane=\"bottomRight\"" : "topLeftCell=\"A2\" activePane=\"bottomLeft\"";
        AddSheet(SheetName(name), table.Header, table.Rows, widths, pane, hides, hidden);
    }

    /// <summary>Adds the one sheet that is for a program, under just this name, which no other sheet gets.</summary>
    public void AddHidden(string name, string title, IEnumerable<string> texts) =>
        AddSheet(name, [title], texts.Select(object?[] (text) => [text]), [WidestColumn], null);

    /// <summary>Writes the parts that tie the sheets together.</summary>
    public void Finish()
    {
        string EachSheet(Func<int, string, FormattableString> element) =>
            string.Concat(sheets.Select((sheet, index) => Invariant(element(index + 1, sheet.Name))));

        static string Quoted(string name) => Escape(name.Replace("'", "''", StringComparison.Ordinal));
        static string Shown(string name) => name == Handovers.HandoverWriter.Name ? " state=\"hidden\"" : "";
        string titles = EachSheet((number, name) => sheets[number - 1].IsTable
            ? (FormattableString)$"""<definedName name="_xlnm.Print_Titles" localSheetId="{number - 1}">'{Quoted(name)}'!$1:$1</definedName>"""
            : $"");
        Part("xl/workbook.xml", $"""
            <workbook xmlns="{Main}" xmlns:r="{Office}"><bookViews><workbookView/></bookViews>
            <sheets>{EachSheet((number, name) => $"""<sheet name="{Escape(name)}" sheetId="{number}"{Shown(name)} r:id="sheet{number}"/>""")}</sheets>
            <definedNames>{titles}</definedNames></workbook>
            """);
        Part("xl/styles.xml", Styles);
        Part("xl/sharedStrings.xml", $"""<sst xmlns="{Main}">{string.Concat(strings.OrderBy(text => text.Value).Select(text =>
            $"<si><t xml:space=\"preserve\">{Escape(text.Key)}</t></si>"))}</sst>""");
        Part("xl/_rels/workbook.xml.rels", $"""
            <Relationships xmlns="{Package}/relationships">
            {EachSheet((number, _) => $"""<Relationship Id="sheet{number}" Type="{Office}/worksheet" Target="worksheets/sheet{number}.xml"/>""")}
            <Relationship Id="styles" Type="{Office}/styles" Target="styles.xml"/>
            <Relationship Id="strings" Type="{Office}/sharedStrings" Target="sharedStrings.xml"/>
            </Relationships>
            """);
        Part(
            "_rels/.rels",
            $"""<Relationships xmlns="{Package}/relationships"><Relationship Id="book" Type="{Office}/officeDocument" Target="xl/workbook.xml"/></Relationships>""");
        Part("[Content_Types].xml", $"""
            <Types xmlns="{Package}/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Default Extension="xml" ContentType="application/xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{ContentType}.sheet.main+xml"/>
            <Override PartName="/xl/styles.xml" ContentType="{ContentType}.styles+xml"/>
            <Override PartName="/xl/sharedStrings.xml" ContentType="{ContentType}.sharedStrings+xml"/>
            {EachSheet((number, _) => $"""<Override PartName="/xl/worksheets/sheet{number}.xml" ContentType="{ContentType}.worksheet+xml"/>""")}
            </Types>
            """);
    }

    public void Dispose() => zip.Dispose();

    /// <summary>A character that XML cannot hold is written _xHHHH_, and so is an underscore that would look like the start of that.</summary>
    private static string Escape(string text) => Markup.Escape(string.Concat(text.Replace("_x", "_x005F_x", StringComparison.Ordinal)
        .Select(letter => SafeText.IsHidden(letter) ? Invariant($"_x{(int)letter:X4}_") : letter.ToString())));

    private static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private static string Cut(string text, int length) => text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)];

    private void AddSheet(
        string name, string[] top, IEnumerable<object?[]> rows, int[] widths, string? pane, Func<int, bool>? hides = null, string[]? hidden = null)
    {
        string Hidden(int column) => hidden?.Contains(top[column]) == true ? " hidden=\"1\"" : "";
        bool isTable = pane is not null;
        sheets.Add((name, isTable));
        using StreamWriter xml = Open(Invariant($"xl/worksheets/sheet{sheets.Count}.xml"));
        xml.Write($"""<worksheet xmlns="{Main}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews>""");
        xml.Write(isTable
            ? $"""<sheetView workbookViewId="0"><pane ySplit="1" {pane} state="frozen"/></sheetView>"""
            : """<sheetView showGridLines="0" workbookViewId="0"/>""");
        xml.Write($"</sheetViews><cols>{string.Concat(widths.Select((width, index) =>
            Invariant($"""<col min="{index + 1}" max="{index + 1}" width="{width}" customWidth="1"{Hidden(index)}/>""")))}</cols><sheetData>");
        var line = new StringBuilder();
        int number = 0;
        foreach (object?[] row in rows.Prepend<object?[]>([.. top]))
        {
            line.Clear()
                .Append(CultureInfo.InvariantCulture, $"<row r=\"{++number}\"{(number > 1 && hides?.Invoke(number - 2) == true ? " hidden=\"1\"" : "")}>");
            for (int column = 0; column < row.Length; column++)
            {
                if (row[column] is { } cell)
                {
                    (Style style, decimal value, bool isText) = Convert(cell, isTable);
                    style = number > 1 ? style : isTable ? Style.Header : Style.Title;
                    line.Append(CultureInfo.InvariantCulture,
                        $"<c r=\"{Letters(column)}{number}\" s=\"{(int)style}\"{(isText ? " t=\"s\"" : "")}><v>{value}</v></c>");
                }
            }

            xml.Write(line.Append("</row>"));
        }

        xml.Write(isTable ? """
            </sheetData><printOptions gridLines="1"/><pageMargins left="0.3" right="0.3" top="0.5" bottom="0.7" header="0.3" footer="0.3"/>
            <pageSetup fitToHeight="0" orientation="landscape"/>
            """ : """</sheetData><pageSetup fitToHeight="0"/>""");
        xml.Write("""<headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P / &amp;N</oddFooter></headerFooter></worksheet>""");
    }

    /// <summary>A spreadsheet keeps 15 digits and counts days from 1900. What it could not hold goes in as text, and so loses nothing.</summary>
    private (Style Style, decimal Value, bool IsText) Convert(object cell, bool isTable) => cell switch
    {
        decimal number when Math.Abs(number) < 1e15m && (decimal)(double)number == number => (isTable ? Style.Number : Style.LeftNumber, number, false),
        DateTime { Year: > 1900 } clock => (isTable ? Style.Clock : Style.LeftClock, (decimal)clock.ToOADate(), false),
        DateTime clock => Convert(Calendars.CalendarText.Exact(clock), isTable),
        DateOnly { Year: > 1900 } day => (Style.Day, (decimal)day.ToDateTime(default).ToOADate(), false),
        Calendars.Span span => Convert(span.Time, isTable),
        double fraction => (Style.Percent, (decimal)fraction, false),
        string { Length: > WidestColumn } text when isTable => (Style.LongText, IndexOf(Cut(text, LongestText)), true),
        _ => (Style.Text, IndexOf(Cut(PlanTable.Text(cell), LongestText)), true),
    };

    private int IndexOf(string text) => strings.TryGetValue(text, out int index) ? index : strings[text] = strings.Count;

    /// <summary>A name that a spreadsheet accepts: short, free of its reserved signs and its reserved word, and unique in any letter case.</summary>
    private string SheetName(string wanted)
    {
        string plain = string.Concat(wanted.Select(letter => SafeText.IsHidden(letter) || @":\/?*[]".Contains(letter, StringComparison.Ordinal) ? ' ' : letter))
            .Trim(' ', '\'');
        for (int copy = 1; ; copy++)
        {
            string suffix = copy == 1 ? "" : Invariant($" ({copy})");
            string name = Cut(plain.Length > 0 ? plain : "Machine", LongestSheetName - suffix.Length).TrimEnd(' ', '\'') + suffix;
            if (!sheets.Select(sheet => sheet.Name).Append("History").Append(Handovers.HandoverWriter.Name).Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                return name;
            }
        }
    }

    private void Part(string path, string content)
    {
        using StreamWriter xml = Open(path);
        xml.Write(content);
    }

    private StreamWriter Open(string path)
    {
        var xml = new StreamWriter(zip.CreateEntry(path, CompressionLevel.Fastest).Open(), new UTF8Encoding(false), 1 << 14);
        xml.Write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
        return xml;
    }
}
