using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;
using FlowShop.Web.Hosting;
using FlowShop.Web.Solves;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Web.Tests;

public sealed class LimitTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_upload_past_the_limit_is_refused_whether_or_not_it_states_its_size(bool chunked)
    {
        await using Site site = await Site.Start(new() { MaxUploadBytes = 1 << 10 });
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/problems")
        {
            Content = new StringContent(Site.SmallTable.PadRight(2 << 10)),
            Headers = { TransferEncodingChunked = chunked },
        };

        await Site.Refuses(site.Client.SendAsync(request), HttpStatusCode.RequestEntityTooLarge, "limit of 0.001 MB");
        await site.Upload(Site.SmallTable);
    }

    [Fact]
    public async Task A_small_workbook_that_unpacks_past_the_limit_is_refused()
    {
        await using Site site = await Site.Start(new() { MaxUploadBytes = 1 << 17 });
        using var workbook = new MemoryStream();
        workbook.Write(await site.Client.GetByteArrayAsync("/examples/template.xlsx"));
        await Site.Json(site.Client.PostAsync("/api/problems", new ByteArrayContent(workbook.ToArray())));
        using (var archive = new ZipArchive(workbook, ZipArchiveMode.Update, leaveOpen: true))
        {
            using Stream sheet = archive.Entries.First(entry => entry.Name == "sheet1.xml").Open();
            sheet.Seek(0, SeekOrigin.End);
            sheet.Write([.. Enumerable.Repeat((byte)' ', 2 << 20)]);
        }

        await Site.Refuses(site.Client.PostAsync("/api/problems", new ByteArrayContent(workbook.ToArray())), HttpStatusCode.UnprocessableEntity, "limit");
    }

    [Fact]
    public async Task Of_twenty_clients_at_once_two_are_served_and_the_rest_hear_busy()
    {
        await using Site site = await Site.Start(new() { MaxSolves = 2, AbandonAfter = Patience });
        HttpResponseMessage[] answers = await Task.WhenAll(
            Enumerable.Range(0, 20).Select(async _ => await site.Post($"{await site.Upload(Site.HardProblem)}/solves", Site.Endless)));

        Assert.Equal(2, answers.Count(answer => answer.StatusCode == HttpStatusCode.Accepted));
        foreach (HttpResponseMessage answer in answers.Where(answer => answer.StatusCode != HttpStatusCode.Accepted))
        {
            Assert.NotNull(answer.Headers.RetryAfter);
            await Site.Refuses(Task.FromResult(answer), HttpStatusCode.ServiceUnavailable, "busy");
        }

        await site.Stop(answers.First(answer => answer.IsSuccessStatusCode).Headers.Location!.OriginalString);
        await site.Solve(await site.Upload(Site.SmallTable), new { });
    }

    [Fact]
    public async Task Twenty_clients_that_try_again_each_get_their_own_answer()
    {
        await using Site site = await Site.Start();
        await Task.WhenAll(Enumerable.Range(1, 20).Select(async client =>
        {
            string problem = await site.Upload($"Job,Cut,Weld\nA,{client},{client}\nB,{client},{client}\nC,{client},{client}\n");
            HttpResponseMessage answer;
            while ((answer = await site.Post($"{problem}/solves", new { iterations = 1, threads = 1 })).StatusCode == HttpStatusCode.ServiceUnavailable)
            {
                await Task.Delay(20);
            }

            Assert.Equal(4 * client, (int)(await site.Get($"{answer.Headers.Location}/result"))["value"]!);
        })).WaitAsync(Patience);
    }

    [Fact]
    public async Task Requests_past_the_queue_hear_busy()
    {
        await using Site site = await Site.Start();
        WorkQueue queue = site.Server.Services.GetRequiredService<WorkQueue>();
        Task<IDisposable>[] turns = [.. Enumerable.Range(0, WorkQueue.Places + WorkQueue.QueueLength).Select(_ => queue.EnterAsync(default))];

        await Site.Refuses(site.Send("/api/problems", Site.SmallTable), HttpStatusCode.ServiceUnavailable, "busy");
        foreach (Task<IDisposable> turn in turns)
        {
            (await turn).Dispose();
        }

        await site.Upload(Site.SmallTable);
    }

    [Fact]
    public async Task The_time_limit_also_ends_a_solve_by_iterations()
    {
        await using Site site = await Site.Start(new() { MaxSolveTime = TimeSpan.FromMilliseconds(100) });
        string solve = await site.Solve(await site.Upload(Site.HardProblem), new { algorithm = "ig", iterations = int.MaxValue, threads = 1 });
        JsonNode done = (await site.Events(solve).LastAsync()).Data;

        Assert.Equal("feasible", (string?)done["status"]);
        Assert.Contains("limit of 0.1 s", done["notes"]!.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_solve_lives_while_a_client_listens_and_is_freed_once_it_has_gone()
    {
        await using Site site = await Site.Start(new() { MaxSolves = 1, AbandonAfter = TimeSpan.FromSeconds(2) });
        string problem = await site.Upload(Site.HardProblem);

        // Warm, so that the listener arrives well within the two seconds on a loaded machine.
        await site.Events(await site.Solve(problem, new { algorithm = "neh" })).LastAsync();
        string solve = await site.Solve(problem, Site.Endless);
        (string kind, _) = await site.Events(solve).FirstAsync(each => each.Kind == "done" || (double?)each.Data["seconds"] > 2.5);
        Snapshot last = await site.Server.Services.GetRequiredService<SolveDesk>().Find(Path.GetFileName(solve)).Ended.WaitAsync(Patience);

        Assert.Equal("progress", kind);
        Assert.Contains("no client", last.View.Notes[^1], StringComparison.Ordinal);
        await site.Solve(problem, new { algorithm = "neh" });
    }

    [Fact]
    public async Task A_solve_that_nobody_ever_asks_about_is_freed()
    {
        await using Site site = await Site.Start(new() { AbandonAfter = TimeSpan.FromMilliseconds(50) });
        string solve = await site.Solve(await site.Upload(Site.HardProblem), Site.Endless);
        Snapshot last = await site.Server.Services.GetRequiredService<SolveDesk>().Find(Path.GetFileName(solve)).Ended.WaitAsync(Patience);

        Assert.Equal(StopReason.Cancelled, last.View.StopReason);
    }

    [Fact]
    public void The_shelf_lets_go_of_what_was_used_longest_ago()
    {
        var shelf = new Shelf<string>(mostItems: 3, mostCells: 10);
        string Held() => string.Concat("abcdef".Select(id => shelf.Find(id.ToString())));
        shelf.Add("a", "a", 1);
        shelf.Add("b", "b", 1);
        shelf.Add("c", "c", 1);
        shelf.Find("a");
        shelf.Add("d", "d", 1);
        Assert.Equal("acd", Held());

        shelf.Add("e", "e", 9);
        Assert.Equal("de", Held());

        shelf.Add("f", "f", 99);
        Assert.Equal("f", Held());
    }
}
