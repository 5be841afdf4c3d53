using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.Playwright;

namespace FlowShop.Web.Tests;

[CollectionDefinition(nameof(Browser))]
public sealed class BrowserTests : ICollectionFixture<Browser>;

/// <summary>One Chromium for all the page's tests, started by the first that needs it.</summary>
public sealed class Browser : IAsyncDisposable
{
    private IPlaywright? playwright;
    private IBrowser? chromium;

    public async ValueTask DisposeAsync()
    {
        await (chromium?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
    }

    internal async Task<Visit> Visit()
    {
        string program = Needs.Program("chromium");
        playwright ??= await Playwright.CreateAsync();
        chromium ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-gpu", "--disable-quic"] });
        Assertions.SetDefaultExpectTimeout(30_000);

        // A comma culture and a far time zone, neither of which may show.
        IBrowserContext context = await chromium.NewContextAsync(
            new() { Locale = "de-DE", TimezoneId = "Pacific/Auckland", ViewportSize = new() { Width = 1360, Height = 900 } });
        IPage page = await context.NewPageAsync();
        var visit = await Tests.Visit.Of(page);
        await page.GotoAsync(visit.Site.Server.Address.AbsoluteUri);
        return visit;
    }
}

/// <summary>A page on a server of its own. Closing it fails the test if the script threw, broke the content policy or asked another host.</summary>
internal sealed class Visit : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = [];
    private readonly string root;
    private volatile bool restarted;

    private Visit(string root, Site site, IPage page)
    {
        (this.root, Site, Page) = (root, site, page);
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) => Note(message.Type == "error" && !IsRefusal(message) && !MetRestart(message), message.Text);
        page.Request += (_, request) => Note(!request.Url.Contains(site.Server.Address.Authority, StringComparison.Ordinal), request.Url);
    }

    public Site Site { get; private set; }

    public IPage Page { get; }

    /// <summary>The server's data folder.</summary>
    public string Folder => Path.Combine(root, "plans");

    public static async Task<Visit> Of(IPage page)
    {
        string root = Directory.CreateTempSubdirectory("flowshop-").FullName;
        return new(root, await Site.Start(new() { DataFolder = Path.Combine(root, "plans") }), page);
    }

    /// <summary>Replaces the server with a new one on the same port and folder.</summary>
    /// <param name="meanwhile">What happens while there is none.</param>
    public async Task Restart(Func<Task>? meanwhile = null)
    {
        int port = Site.Server.Address.Port;
        restarted = true;
        await Site.DisposeAsync();
        await (meanwhile?.Invoke() ?? Task.CompletedTask);
        Site = await Site.Start(new() { Port = port, DataFolder = Folder });
    }

    public Task Saved() => Expect("#save-state").ToHaveTextAsync("Saved");

    public Task Tab(string name) => Page.GetByRole(AriaRole.Tab, new() { Name = name }).ClickAsync();

    public Task Select(string job) => Page.Locator("#job-rows bdi").GetByText(job, new() { Exact = true }).ClickAsync();

    /// <summary>Types into a field and leaves it, with its section opened if need be.</summary>
    public async Task Set(string selector, string text)
    {
        ILocator field = Page.Locator(selector).First;
        await field.EvaluateAsync("field => field.closest('details')?.setAttribute('open', '')");
        await field.FillAsync(text);
        await field.BlurAsync();
    }

    /// <summary>Opens a short form by its button, fills it in and submits it. A value such as "2027-03-01 06:00" goes to a date and a time.</summary>
    public async Task Form(string opener, params (string Field, string Text)[] values)
    {
        await Press(opener, exact: true);
        foreach ((string name, string text) in values)
        {
            string field = $"dialog[open] [name={name}]";
            await (text is [_, _, _, _, '-', _, _, '-', _, _, ' ', ..] ? SetMoment(field, text)
                : name is "machine" or "status" ? Page.Locator(field).SelectOptionAsync(text)
                : name == "sheet" ? Choose("week.csv", text, "#week-files")
                : Set(field, text));
        }

        await Page.Locator("dialog[open] [id$=-submit]").ClickAsync();
        await Expect("dialog[open]").ToHaveCountAsync(0);
    }

    public async Task SetMoment(string field, string text)
    {
        await Set($"{field}[type=date]", text[..10]);
        await Set($"{field}[type=time]", text[11..]);
    }

    /// <summary>Saves, restarts the server and loads the page anew.</summary>
    public async Task ComeBack()
    {
        await Saved();
        await Restart();
        await Page.ReloadAsync();
        await Saved();
    }

    public async Task<JsonNode> Data() => JsonNode.Parse((await Download("json")).Content)!;

    /// <summary>Chooses the first aim.</summary>
    public Task Aim(string objective) => Page.Locator("#objective").SelectOptionAsync(objective);

    public async Task Solve()
    {
        await Page.RunAndWaitForRequestAsync(() => Page.Locator("#run").ClickAsync(), "**/events");
        await Expect("#download").ToBeEnabledAsync();
    }

    public ILocatorAssertions Expect(string selector) => Assertions.Expect(Page.Locator(selector));

    public Task Press(string name, bool exact = false) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = exact }).ClickAsync();

    public Task Choose(string name, string content, string field = "#file") => Choose([(name, content)], field);

    public Task Choose((string Name, string Content)[] files, string field = "#file") => Page.SetInputFilesAsync(field, files.Select(file =>
        new FilePayload { Name = file.Name, MimeType = "text/csv", Buffer = System.Text.Encoding.UTF8.GetBytes(file.Content) }));

    public Task ExpectOrder(params string[] names) => Expect("#job-rows bdi").ToHaveTextAsync(names);

    public async Task Keys(params string[] keys)
    {
        foreach (string key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>Presses Tab until the element has the focus, as someone without a mouse would.</summary>
    public async Task TabTo(string id)
    {
        for (int presses = 0; await Page.EvaluateAsync<string>("document.activeElement.id") != id; presses++)
        {
            Assert.True(presses < 80, $"Tab never reaches #{id}.");
            await Keys("Tab");
        }
    }

    public async Task<(string Name, byte[] Content)> Download(string format)
    {
        await Page.Locator("#download").ClickAsync();
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Page.Locator("#formats").GetByText($".{format}", new() { Exact = true }).ClickAsync());
        return (download.SuggestedFilename, await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        await Site.DisposeAsync();
        Directory.Delete(root, recursive: true);
        Assert.Empty(faults);
    }

    /// <summary>The browser logs the API's refusals, which the page expects and shows.</summary>
    private static bool IsRefusal(IConsoleMessage message) =>
        message.Location.Contains("/api/", StringComparison.Ordinal)
        && (message.Text.Contains("status of 4", StringComparison.Ordinal) || message.Text.Contains("status of 507", StringComparison.Ordinal));

    /// <summary>The page asks for an explanation a moment after each change, which may be just when the test has the server down.</summary>
    private bool MetRestart(IConsoleMessage message) => restarted
        && message.Location.Contains("/api/", StringComparison.Ordinal) && message.Text.Contains("net::ERR_CONNECTION_", StringComparison.Ordinal);

    private void Note(bool isFault, string text)
    {
        if (isFault)
        {
            faults.Enqueue(text);
        }
    }
}
