using System.Text.Json.Nodes;
using FlowShop.Formats;
using FlowShop.Web.Api;
using FlowShop.Web.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;

namespace FlowShop.Web.Tests;

[Collection(nameof(Browser))]
public sealed class PageTests(Browser browser)
{
    [Fact]
    public async Task A_planner_uploads_corrects_solves_drags_and_downloads()
    {
        await using Visit visit = await browser.Visit();
        IPage page = visit.Page;
        await visit.Choose("week 9.csv", Site.SmallTable.Replace("Due", "Polish", StringComparison.Ordinal));
        await visit.Expect("#verdict-title").ToHaveTextAsync("Read 3 jobs on 3 machines");
        await page.GetByLabel("Role of column Polish").SelectOptionAsync("due");
        await visit.Expect("#verdict-title").ToHaveTextAsync("Read 3 jobs on 2 machines");
        await visit.Aim("makespan");

        await visit.Press("Find the best order");
        await visit.Expect("#search-text").ToContainTextAsync("Proved optimal");
        await visit.ExpectOrder("B", "C", "A");
        await visit.Expect(".figures dt + dd").ToHaveTextAsync(["14", "22% better", "None", "0 of 3"]);
        Problem problem = ProblemReader.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Site.SmallTable)), "table").Problem;
        foreach (string format in Enum.GetNames<ResultFormat>().Select(name => name.ToLowerInvariant()))
        {
            (string name, byte[] content) = await visit.Download(format);
            Assert.Equal($"week 9-plan.{format}", name);
            if (format is "svg" or "html")
            {
                Assert.Contains("Weld", System.Text.Encoding.UTF8.GetString(content), StringComparison.Ordinal);
            }
            else
            {
                Assert.Equal([1, 2, 0], ScheduleReader.ReadStart(problem, new MemoryStream(content), name).Orders.JobOrder());
            }
        }

        // A is on the first machine from 6 to 12 of 14.
        await page.GetByLabel("Compare with current").CheckAsync();
        await visit.Expect("#current-value").ToHaveTextAsync("Makespan 18");
        await page.GetByLabel("Compare with current").UncheckAsync();
        await page.Locator("#chart").HoverAsync(new() { Position = new() { X = 650, Y = 45 } });
        await visit.Expect("#tooltip").ToContainTextAsync("6 to 12");
        await page.Mouse.DownAsync();
        await page.Locator("#chart").HoverAsync(new() { Position = new() { X = 65, Y = 45 } });
        await visit.Expect("#tooltip").ToContainTextAsync("Makespan 18 (4 worse)");
        await page.Mouse.UpAsync();
        await visit.ExpectOrder("A", "B", "C");
        Assert.Equal(18, (int)JsonNode.Parse((await visit.Download("json")).Content)!["value"]!);
        await visit.Press("Undo");
        await visit.ExpectOrder("B", "C", "A");

        // Dates are added to the plan on show, which is not lost.
        await page.GetByText("Dates and shifts").ClickAsync();
        await page.GetByLabel("Start date").FillAsync("2027-03-05");
        await page.Locator("#answers").GetByText("hours").ClickAsync();
        await page.GetByLabel("Shifts", new() { Exact = true }).FillAsync("mon-fri 8-15");
        await page.GetByLabel("Shifts", new() { Exact = true }).PressAsync("Enter");
        await visit.Expect("#finish-detail").ToContainTextAsync("All done Mon 8 Mar 2027 15:00");
        await visit.Expect("#value-value").ToHaveTextAsync("3 d 7 h");

        // A rule that is still being typed counts for the search. With it the best order is B, C, A again, and A waits out the night before its last 2 hours.
        await page.GetByText("Shop rules").ClickAsync();
        await page.Locator("[name=min-wait]").FillAsync("3");
        await visit.Press("Find the best order");
        await visit.Expect("#search-text").ToContainTextAsync("Proved optimal");
        await visit.Expect("#value-value").ToHaveTextAsync("4 d 2 h");
    }

    [Fact]
    public async Task The_keyboard_alone_pastes_moves_freezes_and_replans()
    {
        await using Visit visit = await browser.Visit();
        await visit.TabTo("paste");
        await visit.Keys("Enter");
        await visit.Page.Keyboard.InsertTextAsync(Site.SmallTable.Replace(',', '\t'));
        await visit.Keys("Tab", "Enter");
        await visit.Expect("#verdict-title").ToHaveTextAsync("Read 3 jobs on 2 machines");
        await visit.Keys("ArrowRight");
        await visit.TabTo("chart");

        await visit.Keys("End", "Shift+ArrowLeft", "Shift+ArrowLeft");
        await visit.ExpectOrder("C", "A", "B");
        await visit.Expect("#announcer").ToHaveTextAsync("C moved to position 1. Total tardiness 12.");
        await visit.Keys("f", "Shift+ArrowRight");
        await visit.Expect("#announcer").ToHaveTextAsync("This job is frozen.");
        await visit.Keys("+", "+");
        await visit.Expect("#zoom-fit").ToHaveTextAsync("Fit (4×)");

        await visit.Keys("Control+Enter");
        await visit.Expect("#search-text").ToContainTextAsync(" after ");
        await visit.Expect("#value-value").ToHaveTextAsync("10");
        await visit.Expect("#job-rows .name >> nth=0").ToHaveTextAsync("CFrozen");

        await visit.TabTo("order-change");
        await visit.Keys("Enter");
        await visit.Page.Keyboard.InsertTextAsync("B\nA");
        await visit.Keys("Tab", "Enter");
        await visit.Expect("#alert").ToContainTextAsync("lacks 1 job");
        await visit.Expect("#job-rows .name >> nth=0").ToHaveTextAsync("CFrozen");
        await visit.Expect("#order-origin").ToHaveTextAsync("As you gave it");
    }

    [Fact]
    public async Task A_question_is_answered_in_the_page_and_jobs_move_between_lines()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("matrix.txt", "6 1 5\n2 4 6\n");
        await visit.Expect("#verdict-text").ToContainTextAsync("Are the rows jobs or machines?");
        await visit.Press("Rows are: machines");
        await visit.Expect("#verdict-title").ToHaveTextAsync("Read 3 jobs on 2 machines");

        await visit.Page.GetByText("Shop rules").ClickAsync();
        await visit.Page.GetByLabel("Identical lines").FillAsync("2");
        await visit.Page.GetByLabel("Jobs may pass").CheckAsync();
        await visit.Expect("#undo").ToHaveAttributeAsync("title", "Undo: set “Jobs may pass each other”");
        await visit.Expect("#run").ToBeEnabledAsync();

        await visit.Page.GetByRole(AriaRole.Tab, new() { Name = "Plan" }).ClickAsync();
        await visit.ExpectOrder("J1", "J3", "J2");

        // Another client's huge problem pushes this one off the server, and the page sends it again unnoticed.
        visit.Site.Server.Services.GetRequiredService<Shelf<Upload>>().Add("huge", new(ProblemReader.Read("ta001")), int.MaxValue);
        await visit.Page.Locator("#job-0").ClickAsync();
        await visit.Page.GetByLabel("Line", new() { Exact = true }).SelectOptionAsync("Line 2");
        await visit.Expect("#job-rows .place").ToHaveTextAsync(["1·1", "2·1", "2·2"]);
        await visit.ExpectOrder("J3", "J1", "J2");
        await visit.Expect("#value-value").ToHaveTextAsync("12");
    }

    [Fact]
    public async Task A_large_example_improves_live_and_stops()
    {
        await using Visit visit = await browser.Visit();
        await visit.Press("500 jobs");
        await visit.Page.GetByLabel("Search for").FillAsync("500");
        await visit.Page.Locator("#advanced summary").ClickAsync();
        await visit.Page.GetByLabel("Method").SelectOptionAsync("ig");
        await visit.Page.GetByLabel("Threads").FillAsync("1");
        Parameter parameter = Catalogue.Find("ig").Parameters.First(each => each.Choices.Count > 0);
        await visit.Page.Locator($"#parameters [name='{parameter.Name}']").SelectOptionAsync(parameter.Choices[0]);
        IRequest request = await visit.Page.RunAndWaitForRequestAsync(() => visit.Press("Find the best order"), "**/solves");
        Assert.Equal(parameter.Choices[0], (string?)JsonNode.Parse(request.PostData!)!["parameters"]![parameter.Name]);
        await visit.Expect("#saving-value").ToContainTextAsync("better");
        await visit.Expect("#search-text").ToContainTextAsync("Searching");
        await visit.Press("Stop and keep best");
        await visit.Expect("#search-text").ToContainTextAsync("Stopped after");

        JsonNode result = JsonNode.Parse((await visit.Download("json")).Content)!;
        await visit.Expect("#value-value").ToHaveTextAsync(FormattableString.Invariant($"{(int)result["value"]!:N0}"));
        Assert.Equal("cancelled", (string?)result["stopReason"]);
        Assert.InRange(await visit.Page.Locator("#job-rows .job").CountAsync(), 10, 40);
        Assert.InRange(await visit.Page.EvaluateAsync<double>("""
            () => {
              const canvas = document.querySelector("#chart canvas");
              const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
              return data.filter((alpha, index) => index % 4 === 3 && alpha > 0).length / (data.length / 4);
            }
            """), 0.4, 0.9);
    }

    [Fact]
    public async Task Hostile_names_stay_text()
    {
        string[] names = ["<img src=x onerror=document.title='hit'>", "</script><script>document.title='hit'</script>", "=1+1 &amp; __proto__"];
        const string machine = "<svg onload=document.title='hit'>";
        await using Visit visit = await browser.Visit();
        IPage page = visit.Page;
        string table = $"Job\t{machine}\tWeld\n{names[0]}\t6\t2\n{names[1]}\t1\t4\n{names[2]}\t5\t6\n";
        const string drop = """
            (text) => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], "<b>plan.tsv"));
              document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
            }
            """;
        await page.EvaluateAsync(drop, table.Replace("\t4\n", "\t<i>4\n", StringComparison.Ordinal));
        await visit.Expect("#verdict").ToContainTextAsync("<i>4");
        await visit.Saved();
        await page.EvaluateAsync(drop, table);
        await visit.Press("Update this plan");
        await visit.Expect("#times td[data-role=job]").ToHaveTextAsync(names);
        await visit.Expect("#cells").ToContainTextAsync(machine);

        await page.GetByRole(AriaRole.Tab, new() { Name = "Plan" }).ClickAsync();
        await visit.ExpectOrder(names);
        await page.Locator("#chart").ClickAsync(new() { Position = new() { X = 350, Y = 45 } });
        await visit.Expect("#job-name").ToHaveTextAsync(names[0]);
        await page.Locator("#chart").HoverAsync(new() { Position = new() { X = 360, Y = 45 } });
        await visit.Expect("#tooltip").ToContainTextAsync(names[0] + machine);

        await visit.Expect("img[src=x], body script, [onload]").ToHaveCountAsync(0);
        await Assertions.Expect(page).ToHaveTitleAsync("<b>plan · FlowShop");
        await visit.Press("Plans…");
        await visit.Expect("#recent-plans bdi").ToHaveTextAsync("<b>plan");
    }
}
