using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static System.FormattableString;

namespace FlowShop.Web.Tests;

/// <summary>Three weeks of trouble in one saved plan, with a restart on most days. <c>FLOWSHOP_WEEKS</c> sets how many shops are tried.</summary>
[Collection(nameof(Browser))]
public sealed class ThreeWeeksTests(Browser browser)
{
    private static readonly DateTime Monday = new(2027, 3, 1, 6, 0, 0);
    private static readonly string[] Machines = ["Cut", "Bake", "Pack"], Shifts = ["6-14", "6-18", "6-12, 13-17"];

    private readonly List<string> sheet = [];
    private readonly List<string> orders = [];
    private Random random = new(0);

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("FLOWSHOP_WEEKS") ?? "1", CultureInfo.InvariantCulture))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task No_finished_operation_ever_moves_or_returns_and_no_order_is_lost(int seed)
    {
        random = new(seed);
        await using Visit visit = await browser.Visit();
        await visit.Choose([("week.csv", Sheet(12, Monday)), ("washes.csv", "Bake,red,white\nred,0,70\nwhite,15,0\n")]);
        await visit.SetMoment("[name=start-at]", Text(Monday));
        await visit.Set("[name=shifts]", Shifts[0]);
        await visit.Set("[name=work-days]", "mon-fri");
        await visit.Set("#iterations", "5");
        await visit.Solve();
        Step[] plan = Steps(await visit.Data());
        Dictionary<(string, string), Step> done = [];
        foreach (int day in (int[])[1, 3, 4, 7, 8, 10, 14, 15, 17, 21])
        {
            DateTime now = Monday.AddDays(day).AddMinutes(day % 7 == 0 ? 0 : random.Next(600));
            await (day % 7 == 0 ? NextWeek(visit, now) : Trouble(visit, plan, now, day));
            await visit.Solve();
            await (random.Next(3) > 0 ? visit.ComeBack() : Task.CompletedTask);
            Array.ForEach(Array.FindAll(plan, step => step.End <= now), step => done.TryAdd((step.Job, step.Machine), step with { State = "done" }));

            Step[] next = Steps(await visit.Data());
            foreach (Step step in next)
            {
                Step? was = Array.Find(plan, old => (old.Job, old.Machine) == (step.Job, step.Machine));
                bool holds = done.TryGetValue((step.Job, step.Machine), out Step? fact) ? step == fact : was?.Start < now ? step.Start == was.Start
                    : step.Start >= now;
                Assert.True(holds, $"Day {day}: {was} became {step}");
            }

            Assert.All(orders.Where(order => !done.ContainsKey((order, "Pack"))), order => Assert.Equal(3, next.Count(step => step.Job == order)));
            plan = next;
        }

        await visit.Tab("History");
        string[] finished = [.. await visit.Page.Locator("#week-list tbody td:nth-child(3)").AllTextContentsAsync()];
        Assert.Equal((3, done.Keys.Count(key => key.Item2 == "Pack")), (finished.Length, finished.Sum(text => int.Parse(text, CultureInfo.InvariantCulture))));
        IDownload book = await visit.Page.RunAndWaitForDownloadAsync(() => visit.Press("Download as a workbook"));
        Assert.Equal("PK"u8.ToArray(), (await File.ReadAllBytesAsync(await book.PathAsync(), TestContext.Current.CancellationToken))[..2]);
    }

    private static string Text(DateTime date) => Invariant($"{date:yyyy-MM-dd HH:mm}");

    private string Sheet(int more, DateTime from)
    {
        foreach (string name in Enumerable.Range(orders.Count, more).Select(number => $"Order {number}"))
        {
            string times = string.Join(',', Machines.Select(_ => random.Next(60, 400)));
            sheet.Add($"{name},{(orders.Count % 2 == 0 ? "red" : "white")},{times},{Text(from.AddHours(random.Next(20, 200)))}");
            orders.Add(name);
        }

        return $"Order,Colour,Cut (min),Bake (min),Pack (min),Due\n{string.Join('\n', sheet)}";
    }

    private Task NextWeek(Visit visit, DateTime start)
    {
        sheet.Clear();
        return visit.Form("Start next week…", ("start", Text(start)), ("sheet", Sheet(11, start)));
    }

    private async Task Trouble(Visit visit, Step[] plan, DateTime now, int day)
    {
        await visit.Form("Now…", ("now", Text(now)));
        await visit.Form("Downtime…", ("machine", Machines[random.Next(3)]), ("to", Text(now.AddMinutes(random.Next(30, 1500)))));
        if (Array.Find(plan, step => step.Start < now && step.End > now) is { } running)
        {
            await visit.Page.EvaluateAsync("document.querySelector('#ticking').open = true");
            await visit.Form($"Actuals of {running.Job} on {running.Machine}", ("left", $"{random.Next(10, 400)}"));
        }

        if (random.Next(2) == 0)
        {
            await visit.Choose($"day {day}.csv", Sheet(1, now), "#newer-file");
            await visit.Expect("header").ToContainTextAsync($"day {day}");
        }

        await visit.Set("[name=shifts]", Shifts[random.Next(3)]);
        if (day == 8)
        {
            await visit.Tab("Your data");
            await visit.Press("Parallel machines…");
            await visit.Page.GetByRole(AriaRole.Checkbox, new() { Name = "Pack" }).CheckAsync();
            await visit.Press("Make the stage");
            await visit.Expect("#verdict-text").ToContainTextAsync("Stages in line");
        }
    }

    private Step[] Steps(JsonNode plan)
    {
        static DateTime Date(JsonNode? text) => DateTime.Parse((string)text!, CultureInfo.InvariantCulture);
        return [.. plan["operations"]!.AsArray().Where(each => orders.Contains((string)each!["job"]!)).Select(each =>
            new Step((string)each!["job"]!, (string)each["machine"]!, Date(each["startsAt"]), Date(each["endsAt"]), (string?)each["state"]))];
    }

    private sealed record Step(string Job, string Machine, DateTime Start, DateTime End, string? State);
}
