using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using FlowShop.Formats;
using FlowShop.Web.Api;
using FlowShop.Web.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Web.Tests;

public sealed class SlowClientTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>Its names make a plan of 20 MB, which is more than sockets hold.</summary>
    private static readonly string Wordy =
        ProblemWriter.ToJson(new Problem(Taillard.Instance(111).Jobs.Select(job => job with { Name = job.Name.PadRight(2000, 'x') })));

    private readonly ConcurrentQueue<string> log = [];
    private readonly List<TcpClient> clients = [];

    public void Dispose() => clients.ForEach(client => client.Dispose());

    [Fact]
    public async Task Clients_that_pause_in_an_upload_or_a_download_block_nobody()
    {
        await using Site site = await Site.Start(new() { StallAfter = 2 * Patience });
        string problem = await site.Upload(Wordy);
        for (int count = 0; count <= WorkQueue.Places; count++)
        {
            await Stall(site, "/api/problems", sent: 300_000, of: 400_000);
            Assert.Equal("HTTP/1.1 200", await Status(await Stall(site, $"{problem}/schedule")));
        }

        await site.Upload(Site.SmallTable).WaitAsync(Patience);
        Assert.True(Spooled(site) > 5 * 20_000_000);
        Dispose();
        await Until(() => Spooled(site) == 0);
    }

    [Fact]
    public async Task A_client_that_stalls_is_dropped_and_logged_and_its_room_is_freed()
    {
        await using Site site = await Site.Start(new() { StallAfter = TimeSpan.FromSeconds(2), Log = log.Enqueue });
        var upload = new Upload(ProblemReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(Wordy)), "wordy"));
        site.Server.Services.GetRequiredService<Shelf<Upload>>().Add("wordy", upload, upload.Cells);
        TcpClient sender = await Stall(site, "/api/problems", sent: 300_000, of: 400_000);
        await Stall(site, "/api/problems/wordy/schedule");

        Assert.Equal("HTTP/1.1 408", await Status(sender));
        await Until(() => log.Count == 2 && Spooled(site) == 0);
        Assert.All(log, line => Assert.Contains("stalled for 2 s", line, StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_answer_past_the_room_for_temporary_files_hears_busy_and_small_ones_are_served()
    {
        await using Site site = await Site.Start(new() { MaxSpooledBytes = 4 << 20 });
        string problem = await site.Upload(Wordy);

        await Site.Refuses(site.Post($"{problem}/schedule", new { }), HttpStatusCode.ServiceUnavailable, "large transfers");
        await Site.Json(site.Post($"{problem}/timeline", new { }));
    }

    [Fact]
    public async Task A_fault_of_the_server_is_logged_and_bad_input_is_not()
    {
        await using Site site = await Site.Start(new() { Log = log.Enqueue });
        await Site.Json(site.Send("/api/problems?rows=7", Site.SmallTable), HttpStatusCode.UnprocessableEntity);
        site.Server.Services.GetRequiredService<WorkQueue>().Dispose();

        await Site.Refuses(site.Send("/api/problems", Site.SmallTable), HttpStatusCode.InternalServerError, "bug");
        Assert.StartsWith("POST /api/problems: ObjectDisposedException", Assert.Single(log), StringComparison.Ordinal);
    }

    private static long Spooled(Site site) => site.Server.Services.GetRequiredService<Transfers>().Spooled;

    private static async Task Until(Func<bool> holds)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!holds())
        {
            await Task.Delay(20, patience.Token);
        }
    }

    private static async Task<string> Status(TcpClient client)
    {
        byte[] start = new byte[12];
        await client.GetStream().ReadExactlyAsync(start).AsTask().WaitAsync(Patience);
        return Encoding.ASCII.GetString(start);
    }

    /// <summary>Posts a part of a body to the test's own server, and then neither sends nor reads.</summary>
    private async Task<TcpClient> Stall(Site site, string path, int sent = 0, int of = 0)
    {
        var client = new TcpClient { ReceiveBufferSize = 4096 };
        clients.Add(client);
        await client.ConnectAsync(IPAddress.Loopback, site.Server.Address.Port);
        await client.GetStream().WriteAsync(
            Encoding.ASCII.GetBytes($"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {of}\r\n\r\n{new string(' ', sent)}"));
        return client;
    }
}
