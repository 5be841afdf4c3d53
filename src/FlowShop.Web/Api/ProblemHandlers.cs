using FlowShop.Web.Hosting;

namespace FlowShop.Web.Api;

internal static class ProblemHandlers
{
    public static Answer<ProblemView> Read(HttpRequest request, Shelf<Upload> uploads, ServerOptions limits) => new(request.IsLarge(), async () =>
    {
        Upload upload = await ReadQuery.ReadAsync(request, limits);
        string id = Ids.New();
        uploads.Add(id, upload, upload.Cells);
        return ProblemView.Of(id, upload);
    });

    public static Answer Settings(
        string id,
        [Description("The goal to keep with them.")] string? objective,
        [Description("The rule on passing to keep with them.")] bool? nonPermutation,
        Shelf<Upload> uploads)
    {
        Upload upload = uploads.Get(id);
        Setting?[] chosen =
        [
            objective is null ? null : new(SettingsSheet.Objective, Goal.Parse(objective).ToString()),
            nonPermutation is not { } passing ? null : new(passing ? SettingsSheet.NonPermutation : SettingsSheet.Permutation, "yes"),
        ];
        return Answer.File("orders" + SettingsFile.Ending, large: false, stream => SettingsFile.Write(stream, upload.Read, chosen.OfType<Setting>()));
    }

    public static Answer<GivenOrders> ReadOrders(
        string id,
        [Description("The file's name, for messages.")] string? name,
        [Description(ApiDescription.FurtherEncoding)] string? encoding,
        HttpRequest request,
        Shelf<Upload> uploads)
    {
        Upload upload = uploads.Get(id);
        if (request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new RefusedException(StatusCodes.Status415UnsupportedMediaType, "Send the file's bytes as the body, not a form: curl --data-binary @FILE.");
        }

        return Answer.Json(upload.IsLarge || request.IsLarge(), () =>
        {
            using Stream content = request.ContentLength > 0 ? request.Body : Stream.Null;
            string source = string.IsNullOrWhiteSpace(name) ? "upload" : name;
            StartInput start = ScheduleReader.ReadStart(upload.ReadIn(encoding), new TableSource(source, InputBytes.FromStream(content, source)));
            return GivenOrders.Of(upload.Problem, start.Orders, start.Notes);
        });
    }

    public static Answer<Timeline> Time(string id, TimelineRequest? body, Shelf<Upload> uploads)
    {
        Upload upload = uploads.Get(id);
        return Answer.Json(upload.IsLarge, () => Timeline.Of(upload.PlanOf(body ?? new())));
    }

    public static Answer Write(string id, [Description(ApiDescription.Formats)] string? format, ScheduleRequest? body, Shelf<Upload> uploads)
    {
        Upload upload = uploads.Get(id);
        Plan Planned()
        {
            Plan plan = upload.PlanOf(body ?? new(), body?.Objective is { } goal ? Goal.Parse(goal) : null);
            if (body?.LowerBound is { } bound && plan.Conflict is null && bound <= plan.Value)
            {
                plan.Proof = (bound, bound == plan.Value && (body.Proved || plan.Goal.Ranks.Count == 1));
            }

            return plan;
        }

        return upload.Download(Planned, Query.Format(format));
    }

    public static bool IsLarge(this HttpRequest request) => request.ContentLength > WorkQueue.Large;

    public static Upload Get(this Shelf<Upload> uploads, string id) =>
        uploads.Find(id) ?? throw new RefusedException(
            StatusCodes.Status404NotFound, "There is no problem with that id. The server keeps only the most recent ones: upload it again.");
}
