using FlowShop.Formats.Explaining;
using FlowShop.Formats.Projects;
using FlowShop.Formats.Writing;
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
    [property: Description("The units of the start.")] int?[][]? StartUnits = null,
    [property: Description(SolveRequest.FrozenMeaning)] int[][]? FrozenOperations = null,
    [property: Description("Whether orders that lose limits to the past are explained, and not refused.")] bool Closest = false)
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
            FrozenOperations = request.FrozenOperations,
        }.ToOptions(limits);
        ExplanationView? tried = request.Trials ? await desk.RunAsync(stop => request.Explain(upload, options, stop), cancellation) : null;
        return Answer.Json(upload.IsLarge, () => tried ?? request.Explain(upload, options, cancellation));
    }

    private ExplanationView Explain(Upload upload, SolverOptions options, CancellationToken cancellation)
    {
        var given = new TimelineRequest { Orders = Orders, Units = Units, Start = Start, StartUnits = StartUnits, Closest = Closest };
        Plan plan = upload.PlanOf(given, Objective is null ? null : options.GoalOf());
        var explainer = new Explainer(ConflictView.Of(plan) is { } conflict ? throw new ConflictException(conflict) : plan, options);
        if (!Trials)
        {
            return explainer.View(Job);
        }

        Advice advice = explainer.Explanation.TryChanges(Job, cancellation);
        ExplanationView view = explainer.View(Job, advice);
        RemedyView WithOrders(RemedyView shown, Remedy remedy)
        {
            bool isSame = ReferenceEquals(remedy.Schedule.Problem, plan.Problem);
            return shown with
            {
                Orders = isSame ? OrderArrays.Of(upload.Problem, remedy.Schedule.Orders) : null,
                Units = isSame ? OrderArrays.UnitsOf(upload.Problem, remedy.Schedule.Orders) : null,
                Plan = Fitting.Named(remedy.Schedule.Problem, remedy.Schedule.Orders) with { Origin = "search" },
                Edit = AdviceEdit.Of(remedy, plan.Problem),
                Passing = remedy.NeedsPassing(),
            };
        }

        return view with { Advice = view.Advice! with { Remedies = [.. view.Advice.Remedies.Zip(advice.Remedies, WithOrders)] } };
    }
}
