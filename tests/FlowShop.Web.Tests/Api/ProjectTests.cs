using System.Net;
using System.Text.Json.Nodes;

namespace FlowShop.Web.Tests;

public sealed class ProjectTests : IDisposable
{
    private static readonly string Sample = File.ReadAllText(Path.Combine(Needs.Root, "tests", "Released", "Samples", "project.flowshop"));

    private readonly string folder = Directory.CreateTempSubdirectory("flowshop-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task Of_many_saves_from_one_revision_on_two_servers_just_one_is_taken()
    {
        await using Site first = await Site.Start(new() { DataFolder = folder }), second = await Site.Start(new() { DataFolder = folder });
        JsonNode added = await Site.Json(first.Send("/api/projects", Sample));

        HttpResponseMessage[] answers =
            await Task.WhenAll(Enumerable.Range(0, 8).Select(tab => Save(tab % 2 == 0 ? first : second, added, Named($"tab {tab}"))));

        int winner = Assert.Single(answers.Index(), answer => answer.Item.StatusCode != HttpStatusCode.PreconditionFailed).Index;
        Assert.Equal($"tab {winner}", (string?)(await second.Get($"/api/projects/{added["id"]}"))["name"]);

        // A save whose answer was lost may be sent again, but a deleted plan does not come back unasked.
        await Site.Json(Save(first, added, Named($"tab {winner}")));
        (await first.Client.DeleteAsync($"/api/projects/{added["id"]}", TestContext.Current.CancellationToken)).EnsureSuccessStatusCode();
        await Site.Refuses(Save(first, added, Sample), HttpStatusCode.PreconditionFailed, "deleted");
    }

    [Theory]
    [InlineData("project/1", "project/2", "newer FlowShop")]
    [InlineData("}}}] }", "", "cut short")]
    public async Task A_file_that_cannot_be_opened_is_listed_with_its_cause_and_left_alone(string sound, string broken, string cause)
    {
        await using Site site = await Site.Start(new() { DataFolder = folder });
        JsonNode added = await Site.Json(site.Send("/api/projects", Sample));
        (string path, string text) = (Assert.Single(Directory.GetFiles(folder, "*.flowshop")), Sample.Replace(sound, broken, StringComparison.Ordinal));
        await Site.Refuses(Save(site, added, text), HttpStatusCode.UnprocessableEntity, cause);
        File.WriteAllText(path, text);

        Assert.Contains(cause, (string?)(await site.Get("/api/projects"))["projects"]![0]!["fault"], StringComparison.Ordinal);
        await Site.Refuses(
            site.Client.GetAsync($"/api/projects/{added["id"]}", TestContext.Current.CancellationToken), HttpStatusCode.UnprocessableEntity, cause);
        await Site.Refuses(Save(site, added, Named("again")), HttpStatusCode.PreconditionFailed, "changed");
        Assert.Equal(text, File.ReadAllText(path));
    }

    [Fact]
    public async Task Neither_a_name_nor_an_id_becomes_a_path()
    {
        await using Site site = await Site.Start(new() { DataFolder = Path.Combine(folder, "plans") });
        File.WriteAllText(Path.Combine(folder, "beside.flowshop"), Sample);

        JsonNode added = await Site.Json(site.Send("/api/projects", Named("../beside")));

        await Site.Refuses(
            site.Client.DeleteAsync("/api/projects/..%2Fbeside", TestContext.Current.CancellationToken), HttpStatusCode.NotFound, "no saved plan");
        Assert.Equal([$"{added["id"]}.flowshop"], Directory.GetFiles(Path.Combine(folder, "plans"), "*.flowshop").Select(Path.GetFileName));
        Assert.Equal(Sample, File.ReadAllText(Path.Combine(folder, "beside.flowshop")));
    }

    [Fact]
    public async Task A_sheet_that_may_be_uploaded_may_be_saved()
    {
        await using Site site = await Site.Start(new() { DataFolder = folder, MaxUploadBytes = 100 });

        await Site.Json(site.Send("/api/projects", Sample));
        JsonNode view = await Site.Json(site.Post("/api/work", JsonNode.Parse(Sample)!["work"]!));

        Assert.Equal("Rush", (string?)view["added"]![0]);
        await Site.Refuses(
            site.Post("/api/work", new { source = new { name = "big", content = new byte[101] } }), HttpStatusCode.RequestEntityTooLarge, "--max-upload");
    }

    private static string Named(string name) => Sample.Replace("\"week 9\"", $"\"{name}\"", StringComparison.Ordinal);

    private static async Task<HttpResponseMessage> Save(Site site, JsonNode seen, string text)
    {
        using var request = new HttpRequestMessage(HttpMethod.Put, $"/api/projects/{seen["id"]}") { Content = new StringContent(text) };
        request.Headers.Add("If-Match", (string?)seen["revision"]);
        return await site.Client.SendAsync(request);
    }
}
