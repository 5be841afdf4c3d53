using FlowShop.Formats.Projects;
using FlowShop.Web.Api;
using FlowShop.Web.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace FlowShop.Web.Projects;

/// <summary>The routes that keep saved plans, and those that derive from one what the page shows.</summary>
internal static class ProjectRoutes
{
    /// <summary>The routes under this path need the <see cref="PlanSecret"/>.</summary>
    public const string Plans = "/api/projects";

    /// <summary>A plan holds its sheet as base64, and its scenarios may hold earlier sheets, so it may be larger than an upload.</summary>
    public static Task RaiseBodyLimit(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments(Plans) || context.Request.Path.StartsWithSegments("/api/work"))
        {
            IHttpMaxRequestBodySizeFeature limit = context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>();
            limit.MaxRequestBodySize = Math.Min(InputBytes.Limit, (4 * limit.MaxRequestBodySize!.Value) + (1 << 20));
        }

        return next(context);
    }

    public static void Map(IEndpointRouteBuilder app)
    {
        RouteGroupBuilder projects = app.MapGroup("").AddOpenApiOperationTransformer(PlanSecret.Describe);

        projects.MapGet(Plans, (ProjectStore store) => new ProjectList(store.LastingFolder, store.List()))
            .Describe("listProjects", "Lists the saved plans, the last saved first.");

        projects.MapPost(Plans, Add)
            .Describe("addProject", $"Saves the body, a {ProjectFile.Format} document, as a new plan.")
            .TakesFile();

        projects.MapGet($"{Plans}/{{id}}", Load)
            .Describe("getProject", "Gives a saved plan's document, with its revision as the ETag.")
            .Produces<Project>();

        projects.MapPut($"{Plans}/{{id}}", Replace)
            .Describe("saveProject", "Replaces a saved plan, if it is still at the revision in If-Match. Else the status is 412; if it cannot be written, 507.")
            .TakesFile();

        projects.MapDelete($"{Plans}/{{id}}", Delete)
            .Describe("deleteProject", "Deletes a saved plan.");

        app.MapPost("/api/work", WorkHandlers.Read)
            .Describe("readWork", "Makes the problem of a plan's work from its source, options and edits, and keeps it as an uploaded one.");

        app.MapPost("/api/work/encoding", WorkHandlers.Respell)
            .Describe("respellWork", "Gives back a plan's work with another encoding among its options, and with its names as they read in that.")
            .Accepts<Work>("application/json")
            .Produces<Work>();

        app.MapPost("/api/history", WorkHandlers.History)
            .Describe("writeHistory", "Writes weeks that have been carried over as a workbook.")
            .Produces<byte[]>(contentType: PageFiles.MediaType(".xlsx"));

        app.MapPost("/api/problems/{id}/fit", WorkHandlers.Fit)
            .Describe("fitOrders", "Fits orders of job names to the problem, inserts the jobs that they lack as a solve would, and times them.");
    }

    private static byte[] Body(HttpRequest request) => request.ContentLength > 0 ? InputBytes.FromStream(request.Body, "The plan to save").ToArray() : [];

    private static Answer<SavedRevision> Add([Description("The file's name, for messages.")] string? name, HttpRequest request, ProjectStore store) =>
        Answer.Json(request.IsLarge(), () => store.Add(Body(request), name));

    private static Answer Load(string id, ProjectStore store) => new(null, large: false, (context, stream) =>
    {
        byte[] content = store.Load(id).Content;
        context.Response.Headers.ETag = ProjectStore.RevisionOf(content);
        return stream.WriteAsync(content).AsTask();
    });

    private static Answer<SavedRevision> Replace(string id, [FromHeader(Name = "If-Match")] string revision, HttpRequest request, ProjectStore store) =>
        Answer.Json(request.IsLarge(), () => store.Write(id, Body(request), revision));

    private static NoContent Delete(string id, ProjectStore store)
    {
        store.Delete(id);
        return TypedResults.NoContent();
    }
}

internal sealed record ProjectList(
    [property: Description("Where they are saved; null if they last only as long as the server.")] string? Folder,
    IReadOnlyList<SavedProject> Projects);
