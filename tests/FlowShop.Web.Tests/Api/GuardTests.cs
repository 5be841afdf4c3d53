using System.Net;

namespace FlowShop.Web.Tests;

/// <summary>Every request here goes to the test's own server; only its headers name other sites.</summary>
public sealed class GuardTests
{
    [Theory]
    [InlineData("Host", "shop.example", false)]
    [InlineData("Host", "localhost.shop.example", false)]
    [InlineData("Host", "localhost:8080", true)]
    [InlineData("Origin", "http://shop.example", false)]
    [InlineData("Origin", "http://127.0.0.1:1", false)]
    [InlineData("Origin", "null", false)]
    [InlineData("Origin", "http://OWN", true)]
    [InlineData("Sec-Fetch-Site", "cross-site", false)]
    [InlineData("Sec-Fetch-Site", "same-site", false)]
    [InlineData("Sec-Fetch-Site", "same-origin", true)]
    public async Task Only_the_own_page_and_programs_are_served(string header, string value, bool served)
    {
        await using Site site = await Site.Start();
        site.Client.DefaultRequestHeaders.Add(header, value.Replace("OWN", site.Server.Address.Authority, StringComparison.Ordinal));
        HttpStatusCode expected = served ? HttpStatusCode.OK : HttpStatusCode.Forbidden;

        await Site.Json(site.Send("/api/problems", Site.SmallTable), expected);
        await Site.Json(site.Client.GetAsync("/api/catalogue"), expected);
        Assert.Equal(header == "Sec-Fetch-Site" ? HttpStatusCode.OK : expected, (await site.Client.GetAsync("/")).StatusCode);
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/api/catalogue")]
    [InlineData("/missing")]
    public async Task Every_answer_forbids_outside_content_inline_script_and_framing(string path)
    {
        await using Site site = await Site.Start();
        using HttpResponseMessage response = await site.Client.GetAsync(path);
        string[][] policy = [.. response.Headers.GetValues("Content-Security-Policy").Single().Split("; ").Select(directive => directive.Split(' '))];

        Assert.Contains(["default-src", "'none'"], policy);
        Assert.Contains(["frame-ancestors", "'none'"], policy);
        Assert.All(policy.SelectMany(directive => directive.Skip(1)), source => Assert.Matches("^'(self|none|script)'$", source));
        Assert.Equal("nosniff", response.Headers.GetValues("X-Content-Type-Options").Single());
        Assert.False(response.Headers.Contains("Access-Control-Allow-Origin"));
    }

    [Fact]
    public async Task Wrong_routes_ids_and_media_types_are_refused_in_the_one_form()
    {
        await using Site site = await Site.Start();

        await Site.Refuses(site.Client.GetAsync("/api/solve"), HttpStatusCode.NotFound, "no route GET /api/solve");
        await Site.Refuses(site.Client.GetAsync("/api/problems"), HttpStatusCode.MethodNotAllowed, "no route GET");
        await Site.Refuses(site.Client.GetAsync("/api/solves/0/events"), HttpStatusCode.NotFound, "no solve");
        await Site.Refuses(site.Post("/api/problems/0/solves", new { }), HttpStatusCode.NotFound, "upload it again");
        await Site.Refuses(site.Send($"{await site.Upload(Site.SmallTable)}/solves", "{}"), HttpStatusCode.UnsupportedMediaType, "application/json");
        await Site.Refuses(site.Client.PostAsync(
            "/api/problems", new MultipartFormDataContent { new StringContent(Site.SmallTable) }), HttpStatusCode.UnsupportedMediaType, "not a form");
    }

    [Fact]
    public async Task The_server_listens_on_loopback_and_names_a_port_that_is_taken()
    {
        await using Site site = await Site.Start();
        FlowShopException refusal = await Assert.ThrowsAsync<FlowShopException>(() => FlowShopServer.StartAsync(new() { Port = site.Server.Address.Port }));

        Assert.Equal("127.0.0.1", site.Server.Address.Host);
        Assert.Contains($"port {site.Server.Address.Port}", refusal.Message, StringComparison.Ordinal);
    }
}
