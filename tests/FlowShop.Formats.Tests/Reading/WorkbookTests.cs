using System.Buffers.Binary;
using System.IO.Compression;
using System.Xml.Linq;
using ClosedXML.Excel;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class WorkbookTests
{
    private const string Jobs = "Job,Cut,Paint,Family\nA,1,2,white\nB,3,,red";

    [Fact]
    public void Machines_and_setups_come_from_further_sheets()
    {
        ReadResult result = Read(Workbook(
            ("Read me", "Ask the planning office"),
            ("Rüstzeiten Paint", ",white,red\nwhite,0,7\nred,9,0"),
            ("Week 12", Jobs),
            ("Changeovers", "From,To,Time\nA,B,1\nB,A,0"),
            ("Limits", "Machine,Min idle,Max idle,Min wait,Max wait,Buffer,Available from,Vendor\nPaint,1,2,,,,6,Acme\ncut,,,3,4,5,,Acme")));
        Assert.Equal("Cut minWait=3 maxWait=4 buffer=5,Paint minIdle=1 maxIdle=2 from=6 | A 1 2 family=white | B 3 - family=red", Show(result.Problem));
        Assert.Equal(("0 1/0 0", "0 7/9 0"), (Setups(result.Problem, 0), Setups(result.Problem, 1)));
        Assert.Equal(("Week 12", 5), (result.Table!.Sheet, result.Table.Sheets.Count));
        Noted(result, "\"Read me\" was not used");
        Noted(result, "\"Vendor\" was not used");
    }

    [Theory]
    [InlineData("Machines", "Machine,Max idle\nOven,0", "row 2", "no machine \"Oven\"")]
    [InlineData("Machines", "Machine,Buffer\nCut,1.5", "row 2, column \"Buffer\"", "whole number")]
    [InlineData("Setups Pant", ",white,red\nwhite,0,7\nred,9,0", "no machine in it")]
    public void A_bad_further_sheet_is_never_ignored(string name, string rows, params string[] parts) =>
        Refused(() => Read(Workbook(("Jobs", Jobs), (name, rows))), [$"sheet \"{name}\"", .. parts]);

    [Fact]
    public void Two_tables_of_jobs_need_a_choice()
    {
        byte[] bytes = Workbook(("Monday", Jobs), ("Tuesday", "Job,Saw\nC,9"));
        Assert.Equal(["Monday", "Tuesday"], Assert.IsType<AmbiguousInputException>(Refused(() => Read(bytes), "--sheet")).Choices);
        Assert.Equal("Saw | C 9", Show(Read(bytes, Options("sheet tuesday")).Problem));
        Assert.Equal("Saw | C 9", Show(Read(bytes, Options("sheet 2")).Problem));
        Refused(() => Read(bytes, Options("sheet Friday")), "\"Friday\"", "\"Monday\"");
    }

    [Fact]
    public void Typed_cells_keep_their_meaning()
    {
        byte[] bytes = Workbook(
            workbook =>
            {
                IXLWorksheet sheet = workbook.Worksheet(1);
                sheet.Cell("B2").SetValue(new TimeSpan(26, 5, 0)).Style.NumberFormat.Format = "[h]:mm";
                sheet.Cell("B3").SetValue(85 / 1440.0).Style.NumberFormat.Format = "h:mm";
                sheet.Cell("C2").Value = 0.1 + 0.2;
                sheet.Cell("D2").Value = new DateTime(2027, 3, 1, 9, 30, 0);
                sheet.Cell("D3").Value = new DateTime(2027, 3, 2);
                sheet.Row(3).Hide();
            },
            ("Jobs", "Job,Cut,Paint (min),Due\nA\nB,,1.125"));
        ReadResult result = Read(bytes, Options("start-at 2027-03-01"));
        Assert.Equal("Cut,Paint | A 1565 0.3 due=570 | B 85 1.125 due=2880 | Minutes", Show(result.Problem));
        Noted(result, "hides 1 row");
    }

    [Fact]
    public void A_failed_or_uncalculated_formula_does_not_skip_a_machine()
    {
        Refused(() => Read(Workbook(workbook => workbook.Worksheet(1).Cell("C3").Value = XLError.DivisionByZero, ("Jobs", Jobs))),
            "row 3, column \"Paint\"", "formula error");
        Refused(() =>
            Read(Workbook(workbook => workbook.Worksheet(1).Cell("C3").FormulaA1 = "B3*2", ("Jobs", Jobs))), "row 3, column \"Paint\"", "never calculated");
        byte[] totals = Workbook(workbook => workbook.Worksheet(1).Cell("C2").FormulaA1 = "B2", ("Jobs", "Job,Cut,Total\nA,1"));
        Assert.Equal("Cut | A 1", Show(Read(totals).Problem));
    }

    [Fact]
    public void A_benchmark_layout_pasted_into_a_sheet_is_recognised() =>
        Assert.Equal("M1,M2 | J1 4 7 | J2 5 8 | J3 6 9", Show(Read(Workbook(("Sheet1", "3,2\n4,5,6\n7,8,9"))).Problem));

    [Fact]
    public void The_old_binary_format_is_read()
    {
        ReadResult result =
            ProblemReader.Read(Path.Combine(Needs.Root, "tests", "FlowShop.Formats.Tests", "Samples", "orders.xls"), Options("start-at 2027-03-01"));
        Assert.Equal("Säge,Lack | Tür 30 85 due=570 | Regal 12.5 - due=2880 | Minutes", Show(result.Problem));
    }

    [Theory]
    [InlineData("libreoffice.xlsx")]
    [InlineData("libreoffice.xls")]
    public void What_LibreOffice_stores_is_read_as_it_shows(string file)
    {
        string path = Path.Combine(Needs.Root, "tests", "FlowShop.Formats.Tests", "Samples", file);
        ReadResult result = ProblemReader.Read(path, Options("precision 2"));
        Assert.Equal("Cut,Cure,Pack | A 90 90 33.33 due=600 | B 1500 120 8 due=600 | C 120 15 - due=1800 | Minutes", Show(result.Problem));
        Assert.Equal([new("Good", "95%")], result.Problem.Jobs[0].Details);
        Noted(result, "hides 1 row: 3");
        Noted(result, "\"Pack (min)\" is hidden");
        Refused(() => ProblemReader.Read(path, Options("sheet Broken")), "row 2, column \"Weld\"", "#NAME");
    }

    [Fact]
    public void A_file_that_another_program_has_open_for_writing_is_read()
    {
        using var open = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Read, 0, FileOptions.DeleteOnClose);
        open.Write(Workbook(("Jobs", Jobs)));
        Assert.Equal(2, ProblemReader.Read(open.Name).Problem.Jobs.Count);
    }

    [Fact]
    public void The_template_reads_as_it_is_and_when_filled_in()
    {
        using var stream = new MemoryStream();
        ProblemTemplate.Write(stream);
        Problem sample = Read(stream.ToArray()).Problem;
        Assert.StartsWith("Cut,Drill,Paint,Pack | Table 30 15 40 10 due=150 weight=2 family=white | Chair 20 20 40 8 due=180 family=red | Shelf 20 - 25 5",
            Show(sample), StringComparison.Ordinal);

        using var workbook = new XLWorkbook(stream);
        workbook.Worksheet("Machines").Cell("A2").InsertData(new object[][] { ["Drill", 1, 2, 3, 4, 5, 6] });
        workbook.Worksheet("Setups").Cell("A2").InsertData(new object[][] { ["Paint", "red", "white", 25], ["Paint", "white", "red", 0] });
        using var filled = new MemoryStream();
        workbook.SaveAs(filled);
        Problem problem = Read(filled.ToArray()).Problem;
        Assert.StartsWith("Cut,Drill minIdle=1 maxIdle=2 minWait=3 maxWait=4 buffer=5 from=6,Paint,", Show(problem), StringComparison.Ordinal);
        Assert.Equal((25, 0, 0), (problem.Setup(2, 1, 0), problem.Setup(2, 0, 1), problem.Setup(0, 1, 0)));
    }

    [Fact]
    public void Times_and_dates_in_ISO_8601_are_read()
    {
        using var stream = new MemoryStream();
        stream.Write(Workbook(("Jobs", "Job,Bake,Due\nA,701,704\nB,702,\nC,703,")));
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            using Stream part = archive.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            var sheet = XDocument.Load(part);
            string[] values = ["01:15:00.000", "2028-05-01T09:30:00.000Z", "00:40", "PT26H"];
            foreach ((XElement cell, string value) in sheet.Descendants().Where(each => each.Name.LocalName == "c" && each.Value is ['7', '0', _]).Zip(values))
            {
                cell.SetAttributeValue("t", "d");
                cell.Elements().Single().Value = value;
            }

            part.SetLength(0);
            sheet.Save(part);
        }

        Assert.Equal("Bake | A 75 due=90 | B 40 | C 1560 | Minutes", Show(Read(stream.ToArray(), Flags("start-at 2028-05-01T08:00")).Problem));
    }

    [Fact]
    public void Plain_numbers_beside_time_cells_are_minutes_only_where_nothing_else_fits()
    {
        static byte[] Book(string times) =>
            Workbook(book => book.Worksheet(1).Cell("D2").Value = new TimeSpan(1, 15, 0), ("Jobs", $"Job,Cut,Sand,Bake\nA,{times}"));
        Assert.Equal("Cut,Sand,Bake | A 25 50 75 | Minutes", Show(Read(Book("25,50")).Problem));
        Assert.All((string[])["2,3", "25,1.5", "24,", "300,50"], times => Refused(() => Read(Book(times)), "--time-unit"));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_before_it_is_unpacked()
    {
        byte[] bomb = Padded(257);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Refused(() => Read(bomb), "unpacks", "256 MB");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, (2 * bomb.Length) + 1_000_000);
        Refused(() => Read(Padded(2), new() { MaxBytes = 1 << 20 }), "1 MB");
    }

    [Fact]
    public void An_archive_that_understates_its_size_is_not_unpacked_further()
    {
        byte[] bytes = Padded(2);
        Assert.Equal(2, Read(bytes).Problem.Jobs.Count);

        // The unpacked size stands 22 bytes before the entry's name in the archive's directory.
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(bytes.AsSpan().LastIndexOf("xl/worksheets/sheet1.xml"u8) - 22), 1000);
        Refused(() => Read(bytes, new() { MaxBytes = 1 << 20 }), "damaged");
    }

    [Fact]
    public void A_far_off_cell_does_not_make_us_walk_the_whole_sheet() =>
        Refused(() => Read(Workbook(workbook => workbook.Worksheet(1).Cell("XFD1048576").Value = 1, ("Jobs", Jobs))), "limit");

    [Fact]
    public void Empty_and_truncated_workbooks_are_refused()
    {
        Refused(() => Read(Workbook(("Jobs", ""))), "empty");
        Refused(() => Read(Workbook(("Jobs", Jobs))[..900]), "cut short");
    }

    /// <summary>A valid workbook whose sheet starts with megabytes of white space.</summary>
    private static byte[] Padded(int megabytes)
    {
        using var source = new ZipArchive(new MemoryStream(Workbook(("Jobs", Jobs))));
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            string padding = new(' ', 1 << 20);
            foreach (ZipArchiveEntry entry in source.Entries)
            {
                string xml = new StreamReader(entry.Open()).ReadToEnd();
                using var writer = new StreamWriter(archive.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open(), bufferSize: 1 << 16);
                int split = xml.IndexOf("?>", StringComparison.Ordinal) + 2;
                writer.Write(xml[..split]);
                for (int count = 0; entry.Name == "sheet1.xml" && count < megabytes; count++)
                {
                    writer.Write(padding);
                }

                writer.Write(xml[split..]);
            }
        }

        return stream.ToArray();
    }
}
