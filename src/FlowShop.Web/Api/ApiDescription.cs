using System.Text.Json.Nodes;
using FlowShop.Web.Hosting;
using FlowShop.Web.Solves;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace FlowShop.Web.Api;

/// <summary>What the OpenAPI description needs beyond the routes' own metadata.</summary>
internal static class ApiDescription
{
    public const string Formats = "json (flowshop-schedule/1, the default), csv, xlsx, svg or html.";

    public const string FurtherEncoding = "The encoding of text that is not UTF-8, as in windows-1252. The default is the one that the problem was read with.";

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type => OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("View", "", StringComparison.Ordinal);
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new() { Title = "FlowShop", Version = "1", Description = "Upload a problem, start a solve, follow it and fetch its result." };

            // A property that may be null says so itself, in a oneOf, where a null that also matched the enumeration would be invalid.
            foreach (OpenApiSchema words in document.Components!.Schemas!.Values.OfType<OpenApiSchema>().Where(schema => schema.Enum is { Count: > 0 }))
            {
                (words.Type, words.Enum) = (JsonSchemaType.String, [.. words.Enum!.Where(word => word is not null)]);
            }

            return Task.CompletedTask;
        });
        options.AddSchemaTransformer((schema, _, _) =>
        {
            // The shop's clock has no time zone, which date-time demands.
            schema.Format = schema.Format == "date-time" ? "date-time-local" : schema.Format;
            return Task.CompletedTask;
        });
        options.AddOperationTransformer(async (operation, context, cancellation) =>
        {
            // A schema that is asked for by type does not say that an object within it may be null.
            OpenApiSchema refusal = await context.GetOrCreateSchemaAsync(typeof(Refusal), null, cancellation);
            refusal.Properties!["question"] = new OpenApiSchema { AnyOf = [new OpenApiSchema { Type = JsonSchemaType.Null }, refusal.Properties["question"]] };
            context.Document!.AddComponent(nameof(Refusal), refusal);
            operation.Responses!["default"] = new OpenApiResponse
            {
                Description = "400 or 415 malformed request; 401 no secret for saved plans; 403 foreign Host or Origin; 404 unknown id; 408 stalled; "
                    + "413 too large; 422 bad input; 503 busy, with Retry-After; 507 a saved plan or a temporary file cannot be written.",
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    [Refusal.MediaType] = new() { Schema = new OpenApiSchemaReference(nameof(Refusal), context.Document) },
                },
            };
        });
    }

    public static Task AddFileBody(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Description = "The file's bytes. The content tells the format, whatever the media type.",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/octet-stream"] = new() { Schema = Bytes() } },
        };
        return Task.CompletedTask;
    }

    /// <summary>Describes the query of an upload, and the form that carries the files which it names.</summary>
    public static Task AddReadingOptions(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        static OpenApiParameter Parameter(string name, string help, OpenApiSchema schema) =>
            new() { Name = name, In = ParameterLocation.Query, Description = help, Schema = schema };

        operation.Parameters =
        [
            .. operation.Parameters ?? [],
            Parameter(ReadQuery.Name, "The file's name, for messages and reports.", new() { Type = JsonSchemaType.String }),
            .. ReadingOptions.All.Select(option => Parameter(
                option.Name,
                option.FullHelp + (option.Kind == OptionKind.File ? $" In {option.Form}, FILE is the name of a file in the form." : ""),
                SchemaOf(option))),
        ];
        var parts = new Dictionary<string, IOpenApiSchema> { [ReadQuery.ProblemPart] = Bytes() };
        foreach (ReadingOption option in ReadingOptions.All.Where(option => option.Kind == OptionKind.File))
        {
            parts[option.Name] = option.Repeats ? new OpenApiSchema { Type = JsonSchemaType.Array, Items = Bytes() } : Bytes();
        }

        var form = new OpenApiSchema { Type = JsonSchemaType.Object, Properties = parts, Required = new HashSet<string> { ReadQuery.ProblemPart } };
        operation.RequestBody!.Content!["multipart/form-data"] = new OpenApiMediaType { Schema = form };
        return Task.CompletedTask;
    }

    /// <summary>Describes a plan in each of its formats.</summary>
    public static async Task AddFiles(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        context.Document!.AddComponent(nameof(ScheduleFile), await context.GetOrCreateSchemaAsync(typeof(ScheduleFile), null, cancellation));
        IOpenApiSchema Schema(ResultFormat format) => format switch
        {
            ResultFormat.Json => new OpenApiSchemaReference(nameof(ScheduleFile), context.Document),
            ResultFormat.Xlsx => Bytes(),
            _ => new OpenApiSchema { Type = JsonSchemaType.String },
        };
        operation.Responses!["200"] = new OpenApiResponse
        {
            Description = "The plan, in the format that was asked for.",
            Content = Enum.GetValues<ResultFormat>().ToDictionary(
                format => PageFiles.MediaType($".{format}"), format => new OpenApiMediaType { Schema = Schema(format) }),
        };
    }

    /// <summary>OpenAPI 3.1 can describe a stream only as text, so an extension gives the schema of each event's data.</summary>
    public static Task AddEvents(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        static JsonObject Data(string schema) => new() { ["$ref"] = $"#/components/schemas/{schema}" };
        var events = new JsonObject { ["progress"] = Data("Solve"), ["timeline"] = Data(nameof(Timeline)), ["done"] = Data("Solve") };
        var stream = new OpenApiMediaType { Schema = new OpenApiSchema { Type = JsonSchemaType.String } };
        stream.AddExtension("x-events", new JsonNodeExtension(events));
        operation.Responses!["200"] = new OpenApiResponse
        {
            Description = "Events whose data is one line of JSON: progress (a Solve) up to ten times a second, timeline (a Timeline) after an improvement, "
                + "and at the end timeline and done (a Solve).",
            Content = new Dictionary<string, OpenApiMediaType> { [SolveEvents.MediaType] = stream },
        };
        return Task.CompletedTask;
    }

    private static OpenApiSchema Bytes() => new() { Type = JsonSchemaType.String, Format = "binary" };

    private static OpenApiSchema SchemaOf(ReadingOption option) => option switch
    {
        { Repeats: true } => new() { Type = JsonSchemaType.Array, Items = SchemaOf(option with { Repeats = false }) },
        { Kind: OptionKind.Switch } => new() { Type = JsonSchemaType.Boolean },
        { Kind: OptionKind.Choice } => new() { Type = JsonSchemaType.String, Enum = [.. option.Choices.Select(word => (JsonNode)word)] },
        { Range: { } range } => new()
        {
            Type = range.Whole ? JsonSchemaType.Integer : JsonSchemaType.Number,
            Minimum = Figures.Text(range.Least),
            Maximum = Figures.Text(range.Most),
        },
        _ => new() { Type = JsonSchemaType.String },
    };
}
