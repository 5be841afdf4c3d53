using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlowShop.Formats.Projects;
using FlowShop.Web.Api;
using FlowShop.Web.Hosting;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.Extensions.Options;

namespace FlowShop.Web.Projects;

internal static class WorkHandlers
{
    private static readonly JsonSerializerOptions Unique = new() { AllowDuplicateProperties = false };

    public static Answer<WorkView> Read(Work work, HttpRequest request, Shelf<Upload> uploads, ServerOptions limits) =>
        Answer.Json(request.IsLarge(), () => View(work, uploads, limits));

    /// <summary>The answer is the client's own JSON, so what that leaves out stays out.</summary>
    public static Answer Respell(
        [Description("The encoding, as in windows-1252.")] string encoding, JsonElement body, HttpRequest request, IOptions<JsonOptions> json) =>
        Answer.Json(request.IsLarge(), () =>
        {
            try
            {
                JsonObject members = body.Deserialize<JsonObject>(Unique) ?? throw new JsonException(null, "$", null, null);
                Work work = body.Deserialize<Work>(json.Value.SerializerOptions)!;
                RefuseNulls(work.Files);
                return Respelling.Apply(work, members, encoding);
            }
            catch (JsonException error)
            {
                throw RequestJson.Refuse(error);
            }
        });

    public static Answer<FitView> Fit(string id, FitRequest body, Shelf<Upload> uploads)
    {
        Upload upload = uploads.Get(id);
        return Answer.Json(upload.IsLarge, () => View(upload, body));
    }

    public static Answer History(Week[] weeks, HttpRequest request)
    {
        var history = new WeekHistory(weeks);
        RefuseNulls(history.IsWhole ? [] : [null]);
        return Answer.File("history.xlsx", request.IsLarge(), history.WriteWorkbook);
    }

    private static WorkView View(Work work, Shelf<Upload> uploads, ServerOptions limits)
    {
        RefuseNulls(work.Files, work.Edits?.Jobs, work.Edits?.Downtime, work.Edits?.ExtraHours, work.Edits?.Advice, work.Progress?.Reports);
        RefuseNulls(work.Edits?.Advice?.Select(object?[] (edit) => [.. edit.Downtime ?? []]));
        RefuseNulls(work.Edits?.Jobs?.Select(job => job.After ?? []));
        if (work.Source?.Content.Length > limits.MaxUploadBytes)
        {
            throw new RefusedException(
                StatusCodes.Status413PayloadTooLarge, $"{work.Source.Name} is past this server's limit. Start it with a larger --max-upload.");
        }

        ReadOptions options = Options(work) with { MaxBytes = ReadQuery.UnpackingFactor * limits.MaxUploadBytes, PreviewRows = ProblemView.MostRows };
        ReadResult read = WorkReader.Read(work, options);

        // The shelf need not hold the file's bytes.
        var upload = new Upload(read with { Saved = read.Saved! with { Work = new() } });
        string id = Ids.New();
        uploads.Add(id, upload, upload.Cells);
        return WorkView.Of(id, upload);
    }

    private static FitView View(Upload upload, FitRequest body)
    {
        RefuseNulls(body.Orders, body.Frozen, body.FrozenOperations, body.Units?.Values);
        var options = new SolverOptions().WithGoal(body.Objective).WithPassing(body.NonPermutation);
        upload.Read.NeedPriorities(options.GoalOf());
        Fitted fitted = new Fitting(upload.Read).Fit(body.Orders, body.Units, body.Frozen ?? [], body.FrozenFirst, options, body.FrozenOperations);
        MachineOrders? start = body.Start is null ? upload.Read.Replan?.Start : OrderArrays.ToOrders(body.Start, body.StartUnits);
        Plan plan = upload.PlanOf(fitted.Orders, Goal.Of(Objective.Makespan), closest: true, start, body.Clash);
        return new(Timeline.Of(plan), fitted.Freeze, fitted.Inserted, Voice.Of(fitted.Notes), OrderArrays.ToPairs(fitted.Held));
    }

    /// <summary>A wrong option gets 400, which tells it from a fault of the file.</summary>
    private static ReadOptions Options(Work work)
    {
        try
        {
            return WorkReader.Options(work);
        }
        catch (FlowShopException error) when (error is not AmbiguousInputException)
        {
            throw new RefusedException(StatusCodes.Status400BadRequest, Voice.Of(error.Detail));
        }
    }

    private static void RefuseNulls(params IEnumerable<object?>?[] lists)
    {
        static bool HasNull(IEnumerable<object?> list) => list.Any(item => item is null || (item is object?[] inner && HasNull(inner)));
        if (Array.Exists(lists, list => HasNull(list ?? [])))
        {
            throw new RefusedException(StatusCodes.Status400BadRequest, "A list in the body holds a null.");
        }
    }
}

