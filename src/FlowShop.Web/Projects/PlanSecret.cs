using System.Security.Cryptography;
using System.Text;
using FlowShop.Web.Hosting;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace FlowShop.Web.Projects;

/// <summary>
/// Keeps other users of the computer from the saved plans. The page gets the secret in its address's fragment, which no request or referrer
/// carries, and sends it in a header. A cookie would go to every port of the host, and so to their servers too.
/// </summary>
internal sealed class PlanSecret(ProjectStore store)
{
    private const string Scheme = "Bearer", SchemeName = "secret";

    public string Value { get; } = store.OpenPrivately();

    /// <summary>The page's address relative to a server's, which opens a saved plan if one is given.</summary>
    public static string Page(string secret, string? plan = null) => $"#secret={secret}{(plan is null ? "" : $"&plan={plan}")}";

    public static Task Describe(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        context.Document!.AddComponent(SchemeName, new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.Http,
            Scheme = "bearer",
            Description = "The secret in the address that the server prints. It is kept in the file .secret of the data folder.",
        });
        operation.Security = [new() { [new OpenApiSecuritySchemeReference(SchemeName, context.Document)] = [] }];
        return Task.CompletedTask;
    }

    /// <summary>Refuses a request for saved plans that lacks the secret, before its body is taken.</summary>
    public Task Check(HttpContext context, RequestDelegate next)
    {
        if (!context.Request.Path.StartsWithSegments(ProjectRoutes.Plans) || IsIn(context.Request.Headers.Authorization.ToString()))
        {
            return next(context);
        }

        context.Response.Headers.WWWAuthenticate = Scheme;
        throw new RefusedException(
            StatusCodes.Status401Unauthorized,
            $"Saved plans are private. Send the header \"Authorization: {Scheme} SECRET\", with the secret from the address that the server printed.");
    }

    private bool IsIn(string header) => header.StartsWith($"{Scheme} ", StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(header[Scheme.Length..].Trim()), Encoding.UTF8.GetBytes(Value));
}
