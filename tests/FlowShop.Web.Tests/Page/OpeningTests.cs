using System.Text;
using Microsoft.Playwright;

namespace FlowShop.Web.Tests;

[Collection(nameof(Browser))]
public sealed class OpeningTests(Browser browser)
{
    [Fact]
    public async Task A_saved_plan_whose_sheet_is_not_UTF8_asks_once_and_keeps_its_work_even_after_a_wrong_answer()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.flowshop", MisreadPlan.Of(1250, 1252, "Piła", "Stół", "Łóżko", "Krzesło"));
        await visit.Expect("#verdict-text").ToContainTextAsync("line 1: this is not UTF-8");
        await visit.Expect("#answers button:has-text('windows-1250')").ToContainTextAsync("Job Piła (min)");

        await visit.Choose("newer.csv", "Job,Piła\nStół,1\n", "#newer-file");
        await visit.Expect("#alert").ToContainTextAsync("Choose the encoding of this plan's sheet first");

        await visit.Press("Cyrillic");
        await visit.Page.Locator("#read-encoding").SelectOptionAsync("windows-1250");
        await visit.Expect("#verdict-text").ToContainTextAsync("Piła");
        await visit.Saved();
        await visit.Page.ReloadAsync();

        await visit.ExpectOrder("Stół", "Krzesło", "Łóżko");
        await visit.Expect("#edit-list").ToContainTextAsync("Krzesło");
        Assert.Contains("Łóżko,Piła,17,18", Encoding.UTF8.GetString((await visit.Download("csv")).Content), StringComparison.Ordinal);
        await visit.Tab("Scenarios");
        await visit.Press("Go back to it: Reverse");

        // The first job has begun, and a scenario changes no facts.
        await visit.Expect("#now-title").ToBeVisibleAsync();
        await visit.ExpectOrder("Stół", "Krzesło", "Łóżko");
        await visit.Expect("#edit-list").Not.ToContainTextAsync("Krzesło");
    }

    [Fact]
    public async Task An_order_that_is_not_UTF8_asks_in_its_dialog()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Job,Cut\nTür,1\nFuß,2\nCafé,3\n");
        await visit.Press("Change the current order");
        await visit.Page.SetInputFilesAsync(
            "#order-file", new FilePayload { Name = "order.txt", MimeType = "text/plain", Buffer = Encoding.Latin1.GetBytes("Café, Fuß, Tür") });

        await visit.Press("windows-1252");

        await visit.ExpectOrder("Café", "Fuß", "Tür");
    }

    [Fact]
    public async Task A_bookmark_outlasts_the_server_and_the_browsers_storage_and_one_without_the_secret_works_once_that_was_seen()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", Site.SmallTable);
        await visit.Saved();
        string bookmark = await visit.Page.EvaluateAsync<string>("localStorage.clear(), location.href");
        await visit.Page.GotoAsync("about:blank");
        await visit.Restart();

        await visit.Page.GotoAsync(bookmark);
        await visit.Expect("#plan-name").ToHaveTextAsync("week");

        IPage other = await visit.Page.Context.NewPageAsync();
        await other.GotoAsync(new Uri(visit.Site.Server.Address, $"#{bookmark.Split("plan=")[1]}").AbsoluteUri);
        await Assertions.Expect(other.Locator("#plan-name")).ToHaveTextAsync("week");
    }

    [Fact]
    public async Task A_page_without_the_secret_says_what_to_do_and_saves_its_work_once_it_has_it()
    {
        await using Visit visit = await browser.Visit();
        await visit.Expect("#folder").ToContainTextAsync("Plans are saved");
        await visit.Page.EvaluateAsync("localStorage.clear()");
        await visit.Page.GotoAsync(visit.Site.Server.Address.GetLeftPart(UriPartial.Path));
        await visit.Expect("#locked").ToContainTextAsync("Paste the whole address");

        await visit.Choose("week.csv", Site.SmallTable);
        await visit.Expect("#trouble").ToContainTextAsync("lacks their secret");
        Assert.Empty(Directory.GetFiles(visit.Folder, "*.flowshop"));
        await visit.Page.GotoAsync(visit.Site.Server.Address.AbsoluteUri);

        await visit.Saved();
        Assert.Single(Directory.GetFiles(visit.Folder, "*.flowshop"));
    }
}
