using System.Text.Json;
using System.Xml.Linq;
using ClosedXML.Excel;

namespace FlowShop.Formats.Tests.Writing;

/// <summary>The columns that travel with the jobs.</summary>
public class DetailsTests
{
    private const string Name = "=\"Who\" <b>", Text = "=Łódź, \"Ltd\" <i>";

    private static readonly Problem Detailed = new(Plans.Small.Definition with
    {
        Jobs = [.. Plans.Small.Jobs.Select(job => job.Name == "B" ? job with { Details = [new(Name, Text), new("Start", "007"), new("Machine", "x")] } : job)],
    });

    private static readonly Plan Plan = new(Plans.InOrder(Detailed));

    [Fact]
    public void They_reach_the_job_list_and_each_dispatch_list_as_text()
    {
        Assert.Equal(Text,
            JsonSerializer.Deserialize<JsonElement>(Plan.Text(ResultFormat.Json)).GetProperty("jobs")[1].GetProperty("details").GetProperty(Name).GetString());
        Assert.Contains("B,Pour,6,10,0,,,\"'=Łódź, \"\"Ltd\"\" <i>\",007,x", Plan.Text(ResultFormat.Csv), StringComparison.Ordinal);
        using var book = new XLWorkbook(Plan.Bytes(ResultFormat.Xlsx));
        Assert.All(["Jobs", "Mix", "Pour"], sheet =>
            Assert.Equal([Text, "007", "x"], book.Worksheet(sheet).Row(3).CellsUsed().TakeLast(3).Select(cell => cell.Value.GetText())));
    }

    [Fact]
    public void The_report_has_a_dispatch_list_per_machine()
    {
        XElement[] lists = [.. XDocument.Parse(Plan.Text(ResultFormat.Html)).Descendants("div").Where(div => (string?)div.Attribute("class") == "dispatch")];
        Assert.Equal(["Mix", "Pour"], lists.Select(list => list.Element("h3")!.Value));
        Assert.Equal(["Done", "Start", "End", "Job", "Note", "Due", Name, "Start (as given)", "Machine (as given)"],
            lists[0].Descendants("th").Select(cell => cell.Value));
        Assert.Equal(
            [["☐", "2", "3", "B", "Changeover", "", "", "", ""], ["☐", "3", "6", "B", "", "10", Text, "007", "x"]],
            lists[0].Descendants("tr").Skip(2).Take(2).Select(row => row.Elements().Select(cell => cell.Value)));
    }

    [Theory]
    [InlineData(ResultFormat.Json)]
    [InlineData(ResultFormat.Csv)]
    [InlineData(ResultFormat.Xlsx)]
    public void A_schedule_with_them_reads_back(ResultFormat format) =>
        Assert.Equal(Plan.Schedule.Operations, ScheduleReader.Read(Detailed, Plan.Bytes(format), "plan").Schedule.Operations);
}
