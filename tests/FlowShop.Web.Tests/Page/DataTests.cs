using ClosedXML.Excel;
using Microsoft.Playwright;

namespace FlowShop.Web.Tests;

/// <summary>Checking and correcting how a sheet was read.</summary>
[Collection(nameof(Browser))]
public sealed class DataTests(Browser browser)
{
    [Fact]
    public async Task Doubts_and_bad_cells_are_settled_beside_the_table()
    {
        await using Visit visit = await browser.Visit();
        IPage page = visit.Page;
        IEnumerable<string> jobs = Enumerable.Range(1, 60)
            .Select(job => $"A{job},Desk {job},Alder,{5 + (job % 7)},{(job == 2 ? "x7" : "8")},{9 + (job % 5)},{500 + job}");
        await visit.Choose("week.csv", $"Order,Product,Customer,Cut,Foo,Weld,Zxq\n{string.Join('\n', jobs)}\nMaintenance from,,,60,,,");

        // The list can answer with the role that the reader had guessed.
        await visit.Expect(".question:first-child button").ToHaveTextAsync(["Zxq: Quantity", "Zxq: Due date", "Zxq: Times", "Zxq: Not used"]);
        await page.GetByLabel("Role of column Zxq").SelectOptionAsync("time");
        await visit.Press("Maintenance from: Not used");

        await visit.Expect("#verdict-text").ToContainTextAsync("\"x7\" is not a duration");
        await visit.Expect("#cells .broken").ToHaveTextAsync("x7");
        await page.GetByLabel("Role of column Foo").SelectOptionAsync("ignore");
        await visit.Expect("#verdict-text").ToContainTextAsync("Machines in line: Cut, Weld, Zxq.");

        await page.GetByLabel("Role of column Product").SelectOptionAsync("job");
        await visit.Expect("#role-1").ToHaveValueAsync("detail");
        await page.GetByLabel("Role of row 4", new() { Exact = true }).SelectOptionAsync("ignore");
        await visit.Expect("#verdict-title").ToHaveTextAsync("Read 59 jobs on 3 machines");
        await page.Locator("#cells").GetByText("Show all").ClickAsync();
        await visit.Expect("#row-62").ToHaveValueAsync("ignore");
        await visit.Tab("Plan");
        await visit.Expect("#job-0 .details").ToHaveTextAsync("Order: A1 · Customer: Alder");
    }

    [Fact]
    public async Task A_broken_sheet_shows_its_own_cells_and_further_tables_are_joined()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Jobs").Cell("A1").InsertData(new object[][] { ["Job", "Mix", "Colour"], ["A", 5, "white"], ["B", 7, "red"] });
        book.AddWorksheet("Draft").Cell("A1").InsertData(new object[][] { ["Job", "Mix"], ["C", 5], ["D", "tbd"] });
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        await using Visit visit = await browser.Visit();
        await visit.Page.SetInputFilesAsync("#file", new FilePayload { Name = "week.xlsx", MimeType = "application/octet-stream", Buffer = bytes.ToArray() });

        await visit.Page.Locator("#read-sheet").SelectOptionAsync("Draft");
        await visit.Expect("#cells td[data-role=job]").ToHaveTextAsync(["C", "D"]);

        await visit.Page.Locator("#read-sheet").SelectOptionAsync("Jobs");
        await visit.Expect("#verdict-title").ToHaveTextAsync("Read 2 jobs on 1 machine");
        await visit.Choose("changeovers.csv", ",white,red\nwhite,0,30\nred,60,0", "#file-join");
        await visit.Expect("#setups td").ToHaveTextAsync(["white", "0", "30", "red", "60", "0"]);
    }
}
