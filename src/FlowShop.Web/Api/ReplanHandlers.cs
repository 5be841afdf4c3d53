using FlowShop.Web.Hosting;

namespace FlowShop.Web.Api;

internal static class ReplanHandlers
{
    private const string PlanPart = "plan", ActualsPart = "actuals";

    public static Answer<ReplanView> Read(
        string id,
        [Description("A date and time, or the time since the start. The default is the one that the problem or the old plan records.")] string? now,
        [Description("The span after now that is frozen, such as 120 or 2h.")] string? freezeFor,
        [Description("Whether a new week begins: finished orders leave, and the old plan's others go on even if the problem lacks them.")] bool? carryOver,
        [Description(ApiDescription.FurtherEncoding)] string? encoding,
        HttpRequest request,
        Shelf<Upload> uploads,
        ServerOptions limits)
    {
        Upload upload = uploads.Get(id);
        return new(upload.IsLarge || request.IsLarge(), async () =>
        {
            List<(string Field, string File, MemoryStream Content)> parts =
                request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true ? await ReadQuery.PartsAsync(request)
                : await ReadQuery.Bytes(request.Body) is { Length: > 0 } body ? [(PlanPart, "the old plan", body)]
                : [];
            if (parts.Exists(part => part.Field is not (PlanPart or ActualsPart)) || parts.Count(part => part.Field == PlanPart) > 1)
            {
                throw new FlowShopException(
                    $"The form may have one file \"{PlanPart}\" and any number of \"{ActualsPart}\". Give now and freezeFor in the query.");
            }

            TableSource[] Files(string field) =>
                [.. parts.Where(part => part.Field == field).Select(part => new TableSource(part.File, part.Content.ToArray()))];
            var options = new ReplanOptions
            {
                Now = Given(now),
                FreezeFor = Given(freezeFor),
                OldPlan = Files(PlanPart).FirstOrDefault(),
                Actuals = Files(ActualsPart),
                CarryOver = carryOver == true,
            };
            Replan replan = Replan.Read(upload.ReadIn(encoding), options, ReadQuery.UnpackingFactor * limits.MaxUploadBytes);
            ReadResult read = upload.Read with { Lasting = replan.Input?.Lasting ?? [], Counting = replan.Input?.Counting, Source = null };
            (Upload withPast, string key) = (new(read.With(replan)), Ids.New());
            uploads.Add(key, withPast, withPast.Cells);
            return new ReplanView(
                ProblemView.Of(key, withPast), replan.Start is { } start ? GivenOrders.Of(replan.Problem, start, []) : null,
                replan.Freeze, Voice.Of(replan.Notes), OrderArrays.ToPairs(replan.FrozenOperations), replan.Week);
        });
    }

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;
}

[Description("A problem with its past. Its solves start from the old plan, its default orders are that plan as it would now run, "
    + "and its files list the changes.")]
internal sealed record ReplanView(
    [property: Description("It has an id of its own. Jobs keep their indices; behind them may stand jobs that are gone but still hold a machine.")]
    ProblemView Problem,
    [property: Description("The old orders of the work that has not begun; null without an old plan.")] GivenOrders? Start,
    [property: Description("How many of the start's first jobs the frozen span touches.")] int Freeze,
    [property: Description("What was taken over, and what was assumed about the past.")] IReadOnlyList<string> Notes,
    [property: Description("The operations of the frozen span, each as its job and its machine. Solves keep them in place.")] int[][] FrozenOperations,
    [property: Description("With a carry-over, the week that has ended.")] Week? Week);
