using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace FlowShop.Web.Tests;

/// <summary>What the page says is true of the plan on show.</summary>
[Collection(nameof(Browser))]
public sealed partial class ClaimsTests(Browser browser)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Each_suggestion_is_taken_with_one_click_and_gives_what_its_text_says(bool frozen)
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", """
            Order,Saw (min),Glue (min),Pack (min),Release,Due
            A,120,200,60,,2027-03-01 14:00
            B,200,260,90,,2027-03-02 09:00
            C,90,300,50,2027-03-03 06:00,2027-03-03 10:00
            D,260,120,80,,2027-03-02 12:00
            E,300,420,200,,2027-03-04 12:00
            F,400,450,120,,2027-03-06 12:00
            Min wait (min),,180,,,
            """);
        await visit.SetMoment("[name=start-at]", "2027-03-01 06:00");
        await visit.Set("[name=shifts]", "6-14");
        await visit.Set("[name=work-days]", "mon-fri");
        await visit.Set("#seconds", "0,5");
        await visit.Aim("total-tardiness");
        await visit.Tab("Plan");
        await visit.Form("Now…", ("now", "2027-03-01 10:00"));
        await visit.Form("Downtime…", ("machine", "Glue"), ("to", "2027-03-02 11:00"));
        await (frozen ? visit.Form("Freeze what comes next…", ("span", "2027-03-01 12:00")) : Task.CompletedTask);
        decimal before = (decimal)(await visit.Data())["value"]!;

        HashSet<string> taken = [];
        while (await Untried(visit, taken) is { } advice)
        {
            string text = await advice.Locator("small").InnerTextAsync();
            Match claim = Claim().Match(text);
            await advice.GetByRole(AriaRole.Button).ClickAsync();
            await visit.Expect("#why-advice li").ToHaveCountAsync(0);
            JsonNode plan = await visit.Data();
            decimal after = (decimal)plan["value"]!;
            Assert.True(claim.Success && Matches(claim.Groups["gain"].Value, before - after)
                && Matches(claim.Groups["value"].Value, after), $"{text}: {after}");
            Assert.Contains(plan["jobs"]!.AsArray().Max(job => (string)job!["endsAt"]!)![..16].Replace('T', ' '), text, StringComparison.Ordinal);
            await visit.Press("Undo");
            await visit.Expect("#redo").ToBeEnabledAsync();
        }

        Assert.All(["downtime of Glue", "second Glue", "further shift", "minimum wait", "Search longer"], kind =>
            Assert.Contains(taken, each => each.Contains(kind, StringComparison.Ordinal)));
    }

    [Fact]
    public async Task After_a_breakdown_the_plan_is_first_held_against_the_one_that_the_floor_has()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Order,Mix,Due\nA,10,100\nB,50,200\nC,10,75\nD,10,80\n");
        await visit.Tab("Plan");
        await visit.Form("Downtime…", ("from", "5"), ("to", "60"));
        await visit.Form("Now…", ("now", "5"));
        await visit.Solve();
        await visit.Expect("#saving").ToHaveTextAsync("Against the floor's plan5 worseIt had 0 Re-planning won back 100");
        await visit.Expect("#saving").ToHaveAttributeAsync("data-tone", "bad");
        await visit.Expect("#now-changes li >> nth=0").ToHaveTextAsync("Became late: D");
    }

    [Fact]
    public async Task A_clash_names_both_deadlines_and_a_proof_stays_after_a_restart_and_in_downloads()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Order,Mix,Hard deadline\nAlpha,10,15\nBeta,10,16\nGamma,1,\n");
        await visit.Solve();
        await visit.ComeBack();
        await visit.Expect("#conflict-title").ToHaveTextAsync("No schedule exists.");
        await visit.Expect("#conflict-limits li").ToHaveTextAsync([new Regex("Alpha"), new Regex("Beta")]);
        Assert.Matches("Alpha.*Beta", (await visit.Data())["conflict"]!.ToJsonString());

        await visit.Select("Beta");
        await visit.Form("Edit…", ("deadline", "20"));
        await visit.Solve();
        await visit.ComeBack();
        await visit.Expect("#bound-detail").ToHaveTextAsync("Proved optimal");
        Assert.Equal("optimal", (string?)(await visit.Data())["status"]);

        await visit.Select("Beta");
        await visit.Keys("Shift+ArrowDown");
        await visit.Expect("#alert").ToContainTextAsync(new Regex("Beta cannot go there.*deadline"));
    }

    [Fact]
    public async Task A_download_words_its_notes_with_the_pages_controls_and_not_with_flags()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Order,Customer,Qty,Mix (min/pc)\nA,Acme,10,2\n");
        await visit.Solve();
        string report = Encoding.UTF8.GetString((await visit.Download("html")).Content);
        Assert.Contains("was not used for planning", report, StringComparison.Ordinal);
        Assert.DoesNotContain("--column", report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Frozen_operations_stay_so_through_a_breakdown_a_restart_and_a_move()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Order,Cut,Sand,Due\nA,10,,500\nB,10,5,500\nC,10,5,500\nRush,10,5,20\n");
        await visit.Tab("Plan");
        await visit.Form("Now…", ("now", "5"));
        await visit.Form("Freeze what comes next…", ("span", "10"));
        await visit.Form("Downtime…", ("machine", "Cut"), ("to", "50"));
        await visit.ComeBack();
        await visit.Solve();
        await visit.ExpectOrder("A", "B", "Rush", "C");
        await visit.Expect("#now-counts").ToHaveTextAsync("0 operations done, 1 running, 1 frozen");
        await visit.Select("Rush");
        await visit.Keys("Shift+ArrowUp");
        await visit.Expect("#alert").ToContainTextAsync("Rush cannot go there. That would change what is frozen on Cut.");
    }

    [Fact]
    public async Task A_wait_that_no_plan_can_keep_does_not_stand_in_the_way_of_a_better_plan()
    {
        await using Visit visit = await browser.Visit();
        await visit.Choose("week.csv", "Order,Mix,Fill,Due\nA,2,10,100\nB,1,1,14\nMax wait,2,,\n");
        await visit.Tab("Plan");
        await visit.Form("Now…", ("now", "2"));
        await visit.Form("Downtime…", ("machine", "Fill"), ("to", "12"));
        await visit.Page.GetByLabel("Jobs may pass each other").CheckAsync();
        await visit.Expect("#value-value").ToHaveTextAsync("9");
        await visit.Solve();
        await visit.Expect("#value-value").ToHaveTextAsync("0");
        await visit.Expect("#lost-limits").ToContainTextAsync("Job \"A\" waits too long");
    }

    /// <summary>Asks for advice, and finds a suggestion that has not been taken yet.</summary>
    private static async Task<ILocator?> Untried(Visit visit, HashSet<string> taken)
    {
        await visit.Press("What would help?");
        await visit.Expect("#why-advice li >> nth=0").ToBeVisibleAsync();
        ILocator rows = visit.Page.Locator("#why-advice li:has(button)");
        return (await rows.Locator("b").AllInnerTextsAsync()).ToList().FindIndex(taken.Add) is >= 0 and int row ? rows.Nth(row) : null;
    }

    /// <summary>From a day on, a length is rounded to the hour.</summary>
    private static bool Matches(string length, decimal minutes) => Math.Abs(minutes - Part().Matches(length).Sum(part =>
        int.Parse(part.Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture) * part.Groups[2].Value switch { "d" => 1440, "h" => 60, _ => 1 }))
        <= (minutes >= 1440 ? 30 : 0);

    [GeneratedRegex(@"falls by (?<gain>[^,]*), to (?<value>[^.]*)\.")]
    private static partial Regex Claim();

    [GeneratedRegex(@"(\d+) (d|h|min)")]
    private static partial Regex Part();
}
