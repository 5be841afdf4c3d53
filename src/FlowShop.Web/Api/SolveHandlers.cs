using FlowShop.Web.Hosting;
using FlowShop.Web.Solves;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FlowShop.Web.Api;

internal static class SolveHandlers
{
    public static Accepted<SolveView> Start(string id, SolveRequest? body, Shelf<Upload> uploads, SolveDesk desk, ServerOptions limits)
    {
        (Upload upload, SolverOptions options) = (uploads.Get(id), (body ?? new()).ToOptions(limits));
        upload.Read.NeedPriorities(options.GoalOf());
        SolveSession session = desk.Start(upload, options.Start is null && upload.Read.Replan is { Start: { } old } replan
            ? options with { Start = old, FrozenOperations = [.. options.FrozenOperations, .. replan.FrozenOperations] }
            : options);
        return TypedResults.Accepted($"/api/solves/{session.Id}", session.Latest.View);
    }

    public static SolveView State(string id, SolveDesk desk)
    {
        SolveSession session = desk.Find(id);
        using IDisposable attendance = session.Attend();
        return session.Latest.View;
    }

    public static Task Events(string id, SolveDesk desk, HttpContext context, Transfers transfers, WorkQueue queue) =>
        new SolveEvents(desk.Find(id), context, transfers, queue).SendAsync();

    public static async Task<SolveView> Stop(string id, SolveDesk desk, CancellationToken cancellation)
    {
        SolveSession session = desk.Find(id);
        session.Stop();
        return (await session.Ended.WaitAsync(cancellation)).View;
    }

    public static async Task<Answer> Result(string id, [Description(ApiDescription.Formats)] string? format, SolveDesk desk, CancellationToken cancellation)
    {
        ResultFormat wanted = Query.Format(format);
        SolveSession session = desk.Find(id);
        using IDisposable attendance = session.Attend();
        Snapshot last = await session.Ended.WaitAsync(cancellation);
        return session.Upload.Download(last.Plan ?? throw new FlowShopException(last.View.Notes[0]), wanted);
    }
}
