namespace FlowShop.Web.Hosting;

/// <summary>Keeps other sites out. Loopback alone does not: any page open in the user's browser can send requests there.</summary>
internal static class Guard
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    public static Task Check(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        return Objection(context.Request) is { } objection ? throw new RefusedException(StatusCodes.Status403Forbidden, objection) : next(context);
    }

    private static string? Objection(HttpRequest request)
    {
        // A foreign name that resolves to loopback would make its site the same origin as the page. Any port is fine: a tunnel changes it.
        if (request.Host.Host.ToUpperInvariant() is not ("LOCALHOST" or "127.0.0.1" or "[::1]"))
        {
            return "This server answers only to the host names localhost and 127.0.0.1.";
        }

        bool foreignOrigin = request.Headers.Origin is { Count: > 0 } origin
            && !string.Equals(origin, $"http://{request.Host}", StringComparison.OrdinalIgnoreCase);

        // Browsers send no Origin with a plain GET, but do say where it comes from. A link to the page is harmless.
        bool foreignFetch = request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site" && request.Path != "/";
        return foreignOrigin || foreignFetch ? "This server answers only to its own page, and to programs that send no Origin header." : null;
    }
}
