using System.Net;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;

namespace FlowShop.Web.Tests;

/// <summary>A server of the test's own on a free loopback port, and a client for it.</summary>
internal sealed class Site : IAsyncDisposable
{
    /// <summary>Johnson's rule orders these jobs B, C, A, which takes 14. As listed they take 18.</summary>
    public const string SmallTable = "Job,Cut,Weld,Due\nA,6,2,20\nB,1,4,5\nC,5,6,12\n";

    private Site(FlowShopServer server)
    {
        Server = server;
        Client = new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 }) { BaseAddress = server.Address };
        Client.DefaultRequestHeaders.Authorization = new("Bearer", server.Secret);
    }

    /// <summary>A problem that no search proves while a test runs.</summary>
    public static string HardProblem { get; } = Formats.ProblemWriter.ToJson(Taillard.Instance(51));

    /// <summary>A solve that goes on until it is stopped.</summary>
    public static object Endless { get; } = new { algorithm = "ig", seconds = 600, threads = 1 };

    public FlowShopServer Server { get; }

    public HttpClient Client { get; }

    public static async Task<Site> Start(ServerOptions? options = null) => new(await FlowShopServer.StartAsync(options));

    public static async Task<JsonNode> Json(Task<HttpResponseMessage> request, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using HttpResponseMessage response = await request;
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(expected == response.StatusCode, $"{response.StatusCode}: {text}");
        Assert.Equal((int)expected < 400 ? "application/json" : "application/problem+json", response.Content.Headers.ContentType?.MediaType);
        return JsonNode.Parse(text)!;
    }

    public static async Task Refuses(Task<HttpResponseMessage> request, HttpStatusCode expected, string cause) =>
        Assert.Contains(cause, (string?)(await Json(request, expected))["detail"], StringComparison.Ordinal);

    public Task<HttpResponseMessage> Send(string path, string text) => Client.PostAsync(path, new StringContent(text));

    public Task<HttpResponseMessage> Post(string path, object body) => Client.PostAsJsonAsync(path, body);

    public Task<JsonNode> Get(string path) => Json(Client.GetAsync(path));

    /// <summary>The path of the uploaded problem.</summary>
    public async Task<string> Upload(string text, string query = "") => $"/api/problems/{(await Json(Send($"/api/problems?{query}", text)))["id"]}";

    /// <summary>The path of the started solve.</summary>
    public async Task<string> Solve(string problem, object options) =>
        $"/api/solves/{(await Json(Post($"{problem}/solves", options), HttpStatusCode.Accepted))["id"]}";

    public Task<JsonNode> Stop(string solve) => Json(Client.PostAsync($"{solve}/stop", null));

    public async IAsyncEnumerable<(string Kind, JsonNode Data)> Events(string solve)
    {
        await using Stream stream = await Client.GetStreamAsync($"{solve}/events");
        await foreach (SseItem<string> item in SseParser.Create(stream).EnumerateAsync())
        {
            yield return (item.EventType, JsonNode.Parse(item.Data)!);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        Client.Dispose();
    }
}
