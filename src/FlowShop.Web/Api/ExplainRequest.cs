using FlowShop.Formats.Explaining;
using FlowShop.Web.Hosting;
using FlowShop.Web.Solves;

namespace FlowShop.Web.Api;

[Description("The plan to explain, and whether to try what would help.")]
internal sealed record ExplainRequest(
    [property: Description($"{OrderArrays.Meaning} The default is the order of the file.")] int[][][]? Orders = null,
    [property: Description(OrderArrays.UnitsMeaning)] int?[][]? Units = null,
    [property: Description(SolveRequest.GoalMeaning)] string? Objective = null,
    [property: Description("The index of a job to explain.")] int? Job = null,
    [property: Description("Whether to solve again with changes. The answer then waits for that, and it counts as a running solve.")] bool Trials = false,
    [property: Description("The time limit of all trials together. The default is 10 s.")] double? Seconds = null,
    [property: Description("A budget of work per trial and thread. Given without seconds, it makes the trials repeatable.")] long? Iterations = null,
    int? Threads = null,
    long Seed = 1,
    [property: Description("Whether jobs may pass each other in trials. The default is the problem's. They may if they do in the orders.")]
    bool? NonPermutation = null,
    [property: Description("How many of the first jobs stay first in trials, per factory.")] int Freeze = 0,
    [property: Description("The orders that moved operations are counted against.")] int[][][]? Start = null,
    [property: Description("The units of the start.")] int?[][]? StartUnits = null)
{
    public static async Task<Answer<ExplanationView>> Handle(
        string id, ExplainRequest? body, Shelf<Upload> uploads, SolveDesk desk, ServerOptions limits, CancellationToken cancellation)
    {
        (Upload upload, ExplainRequest request) = (uploads.Get(id), body ?? new());
        SolverOptions options = new SolveRequest(request.Objective, request.NonPermutation)
        {
            Seconds = request.Seconds,
            Iterations = request.Iterations,
            Threads = request.Threads,
            Seed = request.Seed,
            Freeze = request.Freeze,
        }.ToOptions(limits);
        ExplanationView? tried = request.Trials ? await desk.RunAsync(stop => request.Explain(upload, options, stop), cancellation) : null;
        return Answer.Json(upload.IsLarge, () => tried ?? request.Explain(upload, options, cancellation));
    }

    private ExplanationView Explain(Upload upload, SolverOptions options, CancellationToken cancellation)
    {
        var given = new TimelineRequest { Orders = Orders, Units = Units, Start = Start, StartUnits = StartUnits };
        var explainer = new Explainer(upload.PlanOf(given, Objective is null ? null : options.GoalOf()), options);
        if (!Trials)
        {
            return explainer.View(Job);
        }

        Advice advice = explainer.Explanation.TryChanges(Job, cancellation);
        ExplanationView view = explainer.View(Job, advice);
        RemedyView WithOrders(RemedyView shown, Remedy remedy) => !ReferenceEquals(remedy.Schedule.Problem, upload.Problem) ? shown : shown with
        {
            Orders = OrderArrays.Of(upload.Problem, remedy.Schedule.Orders),
            Units = OrderArrays.UnitsOf(upload.Problem, remedy.Schedule.Orders),
        };
        return view with { Advice = view.Advice! with { Remedies = [.. view.Advice.Remedies.Zip(advice.Remedies, WithOrders)] } };
    }
}
