using System.Net;
using System.Net.Http.Headers;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;

namespace FlowShop.Web.Tests;

public sealed class PrivacyTests : IDisposable
{
    private const UnixFileMode OwnFile = UnixFileMode.UserRead | UnixFileMode.UserWrite, OwnFolder = OwnFile | UnixFileMode.UserExecute;

    private static readonly string Sample = File.ReadAllText(Released.PathOf("project.flowshop"));

    private readonly string folder = Directory.CreateTempSubdirectory("flowshop-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData(null)]
    [InlineData("Bearer")]
    [InlineData("Bearer 0123456789abcdef0123456789abcdef")]
    public async Task Without_the_secret_just_the_routes_of_saved_plans_are_refused_as_the_description_says(string? header)
    {
        await using Site site = await Site.Start(new() { DataFolder = folder });
        string id = (string)(await Site.Json(site.Send("/api/projects", Sample)))["id"]!;
        site.Client.DefaultRequestHeaders.Authorization = header is null ? null : AuthenticationHeaderValue.Parse(header);
        JsonNode description = await site.Get("/api/openapi.json");

        foreach ((string path, JsonNode? methods) in description["paths"]!.AsObject())
        {
            foreach ((string method, JsonNode? route) in methods!.AsObject())
            {
                using var request = new HttpRequestMessage(new(method.ToUpperInvariant()), path.Replace("{id}", id, StringComparison.Ordinal));
                using HttpResponseMessage answer = await site.Client.SendAsync(request, TestContext.Current.CancellationToken);
                bool keeps = path.StartsWith("/api/projects", StringComparison.Ordinal);
                Assert.Equal((path, keeps, keeps), (path, answer.StatusCode == HttpStatusCode.Unauthorized, route!["security"]?[0]?["secret"] is not null));
            }
        }

        await Site.Refuses(site.Send("/API/Projects/", Sample), HttpStatusCode.Unauthorized, "Authorization: Bearer");
        Assert.Equal(Sample, File.ReadAllText(Assert.Single(Directory.GetFiles(folder, "*.flowshop"))));
    }

    [Fact]
    public async Task The_secret_lasts_as_long_as_its_folder()
    {
        Assert.Equal(await Secret(folder), await Secret(folder));
        Assert.NotEqual(await Secret(folder), await Secret(Path.Combine(folder, "other")));
        Assert.NotEqual(await Secret(null), await Secret(null));
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public async Task The_folder_and_our_files_in_it_become_the_owners_alone_and_a_secret_that_others_could_read_is_replaced()
    {
        Needs.That(!OperatingSystem.IsWindows(), "Unix");
        string known = new('a', 32), notes = Path.Combine(folder, "notes.txt");
        foreach ((string name, string text) in new[] { ($"{known}.flowshop", Sample), (".secret", known), (".lock", ""), ("notes.txt", "") })
        {
            File.WriteAllText(Path.Combine(folder, name), text);
            File.SetUnixFileMode(Path.Combine(folder, name), OwnFile | UnixFileMode.OtherRead);
        }

        File.SetUnixFileMode(folder, OwnFolder | UnixFileMode.OtherRead | UnixFileMode.OtherExecute);

        await using Site site = await Site.Start(new() { DataFolder = folder });
        await Site.Json(site.Send("/api/projects", Sample));

        Assert.NotEqual(known, site.Server.Secret);
        Assert.Equal(OwnFolder, File.GetUnixFileMode(folder));
        Assert.Equal([OwnFile, OwnFile, OwnFile, OwnFile], Directory.GetFiles(folder).Except([notes]).Select(File.GetUnixFileMode));
        Assert.Equal(OwnFile | UnixFileMode.OtherRead, File.GetUnixFileMode(notes));
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public async Task A_folder_for_all_users_keeps_its_rights_and_gets_no_secret()
    {
        Needs.That(!OperatingSystem.IsWindows(), "Unix");
        const UnixFileMode shared = OwnFolder | UnixFileMode.OtherRead | UnixFileMode.OtherWrite | UnixFileMode.OtherExecute | UnixFileMode.StickyBit;
        File.SetUnixFileMode(folder, shared);
        List<string> log = [];

        await using Site site = await Site.Start(new() { DataFolder = folder, Log = log.Add });
        await Site.Json(site.Send("/api/projects", Sample));

        Assert.Contains("shared by all users", Assert.Single(log), StringComparison.Ordinal);
        Assert.Equal(shared, File.GetUnixFileMode(folder));
        Assert.False(File.Exists(Path.Combine(folder, ".secret")));
        Assert.Equal(OwnFile, File.GetUnixFileMode(Assert.Single(Directory.GetFiles(folder, "*.flowshop"))));
    }

    private static async Task<string> Secret(string? dataFolder)
    {
        await using Site site = await Site.Start(new() { DataFolder = dataFolder });
        return site.Server.Secret;
    }
}
