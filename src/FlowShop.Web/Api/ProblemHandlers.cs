using FlowShop.Web.Hosting;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FlowShop.Web.Api;

internal static class ProblemHandlers
{
    public static async Task<Ok<ProblemView>> Read(HttpRequest request, Shelf<Upload> uploads, ServerOptions limits, WorkQueue queue)
    {
        using IDisposable turn = await queue.EnterAsync(request.HttpContext.RequestAborted);
        Upload upload = await ReadQuery.ReadAsync(request, limits);
        string id = Ids.New();
        uploads.Add(id, upload, upload.Cells);
        return TypedResults.Ok(ProblemView.Of(id, upload));
    }

    public static async Task<Ok<GivenOrders>> ReadOrders(
        string id, [Description("The file's name, for messages.")] string? name, HttpRequest request, Shelf<Upload> uploads, WorkQueue queue)
    {
        Problem problem = uploads.Get(id).Problem;
        using IDisposable turn = await queue.EnterAsync(request.HttpContext.RequestAborted);
        using MemoryStream content = await Body(request);
        StartInput start = ScheduleReader.ReadStart(problem, content, string.IsNullOrWhiteSpace(name) ? "upload" : name);
        return TypedResults.Ok(GivenOrders.Of(problem, start.Orders, start.Notes));
    }

    public static async Task<Ok<Timeline>> Time(string id, TimelineRequest? body, Shelf<Upload> uploads, WorkQueue queue, CancellationToken cancellation)
    {
        Upload upload = uploads.Get(id);
        using IDisposable turn = await queue.EnterAsync(cancellation);
        return TypedResults.Ok(Timeline.Of(upload.Time(body?.Orders), upload.Calendar));
    }

    public static async Task<FileContentHttpResult> Write(
        string id, [Description(ApiDescription.Formats)] string? format, ScheduleRequest? body, Shelf<Upload> uploads, WorkQueue queue, CancellationToken cancellation)
    {
        Upload upload = uploads.Get(id);
        body ??= new();
        using IDisposable turn = await queue.EnterAsync(cancellation);
        return upload.Download(upload.Time(body.Orders), Objectives.Parse(body.Objective), Query.Format(format));
    }

    public static Upload Get(this Shelf<Upload> uploads, string id) =>
        uploads.Find(id) ?? throw new RefusedException(StatusCodes.Status404NotFound, "There is no problem with that id. The server keeps only the most recent ones: upload it again.");

    private static async Task<MemoryStream> Body(HttpRequest request)
    {
        if (request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new RefusedException(StatusCodes.Status415UnsupportedMediaType, "Send the file's bytes as the body, not a form: curl --data-binary @FILE.");
        }

        return await ReadQuery.Bytes(request.Body);
    }
}
