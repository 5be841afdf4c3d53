using FlowShop.Web.Hosting;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace FlowShop.Web.Api;

/// <summary>What the OpenAPI description needs beyond the routes' own metadata.</summary>
internal static class ApiDescription
{
    public const string Formats = "json (flowshop-schedule/1, the default), csv, xlsx, svg or html.";

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type => OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("View", "", StringComparison.Ordinal);
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new() { Title = "FlowShop", Version = "1", Description = "Upload a problem, start a solve, follow it and fetch its result." };
            return Task.CompletedTask;
        });
        options.AddOperationTransformer(async (operation, context, cancellation) =>
        {
            context.Document!.AddComponent(nameof(Refusal), await context.GetOrCreateSchemaAsync(typeof(Refusal), null, cancellation));
            operation.Responses!["default"] = new OpenApiResponse
            {
                Description = "400 or 415 malformed request; 403 foreign Host or Origin; 404 unknown id; 413 too large; 422 bad input; 503 busy, with Retry-After.",
                Content = new Dictionary<string, OpenApiMediaType> { [Refusal.MediaType] = new() { Schema = new OpenApiSchemaReference(nameof(Refusal), context.Document) } },
            };
        });
    }

    public static Task AddFileBody(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Description = "The file's bytes, not a form. The content tells the format, whatever the media type.",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/octet-stream"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" } } },
        };
        return Task.CompletedTask;
    }
}
