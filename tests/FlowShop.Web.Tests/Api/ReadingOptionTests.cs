using System.Net;
using System.Text.Json.Nodes;
using FlowShop.Formats;

namespace FlowShop.Web.Tests;

public sealed class ReadingOptionTests
{
    private const string Changeovers = ",A,B,C\nA,0,10,0\nB,0,0,0\nC,0,0,0\n";

    [Fact]
    public async Task The_catalogue_and_the_description_list_the_whole_table()
    {
        await using Site site = await Site.Start();
        string[] names = [.. ReadingOptions.All.Select(option => option.Name)];
        JsonNode upload = (await site.Get("/api/openapi.json"))["paths"]!["/api/problems"]!["post"]!;

        Assert.Equal(names, (await site.Get("/api/catalogue"))["options"]!.AsArray().Select(option => (string?)option!["name"]));
        Assert.Equal(names.Prepend("name"), upload["parameters"]!.AsArray().Select(parameter => (string?)parameter!["name"]));
    }

    [Theory]
    [InlineData("no-wait", "max-wait")]
    [InlineData("no-idle=true", "max-idle")]
    [InlineData("blocking=yes&buffer=0", "buffers")]
    [InlineData("no-wait=false", "")]
    public async Task A_switch_sets_its_limit_to_zero(string query, string constraint)
    {
        await using Site site = await Site.Start();
        JsonNode problem = await Site.Json(site.Send($"/api/problems?{query}", Site.SmallTable));

        Assert.Equal(constraint, string.Join(' ', problem["constraints"]!.AsArray()));
    }

    [Theory]
    [InlineData("", "[[0,10,0],[0,10,0]]")]
    [InlineData("?setups=Weld=change.csv", "[[0,0,0],[0,10,0]]")]
    public async Task Changeovers_come_as_files_of_a_form(string query, string setups)
    {
        await using Site site = await Site.Start();
        JsonNode problem = await Site.Json(site.Client.PostAsync($"/api/problems{query}", Form("setups")));
        JsonNode timeline = await Site.Json(site.Post($"/api/problems/{problem["id"]}/timeline", new { }));

        Assert.Equal("orders", (string?)problem["layout"]!["instance"]);
        Assert.Equal(setups, $"[{string.Join(',', timeline["lanes"]!.AsArray().Select(lane => lane!["setups"]!.ToJsonString()))}]");
    }

    [Fact]
    public async Task A_form_with_a_stray_part_or_no_end_is_refused()
    {
        await using Site site = await Site.Start();
        var torn = new StringContent("--edge\r\n") { Headers = { ContentType = new("multipart/form-data") { Parameters = { new("boundary", "edge") } } } };

        await Site.Refuses(site.Client.PostAsync("/api/problems", Form("max-wait")), HttpStatusCode.UnprocessableEntity, "go in the query");
        await Site.Refuses(site.Client.PostAsync("/api/problems", torn), HttpStatusCode.BadRequest, "not a form that can be read");
    }

    [Fact]
    public async Task No_option_reads_a_path_on_the_server()
    {
        string path = Path.GetTempFileName();
        try
        {
            await using Site site = await Site.Start();
            await File.WriteAllTextAsync(path, Changeovers);
            foreach (ReadingOption option in ReadingOptions.All.Where(option => option.Kind == OptionKind.File))
            {
                foreach (string value in (string[])[path, $"Weld={path}"])
                {
                    string route = $"/api/problems?{option.Name}={Uri.EscapeDataString(value)}";
                    await Site.Refuses(site.Send(route, Site.SmallTable), HttpStatusCode.UnprocessableEntity, "opens none of its own");
                }
            }
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static MultipartFormDataContent Form(string field) =>
        new() { { new StringContent(Site.SmallTable), "problem", "orders.csv" }, { new StringContent(Changeovers), field, "change.csv" } };
}