[Description("The problem of a plan's work, with what editing and comparing it need.")]
internal sealed record WorkView(
    ProblemView Problem,
    [property: Description("Equal for equal problems, so a bound that was proved under it still holds.")] string Fingerprint,
    [property: Description("By job, then machine; in a stage, the least. A null skips the machine.")]
    IReadOnlyList<IReadOnlyList<decimal?>> Times,
    [property: Description("With a calendar, each job's earliest start on the shop's clock.")] IReadOnlyList<DateTime?> ReleasesAt,
    [property: Description("The jobs that the edits added.")] IReadOnlyList<string> Added,
    [property: Description("Whether changeovers go by job, so that an added job must name one that it is like.")] bool JobSetups,
    [property: Description("Whether it has a start, so that its times are dates.")] bool Dated,
    [property: Description("With a start, what its plain numbers for moments count. Kept as the work's numbers, it holds their dates.")] SavedCounting? Numbers,
    [property: Description("Whether some of those would be other dates if they counted by the present calendar.")] bool NumbersDiffer,
    [property: Description("With progress, what was assumed about the past.")] IReadOnlyList<string> PastNotes,
    [property: Description("The start, if only a sheet of settings gives it. That may move on week by week, so a plan keeps it among its own options.")]
    string? SettledStart,
    [property: Description("Of its tables, the file that lists the orders.")] string? OrdersFile,
    [property: Description("With progress that carries over, the week that has ended.")] Week? Week)
{
    public static WorkView Of(string id, Upload upload)
    {
        (Problem problem, WorkCalendar? calendar) = (upload.Problem, upload.Read.Calendar);
        DateTime? ReleaseAt(Job job) =>
            job.Release > 0 ? calendar?.TryDateOf(job.Release, problem.TimeUnit!.Value) : null;
        var data = new Problem(problem.Definition with
        {
            Name = null,
            Goal = null,
            Passing = null,
            Jobs = [.. problem.Definition.Jobs.Select(job => job with { EndOfDay = false })],
        });
        return new(
            ProblemView.Of(id, upload),
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(ProblemWriter.ToJson(data)))),
            [.. problem.Jobs.Select(job => job.Times)],
            [.. problem.Jobs.Select(ReleaseAt)],
            upload.Read.Saved!.Added,
            Editor.HasJobSetups(problem),
            calendar is not null,
            SavedCounting.Of(upload.Read.Counting),
            upload.Read.Saved.NumbersDiffer,
            Voice.Of(upload.Read.Replan?.Notes ?? []),
            upload.Read.Options.Values?[SettingsSheet.Start] is null && upload.Read.Options.Standing.Any(each => each.Name == SettingsSheet.Start)
                ? Invariant($"{calendar?.Start:yyyy-MM-dd'T'HH:mm}")
                : null,
            upload.Read.OrdersFile,
            upload.Read.Replan?.Week);
    }
}

internal sealed record FitRequest(
    [property: Description("Job names by line, in one order for all machines or one for each. The default is the order of the file, or a re-plan's old one.")]
    string[][][]? Orders = null,
    [property: Description("By line, the frozen jobs. Missing jobs are inserted behind as many.")] string[][]? Frozen = null,
    [property: Description("Whether to bring the frozen jobs to the front.")] bool FrozenFirst = true,
    [property: Description("The goal that missing jobs are inserted for. The default is the problem's.")] string? Objective = null,
    [property: Description("Whether jobs may pass each other. If not, all machines get the order of the first. The default is the problem's.")]
    bool? NonPermutation = null,
    [property: Description("Job names by the name of a stage's machine. Other operations go where they end first.")] Dictionary<string, string[]>? Units = null,
    [property: Description($"The orders that moved operations are counted against. {OrderArrays.Meaning}")] int[][][]? Start = null,
    [property: Description("The units of the start.")] int?[][]? StartUnits = null,
    [property: Description("Single frozen operations. Missing jobs are inserted behind them too.")] IReadOnlyList<NamedOperation>? FrozenOperations = null,
    [property: Description(TimelineRequest.ClashMeaning)] Clash? Clash = null);

internal sealed record FitView(
    Timeline Timeline,
    [property: Description("How many jobs of each line are frozen.")] int Freeze,
    [property: Description("The jobs that the orders lacked.")] IReadOnlyList<int> Inserted,
    [property: Description("What else had to change.")] IReadOnlyList<string> Notes,
    [property: Description("Those of the frozen operations that have not begun, each as its job and its machine.")] int[][] FrozenOperations);
